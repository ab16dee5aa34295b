package spanning

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// Tree returns each node's edge to its parent in a breadth-first tree, or None. An edge that is late joins
// only when the others reach no further. Of two edges to the level above, the node takes the one that is better.
// Both functions may be nil.
func Tree(adjacency *graphs.Adjacency, root int, late func(e int) bool, better func(node, e, than int) bool) []int {
	type offer struct{ node, edge int }
	parentEdge, depth := graphs.Filled(adjacency.Len(), model.None), graphs.Filled(adjacency.Len(), model.None)
	depth[root] = 0
	var waiting []offer
	for queue := []int{root}; len(queue) > 0; {
		v := queue[0]
		queue = queue[1:]
		for i, w := range adjacency.Neighbors(v) {
			switch e := adjacency.Incident(v)[i]; {
			case late != nil && late(e):
				waiting = append(waiting, offer{w, e})
			case depth[w] == model.None:
				depth[w], parentEdge[w], queue = depth[v]+1, e, append(queue, w)
			case depth[w] == depth[v]+1 && better != nil && better(w, e, parentEdge[w]):
				parentEdge[w] = e
			}
		}
		for ; len(queue) == 0 && len(waiting) > 0; waiting = waiting[1:] {
			if w, e := waiting[0].node, waiting[0].edge; depth[w] == model.None {
				depth[w], parentEdge[w], queue = depth[adjacency.Across(e, w)]+1, e, append(queue, w)
			}
		}
	}
	return parentEdge
}

// byDegree puts the node with more edges first. Names break ties, so that the order of statements does not.
func byDegree(g *model.Graph, adjacency *graphs.Adjacency, v, w int) int {
	if adjacency.Degree(v) != adjacency.Degree(w) {
		return adjacency.Degree(w) - adjacency.Degree(v)
	}
	return cmp.Compare(g.Nodes[v].Name, g.Nodes[w].Name)
}

// BusierParent is the rule for Tree that hangs each node from its neighbour with most edges.
func BusierParent(g *model.Graph, adjacency *graphs.Adjacency) func(node, e, than int) bool {
	return func(node, e, than int) bool {
		return byDegree(g, adjacency, adjacency.Across(e, node), adjacency.Across(than, node)) < 0
	}
}

// Hubs returns the nodes from the one with most edges down.
func Hubs(g *model.Graph, adjacency *graphs.Adjacency) []int {
	nodes := graphs.Sequence(adjacency.Len())
	slices.SortStableFunc(nodes, func(v, w int) int { return byDegree(g, adjacency, v, w) })
	return nodes
}

// Middle returns the node to stand in the middle of a connected graph. Unless an option says which, that is the
// centre of a tree, and else the hub that is nearest to all other nodes.
func Middle(g *model.Graph, adjacency *graphs.Adjacency) int {
	const fewestTried, budget = 4, 200_000
	if !IsRootFree(g) {
		root, _ := Root(g, adjacency, false)
		return root
	}
	if len(adjacency.Edges) < adjacency.Len() {
		return treeCenter(g, adjacency)
	}
	hubs, best, least := Hubs(g, adjacency), model.None, 0
	for _, hub := range hubs[:min(len(hubs), max(fewestTried, budget/len(adjacency.Edges)))] {
		total := 0
		for _, depth := range adjacency.BreadthFirst(hub).Depth {
			total += depth
		}
		if best == model.None || total < least {
			best, least = hub, total
		}
	}
	return best
}

// treeCenter is Center, with names to choose between two middles.
func treeCenter(g *model.Graph, adjacency *graphs.Adjacency) int {
	center := Center(adjacency)
	search := adjacency.BreadthFirst(center)
	branch, height := graphs.Sequence(adjacency.Len()), search.Depth[search.Order[len(search.Order)-1]]
	var deepest []int
	for _, v := range search.Order[1:] {
		if search.Depth[v] > 1 {
			branch[v] = branch[search.Parent[v]]
		}
		if search.Depth[v] == height {
			deepest = append(deepest, branch[v])
		}
	}
	if deepest = slices.Compact(deepest); len(deepest) == 1 && byDegree(g, adjacency, deepest[0], center) < 0 {
		return deepest[0]
	}
	return center
}
