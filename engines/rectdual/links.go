package rectdual

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
)

// A link is where an edge passes through a wall. Link k has two ends: 2k in the
// room that the edge comes from, and 2k+1 in the room that it goes to.
type link struct {
	edge    int
	heading floorplan.Side
	// wraps has for each end 0, or else -1 or 1 if the edge turns round the
	// corner of that node's box at the low or the high end of the side.
	wraps [2]int8
	next  int // along the edge, or None
}

// side returns the side of its room that an end of a link lies on.
func (b *builder) side(end int) floorplan.Side {
	if end%2 == 1 {
		return b.links[end/2].heading.Opposite()
	}
	return b.links[end/2].heading
}

func (b *builder) edgeAt(end int) int { return b.links[end/2].edge }

// ends returns the ends of links on a side of a room, by rising coordinate.
func (sub *subplan) ends(v int, side floorplan.Side) []int {
	i := 4*v + int(side)
	return sub.linkEnds[sub.sideStart[i]:sub.sideStart[i+1]]
}

// chainLinks makes the links of every subplan and strings those of each edge together.
func (b *builder) chainLinks() {
	for i := range b.subplans {
		if sub := &b.subplans[i]; sub.plan != nil {
			sub.sortEnds(b.addLinks(sub))
		}
	}
	b.first = make([]int, len(b.graph.Edges))
	waiting := slices.Repeat([]int{model.None}, len(b.graph.Edges))
	for i := range b.subplans {
		sub := &b.subplans[i]
		for v := floorplan.FrameSize; sub.plan != nil && v < len(sub.rooms); v++ {
			ends := sub.linkEnds[sub.sideStart[4*v]:sub.sideStart[4*v+4]]
			switch r := sub.rooms[v]; r.kind {
			case nodeRoom:
				for _, end := range ends {
					if end%2 == 0 {
						b.first[b.edgeAt(end)] = end / 2
					}
				}
			case clusterRoom:
				b.pairEnds(ends, waiting)
				if inner := b.subplanOf(r.index); inner.plan != nil {
					b.pairEnds(inner.linkEnds[:inner.sideStart[4*floorplan.FrameSize]], waiting)
				}
			default:
				b.pairEnds(ends, waiting)
			}
		}
	}
}

// pairEnds lets each edge that arrives at one of the ends go on by its other.
// Waiting has for each edge the end that has been seen, or None.
func (b *builder) pairEnds(ends, waiting []int) {
	for _, end := range ends {
		switch other := waiting[b.edgeAt(end)]; {
		case other == model.None:
			waiting[b.edgeAt(end)] = end
			continue
		case end%2 == 1:
			b.links[end/2].next = other / 2
		default:
			b.links[other/2].next = end / 2
		}
		waiting[b.edgeAt(end)] = model.None
	}
}

// addLinks returns for each contact the ends of its links at the tail of its even dart, counter-clockwise.
func (b *builder) addLinks(sub *subplan) [][]int {
	ends, lanes := make([][]int, sub.plan.Edges()), make([]int, 0, len(sub.pieces))
	b.links = slices.Grow(b.links, len(sub.pieces))
	for contact := range ends {
		start := len(lanes)
		lanes = b.appendLanes(lanes, sub, contact)
		ends[contact] = lanes[start:]
		for i, lane := range ends[contact] {
			ends[contact][i] = 2*len(b.links) + lane%2
			b.links = append(b.links, link{edge: lane / 2, heading: sub.plan.Side[2*contact+lane%2], next: model.None})
		}
	}
	return ends
}

// sortEnds lists the ends of links by room and side.
func (sub *subplan) sortEnds(byContact [][]int) {
	plan := sub.plan
	sub.sideStart, sub.linkEnds = make([]int, 1, 4*len(sub.rooms)+1), make([]int, 0, 2*len(sub.pieces))
	for v := range sub.rooms {
		for side := range floorplan.Side(4) {
			start := len(sub.linkEnds)
			if v >= floorplan.FrameSize || side == floorplan.Side(v).Opposite() {
				for d := plan.FirstOnSide(v, side); plan.Side[d] == side; d = plan.Next(d) {
					sub.linkEnds = append(sub.linkEnds, alongDart(byContact[d/2], d)...)
				}
			}
			if side == floorplan.North || side == floorplan.West {
				slices.Reverse(sub.linkEnds[start:])
			}
			sub.sideStart = append(sub.sideStart, len(sub.linkEnds))
		}
	}
}
