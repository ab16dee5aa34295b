package engines

import (
	"strings"

	"gvlayout/engines/model"
)

// adoptStandIns finds the nodes that are named after a cluster, which is how
// fdp writes an edge to one. Each becomes a member without size, and its edges
// stop at the cluster's outline.
func adoptStandIns(g *model.Graph) (standIns []int) {
	clusterNamed, standsFor := map[string]int{}, map[int]int{}
	for c, cluster := range g.Clusters {
		if strings.HasPrefix(cluster.Name, "cluster") {
			clusterNamed[cluster.Name] = c
		}
	}
	for v := range g.Nodes {
		if c, found := clusterNamed[g.Nodes[v].Name]; found && g.Nodes[v].Cluster != c {
			g.Nodes[v].Cluster, g.Nodes[v].Shape, g.Nodes[v].XLabel = c, model.Shape{Round: true}, model.Point{}
			standIns, standsFor[v] = append(standIns, v), c
		}
	}
	stopAt := func(end *model.End, node int) *model.End {
		c, found := standsFor[node]
		if !found {
			return end
		}
		if end == nil {
			return &model.End{Cluster: c}
		}
		return &model.End{Cluster: c, Label: end.Label}
	}
	for e := 0; len(standIns) > 0 && e < len(g.Edges); e++ {
		edge := &g.Edges[e]
		edge.TailEnd, edge.HeadEnd = stopAt(edge.TailEnd, edge.Tail), stopAt(edge.HeadEnd, edge.Head)
	}
	return standIns
}

// hideStandIns keeps Graphviz from drawing them as ordinary nodes.
func hideStandIns(drawing *model.Drawing, standIns []int) {
	if len(standIns) > 0 && drawing.NodeAttrs == nil {
		drawing.NodeAttrs = make([]model.Attrs, len(drawing.Pos))
	}
	for _, v := range standIns {
		drawing.NodeAttrs[v] = model.Attrs{{Name: "shape", Value: "point"}, {Name: "style", Value: "invis"}}
	}
}
