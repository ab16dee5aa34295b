// Package segment has the tests on line segments that both the methods of
// model's shapes and package geom need. It is generic because model imports it.
package segment

import "math"

// Point is any type with the fields of model.Point.
type Point interface{ ~struct{ X, Y float64 } }

type vector struct{ X, Y float64 }

func (p vector) sub(q vector) vector {
	return vector{float64(p.X) - float64(q.X), float64(p.Y) - float64(q.Y)}
}

func (p vector) dot(q vector) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

func side(a, b, p vector) float64 {
	along, to := b.sub(a), p.sub(a)
	return float64(along.X*to.Y) - float64(along.Y*to.X)
}

// Nearest returns the point of segment ab that is closest to p.
func Nearest[P Point](a, b, p P) P {
	from := vector(a)
	along := vector(b).sub(from)
	squared := along.dot(along)
	if squared == 0 {
		return a
	}
	t := min(max(vector(p).sub(from).dot(along)/squared, 0), 1)
	return P(vector{from.X + float64(along.X*t), from.Y + float64(along.Y*t)})
}

// Cross reports whether ab and cd cross at a point inside both.
func Cross[P Point](a, b, c, d P) bool {
	p, q, r, s := vector(a), vector(b), vector(c), vector(d)
	return opposite(side(p, q, r), side(p, q, s)) && opposite(side(r, s, p), side(r, s, q))
}

func opposite(x, y float64) bool { return x < 0 && y > 0 || x > 0 && y < 0 }

// Gap returns the distance between segments ab and cd.
func Gap[P Point](a, b, c, d P) float64 {
	if Cross(a, b, c, d) {
		return 0
	}
	return min(distance(a, b, c), distance(a, b, d), distance(c, d, a), distance(c, d, b))
}

func distance[P Point](a, b, p P) float64 {
	offset := vector(Nearest(a, b, p)).sub(vector(p))
	return math.Sqrt(offset.dot(offset))
}

// InPolygon reports whether a point is inside the polygon, by the even-odd rule.
func InPolygon[P Point](corners []P, point P) bool {
	p, inside := vector(point), false
	for i := range corners {
		a, b := vector(corners[i]), vector(corners[(i+1)%len(corners)])
		if (a.Y > p.Y) != (b.Y > p.Y) && (side(a, b, p) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}
