package tree

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// hierarchy is a spanning tree whose nodes are renumbered in breadth-first
// order. The root is 0, and siblings and levels are runs of numbers, so a loop
// upward visits parents first and a loop downward children first.
type hierarchy struct {
	node       []int // in the graph; None for a lane
	edge       []int // of the graph, to the parent; None for the root
	parent     []int
	depth      []int
	firstChild []int    // has one more entry, which ends the last run
	levels     [][2]int // the range [first, end) of each
	inward     bool     // the edges point toward the root
}

// breadthFirstHierarchy returns the breadth-first tree of the thesis.
func breadthFirstHierarchy(g *model.Graph) *hierarchy {
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	root, inward := spanning.Root(g, adjacency, g.Directed)
	return newHierarchy(adjacency, root, inward, nil, byPort(g, inward))
}

// newHierarchy searches from the root. If parentEdge is given, each node is
// reached by that edge alone, or not at all. Then arrange may reorder the edges to
// a node's children, which are otherwise in input order.
func newHierarchy(
	adjacency *graphs.Adjacency, root int, inward bool, parentEdge []int, arrange func(parent int, edges []int),
) *hierarchy {
	count := adjacency.Len()
	startingWith := func(first int) []int { return append(make([]int, 0, count+1), first) }
	h := &hierarchy{
		node: startingWith(root), edge: startingWith(model.None), parent: startingWith(model.None),
		depth: startingWith(0), firstChild: startingWith(1), inward: inward,
	}
	reached := make([]bool, count)
	reached[root] = true
	for v := 0; v < len(h.node); v++ {
		node := h.node[v]
		for i, neighbor := range adjacency.Neighbors(node) {
			e := adjacency.Incident(node)[i]
			if !reached[neighbor] && (parentEdge == nil || parentEdge[neighbor] == e) {
				reached[neighbor] = true
				h.edge = append(h.edge, e)
			}
		}
		branches := h.edge[h.firstChild[v]:]
		arrange(node, branches)
		for _, e := range branches {
			h.node = append(h.node, adjacency.Across(e, node))
			h.parent, h.depth = append(h.parent, v), append(h.depth, h.depth[v]+1)
		}
		h.firstChild = append(h.firstChild, len(h.node))
	}
	h.findLevels()
	return h
}

func (h *hierarchy) findLevels() {
	for first := 0; first < h.size(); first = h.firstChild[first] {
		h.levels = append(h.levels, [2]int{first, h.firstChild[first]})
	}
}

func (h *hierarchy) size() int { return len(h.node) }

// children returns the range [first, end) of v's children.
func (h *hierarchy) children(v int) (first, end int) { return h.firstChild[v], h.firstChild[v+1] }

func (h *hierarchy) isLeaf(v int) bool { return h.firstChild[v] == h.firstChild[v+1] }

// onLevel reports whether v is a node at that depth.
func (h *hierarchy) onLevel(v, depth int) bool { return v >= 0 && v < h.size() && h.depth[v] == depth }

// byNode puts positions back into the graph's order.
func (h *hierarchy) byNode(positions []model.Point) []model.Point {
	ordered := make([]model.Point, len(positions))
	for v, position := range positions {
		ordered[h.node[v]] = position
	}
	return ordered
}

// parentEdges returns for each node of the graph the edge to its parent, or None.
func (h *hierarchy) parentEdges(nodes int) []int {
	parentEdge := graphs.Filled(nodes, model.None)
	for v, node := range h.node {
		parentEdge[node] = h.edge[v]
	}
	return parentEdge
}

// sortedBy returns the same tree with siblings in the order of their keys.
func (h *hierarchy) sortedBy(adjacency *graphs.Adjacency, key []float64) *hierarchy {
	ofEdge := make([]float64, len(adjacency.Edges))
	for v := 1; v < h.size(); v++ {
		ofEdge[h.edge[v]] = key[v]
	}
	return newHierarchy(adjacency, h.node[0], h.inward, h.parentEdges(adjacency.Len()), func(_ int, edges []int) {
		slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(ofEdge[a], ofEdge[b]) })
	})
}

// leafCounts returns the number of leaves in each subtree.
func (h *hierarchy) leafCounts() []int {
	leaves := make([]int, h.size())
	for v := h.size() - 1; v > 0; v-- {
		leaves[v] = max(leaves[v], 1)
		leaves[h.parent[v]] += leaves[v]
	}
	return leaves
}

// appendSubtree appends a node and all below it.
func (h *hierarchy) appendSubtree(nodes []int, v int) []int {
	for first, end := v, v+1; first < end; first, end = h.firstChild[first], h.firstChild[end] {
		for w := first; w < end; w++ {
			nodes = append(nodes, w)
		}
	}
	return nodes
}

// extraEdges lists the edges of the graph that are not in the tree.
func (h *hierarchy) extraEdges(g *model.Graph) (extra []int) {
	inTree := make([]bool, len(g.Edges))
	for _, e := range h.edge[1:] {
		inTree[e] = true
	}
	for e := range g.Edges {
		if !inTree[e] {
			extra = append(extra, e)
		}
	}
	return extra
}

// clockwise reverses the edges to a node's children, since angles count the other way.
func clockwise(_ int, edges []int) { slices.Reverse(edges) }
