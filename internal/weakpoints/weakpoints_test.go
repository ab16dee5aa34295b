package weakpoints

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("200") }

// components counts them without one edge and one node, either of which may be None.
func components(g *model.Graph, lostEdge, lostNode int) int {
	sets, count := graphs.NewSets(len(g.Nodes)), len(g.Nodes)
	for e, edge := range g.Edges {
		if e != lostEdge && edge.Tail != lostNode && edge.Head != lostNode && edge.Attrs == nil &&
			sets.Join(edge.Tail, edge.Head) {
			count--
		}
	}
	if lostNode != model.None {
		count--
	}
	return count
}

func isMarked(styles []model.Attrs, i int) bool {
	return styles != nil && styles[i].Get("color") == weakColor
}

func TestMarksAreWhereALossSplitsTheVisibleNetwork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(1, 8).Draw(t, "nodes")
		g := model.NewGraph(nodes, make([][2]int, rapid.IntRange(0, 12).Draw(t, "edges")))
		for e := range g.Edges {
			if g.Edges[e].Tail, g.Edges[e].Head = random.IntN(nodes), random.IntN(nodes); random.IntN(4) == 0 {
				g.Edges[e].Attrs = model.Attrs{{Name: "style", Value: "invis"}}
			}
		}
		d, whole := &model.Drawing{}, components(g, model.None, model.None)
		Mark(g, d, true)
		for e := range g.Edges {
			if isMarked(d.EdgeAttrs, e) != (components(g, e, model.None) > whole) {
				t.Fatalf("edge %d of %v", e, g.Pairs())
			}
		}
		for v := range g.Nodes {
			if isMarked(d.NodeAttrs, v) != (components(g, model.None, v) > whole) {
				t.Fatalf("node %d of %v", v, g.Pairs())
			}
		}
	})
}

func TestTheUsersStyleStaysAndASecondMarkingAddsNothing(t *testing.T) {
	g, d := model.NewGraph(2, [][2]int{{0, 1}}), &model.Drawing{}
	g.Edges[0].Attrs = model.Attrs{{Name: "color", Value: "green"}, {Name: "class", Value: "mine"}}
	Mark(g, d, true)
	first := slices.Clone(d.EdgeAttrs[0])
	Mark(g, d, true)
	if first.Get("color") != "" || first.Get("class") != "mine weak-link" || !reflect.DeepEqual(first, d.EdgeAttrs[0]) {
		t.Errorf("got %v and then %v", first, d.EdgeAttrs[0])
	}
}
