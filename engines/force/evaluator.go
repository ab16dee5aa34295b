package force

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
	"gvlayout/internal/stress"
)

// evaluator works out the part of a placement's cost that depends on a few chosen items.
type evaluator struct {
	*placement
	adjacency            *graphs.Adjacency
	unit                 float64      // a typical edge length
	narrowing            float64      // undoes the stretch
	closeness            [][]float32  // one over the distances between nodes; nil if there are too many
	shrink               float64      // from the page to those distances
	initial              []geom.Point // where each item began
	anchoring            anchoring
	bearings             []geom.Point // of each edge, from the hints; nil if they do not count
	round                int          // of settling, so that each has other random numbers
	page                 geom.Box     // that items should keep to; empty if they are free
	labelled             bool         // some edge has a label
	sizeWeight           float64      // the weight, up to 1, of all that concerns the sizes of items
	crossingCost         float64      // below 1 in a dense graph
	stressWeight         float64      // the weight of stress
	steps                int          // of work done
	drawn                []segment    // every edge, as of the last move that was kept
	boxes                []geom.Box   // every item, likewise
	grid                 grid
	edgeBoxes, itemBoxes []packedBox // of the same

	moving      []int // the chosen items and all that they hold
	changing    []int // those, and then the clusters around them from the inside out
	isMoving    []bool
	own         []segment   // the edges with an end that moves
	nearbyEdges []int       // the other edges that a move may touch
	nearbyBoxes []packedBox // of those
	hidden      []packedBox // those of the edges that move, during findNearby
	nearbyItems []int       // the other items that a move may touch
	scratch     []int       // room for sift
}

// segment is an edge as it is drawn.
type segment struct {
	edge, tail, head int
	from, to         geom.Point
	width            float64
}

func newEvaluator(s *placement, closeness [][]float32) *evaluator {
	ev := &evaluator{
		placement: s, narrowing: 1 / s.stretch, crossingCost: 1, stressWeight: stressWeightFor(len(s.Nodes)),
		adjacency: graphs.New(len(s.Nodes), s.Pairs()), initial: slices.Clone(s.pos),
		isMoving: make([]bool, s.tree.Root), closeness: closeness, shrink: 1, anchoring: nearStress,
	}
	ev.labelled = slices.ContainsFunc(s.Edges, func(e model.Edge) bool { return e.Label.X > 0 })
	lengths := make([]float64, len(s.network.Edges))
	for e, ends := range s.network.Edges {
		lengths[e] = s.pos[ends[0]].Dist(s.pos[ends[1]])
	}
	ev.unit = max(visibleLength, quantile(lengths, 0.5))
	if closeness != nil && !s.exact {
		ev.shrink = 1 / ev.drawnScale()
	}
	ev.drawn, ev.boxes = make([]segment, len(s.Edges)), make([]geom.Box, s.tree.Root)
	ev.edgeBoxes, ev.itemBoxes = make([]packedBox, len(s.Edges)), make([]packedBox, s.tree.Root)
	ev.scratch, ev.grid = make([]int, max(len(s.Edges), s.tree.Root)), gridAround(s.bounds())
	ev.nearbyEdges, ev.nearbyBoxes = make([]int, 0, len(s.Edges)), make([]packedBox, 0, len(s.Edges))
	ev.recordAll()
	ev.page = geom.EmptyBox()
	return ev
}

func (ev *evaluator) recordAll() {
	for e := range ev.drawn {
		ev.recordEdge(ev.segment(e))
	}
	for item := range ev.boxes {
		ev.recordItem(item)
	}
}

// record notes a move of the chosen items that has been evaluated and is kept.
func (ev *evaluator) record() {
	for i := range ev.own {
		ev.recordEdge(ev.own[i])
	}
	for _, item := range ev.changing {
		ev.recordItem(item)
	}
}

func (ev *evaluator) recordEdge(s segment) {
	ev.drawn[s.edge], ev.edgeBoxes[s.edge] = s, ev.grid.pack(s.bounds())
}

func (ev *evaluator) recordItem(item int) {
	ev.boxes[item] = ev.box(item)
	ev.itemBoxes[item] = ev.grid.pack(ev.boxes[item])
}

// drawnScale returns the factor that fits the target distances to the room that has been made.
func (ev *evaluator) drawnScale() float64 {
	// Room was made for the crowded middle; a little less draws the fringe in.
	const compaction, clusterCompaction = 0.95, 0.8
	// The room between wide nodes is reckoned from their boxes, and they need a little less.
	const wideCompaction = 0.96
	var sum, squares float64
	for v := range ev.Nodes {
		for w := range v {
			ratio := float64(ev.unstretched(ev.pos[v].Sub(ev.pos[w])) * float64(ev.closeness[v][w]))
			sum, squares = sum+ratio, squares+float64(ratio*ratio)
		}
	}
	if sum == 0 {
		return 1
	}
	if len(ev.Clusters) > 0 {
		// Parting boxes opens wide gaps, which the search should close and not copy.
		return portable.Pow(squares/sum, clusterCompaction)
	}
	if ev.stretch > 1 {
		return wideCompaction * portable.Pow(squares/sum, compaction)
	}
	return portable.Pow(squares/sum, compaction)
}

func (ev *evaluator) unstretched(apart geom.Point) float64 {
	return geom.Pt(apart.X*ev.narrowing, apart.Y).Len()
}

