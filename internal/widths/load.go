package widths

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

var loadOption = model.Option{Name: "load", Type: model.Number, Scope: model.OnEdge, Default: "0", Max: math.MaxFloat64,
	Help: "traffic on an edge, in the unit of its weight; drawn inside the weight and moves nothing"}

const (
	capacityColor = "#c5cbd4"
	// sheerCapacityColor lets the page show through, since on a dark one pale grey would outshine the load.
	sheerCapacityColor = "#8a929e60"
	overloadColor      = "#d62728"
	// idleWidth is the width, in points, of the trace that an edge without traffic keeps.
	idleWidth = 0.25
)

// paintCapacity paints an edge's whole width behind it, narrows the edge to its load's share of the
// weight, and returns its new width. An overloaded edge fills its width and is red.
func paintCapacity(g *model.Graph, drawing *model.Drawing, e int) (width float64) {
	edge, color := &g.Edges[e], capacityColor
	if isOnColor(g) {
		color = sheerCapacityColor
	}
	drawing.Marks = append(drawing.Marks, model.Mark{Path: drawing.Routes[e], Pen: color, Width: edge.Width})
	paintJoins(g, drawing, e, stripe{width: edge.Width, color: color})

	width = idleWidth
	switch load := loadOption.Float(edge.Attrs); {
	case load > edge.Weight:
		width = edge.Width
		drawing.EdgeAttrs[e] = option.Replace(drawing.EdgeAttrs[e], "color", overloadColor)
	case load > 0:
		width = max(width, math.Round(load/edge.Weight*edge.Width*100)/100)
	}
	drawing.EdgeAttrs[e] = option.Replace(drawing.EdgeAttrs[e], "penwidth", widthText(width))
	return width
}
