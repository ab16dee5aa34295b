package tree

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// arrangeTree runs these stages. With hints, drawFromHints takes the place of the first five.
//
//  1. flowHierarchy picks the root and a spanning tree that follows the arrows, and gatherClusters orders siblings.
//  2. placeCompact places the nodes along their levels, by Walker's algorithm and narrowing.
//  3. layers.draw places the levels, with a strip for edge labels above each, and draws the edges of the tree.
//  4. tryBothSides repeats stages 2 and 3 on both sides of the root, if nothing in the graph marks one.
//  5. fitted folds, narrows, wraps or turns the tree if it does not fit the page, or is a long strip.
//  6. routeExtraEdges then leads the other edges around nodes and labels.
func arrangeTree(ctx context.Context, g *model.Graph, hints sketch) (*hierarchy, *model.Drawing, error) {
	if _, err := option.ReadRankSep(rankSep, g.Attrs); err != nil {
		return nil, nil, err
	}
	if hints.pos != nil {
		tree, drawing := drawFromHints(ctx, g, hints)
		return tree, drawing, ctx.Err()
	}
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	root, inward := flowRoot(g, adjacency)
	tree := gatherClusters(ctx, g, adjacency, flowHierarchy(g, adjacency, root, inward, sketch{}))
	plain := newLayers(g, tree, newAxes(g, tree.inward))
	drawnTree, drawing := tree, plain.place(placeCompact).draw()
	if tree.size() <= hugeTree && isUnrooted(g) && ctx.Err() == nil {
		drawnTree, drawing = tryBothSides(ctx, plain, drawing)
	}
	if better := fitted(ctx, plain, drawing, goalOf(g)); better != nil {
		drawnTree, drawing = tree, better
	}
	return drawnTree, drawing, ctx.Err()
}
