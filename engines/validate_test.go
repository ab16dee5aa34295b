package engines_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
)

// literal returns two triangles on a common node, a loop, a parallel
// edge and a lone node, with every field that can be left out at zero.
func literal() *model.Graph {
	return &model.Graph{
		Nodes: []model.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}, {Name: "e"}, {Name: "f"}},
		Edges: []model.Edge{{Tail: 0, Head: 1}, {Tail: 1, Head: 2}, {Tail: 2, Head: 0}, {Tail: 2, Head: 3},
			{Tail: 4, Head: 2}, {Tail: 3, Head: 4}, {Tail: 4, Head: 4}, {Tail: 1, Head: 0}},
	}
}

func sized(g *model.Graph) {
	for v := range g.Nodes {
		g.Nodes[v].Shape.Size = model.Point{X: 40, Y: 30}
	}
}

func TestHandBuiltGraphsAreDrawn(t *testing.T) {
	for name, change := range map[string]func(*model.Graph){
		"zeros":      func(*model.Graph) {},
		"sized":      sized,
		"empty":      func(g *model.Graph) { *g = model.Graph{} },
		"nameless":   func(g *model.Graph) { clear(g.Nodes); g.Directed = true },
		"one weight": func(g *model.Graph) { sized(g); g.Edges[1].Weight = 5 },
		"ends": func(g *model.Graph) {
			sized(g)
			g.Edges[1].TailEnd = &model.End{Label: model.Point{X: 9, Y: 9}}
			g.Edges[2].HeadEnd, g.Edges[2].HeadArrow = &model.End{Port: &model.Port{}}, 10
		},
		"cluster": func(g *model.Graph) {
			g.Clusters = []model.Cluster{{Parent: model.None}, {}}
			g.Nodes[4].Cluster, g.Nodes[5].Cluster, g.Edges[5].HeadEnd = 1, model.None, &model.End{Cluster: 1}
			g.Edges[0].TailEnd = &model.End{}
		},
		"subgraphs": func(g *model.Graph) {
			g.Subgraphs = []model.Subgraph{{}, {Name: "ring_a", Nodes: []int{0, 1, 2, 1}, Edges: []int{5, 6}}}
		},
	} {
		for _, engine := range engines.All() {
			g, before := literal(), literal()
			change(g)
			change(before)
			drawing, err := engines.Layout(t.Context(), g, engine.Name)
			if err != nil {
				t.Errorf("%s, %s: %v", name, engine.Name, err)
				continue
			}
			if len(drawing.Pos) != len(g.Nodes) || !drawing.Bounds.Size().Finite() || !reflect.DeepEqual(g, before) {
				t.Errorf("%s, %s: %v is no drawing, or the graph was changed", name, engine.Name, drawing.Pos)
			}
			for v, pos := range drawing.Pos {
				if slices.Index(drawing.Pos, pos) != v {
					t.Errorf("%s, %s: two nodes are at %v", name, engine.Name, pos)
				}
			}
		}
	}
}

func TestFaultsInHandBuiltGraphsAreNamed(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	top := model.Cluster{Parent: model.None}
	type graph = *model.Graph
	for want, change := range map[string]func(graph){
		"edge 1: Head is 6, but the graph has 6 nodes": func(g graph) { g.Edges[1].Head = 6 },
		`edge 0 ("a" -- "b"): Weight is NaN`:           func(g graph) { g.Edges[0].Weight = nan },
		`node 2 ("c"): Cluster is 1`:                   func(g graph) { g.Nodes[2].Cluster = 1 },

		"Tail is -1":           func(g graph) { g.Edges[1].Tail = -1 },
		"Weight is -1":         func(g graph) { g.Edges[0].Weight = -1 },
		"Weight is +Inf":       func(g graph) { g.Edges[0].Weight = inf },
		"Width is NaN":         func(g graph) { g.Edges[0].Width = nan },
		"HeadArrow is -2":      func(g graph) { g.Edges[0].HeadArrow = -2 },
		"Label is 0 by +Inf":   func(g graph) { g.Edges[0].Label.Y = inf },
		"Cluster is -2":        func(g graph) { g.Nodes[2].Cluster = -2 },
		"Shape.Size is NaN":    func(g graph) { g.Nodes[2].Shape.Size.X = nan },
		"Shape.Size is 1e+300": func(g graph) { g.Nodes[2].Shape.Size.X = 1e300 },
		"Shape.Corners":        func(g graph) { g.Nodes[2].Shape.Corners = []model.Point{} },
		"XLabel is -1":         func(g graph) { g.Nodes[2].XLabel.X = -1 },
		"Parent is 0":          func(g graph) { g.Clusters = []model.Cluster{{}} },
		"Parent is 2":          func(g graph) { g.Clusters = []model.Cluster{top, {Parent: 2}, {Parent: 1}} },
		"Margin is NaN":        func(g graph) { g.Clusters = []model.Cluster{{Parent: model.None, Margin: nan}} },
		"HeadEnd.Cluster is 3": func(g graph) { g.Edges[0].HeadEnd = &model.End{Cluster: 3} },
		"one of Nodes is 9":    func(g graph) { g.Subgraphs = []model.Subgraph{{Nodes: []int{0, 9}}} },
		"one of Edges is -1":   func(g graph) { g.Subgraphs = []model.Subgraph{{Edges: []int{-1}}} },
		"TailEnd.Port must": func(g graph) {
			g.Edges[0].TailEnd = &model.End{Port: &model.Port{At: model.Point{X: nan}}}
		},
		"TailEnd.Port.Side": func(g graph) {
			g.Edges[0].TailEnd = &model.End{Port: &model.Port{Side: model.Point{X: 7}}}
		},
		"a cluster that holds the node": func(g graph) {
			g.Clusters, g.Edges[0].TailEnd = []model.Cluster{top, top}, &model.End{Cluster: 1}
		},
	} {
		for _, engine := range engines.All() {
			g := literal()
			change(g)
			_, err := engines.Layout(t.Context(), g, engine.Name)
			if !errors.As(err, new(*model.InputError)) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", engine.Name, err, want)
			}
		}
	}
	if _, err := engines.Layout(t.Context(), nil, ""); !errors.As(err, new(*model.InputError)) {
		t.Errorf("a nil graph: got %v", err)
	}
}
