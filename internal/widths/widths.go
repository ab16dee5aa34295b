// Package widths shows weights as the widths of edges, with any engine. Prepare
// runs before the engine, which leaves the room, and Paint after it.
package widths

import (
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// Thick turns the steps on.
var Thick = model.Option{Name: "thick", Type: model.Flag, Default: "false",
	Help: "draw each edge as wide as its weight"}

var standardRule = NewRule("2", "24")

// Options returns the attributes that steer Prepare and Paint.
func Options() []model.Option { return append(standardRule.Options(), loadOption, legendOption) }

const (
	// hubToEdge is how many times as high as its widest edge a node is at least.
	hubToEdge = 1.6
	// rimToEdges is how many times as long as its edges are wide a node's outline is at least.
	rimToEdges = 1.8
	// calmColor shows on a light page, on a dark one and on every tint.
	calmColor = "#6f8fb0"
)

// Prepare sets the widths of edges and the lengths of arrowheads, and grows nodes
// to hold their edges. A node with ports keeps its size, as they are measured in it.
func Prepare(g *model.Graph) {
	standardRule.Measure(g)
	shapes := Holding(g)
	for e := range g.Edges {
		edge := &g.Edges[e]
		if edge.TailEnd != nil && edge.TailEnd.Port != nil {
			shapes[edge.Tail] = g.Nodes[edge.Tail].Shape
		}
		if edge.HeadEnd != nil && edge.HeadEnd.Port != nil {
			shapes[edge.Head] = g.Nodes[edge.Head].Shape
		}
	}
	for v := range g.Nodes {
		g.Nodes[v].Shape = shapes[v]
	}
}

// Holding returns for each node a shape that would hold its edges if those were spread evenly.
func Holding(g *model.Graph) []model.Shape {
	total, widest := make([]float64, len(g.Nodes)), make([]float64, len(g.Nodes))
	for _, edge := range g.Edges {
		for _, v := range [...]int{edge.Tail, edge.Head} {
			total[v], widest[v] = total[v]+edge.Width, max(widest[v], edge.Width)
		}
	}
	shapes := g.Shapes()
	for v := range shapes {
		shapes[v] = AtLeast(shapes[v], max(hubToEdge*widest[v], rimToEdges*total[v]/math.Pi))
	}
	return shapes
}

// AtLeast returns a shape with no side shorter than a diameter. A wide node thus
// grows higher first, which costs least room.
func AtLeast(shape geom.Shape, diameter float64) geom.Shape {
	shape.Size = geom.Pt(max(shape.Size.X, diameter), max(shape.Size.Y, diameter))
	return shape
}

// Paint adds the pens, colours, loads, joins, arrowheads and legend to the
// drawing of a prepared graph. It must have Shapes, and a clipped route for every edge.
func Paint(g *model.Graph, drawing *model.Drawing) {
	WritePens(g, drawing)
	for e := range g.Edges {
		if styleOf(g, drawing, e).Get("color") == "" {
			drawing.EdgeAttrs[e] = option.Replace(drawing.EdgeAttrs[e], "color", calmColor)
		}
	}
	PaintArrows(g, drawing)
	for e := range g.Edges {
		if drawing.Routes[e] != nil && isAlwaysShown(&g.Edges[e]) {
			paintEdge(g, drawing, e)
		}
	}
	paintLegend(g, drawing, standardRule.scale(g))
}

func paintEdge(g *model.Graph, drawing *model.Drawing, e int) {
	pullBack(g, drawing, e)
	width := g.Edges[e].Width
	if loadOption.IsSet(g.Edges[e].Attrs) {
		width = paintCapacity(g, drawing, e)
	}
	stripes := stripesOf(styleOf(g, drawing, e), width)
	if len(stripes) > 1 && !paintStripes(g, drawing, e, stripes) {
		return
	}
	for _, s := range stripes {
		paintJoins(g, drawing, e, s)
	}
}

// isAlwaysShown reports whether marks may be painted for an edge. They would show in every layer.
func isAlwaysShown(edge *model.Edge) bool {
	return !strings.Contains(edge.Attrs.Get("style"), "invis") && edge.Attrs.Get("layer") == ""
}

// styleOf returns an edge's attributes as they will be written.
func styleOf(g *model.Graph, drawing *model.Drawing, e int) model.Attrs {
	if drawing.EdgeAttrs == nil {
		return g.Edges[e].Attrs
	}
	return slices.Concat(g.Edges[e].Attrs, drawing.EdgeAttrs[e])
}
