package thick

import (
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
)

var loadOption = model.Option{Name: "load", Type: model.Number, Scope: model.OnEdge, Default: "0", Max: math.MaxFloat64,
	Help: "traffic on an edge, in the unit of its weight; drawn inside the weight and moves nothing"}

const (
	capacityColor = "#d5dae1"
	overloadColor = "#d62728"
	// idleWidth is the width, in points, of the trace that an edge without traffic keeps.
	idleWidth = 0.25
)

// paintLoad narrows an edge to its load's share of the weight, and paints the
// whole width behind it. An overloaded edge fills its width and is red.
func paintLoad(g *model.Graph, drawing *model.Drawing, e int) {
	edge := &g.Edges[e]
	if strings.Contains(edge.Attrs.Get("style"), "invis") {
		return
	}
	drawing.Marks = append(drawing.Marks, model.Mark{Path: drawing.Routes[e], Pen: capacityColor, Width: edge.Width})
	paintJoins(g, drawing, e, edge.Width, capacityColor)

	width, color := idleWidth, solidColor(edge)
	switch load := loadOption.Float(edge.Attrs); {
	case load > edge.Weight:
		width, color = edge.Width, overloadColor
		drawing.EdgeAttrs[e] = drawing.EdgeAttrs[e].With("color", color)
	case load > 0:
		width = max(width, math.Round(load/edge.Weight*edge.Width*100)/100)
	}
	drawing.EdgeAttrs[e] = drawing.EdgeAttrs[e].With("penwidth", strconv.FormatFloat(width, 'f', -1, 64))
	paintJoins(g, drawing, e, width, color)
}
