package engines

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// A part is drawn on its own and then packed with the others.
type part struct {
	graph                  *model.Graph
	nodes, edges, clusters []int // their indices in the whole graph; nil if the part is the whole
	drawing                *model.Drawing
	ties                   []model.Edge // invisible edges that only the engine sees; see joinCollidingParts
}

// split returns the connected components, joined by shared clusters and ranks if the engine keeps those.
// A cluster goes to each part that has one of its nodes. A cluster
// tree without nodes is a part of its own.
func split(g *model.Graph, engine model.Engine) []part {
	partOf, count := numberParts(g, engine.Clusters != model.IgnoresClusters, slices.Contains(engine.Honors, "rank"))
	if count == 1 {
		return []part{{graph: g}}
	}
	edgePart := make([]int, len(g.Edges))
	for e := range g.Edges {
		edgePart[e] = partOf[g.Edges[e].Tail]
	}
	nodes, edges, clusters := graphs.Group(partOf[:len(g.Nodes)], count), graphs.Group(edgePart, count),
		graphs.Group(partOf[len(g.Nodes):], count)
	local := renumbering{places(nodes, len(g.Nodes)), places(edges, len(g.Edges)), places(clusters, len(g.Clusters))}
	parts := make([]part, count)
	for i := range parts {
		parts[i] = part{nodes: nodes[i], edges: edges[i], clusters: clusters[i]}
		local.shareClusters(g, &parts[i], partOf[len(g.Nodes):])
		parts[i].graph = local.extract(g, &parts[i])
	}
	for _, subgraph := range g.Subgraphs {
		local.distribute(subgraph, parts, partOf, edgePart)
	}
	return parts
}

// numberParts returns the part of each node and then of each cluster; None for a cluster that spans parts.
func numberParts(g *model.Graph, joinClusters, joinRanks bool) (partOf []int, count int) {
	n := len(g.Nodes)
	sets := graphs.NewSets(n + len(g.Clusters))
	for e := range g.Edges {
		sets.Join(g.Edges[e].Tail, g.Edges[e].Head)
	}
	if joinRanks {
		joinByRank(g, sets)
	}
	joinDrawnTogether(g, sets)
	member, spans := graphs.Filled(len(g.Clusters), model.None), make([]bool, len(g.Clusters))
	for v := range g.Nodes {
		for c := g.Nodes[v].Cluster; c != model.None; c = g.Clusters[c].Parent {
			if member[c] == model.None {
				member[c] = v
			} else if joinClusters {
				sets.Join(member[c], v)
			}
			spans[c] = spans[c] || sets.Find(member[c]) != sets.Find(v)
		}
	}
	for c, cluster := range g.Clusters {
		if member[c] != model.None {
			sets.Join(member[c], n+c)
		} else if cluster.Parent != model.None {
			sets.Join(n+cluster.Parent, n+c)
			spans[c] = spans[cluster.Parent]
		}
	}
	partOf, count = sets.Numbered()
	for c := range g.Clusters {
		if spans[c] {
			partOf[n+c] = model.None
		}
	}
	return partOf, count
}

// joinDrawnTogether joins the nodes that the engine has marked as one piece of the previous drawing.
func joinDrawnTogether(g *model.Graph, sets graphs.Sets) {
	last := map[string]int{}
	for v := range g.Nodes {
		if node := &g.Nodes[v]; node.Hint.Kind == model.Previous && node.Attrs.Get(hint.Together) != "" {
			piece := node.Attrs.Get(hint.Together)
			if w, found := last[piece]; found {
				sets.Join(v, w)
			}
			last[piece] = v
		}
	}
}

// joinByRank joins the nodes of each rank=same. The other ranks speak of the whole graph, and so join all.
func joinByRank(g *model.Graph, sets graphs.Sets) {
	for _, subgraph := range g.Subgraphs {
		switch strings.ToLower(subgraph.Attrs.Get("rank")) {
		case "same":
			for _, v := range subgraph.Nodes {
				sets.Join(subgraph.Nodes[0], v)
			}
		case "min", "max", "source", "sink":
			for v := range g.Nodes {
				sets.Join(0, v)
			}
			return
		}
	}
}

// places returns each item's place in its group; None for one in no group.
func places(groups [][]int, items int) []int {
	place := graphs.Filled(items, model.None)
	for _, group := range groups {
		for i, item := range group {
			place[item] = i
		}
	}
	return place
}

// renumbering maps indices in the whole graph to those within a part.
type renumbering struct{ nodes, edges, clusters []int }

func (r renumbering) cluster(c int) int {
	if c == model.None {
		return c
	}
	return r.clusters[c]
}

// shareClusters adds to a part the clusters that hold nodes of it and of others, and numbers them for this part.
func (r renumbering) shareClusters(g *model.Graph, p *part, clusterPart []int) {
	shared := map[int]bool{}
	for _, v := range p.nodes {
		for c := g.Nodes[v].Cluster; c != model.None && !shared[c]; c = g.Clusters[c].Parent {
			if shared[c] = true; clusterPart[c] == model.None {
				p.clusters = append(slices.Clip(p.clusters), c)
			}
		}
	}
	slices.Sort(p.clusters)
	for i, c := range p.clusters {
		r.clusters[c] = i
	}
}

func (r renumbering) extract(g *model.Graph, p *part) *model.Graph {
	sub := &model.Graph{Name: g.Name, Directed: g.Directed, Attrs: g.Attrs,
		Nodes: pick(g.Nodes, p.nodes), Edges: pick(g.Edges, p.edges), Clusters: pick(g.Clusters, p.clusters)}
	for v := range sub.Nodes {
		sub.Nodes[v].Cluster = r.cluster(sub.Nodes[v].Cluster)
	}
	for e := range sub.Edges {
		edge := &sub.Edges[e]
		edge.Tail, edge.Head = r.nodes[edge.Tail], r.nodes[edge.Head]
		edge.TailEnd, edge.HeadEnd = withCluster(edge.TailEnd, r.cluster), withCluster(edge.HeadEnd, r.cluster)
	}
	for c := range sub.Clusters {
		sub.Clusters[c].Parent = r.cluster(sub.Clusters[c].Parent)
	}
	return sub
}

func withCluster(end *model.End, renumber func(int) int) *model.End {
	if end == nil || end.Cluster == model.None {
		return end
	}
	return &model.End{Port: end.Port, Cluster: renumber(end.Cluster), Label: end.Label}
}

// distribute gives each part its share of a subgraph.
func (r renumbering) distribute(subgraph model.Subgraph, parts []part, nodePart, edgePart []int) {
	shares := map[int]*model.Subgraph{}
	for _, v := range subgraph.Nodes {
		if shares[nodePart[v]] == nil {
			g, share := parts[nodePart[v]].graph, subgraph
			share.Nodes, share.Edges = nil, nil
			g.Subgraphs = append(g.Subgraphs, share)
			shares[nodePart[v]] = &g.Subgraphs[len(g.Subgraphs)-1]
		}
		shares[nodePart[v]].Nodes = append(shares[nodePart[v]].Nodes, r.nodes[v])
	}
	for _, e := range subgraph.Edges {
		if share := shares[edgePart[e]]; share != nil {
			share.Edges = append(share.Edges, r.edges[e])
		}
	}
}

// pick returns the items at the indices, and the zero item for None. Nil stays nil.
func pick[T any](items []T, indices []int) []T {
	if items == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		if index != model.None {
			picked[i] = items[index]
		}
	}
	return picked
}
