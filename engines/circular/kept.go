package circular

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/quality"
)

// mostEdgesToCompare bounds the drawings that are tested for faults, which may take quadratic time.
const mostEdgesToCompare = 2000

func crossingsOf(g *model.Graph, drawing *model.Drawing) int {
	return quality.Count(quality.New(g, drawing).Crossings)
}

// keptBlocks returns the previous drawing by blocks, if the graph has gained nothing and still fits it; else nil.
// A lost edge may break a circle into bridges or shift the centre, and placing those anew would move most nodes.
func keptBlocks(g *model.Graph) *model.Drawing {
	// Which clusters the previous drawing kept together is not known.
	if g.Attrs.Get(hint.DrawnBy) != "blocks" || len(g.Clusters) > 0 || len(g.Edges) > mostEdgesToCompare {
		return nil
	}
	drawing := &model.Drawing{Pos: make([]model.Point, len(g.Nodes)), Routes: make([]model.Path, len(g.Edges))}
	for v := range g.Nodes {
		const mostGrowth = 8 // points: less than the gap between nodes
		node := &g.Nodes[v]
		growth := node.Shape.Size.Sub(hint.DrawnSize(node))
		if node.Hint.Kind != model.Previous || max(growth.X, growth.Y) > mostGrowth {
			return nil
		}
		drawing.Pos[v] = node.Hint.At
	}
	for e := range g.Edges {
		if g.Edges[e].Hint == nil {
			return nil
		}
		drawing.Routes[e] = keptRoute(g, &g.Edges[e])
	}
	if picture := quality.New(g, drawing); quality.Count(picture.Overlaps)+quality.Count(picture.Through) > 0 {
		return nil
	}
	return drawing
}

// keptRoute returns an edge's previous route, continued into its nodes; nil if it was straight.
func keptRoute(g *model.Graph, edge *model.Edge) model.Path {
	const rounding = 0.5 // points
	route, tail, head := edge.Hint.Route, &g.Nodes[edge.Tail], &g.Nodes[edge.Head]
	if !slices.ContainsFunc(route, func(p model.Point) bool {
		return geom.Nearest(tail.Hint.At, head.Hint.At, p).Dist(p) > edge.Width/2+rounding
	}) {
		return nil
	}
	for _, node := range [...]*model.Node{head, tail} {
		if !node.Shape.Grow(rounding).Contains(route[len(route)-1].Sub(node.Hint.At)) {
			route = slices.Clip(route).LineTo(node.Hint.At)
		}
		route = route.Reversed()
	}
	return route
}
