package gvlayout_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/awalterschulze/gographviz"
	"gonum.org/v1/gonum/graph/simple"

	"gvlayout"
	"gvlayout/engines"
	"gvlayout/engines/model"
)

var options = gvlayout.Options{Engine: "tree", Graph: map[string]string{"ranksep": "0.5"}}

func ExampleFilter() {
	input := strings.NewReader(`digraph { r1 -> r2 [color=blue] }`)
	if err := gvlayout.Filter(context.Background(), os.Stdout, input, options); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	// 	graph [ranksep=0.5];
	// 	r1 [pos="27,90"];
	// 	r2 [pos="27,18"];
	// 	r1 -> r2 [color=blue];
	// 	graph [layout=nop2, notranslate=true, bb="0,0,54,108"];
	// 	// gvlayout engine=tree input=b7664131 output=945c2871
	// }
}

func ExampleFilter_error() {
	input := strings.NewReader(`graph { a -- b [weight=fast] }`)
	fmt.Println(gvlayout.Filter(context.Background(), os.Stdout, input, gvlayout.Options{Name: "lab.gv"}))
	// Output:
	// lab.gv:1:17: edge "a" -- "b": weight="fast" is not a number from 0 up
	//     graph { a -- b [weight=fast] }
	//                     ^
}

func ExampleLayoutDOT() {
	options := gvlayout.Options{Engine: "tree", Graph: map[string]string{"rankdir": "LR", "ranksep": "1"}}
	results, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(`digraph { a -> b }`), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(results[0].Drawing.Pos)
	// Output: [{27 18} {153 18}]
}

func ExampleLayoutGographviz() {
	graph, err := gographviz.Read([]byte(`digraph net { a -> b; b [shape=box, width=2] }`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := gvlayout.LayoutGographviz(context.Background(), graph, options)
	if err != nil {
		log.Fatal(err)
	}
	for v, node := range result.Graph.Nodes {
		fmt.Println(node.Name, result.Drawing.Pos[v], node.Shape.Size)
	}
	// Output:
	// a {72 90} {54 36}
	// b {72 18} {144 36}
}

func ExampleLayoutGonum() {
	graph := simple.NewWeightedDirectedGraph(0, 0)
	graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(7), simple.Node(3), 2.5))
	result, err := gvlayout.LayoutGonum(context.Background(), graph, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Graph.EdgeName(0), result.Graph.Edges[0].Weight, result.Drawing.Pos)
	// Output: "7" -> "3" 2.5 [{27 18} {27 90}]
}

func ExampleFilter_warnings() {
	options := gvlayout.Options{Engine: "tree", Warn: func(warning string) { fmt.Println(warning) }}
	input := strings.NewReader(`graph { root=c; a -- b }`)
	if err := gvlayout.Filter(context.Background(), io.Discard, input, options); err != nil {
		log.Fatal(err)
	}
	// Output: root="c" names no node
}

func ExampleResult_Node() {
	results, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(`digraph { "core 1" -> b }`), options)
	if err != nil {
		log.Fatal(err)
	}
	if v, found := results[0].Node("core 1"); found {
		fmt.Println(results[0].Drawing.Pos[v].Y)
	}
	// Output: 90
}

func ExampleResult_NodeByID() {
	graph := simple.NewDirectedGraph()
	graph.SetEdge(graph.NewEdge(simple.Node(7), simple.Node(3)))
	result, err := gvlayout.LayoutGonum(context.Background(), graph, options)
	if err != nil {
		log.Fatal(err)
	}
	if v, found := result.NodeByID(7); found {
		fmt.Println(result.Drawing.Pos[v])
	}
	// Output: {27 90}
}

func ExampleResult_Route() {
	results, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(`digraph { a -> b }`), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", results[0].Route(0).Flatten(0.5))
	// Output: [{27 72} {27 36}]
}

func Example_handBuilt() {
	box := model.Shape{Size: model.Point{X: 80, Y: 20}}
	graph := &model.Graph{
		Directed: true,
		Nodes:    []model.Node{{Name: "a", Shape: box}, {Name: "b", Shape: box}},
		Edges:    []model.Edge{{Tail: 0, Head: 1}},
		Attrs:    model.Attrs{{Name: "ranksep", Value: "0.5"}},
	}
	drawing, err := engines.Layout(context.Background(), graph, "tree")
	if err != nil {
		log.Fatal(err)
	}
	result := gvlayout.Result{Graph: graph, Drawing: drawing}
	fmt.Printf("%.0f %.0f\n", drawing.Pos, result.Route(0).Flatten(0.5))

	graph.Edges[0].Head = 2
	_, err = engines.Layout(context.Background(), graph, "tree")
	fmt.Println(err)
	// Output:
	// [{40 66} {40 10}] [{40 56} {40 20}]
	// edge 0: Head is 2, but the graph has 2 nodes
}
