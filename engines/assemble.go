package engines

import (
	"context"
	"slices"

	"gvlayout/engines/model"
)

// assemble packs the drawings of the parts into one of the whole graph.
func assemble(ctx context.Context, engine model.Engine, g *model.Graph, parts []part) (*model.Drawing, error) {
	if err := arrange(ctx, engine, g, parts); err != nil {
		return nil, err
	}
	if len(parts) == 1 {
		return parts[0].drawing, nil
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
		gatherRegions(g, whole, &p)
		whole.Unclipped = whole.Unclipped || d.Unclipped
		whole.Marks, whole.Warnings = append(whole.Marks, d.Marks...), append(whole.Warnings, d.Warnings...)
		if whole.Anchored = whole.Anchored || d.Anchored; i == 0 {
			whole.Bounds = d.Bounds
		}
		whole.Bounds = whole.Bounds.Union(d.Bounds)
	}
	said := map[string]bool{}
	whole.Warnings = slices.DeleteFunc(whole.Warnings, func(warning string) bool {
		again := said[warning]
		said[warning] = true
		return again
	})
	return whole, nil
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
