package widths

import (
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// A stripe is a band of one colour along an edge.
type stripe struct {
	left  float64 // how far its middle is to the left of the route
	width float64
	color string
}

// stripesOf divides a width among an edge's colours, the first on the right as
// Graphviz has it. It returns nothing for an edge that is not an unbroken stroke.
func stripesOf(attrs model.Attrs, width float64) (stripes []stripe) {
	const mostStripes = 16
	style, colors := attrs.Get("style"), strings.Split(attrs.Get("color"), ":")
	if style != "" && style != "solid" && style != "bold" || strings.Contains(attrs.Get("color"), ";") ||
		len(colors) > mostStripes {
		return nil
	}
	share := width / float64(len(colors))
	for i, color := range colors {
		stripes = append(stripes, stripe{float64(share*(float64(i)+0.5)) - float64(width/2), share,
			option.Color(attrs, color)})
	}
	return stripes
}

// paintStripes paints an edge of several colours, and reports whether it did. Graphviz
// would give each colour the whole width, two points apart, so that the last hides the others.
func paintStripes(g *model.Graph, drawing *model.Drawing, e int, stripes []stripe) bool {
	// Graphviz's own arrowheads would vanish with the edge's colour.
	if edge := &g.Edges[e]; edge.TailArrow > 0 && !isPaintable(edge, "arrowtail") ||
		edge.HeadArrow > 0 && !isPaintable(edge, "arrowhead") {
		return false
	}
	paintArrowsOf(g, drawing, e, isPaintable)
	for _, s := range stripes {
		drawing.Marks = append(drawing.Marks,
			model.Mark{Path: beside(drawing.Routes[e], s.left), Pen: s.color, Width: s.width})
	}
	drawing.EdgeAttrs[e] = option.Replace(drawing.EdgeAttrs[e], "color", "transparent")
	return true
}

// beside returns the curve that runs parallel to a route, to its left.
func beside(route model.Path, left float64) model.Path {
	const tolerance, sharpest = 0.1, 0.5
	line := route.Flatten(tolerance)
	if len(line) == 2 {
		across := headingOf(route).Perp().Scale(left)
		return geom.Polyline(line[0].Add(across), line[1].Add(across))
	}
	moved := make([]geom.Point, len(line))
	first, last := headingOf(route), headingOf(route.Reversed()).Scale(-1)
	for i, p := range line {
		before, after := first, last
		switch {
		case i == 0:
			after = before
		case i == len(line)-1:
			before = after
		default:
			before, after = p.Sub(line[i-1]).Unit(), line[i+1].Sub(p).Unit()
		}
		heading := before.Add(after).Unit()
		moved[i] = p.Add(heading.Perp().Scale(left / max(heading.Dot(after), sharpest)))
	}
	return geom.Polyline(moved...)
}
