package tree

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/spanning"
)

// isUnrooted reports whether the graph is a tree in which nothing marks a root.
func isUnrooted(g *model.Graph) bool {
	return !g.Directed && len(g.Edges) == len(g.Nodes)-1 && !writtenTopDown(g) &&
		option.RootNode(g) == model.None && spanning.RootChoice.Text(g.Attrs) == spanning.RootChoice.Default
}

// tryBothSides draws an unrooted tree on both sides of its centre and of its busiest node. It returns one of
// those drawings if that saves room over the best so far.
func tryBothSides(ctx context.Context, g *model.Graph, tree *hierarchy, best *model.Drawing) (*model.Drawing, error) {
	const worthwhile, fewestBranches = 0.95, 3
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	hub := slices.MaxFunc(tree.node, func(v, w int) int { return adjacency.Degree(v) - adjacency.Degree(w) })
	for _, root := range slices.Compact([]int{tree.node[0], hub}) {
		if adjacency.Degree(root) < fewestBranches {
			continue
		}
		twoSided, err := drawBothSides(ctx, g, newHierarchy(adjacency, root, false, nil, byPort(g, false)))
		if err != nil {
			return nil, err
		}
		if area(g, twoSided) < worthwhile*area(g, best) {
			best = twoSided
		}
	}
	return best, nil
}

func drawBothSides(ctx context.Context, g *model.Graph, tree *hierarchy) (*model.Drawing, error) {
	drawing := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)),
		Routes: make([]model.Path, len(g.Edges)), Labels: make([]*model.Point, len(g.Edges))}
	halves := tree.halves()
	return drawing, cmp.Or(drawSide(ctx, g, tree, halves[0], true, drawing),
		drawSide(ctx, g, tree, halves[1], false, drawing))
}

// halves parts the root's branches, in their order, into two sets with about as
// many leaves. It returns the nodes of each, without the root.
func (h *hierarchy) halves() [][]int {
	leaves, side := make([]int, h.size()), graphs.Filled(h.size(), model.None)
	for v := h.size() - 1; v > 0; v-- {
		leaves[v] = max(leaves[v], 1)
		leaves[h.parent[v]] += leaves[v]
	}
	for v, before := 1, 0; v < h.size(); v++ {
		if side[v] = side[h.parent[v]]; h.parent[v] == 0 {
			side[v] = (2*before + leaves[v]) / leaves[0]
			before += leaves[v]
		}
	}
	return graphs.Group(side, 2)
}

// drawSide draws the root and some of its branches into a drawing, with the root at the origin.
func drawSide(
	ctx context.Context, g *model.Graph, tree *hierarchy, members []int, above bool, into *model.Drawing,
) error {
	side, local := &model.Graph{Attrs: g.Attrs, Nodes: []model.Node{g.Nodes[tree.node[0]]}}, make([]int, len(g.Nodes))
	for _, v := range members {
		local[tree.node[v]], side.Nodes = len(side.Nodes), append(side.Nodes, g.Nodes[tree.node[v]])
		edge := g.Edges[tree.edge[v]]
		edge.Tail, edge.Head = local[edge.Tail], local[edge.Head]
		side.Edges = append(side.Edges, edge)
	}
	drawing, err := drawInLevels(ctx, side,
		newHierarchy(graphs.New(len(side.Nodes), side.Pairs()), 0, above, nil, byPort(side, above)), placeCompact)
	if err != nil {
		return err
	}
	for i, v := range members {
		into.Pos[tree.node[v]] = drawing.Pos[i+1].Sub(drawing.Pos[0])
		for k := 0; drawing.Routes != nil && k < len(drawing.Routes[i]); k++ {
			into.Routes[tree.edge[v]] = append(into.Routes[tree.edge[v]], drawing.Routes[i][k].Sub(drawing.Pos[0]))
		}
		if drawing.Labels != nil && drawing.Labels[i] != nil {
			into.Labels[tree.edge[v]] = new(drawing.Labels[i].Sub(drawing.Pos[0]))
		}
	}
	return nil
}

func area(g *model.Graph, drawing *model.Drawing) float64 {
	return geom.BoundsOfShapes(drawing.Pos, g.Shapes()).Area()
}
