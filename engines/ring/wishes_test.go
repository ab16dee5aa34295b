package ring_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

func sparseNetwork(nodes int, seed uint64) *model.Graph {
	return model.NewGraph(nodes, generate.Planar(nodes, 0.15, generate.Seeded(seed)))
}

func TestAnInvisibleEdgeClosesNoRing(t *testing.T) {
	for _, text := range []string{
		`a -- b -- c -- d; d -- a [style=invis]; c -- h -- e [style=invis]; h [style=invis]`,
		`subgraph ring1 { a -- b -- c -- d; d -- a [style=invis] }`,
		`a -- b -- c -- d; a -- b [style=invis]; d -- a [style=invis]`,
	} {
		g := parse(t, "graph {"+text+"}")
		drawing := draw(t, "ring", g)
		for e, attrs := range drawing.EdgeAttrs {
			if visible := g.Edges[e].Attrs.Get("style") == ""; hasClass(attrs, "weak-link") != visible ||
				hasClass(attrs, "ring") || hasClass(attrs, "doubled-link") {
				t.Errorf("%s: edge %s has %v", text, g.EdgeName(e), attrs)
			}
		}
		if len(drawing.Marks) > 0 {
			t.Errorf("%s: a ring is painted", text)
		}
	}
}

func TestInvisibleEdgesCostNoCrossingAndSplitNoRing(t *testing.T) {
	g := parse(t, `graph { a -- b -- c -- d -- e -- f -- a
		edge [style=invis]; {a b} -- {d e}; c -- {a e f}; b -- f; d -- f }`)
	drawing := drawClean(t, "ring", g)
	if len(drawing.Marks) != 1 {
		t.Errorf("%d rings are painted", len(drawing.Marks))
	}
}

func TestEachStartGivesAnotherDrawing(t *testing.T) {
	for _, text := range []string{"a -- b -- c -- d -- e -- a", "a -- b -- c", twoRings} {
		var seen [][]model.Point
		for start := 1; start <= 5; start++ {
			pos := drawClean(t, "ring", parse(t, fmt.Sprintf("graph { start=%d; %s }", start, text))).Pos
			near := func(p, q model.Point) bool { return p.Dist(q) < 1 }
			if slices.ContainsFunc(seen, func(other []model.Point) bool { return slices.EqualFunc(pos, other, near) }) {
				t.Errorf("%s: start=%d repeats a drawing", text, start)
			}
			seen = append(seen, pos)
		}
	}
}

func TestManyPathsBetweenTwoNodesAreClean(t *testing.T) {
	const paths = 160
	var edges [][2]int
	for v := 2; v < 2+paths; v++ {
		edges = append(edges, [2]int{0, v}, [2]int{v, 1})
	}
	drawClean(t, "ring", model.NewGraph(2+paths, edges))
}

func TestWideEdgesKeepClearOfNodes(t *testing.T) {
	for seed := range uint64(10) {
		random := generate.Seeded(seed)
		g := model.NewGraph(20, generate.Planar(20, random.Float64(), random))
		for e := range g.Edges {
			g.Edges[e].Width = float64(1 + random.IntN(8)*random.IntN(12))
		}
		drawClean(t, "ring", g)
	}
}

func TestTheDrawingTakesThePagesShape(t *testing.T) {
	for _, size := range []geom.Point{{X: 4, Y: 9}, {X: 9, Y: 4}} {
		g := sparseNetwork(60, 1)
		scale := func() float64 {
			drawn := drawClean(t, "ring", g).Bounds.Size()
			return min(size.X/drawn.X, size.Y/drawn.Y)
		}
		free := scale()
		g.Attrs = g.Attrs.With("size", fmt.Sprint(size.X, ",", size.Y))
		if gain := scale() / free; gain < 1.15 {
			t.Errorf("on a page of %v the text is %.2f times as large", size, gain)
		}
	}
}

func TestALongerLabelKeepsTheArrangement(t *testing.T) {
	g := sparseNetwork(40, 2)
	before := drawClean(t, "ring", g).Pos
	g.Nodes[7].Shape.Size.X *= 2
	after := drawClean(t, "ring", g).Pos
	for _, edge := range g.Edges {
		if before[edge.Head].Sub(before[edge.Tail]).Dot(after[edge.Head].Sub(after[edge.Tail])) < 0 {
			t.Errorf("the link from %d to %d has turned round", edge.Tail, edge.Head)
		}
	}
}

func TestEveryEffortIsClean(t *testing.T) {
	for _, effort := range []string{"0", "0.3", "3"} {
		g := sparseNetwork(40, 3)
		g.Attrs = g.Attrs.With("effort", effort)
		drawClean(t, "ring", g)
	}
}

func TestBundlesAreNotCrossedWhereSingleLinksCanBe(t *testing.T) {
	doubled := strings.Repeat("a -- {b c d e}; b -- {c d}; d -- e; c -- d;", 2)
	g := parse(t, "graph { "+doubled+" b -- e; c -- e; a -- d }")
	// Of the links that are single, no two can cross: they share a node.
	if crossings := quality.Count(quality.New(g, draw(t, "ring", g)).Crossings); crossings != 2 {
		t.Errorf("%d crossings", crossings)
	}
}

func TestAClusterIsOneRegionBesideUnfilledRings(t *testing.T) {
	drawing := drawClean(t, "ring", parse(t, `graph { a -- b -- c -- d -- e -- f -- a; a -- x; d -- y; b -- p; e -- q
		subgraph cluster_far { x; y; alone } }`))
	if len(drawing.Regions[0]) != 1 {
		t.Errorf("the cluster is in %d pieces", len(drawing.Regions[0]))
	}
	if slices.ContainsFunc(drawing.Marks, func(mark model.Mark) bool { return mark.Fill != "" }) {
		t.Error("a ring is filled")
	}
}
