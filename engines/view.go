package engines

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/graphs"
)

// A view is a part as its engine sees it: without clusters if it ignores them,
// and with one edge for each bundle unless it takes a multigraph.
type view struct {
	graph, part *model.Graph
	merged      []int // for each edge of the part, the view's; nil if they are the same
}

func newView(part *model.Graph, engine model.Engine) view {
	v := view{graph: new(*part), part: part}
	if engine.Clusters == model.IgnoresClusters && len(part.Clusters) > 0 {
		v.dropClusters()
	}
	if !engine.Multigraph {
		v.mergeBundles()
	}
	return v
}

func (v *view) dropClusters() {
	g := v.graph
	g.Clusters, g.Nodes, g.Edges = nil, slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for i := range g.Nodes {
		g.Nodes[i].Cluster = model.None
	}
	none := func(int) int { return model.None }
	for e := range g.Edges {
		g.Edges[e].TailEnd, g.Edges[e].HeadEnd =
			withCluster(g.Edges[e].TailEnd, none), withCluster(g.Edges[e].HeadEnd, none)
	}
}

func (v *view) mergeBundles() {
	g := v.graph
	simple, merged := graphs.Simplify(len(g.Nodes), g.Pairs())
	if len(simple) == len(g.Edges) {
		return
	}
	edges := make([]model.Edge, 0, len(simple))
	for e, edge := range g.Edges {
		if merged[e] == len(edges) {
			edges = append(edges, edge)
		} else if merged[e] != model.None {
			bundle := &edges[merged[e]]
			bundle.Weight = min(bundle.Weight+edge.Weight, math.MaxFloat64)
			bundle.Width += finish.ParallelGap + edge.Width
			bundle.Label = model.Point{X: max(bundle.Label.X, edge.Label.X), Y: bundle.Label.Y + edge.Label.Y}
		}
	}
	for i, bundle := range graphs.Group(merged, len(edges)) {
		if len(bundle) > 1 && edges[i].Hint != nil {
			edges[i].Hint = &model.EdgeHint{Attrs: edges[i].Hint.Attrs, Route: middleRoute(g, bundle)}
		}
	}
	g.Edges, g.Subgraphs, v.merged = edges, slices.Clone(g.Subgraphs), merged
	for i := range g.Subgraphs {
		inside := slices.DeleteFunc(pick(merged, g.Subgraphs[i].Edges), func(e int) bool { return e == model.None })
		slices.Sort(inside)
		g.Subgraphs[i].Edges = slices.Compact(inside)
	}
}

// middleRoute returns the previous route of a bundle, about which its edges were fanned out. That of one
// of them would shift the bundle aside at every edit.
func middleRoute(g *model.Graph, bundle []int) model.Path {
	first := &g.Edges[bundle[0]]
	middle, count := slices.Clone(first.Hint.Route), 1.0
	for _, e := range bundle[1:] {
		edge := &g.Edges[e]
		if edge.Hint == nil || len(edge.Hint.Route) != len(middle) {
			continue
		}
		route := edge.Hint.Route
		if count++; edge.Tail != first.Tail {
			route = route.Reversed()
		}
		for k := range middle {
			middle[k] = middle[k].Lerp(route[k], 1/count)
		}
	}
	return middle
}

// restore turns a drawing of the view into one of the part. Each edge of a
// bundle gets the bundle's route, and is fanned out later.
func (v *view) restore(drawing *model.Drawing) {
	if v.merged == nil {
		return
	}
	drawing.Routes, drawing.EdgeAttrs = pick(drawing.Routes, v.merged), pick(drawing.EdgeAttrs, v.merged)
	drawing.Labels = pick(drawing.Labels, v.merged)
	for _, bundle := range graphs.Group(v.merged, len(v.graph.Edges)) {
		for i := 0; len(bundle) > 1 && i < len(bundle); i++ {
			e := bundle[i]
			if drawing.Labels != nil {
				drawing.Labels[e] = nil
			}
			if drawing.Routes != nil && v.part.Edges[e].Tail != v.part.Edges[bundle[0]].Tail {
				drawing.Routes[e] = drawing.Routes[e].Reversed()
			}
		}
	}
}
