package engines

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
	"gvlayout/internal/pack"
)

// assemble packs the drawings of the parts into one of the whole graph.
func assemble(g *model.Graph, parts []part) *model.Drawing {
	arrange(parts, componentMargin(g))
	if len(parts) == 1 {
		return parts[0].drawing
	}
	whole := &model.Drawing{Pos: make([]model.Point, len(g.Nodes))}
	if slices.ContainsFunc(parts, func(p part) bool { return p.drawing.Shapes != nil }) {
		whole.Shapes = g.Shapes()
	}
	for i, p := range parts {
		d := p.drawing
		scatter(&whole.Pos, d.Pos, p.nodes, len(g.Nodes))
		scatter(&whole.Shapes, d.Shapes, p.nodes, len(g.Nodes))
		scatter(&whole.NodeAttrs, d.NodeAttrs, p.nodes, len(g.Nodes))
		scatter(&whole.XLabels, d.XLabels, p.nodes, len(g.Nodes))
		scatter(&whole.Coordinates, d.Coordinates, p.nodes, len(g.Nodes))
		scatter(&whole.Routes, d.Routes, p.edges, len(g.Edges))
		scatter(&whole.Labels, d.Labels, p.edges, len(g.Edges))
		scatter(&whole.EdgeAttrs, d.EdgeAttrs, p.edges, len(g.Edges))
		scatter(&whole.Tips, d.Tips, p.edges, len(g.Edges))
		scatter(&whole.Frames, d.Frames, p.clusters, len(g.Clusters))
		whole.Marks, whole.Warnings = append(whole.Marks, d.Marks...), append(whole.Warnings, d.Warnings...)
		if whole.Anchored = whole.Anchored || d.Anchored; i == 0 {
			whole.Bounds = d.Bounds
		}
		whole.Bounds = whole.Bounds.Union(d.Bounds)
	}
	whole.Warnings = slices.Compact(whole.Warnings)
	return whole
}

// arrange moves the parts next to each other, starting at the origin or to the right of those that are anchored.
func arrange(parts []part, margin float64) {
	anchored := geom.EmptyBox()
	var free []*model.Drawing
	var sizes []model.Point
	for _, p := range parts {
		if p.drawing.Anchored {
			anchored = anchored.Union(p.drawing.Bounds)
		} else {
			free, sizes = append(free, p.drawing), append(sizes, p.drawing.Bounds.Grow(margin).Size())
		}
	}
	var start model.Point
	if !anchored.Empty() {
		start = geom.Pt(anchored.Max.X+margin+margin, anchored.Min.Y)
	}
	for i, corner := range pack.Rectangles(sizes) {
		finish.Shift(free[i], start.Add(corner).Sub(free[i].Bounds.Min))
	}
}

// scatter copies a part's items to their places in the whole, which is made on first use.
func scatter[T any](whole *[]T, items []T, places []int, count int) {
	if len(items) > 0 && *whole == nil {
		*whole = make([]T, count)
	}
	for i, item := range items {
		(*whole)[places[i]] = item
	}
}
