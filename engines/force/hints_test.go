package force

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/page"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// network returns a tree with a few more edges, and with labels of many widths.
func network(nodes int, seed uint64) *model.Graph {
	random := generate.Seeded(seed)
	edges, _ := graphs.Simplify(nodes, append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, 4, random)...))
	g := model.NewGraph(nodes, edges)
	for v := range g.Nodes {
		g.Nodes[v].Shape.Size.X += 60 * random.Float64()
	}
	return g
}

func remember(g *model.Graph, d *model.Drawing) {
	for v, at := range d.Pos {
		g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Previous}
	}
	for e := range g.Edges {
		g.Edges[e].Hint = &model.EdgeHint{}
	}
}

// movedBy counts the nodes of the first drawing that are over a distance away in the second.
func movedBy(distance float64, before, after *model.Drawing) (count int) {
	for v, at := range before.Pos {
		count += oneIf(at.Dist(after.Pos[v]) > distance)
	}
	return count
}

func checkTrue(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	picture := quality.New(g, d)
	if overlaps, through := quality.Count(picture.Overlaps), quality.Count(picture.Through); overlaps+through > 0 {
		t.Fatalf("%d overlaps, %d edges through nodes", overlaps, through)
	}
}

func TestPreviousDrawingStaysAndANewNodeFitsIn(t *testing.T) {
	for seed := range uint64(6) {
		g := network(30, seed)
		before := draw(t, layoutForce, g)
		remember(g, before)
		if moved := movedBy(0, before, draw(t, layoutForce, g)); moved > 0 {
			t.Errorf("%d nodes of an unchanged graph moved", moved)
		}
		g.Nodes = append(g.Nodes, model.NewGraph(1, nil).Nodes...)
		g.Edges = append(g.Edges, model.Edge{Tail: int(seed), Head: 30, Weight: 1, Width: 1})
		after := draw(t, layoutForce, g)
		checkTrue(t, g, after)
		if moved := movedBy(40, before, after); moved > 2 {
			t.Errorf("%d nodes moved for a new one", moved)
		}
	}
}

func TestNodeStaysWhereTheUserMovedIt(t *testing.T) {
	g := model.NewGraph(16, generate.Grid(4, 4))
	before := draw(t, layoutForce, g)
	before.Pos[5] = geom.Bounds(before.Pos...).Grow(100).Max
	remember(g, before)
	for e := range g.Edges {
		if g.Edges[e].Tail == 5 || g.Edges[e].Head == 5 {
			g.Edges[e].Hint = nil
		}
	}
	after := draw(t, layoutForce, g)
	checkTrue(t, g, after)
	if !slices.Equal(before.Pos, after.Pos) {
		t.Errorf("%d nodes moved", movedBy(0, before, after))
	}
}

func TestLinksKeepTheirCompassDirection(t *testing.T) {
	g := model.NewGraph(20, generate.Grid(4, 5))
	for v := range g.Nodes {
		// The west is crowded and the east is empty.
		column := float64(v % 5)
		g.Nodes[v].Hint = model.Hint{At: geom.Pt(10*column*column*column, 30*float64(v/5)), Kind: model.Geographic}
	}
	d := draw(t, layoutForce, g)
	checkTrue(t, g, d)
	for e, edge := range g.Edges {
		truth := g.Nodes[edge.Head].Hint.At.Sub(g.Nodes[edge.Tail].Hint.At).Unit()
		if d.Pos[edge.Head].Sub(d.Pos[edge.Tail]).Unit().Dot(truth) < 0.7 {
			t.Errorf("%s is astray", g.EdgeName(e))
		}
	}
}

func TestLongerLabelKeepsTheArrangement(t *testing.T) {
	for name, prepare := range map[string]func(g *model.Graph){
		"plain": func(*model.Graph) {},
		"clusters": func(g *model.Graph) {
			g.Clusters = []model.Cluster{{Parent: model.None, Margin: 8}, {Parent: model.None, Margin: 8}}
			for i, v := range graphs.New(len(g.Nodes), g.Pairs()).BreadthFirst(0).Order[:20] {
				g.Nodes[v].Cluster = i / 10
			}
		},
		"len": func(g *model.Graph) {
			for e := 0; e < len(g.Edges); e += 3 {
				g.Edges[e].Attrs = g.Edges[e].Attrs.With("len", "2")
			}
		},
	} {
		moved := 0
		for seed := range uint64(6) {
			g := network(30, seed)
			prepare(g)
			before := draw(t, layoutForce, g)
			g.Nodes[seed].Shape.Size.X = 150
			moved += movedBy(50, before, draw(t, layoutForce, g))
		}
		if moved > 18 {
			t.Errorf("%s: %d of 180 nodes moved", name, moved)
		}
	}
}

func TestPageMakesTextLargerWithoutACrossingMore(t *testing.T) {
	sheet := page.Page{Size: geom.Pt(5*72, 9*72)}
	for seed := range uint64(4) {
		g := network(40, seed)
		free, fitted := draw(t, layoutForce, g), draw(t, layoutForce, g, "size", "5,9")
		checkTrue(t, g, fitted)
		scale := func(d *model.Drawing) float64 { return sheet.Scale(geom.BoundsOfShapes(d.Pos, g.Shapes()).Size()) }
		crossings := func(d *model.Drawing) int { return quality.Count(quality.New(g, d).Crossings) }
		if scale(fitted) < 1.3*scale(free) || crossings(fitted) > crossings(free) {
			t.Errorf("scale %.2f and %d crossings, against %.2f and %d without a page",
				scale(fitted), crossings(fitted), scale(free), crossings(free))
		}
	}
}

func TestWideEdgesMissOtherNodes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, random := rapid.IntRange(4, 25).Draw(t, "nodes"), testenv.Random(t)
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.8, random))
		for e := range g.Edges {
			g.Edges[e].Width = 1 + 23*random.Float64()
		}
		checkTrue(t, g, draw(t, layoutForce, g))
	})
}

func TestEffortBuysFewerCrossings(t *testing.T) {
	crossings := func(effort string) (count int) {
		for seed := range uint64(5) {
			random := generate.Seeded(seed)
			edges, _ := graphs.Simplify(40, append(generate.Tree(40, random), generate.ErdosRenyi(40, 20, random)...))
			count += straightCrossings(edges, draw(t, layoutForce, model.NewGraph(40, edges), "effort", effort).Pos)
		}
		return count
	}
	if none, little, much := crossings("0"), crossings("0.1"), crossings("2"); none <= little || little <= much {
		t.Errorf("%d, %d and %d crossings", none, little, much)
	}
}

func TestSwapStressIsTheDifferenceInStress(t *testing.T) {
	s, err := newProblem(network(12, 1), false).arrange(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	closeness, _ := s.closeness(t.Context())
	ev := newEvaluator(s, closeness)
	for w := 1; w < len(s.Nodes); w++ {
		ev.choose(0, w)
		rise, before := ev.swapStress(0, w), ev.nodeStress(0)+ev.nodeStress(w)
		s.pos[0], s.pos[w] = s.pos[w], s.pos[0]
		if want := ev.nodeStress(0) + ev.nodeStress(w) - before; rise < want-1e-3 || rise > want+1e-3 {
			t.Errorf("swapping 0 and %d adds %g, not %g", w, want, rise)
		}
	}
}
