package ring

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

func isInvisible(attrs model.Attrs) bool { return strings.Contains(attrs.Get("style"), "invis") }

// visibleEdges counts the edges of each link that show. A link with none is hidden.
func visibleEdges(network *ringcover.Network) []int {
	counts := make([]int, len(network.Edges))
	for e, link := range network.LinkOf {
		if link != model.None && !isInvisible(network.Graph.Edges[e].Attrs) {
			counts[link]++
		}
	}
	return counts
}

// hiddenLinks marks the links that do not show, and that no declared ring needs for its shape.
func hiddenLinks(network *ringcover.Network, onRing []bool) []bool {
	hidden := make([]bool, len(network.Edges))
	for link, count := range visibleEdges(network) {
		hidden[link] = count == 0 && !onRing[link]
	}
	return hidden
}

// withHarmlessHidden leaves out the hidden links that would cost a crossing.
func withHarmlessHidden(ctx context.Context, network *ringcover.Network, hidden []bool) *ringcover.Network {
	if !slices.Contains(hidden, true) {
		return network
	}
	var shown, others []int
	for link := range network.Edges {
		if network.Has(link) && hidden[link] {
			others = append(others, link)
		} else if network.Has(link) {
			shown = append(shown, link)
		}
	}
	planar := planarity.NewSubgraph(network.Len(), nil, testBudget)
	planar.TakeEdges(ctx, network.Edges, shown)
	_, rest := planar.TakeEdges(ctx, network.Edges, others)
	return network.Without(marked(len(network.Edges), rest))
}

func marked(count int, chosen []int) []bool {
	flags := make([]bool, count)
	for _, i := range chosen {
		flags[i] = true
	}
	return flags
}

// withClustersJoined returns the graph with invisible edges that make each cluster
// connected. They bring its pieces into one face, and draw them together.
func withClustersJoined(ctx context.Context, g *model.Graph) *model.Graph {
	if len(g.Clusters) == 0 {
		return g
	}
	members := make([][]int, len(g.Clusters))
	for v := range g.Nodes {
		for c := g.Nodes[v].Cluster; c != model.None && ctx.Err() == nil; c = g.Clusters[c].Parent {
			members[c] = append(members[c], v)
		}
	}
	joined, invisible := new(*g), model.Attrs{{Name: "style", Value: "invis"}}
	joined.Edges = slices.Clone(g.Edges)
	adjacency, pieces := graphs.New(len(g.Nodes), g.Pairs()), graphs.NewSets(len(g.Nodes))
	for c, inside := range slices.Backward(members) {
		if ctx.Err() != nil {
			break
		}
		count := 0
		for _, v := range inside {
			for _, w := range adjacency.Neighbors(v) {
				if g.Within(g.Nodes[w].Cluster, c) {
					pieces.Join(v, w)
				}
			}
		}
		for _, v := range inside {
			if pieces.Find(v) == v {
				count++
			}
		}
		if count < 2 {
			continue
		}
		for _, pair := range joiningPairs(adjacency, inside) {
			if pieces.Join(pair[0], pair[1]) {
				joined.Edges = append(joined.Edges, model.Edge{Tail: pair[0], Head: pair[1], Attrs: invisible})
			}
		}
	}
	return joined
}

// joiningPairs lists pairs of members that connect them all, those with the fewest links between them first.
func joiningPairs(adjacency *graphs.Adjacency, members []int) (pairs [][2]int) {
	const branches = 3
	nearest, depth := graphs.Filled(adjacency.Len(), model.None), make([]int, adjacency.Len())
	for _, v := range members {
		nearest[v] = v
	}
	var borders [][2]int
	for queue := slices.Clone(members); len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, w := range adjacency.Neighbors(v) {
			if nearest[w] == model.None {
				nearest[w], depth[w], queue = nearest[v], depth[v]+1, append(queue, w)
			} else if nearest[w] != nearest[v] {
				borders = append(borders, [2]int{v, w})
			}
		}
	}
	slices.SortStableFunc(borders, func(a, b [2]int) int {
		return cmp.Compare(depth[a[0]]+depth[a[1]], depth[b[0]]+depth[b[1]])
	})
	for _, border := range borders {
		pairs = append(pairs, [2]int{nearest[border[0]], nearest[border[1]]})
	}
	for i, v := range members[1:] { // for those that no path joins, a bushy tree
		pairs = append(pairs, [2]int{members[i/branches], v})
	}
	return pairs
}
