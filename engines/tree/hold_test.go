package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/testenv"
)

// drawnBefore gives a graph an engine's own drawing of it as hints.
func drawnBefore(t rapid.TB, name string, g *model.Graph) *model.Drawing {
	drawing := layout(t, name, g)
	withAttrs(withPrevious(g, drawing), hint.DrawnBy, name)
	return drawing
}

func addEdge(g *model.Graph, tail, head int) {
	if head == len(g.Nodes) {
		g.Nodes = append(g.Nodes, model.Node{Shape: g.Nodes[0].Shape, Cluster: model.None})
	}
	g.Edges = append(g.Edges, model.Edge{Tail: tail, Head: head, Width: 1})
	for _, v := range []int{tail, head} {
		g.Nodes[v].Attrs = g.Nodes[v].Attrs.With(hint.Relinked, "true")
	}
}

func TestRemovingAnEdgeOfTheSpanningTreeMovesNothing(t *testing.T) {
	for _, name := range recommended {
		g := model.NewGraph(25, generate.Grid(5, 5))
		before, edges := drawnBefore(t, name, g), g.Edges
		for e := range edges {
			g.Edges = slices.Delete(slices.Clone(edges), e, e+1)
			if after := layout(t, name, g); !slices.Equal(after.Pos, before.Pos) {
				t.Fatalf("%s moves nodes without edge %d", name, e)
			}
		}
	}
}

func TestANodeStaysWhereItIsPutThroughALaterEdit(t *testing.T) {
	for _, name := range recommended {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			random := testenv.Random(t)
			g := treeOf(5+random.IntN(20), random.IntN)
			want, v := drawnBefore(t, name, g).Pos, random.IntN(len(g.Nodes))
			want[v] = geom.Bounds(want...).Max.Add(geom.Pt(300, float64(random.IntN(400)-200)))
			g.Nodes[v].Hint.At = want[v]
			drawing := drawnBefore(t, name, g)
			if checkClear(t, g, drawing); !slices.Equal(drawing.Pos, want) {
				t.Fatalf("the nodes are at %v, want %v", drawing.Pos, want)
			}
			addEdge(g, random.IntN(len(g.Nodes)), len(g.Nodes))
			drawing = layout(t, name, g)
			if checkClear(t, g, drawing); drawing.Pos[v].Dist(want[v]) > 1 {
				t.Fatalf("node %d goes from %v to %v", v, want[v], drawing.Pos[v])
			}
		}))
	}
}

func TestANodeThatIsPutOnAnotherStepsAsideWithAWarning(t *testing.T) {
	for _, name := range recommended {
		g := treeOf(13, func(v int) int { return (v - 1) / 3 })
		before := drawnBefore(t, name, g)
		g.Nodes[12].Hint.At = before.Pos[4].Add(geom.Pt(3, 7))
		after := layout(t, name, g)
		checkClear(t, g, after)
		if !slices.Equal(after.Pos[:12], before.Pos[:12]) || after.Pos[12].Dist(before.Pos[4]) > 72 ||
			len(after.Warnings) != 1 || !strings.HasPrefix(after.Warnings[0], `node "`+g.Nodes[12].Name) {
			t.Errorf("%s: %v, %q", name, after.Pos, after.Warnings)
		}
	}
}

func TestANewArrowPointsDownInAPatchedTree(t *testing.T) {
	g := digraph(7, [2]int{0, 1}, [2]int{0, 2}, [2]int{1, 3}, [2]int{3, 4}, [2]int{2, 5}, [2]int{0, 6})
	before := drawnBefore(t, "tree", g)
	g.Nodes[6].Hint.At = before.Pos[6].Add(geom.Pt(90, 20))
	addEdge(g, 4, 2)
	after := layout(t, "tree", g)
	checkClear(t, g, after)
	for e, edge := range g.Edges {
		if after.Pos[edge.Head].Y >= after.Pos[edge.Tail].Y {
			t.Errorf("edge %s does not point down", g.EdgeName(e))
		}
	}
	if after.Pos[6] != g.Nodes[6].Hint.At {
		t.Errorf("the node that was moved by hand is at %v", after.Pos[6])
	}
}

func TestManyEditsLeaveAClearDrawingOfTheUsualSize(t *testing.T) {
	for _, name := range recommended {
		var growth []float64
		for seed := range uint64(5) {
			random := generate.Seeded(seed)
			g := model.NewGraph(30, generate.Planar(30, 0.1, random))
			drawing := drawnBefore(t, name, g)
			for range 15 {
				addEdge(g, random.IntN(len(g.Nodes)), len(g.Nodes))
				drawing = drawnBefore(t, name, g)
				checkClear(t, g, drawing)
			}
			growth = append(growth, area(g, drawing)/area(g, layout(t, name, hint.Without(g))))
		}
		if graphs.Median(growth) > 1.3 {
			t.Errorf("%s takes %.2f times the area of a fresh drawing", name, growth)
		}
	}
}

func randomTree(t *rapid.T, nodes int) *model.Graph {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	return treeOf(nodes, random.IntN)
}

func TestTheCenterOfALargeRadialDrawingIsFound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withAttrs(randomTree(t, rapid.IntRange(smallGraph+1, 150).Draw(t, "nodes")), "effort", "0")
		hints := sketch{pos: layout(t, "radial", g).Pos}
		if center := hints.centerOfCircles(len(g.Nodes) - 1); center != 0 {
			t.Errorf("the centre is %d, not the root", center)
		}
	})
}

func TestANewLeafOfALargeTreeCrossesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withAttrs(randomTree(t, smallGraph+12), "effort", "0")
		drawnBefore(t, "tree", g)
		addEdge(g, rapid.IntRange(0, len(g.Nodes)-1).Draw(t, "parent"), len(g.Nodes))
		checkClean(t, g, layout(t, "tree", g))
	})
}

func TestAPatchThatCrossesIsNotSeamless(t *testing.T) {
	for head, want := range map[int]bool{2: true, 3: false} {
		// A zigzag, in which an edge from its first node runs clear to the third, and across another to the fourth.
		g := treeOf(2*smallGraph, func(v int) int { return v - 1 })
		zigzag := &model.Drawing{Routes: make([]model.Path, len(g.Edges))}
		for v := range g.Nodes {
			zigzag.Pos = append(zigzag.Pos, geom.Pt(float64(200*v), float64(v%2*900)))
		}
		addEdge(withPrevious(g, zigzag), 0, head)
		p := newPatcher(t.Context(), g, sketchOf(g), noTracks)
		if patched, _, err := p.patch(); err != nil || p.isSeamless(patched) != want {
			t.Errorf("with an edge to node %d, seamless is not %v; error %v", head, want, err)
		}
	}
}
