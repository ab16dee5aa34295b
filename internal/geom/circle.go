package geom

import "math"

// Circle is a disc. With no radius it is a point.
type Circle struct {
	Center Point
	Radius float64
}

// Box returns the square around the circle.
func (c Circle) Box() Box { return BoxAt(c.Center, Pt(2*c.Radius, 2*c.Radius)) }

// Gap returns the distance between two discs, negative if they overlap.
func (c Circle) Gap(other Circle) float64 {
	return c.Center.Dist(other.Center) - c.Radius - other.Radius
}

// Reach returns the distance from p to the farthest point of the circle.
func (c Circle) Reach(p Point) float64 { return c.Center.Dist(p) + c.Radius }

// Enclose returns the smallest circle around the circles, or the zero Circle for none.
//
// At most three circles decide the answer. Each round adds the circle that
// sticks out most to those three and solves that small case exactly (Gärtner's
// pivoting), so the radius only grows. A round is linear and a handful suffice.
// Welzl's algorithm would not do: it can fail on circles of different sizes.
func Enclose(circles []Circle) Circle {
	const (
		tolerance = 1e-12 // relative to the radius
		maxRounds = 200   // in case rounding keeps two answers alternating
	)
	if len(circles) == 0 {
		return Circle{}
	}
	around, basis := circles[0], support{members: [3]Circle{circles[0]}, count: 1}
	for round := 0; ; round++ {
		outlier, reach := farthest(circles, around.Center)
		if reach <= around.Radius*(1+tolerance) || round == maxRounds {
			return Circle{around.Center, reach}
		}
		around, basis = basis.extend(outlier)
	}
}

func farthest(circles []Circle, from Point) (outlier Circle, reach float64) {
	outlier, reach = circles[0], circles[0].Reach(from)
	for _, circle := range circles[1:] {
		if distance := circle.Reach(from); distance > reach {
			outlier, reach = circle, distance
		}
	}
	return outlier, reach
}

// support holds the circles that touch an enclosing circle and decide it.
type support struct {
	members [3]Circle
	count   int
}

// extend returns the smallest circle around the members and an outlier, which
// it must touch. Each candidate centre is judged by the radius it really needs,
// so a degenerate candidate is merely a bad one.
func (s support) extend(outlier Circle) (best Circle, basis support) {
	members := s.members[:s.count]
	best.Radius = math.Inf(1)
	consider := func(center Point, candidate support) {
		_, reach := farthest(members, center)
		if reach = max(reach, outlier.Reach(center)); reach < best.Radius {
			best, basis = Circle{center, reach}, candidate
		}
	}
	consider(outlier.Center, support{[3]Circle{outlier}, 1})
	for _, member := range members {
		consider(centerAroundTwo(outlier, member), support{[3]Circle{outlier, member}, 2})
	}
	for i, first := range members {
		for _, second := range members[:i] {
			for _, center := range centersAroundThree(outlier, first, second) {
				consider(center, support{[3]Circle{outlier, first, second}, 3})
			}
		}
	}
	return best, basis
}

func centerAroundTwo(a, b Circle) Point {
	between := b.Center.Sub(a.Center)
	return a.Center.Add(between.Unit().Scale((between.Len() + b.Radius - a.Radius) / 2))
}

// centersAroundThree solves the problem of Apollonius for a circle that holds
// all three. The results are not finite if the centres are in line.
func centersAroundThree(a, b, c Circle) [2]Point {
	// With a shrunk to a point at the origin, the centre is base + radius*slope.
	toB, toC := b.Center.Sub(a.Center), c.Center.Sub(a.Center)
	extraB, extraC := b.Radius-a.Radius, c.Radius-a.Radius
	withDots := func(dotB, dotC float64) Point {
		return toB.Perp().Scale(dotC).Sub(toC.Perp().Scale(dotB)).Scale(1 / toB.Cross(toC))
	}
	base := withDots(toB.Dot(toB)-float64(extraB*extraB), toC.Dot(toC)-float64(extraC*extraC)).Scale(0.5)
	slope := withDots(extraB, extraC)

	// The centre lies one radius from the origin; this form of the roots does not cancel.
	square, halfLinear, constant := slope.Dot(slope)-1, base.Dot(slope), base.Dot(base)
	root := math.Sqrt(max(0, float64(halfLinear*halfLinear)-float64(square*constant)))
	stable := -halfLinear - math.Copysign(root, halfLinear)
	base = base.Add(a.Center)
	return [2]Point{base.Add(slope.Scale(stable / square)), base.Add(slope.Scale(constant / stable))}
}
