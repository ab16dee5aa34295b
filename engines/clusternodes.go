package engines

import (
	"strings"

	"gvlayout/engines/model"
)

// findClusterNodes finds the nodes that are named after a cluster, which is how
// fdp writes an edge to one. Each becomes a member without size, and its edges
// stop at the cluster's outline.
func findClusterNodes(g *model.Graph) (clusterNodes []int) {
	clusterNamed, clusterOf := map[string]int{}, map[int]int{}
	for c, cluster := range g.Clusters {
		if strings.HasPrefix(cluster.Name, "cluster") {
			clusterNamed[cluster.Name] = c
		}
	}
	for v := range g.Nodes {
		if c, found := clusterNamed[g.Nodes[v].Name]; found && g.Nodes[v].Cluster != c {
			g.Nodes[v].Cluster, g.Nodes[v].Shape, g.Nodes[v].XLabel = c, model.Shape{Round: true}, model.Point{}
			clusterNodes, clusterOf[v] = append(clusterNodes, v), c
		}
	}
	stopAt := func(end *model.End, node int) *model.End {
		c, found := clusterOf[node]
		if !found {
			return end
		}
		if end == nil {
			return &model.End{Cluster: c}
		}
		return &model.End{Cluster: c, Label: end.Label}
	}
	for e := 0; len(clusterNodes) > 0 && e < len(g.Edges); e++ {
		edge := &g.Edges[e]
		edge.TailEnd, edge.HeadEnd = stopAt(edge.TailEnd, edge.Tail), stopAt(edge.HeadEnd, edge.Head)
	}
	return clusterNodes
}

// hideClusterNodes keeps Graphviz from drawing them as ordinary nodes.
func hideClusterNodes(drawing *model.Drawing, clusterNodes []int) {
	if len(clusterNodes) > 0 && drawing.NodeAttrs == nil {
		drawing.NodeAttrs = make([]model.Attrs, len(drawing.Pos))
	}
	for _, v := range clusterNodes {
		drawing.NodeAttrs[v] = model.Attrs{{Name: "shape", Value: "point"}, {Name: "style", Value: "invis"}}
	}
}
