package gvlayout

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
)

// gonumGraph is what a graph and a multigraph have in common.
type gonumGraph interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

// connection is what an edge and a line of a multigraph have in common.
type connection interface{ From() graph.Node }

// gonumWriter writes the graph that gonum's dot.Marshal does, with the weights that it leaves out.
type gonumWriter struct {
	bytes.Buffer
	ctx          context.Context
	directed     bool
	hasSubgraphs bool
	depth        int
	names        map[int64]string // of the nodes; the root graph's win where subgraphs use an ID again
}

// fromGonum returns a graph as DOT, and the name of the node of each ID.
func fromGonum(ctx context.Context, g graph.Graph) (text []byte, names map[int64]string, err error) {
	w := gonumWriter{ctx: ctx, directed: isDirected(g), names: map[int64]string{}}
	if err := w.writeGraph(g, dotID(g), true); err != nil {
		return nil, nil, err
	}
	header := "graph "
	if w.directed {
		header = "digraph "
	}
	if _, isMulti := g.(graph.Multigraph); w.hasSubgraphs && !isMulti {
		header = "strict " + header // an edge that a subgraph lists as well is one edge
	}
	return append([]byte(header), w.Bytes()...), w.names, nil
}

// writeGraph writes all of a graph or subgraph that follows its keyword.
func (w *gonumWriter) writeGraph(g gonumGraph, name string, withEdges bool) error {
	if name != "" {
		w.WriteString(quoteID(name))
	}
	w.WriteString(" {\n")
	if defaults, ok := g.(dot.Attributers); ok {
		ofGraph, ofNodes, ofEdges := defaults.DOTAttributers()
		for i, attributer := range []encoding.Attributer{ofGraph, ofNodes, ofEdges} {
			if attrs := attributesOf(attributer); len(attrs) > 0 {
				w.WriteString([]string{"graph", "node", "edge"}[i])
				w.endStatement(attrs)
			}
		}
	}
	for _, subgraph := range structureOf(g) {
		if err := w.writeSubgraph(subgraph, dotID(subgraph), withEdges); err != nil {
			return err
		}
		w.endStatement(nil)
	}
	nodes := sortedNodes(g.Nodes())
	if err := w.writeNodes(nodes, withEdges); err != nil {
		return err
	}
	for i := 0; withEdges && i < len(nodes); i++ {
		if err := w.writeEdgesFrom(g, nodes[i]); err != nil {
			return err
		}
	}
	w.WriteString("}")
	return nil
}

func (w *gonumWriter) writeSubgraph(g gonumGraph, name string, withEdges bool) error {
	const maxDepth = 200 // as in dotio
	if isDirected(g) != w.directed {
		return fmt.Errorf("subgraph %q and its graph must both be directed, or both undirected", name)
	}
	if w.depth == maxDepth {
		return errors.New("subgraphs are nested too deep; does one hold itself?")
	}
	w.WriteString("subgraph ")
	w.hasSubgraphs, w.depth = true, w.depth+1
	err := w.writeGraph(g, name, withEdges)
	w.depth--
	return err
}

func (w *gonumWriter) writeNodes(nodes []graph.Node, withEdges bool) error {
	idNamed := map[string]int64{}
	for _, node := range nodes {
		if err := w.writeNode(node, withEdges); err != nil {
			return err
		}
		if subgraphOf(node) != nil {
			w.endStatement(nil)
			continue
		}
		attributer, _ := node.(encoding.Attributer)
		w.endStatement(attributesOf(attributer))
		name := unquoteID(quoteID(nodeID(node)))
		if other, taken := idNamed[name]; taken {
			return fmt.Errorf("nodes %d and %d are both named %q", other, node.ID(), name)
		}
		idNamed[name] = node.ID()
		if _, known := w.names[node.ID()]; !known || w.depth == 0 {
			w.names[node.ID()] = name
		}
	}
	return nil
}

// writeNode writes a node's name, or the subgraph that it stands for.
func (w *gonumWriter) writeNode(node graph.Node, withEdges bool) error {
	if subgraph := subgraphOf(node); subgraph != nil {
		name := nodeID(node)
		if named, ok := subgraph.(dot.Node); ok {
			name = named.DOTID()
		}
		return w.writeSubgraph(subgraph, name, withEdges)
	}
	w.WriteString(quoteID(nodeID(node)))
	return w.ctx.Err()
}

func (w *gonumWriter) writeEdgesFrom(g gonumGraph, tail graph.Node) error {
	for _, head := range sortedNodes(g.From(tail.ID())) {
		if !w.directed && head.ID() < tail.ID() {
			continue
		}
		for _, edge := range between(g, tail.ID(), head.ID()) {
			tailPort, headPort := portsOf(edge, tail)
			if err := w.writeNode(tail, false); err != nil {
				return err
			}
			w.WriteString(tailPort + edgeOperator(w.directed))
			if err := w.writeNode(head, false); err != nil {
				return err
			}
			w.WriteString(headPort)
			w.endStatement(edgeAttributes(edge))
		}
	}
	return nil
}

func (w *gonumWriter) endStatement(attrs []encoding.Attribute) {
	for _, attr := range attrs {
		w.WriteString(" [" + quoteID(attr.Key) + "=" + quoteID(attr.Value) + "]")
	}
	w.WriteString(";\n")
}

func edgeOperator(directed bool) string {
	if directed {
		return " -> "
	}
	return " -- "
}
