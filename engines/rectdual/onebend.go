package rectdual

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/rectdual/internal/floorplan"
)

// worthABend is the least that a box must shrink by for an edge to get a bend.
const worthABend = 18

// An oversize is one direction in which a node's box is larger than its label needs.
type oversize struct {
	subplan          *subplan
	room, node, axis int
	excess           int
}

// chooseBends chooses the edges that turn round a corner of a box, so that the box
// need not stretch to meet them, and reports whether there are any. The most
// stretched boxes choose first. An edge gets one bend at most, and a corner takes
// edges from one of its two sides only, or they would cross.
func (s *sizing) chooseBends() (wrapped bool) {
	bent := make([]bool, len(s.graph.Edges))
	var lines []floorplan.Line
	for e := range bent {
		lines = s.appendRouteLines(lines[:0], e)
		bent[e] = len(lines) > 3
	}
	for _, q := range s.oversizes() {
		from, to := s.window(q, bent)
		low, high := floorplan.Sides(1 - q.axis)
		for _, end := range slices.Concat(q.subplan.ends(q.room, low), q.subplan.ends(q.room, high)) {
			if at := s.At(s.linkLine(end / 2)); at < from || at > to {
				s.links[end/2].wraps[end%2] = int8(cmp.Compare(at, from))
				bent[s.edgeAt(end)], wrapped = true, true
			}
		}
	}
	return wrapped
}

func (s *sizing) oversizes() (all []oversize) {
	for i := range s.subplans {
		sub := &s.subplans[i]
		for v, r := range sub.rooms {
			for axis := 0; axis < 2 && r.kind == nodeRoom; axis++ {
				low, high := floorplan.Sides(axis)
				box := s.outlines[r.index]
				if excess := s.At(box[high]) - s.At(box[low]) - s.boxes[r.index].size[axis]; excess > worthABend {
					all = append(all, oversize{sub, v, r.index, axis, excess})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b oversize) int { return cmp.Compare(b.excess, a.excess) })
	return all
}

// window returns the stretch of an axis in which edges will still meet the box
// head on. It holds all that cannot bend, and else lies about the middle one.
func (s *sizing) window(q oversize, bent []bool) (from, to int) {
	from, to = math.MaxInt, math.MinInt
	lowEnd, highEnd := floorplan.Sides(q.axis)
	var places []int
	for _, side := range [...]floorplan.Side{lowEnd ^ 1, highEnd ^ 1} {
		ends := q.subplan.ends(q.room, side)
		for i, end := range ends {
			at := s.At(s.linkLine(end / 2))
			places = append(places, at)
			if bent[s.edgeAt(end)] || s.labelAt(end) != (floorplan.Size{}) ||
				i == 0 && s.isCornerTaken(q, lowEnd, side) || i == len(ends)-1 && s.isCornerTaken(q, highEnd, side) {
				from, to = min(from, at), max(to, at)
			}
		}
	}
	if len(places) == 0 {
		return from, to
	}
	slices.Sort(places)
	middle := places[len(places)/2]
	if from > to {
		from, to = middle, middle
	}
	if spare := s.boxes[q.node].size[q.axis] + worthABend - (to - from); spare > 0 {
		from = min(max(middle-(to-from+spare)/2, from-spare, places[0]), from)
		to = from + s.boxes[q.node].size[q.axis] + worthABend
	}
	return from, to
}

// isCornerTaken reports whether edges on one side of a room already turn toward another.
func (s *sizing) isCornerTaken(q oversize, side, toward floorplan.Side) bool {
	low, _, high := s.wrapped(q.subplan.ends(q.room, side))
	if toward.High() {
		return len(high) > 0
	}
	return len(low) > 0
}
