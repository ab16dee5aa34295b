package thick

import (
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
	"gvlayout/internal/option"
	"gvlayout/internal/widths"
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
	width := edge.Width
	if edge.TailArrow > 0 || edge.HeadArrow > 0 {
		width *= widths.ArrowSpread
	}
	if isRecord(&g.graph.Nodes[edge.Tail]) || isRecord(&g.graph.Nodes[edge.Head]) {
		width *= 2 // lanes converge by this much on their way to the square
	}
	return g.slots(width)
}

// measurePipe returns the slots of a pipe, and the length in points that its
// edges need between two hubs.
func (g *grid) measurePipe(pipe []int) (cost int, length float64) {
	cost = dummyCost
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
	g.hubs, g.cost = make([]hub, g.Nodes()), slices.Repeat([]int{dummyCost}, g.Edges())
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
	g.fitLabels()
}

// fitLabels widens the hubs that are too small for their labels.
func (g *grid) fitLabels() {
	for v := range g.graph.Nodes {
		g.hubs[v].radius = max(g.hubs[v].radius, g.slots(g.contentRadius(v)), 1)
	}
}

// contentRadius returns the radius, in points, of the least hub that holds what a node shows.
func (g *grid) contentRadius(v int) float64 {
	const margin = 4
	node := &g.graph.Nodes[v]
	size := node.Shape.Size
	if isRecord(node) {
		return max(size.X, size.Y) + g.unit
	}
	if node.Attrs.Get("image") == "" {
		size = nodesize.Label(labelled(node.Attrs), "label", nodesize.Names{Graph: g.graph.Name, Node: node.Name})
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

// isRecord reports whether a node would lose its fields as a diamond. It keeps its
// shape, and grows into the square inside its hub.
func isRecord(node *model.Node) bool { return strings.HasSuffix(node.Attrs.Get("shape"), "record") }

// isSolid reports whether a hub is ours to fill: it shows plain text, and the user has not styled it.
func isSolid(node *model.Node) bool {
	return !isRecord(node) && !slices.ContainsFunc(node.Attrs, func(attr model.Attr) bool {
		styles := attr.Name == "style" || attr.Name == "image" || strings.HasSuffix(attr.Name, "color")
		return attr.HTML || attr.Value != "" && styles
	})
}

// drawHubs sets the place, shape and look of each node.
func (g *grid) drawHubs(drawing *model.Drawing) {
	count := len(g.graph.Nodes)
	drawing.Pos, drawing.Shapes = make([]model.Point, count), g.graph.Shapes()
	drawing.NodeAttrs = make([]model.Attrs, count)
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
		case isRecord(node):
			drawing.Shapes[v].Size = shape.Size.Scale(0.5)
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
