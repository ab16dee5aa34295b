package gvlayout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
)

// These functions read the optional interfaces of gonum's package dot.

func isDirected(g gonumGraph) bool {
	_, simple := g.(graph.Directed)
	_, multi := g.(graph.DirectedMultigraph)
	return simple || multi
}

func dotID(g gonumGraph) string {
	if named, ok := g.(dot.Node); ok {
		return named.DOTID()
	}
	return ""
}

func nodeID(node graph.Node) string {
	if named, ok := node.(dot.Node); ok && named.DOTID() != "" {
		return named.DOTID()
	}
	return strconv.FormatInt(node.ID(), 10)
}

func structureOf(g gonumGraph) (subgraphs []gonumGraph) {
	switch g := g.(type) {
	case dot.Structurer:
		for _, subgraph := range g.Structure() {
			subgraphs = append(subgraphs, subgraph)
		}
	case dot.MultiStructurer:
		for _, subgraph := range g.Structure() {
			subgraphs = append(subgraphs, subgraph)
		}
	}
	return subgraphs
}

func subgraphOf(node graph.Node) gonumGraph {
	switch node := node.(type) {
	case dot.Subgrapher:
		return node.Subgraph()
	case dot.MultiSubgrapher:
		return node.Subgraph()
	}
	return nil
}

func between(g gonumGraph, tail, head int64) (connections []connection) {
	switch g := g.(type) {
	case graph.Multigraph:
		lines := graph.LinesOf(g.Lines(tail, head))
		slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
		for _, line := range lines {
			connections = append(connections, line)
		}
	case graph.Graph:
		connections = append(connections, g.Edge(tail, head))
	}
	return connections
}

// portsOf returns what follows the names at the ends of an edge, which an undirected graph may hold reversed.
func portsOf(edge connection, tail graph.Node) (tailPort, headPort string) {
	porter, ok := edge.(dot.Porter)
	if !ok {
		return "", ""
	}
	suffix := func(port, compass string) (text string) {
		for _, part := range []string{port, compass} {
			if part != "" {
				text += ":" + quoteID(part)
			}
		}
		return text
	}
	if edge.From().ID() != tail.ID() {
		return suffix(porter.ToPort()), suffix(porter.FromPort())
	}
	return suffix(porter.FromPort()), suffix(porter.ToPort())
}

func edgeAttributes(edge connection) (attrs []encoding.Attribute) {
	if weighted, ok := edge.(interface{ Weight() float64 }); ok {
		attrs = []encoding.Attribute{{Key: "weight", Value: strconv.FormatFloat(weighted.Weight(), 'f', -1, 64)}}
	}
	attributer, _ := edge.(encoding.Attributer)
	return append(attrs, attributesOf(attributer)...)
}

func attributesOf(attributer encoding.Attributer) []encoding.Attribute {
	if attributer == nil {
		return nil
	}
	return attributer.Attributes()
}

func sortedNodes(iterator graph.Nodes) []graph.Node {
	nodes := graph.NodesOf(iterator)
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return nodes
}

// quoteID follows gonum: text that is in quotes or angle brackets already is DOT, and other text is quoted as in Go.
func quoteID(text string) string {
	if isHTML(text) {
		return text
	}
	if strings.HasPrefix(text, `"`) {
		if _, err := strconv.Unquote(text); err == nil {
			return text
		}
	}
	return strconv.Quote(text)
}

// isHTML reports whether text is one HTML string: the bracket that it starts with closes at its end.
func isHTML(text string) bool {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth <= 0 {
			return depth == 0 && i > 0 && i == len(text)-1
		}
	}
	return false
}

// unquoteID returns the name that DOT reads from a result of quoteID. Of the escapes, it knows only that of the quote.
func unquoteID(id string) string {
	if id[0] == '<' {
		return id[1 : len(id)-1]
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}
