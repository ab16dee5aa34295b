package orthogonal

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

// wireEnd is one end of a wire of a sketch.
type wireEnd struct {
	*wire
	index, end int
}

func (e wireEnd) slot() *slot { return &e.slots[e.end] }

func (e wireEnd) node() int { return e.bundle.ends[e.end].node }

func (e wireEnd) side() heading {
	_, side := e.endSegment(e.end)
	return side
}

// sides returns the ends on each side of a node that has several, counter-clockwise.
func (k *sketch) sides() (sides [][]wireEnd) {
	first := len(k.graph.Clusters)
	endOf := func(i int) wireEnd { return wireEnd{&k.wires[first+i/2], first + i/2, i % 2} }
	sideOf := make([]int, 2*(len(k.wires)-first))
	for i := range sideOf {
		sideOf[i] = headings*endOf(i).node() + int(endOf(i).side())
	}
	for _, group := range graphs.Group(sideOf, headings*len(k.nodes)) {
		if len(group) > 1 {
			side := make([]wireEnd, len(group))
			for i := range side {
				side[i] = endOf(group[i])
			}
			slices.SortStableFunc(side, func(a, b wireEnd) int { return a.slot().home - b.slot().home })
			sides = append(sides, side)
		}
	}
	return sides
}

// spreadCrowdedSides grows the nodes without ports at which wires are too close, and moves the wires apart.
func (k *sketch) spreadCrowdedSides(ctx context.Context) error {
	var crowded [][]wireEnd
	ported := portedNodes(k.graph)
	for _, side := range k.sides() {
		span, tight := side[0].spread()+side[len(side)-1].spread(), false
		for i := 1; i < len(side); i++ {
			least := side[i-1].spread() + side[i].spread()
			tight = tight || side[i].slot().home-side[i-1].slot().home < least+snugPitch-point
			span += least + pitch
		}
		hasTrunk := slices.ContainsFunc(side, func(e wireEnd) bool { return e.slot().trunk != none })
		if tight && !hasTrunk && !ported[side[0].node()] {
			var needed vector
			needed[side[0].side().across()] = (span + 1) / 2
			k.grow(side[0].node(), needed)
			crowded = append(crowded, side)
		}
	}
	if crowded == nil {
		return nil
	}
	if err := k.makeRoom(ctx, makeRoom); err != nil {
		return err
	}
	for _, side := range crowded {
		k.spreadSide(side)
	}
	return k.makeRoom(ctx, makeRoom)
}

// spreadSide gives the ends on a side homes a pitch apart, as near as may be to where they are.
func (k *sketch) spreadSide(side []wireEnd) {
	node, across := &k.nodes[side[0].node()], side[0].side().across()
	room := min(usable(node.shape)[across], node.body[across])
	edge := -room
	for _, e := range side {
		own := e.slot()
		own.low, own.high, own.home = e.spread()-room, room-e.spread(), max(own.home, edge+e.spread())
		edge = own.home + e.spread() + pitch
	}
	edge = room
	for _, e := range slices.Backward(side) {
		e.slot().home = min(e.slot().home, edge-e.spread())
		edge = e.slot().home - e.spread() - pitch
	}
}

func (w *wire) sharesTrunk(other *wire) bool {
	return w.bundle != nil && other.bundle != nil && slices.ContainsFunc(w.slots[:], func(own slot) bool {
		return own.trunk != none && (own.trunk == other.slots[0].trunk || own.trunk == other.slots[1].trunk)
	})
}

func (k *sketch) mayJoin(a, b wireEnd) bool {
	wayA, _ := k.wayIn(a.bundle, a.end, a.side())
	wayB, _ := k.wayIn(b.bundle, b.end, b.side())
	return wayA == wayB && mayMerge(k.graph, [2]*bundle{a.bundle, b.bundle}, [2]int{a.end, b.end})
}

func join(branch, trunk wireEnd) {
	if trunk.slot().trunk == none {
		trunk.slot().trunk = 2*trunk.bundle.lanes[0].edge + trunk.end
	}
	*branch.slot() = *trunk.slot()
}

// findTrunks marks the kept routes that leave their node as one line.
func (k *sketch) findTrunks() {
	for _, side := range k.sides() {
		for i := 1; i < len(side); i++ {
			if side[i].slot().home == side[i-1].slot().home && k.mayJoin(side[i], side[i-1]) {
				join(side[i], side[i-1])
			}
		}
	}
}

// mergeTrunks lets each wire that turns away from a longer neighbour on its side run along that one instead.
func (k *sketch) mergeTrunks() {
	all := k.obstacles()
	for _, side := range k.sides() {
		for i := 1; i < len(side); i++ {
			k.merge(side[i], side[i-1], left, all)
		}
		for i := len(side) - 2; i >= 0; i-- {
			k.merge(side[i], side[i+1], right, all)
		}
	}
}

func (k *sketch) merge(branch, trunk wireEnd, away int, all []obstacle) {
	i, side := branch.endSegment(branch.end)
	j, _ := trunk.endSegment(trunk.end)
	if len(branch.segments) == 1 || branch.slot().trunk != none || !k.mayJoin(branch, trunk) ||
		branch.segments[i+1-2*branch.end].toward.turned(about*branch.end) != side.turned(away) ||
		k.length(branch.wire, i) >= k.length(trunk.wire, j) {
		return
	}
	strip := k.segmentObstacle(branch.index, i).body
	strip[side.across()] = strip.union(k.segmentObstacle(trunk.index, j).body)[side.across()]
	if slices.ContainsFunc(all, func(o obstacle) bool {
		return o.axis != side.across() && o.node != branch.node() && !k.endsAt(&o, branch.node()) &&
			o.body.meets(strip.grown(leastGap))
	}) {
		return
	}
	branch.segments[i].level = trunk.segments[j].level
	join(branch, trunk)
}
