package rectdual

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/quality"
)

// previousPlan returns the previous floorplan if it still shows the graph, and else nil: the rooms fill
// a rectangle, every label fits, and every edge has its link. Hints say too little of clusters and crossovers.
func (b *builder) previousPlan() *model.Drawing {
	g := b.graph
	if b.mode != tiled || !b.hinted || len(g.Clusters) > 0 {
		return nil
	}
	d, bounds, area := &model.Drawing{Rigid: true}, geom.EmptyBox(), 0.0
	for v := range g.Nodes {
		node := &g.Nodes[v]
		size := hint.DrawnSize(node)
		if size = geom.Pt(math.Round(size.X), math.Round(size.Y)); node.Hint.Kind != model.Previous ||
			size.X < float64(b.boxes[v].size[0]) || size.Y < float64(b.boxes[v].size[1]) {
			return nil
		}
		d.Pos, d.Shapes = append(d.Pos, node.Hint.At), append(d.Shapes, model.Shape{Size: size})
		d.NodeAttrs = append(d.NodeAttrs, b.boxes[v].attrs)
		bounds, area = bounds.Union(geom.BoxAt(node.Hint.At, size)), area+float64(size.X*size.Y)
	}
	const leastRoom = 50 // square points; less is rounding
	if whole := bounds.Size(); math.Abs(float64(whole.X*whole.Y)-area) > leastRoom {
		return nil
	}
	for e := range g.Edges {
		route, label := previousLink(&g.Edges[e])
		if route == nil || len(route) == 4 && route[0].Dist(route[3]) < float64(2*b.reach(e)-1) { // new arrowheads
			return nil
		}
		d.Routes, d.Labels = append(d.Routes, route), append(d.Labels, label)
	}
	if quality.Count(quality.New(g, d).Overlaps) > 0 {
		return nil
	}
	d.Warnings = portWarnings(g)
	styleRoomsAndLinks(g, d)
	return d
}

// previousLink returns an edge's link with its arrowheads, and the place of its label; nil if either needs other room.
func previousLink(edge *model.Edge) (route model.Path, label *model.Point) {
	changed := func(name string) bool { return edge.Attrs.Get(name) != edge.Hint.Attrs.Get(name) }
	if edge.Hint == nil || edge.Hint.Route == nil || edge.Width > laneClearance ||
		slices.ContainsFunc([]string{"label", "fontsize", "fontname", "dir", "arrowsize"}, changed) {
		return nil, nil
	}
	if at, placed := hint.DrawnLabel(edge); placed {
		label = &at
	} else if edge.Label != (model.Point{}) {
		return nil, nil
	}
	whole := hint.WholeRoute(edge)
	var corners []model.Point
	for i := 0; i < len(whole); i += 3 {
		corners = append(corners, whole[i])
	}
	return geom.Polyline(corners...), label
}
