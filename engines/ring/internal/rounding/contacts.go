package rounding

import (
	"context"
	"slices"

	"gvlayout/internal/geom"
)

// contacts is a Verlet list: what may touch, as long as each point stays within its slack of its anchor.
type contacts struct {
	anchor []geom.Point
	slack  []float64
	pairs  []contact
	listed int // the pairs of all lists so far

	// Most pairs are too far apart to meet in the next step, and are not measured for it.
	travel []float64 // of each point, since the list was made
	stride []float64 // the length of each point's next step
	active []int     // the pairs that may touch during that step
	tight  []int     // those of them whose gap it may close
}

// A contact is a point near a segment, or near another point, which is then both ends of the segment.
type contact struct {
	point, from, to int
	toUnit          geom.Point // turns the ellipse to be kept free into the unit circle
	weight          float64
	least           float64 // the ellipse's smaller radius
	share           float64 // of the way out of the ellipse, when last measured
	free            float64 // the three points' travel up to which nothing is inside the ellipse
}

// updateContacts rebuilds the list of contacts unless it holds all along a step.
func (e *energy) updateContacts(ctx context.Context, step []geom.Point) error {
	const leastSlack, checkEvery = 0.2, 512
	stepsAhead := 2.0
	if e.Fixed != nil {
		stepsAhead = 5 // a list of few moving points is short, and making it takes as long as for all
	}
	list := &e.contacts
	stale := list.anchor == nil
	for point := 0; point < len(step) && !stale; point++ {
		moved := e.Pos[point].Add(step[point]).Sub(list.anchor[point])
		stale = moved.Dot(moved) > list.slack[point]*list.slack[point]
	}
	if !stale {
		return nil
	}
	list.anchor, list.slack, list.pairs = append(list.anchor[:0], e.Pos...), list.slack[:0], list.pairs[:0]
	clear(list.travel)
	boxes := make([]geom.Box, len(e.Pos))
	for point, at := range e.Pos {
		list.slack = append(list.slack, float64(leastSlack*e.Unit)+float64(stepsAhead*step[point].Len()))
		boxes[point] = geom.BoxAt(at, e.radii[point].Scale(2)).Grow(list.slack[point])
	}
	index := geom.NewIndex(boxes)
	for point, box := range boxes {
		if point%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if e.isBend(point) || e.isFixed(point) {
			continue
		}
		for other := range index.Near(box) {
			if (other > point || e.isFixed(other)) && !e.isBend(other) {
				e.addContact(point, other, other, e.radii[point].Add(e.radii[other]), e.Pos[point].Dist(e.Pos[other]))
			}
		}
	}
	moving := e.movingBoxes(boxes, index)
	for i, s := range e.segments {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		// Most segments of a revised drawing are fixed, and far from all that moves.
		if !e.isFixed(s.from) || !e.isFixed(s.to) || meetsAny(moving, e.reachOf(s)) {
			e.addSegmentContacts(s, index)
		}
	}
	list.listed += len(list.pairs)
	return nil
}

// movingBoxes returns an index of the boxes of the points that are not fixed, given that of all.
func (e *energy) movingBoxes(boxes []geom.Box, all *geom.Index) *geom.Index {
	if e.Fixed == nil {
		return all
	}
	var moving []geom.Box
	for point, box := range boxes {
		if !e.isFixed(point) {
			moving = append(moving, box)
		}
	}
	return geom.NewIndex(moving)
}

func meetsAny(index *geom.Index, box geom.Box) bool {
	for range index.Near(box) {
		return true
	}
	return false
}

func (e *energy) halfWidth(s segment) float64 {
	return float64(e.Polylines[s.polyline].Width / 2 * e.NodeScale)
}

// marginOf returns how far from where it is now a segment may come to touch something.
func (e *energy) marginOf(s segment) float64 {
	return max(e.contacts.slack[s.from], e.contacts.slack[s.to]) + e.halfWidth(s)
}

func (e *energy) reachOf(s segment) geom.Box {
	return geom.Bounds(e.Pos[s.from], e.Pos[s.to]).Grow(e.marginOf(s))
}

func (e *energy) addSegmentContacts(s segment, index *geom.Index) {
	polyline, from, to := &e.Polylines[s.polyline], e.Pos[s.from], e.Pos[s.to]
	half, margin, near := e.halfWidth(s), e.marginOf(s), index.Near(e.reachOf(s))
	if from.Dist(to) > 3*e.Unit {
		near = index.Along(from, to, margin) // slower, but a long segment's box holds too much
	}
	for point := range near {
		if point == s.from || point == s.to || e.isFixed(point) && e.isFixed(s.from) && e.isFixed(s.to) {
			continue
		}
		radii := e.radii[point].Add(geom.Pt(half, half))
		// A wide bundle that kept its width from its own bends would grow longer, and meander.
		if point == polyline.Points[0] || point == polyline.Points[len(polyline.Points)-1] ||
			polyline.Bundle && polyline.Width > e.Clearance && slices.Contains(polyline.Points, point) {
			radii = geom.Pt(e.Clearance, e.Clearance).Scale(e.NodeScale)
		}
		offset, _ := offsetFromSegment(e.Pos[point].Sub(from), to.Sub(from))
		distance := offset.Len()
		if distance < max(radii.X, radii.Y)+margin+e.contacts.slack[point] {
			e.addContact(point, s.from, s.to, radii, distance)
		}
	}
}

func (e *energy) addContact(point, from, to int, radii geom.Point, distance float64) {
	const leastRadius = 0.3 // in units: a thin ellipse must hold against polylines as well as a wide one
	least := min(radii.X, radii.Y)
	weight := e.Barrier * least * max(least, leastRadius*e.Unit*e.NodeScale)
	e.contacts.pairs = append(e.contacts.pairs, contact{
		point: point, from: from, to: to, toUnit: geom.Pt(1/radii.X, 1/radii.Y), weight: weight, least: least,
		free: distance - max(radii.X, radii.Y),
	})
}

// activate picks the pairs that matter during a step, or any part of it.
func (list *contacts) activate(step []geom.Point) {
	for point, move := range step {
		list.stride[point] = move.Len()
	}
	list.active, list.tight = list.active[:0], list.tight[:0]
	travel, stride := list.travel, list.stride
	for i := range list.pairs {
		c := &list.pairs[i]
		room := c.free - travel[c.point] - travel[c.from] - travel[c.to]
		closing := stride[c.from]
		if stride[c.to] > closing {
			closing = stride[c.to]
		}
		if closing += stride[c.point]; closing > room {
			if list.active = append(list.active, i); closing > (1-gapLeft)*(room+c.least) {
				list.tight = append(list.tight, i)
			}
		}
	}
}

// advance records a step that was taken, at whose end the active pairs have been measured.
func (list *contacts) advance(step []geom.Point) {
	travel := list.travel
	for point, move := range step {
		travel[point] += move.Len()
	}
	for _, i := range list.active {
		c := &list.pairs[i]
		c.free = float64((c.share-1)*c.least) + travel[c.point] + travel[c.from] + travel[c.to]
	}
}
