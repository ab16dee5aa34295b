package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// nodeGap returns the least gap between two nodes, which the edges outside the tree must be able to pass.
func nodeGap(g *model.Graph, tree *hierarchy) float64 {
	const leastGap, passage, thinPen = 1, 12, 2
	gap := max(leastGap, option.Points(option.NodeSep, g.Attrs))
	for _, e := range tree.extraEdges(g) {
		if width := g.Edges[e].Width; width > thinPen {
			gap = max(gap, width+passage)
		}
	}
	return gap
}

// paddedShapes returns the room that each node takes: at least the width of its edges, and for a member
// of a cluster a margin for the regions round it. The first member also leaves room for the cluster's label.
func paddedShapes(g *model.Graph) []model.Shape {
	const regionMargin = 8
	shapes := g.Shapes()
	for e := range g.Edges {
		for _, v := range [...]int{g.Edges[e].Tail, g.Edges[e].Head} {
			if size := shapes[v].Size; g.Edges[e].Width > max(min(size.X, size.Y), 2*branchClearance) {
				shapes[v] = model.Shape{Size: geom.Pt(max(size.X, g.Edges[e].Width), max(size.Y, g.Edges[e].Width))}
			}
		}
	}
	nesting, labelled := make([]int, len(g.Clusters)), make([]bool, len(g.Clusters))
	for c, cluster := range g.Clusters {
		if nesting[c] = 1; cluster.Parent != model.None {
			nesting[c] += nesting[cluster.Parent]
		}
	}
	for v := 0; len(g.Clusters) > 0 && v < len(shapes); v++ {
		c := g.Nodes[v].Cluster
		if c != model.None {
			shapes[v] = shapes[v].Grow(float64(regionMargin * nesting[c]))
		}
		for ; c != model.None && !labelled[c]; c = g.Clusters[c].Parent {
			labelled[c] = true
			if label, size := g.Clusters[c].Label, shapes[v].Size; label != (model.Point{}) {
				shapes[v] = model.Shape{Size: geom.Pt(max(size.X, label.X), size.Y+float64(2*label.Y))}
			}
		}
	}
	return shapes
}

// usualSize returns the median width and height of shapes, rounded so that one longer label seldom changes it.
func usualSize(shapes []model.Shape) model.Point {
	const unit = 18
	widths, heights := make([]float64, len(shapes)), make([]float64, len(shapes))
	for v, shape := range shapes {
		widths[v], heights[v] = shape.Size.X, shape.Size.Y
	}
	width, height := graphs.Median(widths), graphs.Median(heights)
	return geom.Pt(max(1, math.Round(width/unit)), max(1, math.Round(height/unit))).Scale(unit)
}

// uniformShapes returns as many ellipses of the usual size. Choices made on those do not depend on single labels.
func uniformShapes(shapes []model.Shape) []model.Shape {
	return slices.Repeat([]model.Shape{{Size: usualSize(shapes), Round: true}}, len(shapes))
}

// shapesOf returns shapes in the order of the tree.
func (h *hierarchy) shapesOf(shapes []model.Shape) []model.Shape {
	ordered := make([]model.Shape, h.size())
	for v, node := range h.node {
		ordered[v] = shapes[node]
	}
	return ordered
}

// shownLength returns the length that an edge needs between its nodes to be seen as one.
func shownLength(edge *model.Edge) float64 {
	return edge.HeadArrow + edge.TailArrow + max(6, edge.Width)
}

// areApart reports whether two shapes are sure to have a gap between them.
func areApart(a model.Shape, at model.Point, b model.Shape, bAt model.Point, gap float64) bool {
	between, both := bAt.Sub(at), a.Size.Add(b.Size).Scale(0.5)
	if math.Abs(between.X) >= both.X+gap || math.Abs(between.Y) >= both.Y+gap {
		return true
	}
	both = both.Add(geom.Pt(gap+1, gap+1))
	normal := geom.Pt(between.X/(both.X*both.X), between.Y/(both.Y*both.Y)).Unit() // exact for like ellipses
	return between.Dot(normal) >= a.Extent(normal)+b.Extent(normal.Scale(-1))+gap
}

// blocks reports whether a shape may come within a clearance of a segment.
func blocks(shape model.Shape, at, from, to model.Point, clearance float64) bool {
	grown := shape.Grow(clearance)
	// A polygon or a thin ellipse that is stretched does not grow by the same margin all round.
	if shape.Corners != nil || clearance > 2*branchClearance {
		grown = model.Shape{Size: grown.Size}
	}
	return grown.MeetsSegment(at, from, to)
}

// tightestTurn returns the unit vector that turns the nodes into the smallest box, if that saves much.
func tightestTurn(pos []model.Point, shapes []model.Shape) model.Point {
	const steps, worthwhile = 90, 0.9
	best, least := geom.Pt(1, 0), worthwhile*geom.BoundsOfShapes(pos, shapes).Area()
	turned := make([]model.Point, len(pos))
	for step := 1; step < steps; step++ {
		turn := geom.Polar(1, float64(step)*math.Pi/steps)
		for v := range pos {
			turned[v] = pos[v].Turn(turn)
		}
		if area := geom.BoundsOfShapes(turned, shapes).Area(); area < least {
			best, least = turn, area
		}
	}
	return best
}

// uprightTurn is tightestTurn, but stands a long drawing on end: nodes differ less in height than in width.
func uprightTurn(pos []model.Point, shapes []model.Shape) model.Point {
	const long = 2
	turn, box := tightestTurn(pos, shapes), geom.EmptyBox()
	for _, at := range pos {
		box = box.Union(geom.Bounds(at.Turn(turn)))
	}
	if size := box.Size(); size.X > long*size.Y {
		return turn.Perp()
	}
	return turn
}
