package thick

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw"
)

var thickWidths = newWidthRule("2", "24")

func thickEngine() model.Engine {
	return model.Engine{
		Name:    "thick",
		Summary: "a compact drawing with edges as wide as their weight, which cover nothing",
		Options: slices.Concat(thickWidths.options(), []model.Option{loadOption, legendOption}, planardraw.Options()),
		Prepare: thickWidths.prepare,
		Layout:  layoutThick,
		Finish:  finishThick,

		MaxNodes: planardraw.MaxNodes,
		Instead:  "thick-grid",
	}
}

// layoutThick runs the stages of planar, with nodes that grow until their edges
// no longer overlap where they leave them.
func layoutThick(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	enlarged := withRoomForEdges(part)
	job := planardraw.NewJob(ctx, enlarged, func(v int, spokes []planardraw.Spoke) geom.Shape {
		return grownForEdges(enlarged.Nodes[v].Shape, spokes)
	})
	job.Planarize() // few crossings, which become points
	job.Embed()     // a few embeddings in which little is nested
	job.Place()     // Tutte's drawing of each, roughly relaxed; the best goes on
	job.Relax()     // less stress, while nodes grow to hold their edges
	job.Finish()    // nothing touches, and edges that cannot be straight curve
	drawing, err := job.Drawing()
	if err != nil {
		return nil, err
	}
	drawing.Snug = true
	if drawing.Shapes == nil {
		drawing.Shapes = enlarged.Shapes()
	}
	addStraightRoutes(part, drawing)
	return drawing, nil
}

// addStraightRoutes gives each straight edge a route, since arrowheads, joins and loads are painted along those.
func addStraightRoutes(g *model.Graph, drawing *model.Drawing) {
	if drawing.Routes == nil {
		drawing.Routes = make([]model.Path, len(g.Edges))
	}
	for e, edge := range g.Edges {
		if drawing.Routes[e] == nil && edge.Tail != edge.Head {
			drawing.Routes[e] = geom.Polyline(drawing.Pos[edge.Tail], drawing.Pos[edge.Head])
		}
	}
}

func finishThick(g *model.Graph, drawing *model.Drawing) {
	thickWidths.finish(g, drawing)
	paintArrows(g, drawing)
	for e := range g.Edges {
		if edge := &g.Edges[e]; loadOption.IsSet(edge.Attrs) {
			paintLoad(g, drawing, e)
		} else {
			paintJoins(g, drawing, e, edge.Width, solidColor(edge))
		}
	}
	paintLegend(g, drawing, thickWidths.scale(g))
}
