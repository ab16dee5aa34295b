package tree

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// joined lets a layout take a part that only its clusters hold together. Each
// loose piece hangs from a fellow member, by an edge that is not drawn.
func joined(layout layoutFunc) layoutFunc {
	return func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
		if len(g.Clusters) == 0 {
			return layout(ctx, g)
		}
		whole := *g
		whole.Edges = slices.Concat(g.Edges, unseenEdges(g))
		drawing, err := layout(ctx, &whole)
		if err != nil {
			return nil, err
		}
		if drawing.Routes != nil {
			drawing.Routes = drawing.Routes[:len(g.Edges)]
		}
		if drawing.Labels != nil {
			drawing.Labels = drawing.Labels[:len(g.Edges)]
		}
		return drawing, nil
	}
}

// unseenEdges joins the pieces of a part, within the innermost clusters that can.
func unseenEdges(g *model.Graph) (unseen []model.Edge) {
	pieces := graphs.NewSets(len(g.Nodes))
	for e := range g.Edges {
		pieces.Join(g.Edges[e].Tail, g.Edges[e].Head)
	}
	sources, _ := spanning.Terminals(g)
	top := graphs.Filled(len(g.Nodes), model.None) // of each piece: a node that no edge enters
	for _, v := range slices.Backward(sources) {
		top[pieces.Find(v)] = v
	}
	join := func(v, w int) {
		if first, second := pieces.Find(v), pieces.Find(w); first != second {
			if first > second {
				v, w, second = w, v, first
			}
			if g.Directed && top[second] != model.None {
				w = top[second]
			}
			pieces.Join(v, w)
			unseen = append(unseen, model.Edge{Tail: v, Head: w, Hint: &model.EdgeHint{}})
		}
	}
	for _, link := range clusterLinks(g) {
		join(link[0], link[1])
	}
	return unseen
}

// clusterLinks pairs each member of a cluster with its first, and that with the first of the cluster around it.
func clusterLinks(g *model.Graph) (links [][2]int) {
	first := graphs.Filled(len(g.Clusters), model.None)
	add := func(c, v int) {
		if c != model.None && first[c] == model.None {
			first[c] = v
		} else if c != model.None {
			links = append(links, [2]int{first[c], v})
		}
	}
	for v := 0; len(g.Clusters) > 0 && v < len(g.Nodes); v++ {
		add(g.Nodes[v].Cluster, v)
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		if first[c] != model.None {
			add(cluster.Parent, first[c])
		}
	}
	return links
}

// fellowParent is a rule for spanning.Tree that prefers a parent in the node's own cluster, and else follows another.
func fellowParent(
	g *model.Graph, adjacency *graphs.Adjacency, otherwise func(node, e, than int) bool,
) func(node, e, than int) bool {
	return func(node, e, than int) bool {
		isFellow := func(e int) bool { return g.Nodes[adjacency.Across(e, node)].Cluster == g.Nodes[node].Cluster }
		if len(g.Clusters) > 0 && isFellow(e) != isFellow(than) {
			return isFellow(e)
		}
		return otherwise != nil && otherwise(node, e, than)
	}
}
