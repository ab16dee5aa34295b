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

// A placement is a hoop with its place in the drawing.
type placement struct {
	*hoop
	center  model.Point
	facing  float64 // the direction of the first seat
	inset   float64
	contact model.Point // for a petal, where its first node really is
}

// placeHoops turns radii and angles into positions and arcs, from the root down.
func placeHoops(plan *picture, root *hoop) {
	const ringsPerTask = 256
	placed := append(make([]placement, 0, len(plan.cover)), placement{hoop: root, facing: -root.seats[root.leadingSeat()].angle})
	plan.pos[root.seats[0].node] = placed[0].at(0)
	for next := 0; next < len(placed); next++ {
		p := placed[next]
		if p.ring != model.None {
			plan.labels[p.ring].at = p.center
		}
		for i := range p.seats {
			s := &p.seats[i]
			if s.next != nil {
				placed = append(placed, p.touch(s.next, i, false))
			}
			if s.guest != nil && s.guest.kind == labelHoop {
				plan.labels[p.ring].at = p.touch(s.guest, i, true).center
			} else if s.guest != nil {
				placed = append(placed, p.touch(s.guest, i, s.inside))
			}
		}
	}
	parallel.Chunks(len(placed), ringsPerTask, func(from, to int) {
		for _, p := range placed[from:to] {
			if p.ring != model.None {
				p.drawRing(plan)
			}
		}
	})
}

// leadingSeat returns the seat that the root turns to the right, so that drawings come out wide.
func (h *hoop) leadingSeat() (leading int) {
	for i := range h.seats {
		if h.seats[i].next != nil {
			return i
		}
		if h.seats[i].guestReach() > h.seats[leading].guestReach() {
			leading = i
		}
	}
	return leading
}

// at returns the point of the circle at an angle from the first seat.
func (p placement) at(angle float64) model.Point {
	return p.center.Add(geom.Polar(p.radius, p.facing+angle))
}

// touch places a hoop so that its first seat is at one of p's.
func (p placement) touch(other *hoop, seat int, inside bool) placement {
	direction := math.Mod(p.facing+p.seats[seat].angle, fullTurn)
	placed := placement{hoop: other, facing: direction, contact: p.at(0)}
	if !inside {
		placed.facing += math.Pi
	} else if seat == 0 {
		placed.inset = p.inset
	}
	placed.center = p.at(p.seats[seat].angle).Sub(geom.Polar(other.radius, placed.facing))
	if !inside && other.radius < partingRadius {
		return placed
	}
	placed.inset += (maxInset - placed.inset) / float64(max(touchingRings, other.nested))
	return placed
}

// drawRing places the ring's nodes but the first, which its parent has placed, and routes its links.
func (p placement) drawRing(plan *picture) {
	from := &p.seats[0]
	for i := 1; i < len(p.seats); i++ {
		to := &p.seats[i]
		if to.node == model.None {
			continue
		}
		plan.pos[to.node] = p.at(to.angle)
		if from == &p.seats[0] {
			plan.setRoute(from.link, from.node, p.leaveContact(to.angle))
		} else {
			plan.setRoute(from.link, from.node, p.arc(from.angle, to.angle, 0))
		}
		from = to
	}
	plan.setRoute(from.link, p.seats[0].node, p.leaveContact(from.angle-fullTurn))
}

// leaveContact returns the route from the first node to the point at an angle, which may be negative.
func (p placement) leaveContact(angle float64) model.Path {
	if p.kind == petalHoop {
		width := min(p.margin, petalWidth*p.radius)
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
