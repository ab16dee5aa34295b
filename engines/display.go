package engines

import (
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/weakpoints"
	"gvlayout/internal/widths"
)

// displayOptions turn on the ways of showing data that work with every recommended engine.
func displayOptions() []model.Option { return []model.Option{widths.Thick, weakpoints.Option} }

// withDisplayOptions returns the engine with the further options that hold for this graph.
func withDisplayOptions(engine model.Engine, g *model.Graph) model.Engine {
	if !engine.Recommended {
		return engine
	}
	further := displayOptions()
	if widths.Thick.Bool(g.Attrs) {
		further = append(further, widths.Options()...)
	}
	further = slices.DeleteFunc(further, func(o model.Option) bool { return honors(engine, o.Name) })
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

// display paints weak points and widths on the packed drawing.
func display(engine model.Engine, g *model.Graph, drawing *model.Drawing) {
	if engine.Recommended && weakpoints.Option.Bool(g.Attrs) {
		weakpoints.Mark(g, drawing, true)
	}
	if isThick(engine, g) {
		finish.RouteAll(g, drawing)
		drawing.Bounds = finish.Bounds(g, drawing)
		widths.Paint(g, drawing)
		drawing.Bounds = finish.Bounds(g, drawing)
	}
	for _, o := range displayOptions() {
		drawsIt := honors(engine, o.Name) || o.Name == widths.Thick.Name && honors(engine, "unitwidth")
		if !engine.Recommended && !drawsIt && o.Bool(g.Attrs) {
			drawing.Warnings = append(drawing.Warnings,
				fmt.Sprintf("%s=true is ignored by engine %s; force honours it", o.Name, engine.Name))
		}
	}
}
