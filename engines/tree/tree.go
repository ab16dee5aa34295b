package tree

import (
	"context"

	"gvlayout/engines/model"
)

// layoutTree runs these stages.
//
//  1. flowHierarchy picks the root and a spanning tree that follows the arrows.
//  2. placeCompact places the nodes along their levels, by Walker's algorithm and narrowing.
//  3. stackLevels places the levels, with a strip for edge labels above each.
//  4. routeBranches and placeLabels draw the edges of the tree.
//  5. routeExtraEdges leads the other edges around nodes and labels.
//  6. tryBothSides repeats stages 2 to 4 on both sides of the root, if nothing in the graph marks one.
func layoutTree(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	tree := flowHierarchy(g)
	drawing, err := drawInLevels(ctx, g, tree, placeCompact)
	if err != nil || tree.size() > hugeTree || !isUnrooted(g) {
		return drawing, err
	}
	return tryBothSides(ctx, g, tree, drawing)
}

// drawInLevels is stages 2 to 5, with any way of placing the nodes along their levels.
func drawInLevels(ctx context.Context, g *model.Graph, tree *hierarchy, place placer) (*model.Drawing, error) {
	l := &layers{hierarchy: tree, axes: newAxes(g, tree.inward), graph: g}
	l.offset = place(tree, l.breadths())
	l.rows = l.stackLevels()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	drawing := &model.Drawing{Pos: make([]model.Point, tree.size()), Routes: l.routeBranches(), Labels: l.placeLabels()}
	for v, node := range tree.node {
		drawing.Pos[node] = l.center(v)
	}
	return drawing, routeExtraEdges(ctx, g, tree, drawing)
}
