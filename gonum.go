package gvlayout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"gvlayout/engines/model"
)

// fromGonum copies names and attributes, in the order of the IDs. gonum's own
// DOT encoder leaves weights out.
func fromGonum(source graph.Graph) (*model.Graph, error) {
	g, index, idNamed := &model.Graph{}, map[int64]int{}, map[string]int64{}
	_, g.Directed = source.(graph.Directed)
	nodes := sortedNodes(source.Nodes())
	for v, node := range nodes {
		name := strconv.FormatInt(node.ID(), 10)
		if named, ok := node.(interface{ DOTID() string }); ok {
			name = cmp.Or(named.DOTID(), name)
		}
		if other, taken := idNamed[name]; taken {
			return nil, fmt.Errorf("nodes %d and %d are both named %q", other, node.ID(), name)
		}
		styled, _ := node.(encoding.Attributer)
		g.Nodes = append(g.Nodes, model.Node{Name: name, Attrs: withAttributes(nil, styled)})
		index[node.ID()], idNamed[name] = v, node.ID()
	}
	for _, tail := range nodes {
		for _, head := range sortedNodes(source.From(tail.ID())) {
			for _, edge := range between(source, tail.ID(), head.ID()) {
				if g.Directed || tail.ID() <= head.ID() {
					g.Edges = append(g.Edges,
						model.Edge{Tail: index[tail.ID()], Head: index[head.ID()], Attrs: edgeAttrs(edge)})
				}
			}
		}
	}
	return g, nil
}

// connection is what an edge and a line of a multigraph have in common.
type connection interface{ From() graph.Node }

func between(source graph.Graph, tail, head int64) (connections []connection) {
	multigraph, ok := source.(graph.Multigraph)
	if !ok {
		return []connection{source.Edge(tail, head)}
	}
	lines := graph.LinesOf(multigraph.Lines(tail, head))
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	for _, line := range lines {
		connections = append(connections, line)
	}
	return connections
}

func edgeAttrs(edge connection) (attrs model.Attrs) {
	if weighted, ok := edge.(interface{ Weight() float64 }); ok {
		attrs = attrs.With("weight", strconv.FormatFloat(weighted.Weight(), 'f', -1, 64))
	}
	styled, _ := edge.(encoding.Attributer)
	return withAttributes(attrs, styled)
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
