package greedyroute

import (
	"context"
	"slices"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

// Embed returns an engine's raw, unrounded geometry for the graph with points as nodes.
func Embed(ctx context.Context, g *model.Graph, engine string) (*model.Drawing, error) {
	const pointSize = 3.6 // Graphviz's shape=point
	bare := *g
	bare.Nodes, bare.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	bare.Attrs = g.Attrs.With(option.Overlap.Name, "true")
	for v := range bare.Nodes {
		bare.Nodes[v].Shape = model.Shape{Size: geom.Pt(pointSize, pointSize), Round: true}
		bare.Nodes[v].XLabel = model.Point{}
	}
	for e := range bare.Edges {
		bare.Edges[e].Label, bare.Edges[e].TailEnd, bare.Edges[e].HeadEnd = model.Point{}, nil, nil
	}
	return engines.Layout(ctx, &bare, engine)
}

// SpaceNames are what SpaceOf takes, and HyperbolicSpace.
func SpaceNames() []string { return []string{"auto", "ring", "plane", "nd", HyperbolicSpace} }

// SpaceOf returns the identifiers that a drawing gives to a component. For
// "auto" it is a ring if the nodes lie on a circle, and else has all dimensions.
func SpaceOf(d *model.Drawing, members []int, name string) Space {
	order, onCircle := quality.CircularOrder(d.Pos, members)
	if engine, err := engines.Find(d.Engine); err == nil {
		onCircle = engine.OnCircle
	}
	if name == "ring" || name == "auto" && onCircle {
		return Ring(len(d.Pos), order)
	}
	space, dimensions := Space{Name: "plane", Identifiers: make([][]float64, len(d.Pos))}, 2
	for _, coordinates := range d.Coordinates {
		if name != "plane" && len(coordinates) > dimensions {
			space.Name, dimensions = "nd", len(coordinates)
		}
	}
	for v, p := range d.Pos {
		space.Identifiers[v] = append(make([]float64, 0, dimensions), p.X, p.Y)[:dimensions]
		if dimensions > 2 {
			copy(space.Identifiers[v], d.Coordinates[v])
		}
	}
	return space
}
