package grouped

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// The search's limits at effort 1.
const (
	movesPerItem = 300
	crossingWork = 1e8
	// leastSweeps is how often the work must allow every two edges to be tested, for a search to be worth starting.
	leastSweeps = 10
)

// edgeLengthCost is what an edge costs for each point of its length, in crossings.
const edgeLengthCost = 1.0 / 700

// reduceCrossings reorders nodes, and turns and moves groups, by the crossings of all
// edges drawn straight. Nodes trade places whatever their size, so overlaps are removed after the
// main search, and once more after a short cold one.
func (n *discTree) reduceCrossings(ctx context.Context, effort float64) error {
	if edges := float64(len(n.ends)); leastSweeps*edges*edges >= effort*crossingWork || n.isOneRing() {
		return n.removeOverlaps(ctx)
	}
	for round, stage := range []struct{ hot, share float64 }{{1, 0.8}, {0.15, 0.2}} {
		u := crossingSearch{discTree: n, segments: make([]segment, len(n.ends)), marked: make([]bool, len(n.ends))}
		items := float64(len(n.items))
		u.schedule = schedule{
			hot: stage.hot, cold: 0.05, random: option.Random(n.graph, len(n.items)+round),
			mostMoves: effort * stage.share * movesPerItem * items * min(1, items/60),
			mostWork:  effort * stage.share * crossingWork,
		}
		for e := range u.segments {
			u.redraw(e)
		}
		u.page = geom.EmptyBox()
		for _, id := range n.items[0].children {
			u.page = u.page.Union(n.disc(id).Box())
		}
		for u.next() && ctx.Err() == nil {
			u.tryMove()
		}
		if err := n.removeOverlaps(ctx); err != nil {
			return err
		}
	}
	return nil
}

// isOneRing reports whether a single ring holds every node, so that its order has been searched already.
func (n *discTree) isOneRing() bool {
	return len(n.items[0].children) == 1 && n.items[1].kind == ring
}

type crossingSearch struct {
	*discTree
	schedule
	segments []segment
	page     geom.Box // which the drawing must not outgrow

	// Kept between moves to save allocations.
	marked  []bool
	touched []int
	moved   []int
	saved   []geom.Point
}

func (u *crossingSearch) redraw(e int) {
	u.segments[e] = segment{u.pos[u.ends[e][0]], u.pos[u.ends[e][1]], u.weight[e]}
}

func (u *crossingSearch) tryMove() {
	id := 1 + u.random.IntN(len(u.items)-1)
	it, parent := &u.items[id], &u.items[u.items[id].parent]
	switch {
	case parent.kind == ring:
		u.reorder(parent, slices.Index(parent.children, id))
	case len(it.children) > 1 && u.random.IntN(3) > 0:
		by := geom.Polar(1, (float64(u.random.Float64())-0.5)*2*math.Pi*u.random.Float64())
		flip := u.random.IntN(3) == 0
		if flip {
			by = u.direction()
		}
		u.tryRigid(id, func() { u.turn(id, by, flip) })
	default:
		if to := u.pos[id].Add(u.step(it.radius + 100)); u.hasRoom(id, to) {
			u.tryRigid(id, func() { u.moveTo(id, to) })
		}
	}
}

// hasRoom reports whether an item may stand somewhere else in its container: no
// nearer to a sibling than their paddings, and inside the container's outline or the page.
func (u *crossingSearch) hasRoom(id int, at geom.Point) bool {
	parent := u.items[id].parent
	moved := geom.Circle{Center: at, Radius: u.items[id].radius + u.padding(id)}
	u.work += float64(len(u.items[parent].children))
	for _, sibling := range u.items[parent].children {
		if sibling != id && moved.Gap(u.disc(sibling)) < u.padding(sibling) {
			return false
		}
	}
	if parent == 0 {
		return u.page.Grow(-u.items[id].radius).Contains(at)
	}
	return at.Dist(u.pos[parent])+u.items[id].radius <= u.items[parent].radius
}

// tryRigid makes a move of a whole item, and takes it back unless it is accepted.
func (u *crossingSearch) tryRigid(id int, move func()) {
	u.moved = u.moved[:0]
	for inner := id; inner < u.items[id].end; inner++ {
		u.moved = append(u.moved, inner)
	}
	u.try(move)
}

// reorder swaps a node with another of its ring, moves it past those between, or reverses them all.
func (u *crossingSearch) reorder(parent *item, place int) {
	const longestRun = 8
	count := len(parent.children)
	if count < 3 {
		return
	}
	length, direction := 2+u.random.IntN(min(count-1, longestRun)), 1+u.random.IntN(2)*(count-2)
	places := make([]int, length)
	for i := range places {
		places[i] = (place + i*direction) % count
	}
	choice := u.random.IntN(3)
	if choice == 0 {
		places = []int{place, (place + 1 + u.random.IntN(count-1)) % count}
	}
	u.moved = u.moved[:0]
	for _, place := range places {
		u.moved = append(u.moved, parent.children[place])
	}
	from := func(i int) int { // which of the moved nodes comes to the place of the i-th
		if choice == 1 {
			return (i + 1) % len(places)
		}
		return len(places) - 1 - i
	}
	accepted := u.try(func() {
		for i := range places {
			u.pos[u.moved[from(i)]] = u.saved[i]
		}
	})
	for i := 0; accepted && i < len(places); i++ {
		parent.children[places[i]] = u.moved[from(i)]
	}
}

// try makes a move that changes the places of the moved items, and takes it back unless it is accepted.
func (u *crossingSearch) try(move func()) bool {
	u.touched, u.saved = u.touched[:0], u.saved[:0]
	for _, id := range u.moved {
		u.saved = append(u.saved, u.pos[id])
		for _, e := range u.items[id].outward {
			if !u.marked[e] {
				u.marked[e], u.touched = true, append(u.touched, e)
			}
		}
	}
	for _, e := range u.touched {
		u.marked[e] = false
	}
	before := u.cost()
	move()
	if u.accepts(u.cost() - before) {
		return true
	}
	for i, id := range u.moved {
		u.pos[id] = u.saved[i]
	}
	for _, e := range u.touched {
		u.redraw(e)
	}
	return false
}

// cost redraws the touched edges and sums their crossings and lengths. They are
// put in one by one, so that a crossing between two of them counts once.
func (u *crossingSearch) cost() (cost float64) {
	u.work += float64(len(u.touched)*len(u.segments) + len(u.moved))
	for _, e := range u.touched {
		u.segments[e] = segment{}
	}
	for _, e := range u.touched {
		u.redraw(e)
		drawn := u.segments[e]
		cost += float64(drawn.weight * (drawn.crossed(u.segments) + float64(edgeLengthCost*drawn.from.Dist(drawn.to))))
	}
	return cost
}
