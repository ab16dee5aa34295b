package engines

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// withoutEmptyClusters leaves out the clusters that hold no node, if the engine reads a file as dot does.
// It also returns the new number of each cluster, or None; nil if all stay.
func withoutEmptyClusters(engine model.Engine, g *model.Graph) (_ *model.Graph, number []int) {
	if len(g.Clusters) == 0 || !slices.Contains(engine.Honors, "rank") {
		return g, nil
	}
	number = graphs.Filled(len(g.Clusters), model.None)
	for v := range g.Nodes {
		for c := g.Nodes[v].Cluster; c != model.None && number[c] == model.None; c = g.Clusters[c].Parent {
			number[c] = c
		}
	}
	if !slices.Contains(number, model.None) {
		return g, nil
	}
	renumber := func(c int) int {
		if c == model.None {
			return c
		}
		return number[c]
	}
	filled := new(*g)
	filled.Nodes, filled.Edges, filled.Clusters = slices.Clone(g.Nodes), slices.Clone(g.Edges), nil
	for c, cluster := range g.Clusters {
		if number[c] != model.None {
			number[c], cluster.Parent = len(filled.Clusters), renumber(cluster.Parent)
			filled.Clusters = append(filled.Clusters, cluster)
		}
	}
	for v := range filled.Nodes {
		filled.Nodes[v].Cluster = renumber(g.Nodes[v].Cluster)
	}
	for e := range filled.Edges {
		edge := &filled.Edges[e]
		edge.TailEnd, edge.HeadEnd = withCluster(edge.TailEnd, renumber), withCluster(edge.HeadEnd, renumber)
	}
	return filled, number
}

// restoreEmptyClusters gives a drawing an entry for every cluster again. Those that were left out draw nothing.
func restoreEmptyClusters(drawing *model.Drawing, all []model.Cluster, number []int) {
	if drawing.Clusters = all; number == nil {
		return
	}
	if drawing.Frames == nil {
		drawing.Frames = []model.Frame{}
	}
	drawing.Frames, drawing.Regions = pick(drawing.Frames, number), pick(drawing.Regions, number)
	drawing.Tints = pick(drawing.Tints, number)
}
