package thick

import (
	"cmp"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// narrowestJoin is the width, in points, from which the notch beside an edge's end shows.
	narrowestJoin = 5
	// joinRays is at how many places across an edge the outline is looked for.
	joinRays = 7
	// joinOverlap is how far, in points, a join reaches under its edge, so that no seam shows.
	joinOverlap = 0.5
)

// paintJoins fills the notches that the square ends of a wide stroke along an
// edge leave against round or slanted outlines.
func paintJoins(g *model.Graph, drawing *model.Drawing, e int, width float64, color string) {
	edge, route := &g.Edges[e], drawing.Routes[e]
	if width < narrowestJoin || color == "" {
		return
	}
	paint := func(v int, arrow float64, special *model.End, end, before model.Point) {
		if arrow == 0 && (special == nil || special.Port == nil) {
			outline := join(drawing.Shapes[v], drawing.Pos[v], end, end.Sub(before).Unit(), width)
			drawing.Marks = append(drawing.Marks, model.Mark{Path: geom.Polyline(outline...), Fill: color})
		}
	}
	paint(edge.Tail, edge.TailArrow, edge.TailEnd, route[0], route[1])
	paint(edge.Head, edge.HeadArrow, edge.HeadEnd, route[len(route)-1], route[len(route)-2])
}

// join returns the closed outline of a stroke carried on from its end up to a shape.
func join(shape geom.Shape, center, end, heading geom.Point, width float64) []geom.Point {
	across, back := heading.Perp().Scale(width/2), end.Sub(heading.Scale(joinOverlap))
	left, right := back.Add(across), back.Sub(across)
	outline := []geom.Point{right, left}
	for ray := range joinRays {
		from := left.Lerp(right, float64(ray)/(joinRays-1))
		outline = append(outline, from.Add(heading.Scale(distanceTo(shape, from.Sub(center), heading, 2*width))))
	}
	return append(outline, right)
}

// distanceTo returns how far a ray runs before it meets a shape; zero if it does not within a limit.
func distanceTo(shape geom.Shape, from, heading geom.Point, limit float64) float64 {
	const halvings = 10
	meets := func(distance float64) bool {
		return shape.MeetsSegment(geom.Point{}, from, from.Add(heading.Scale(distance)))
	}
	if !meets(limit) {
		return 0
	}
	short, long := 0.0, limit
	for range halvings {
		if middle := (short + long) / 2; meets(middle) {
			long = middle
		} else {
			short = middle
		}
	}
	return long
}

// solidColor returns the colour of an edge that is one unbroken stroke, else nothing.
func solidColor(edge *model.Edge) string {
	color, style := cmp.Or(edge.Attrs.Get("color"), "black"), edge.Attrs.Get("style")
	if strings.ContainsAny(color, ":;") || edge.Attrs.Get("colorscheme") != "" || style != "" && style != "solid" {
		return ""
	}
	return color
}
