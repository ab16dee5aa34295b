package tree

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// fewestBranches is what a root needs to have some on both sides.
const fewestBranches = 3

// isUnrooted reports whether the graph is a tree, or nearly one, in which nothing marks a root.
func isUnrooted(g *model.Graph) bool {
	if g.Directed || !spanning.IsRootFree(g) || !isNearTree(g) {
		return false
	}
	_, written := writtenRoot(g)
	return !written
}

// tryBothSides draws an unrooted tree on both sides of its centre and of its busiest node. It returns one of
// those drawings if that saves room over the best so far. Only the links written first count,
// so that one more does not move the root.
func tryBothSides(ctx context.Context, plain *layers, best *model.Drawing) (*hierarchy, *model.Drawing) {
	const worthwhile = 0.95
	g, bestTree := plain.graph, plain.hierarchy
	adjacency, degree := graphs.New(len(g.Nodes), g.Pairs()), make([]int, len(g.Nodes))
	for v := 1; v < plain.size(); v++ {
		degree[plain.node[v]]++
		degree[plain.node[plain.parent[v]]]++
	}
	hub := slices.MaxFunc(plain.node, func(v, w int) int { return degree[v] - degree[w] })
	for _, root := range slices.Compact([]int{plain.node[0], hub}) {
		if degree[root] < fewestBranches {
			continue
		}
		tree := gatherClusters(ctx, g, adjacency, flowHierarchy(g, adjacency, root, false, sketch{}))
		twoSided := drawBothSides(plain, tree, tree.firstHalf(), func(side *layers) *model.Drawing {
			return side.place(placeCompact).draw()
		})
		if area(g, twoSided) < worthwhile*area(g, best) {
			bestTree, best = tree, twoSided
		}
	}
	return bestTree, best
}

// firstHalf parts the root's branches, in their order, into two sets with about as
// many leaves. It says of each child of the root whether it is in the first.
func (h *hierarchy) firstHalf() []bool {
	leaves, first := h.leafCounts(), make([]bool, h.firstChild[1])
	for v, before := 1, 0; v < len(first); v++ {
		first[v] = 2*before+leaves[v] < leaves[0]
		before += leaves[v]
	}
	return first
}

// drawBothSides draws some of the root's branches upward and the others downward, with the root at the origin.
func drawBothSides(like *layers, tree *hierarchy, above []bool, draw func(side *layers) *model.Drawing) *model.Drawing {
	g := like.graph
	whole := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)),
		Routes: make([]model.Path, len(g.Edges)), Labels: make([]*model.Point, len(g.Edges))}
	for _, upward := range []bool{true, false} {
		side := *like
		side.hierarchy = tree.rebuilt(func(v int) bool { return tree.depth[v] > 1 || above[v] == upward }, nil)
		if upward {
			side.down = side.down.Scale(-1)
		}
		drawing := draw(&side)
		moveBy(drawing, drawing.Pos[tree.node[0]].Scale(-1))
		for _, v := range graphs.Sequence(side.size())[1:] {
			if node, e := side.node[v], side.edge[v]; node != model.None {
				if whole.Pos[node] = drawing.Pos[node]; drawing.Routes != nil {
					whole.Routes[e] = drawing.Routes[e]
				}
				if drawing.Labels != nil {
					whole.Labels[e] = drawing.Labels[e]
				}
			}
		}
	}
	return whole
}

func area(g *model.Graph, drawing *model.Drawing) float64 {
	return geom.BoundsOfShapes(drawing.Pos, g.Shapes()).Area()
}
