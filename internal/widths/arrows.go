package widths

import (
	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

const (
	// Graphviz strokes an arrowhead with its edge's pen, so that it juts out by an amount
	// that differs between versions, and in the end no longer points. Past this many points we paint one instead.
	widestStrokedArrow = 2.5
	// ArrowSpread is how many times as wide as its edge an arrowhead is.
	ArrowSpread = 2
)

// isPaintable reports whether the arrowhead in an attribute is one that we can paint.
func isPaintable(edge *model.Edge, name string) bool {
	return formOf(edge, name).length > 0 && isAlwaysShown(edge)
}

// paintsArrow reports whether the arrowhead in an attribute is ours to paint.
func paintsArrow(edge *model.Edge, name string) bool {
	return edge.Width > widestStrokedArrow && isPaintable(edge, name)
}

// lengthenArrows makes room for the arrowheads that PaintArrows will paint.
func lengthenArrows(g *model.Graph) {
	for e := range g.Edges {
		edge := &g.Edges[e]
		if edge.TailArrow > 0 && paintsArrow(edge, "arrowtail") {
			edge.TailArrow = max(edge.TailArrow, formOf(edge, "arrowtail").length*edge.Width)
		}
		if edge.HeadArrow > 0 && paintsArrow(edge, "arrowhead") {
			edge.HeadArrow = max(edge.HeadArrow, formOf(edge, "arrowhead").length*edge.Width)
		}
	}
}

// PaintArrows adds marks for the arrowheads of wide, routed edges.
func PaintArrows(g *model.Graph, drawing *model.Drawing) {
	for e := range drawing.Tips {
		paintArrowsOf(g, drawing, e, paintsArrow)
	}
}

func paintArrowsOf(g *model.Graph, drawing *model.Drawing, e int, wanted func(*model.Edge, string) bool) {
	if drawing.Tips == nil {
		return
	}
	edge, route, tips := &g.Edges[e], drawing.Routes[e], &drawing.Tips[e]
	paint := func(v int, end *model.End, form arrowForm, base, tip model.Point) {
		if meetsOutline(0, end) && !drawing.Unclipped {
			tip = onOutline(drawing.Shapes[v], drawing.Pos[v], base, tip, edge.Width)
		}
		style := styleOf(g, drawing, e)
		color := option.Color(style, option.FirstColor(style))
		drawing.Marks = append(drawing.Marks, form.mark(base, tip, edge.Width, color))
	}
	if tips.TailArrow != nil && !tips.TailPainted && wanted(edge, "arrowtail") {
		paint(edge.Tail, edge.TailEnd, formOf(edge, "arrowtail"), route[0], *tips.TailArrow)
		tips.TailPainted = true
	}
	if tips.HeadArrow != nil && !tips.HeadPainted && wanted(edge, "arrowhead") {
		paint(edge.Head, edge.HeadEnd, formOf(edge, "arrowhead"), route[len(route)-1], *tips.HeadArrow)
		tips.HeadPainted = true
	}
}

// onOutline carries a tip on to the node's outline, since it may have been left short to allow for a pen.
func onOutline(shape model.Shape, center, base, tip model.Point, width float64) model.Point {
	heading := tip.Sub(base).Unit()
	return tip.Add(heading.Scale(distanceTo(shape, tip.Sub(center), heading, 2*width)))
}
