package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

// layoutRandom places the nodes uniformly in a square, the baseline of Haase's thesis (6.5).
func layoutRandom(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	random := option.Random(g, 0)
	side := spacing(g) * math.Sqrt(float64(len(g.Nodes)))
	pos := make([]geom.Point, len(g.Nodes))
	for v := range pos {
		pos[v] = geom.Pt(random.Float64(), random.Float64()).Scale(side)
	}
	return &model.Drawing{Pos: pos}, separateUnlessRaw(ctx, g, pos)
}

// spacing returns the side of a square that holds an average node with room to spare.
func spacing(g *model.Graph) float64 {
	const room = 1.5
	area := 0.0
	for v := range g.Nodes {
		size := g.Nodes[v].Shape.Grow(option.PointsPerInch / 8).Size
		area += float64(size.X * size.Y)
	}
	return room * math.Sqrt(area/float64(len(g.Nodes)))
}

func separateUnlessRaw(ctx context.Context, g *model.Graph, pos []geom.Point) error {
	if option.Raw(g) {
		return nil
	}
	return stress.Separate(ctx, pos, g.Shapes(), 2*option.Margin(g), nil)
}
