package radial

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// steepestSlant is how far from straight outward a limb may leave a large circle.
	// The corners of a triangle or a square leave more room.
	steepestSlant = 75 * degree
	// forwardLean turns limbs that leave a circle away from the circle's parent.
	forwardLean = 0.3
	// leeway is how far from its aim a fan may reach to make way, as a share of its width.
	leeway = 0.75
	// Neighbours round a circle share out their angles anew in rounds, since
	// pressure travels only a few nodes in each.
	leastRounds, mostRounds = 6, 400
)

// claim is a fan under negotiation.
type claim struct {
	fan
	wanted, pressure float64
	aim              float64
	lowest, highest  float64 // the directions that it may take
}

// fansRound returns disjoint fans for the nodes of a circle that have limbs.
// Each starts as the ray straight outward and widens as far as its neighbours let it.
func (t *tree) fansRound(l *limb) []fan {
	var claims []claim
	largest := 0.0
	for _, shape := range l.shapes {
		largest = max(largest, shape.Radius())
	}
	for place := l.firstOwn(); place < len(l.nodes); place++ {
		if len(t.hanging[l.nodes[place]]) > 0 {
			claims = append(claims, t.claimAt(l, place, largest))
		}
	}
	if len(claims) == 0 {
		return nil
	}
	first, last := &claims[0], &claims[len(claims)-1]
	for range min(len(claims)+leastRounds, mostRounds) {
		for i := 1; i < len(claims); i++ {
			bargain(&claims[i-1], &claims[i], 0)
		}
		if l.isRoot {
			bargain(last, first, 2*math.Pi)
		} else {
			first.from, last.to = first.lowest, last.highest
		}
	}
	fans := make([]fan, len(claims))
	for i, c := range claims {
		width := min(c.wanted, c.to-c.from)
		from := max(c.from, min(c.aim-width/2, c.to-width))
		fans[i] = fan{c.place, from, from + width}
	}
	return fans
}

func (t *tree) claimAt(l *limb, place int, largest float64) claim {
	outward := l.circle.Angles[place]
	c := claim{fan: fan{place, outward, outward}, wanted: t.wantedAt(l.nodes[place]), aim: outward}
	for _, child := range t.hanging[l.nodes[place]] {
		c.pressure += child.pressure()
	}
	c.lowest, c.highest = outward-t.freeSlant(l, place, -1, largest), outward+t.freeSlant(l, place, 1, largest)
	if !l.isRoot {
		c.aim += float64(forwardLean * (l.heading - outward))
		// Straight back is where the parent lies.
		c.lowest = max(c.lowest, (outward+l.heading-math.Pi)/2)
		c.highest = min(c.highest, (outward+l.heading+math.Pi)/2)
	}
	c.lowest = max(c.lowest, min(outward, c.aim-float64(leeway*c.wanted)))
	c.highest = min(c.highest, max(outward, c.aim+float64(leeway*c.wanted)))
	return c
}

// bargain moves the border between two fans to where both are equally pressed.
// The second's angles are that much of a turn behind.
func bargain(first, second *claim, turn float64) {
	border := first.from + (second.to+turn-first.from)*first.pressure/(first.pressure+second.pressure)
	highest, lowest := first.highest, second.lowest+turn
	border = max(min(highest, lowest), min(border, max(highest, lowest)))
	first.to, second.from = min(border, highest), max(border, lowest)-turn
}

// freeSlant returns how far a ray from a place can turn from straight outward,
// counter-clockwise for side 1 and clockwise for -1, before it grazes a node of
// the circle. Largest is the greatest radius among those.
func (t *tree) freeSlant(l *limb, place, side int, largest float64) float64 {
	count, from := len(l.nodes), l.circle.At(place)
	outward, margin := from.Unit(), t.margin()
	// Seen from the node, outward is along x and the side in question along y.
	local := func(p geom.Point) geom.Point {
		return geom.Pt(outward.Dot(p.Sub(from)), float64(side)*outward.Cross(p.Sub(from)))
	}
	limit := geom.Polar(1, steepestSlant*(1+2/float64(count)))
	for step := 1; step < count; step++ {
		other := (place + side*step + count) % count
		center := l.circle.At(other)
		if local(center).Y < 0 || limit.Cross(local(center)) > largest+margin {
			break
		}
		for _, corner := range l.shapes[other].Grow(margin).Outline(center) {
			if corner = local(corner); corner.Y > 0 && limit.Cross(corner) < 0 {
				limit = corner.Unit()
			}
		}
	}
	return max(limit.Angle(), portable.Asin(margin/l.circle.Radius)/2)
}
