package gvlayout

import (
	"cmp"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gvlayout/engines/model"
)

// fromGonum copies names and attributes, in the order of the IDs. gonum's own
// DOT encoder leaves weights out.
func fromGonum(source graph.Graph) *model.Graph {
	g, index := &model.Graph{}, map[int64]int{}
	_, g.Directed = source.(graph.Directed)
	nodes := sortedNodes(source.Nodes())
	for v, node := range nodes {
		name := strconv.FormatInt(node.ID(), 10)
		if named, ok := node.(interface{ DOTID() string }); ok {
			name = named.DOTID()
		}
		styled, _ := node.(encoding.Attributer)
		g.Nodes, index[node.ID()] = append(g.Nodes, model.Node{Name: name, Attrs: withAttributes(nil, styled)}), v
	}
	for _, tail := range nodes {
		for _, head := range sortedNodes(source.From(tail.ID())) {
			if !g.Directed && head.ID() < tail.ID() {
				continue
			}
			var attrs model.Attrs
			edge := source.Edge(tail.ID(), head.ID())
			if weighted, ok := edge.(graph.WeightedEdge); ok {
				attrs = attrs.With("weight", strconv.FormatFloat(weighted.Weight(), 'f', -1, 64))
			}
			styled, _ := edge.(encoding.Attributer)
			g.Edges = append(g.Edges, model.Edge{Tail: index[tail.ID()], Head: index[head.ID()], Attrs: withAttributes(attrs, styled)})
		}
	}
	return g
}

func sortedNodes(iterator graph.Nodes) []graph.Node {
	nodes := graph.NodesOf(iterator)
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return nodes
}

func withAttributes(attrs model.Attrs, styled encoding.Attributer) model.Attrs {
	if styled != nil {
		for _, attr := range styled.Attributes() {
			attrs = attrs.With(attr.Key, attr.Value)
		}
	}
	return attrs
}
