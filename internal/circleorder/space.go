package circleorder

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// Circle is where the nodes of an order stand on a circle about the origin.
type Circle struct {
	Radius float64
	Angles []float64 // for each place; they rise, by less than a full turn in all
}

// At returns the position of a place.
func (c Circle) At(place int) geom.Point { return geom.Polar(c.Radius, c.Angles[place]) }

// Even returns count places at equal distances along the circle, the first at an angle.
func Even(count int, distance, first float64) Circle {
	circle := Circle{Radius: float64(count) * distance / (2 * math.Pi), Angles: make([]float64, count)}
	for i := range circle.Angles {
		circle.Angles[i] = first + 2*math.Pi*float64(i)/float64(count)
	}
	return circle
}

const (
	spacingRounds = 12
	// evenAllowance is how much larger a circle may be for the sake of equal spacing.
	evenAllowance = 1.15
	// leastReach keeps nodes of no size, with no gap, on places of their own.
	leastReach = 0.5
)

// Space returns a small circle on which the shapes, taken counter-clockwise from
// the angle first, are at least gap apart. Each has a sector to itself, so any
// larger radius will do as well. Spacing is equal where that costs little. A
// single shape stands at the origin. It takes O(n).
func Space(shapes []geom.Shape, gap, first float64) Circle {
	return spaceByReach(len(shapes), first, func(place int, direction geom.Point) float64 {
		return shapes[place].Extent(direction) + gap/2
	})
}

// SpaceDiscs is Space for the discs around the shapes, from angle 0. The circle
// is larger, but may be turned and mirrored freely.
func SpaceDiscs(shapes []geom.Shape, gap float64) Circle {
	return spaceByReach(len(shapes), 0, func(place int, _ geom.Point) float64 { return shapes[place].Radius() + gap/2 })
}

// reachFunc says how much room the node at a place needs in a unit direction.
type reachFunc func(place int, direction geom.Point) float64

// sectors holds the angle that each node has before it and after it, in turn.
type sectors []float64

// spaceByReach starts from equal sectors and resizes each to what its node needs
// there. That moves the nodes to where they need something else, hence the rounds.
func spaceByReach(count int, first float64, reach reachFunc) Circle {
	if count < 2 {
		return Even(count, 0, first)
	}
	halves, needs := make(sectors, 2*count), make([]float64, 2*count)
	for i := range halves {
		halves[i] = math.Pi / float64(count)
	}
	best := halves.fit(first, reach, needs)
	toBeat := best.Radius / evenAllowance
	for round, radius := 0, best.Radius; round < spacingRounds; round++ {
		radius = halves.resize(needs, radius)
		if circle := halves.fit(first, reach, needs); circle.Radius < toBeat {
			best, toBeat = circle, circle.Radius
		}
	}
	return best
}

// fit returns the smallest circle on which each node stays in its sector, and
// notes how far each needs to be from the sector's two sides.
func (s sectors) fit(first float64, reach reachFunc, needs []float64) Circle {
	circle := Circle{Angles: make([]float64, len(s)/2)}
	side := first - s[0]
	across := geom.Polar(1, side).Perp()
	for place := range circle.Angles {
		needs[2*place] = max(leastReach, reach(place, across.Scale(-1)))
		circle.Angles[place] = side + s[2*place]
		side = circle.Angles[place] + s[2*place+1]
		across = geom.Polar(1, side).Perp()
		needs[2*place+1] = max(leastReach, reach(place, across))
	}
	for i, half := range s {
		circle.Radius = max(circle.Radius, needs[i]/portable.Sin(min(half, math.Pi/2)))
	}
	return circle
}

// resize shares out the full turn by what the needs subtend at a radius, and
// returns a better estimate of the radius at which they fill it.
func (s sectors) resize(needs []float64, radius float64) float64 {
	total, greatest := 0.0, 0.0
	for i, need := range needs {
		s[i] = portable.Asin(need / radius)
		total, greatest = total+s[i], max(greatest, need)
	}
	for i := range s {
		s[i] *= 2 * math.Pi / total
	}
	return max(greatest, radius*math.Sqrt(total/(2*math.Pi)))
}
