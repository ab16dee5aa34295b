package planardraw

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// groupGap is the further room, in points, between nodes of different clusters, for their outlines.
	groupGap = 22
	// corridorWidth is the width, in points, of a tie.
	corridorWidth = 8
	// Two nodes of a cluster want to be no further apart, in units, than spanPerRoot times the root of its size.
	spanPerRoot = 1.0
	// borderLength, in units, is what each outline between two nodes adds to their distance, up to mostBorders.
	borderLength, mostBorders = 0.1, 4
)

// hasMembers reports whether any node is in a cluster.
func hasMembers(g *model.Graph) bool {
	return slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Cluster != model.None })
}

// withLabelNodes returns the graph with a node for the label of each cluster, which hangs from a
// member and keeps room for it. They and their edges come last, and are not drawn.
func withLabelNodes(g *model.Graph) *model.Graph {
	labelled := new(*g)
	labelled.Nodes, labelled.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	adjacency, host := graphs.New(len(g.Nodes), g.Pairs()), graphs.Filled(len(g.Clusters), model.None)
	for v := range g.Nodes {
		if c := g.Nodes[v].Cluster; c != model.None &&
			(host[c] == model.None || adjacency.Degree(v) < adjacency.Degree(host[c])) {
			host[c] = v
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		if cluster.Parent != model.None && host[cluster.Parent] == model.None {
			host[cluster.Parent] = host[c]
		}
		if host[c] != model.None && cluster.Label != (geom.Point{}) {
			labelled.Edges = append(labelled.Edges, model.Edge{Tail: host[c], Head: len(labelled.Nodes)})
			size := geom.Pt(max(1, cluster.Label.X-nodeGap(g)), max(1, cluster.Label.Y-nodeGap(g)))
			labelled.Nodes = append(labelled.Nodes, model.Node{Shape: geom.Shape{Size: size}, Cluster: c})
		}
	}
	return labelled
}

// addTies adds edges, which are not drawn, until each cluster is connected. A tie keeps
// a corridor free for the cluster's region, and joins pieces that are near in the graph.
func addTies(ctx context.Context, g *model.Graph) {
	tree, joined := clustertree.Of(g), graphs.NewSets(len(g.Nodes))
	home := make([]int, len(g.Edges))
	for e := range g.Edges {
		home[e] = tree.CommonAncestor(g.Edges[e].Tail, g.Edges[e].Head)
	}
	inner, adjacency := graphs.Group(home, tree.Root+1), graphs.New(len(g.Nodes), g.Pairs())
	source := graphs.Filled(len(g.Nodes), model.None)
	for item := tree.Root - 1; item >= tree.Nodes && ctx.Err() == nil; item-- {
		for _, e := range inner[item] {
			joined.Join(g.Edges[e].Tail, g.Edges[e].Head)
		}
		members := slices.DeleteFunc(tree.AppendSubtree(nil, item), func(i int) bool { return !tree.IsNode(i) })
		pieces := 0
		for _, v := range members {
			if source[v] = v; joined.Find(v) == v {
				pieces++
			}
		}
		tie := func(v, w int) {
			if joined.Join(v, w) {
				g.Edges, pieces = append(g.Edges, model.Edge{Tail: v, Head: w, Width: corridorWidth}), pieces-1
			}
		}
		// A search spreads from all members at once, and ties two where their fronts meet.
		queue := slices.Clone(members)
		for i := 0; i < len(queue) && pieces > 1; i++ {
			for _, w := range adjacency.Neighbors(queue[i]) {
				if source[w] == model.None {
					source[w], queue = source[queue[i]], append(queue, w)
				} else {
					tie(source[queue[i]], source[w])
				}
			}
		}
		for k := 1; k < len(members); k++ {
			tie(members[(k-1)/3], members[k])
		}
		for _, v := range queue {
			source[v] = model.None
		}
	}
}

// clusterSizes counts the nodes in each cluster, at any depth.
func clusterSizes(g *model.Graph) []int {
	sizes := make([]int, len(g.Clusters))
	for v := range g.Nodes {
		if c := g.Nodes[v].Cluster; c != model.None {
			sizes[c]++
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		if cluster.Parent != model.None {
			sizes[cluster.Parent] += sizes[c]
		}
	}
	return sizes
}

// gatherClusters makes the members of a cluster want to be close, and others to keep away.
func (s *layout) gatherClusters() {
	tree, sizes, unit, nodes := clustertree.Of(s.graph), clusterSizes(s.graph), s.Unit, s.Nodes
	s.Distance = func(v, w int, path float64) float64 {
		if max(v, w) >= nodes {
			return path
		}
		if common := tree.CommonAncestor(v, w); common != tree.Root {
			path = min(path, float64(unit*spanPerRoot)*math.Sqrt(float64(sizes[tree.Cluster(common)])))
		}
		return path + float64(float64(borderLength*unit)*float64(tree.BordersBetween(v, w, mostBorders)))
	}
}
