package orthogonal

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// seedNewParts takes as placed one node of each cluster and each component that has none.
func (k *sketch) seedNewParts() {
	g := k.graph
	framed := make([]bool, len(g.Clusters))
	component, count := graphs.New(len(g.Nodes), g.Pairs()).Components()
	reached := make([]bool, count)
	for _, seeding := range [2]bool{false, true} {
		for v, node := range g.Nodes {
			if seeding && (!reached[component[v]] || node.Cluster != model.None && !framed[node.Cluster]) {
				k.nodes[v].placed = true
			}
			if k.nodes[v].placed {
				reached[component[v]] = true
				for c := node.Cluster; c != model.None && !framed[c]; c = g.Clusters[c].Parent {
					framed[c] = true
				}
			}
		}
	}
}

// newNodes lists the nodes that are not placed, each after one of its neighbours.
func (k *sketch) newNodes() []int {
	adjacency, seen := graphs.New(len(k.nodes), k.graph.Pairs()), make([]bool, len(k.nodes))
	var queue []int
	for v, node := range k.nodes {
		if seen[v] = node.placed; node.placed {
			queue = append(queue, v)
		}
	}
	placed := len(queue)
	for i := 0; i < len(queue); i++ {
		for _, w := range adjacency.Neighbors(queue[i]) {
			if !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	return queue[placed:]
}

// insertNode puts a node where its neighbours reach it best and it pushes least aside, and routes its edges.
func (k *sketch) insertNode(ctx context.Context, v int) error {
	at, err := k.bestPlace(ctx, v, unreachable)
	switch cramped := errors.Is(err, errCramped); {
	case cramped && k.graph.Nodes[v].Cluster == model.None:
		at = k.boxes[k.approaches(v)[0].ends[0].node].center
		at[horizontal] = boundsOf(k.obstacles())[horizontal].high + k.boxes[v].half[horizontal]
	case cramped && hint.Has(k.graph, model.Pinned):
		return errNoFrames
	case err != nil:
		return err
	}
	return k.insertNodeAt(ctx, v, at)
}

func (k *sketch) insertNodeAt(ctx context.Context, v int, at vector) error {
	all := k.obstacles()
	k.boxes[v].center = at
	k.nodes[v] = sketchNode{shape: k.nodes[v].shape, body: k.boxes[v].half, anchor: at, placed: true}
	for _, o := range inWindow(all, k.boxOf(v).grown(firstGap)) {
		k.trim(v, o.body, vector{1, 1})
	}
	if err := k.freeBodies(ctx); err != nil {
		return err
	}
	for _, l := range k.routable() {
		if l.meetsNode(v) {
			if err := k.route(ctx, l); err != nil {
				return err
			}
		}
	}
	return k.makeRoomForRoutes(ctx)
}

// approaches returns the first few bundles between a node and placed ones, all directed toward it.
func (k *sketch) approaches(v int) (toward []bundle) {
	const most = 4
	for _, l := range k.bundles {
		if l.ends[0].node == v {
			l.ends[0], l.ends[1] = l.ends[1], l.ends[0]
		}
		if l.ends[1].node == v && k.nodes[l.ends[0].node].placed && len(toward) < most {
			toward = append(toward, l)
		}
	}
	return toward
}

// bestPlace fails with errCramped if no place near the neighbours costs less than a limit.
func (k *sketch) bestPlace(ctx context.Context, v, limit int) (vector, error) {
	r, all, approaches := k.router, k.obstacles(), k.approaches(v)
	claim := vector{k.boxes[v].half[0] + k.boxes[v].margin[0], k.boxes[v].half[1] + k.boxes[v].margin[1]}
	var given [2][]int
	window := k.boxOf(approaches[0].ends[0].node)
	for i := range approaches {
		window, given = window.union(k.boxOf(approaches[i].ends[0].node)), k.linesAt(given, &approaches[i], 0)
	}
	if window = window.widened(claim).widened(claim).grown(nearWindow); k.graph.Nodes[v].Cluster != model.None {
		frame := k.frameOf(k.graph.Nodes[v].Cluster)
		for axis, side := range frame {
			given[axis] = append(given[axis], side.low+2*firstGap, side.high-2*firstGap)
		}
		window = window.union(frame)
	}
	near := inWindow(all, window.widened(claim))
	if r.spacing = fine; limit < unreachable {
		r.spacing = coarse // the node has a place already
	}
	if r.layLines(window, near, given, vector{pitch / 2, pitch / 2}, claim); !r.affords() {
		return vector{}, errCramped
	}
	costs := k.placeCosts(v, claim, near, boundsOf(all))
	if limit < unreachable && k.floods() && !k.mayCostLess(costs, approaches, near, limit) {
		return vector{}, errCramped
	}
	for i := 0; i < len(approaches) && slices.Min(costs) < limit; i++ {
		k.setTolls(&approaches[i], near)
		if err := k.addApproach(ctx, costs, &approaches[i], limit, i == len(approaches)-1); err != nil {
			return vector{}, err
		}
	}
	best := slices.Index(costs, slices.Min(costs))
	if costs[best] >= limit {
		return vector{}, errCramped
	}
	return r.place(best), nil
}

// outsideToll is the most that an approach costs: a cell out of reach within the window may be reached from outside.
const outsideToll = 4 * crossingToll

// addApproach adds to the cost of each cell that of the way there, as far as the sum may be under a limit.
// After the last approach only the least sum is needed.
func (k *sketch) addApproach(ctx context.Context, costs []int, l *bundle, limit int, isLast bool) error {
	r, cheapest := k.router, slices.Min(costs)
	reach := min(outsideToll, limit-cheapest)
	r.goal = r.window()
	err := r.explore(ctx, k.terminals(l, 0), reach, func(state int) int {
		if isLast {
			reach = min(reach, r.cost[state]+costs[state/headings]-cheapest+1)
		}
		return reach
	})
	for cell := range costs {
		costs[cell] += min(slices.Min(r.cost[headings*cell:headings*(cell+1)]), outsideToll)
	}
	return err
}

// placeCosts returns for each cell what it costs to have a node there, apart from its edges.
func (k *sketch) placeCosts(v int, claim vector, near []obstacle, bounds rect) []int {
	const pushToll, pinToll, growthToll = 12, 600, 2 // times the length
	r, node := k.router, &k.graph.Nodes[v]
	costs := make([]int, r.cells())
	for i := range near {
		o, toll := &near[i], pushToll
		if o.node != none && k.nodes[o.node].firm == model.Pinned {
			toll = pinToll
		} else if o.node == none && k.wires[o.wire].bundle == nil {
			toll = growthToll // a frame often has room to grow
		} else if k.wary {
			toll = pinToll
		}
		reach := o.claim.widened(claim)
		r.eachRow(reach, func(first int, xs []int, y int) {
			row, deepest := costs[first:first+len(xs)], min(y-reach[1].low, reach[1].high-y)
			for i, x := range xs {
				row[i] += toll * min(x-reach[0].low, reach[0].high-x, deepest)
			}
		})
		r.eachCell(o.body.grown(firstGap), func(cell int, _ vector) { costs[cell] = unreachable })
	}
	for c := range k.graph.Clusters {
		if !k.graph.Within(node.Cluster, c) {
			r.eachCell(k.frameOf(c), func(cell int, _ vector) { costs[cell] = unreachable })
		}
	}
	bounds = bounds.widened(vector{-claim[0], -claim[1]})
	r.eachCell(r.window().grown(1), func(cell int, at vector) {
		if costs[cell] += growthToll * bounds.distance(at); node.Hint.Kind != model.NoHint {
			costs[cell] += at.distance(k.nodes[v].anchor) / 2
		}
		if node.Cluster != model.None && !k.frameOf(node.Cluster).holds(at) {
			costs[cell] = unreachable
		}
	})
	return costs
}

// avoidCrossings tries to move one end of each new bundle that crosses others in a previous drawing.
func (k *sketch) avoidCrossings(ctx context.Context, added []*bundle) error {
	const mostAdded, mostDegree = 6, 3 // after larger changes, too much would move
	if len(added) > mostAdded {
		return nil
	}
	for _, l := range added {
		for _, at := range l.ends {
			v := at.node
			atNode := func(other *bundle) bool { return other.meetsNode(v) }
			if k.crossings(func(other *bundle) bool { return other == l }) == 0 || k.nodes[v].firm != model.Previous ||
				k.graph.Nodes[v].Hint.Kind != model.Previous || k.isMoved(v) || len(k.approaches(v)) > mostDegree {
				continue
			}
			trial := k.clone()
			trial.nodes[v].placed = false
			if trial.dropWires(func(w *wire) bool { return atNode(w.bundle) }); len(trial.approaches(v)) == 0 {
				continue
			}
			place, err := trial.bestPlace(ctx, v, k.crossings(atNode)*crossingToll)
			if err == nil {
				err = trial.insertNodeAt(ctx, v, place)
			}
			if ctx.Err() != nil {
				return ctx.Err()
			} else if err == nil && len(trial.wires) == len(k.wires) && trial.crossings(atNode) < k.crossings(atNode) {
				*k = *trial
			}
		}
	}
	return nil
}

// isMoved reports whether no edge of a node was drawn before, as when the user has moved it.
func (k *sketch) isMoved(v int) bool {
	return !slices.ContainsFunc(k.graph.Edges, func(edge model.Edge) bool {
		return edge.Hint != nil && (edge.Tail == v || edge.Head == v)
	})
}
