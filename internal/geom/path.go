package geom

import (
	"math"
	"slices"

	"gvlayout/internal/portable"
)

// Path is a chain of k cubic Bézier pieces given by 3k+1 points, as in DOT.
// Its parameter runs from 0 to k.
type Path []Point

// Polyline returns the path of straight pieces through the corners.
func Polyline(corners ...Point) Path {
	path := append(make(Path, 0, 3*len(corners)), corners[0])
	for _, corner := range corners[1:] {
		path = path.LineTo(corner)
	}
	return path
}

// LineTo appends a straight piece.
func (p Path) LineTo(end Point) Path {
	start := p[len(p)-1]
	return append(p, start.Lerp(end, 1.0/3), start.Lerp(end, 2.0/3), end)
}

// QuadTo appends the parabola that heads for control and arrives at end.
func (p Path) QuadTo(control, end Point) Path {
	return append(p, p[len(p)-1].Lerp(control, 2.0/3), end.Lerp(control, 2.0/3), end)
}

// Arc returns a circular arc from an angle, counter-clockwise for a positive sweep.
func Arc(center Point, radius, from, sweep float64) Path {
	return ArcInPieces(center, radius, from, sweep, max(1, int(math.Ceil(math.Abs(sweep)/(math.Pi/3)))))
}

// ArcInPieces is Arc with a given number of equal pieces.
func ArcInPieces(center Point, radius, from, sweep float64, pieces int) Path {
	step := sweep / float64(pieces)
	handle := 4.0 / 3 * portable.Tan(step/4)
	spoke := Polar(radius, from)
	path := append(make(Path, 0, 3*pieces+1), center.Add(spoke))
	for i := 1; i <= pieces; i++ {
		next := Polar(radius, from+float64(step*float64(i)))
		path = append(path, center.Add(spoke).Add(spoke.Perp().Scale(handle)),
			center.Add(next).Sub(next.Perp().Scale(handle)), center.Add(next))
		spoke = next
	}
	return path
}

// Rounded returns the polyline with each corner rounded off, starting at most
// reach before it. The curve stays inside the triangle that it cuts off.
func Rounded(corners []Point, reach float64) Path {
	path := Path{corners[0]}
	for i := 1; i < len(corners)-1; i++ {
		corner := corners[i]
		toward := func(other Point) Point {
			return corner.Add(other.Sub(corner).Unit().Scale(min(reach, corner.Dist(other)/2)))
		}
		if entry := toward(corners[i-1]); entry.Dist(path[len(path)-1]) > 1e-6 {
			path = path.LineTo(entry)
		}
		path = path.QuadTo(corner, toward(corners[i+1]))
	}
	return path.LineTo(corners[len(corners)-1])
}

// Pieces returns the number of cubic pieces.
func (p Path) Pieces() int { return (len(p) - 1) / 3 }

// Reversed returns a copy that runs the other way.
func (p Path) Reversed() Path {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	return reversed
}

// halves splits the piece that holds parameter t there (de Casteljau).
func (p Path) halves(t float64) (piece int, points [7]Point) {
	piece = min(max(int(t), 0), p.Pieces()-1)
	t = float64(t) - float64(piece)
	c := p[3*piece : 3*piece+4]
	first, middle, last := c[0].Lerp(c[1], t), c[1].Lerp(c[2], t), c[2].Lerp(c[3], t)
	before, after := first.Lerp(middle, t), middle.Lerp(last, t)
	return piece, [7]Point{c[0], first, before, before.Lerp(after, t), after, last, c[3]}
}

// At returns the point at parameter t.
func (p Path) At(t float64) Point {
	_, points := p.halves(t)
	return points[3]
}

// From returns a copy of the part after parameter t.
func (p Path) From(t float64) Path {
	piece, points := p.halves(t)
	return slices.Concat(points[3:], p[3*piece+4:])
}

// Flatten returns a polyline that stays within tolerance of the path.
func (p Path) Flatten(tolerance float64) []Point {
	line := []Point{p[0]}
	for piece := range p.Pieces() {
		c := p[3*piece : 3*piece+4]
		if max(Nearest(c[0], c[3], c[1]).Dist(c[1]), Nearest(c[0], c[3], c[2]).Dist(c[2])) > tolerance {
			bend := max(c[0].Add(c[2]).Dist(c[1].Scale(2)), c[1].Add(c[3]).Dist(c[2].Scale(2)))
			steps := int(min(math.Ceil(math.Sqrt(0.75*bend/tolerance)), 64))
			for step := 1; step < steps; step++ {
				line = append(line, c.At(float64(step)/float64(steps)))
			}
		}
		line = append(line, c[3])
	}
	return line
}

// Length returns the length of a polyline.
func Length(line []Point) float64 {
	total := 0.0
	for i := 1; i < len(line); i++ {
		total += line[i].Dist(line[i-1])
	}
	return total
}

// Headings returns for each inner corner of a polyline the unit direction of the
// circle through it and its neighbours. The two ends are left zero.
func Headings(line []Point) []Point {
	headings := make([]Point, len(line))
	for i := 1; i < len(line)-1; i++ {
		before, after := line[i].Sub(line[i-1]), line[i+1].Sub(line[i])
		headings[i] = before.Unit().Scale(after.Len()).Add(after.Unit().Scale(before.Len())).Unit()
	}
	return headings
}

// Along returns the point at a distance along a polyline, and the unit direction there.
func Along(line []Point, distance float64) (at, heading Point) {
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		if distance <= step.Len() || i == len(line)-1 {
			return line[i-1].Add(step.Unit().Scale(min(distance, step.Len()))), step.Unit()
		}
		distance -= step.Len()
	}
	return line[0], Point{1, 0}
}
