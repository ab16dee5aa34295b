package thick

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planardraw"
)

// drawByStress keeps the hubs and the widths, but not the grid, for a graph that
// has too many crossings to give each a hub.
func (g *grid) drawByStress(ctx context.Context) (*model.Drawing, error) {
	g.hubs = make([]hub, len(g.graph.Nodes))
	for e := range g.graph.Edges {
		edge := &g.graph.Edges[e]
		g.hubs[edge.Tail].radius += g.laneSlots(edge) + 1
		g.hubs[edge.Head].radius += g.laneSlots(edge) + 1
	}
	g.fitLabels()
	drawing := &model.Drawing{Routes: make([]model.Path, len(g.graph.Edges))}
	g.drawHubs(drawing)

	links, _ := graphs.Simplify(len(g.hubs), g.graph.Pairs())
	sized := model.NewGraph(len(g.hubs), links)
	sized.Attrs = g.graph.Attrs
	for v, shape := range drawing.Shapes {
		sized.Nodes[v].Shape = shape
	}
	placed, err := planardraw.ByStress(ctx, sized, "the graph is too far from planar")
	if err != nil {
		return nil, err
	}
	drawing.Pos, drawing.Warnings = placed.Pos, placed.Warnings
	routeStraightEdges(g.graph, drawing)
	return drawing, nil
}

// routeStraightEdges gives each straight edge a route, since arrowheads are painted along those.
func routeStraightEdges(g *model.Graph, drawing *model.Drawing) {
	if drawing.Routes == nil {
		drawing.Routes = make([]model.Path, len(g.Edges))
	}
	for e, edge := range g.Edges {
		if drawing.Routes[e] == nil && edge.Tail != edge.Head {
			drawing.Routes[e] = geom.Polyline(drawing.Pos[edge.Tail], drawing.Pos[edge.Head])
		}
	}
}
