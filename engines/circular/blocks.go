package circular

import (
	"context"

	"gvlayout/engines/circular/internal/radial"
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/option"
)

var blocksEngine = model.Engine{
	Name:    "blocks",
	Summary: "a circle for each biconnected block, placed radially; use it instead of circo",
	Options: []model.Option{option.Root, option.MinDist, searchEffort, option.Start},
	Layout:  layoutBlocks,
}

func layoutBlocks(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	return radial.Layout(ctx, radial.Input{
		Graph:  g,
		Blocks: circleorder.BestBlocks(ctx, orderingProblem(g), searchEffort.Float(g.Attrs), option.Random(g, 0)),
		Root:   option.RootNode(g),
		Gap:    option.Points(option.MinDist, g.Attrs),
	})
}
