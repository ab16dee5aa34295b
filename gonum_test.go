package gvlayout

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
)

type namedNode struct {
	multi.Node
	name string
}

func (n namedNode) DOTID() string { return n.name }

func TestGonumLinesAndNames(t *testing.T) {
	g, a, b := multi.NewWeightedUndirectedGraph(), namedNode{1, "a"}, namedNode{2, ""}
	g.SetWeightedLine(g.NewWeightedLine(a, b, 3))
	g.SetWeightedLine(g.NewWeightedLine(b, a, 4))
	result, err := LayoutGonum(t.Context(), g, Options{})
	if err != nil || len(result.Graph.Edges) != 2 || result.Graph.EdgeName(1) != `"a" -- "2"` ||
		result.Graph.Edges[1].Weight != 4 {
		t.Fatalf("%v, %+v", err, result)
	}
	g.AddNode(namedNode{3, "a"})
	if _, err := LayoutGonum(t.Context(), g, Options{}); fmt.Sprint(err) != `nodes 1 and 3 are both named "a"` {
		t.Errorf("got %v", err)
	}
}
