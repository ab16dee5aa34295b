// Package tree draws a graph around a spanning tree.
package tree

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
	"gvlayout/internal/spanning"
)

var (
	rankDir   = option.RankDir("direction in which the levels follow each other")
	rankSep   = option.RankSep("0.4", "gap between levels, in inches; equally puts their middles at equal distances")
	circleSep = model.Option{Name: "ranksep", Type: model.Number, Default: "0", Max: 1000, Lenient: true,
		Help: "least distance between circles, in inches; a list such as 2:1 gives one for each, as in twopi"}
)

// Engines returns the family's engines, the recommended ones first.
func Engines() []model.Engine {
	shared := []model.Option{option.Root, spanning.RootChoice, option.Start, option.NodeSep}
	circles := slices.Concat(shared, []model.Option{option.Overlap})
	levels := slices.Concat(shared, []model.Option{rankDir, rankSep})
	classic := slices.Concat(levels, []model.Option{option.Overlap})
	return []model.Engine{
		{Name: "tree", Summary: "compact tidy tree in levels, for hierarchies and near-trees",
			Options: slices.Concat(levels, []model.Option{effort}), Honors: []string{"constraint", "ordering"},
			Layout: joined(held(arrangeTree, rowTracks)), Recommended: true, Ordered: true,
			Clusters: model.GathersClusters},
		{Name: "bubble", Summary: "each subtree in a wedge of its own, for large or bushy trees",
			Options: slices.Concat(circles, []model.Option{effort}), Layout: joined(held(arrangeBubble, noTracks)),
			Recommended: true, Clusters: model.GathersClusters},
		{Name: "radial", Summary: "the root in the middle and each level on a circle, for networks with a centre",
			Options: slices.Concat(circles, []model.Option{circleSep, effort}),
			Layout:  joined(held(arrangeRadial, circleTracks)), Recommended: true, Clusters: model.GathersClusters},
		{Name: "balloon",
			Summary: "subtrees in circles, siblings at one distance (Grivet et al.; raw, Melançon and Herman)",
			Options: circles, Layout: layoutBalloon},
		{Name: "tidy", Summary: "parents centred over their children, level by level (Wetherell and Shannon)",
			Options: classic, Layout: classicLayout(placeWetherellShannon)},
		{Name: "knuth", Summary: "a column for each node, in depth-first order (Knuth)",
			Options: classic, Layout: classicLayout(placeKnuth)},
	}
}

type layoutFunc = func(context.Context, *model.Graph) (*model.Drawing, error)

// An arranger places the nodes, and draws the edges of its spanning tree. That is nil if the others stay straight.
type arranger func(context.Context, *model.Graph, sketch) (*hierarchy, *model.Drawing, error)

// draw also leads the other edges round nodes and labels.
func (arrange arranger) draw(ctx context.Context, g *model.Graph, hints sketch) (*model.Drawing, error) {
	tree, drawing, err := arrange(ctx, g, hints)
	if err != nil || tree == nil {
		return drawing, err
	}
	return drawing, routeExtraEdges(ctx, g, tree, drawing)
}

// classicLayout is a layered algorithm of the thesis.
func classicLayout(place placer) layoutFunc {
	return func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
		if _, err := option.ReadRankSep(rankSep, g.Attrs); err != nil {
			return nil, err
		}
		tree := breadthFirstHierarchy(g)
		if option.Raw(g) {
			return drawInSquare(g, tree, place), nil
		}
		levels := newLayers(g, tree, newAxes(g, tree.inward))
		levels.published = true
		drawing := levels.place(place).draw()
		return drawing, routeExtraEdges(ctx, g, tree, drawing)
	}
}
