package engines

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gvlayout/engines/model"
)

// maxLength bounds every size, in points, so that sums and squares of them stay exact enough.
const maxLength = 1e9

// validated returns the graph with the guarantees that engines rely on, copied
// if it has to change, or an *InputError that names the field at fault.
func validated(g *model.Graph) (*model.Graph, error) {
	if g == nil {
		return nil, &model.InputError{Cause: "the graph is nil"}
	}
	g = withoutZeroClusters(g)
	for c := range g.Clusters {
		if fault := clusterFault(&g.Clusters[c], c); fault != "" {
			return nil, g.Clusters[c].Origin.Errorf("cluster %d (%q): %s", c, g.Clusters[c].Name, fault)
		}
	}
	for v := range g.Nodes {
		if fault := nodeFault(g, &g.Nodes[v]); fault != "" {
			return nil, g.Nodes[v].Origin.Errorf("node %d (%q): %s", v, g.Nodes[v].Name, fault)
		}
	}
	for e := range g.Edges {
		edge := &g.Edges[e]
		if fault := cmp.Or(indexFault("Tail", edge.Tail, len(g.Nodes), "nodes"),
			indexFault("Head", edge.Head, len(g.Nodes), "nodes")); fault != "" {
			return nil, edge.Origin.Errorf("edge %d: %s", e, fault)
		}
		if fault := edgeFault(g, edge); fault != "" {
			return nil, edge.Origin.Errorf("edge %d (%s): %s", e, g.EdgeName(e), fault)
		}
	}
	for i := range g.Subgraphs {
		if fault := subgraphFault(g, &g.Subgraphs[i]); fault != "" {
			return nil, g.Subgraphs[i].Origin.Errorf("subgraph %d (%q): %s", i, g.Subgraphs[i].Name, fault)
		}
	}
	return g, nil
}

// withoutZeroClusters reads a Cluster field that a literal left at zero as None, if there is no cluster 0.
func withoutZeroClusters(g *model.Graph) *model.Graph {
	isZero := func(end *model.End) bool { return end != nil && end.Cluster == 0 }
	if len(g.Clusters) > 0 || !slices.ContainsFunc(g.Nodes, func(node model.Node) bool { return node.Cluster == 0 }) &&
		!slices.ContainsFunc(g.Edges, func(e model.Edge) bool { return isZero(e.TailEnd) || isZero(e.HeadEnd) }) {
		return g
	}
	zeroToNone := func(c int) int { return cmp.Or(c, model.None) }
	g = new(*g)
	g.Nodes, g.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v := range g.Nodes {
		g.Nodes[v].Cluster = zeroToNone(g.Nodes[v].Cluster)
	}
	for e := range g.Edges {
		edge := &g.Edges[e]
		edge.TailEnd, edge.HeadEnd = withCluster(edge.TailEnd, zeroToNone), withCluster(edge.HeadEnd, zeroToNone)
	}
	return g
}

// Each function below says what is wrong with an object; nothing if it is sound.

func clusterFault(cluster *model.Cluster, c int) string {
	if cluster.Parent < model.None || cluster.Parent >= c {
		return fmt.Sprintf("Parent is %d, but must be model.None or an earlier cluster", cluster.Parent)
	}
	return cmp.Or(sizeFault("Label", cluster.Label), lengthFault("Margin", cluster.Margin))
}

func nodeFault(g *model.Graph, node *model.Node) string {
	outside := func(p model.Point) bool { return !(max(math.Abs(p.X), math.Abs(p.Y)) <= 0.5+1e-6) }
	if corners := node.Shape.Corners; corners != nil && (len(corners) < 3 || slices.ContainsFunc(corners, outside)) {
		return "Shape.Corners must be nil, or three or more points with coordinates from -0.5 to 0.5"
	}
	if hint := node.Hint; hint.Kind < model.NoHint || hint.Kind > model.Pinned || isFar(hint.At) {
		return fmt.Sprintf("Hint must be of a known kind, and lie within %g points of the origin", maxLength)
	}
	return cmp.Or(clusterIndexFault(g, node.Cluster), sizeFault("Shape.Size", node.Shape.Size),
		sizeFault("XLabel", node.XLabel), lengthFault("Slack", node.Slack))
}

