package thick

import (
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

const (
	// Graphviz strokes an arrowhead with its edge's pen, and flattens it as the pen
	// widens. Past this many points it no longer points, so we paint one instead.
	widestStrokedArrow = 8
	// arrowSpread is how many times as wide as its edge an arrowhead is.
	arrowSpread = 2
	// arrowLength, in widths too, runs to the tip; the point lies half a width further.
	arrowLength = 0.8
)

// paintsArrow reports whether the plain arrowhead in an attribute is ours to paint.
func paintsArrow(edge *model.Edge, name string) bool {
	if edge.Width <= widestStrokedArrow || edge.Attrs.Get("colorscheme") != "" ||
		strings.Contains(edge.Attrs.Get("style"), "invis") {
		return false
	}
	kind := edge.Attrs.Get(name)
	return kind == "" || kind == "normal"
}

// lengthenArrows makes room for the arrowheads that paintArrows will paint.
func lengthenArrows(g *model.Graph) {
	for e := range g.Edges {
		edge := &g.Edges[e]
		if edge.TailArrow > 0 && paintsArrow(edge, "arrowtail") {
			edge.TailArrow = arrowLength * edge.Width
		}
		if edge.HeadArrow > 0 && paintsArrow(edge, "arrowhead") {
			edge.HeadArrow = arrowLength * edge.Width
		}
	}
}

// paintArrows adds marks for the arrowheads of wide, routed edges.
func paintArrows(g *model.Graph, drawing *model.Drawing) {
	for e := range drawing.Tips {
		edge, route, tips := &g.Edges[e], drawing.Routes[e], &drawing.Tips[e]
		if tips.TailArrow != nil && paintsArrow(edge, "arrowtail") {
			drawing.Marks, tips.TailPainted = append(drawing.Marks, arrowMark(edge, route[0], *tips.TailArrow)), true
		}
		if tips.HeadArrow != nil && paintsArrow(edge, "arrowhead") {
			drawing.Marks = append(drawing.Marks, arrowMark(edge, route[len(route)-1], *tips.HeadArrow))
			tips.HeadPainted = true
		}
	}
}

// arrowMark reaches half a pen past the tip, which is where a stroke would have ended.
func arrowMark(edge *model.Edge, base, tip model.Point) model.Mark {
	heading := tip.Sub(base).Unit()
	point, barb := tip.Add(heading.Scale(edge.Width/2)), heading.Perp().Scale(edge.Width*arrowSpread/2)
	color := option.FirstColor(edge.Attrs)
	return model.Mark{Path: geom.Polyline(point, base.Add(barb), base.Sub(barb), point), Pen: color, Fill: color}
}
