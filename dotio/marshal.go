package dotio

import (
	"bytes"

	"gvlayout/engines/model"
)

// Marshal returns DOT for a graph that was built in code: its nodes, edges and
// subgraphs, by their names and attributes alone. A subgraph lists only its
// nodes, and subgraphs do not nest.
func Marshal(g *model.Graph) []byte {
	d := &Document{Graph: g, header: header{directed: g.Directed}, scopes: []*scope{{}}, htmlName: make([]bool, len(g.Nodes))}
	if g.Name != "" {
		d.header.name = token{text: g.Name, kind: identifier}
	}
	d.script = append(d.script, statement{action: setDefaults, on: onGraph, attrs: g.Attrs})
	for v, node := range g.Nodes {
		d.script = append(d.script, statement{action: setNode, node: v, attrs: node.Attrs})
	}
	for _, subgraph := range g.Subgraphs {
		inner := &scope{name: token{text: subgraph.Name, kind: identifier}}
		d.script = append(d.script, statement{action: openScope, scope: inner}, statement{action: setDefaults, on: onGraph, attrs: subgraph.Attrs})
		for _, v := range subgraph.Nodes {
			d.script = append(d.script, statement{action: setNode, node: v})
		}
		d.script = append(d.script, statement{action: closeScope, scope: inner})
	}
	for e, edge := range g.Edges {
		ends := []endpoint{{node: edge.Tail}, {node: edge.Head}}
		d.script = append(d.script, statement{action: addEdges, attrs: edge.Attrs, edges: &edgeSet{tails: ends[:1], heads: ends[1:]}})
		d.edgeOf = append(d.edgeOf, int32(e))
	}
	var text bytes.Buffer
	_ = write(&text, d, styles{}) // a buffer takes everything
	return text.Bytes()
}
