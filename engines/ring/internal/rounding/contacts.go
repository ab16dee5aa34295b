package rounding

import (
	"context"
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// contacts is a Verlet list: what may touch, as long as each point stays within its slack of its anchor.
type contacts struct {
	anchor []geom.Point
	slack  []float64
	pairs  []contact
}

// A contact is a point near a segment, or near another point, which is then both ends of the segment.
type contact struct {
	point, from, to int
	toUnit          geom.Point // turns the ellipse to be kept free into the unit circle
	weight          float64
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
	boxes := make([]geom.Box, len(e.Pos))
	for point, at := range e.Pos {
		list.slack = append(list.slack, float64(leastSlack*e.Unit)+float64(stepsAhead*step[point].Len()))
		boxes[point] = geom.BoxAt(at, e.radii(point).Scale(2)).Grow(list.slack[point])
	}
	index := geom.NewIndex(boxes)
	for point, box := range boxes {
		if point%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if e.isBend(point) {
			continue
		}
		for other := range index.Near(box) {
			if other > point && !e.isBend(other) {
				e.addContact(point, other, other, e.radii(point).Add(e.radii(other)))
			}
		}
	}
	for i, s := range e.segments {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		e.addSegmentContacts(s, index)
	}
	return nil
}

func (e *energy) addSegmentContacts(s segment, index *geom.Index) {
	polyline, from, to := &e.Polylines[s.polyline], e.Pos[s.from], e.Pos[s.to]
	margin := max(e.contacts.slack[s.from], e.contacts.slack[s.to]) + polyline.Width/2
	near := index.Near(geom.Bounds(from, to).Grow(margin))
	if from.Dist(to) > 3*e.Unit {
		near = index.Along(from, to, margin) // slower, but a long segment's box holds too much
	}
	for point := range near {
		if point == s.from || point == s.to {
			continue
		}
		radii := e.radii(point).Add(geom.Pt(polyline.Width/2, polyline.Width/2))
		if point == polyline.Points[0] || point == polyline.Points[len(polyline.Points)-1] {
			radii = geom.Pt(e.Clearance, e.Clearance).Scale(e.NodeScale)
		}
		distance := geom.Nearest(from, to, e.Pos[point]).Dist(e.Pos[point])
		if distance < max(radii.X, radii.Y)+margin+e.contacts.slack[point] {
			e.addContact(point, s.from, s.to, radii)
		}
	}
}

func (e *energy) addContact(point, from, to int, radii geom.Point) {
	const leastRadius = 0.3 // in units: a thin ellipse must hold against polylines as well as a wide one
	least := min(radii.X, radii.Y)
	weight := e.Barrier * least * max(least, leastRadius*e.Unit*e.NodeScale)
	e.contacts.pairs = append(e.contacts.pairs, contact{point, from, to, geom.Pt(1/radii.X, 1/radii.Y), weight})
}

// radii returns the half axes that a point keeps free at this phase.
func (e *energy) radii(point int) geom.Point {
	return geom.Pt(max(e.Radii[point].X, e.Clearance), max(e.Radii[point].Y, e.Clearance)).Scale(e.NodeScale)
}

func scaled(p, by geom.Point) geom.Point { return geom.Pt(p.X*by.X, p.Y*by.Y) }

// offsetFromSegment returns the way to a point from the nearest point of a segment
// that starts at the origin, and how far along the segment that is.
func offsetFromSegment(point, segment geom.Point) (offset geom.Point, along float64) {
	if reach := point.Dot(segment); reach > 0 {
		if along = reach / segment.Dot(segment); along > 1 {
			along = 1
		}
	}
	return point.Sub(segment.Scale(along)), along
}

// barrierEnergy is the energy of whatever intrudes into a point's ellipse: -(1-s)² log s at
// a share s of the way out. It sets in smoothly, and is infinite at the centre.
// The barrier is that of Li et al., "Incremental Potential Contact" (2020).
func (e *energy) barrierEnergy(pos []geom.Point) (total float64) {
	for i := range e.contacts.pairs {
		c := &e.contacts.pairs[i]
		point, segment := pos[c.point].Sub(pos[c.from]), pos[c.to].Sub(pos[c.from])
		offset, along := offsetFromSegment(scaled(point, c.toUnit), scaled(segment, c.toUnit))
		square := offset.Dot(offset)
		if square >= 1 {
			continue
		}
		share := math.Sqrt(square)
		depth, log := 1-share, portable.Log(share)
		total -= float64(c.weight * depth * depth * log)
		outward, slope := scaled(offset, c.toUnit).Scale(1/share), c.weight*depth*(2*log-depth/share)
		e.addGradient(c.point, outward, slope)
		e.addGradient(c.from, outward, -slope*(1-along))
		e.addGradient(c.to, outward, -slope*along)
		stiffness := float64(c.weight * outward.Dot(outward) * (depth*(4+depth/share)/share - 2*log))
		e.stiffness[c.point] += stiffness
		e.stiffness[c.from] += float64(stiffness * (1 - along))
		e.stiffness[c.to] += float64(stiffness * along)
	}
	return total
}

// limitStep shortens a step until no point passes through a segment. It first holds
// back only the points concerned, so that one tight spot does not slow the rest.
func (e *energy) limitStep(step []geom.Point) {
	const localPasses = 3
	for pass := 0; ; pass++ {
		least := 1.0
		for i := range e.contacts.pairs {
			c := &e.contacts.pairs[i]
			share := e.safeShare(c, step)
			if least = min(least, share); share < 1 && pass < localPasses {
				step[c.point], step[c.from], step[c.to] =
					step[c.point].Scale(share/2), step[c.from].Scale(share/2), step[c.to].Scale(share/2)
			}
		}
		if least == 1 {
			return
		}
		if pass == localPasses {
			scale(step, least)
			return
		}
	}
}

// safeShare returns a share of the step after which some of a contact's gap is left.
// It looks along the direction of the gap, in which all three points move linearly.
func (e *energy) safeShare(c *contact, step []geom.Point) float64 {
	const gapLeft = 0.2
	offset, _ := offsetFromSegment(e.Pos[c.point].Sub(e.Pos[c.from]), e.Pos[c.to].Sub(e.Pos[c.from]))
	share, kept := 1.0, float64(gapLeft*offset.Dot(offset))
	for _, end := range [2]int{c.from, c.to} {
		spare := e.Pos[c.point].Sub(e.Pos[end]).Dot(offset) - kept
		closing := step[end].Sub(step[c.point]).Dot(offset)
		if closing*share > spare {
			share = max(0, spare/closing)
		}
	}
	return share
}
