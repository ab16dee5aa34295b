package orthogonal

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// packedGraph is a graph in which the edgeless members of each cluster, unless they have hints,
// are packed in rows into one node. A cluster with nothing in it gets an empty node, so
// that it has a border.
type packedGraph struct {
	graph    *model.Graph
	whole    *model.Graph
	nodeOf   []int         // what stands for each node of the whole graph
	offset   []model.Point // of each node from that
	isolated []bool        // whether it is packed with others
}

func packIsolated(g *model.Graph, gap float64) *packedGraph {
	if len(g.Clusters) == 0 {
		return &packedGraph{graph: g, whole: g}
	}
	packed := *g
	packed.Nodes, packed.Edges = make([]model.Node, 0, len(g.Nodes)), slices.Clone(g.Edges)
	p := &packedGraph{graph: &packed, whole: g, nodeOf: make([]int, len(g.Nodes)),
		offset: make([]model.Point, len(g.Nodes)), isolated: graphs.Filled(len(g.Nodes), true)}
	for _, edge := range g.Edges {
		p.isolated[edge.Tail], p.isolated[edge.Head] = false, false
	}
	members, occupied := make([][]int, len(g.Clusters)), make([]bool, len(g.Clusters))
	for v, node := range g.Nodes {
		p.isolated[v] = p.isolated[v] && node.Cluster != model.None && node.Hint.Kind == model.NoHint
		if p.isolated[v] {
			members[node.Cluster] = append(members[node.Cluster], v)
			continue
		}
		p.nodeOf[v], packed.Nodes = len(packed.Nodes), append(packed.Nodes, node)
		if node.Cluster != model.None {
			occupied[node.Cluster] = true
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		if members[c] != nil || !occupied[c] {
			packed.Nodes = append(packed.Nodes,
				model.Node{Cluster: c, Shape: model.Shape{Size: p.setInRows(members[c], gap)}})
		}
		if cluster.Parent != model.None {
			occupied[cluster.Parent] = true
		}
	}
	for e, edge := range g.Edges {
		packed.Edges[e].Tail, packed.Edges[e].Head = p.nodeOf[edge.Tail], p.nodeOf[edge.Head]
	}
	return p
}

// setInRows sets the nodes in rows, in reading order, and returns the size of the node that will stand for them.
func (p *packedGraph) setInRows(nodes []int, gap float64) model.Point {
	const aspect = 1.5
	cell := func(v int) model.Point {
		return p.whole.Nodes[v].Shape.Grow(gap / 2).Size.Add(p.whole.Nodes[v].XLabel.Scale(2))
	}
	area := 0.0
	for _, v := range nodes {
		area += float64(cell(v).X * cell(v).Y)
	}
	var corner, size model.Point // measured rightwards and downwards
	for _, v := range nodes {
		if corner.X+cell(v).X/2 > math.Sqrt(area*aspect) {
			corner = geom.Pt(0, size.Y)
		}
		p.nodeOf[v], p.offset[v] = len(p.graph.Nodes), corner.Add(cell(v).Scale(0.5))
		corner.X += cell(v).X
		size = geom.Pt(max(size.X, corner.X), max(size.Y, corner.Y+cell(v).Y))
	}
	for _, v := range nodes {
		p.offset[v] = geom.Pt(p.offset[v].X-size.X/2, size.Y/2-p.offset[v].Y)
	}
	return geom.Pt(max(0, size.X-gap), max(0, size.Y-gap))
}

// unpack turns a drawing of the packed graph into one of the whole graph.
func (p *packedGraph) unpack(drawing *model.Drawing) *model.Drawing {
	if p.graph == p.whole {
		return drawing
	}
	pos, shapes := make([]model.Point, len(p.nodeOf)), p.whole.Shapes()
	for v, standIn := range p.nodeOf {
		pos[v] = drawing.Pos[standIn].Add(p.offset[v])
		if !p.isolated[v] {
			shapes[v] = drawing.Shapes[standIn]
		}
	}
	drawing.Pos, drawing.Shapes = pos, shapes
	return drawing
}
