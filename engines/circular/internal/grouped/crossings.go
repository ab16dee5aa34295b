package grouped

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// The search's limits at effort 1.
const (
	movesPerItem = 270
	crossingWork = 2e8
	// leastSweeps is how often the work must allow every two edges to be tested, for a search to be worth starting.
	leastSweeps = 20
)

// edgeLengthCost is what an edge costs for each point of its length, in crossings.
const edgeLengthCost = 1.0 / 700

// reduceCrossings reorders nodes, and turns and moves groups, by the crossings of all
// edges drawn straight. Nodes trade places whatever their size and discs may squeeze in,
// so overlaps are removed after the main search, and once more after a short cold one.
func (n *discTree) reduceCrossings(ctx context.Context, effort float64) error {
	if n.isTooLargeToSearch(effort) || n.isOneRing() {
		return n.removeOverlaps(ctx)
	}
	for round, stage := range []struct{ hot, share, give float64 }{{1, 0.8, 40}, {0.15, 0.2, 0}} {
		u, items := n.newCrossingSearch(), float64(len(n.items))
		u.give, u.schedule = stage.give, schedule{
			hot: stage.hot, cold: 0.05, random: option.Random(n.graph, len(n.items)+round),
			mostMoves: effort * stage.share * movesPerItem * items * min(1, items/60),
			mostWork:  effort * stage.share * crossingWork,
		}
		u.run(ctx)
		if err := n.removeOverlaps(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (n *discTree) isTooLargeToSearch(effort float64) bool {
	edges := float64(len(n.ends))
	return leastSweeps*edges*edges >= effort*crossingWork
}

// isOneRing reports whether a single ring holds every node, so that its order has been searched already.
func (n *discTree) isOneRing() bool {
	return len(n.items[0].children) == 1 && n.items[1].kind == ring
}

type crossingSearch struct {
	*discTree
	schedule
	segments []segment
	boxes    []geom.Box   // of the segments
	crossing []float64    // for each edge, the summed weight of those that cross it
	page     geom.Box     // which the drawing must not outgrow
	give     float64      // how far a move may take a disc into the room of another
	movable  []int        // the items that moves start from
	home     []geom.Point // where hints put each item; nil without any

	// Kept between moves to save allocations.
	marked  []bool
	touched []int
	moved   []int
	places  []int
	saved   []geom.Point
	trial   []segment // the touched edges
	near    []int     // the other edges that those may cross
	others  []segment // the same
}

func (n *discTree) newCrossingSearch() *crossingSearch {
	edges := len(n.ends)
	u := &crossingSearch{
		discTree: n, segments: make([]segment, edges), boxes: make([]geom.Box, edges), crossing: make([]float64, edges),
		marked: make([]bool, edges), near: make([]int, edges), page: geom.EmptyBox(),
		movable: graphs.Sequence(len(n.items))[1:],
	}
	for e := range u.segments {
		u.segments[e] = u.segment(e)
		u.boxes[e] = geom.Bounds(u.segments[e].from, u.segments[e].to)
	}
	u.countCrossings()
	for _, id := range n.items[0].children {
		u.page = u.page.Union(n.disc(id).Box())
	}
	return u
}

// countCrossings sums the weights that cross each edge, in the order of the edges.
func (u *crossingSearch) countCrossings() {
	const fewEdges = 300 // which are quicker to compare with all
	if len(u.segments) <= fewEdges {
		for e, drawn := range u.segments {
			u.crossing[e] = drawn.crossed(u.segments)
		}
		return
	}
	index := geom.NewIndex(u.boxes)
	var crossers []int
	for e, drawn := range u.segments {
		crossers = crossers[:0]
		for f := range index.Near(u.boxes[e]) {
			if drawn.crossed(u.segments[f:f+1]) != 0 {
				crossers = append(crossers, f)
			}
		}
		slices.Sort(crossers)
		for _, f := range crossers {
			u.crossing[e] += u.segments[f].weight
		}
	}
}

func (u *crossingSearch) run(ctx context.Context) {
	for u.next() && ctx.Err() == nil {
		u.tryMove()
	}
}

func (n *discTree) segment(e int) segment {
	return segment{n.pos[n.ends[e][0]], n.pos[n.ends[e][1]], n.weight[e]}
}

func (u *crossingSearch) tryMove() {
	id := u.movable[u.random.IntN(len(u.movable))]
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
		if to := u.otherPlace(id); u.hasRoom(id, to) {
			u.tryRigid(id, func() { u.moveTo(id, to) })
		}
	}
}

// otherPlace returns a random place for an item: near its own, or beside something that it is linked to.
func (u *crossingSearch) otherPlace(id int) geom.Point {
	const longestStep, nearest, farthest = 100, 60, 210 // points, beyond its radius
	it := &u.items[id]
	if len(it.outward) == 0 || u.random.IntN(2) == 0 {
		return u.pos[id].Add(u.step(it.radius + longestStep))
	}
	_, far := u.sides(id, it.outward[u.random.IntN(len(it.outward))])
	return u.pos[far].Add(u.direction().Scale(it.radius + nearest + float64((farthest-nearest)*u.random.Float64())))
}

// hasRoom reports whether an item may stand somewhere else in its container: no
// nearer to a sibling than their paddings, and inside the container's outline or the page.
func (u *crossingSearch) hasRoom(id int, at geom.Point) bool {
	parent := u.items[id].parent
	moved := geom.Circle{Center: at, Radius: u.items[id].radius + u.padding(id)}
	u.work += float64(len(u.items[parent].children) + len(u.loose))
	for _, sibling := range u.items[parent].children {
		if sibling != id && moved.Gap(u.disc(sibling)) < u.padding(sibling)-u.give {
			return false
		}
	}
	for _, loose := range u.loose {
		if moved.Gap(u.disc(loose.id)) < 0 {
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
	// A short run is quicker to try and likelier to be accepted, hence the lesser of two draws.
	longest := min(count-1, longestRun)
	length, direction := 2+min(u.random.IntN(longest), u.random.IntN(longest)), 1+u.random.IntN(2)*(count-2)
	places := u.places[:0]
	for i := range length {
		places = append(places, (place+i*direction)%count)
	}
	u.places = places
	choice := u.random.IntN(3)
	if choice == 0 {
		places = append(places[:1], (place+1+u.random.IntN(count-1))%count)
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
