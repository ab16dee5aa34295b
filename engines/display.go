package engines

import (
	"context"
	"slices"

	"gvlayout/engines/internal/region"
	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/option"
	"gvlayout/internal/weakpoints"
	"gvlayout/internal/widths"
)

// displayOptions turn on the ways of showing data that work with every recommended engine.
func displayOptions() []model.Option {
	return []model.Option{widths.Thick, weakpoints.Option, region.TintOption}
}

// withDisplayOptions returns the engine with the further options that hold for this graph.
func withDisplayOptions(engine model.Engine, g *model.Graph) model.Engine {
	if !engine.Recommended {
		return engine
	}
	further := displayOptions()
	if widths.Thick.Bool(g.Attrs) {
		further = append(further, widths.Options()...)
	}
	further = slices.DeleteFunc(further, func(o model.Option) bool { return declares(engine, o.Name) })
	engine.Options = slices.Concat(engine.Options, further)
	return engine
}

func isThick(engine model.Engine, g *model.Graph) bool {
	return engine.Recommended && widths.Thick.Bool(g.Attrs)
}

// withWidths returns the graph with the room that wide edges need, copied if it has to change.
func withWidths(engine model.Engine, g *model.Graph) *model.Graph {
	if !isThick(engine, g) {
		return g
	}
	wide := new(*g)
	wide.Nodes, wide.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	widths.Prepare(wide)
	return wide
}

// shadeClusters gives regions to the clusters of a part's complete drawing, unless they have frames.
func shadeClusters(ctx context.Context, g *model.Graph, drawing *model.Drawing) error {
	if len(g.Clusters) == 0 || drawing.Frames != nil && drawing.Regions == nil {
		return nil
	}
	if err := region.Shade(ctx, g, drawing); err != nil {
		return err
	}
	finish.StopAtRegions(ctx, g, drawing)
	drawing.Bounds = finish.Bounds(g, drawing)
	return ctx.Err()
}

// shadePinnedParts shades the clusters of the whole graph anew where pins hold its parts
// among each other, since each part was drawn as if it were alone.
func shadePinnedParts(ctx context.Context, g *model.Graph, whole *model.Drawing, parts []part) error {
	if len(parts) == 1 || !whole.Anchored || !finish.DropCollidingBoxes(ctx, g, whole) && whole.Regions == nil {
		return nil
	}
	whole.Frames, whole.Regions = nil, nil
	return shadeClusters(ctx, g, whole)
}

// gatherRegions adds the regions of a part to the drawing of the whole graph.
func gatherRegions(g *model.Graph, whole *model.Drawing, p *part) {
	for c, pieces := range p.drawing.Regions {
		if whole.Regions == nil {
			whole.Regions = make([][]model.Region, len(g.Clusters))
		}
		whole.Regions[p.clusters[c]] = append(whole.Regions[p.clusters[c]], pieces...)
	}
}

// display paints weak points, tints and widths on the packed drawing.
func display(engine model.Engine, g *model.Graph, drawing *model.Drawing) {
	if engine.Recommended && weakpoints.Option.Bool(g.Attrs) {
		weakpoints.Mark(g, drawing, true)
	}
	// Regions need their tints in any engine, since nothing else tells which pieces belong together.
	if engine.Recommended || drawing.Regions != nil {
		region.Tint(g, drawing)
	}
	if isThick(engine, g) && drawing.Shapes == nil {
		drawing.Shapes = g.Shapes()
	}
	if isThick(engine, g) && option.Edges(g) != option.NoEdges {
		finish.RouteAll(g, drawing)
		drawing.Bounds = finish.Bounds(g, drawing)
		widths.Paint(g, drawing)
		drawing.Bounds = finish.Bounds(g, drawing)
	}
}
