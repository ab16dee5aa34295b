package circular

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/option"
)

var circularEngine = model.Engine{
	Name:     "circular",
	Summary:  "all nodes on one circle, in the order with the fewest crossings found",
	Options:  []model.Option{option.MinDist, option.Start},
	Layout:   layoutCircular,
	Clusters: model.GathersClusters,
	OnCircle: true,
}

func layoutCircular(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	order := circleorder.Best(ctx, circleorder.Graph{Nodes: len(g.Nodes), Edges: g.Pairs()}, 1, option.Random(g, 0))
	shapes := make([]model.Shape, len(order))
	for place, v := range order {
		shapes[place] = g.Nodes[v].Shape
	}
	circle := circleorder.Space(shapes, option.Points(option.MinDist, g.Attrs), math.Pi/2)
	drawing := &model.Drawing{Pos: make([]model.Point, len(order))}
	for place, v := range order {
		drawing.Pos[v] = circle.At(place)
	}
	return drawing, ctx.Err()
}
