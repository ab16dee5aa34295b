package dotio

import (
	"bytes"
	"slices"

	"gvlayout/engines/model"
)

// Marshal returns DOT for a graph that was built in code: its nodes, edges and
// subgraphs in their order, by their names and attributes alone. Its indices
// must be in range.
func Marshal(g *model.Graph) []byte {
	m := marshaller{Document: &Document{Graph: g, header: header{directed: g.Directed}, scopes: []*scope{{}},
		htmlName: make([]bool, len(g.Nodes))}}
	if g.Name != "" {
		m.header.name = token{text: g.Name, kind: identifier}
	}
	m.add(nil, statement{action: setDefaults, on: onGraph, attrs: g.Attrs})
	for v, node := range g.Nodes {
		m.add(nil, statement{action: setNode, node: v, attrs: node.Attrs})
	}
	home := make([][]string, len(g.Edges))
	for _, subgraph := range g.Subgraphs {
		path := append(slices.Clone(subgraph.Within), subgraph.Name)
		m.add(path, statement{action: setDefaults, on: onGraph, attrs: subgraph.Attrs})
		for _, v := range subgraph.Nodes {
			m.add(path, statement{action: setNode, node: v})
		}
		if subgraph.Name == "" {
			// One without a name cannot be opened again, and the next is another.
			m.add(subgraph.Within, statement{action: setDefaults})
			continue
		}
		for _, e := range subgraph.Edges {
			home[e] = path
		}
	}
	for e, edge := range g.Edges {
		ends := []endpoint{{node: edge.Tail}, {node: edge.Head}}
		m.add(home[e], statement{action: addEdges, attrs: edge.Attrs,
			edges: &edgeSet{tails: ends[:1], heads: ends[1:]}})
		m.edgeOf = append(m.edgeOf, int32(e))
	}
	m.add(nil, statement{action: setDefaults})
	var text bytes.Buffer
	_ = Restyle(&text, m.Document, nil, nil) // a buffer takes everything
	return text.Bytes()
}

type marshaller struct {
	*Document
	open []string
}

// add appends a statement inside the subgraphs of a path, closing and opening what it takes.
func (m *marshaller) add(path []string, stmt statement) {
	common := 0
	for common < min(len(path), len(m.open)) && path[common] == m.open[common] {
		common++
	}
	for range m.open[common:] {
		m.script = append(m.script, statement{action: closeScope, scope: &scope{}})
	}
	for _, name := range path[common:] {
		opened := &scope{}
		if name != "" {
			opened.name = token{text: name, kind: identifier}
		}
		m.script = append(m.script, statement{action: openScope, scope: opened})
	}
	m.script, m.open = append(doubled(m.script), stmt), path
}
