package circular

import (
	"context"

	"gvlayout/engines/circular/internal/blockplace"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

var blocksEngine = model.Engine{
	Name:    "blocks",
	Summary: "a circle for each biconnected block, placed radially; use it instead of circo",
	Options: []model.Option{option.Root, option.MinDist, searchEffort, option.Start},
	Prepare: shareEffort,
	Layout:  layoutBlocks,
}

// layoutBlocks runs the stages in blockplace.Layout, and falls back on one circle if the result is too large.
func layoutBlocks(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	drawing, err := blockplace.Layout(ctx, blockplace.Input{
		Graph:    g,
		Ordering: orderingProblem(g),
		Effort:   searchEffort.Float(g.Attrs),
		Root:     option.RootNode(g),
		Gap:      gapOnCircle(g),
	})
	if err != nil || extentOf(drawing) <= geom.LargestExtent {
		return drawing, err
	}
	// Circles that branch at many levels each multiply the size of the next.
	single, err := layoutCircular(ctx, g)
	if err != nil || extentOf(drawing) <= extentOf(single) {
		return drawing, err
	}
	single.Warnings = []string{"a circle for each block would be too large for Graphviz; drawn on one circle instead"}
	return single, nil
}

func extentOf(drawing *model.Drawing) float64 {
	size := geom.Bounds(drawing.Pos...).Size()
	return max(size.X, size.Y)
}