func edgeFault(g *model.Graph, edge *model.Edge) string {
	if !(edge.Weight >= 0 && edge.Weight <= math.MaxFloat64) {
		return fmt.Sprintf("Weight is %v, but must be a finite number from 0 up", edge.Weight)
	}
	if edge.Hint != nil && edge.Hint.Route != nil {
		if route := edge.Hint.Route; len(route) < 4 || len(route)%3 != 1 || slices.ContainsFunc(route, isFar) {
			return fmt.Sprintf("Hint.Route must be nil, or 3k+1 points within %g points of the origin", maxLength)
		}
	}
	if fault := endFault(g, edge.TailEnd, edge.Tail); fault != "" {
		return "TailEnd." + fault
	}
	if fault := endFault(g, edge.HeadEnd, edge.Head); fault != "" {
		return "HeadEnd." + fault
	}
	return cmp.Or(lengthFault("Width", edge.Width), sizeFault("Label", edge.Label), sizeFault("XLabel", edge.XLabel),
		lengthFault("TailArrow", edge.TailArrow), lengthFault("HeadArrow", edge.HeadArrow))
}

func endFault(g *model.Graph, end *model.End, v int) string {
	if end == nil {
		return ""
	}
	if fault := clusterIndexFault(g, end.Cluster); fault != "" {
		return fault
	}
	if !g.Within(g.Nodes[v].Cluster, end.Cluster) {
		return fmt.Sprintf("Cluster is %d, but must be model.None or a cluster that holds the node", end.Cluster)
	}
	if port := end.Port; port != nil {
		if isFar(port.At) || isFar(port.Field.Min) || isFar(port.Field.Max) {
			return fmt.Sprintf("Port must lie within %g points of the node's centre", maxLength)
		}
		if length := port.Side.Len(); length != 0 && !(math.Abs(length-1) < 0.01) {
			return fmt.Sprintf("Port.Side is %v, but must be zero or of length 1", port.Side)
		}
	}
	return sizeFault("Label", end.Label)
}

func subgraphFault(g *model.Graph, subgraph *model.Subgraph) (fault string) {
	for _, v := range subgraph.Nodes {
		fault = cmp.Or(fault, indexFault("one of Nodes", v, len(g.Nodes), "nodes"))
	}
	for _, e := range subgraph.Edges {
		fault = cmp.Or(fault, indexFault("one of Edges", e, len(g.Edges), "edges"))
	}
	return cmp.Or(fault, sizeFault("Label", subgraph.Label))
}

func clusterIndexFault(g *model.Graph, c int) string {
	if c == model.None {
		return ""
	}
	return indexFault("Cluster", c, len(g.Clusters), "clusters")
}

func indexFault(field string, index, count int, items string) string {
	if 0 <= index && index < count {
		return ""
	}
	return fmt.Sprintf("%s is %d, but the graph has %d %s", field, index, count, items)
}

func sizeFault(field string, size model.Point) string {
	if isLength(size.X) && isLength(size.Y) {
		return ""
	}
	return fmt.Sprintf("%s is %v by %v, but each must be from 0 to %g points", field, size.X, size.Y, maxLength)
}

func lengthFault(field string, length float64) string {
	if isLength(length) {
		return ""
	}
	return fmt.Sprintf("%s is %v, but must be from 0 to %g points", field, length, maxLength)
}

func isLength(length float64) bool { return 0 <= length && length <= maxLength }

func isFar(p model.Point) bool { return !(max(math.Abs(p.X), math.Abs(p.Y)) <= maxLength) }
