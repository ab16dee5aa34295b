package tree

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// isNearTree reports whether a graph is a tree with a few more links.
func isNearTree(g *model.Graph) bool { return len(g.Edges) <= len(g.Nodes)+1+len(g.Nodes)/10 }

// laterLinks says of each edge whether it closes a cycle with those written before it.
// If asked, the edges that the previous drawing did not have count as written last.
func laterLinks(g *model.Graph, newLast bool) []bool {
	later, pieces := make([]bool, len(g.Edges)), graphs.NewSets(len(g.Nodes))
	for _, last := range [...]bool{false, true} {
		for e := range g.Edges {
			if last == (newLast && g.Edges[e].Hint == nil) {
				later[e] = !pieces.Join(g.Edges[e].Tail, g.Edges[e].Head)
			}
		}
	}
	return later
}

// skeleton returns the spanning tree that was written first, which stays the same when a link is added at the end.
func skeleton(g *model.Graph) *model.Graph {
	if len(g.Edges) < len(g.Nodes) {
		return g
	}
	tree := *g
	tree.Edges = nil
	for e, later := range laterLinks(g, false) {
		if !later {
			tree.Edges = append(tree.Edges, g.Edges[e])
		}
	}
	return &tree
}

// writtenRoot returns the root of a near-tree in which every parent is written before
// its child, which says where the root is as clearly as arrows do.
func writtenRoot(g *model.Graph) (root int, written bool) {
	leadsEverywhere := func(v int) bool {
		_, count := spanning.Reachable(graphs.New(len(g.Nodes), g.Pairs()), v, false)
		return count == len(g.Nodes)
	}
	if sources, _ := spanning.Terminals(skeleton(g)); len(sources) == 1 {
		return sources[0], true
	}
	// The further link may stand anywhere among the others, and lead into the root.
	sources, _ := spanning.Terminals(g)
	if len(sources) == 0 {
		sources = []int{0}
	}
	return sources[0], len(sources) == 1 && leadsEverywhere(sources[0])
}

// flowRoot returns the root of the tree engine, and whether the edges flow toward it.
func flowRoot(g *model.Graph, adjacency *graphs.Adjacency) (root int, inward bool) {
	if !spanning.IsRootFree(g) || !isNearTree(g) {
		return spanning.Root(g, adjacency, g.Directed)
	}
	if root, written := writtenRoot(g); written {
		return root, false
	}
	tree := skeleton(g)
	if _, sinks := spanning.Terminals(tree); g.Directed && len(sinks) == 1 {
		return sinks[0], true
	} else if g.Directed {
		return spanning.Root(g, adjacency, true)
	}
	return spanning.Center(graphs.New(len(g.Nodes), tree.Pairs())), false
}

// keepsInputOrder reports whether ordering or ports fix the order of some node's children.
func keepsInputOrder(g *model.Graph) bool {
	return g.Attrs.Get("ordering") != "" ||
		slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Attrs.Get("ordering") != "" }) ||
		slices.ContainsFunc(g.Edges, func(edge model.Edge) bool {
			return portAt(&edge, edge.Tail) != nil || portAt(&edge, edge.Head) != nil
		})
}
