package ring

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
	"gvlayout/internal/portable"
)

const (
	// Circles that touch run together for a while, and a renderer's rounding would
	// make them cross. So a ring's two links at the contact node start up to maxInset
	// inside its circle, and get there within insetRun, mostly hidden by the node.
	maxInset, insetRun = 6.0, 16.0
	// partingRadius is the radius below which a ring outside another turns away fast enough by itself.
	partingRadius = 500
	// touchingRings is how many rings at one node get a full share of maxInset.
	touchingRings = 3
	// longestPiece bounds a Bézier piece, in square roots of the radius. Renderers
	// draw each with a fixed number of chords, which must stay close to the circle.
	longestPiece = 22
	// widestPiece bounds it in radians. Small rings get fewer pieces than from geom.Arc, which halves the output.
	widestPiece = 2.2
)

// A placement is a circle with its place in the drawing.
type placement struct {
	*circle
	center  model.Point
	facing  float64 // the direction of the first slot
	inset   float64
	contact model.Point // for an almost-cycle, where its first node really is
}

// placeCircles turns radii and angles into positions and arcs, from the root down.
func placeCircles(pic *picture, root *circle) {
	const ringsPerTask = 256
	placed := make([]placement, 1, 1+len(pic.cover))
	placed[0] = placement{circle: root, facing: -root.slots[root.leadingSlot()].angle}
	pic.pos[root.slots[0].node] = placed[0].at(0)
	for next := 0; next < len(placed); next++ {
		p := placed[next]
		if p.ring != model.None {
			pic.labels[p.ring].at = p.center
		}
		for i := range p.slots {
			s := &p.slots[i]
			if s.next != nil {
				placed = append(placed, p.touch(s.next, i, false))
			}
			if s.child != nil && s.child.kind == labelCircle {
				pic.labels[p.ring].at = p.touch(s.child, i, true).center
			} else if s.child != nil {
				placed = append(placed, p.touch(s.child, i, s.inside))
			}
		}
	}
	parallel.Chunks(len(placed), ringsPerTask, func(from, to int) {
		for _, p := range placed[from:to] {
			if p.ring != model.None {
				p.drawRing(pic)
			}
		}
	})
}

// leadingSlot returns the slot that the root turns to the right, so that drawings come out wide.
func (c *circle) leadingSlot() (leading int) {
	for i := range c.slots {
		if c.slots[i].next != nil {
			return i
		}
		if c.slots[i].childRadius() > c.slots[leading].childRadius() {
			leading = i
		}
	}
	return leading
}

// at returns the point of the circle at an angle from the first slot.
func (p placement) at(angle float64) model.Point {
	return p.center.Add(geom.Polar(p.radius, p.facing+angle))
}

// touch places a circle so that its first slot is at one of p's.
func (p placement) touch(other *circle, slot int, inside bool) placement {
	direction := math.Mod(p.facing+p.slots[slot].angle, fullTurn)
	placed := placement{circle: other, facing: direction, contact: p.at(0)}
	if !inside {
		placed.facing += math.Pi
	} else if slot == 0 {
		placed.inset = p.inset
	}
	placed.center = p.at(p.slots[slot].angle).Sub(geom.Polar(other.radius, placed.facing))
	if !inside && other.radius < partingRadius {
		return placed
	}
	placed.inset += (maxInset - placed.inset) / float64(max(touchingRings, other.nested))
	return placed
}

// drawRing places the ring's nodes but the first, which its parent has placed, and routes its links.
func (p placement) drawRing(pic *picture) {
	from := &p.slots[0]
	for i := 1; i < len(p.slots); i++ {
		to := &p.slots[i]
		if to.node == model.None {
			continue
		}
		pic.pos[to.node] = p.at(to.angle)
		if from == &p.slots[0] {
			pic.setRoute(from.link, from.node, p.leaveContact(to.angle))
		} else {
			pic.setRoute(from.link, from.node, p.arc(from.angle, to.angle, 0))
		}
		from = to
	}
	pic.setRoute(from.link, p.slots[0].node, p.leaveContact(from.angle-fullTurn))
}

// leaveContact returns the route from the first node to the point at an angle, which may be negative.
func (p placement) leaveContact(angle float64) model.Path {
	if p.kind == almostCycle {
		width := min(p.margin, almostCycleWidth*p.radius)
		arc := p.arc(math.Copysign(portable.Asin(width/p.radius), angle), angle, 0)
		handle := arc[0].Add(arc[0].Sub(arc[1]).Unit().Scale(width / 2))
		return append(model.Path{p.contact, p.contact.Lerp(handle, 0.5), handle}, arc...)
	}
	if p.inset == 0 {
		return p.arc(0, angle, 0)
	}
	arc := p.arc(math.Copysign(min(insetRun/p.radius, math.Abs(angle)/2), angle), angle, p.inset)
	return append(geom.Polyline(p.at(0), arc[0]), arc[1:]...)
}

// arc returns the circle between two angles, with its start drawn in by an inset.
func (p placement) arc(from, to, inset float64) model.Path {
	span := math.Abs(to - from)
	pieces := int(span*max(1/widestPiece, math.Sqrt(p.radius)/longestPiece)) + 1
	path := geom.ArcInPieces(p.center, p.radius, p.facing+from, to-from, pieces)
	for i := 0; inset > 0 && i < len(path); i++ {
		path[i] = path[i].Lerp(p.center, inset/p.radius*(1-float64(i)/float64(len(path)-1)))
	}
	return path
}