// choose prepares for moves of sibling items, and reports whether they are free to move.
func (ev *evaluator) choose(items ...int) bool {
	for _, item := range ev.moving {
		ev.isMoving[item] = false
	}
	ev.moving, ev.own = ev.moving[:0], ev.own[:0]
	for _, item := range items {
		ev.moving = ev.tree.AppendSubtree(ev.moving, item)
	}
	if slices.ContainsFunc(ev.moving, ev.isHeld) {
		return false
	}
	for _, item := range ev.moving {
		if ev.tree.IsNode(item) {
			for i, w := range ev.adjacency.Neighbors(item) {
				if !ev.isMoving[w] {
					ev.own = append(ev.own, ev.drawn[ev.adjacency.Incident(item)[i]])
				}
			}
		}
		ev.isMoving[item] = true
	}
	ev.changing = append(ev.changing[:0], ev.moving...)
	for cluster := ev.tree.Parent[items[0]]; cluster != ev.tree.Root; cluster = ev.tree.Parent[cluster] {
		ev.changing = append(ev.changing, cluster)
	}
	return true
}

// redraw brings the edges of the chosen items up to date.
func (ev *evaluator) redraw() {
	for i := range ev.own {
		s := &ev.own[i]
		s.from, s.to = ev.pos[s.tail], ev.pos[s.head]
	}
}

func (s *placement) segment(e int) segment {
	edge := &s.Edges[e]
	return segment{e, edge.Tail, edge.Head, s.pos[edge.Tail], s.pos[edge.Head], edge.Width}
}

// bounds returns the box around an edge at its width.
func (s *segment) bounds() geom.Box {
	span := geom.Pt(math.Abs(s.to.X-s.from.X)+s.width, math.Abs(s.to.Y-s.from.Y)+s.width)
	return geom.BoxAt(s.from.Lerp(s.to, 0.5), span)
}

// findNearby finds what the chosen items may touch when they move by up to reach.
func (ev *evaluator) findNearby(reach float64) {
	region := ev.boxes[ev.moving[0]]
	for _, item := range ev.moving[1:] {
		region = region.Union(ev.boxes[item])
	}
	wide := ev.grid.pack(region.Grow(reach + comfortableGap))
	for i := range ev.own {
		wide = wide.union(ev.edgeBoxes[ev.own[i].edge])
	}
	// The edges that move are hidden for the search, which is quicker than to look at the ends of each that it finds.
	ev.hidden = ev.hidden[:0]
	for i := range ev.own {
		box := &ev.edgeBoxes[ev.own[i].edge]
		ev.hidden, *box = append(ev.hidden, *box), nowhere
	}
	ev.nearbyEdges = wide.probe().sift(ev.edgeBoxes, ev.nearbyEdges[:len(ev.Edges)])
	ev.nearbyBoxes = ev.nearbyBoxes[:len(ev.nearbyEdges)]
	for i, e := range ev.nearbyEdges {
		ev.nearbyBoxes[i] = ev.edgeBoxes[e]
	}
	for i, box := range ev.hidden {
		ev.edgeBoxes[ev.own[i].edge] = box
	}
	if ev.nearbyItems = ev.nearbyItems[:0]; ev.sizeWeight > 0 {
		for _, item := range wide.probe().sift(ev.itemBoxes, ev.scratch) {
			if !ev.isMoving[item] {
				ev.nearbyItems = append(ev.nearbyItems, item)
			}
		}
	}
	ev.steps += len(ev.Edges) + ev.tree.Root
}

// oneIf compiles to no branch, for tests that a processor cannot predict.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// meets is Box.Meets with one branch instead of four, which a processor cannot predict here.
func meets(a, b *geom.Box) bool {
	return math.Float64bits(a.Max.X-b.Min.X)|math.Float64bits(b.Max.X-a.Min.X)|
		math.Float64bits(a.Max.Y-b.Min.Y)|math.Float64bits(b.Max.Y-a.Min.Y) < 1<<63
}

// legal reports whether every changed item is clear of its siblings.
func (ev *evaluator) legal() bool {
	for _, item := range ev.changing {
		parent := ev.tree.Parent[item]
		ev.steps += len(ev.tree.Children(parent)) / 2
		near := ev.grid.pack(ev.box(item).Grow(ev.gap)).probe().sift(ev.itemBoxes, ev.scratch)
		for _, others := range [...][]int{near, ev.moving} { // what moves is no longer in its recorded box
			for _, other := range others {
				if ev.tree.Parent[other] == parent && other != item && ev.gapUpTo(ev.gap, item, other) < ev.gap-1e-6 {
					return false
				}
			}
		}
	}
	return true
}

// gapUpTo returns the gap between two items, or enough if it is plainly more.
func (ev *evaluator) gapUpTo(enough float64, item, other int) float64 {
	apart, sizes := ev.pos[other].Sub(ev.pos[item]), ev.shapes[item].Size.Add(ev.shapes[other].Size)
	if max(math.Abs(apart.X)-sizes.X/2, math.Abs(apart.Y)-sizes.Y/2) >= enough {
		return enough
	}
	gap, _ := stress.Clearance(ev.pos[item], &ev.shapes[item], ev.pos[other], &ev.shapes[other])
	return min(gap, enough)
}
