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

// paintLoads narrows each edge that has a load to its share of the weight, and
// paints the whole width behind it. An overloaded edge fills its width and is red.
func paintLoads(g *model.Graph, drawing *model.Drawing) {
	for e := range g.Edges {
		edge := &g.Edges[e]
		if !loadOption.IsSet(edge.Attrs) || strings.Contains(edge.Attrs.Get("style"), "invis") {
			continue
		}
		load, share := loadOption.Float(edge.Attrs), 1.0
		if load > edge.Weight {
			drawing.EdgeAttrs[e] = drawing.EdgeAttrs[e].With("color", overloadColor)
		} else if share = 0; load > 0 {
			share = load / edge.Weight
		}
		width := math.Round(100*max(share*edge.Width, idleWidth)) / 100
		drawing.EdgeAttrs[e] = drawing.EdgeAttrs[e].With("penwidth", strconv.FormatFloat(width, 'f', -1, 64))
		drawing.Marks = append(drawing.Marks, model.Mark{Path: drawing.Routes[e], Pen: capacityColor, Width: edge.Width})
	}
}
