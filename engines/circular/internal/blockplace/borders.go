package blockplace

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// steepestSlant is how far from straight outward a block may leave a large circle.
	// The corners of a triangle or a square leave more room.
	steepestSlant = 75 * degree
	// forwardLean turns blocks that leave a circle away from the circle's parent.
	forwardLean = 0.3
	// mostOffset is how far from its preferred direction a wedge may reach to make way, as a share of its width.
	mostOffset = 0.75
	// Neighbours round a circle share out their angles anew in rounds, since
	// demand travels only a few nodes in each.
	leastRounds, mostRounds = 6, 400
)

// request is a wedge whose borders are still being balanced against its neighbours.
type request struct {
	wedge
	wanted, demand  float64
	preferred       float64
	lowest, highest float64 // the directions that it may take
}

// wedgesRound returns disjoint wedges for the nodes of a circle that have blocks.
// Each starts as the ray straight outward and widens as far as its neighbours let it.
func (t *tree) wedgesRound(b *block) []wedge {
	var requests []request
	largest := 0.0
	for _, shape := range b.shapes {
		largest = max(largest, shape.Radius())
	}
	for place := b.firstOwn(); place < len(b.nodes); place++ {
		if len(t.hanging[b.nodes[place]]) > 0 {
			requests = append(requests, t.requestAt(b, place, largest))
		}
	}
	if len(requests) == 0 {
		return nil
	}
	first, last := &requests[0], &requests[len(requests)-1]
	for range min(len(requests)+leastRounds, mostRounds) {
		for i := 1; i < len(requests); i++ {
			balanceBorder(&requests[i-1], &requests[i], 0)
		}
		if b.isRoot {
			balanceBorder(last, first, 2*math.Pi)
		} else {
			first.from, last.to = first.lowest, last.highest
		}
	}
	wedges := make([]wedge, len(requests))
	for i, c := range requests {
		width := min(c.wanted, c.to-c.from)
		from := max(c.from, min(c.preferred-width/2, c.to-width))
		wedges[i] = wedge{c.place, from, from + width}
	}
	return wedges
}

func (t *tree) requestAt(b *block, place int, largest float64) request {
	outward := b.circle.Angles[place]
	c := request{wedge: wedge{place, outward, outward}, wanted: t.wantedAt(b.nodes[place]), preferred: outward}
	for _, below := range t.hanging[b.nodes[place]] {
		c.demand += below.demand()
	}
	c.lowest, c.highest = outward-t.freeSlant(b, place, -1, largest), outward+t.freeSlant(b, place, 1, largest)
	if !b.isRoot {
		c.preferred += float64(forwardLean * (b.heading - outward))
		// Straight back is where the parent lies.
		c.lowest = max(c.lowest, (outward+b.heading-math.Pi)/2)
		c.highest = min(c.highest, (outward+b.heading+math.Pi)/2)
	}
	c.lowest = max(c.lowest, min(outward, c.preferred-float64(mostOffset*c.wanted)))
	c.highest = min(c.highest, max(outward, c.preferred+float64(mostOffset*c.wanted)))
	return c
}

// balanceBorder moves the border between two wedges to where each has room in proportion to its demand.
// The second's angles are that much of a turn behind.
func balanceBorder(first, second *request, turn float64) {
	border := first.from + (second.to+turn-first.from)*first.demand/(first.demand+second.demand)
	highest, lowest := first.highest, second.lowest+turn
	border = max(min(highest, lowest), min(border, max(highest, lowest)))
	first.to, second.from = min(border, highest), max(border, lowest)-turn
}

// freeSlant returns how far a ray from a place can turn from straight outward,
// counter-clockwise for side 1 and clockwise for -1, before it grazes a node of
// the circle. Largest is the greatest radius among those.
func (t *tree) freeSlant(b *block, place, side int, largest float64) float64 {
	count, from := len(b.nodes), b.circle.At(place)
	outward, margin := from.Unit(), t.margin()
	// Seen from the node, outward is along x and the side in question along y.
	local := func(p geom.Point) geom.Point {
		return geom.Pt(outward.Dot(p.Sub(from)), float64(side)*outward.Cross(p.Sub(from)))
	}
	limit := geom.Polar(1, steepestSlant*(1+2/float64(count)))
	for step := 1; step < count; step++ {
		other := (place + side*step + count) % count
		center := b.circle.At(other)
		if local(center).Y < 0 || limit.Cross(local(center)) > largest+margin {
			break
		}
		for _, corner := range b.shapes[other].Grow(margin).Outline(center) {
			if corner = local(corner); corner.Y > 0 && limit.Cross(corner) < 0 {
				limit = corner.Unit()
			}
		}
	}
	return max(limit.Angle(), portable.Asin(margin/b.circle.Radius)/2)
}
