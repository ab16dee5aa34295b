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
	listed int         // the pairs of all lists so far
	fixed  *pointIndex // made once, since those points stay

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
	const leastSlack, stepsAhead, checkEvery = 0.2, 2, 512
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
	for point, move := range step {
		slack := float64(leastSlack*e.Unit) + float64(stepsAhead*move.Len())
		if e.isFixed(point) {
			slack = 0
		}
		list.slack = append(list.slack, slack)
	}
	if list.fixed == nil {
		list.fixed = e.indexPoints(true)
	}
	moving := e.indexPoints(false)
	for i, point := range moving.points {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !e.isBend(point) {
			e.addPointContacts(point, moving)
			e.addPointContacts(point, list.fixed)
		}
	}
	for i, s := range e.segments {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if e.addSegmentContacts(s, moving); !e.isFixed(s.from) || !e.isFixed(s.to) {
			e.addSegmentContacts(s, list.fixed)
		}
	}
	list.listed += len(list.pairs)
	return nil
}

// A pointIndex holds the reach of some points.
type pointIndex struct {
	*geom.Index
	points []int
}

// indexPoints indexes the fixed points, or the others.
func (e *energy) indexPoints(fixed bool) *pointIndex {
	index := &pointIndex{points: make([]int, 0, len(e.Pos))}
	for point := range e.Pos {
		if e.isFixed(point) == fixed {
			index.points = append(index.points, point)
		}
	}
	boxes := make([]geom.Box, len(index.points))
	for i, point := range index.points {
		boxes[i] = e.boxOf(point)
	}
	index.Index = geom.NewIndex(boxes)
	return index
}

func (e *energy) boxOf(point int) geom.Box {
	return geom.BoxAt(e.Pos[point], e.radii[point].Scale(2)).Grow(e.contacts.slack[point])
}

func (e *energy) addPointContacts(point int, index *pointIndex) {
	for i := range index.Near(e.boxOf(point)) {
		if other := index.points[i]; (other > point || e.isFixed(other)) && !e.isBend(other) {
			e.addContact(point, other, other, e.radii[point].Add(e.radii[other]), e.Pos[point].Dist(e.Pos[other]))
		}
	}
}

func (e *energy) halfWidth(s segment) float64 {
	return float64(e.Polylines[s.polyline].Width / 2 * e.NodeScale)
}

func (e *energy) addSegmentContacts(s segment, index *pointIndex) {
	if len(index.points) == 0 {
		return
	}
	polyline, from, to, half := &e.Polylines[s.polyline], e.Pos[s.from], e.Pos[s.to], e.halfWidth(s)
	margin := max(e.contacts.slack[s.from], e.contacts.slack[s.to]) + half // within which it may touch something
	near := index.Near(geom.Bounds(from, to).Grow(margin))
	if from.Dist(to) > 3*e.Unit {
		near = index.Along(from, to, margin) // slower, but a long segment's box holds too much
	}
	for i := range near {
		point := index.points[i]
		if point == s.from || point == s.to {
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
