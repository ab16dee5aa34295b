package thick

import (
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/measure"
	"gvlayout/internal/option"
)

// pitch returns the length of a grid unit in points. Edges converge on their way
// from a diamond to the circle inside it, so circles need wider slots.
func (g *grid) pitch() float64 {
	if g.round {
		return g.unit * math.Sqrt2
	}
	return g.unit
}

// slots returns how many units hold a length. The tolerance lets an edge of no
// weight, which is a hairline, run between two slots as in the paper.
func (g *grid) slots(length float64) int {
	const tolerance, most = 0.2, 1e7
	return int(math.Ceil(min(length/g.unit, most) - tolerance))
}

// laneSlots returns the slots of one edge, without the free one beside it.
func (g *grid) laneSlots(edge *model.Edge) int {
	if edge.TailArrow > 0 || edge.HeadArrow > 0 {
		return g.slots(arrowSpread * edge.Width)
	}
	return g.slots(edge.Width)
}

// measurePipe returns the slots of a pipe, and the length in points that its
// edges need between two hubs.
func (g *grid) measurePipe(pipe []int) (cost int, length float64) {
	cost = unseen
	for _, e := range pipe {
		edge := &g.graph.Edges[e]
		cost += g.laneSlots(edge) + 1
		needed := edge.Label.Len() + edge.TailArrow + edge.HeadArrow
		if edge.TailArrow > 0 || edge.HeadArrow > 0 {
			needed += 2 * edge.Width
		}
		if edge.Tail == edge.Head {
			cost += g.laneSlots(edge) + 1
			needed += g.loopLength(edge) + edge.Width
		}
		length = max(length, needed)
	}
	return cost, length
}

// sizeHubs gives each hub the radius of its weight plus its degree, or more if its label needs that.
func (g *grid) sizeHubs() {
	g.hubs, g.cost = make([]hub, g.Nodes()), slices.Repeat([]int{unseen}, g.Edges())
	nodeSep := option.Points(option.NodeSep, g.graph.Attrs)
	for piece, pipe := range g.Origin {
		cost, length := g.measurePipe(g.pipes[pipe])
		g.cost[piece] = cost
		for _, v := range [2]int{g.Tail(2 * piece), g.Head(2 * piece)} {
			g.hubs[v].radius += cost + 1
			// Clearance is measured upright between slanted sides.
			g.hubs[v].clearance = max(g.hubs[v].clearance, g.slots(max(length, nodeSep)*math.Sqrt2), 1)
		}
	}
	for v := range g.graph.Nodes {
		g.hubs[v].radius = max(g.hubs[v].radius, g.slots(g.contentRadius(&g.graph.Nodes[v])), 1)
	}
}

// contentRadius returns the radius, in points, of the least hub that holds what a node shows.
func (g *grid) contentRadius(node *model.Node) float64 {
	const margin = 4
	size := node.Shape.Size
	if !keepsShape(node) {
		size = measure.Label(labelled(node.Attrs), "label", measure.Names{Graph: g.graph.Name, Node: node.Name})
	}
	if g.round {
		return size.Len()/2 + margin
	}
	return (size.X+size.Y)/2 + margin
}

// labelled spells out a node's default label.
func labelled(attrs model.Attrs) model.Attrs {
	if _, found := attrs.Find("label"); found {
		return attrs
	}
	return attrs.With("label", `\N`)
}

// keepsShape reports whether a node would lose content as a diamond. Such a node
// is left as it is, and its hub is painted behind it.
func keepsShape(node *model.Node) bool {
	label, _ := node.Attrs.Find("label")
	return label.HTML || strings.HasSuffix(node.Attrs.Get("shape"), "record") || node.Attrs.Get("image") != ""
}

// isSolid reports whether a hub is ours to fill: the user has not styled it.
func isSolid(node *model.Node) bool {
	return !keepsShape(node) && !slices.ContainsFunc(node.Attrs, func(attr model.Attr) bool {
		return attr.Value != "" && (attr.Name == "style" || strings.HasSuffix(attr.Name, "color"))
	})
}

// drawHubs sets the place, shape and look of each node.
func (g *grid) drawHubs(drawing *model.Drawing) {
	count := len(g.graph.Nodes)
	drawing.Pos, drawing.Shapes, drawing.NodeAttrs = make([]model.Point, count), g.graph.Shapes(), make([]model.Attrs, count)
	shape := model.Shape{Round: true}
	if !g.round {
		shape = model.Shape{Corners: []model.Point{{X: 0.5}, {Y: 0.5}, {X: -0.5}, {Y: -0.5}}}
	}
	plain := model.Attrs{{Name: "shape", Value: hubOption.Text(g.graph.Attrs)}, {Name: "fixedsize", Value: "true"}}
	solid := plain.With("style", "filled").With("fillcolor", "black").With("fontcolor", "white")
	for v := range count {
		node, side := &g.graph.Nodes[v], 2*float64(g.hubs[v].radius)*g.unit
		drawing.Pos[v], shape.Size = g.center(v), geom.Pt(side, side)
		switch {
		case keepsShape(node):
			outline := shape.Outline(drawing.Pos[v])
			drawing.Marks = append(drawing.Marks, model.Mark{Path: geom.Polyline(append(outline, outline[0])...), Pen: "black"})
		case isSolid(node):
			drawing.Shapes[v], drawing.NodeAttrs[v] = shape, solid
		default:
			drawing.Shapes[v], drawing.NodeAttrs[v] = shape, plain
			if node.Attrs.Get("orientation") != "" {
				drawing.NodeAttrs[v] = plain.With("orientation", "0")
			}
		}
	}
}

func (g *grid) center(v int) model.Point {
	return geom.Pt(float64(g.hubs[v].x), float64(g.hubs[v].y)).Scale(g.pitch())
}
