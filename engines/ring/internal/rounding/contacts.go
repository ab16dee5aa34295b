package rounding

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// contacts lists what may touch, as long as each bead stays within its slack of its anchor.
type contacts struct {
	anchor []geom.Point
	slack  []float64
	pairs  []contact
}

// A contact is a bead near a wall, or near another bead, which is then both ends of the wall.
type contact struct {
	bead, from, to int
	squeeze        geom.Point // turns the ellipse to be kept free into the unit circle
	weight         float64
}

// cover makes sure that the contacts hold all along a step.
func (e *energy) cover(step []geom.Point) {
	const leastSlack, stepsAhead = 0.2, 2
	list := &e.contacts
	stale := list.anchor == nil
	for bead := 0; bead < len(step) && !stale; bead++ {
		moved := e.Pos[bead].Add(step[bead]).Sub(list.anchor[bead])
		stale = moved.Dot(moved) > list.slack[bead]*list.slack[bead]
	}
	if !stale {
		return
	}
	list.anchor, list.slack, list.pairs = append(list.anchor[:0], e.Pos...), list.slack[:0], list.pairs[:0]
	boxes := make([]geom.Box, len(e.Pos))
	for bead, at := range e.Pos {
		list.slack = append(list.slack, float64(leastSlack*e.Unit)+float64(stepsAhead*step[bead].Len()))
		boxes[bead] = geom.BoxAt(at, e.room(bead).Scale(2)).Grow(list.slack[bead])
	}
	index := geom.NewIndex(boxes)
	for bead, box := range boxes {
		if e.isBend(bead) {
			continue
		}
		for other := range index.Near(box) {
			if other > bead && !e.isBend(other) {
				e.addContact(bead, other, other, e.room(bead).Add(e.room(other)))
			}
		}
	}
	for _, w := range e.walls {
		e.addWallContacts(w, index)
	}
}

func (e *energy) addWallContacts(w wall, index *geom.Index) {
	strand, from, to := &e.Strands[w.strand], e.Pos[w.from], e.Pos[w.to]
	margin := max(e.contacts.slack[w.from], e.contacts.slack[w.to]) + strand.Width/2
	near := index.Near(geom.Bounds(from, to).Grow(margin))
	if from.Dist(to) > 3*e.Unit {
		near = index.Along(from, to, margin) // slower, but a long wall's box holds too much
	}
	for bead := range near {
		if bead == w.from || bead == w.to {
			continue
		}
		room := e.room(bead).Add(geom.Pt(strand.Width/2, strand.Width/2))
		if bead == strand.Beads[0] || bead == strand.Beads[len(strand.Beads)-1] {
			room = geom.Pt(e.Clearance, e.Clearance).Scale(e.Swell)
		}
		if geom.Nearest(from, to, e.Pos[bead]).Dist(e.Pos[bead]) < max(room.X, room.Y)+margin+e.contacts.slack[bead] {
			e.addContact(bead, w.from, w.to, room)
		}
	}
}

func (e *energy) addContact(bead, from, to int, room geom.Point) {
	const leastFirm = 0.3 // in units: a thin room must hold against strands as well as a wide one
	least := min(room.X, room.Y)
	e.contacts.pairs = append(e.contacts.pairs,
		contact{bead, from, to, geom.Pt(1/room.X, 1/room.Y), e.Hardness * least * max(least, leastFirm*e.Unit*e.Swell)})
}

// room returns the half axes that a bead keeps free at this stage.
func (e *energy) room(bead int) geom.Point {
	return geom.Pt(max(e.Room[bead].X, e.Clearance), max(e.Room[bead].Y, e.Clearance)).Scale(e.Swell)
}

func squeezed(p, by geom.Point) geom.Point { return geom.Pt(p.X*by.X, p.Y*by.Y) }

// offsetFromWall returns the way to a point from the nearest point of a wall
// that starts at the origin, and how far along the wall that is.
func offsetFromWall(point, wall geom.Point) (offset geom.Point, along float64) {
	if reach := point.Dot(wall); reach > 0 {
		if along = reach / wall.Dot(wall); along > 1 {
			along = 1
		}
	}
	return point.Sub(wall.Scale(along)), along
}

// crowd is the energy of whatever intrudes into a bead's room: -(1-s)² log s at
// a share s of the way out. It sets in smoothly, and is infinite at the centre.
// The barrier is that of Li et al., "Incremental Potential Contact" (2020).
func (e *energy) crowd(pos []geom.Point) (total float64) {
	for i := range e.contacts.pairs {
		c := &e.contacts.pairs[i]
		offset, along := offsetFromWall(squeezed(pos[c.bead].Sub(pos[c.from]), c.squeeze), squeezed(pos[c.to].Sub(pos[c.from]), c.squeeze))
		square := offset.Dot(offset)
		if square >= 1 {
			continue
		}
		share := math.Sqrt(square)
		depth, log := 1-share, portable.Log(share)
		total -= float64(c.weight * depth * depth * log)
		outward, slope := squeezed(offset, c.squeeze).Scale(1/share), c.weight*depth*(2*log-depth/share)
		e.push(c.bead, outward, slope)
		e.push(c.from, outward, -slope*(1-along))
		e.push(c.to, outward, -slope*along)
		stiffness := float64(c.weight * outward.Dot(outward) * (depth*(4+depth/share)/share - 2*log))
		e.stiffness[c.bead] += stiffness
		e.stiffness[c.from] += float64(stiffness * (1 - along))
		e.stiffness[c.to] += float64(stiffness * along)
	}
	return total
}

// restrain shortens a step until no bead passes through a wall. It first holds
// back only the beads concerned, so that one tight spot does not slow the rest.
func (e *energy) restrain(step []geom.Point) {
	const localPasses = 3
	for pass := 0; ; pass++ {
		least := 1.0
		for i := range e.contacts.pairs {
			c := &e.contacts.pairs[i]
			share := e.safeShare(c, step)
			if least = min(least, share); share < 1 && pass < localPasses {
				step[c.bead], step[c.from], step[c.to] = step[c.bead].Scale(share/2), step[c.from].Scale(share/2), step[c.to].Scale(share/2)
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
// It looks along the direction of the gap, in which all three beads move linearly.
func (e *energy) safeShare(c *contact, step []geom.Point) float64 {
	const gapLeft = 0.2
	offset, _ := offsetFromWall(e.Pos[c.bead].Sub(e.Pos[c.from]), e.Pos[c.to].Sub(e.Pos[c.from]))
	share, kept := 1.0, float64(gapLeft*offset.Dot(offset))
	for _, end := range [2]int{c.from, c.to} {
		spare, closing := e.Pos[c.bead].Sub(e.Pos[end]).Dot(offset)-kept, step[end].Sub(step[c.bead]).Dot(offset)
		if closing*share > spare {
			share = max(0, spare/closing)
		}
	}
	return share
}
