package circleorder

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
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
	spacingRounds = 16
	// closeEnough is the ratio to the ideal radius at which spacing is good enough.
	closeEnough = 1.005
	// evenAllowance is how much larger a circle may be for the sake of equal spacing.
	evenAllowance = 1.15
	// leastReach keeps nodes of no size, with no gap, on places of their own.
	leastReach = 0.5
)

// Spacing says how nodes are to stand round a circle.
type Spacing struct {
	Shapes []geom.Shape // counter-clockwise
	Room   []float64    // if not nil, each node counts as no smaller than a disc of this radius
	Gap    float64
	// Extra, if not nil, is added to the gap between each place and the next.
	Extra []float64
	First float64 // the angle of the first place
	// Span, if not zero, is the longest arc that the centres of all the others,
	// at least two, may take up. It lies opposite the first.
	Span float64
}

// sectors holds the angle that each node has before it and after it, in turn.
type sectors []float64

// withRoom starts from equal sectors and resizes each to what its node needs
// there. That moves the nodes to where they need something else, hence the rounds.
func (s Spacing) withRoom(room []float64) Circle {
	count := len(s.Shapes)
	if count < 2 {
		return Even(count, 0, s.First)
	}
	reach := s.reach(room)
	halves, needs := sectors(graphs.Filled(2*count, math.Pi/float64(count))), make([]float64, 2*count)
	halves.confine(s.Span)
	best := halves.fit(s.First, reach, needs)
	toBeat, ideal := best.Radius/evenAllowance, best.Radius
	for range spacingRounds {
		ideal = halves.resize(needs, ideal)
		halves.confine(s.Span)
		circle := halves.fit(s.First, reach, needs)
		if circle.Radius < toBeat {
			best, toBeat = circle, circle.Radius
		}
		if circle.Radius < closeEnough*ideal && ideal < closeEnough*circle.Radius {
			break
		}
	}
	return best
}

// reach returns how far a node needs to be from a side of its sector, which lies in a direction.
func (s Spacing) reach(room []float64) func(place, side int, direction geom.Point) float64 {
	return func(place, side int, direction geom.Point) float64 {
		gap := s.Gap
		if s.Extra != nil {
			gap += s.Extra[(place+side+len(room)-1)%len(room)]
		}
		return max(leastReach, max(room[place], s.Shapes[place].Extent(direction))+gap/2)
	}
}

// confine puts all nodes but the first on an arc of at most span, opposite it.
func (s sectors) confine(span float64) {
	if span == 0 {
		return
	}
	last, taken := len(s)-1, 0.0
	for _, half := range s[3:last] {
		taken += half
	}
	span = min(span, taken)
	for i := 3; i < last; i++ {
		s[i] *= span / taken
	}
	for _, pair := range [...][2]int{{1, 2}, {0, last}} {
		stretch := (math.Pi - span/2) / (s[pair[0]] + s[pair[1]])
		s[pair[0]] *= stretch
		s[pair[1]] *= stretch
	}
}

// fit returns the smallest circle on which each node stays in its sector, and
// notes how far each needs to be from the sector's two sides.
func (s sectors) fit(first float64, reach func(place, side int, toward geom.Point) float64, needs []float64) Circle {
	circle := Circle{Angles: make([]float64, len(s)/2)}
	angle := first - s[0]
	for place := range circle.Angles {
		circle.Angles[place] = angle + s[2*place]
		angle = circle.Angles[place] + s[2*place+1]
		inward := geom.Polar(-1, circle.Angles[place])
		for i, turn := range [...]float64{-1, 1} {
			// Beyond a right angle the centre of the circle is nearer than the side.
			sin, cos := portable.Sincos(min(s[2*place+i], math.Pi/2))
			needs[2*place+i] = reach(place, i, inward.Turn(geom.Pt(sin, -turn*cos)))
			circle.Radius = max(circle.Radius, needs[2*place+i]/sin)
		}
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
