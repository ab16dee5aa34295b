package circular

import (
	"context"
	"slices"

	"gvlayout/engines/circular/internal/blockplace"
	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

var blocksEngine = model.Engine{
	Name:        "blocks",
	Summary:     "a circle for each biconnected block, placed radially; use it instead of circo",
	Options:     []model.Option{option.Root, option.MinDist, searchEffort, option.Start},
	Prepare:     shareEffort,
	Layout:      layoutBlocks,
	Clusters:    model.GathersClusters,
	Honors:      []string{"weight"},
	Recommended: true,
}

// layoutBlocks keeps its own previous drawing where it can.
func layoutBlocks(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	if !isDrawnBy(g, "blocks") {
		return placeBlocks(ctx, g)
	}
	if kept := keptBlocks(ctx, g); kept != nil {
		return kept, ctx.Err()
	}
	placed, err := placeBlocks(ctx, g)
	if err == nil {
		placed.Warnings = append(placed.Warnings,
			mend.Displaced(g, displaced(g, placed), "the graph has changed too much to keep its blocks")...)
	}
	return placed, err
}

func gapInBlocks(g *model.Graph) float64 {
	if len(g.Clusters) > 0 && !option.MinDist.IsSet(g.Attrs) {
		return gapOnCircle(g) + 1.5*regionRim
	}
	return gapOnCircle(g)
}

// placeBlocks runs the stages in blockplace.Layout, and falls back on one circle if the result is too large.
func placeBlocks(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	tied := tieClusters(g)
	drawing, err := blockplace.Layout(ctx, blockplace.Input{
		Graph:    tied,
		Ordering: orderingProblem(tied),
		Places:   loosenNewEdges(g, placesOf(ctx, g)),
		Effort:   searchEffort.Float(g.Attrs),
		Root:     option.RootNode(g),
		Gap:      gapInBlocks(g),
	})
	if err != nil {
		return nil, err
	}
	if drawing.Routes != nil {
		drawing.Routes = drawing.Routes[:len(g.Edges)]
	}
	if extentOf(drawing) <= geom.LargestExtent {
		return drawing, nil
	}
	// Circles that branch at many levels each multiply the size of the next.
	single, err := placeOnCircle(ctx, g)
	if err != nil || extentOf(drawing) <= extentOf(single) {
		return drawing, err
	}
	single.Warnings = []string{"a circle for each block would be too large for Graphviz; drawn on one circle instead"}
	return single, nil
}

// tieClusters returns the graph with a bridge added wherever only a cluster holds two components together.
func tieClusters(g *model.Graph) *model.Graph {
	if len(g.Clusters) == 0 {
		return g
	}
	tied, sets := new(*g), graphs.NewSets(len(g.Nodes))
	tied.Edges = slices.Clone(g.Edges)
	for e := range g.Edges {
		sets.Join(g.Edges[e].Tail, g.Edges[e].Head)
	}
	member := graphs.Filled(len(g.Clusters), model.None)
	for v := range g.Nodes {
		c := g.Nodes[v].Cluster
		for ; c != model.None && member[c] == model.None; c = g.Clusters[c].Parent {
			member[c] = v
		}
		if c != model.None && sets.Join(member[c], v) {
			tied.Edges = append(tied.Edges, model.Edge{Tail: member[c], Head: v})
		}
	}
	return tied
}

func extentOf(drawing *model.Drawing) float64 {
	size := geom.Bounds(drawing.Pos...).Size()
	return max(size.X, size.Y)
}
