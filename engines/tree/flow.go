package tree

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// flowHierarchy returns the spanning tree that reads best in levels: one that follows the arrows.
func flowHierarchy(g *model.Graph, adjacency *graphs.Adjacency, root int, inward bool, hints sketch) *hierarchy {
	var parentEdge []int
	switch {
	case len(g.Edges) < len(g.Nodes):
	case g.Directed:
		parentEdge = followArrows(g, adjacency, root, inward, hints)
	case hints.pos == nil && isUnrooted(g) || hints.skeletal:
		// A shortcut would change which drawing is the smallest, and so the root.
		later := laterLinks(g, hints.previous)
		parentEdge = spanning.Tree(adjacency, root, func(e int) bool { return later[e] }, nil)
	case hints.previous && len(g.Clusters) == 0:
		// The search reached each node from the first of its neighbours in the row above: the leftmost or topmost.
		parentEdge = hints.spanningTree(g, adjacency, root, func(node, e, than int) bool {
			step := hints.pos[adjacency.Across(than, node)].Sub(hints.pos[adjacency.Across(e, node)])
			return step.X-step.Y > 0
		})
	default:
		parentEdge = hints.spanningTree(g, adjacency, root, nil)
	}
	return newHierarchy(adjacency, root, inward, parentEdge, byPort(g, inward))
}

// gatherClusters moves the members of each cluster together, unless the graph fixes the order of siblings.
func gatherClusters(ctx context.Context, g *model.Graph, adjacency *graphs.Adjacency, tree *hierarchy) *hierarchy {
	if len(g.Clusters) == 0 || keepsInputOrder(g) {
		return tree
	}
	return gathered(ctx, g, adjacency, tree, false)
}

// byPort returns a function that sorts the edges to a node's children by where they leave it.
func byPort(g *model.Graph, inward bool) func(parent int, edges []int) {
	across := newAxes(g, inward).across
	return func(parent int, edges []int) {
		slices.SortStableFunc(edges, func(a, b int) int {
			return cmp.Compare(portOffset(&g.Edges[a], parent).Dot(across), portOffset(&g.Edges[b], parent).Dot(across))
		})
	}
}

// portAt returns the port at which an edge meets one of its nodes, or nil.
func portAt(edge *model.Edge, node int) *model.Port {
	end := edge.HeadEnd
	if edge.Tail == node {
		end = edge.TailEnd
	}
	if end == nil {
		return nil
	}
	return end.Port
}

// portOffset returns where an edge aims, from the centre of one of its nodes.
func portOffset(edge *model.Edge, node int) model.Point {
	if port := portAt(edge, node); port != nil {
		return port.At
	}
	return model.Point{}
}

// The kinds of edge by which a placed node can become the parent of a neighbour, best first.
const (
	lastPredecessor = iota // nothing else leads to the neighbour, so all its edges will point down
	somePredecessor        // breaks a cycle
	againstArrow
	unconstrained // the edge has constraint=false
	candidateKinds
)

// followArrows picks each node's edge to its parent by a breadth-first search
// that lets a node wait for all its predecessors, as in Kahn's topological sort.
func followArrows(g *model.Graph, adjacency *graphs.Adjacency, root int, inward bool, hints sketch) (parentEdge []int) {
	type candidate struct{ node, edge int }
	downstream, waitingFor := orient(g, adjacency, root, inward, hints)
	kindOf := func(node, e int) int {
		if downstream[e] == model.None {
			return unconstrained
		}
		if downstream[e] != node {
			return againstArrow
		}
		if waitingFor[node]--; waitingFor[node] > 0 {
			return somePredecessor
		}
		return lastPredecessor
	}

	parentEdge, placed := make([]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	candidates := [candidateKinds][]candidate{{{root, model.None}}}
	for {
		best := slices.IndexFunc(candidates[:], func(queue []candidate) bool { return len(queue) > 0 })
		if best < 0 {
			return parentEdge
		}
		taken := candidates[best][0]
		if candidates[best] = candidates[best][1:]; placed[taken.node] {
			continue
		}
		placed[taken.node], parentEdge[taken.node] = true, taken.edge
		for i, neighbor := range adjacency.Neighbors(taken.node) {
			if e := adjacency.Incident(taken.node)[i]; !placed[neighbor] {
				kind := kindOf(neighbor, e)
				candidates[kind] = append(candidates[kind], candidate{neighbor, e})
			}
		}
	}
}

// orient returns the end of each edge that belongs farther from the root, or
// None if the edge has no say, and for each node how many such edges will come.
func orient(
	g *model.Graph, adjacency *graphs.Adjacency, root int, inward bool, hints sketch,
) (downstream, waitingFor []int) {
	downstream, waitingFor = graphs.Filled(len(g.Edges), model.None), make([]int, len(g.Nodes))
	flow := newAxes(g, false).down
	comes, _ := spanning.Reachable(adjacency, root, inward)
	for e := range g.Edges {
		edge := &g.Edges[e]
		if !constrains(edge) {
			continue
		}
		// A new arrow that points the right way as it is need not move anything.
		if hints.previous && edge.Hint == nil && hints.knows(g, edge.Tail) && hints.knows(g, edge.Head) &&
			hints.pos[edge.Head].Sub(hints.pos[edge.Tail]).Dot(flow) > 1 {
			continue
		}
		upstream := edge.Tail
		if downstream[e] = edge.Head; inward {
			upstream, downstream[e] = edge.Head, edge.Tail
		}
		if comes[upstream] {
			waitingFor[downstream[e]]++
		}
	}
	return downstream, waitingFor
}
