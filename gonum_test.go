package gvlayout

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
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

type portEdge struct {
	simple.Edge
	from, to string
}

func (e portEdge) FromPort() (port, compass string) { return e.from, "n" }
func (e portEdge) ToPort() (port, compass string)   { return e.to, "" }
func (e portEdge) ReversedEdge() graph.Edge         { return e }

type structured struct {
	*simple.UndirectedGraph
	name      string
	subgraphs []dot.Graph
}

func (g structured) DOTID() string          { return g.name }
func (g structured) Structure() []dot.Graph { return g.subgraphs }

func (g structured) DOTAttributers() (ofGraph, ofNodes, ofEdges encoding.Attributer) {
	return &encoding.Attributes{{Key: "label", Value: g.name}}, &encoding.Attributes{{Key: "shape", Value: "box"}}, nil
}

type subgraphNode struct {
	simple.Node
	inner graph.Graph
}

func (n subgraphNode) Subgraph() graph.Graph { return n.inner }

type labelledNode struct {
	namedNode
	label string
}

func (n labelledNode) Attributes() []encoding.Attribute {
	return []encoding.Attribute{{Key: "label", Value: n.label}}
}

func TestGonumAgreesWithItsOwnEncoder(t *testing.T) {
	nodes := []graph.Node{
		labelledNode{namedNode{1, `"in quotes"`}, `<<table><tr><td port="p q">x</td></tr></table>>`},
		labelledNode{namedNode{2, "<html>"}, `"two\nlines"`},
		labelledNode{namedNode{3, `say "hi" \`}, "two\nlines"},
		labelledNode{namedNode{4, "node"}, `C:\new`},
	}
	inner := structured{UndirectedGraph: simple.NewUndirectedGraph(), name: "cluster one"}
	inner.SetEdge(simple.Edge{F: nodes[0], T: nodes[1]})
	pair := simple.NewUndirectedGraph()
	pair.SetEdge(simple.Edge{F: simple.Node(8), T: simple.Node(9)})
	g := structured{simple.NewUndirectedGraph(), "my net", []dot.Graph{inner}}
	g.SetEdge(simple.Edge{F: nodes[0], T: nodes[1]})
	g.SetEdge(portEdge{simple.Edge{F: nodes[2], T: nodes[0]}, "", "p q"})
	g.SetEdge(simple.Edge{F: nodes[3], T: subgraphNode{5, pair}})
	text, err := dot.Marshal(g, "", "", " ")
	if err != nil {
		t.Fatal(err)
	}
	result, err := LayoutGonum(t.Context(), g, Options{Engine: "force"})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := facts(result), facts(fromText(t, string(text))); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for id, want := range map[int64]string{1: "in quotes", 2: "html", 3: `say "hi" \\`, 4: "node", 9: "9"} {
		if v, found := result.NodeByID(id); !found || result.Graph.Nodes[v].Name != want {
			t.Errorf("ID %d: got node %d, want %q", id, v, want)
		}
	}
	if _, found := result.NodeByID(5); found {
		t.Error("a subgraph was found as a node")
	}
	g.subgraphs[0] = g
	if _, err := LayoutGonum(t.Context(), g, Options{}); err == nil {
		t.Error("a graph that holds itself was drawn")
	}
}

func TestNamesThatOnlyLookLikeDOTAreText(t *testing.T) {
	for _, name := range []string{"<init> -> <clinit>", "<<a>", "<a>>", ">", `"a" "b"`, `C:\dir\`, "node", "a\nb"} {
		g := simple.NewDirectedGraph()
		g.SetEdge(g.NewEdge(namedNode{1, name}, namedNode{2, "other"}))
		result, err := LayoutGonum(t.Context(), g, Options{})
		if err != nil {
			t.Fatalf("%q: %v", name, err)
		}
		if _, found := result.NodeByID(1); !found || len(result.Graph.Nodes) != 2 || len(result.Graph.Edges) != 1 {
			t.Errorf("%q becomes %+v", name, result.Graph)
		}
	}
}

func TestANilGraphIsAnError(t *testing.T) {
	_, fromGonum := LayoutGonum(t.Context(), nil, Options{})
	if _, err := LayoutGographviz(t.Context(), nil, Options{}); err == nil || fromGonum == nil {
		t.Errorf("%v, %v", fromGonum, err)
	}
}
