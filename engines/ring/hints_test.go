package ring_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

// asPrevious returns a copy of the graph with the drawing as its hints.
func asPrevious(g *model.Graph, drawing *model.Drawing) *model.Graph {
	hinted := new(*g)
	hinted.Nodes, hinted.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v := range g.Nodes {
		hinted.Nodes[v].Hint = model.Hint{At: drawing.Pos[v], Kind: model.Previous}
	}
	for e := range g.Edges {
		hinted.Edges[e].Hint = &model.EdgeHint{Route: drawing.Routes[e], Attrs: drawing.EdgeAttrs[e]}
	}
	return hinted
}

// movedNodes counts those that are elsewhere, as seen from the node that suits most.
func movedNodes(before, after []model.Point) int {
	least := len(before)
	for origin := range before {
		count := 0
		for v := range before {
			if after[v].Sub(after[origin]).Dist(before[v].Sub(before[origin])) > 0.1 {
				count++
			}
		}
		least = min(least, count)
	}
	return least
}

func TestANewLeafMovesLittleAndKeepsTheColours(t *testing.T) {
	for seed := range uint64(8) {
		g := sparseNetwork(40, seed)
		before := drawClean(t, "ring", g)
		edited := asPrevious(g, before)
		edited.Nodes = append(edited.Nodes, model.Node{Name: "!", Shape: g.Nodes[0].Shape, Cluster: model.None})
		edited.Edges = append(edited.Edges, model.Edge{Tail: int(seed), Head: 40, Weight: 1, Width: 1})
		after := drawClean(t, "ring", edited)
		if moved := movedNodes(before.Pos, after.Pos); moved > 6 {
			t.Errorf("seed %d: %d nodes moved", seed, moved)
		}
		for e, attrs := range before.EdgeAttrs {
			if attrs.Get("color") != after.EdgeAttrs[e].Get("color") {
				t.Errorf("seed %d: edge %s had %v and has %v", seed, g.EdgeName(e), attrs, after.EdgeAttrs[e])
			}
		}
	}
}

func TestANewLinkGoesRoundASpur(t *testing.T) {
	g := parse(t, `graph { a -- b -- c -- d; b -- x -- y; c -- z }`)
	edited := asPrevious(g, drawClean(t, "ring", g))
	ends := nodesNamed(g, "a d y z")
	for _, pair := range [][2]int{{ends[0], ends[1]}, {ends[2], ends[3]}} {
		added := model.Edge{Tail: pair[0], Head: pair[1], Weight: 1, Width: 1}
		edited.Edges = append(edited.Edges[:len(g.Edges)], added)
		if attrs := drawClean(t, "ring", edited).EdgeAttrs[len(g.Edges)]; !hasClass(attrs, "ring") {
			t.Errorf("the new link has %v", attrs)
		}
	}
}

func TestALinkBetweenLeavesKeepsTheScale(t *testing.T) {
	g := parse(t, `graph { hub -- {a b c d e f g h i j}; hub -- x -- y -- hub; x -- {k l m n o}; y -- {p q r s} }`)
	before := drawClean(t, "ring", g)
	leaves := nodesNamed(g, "a b c d e f g h i j")
	for i, from := range leaves {
		for _, to := range leaves[:i] {
			edited := asPrevious(g, before)
			edited.Edges = append(edited.Edges, model.Edge{Tail: from, Head: to, Weight: 1, Width: 1})
			if after := drawClean(t, "ring", edited); after.Bounds.Size().Len() > 1.3*before.Bounds.Size().Len() {
				t.Errorf("%s: %v has become %v", edited.EdgeName(len(g.Edges)), before.Bounds, after.Bounds)
			}
		}
	}
}

func TestANodeThatGrowsGetsRoom(t *testing.T) {
	g := sparseNetwork(60, 1)
	before := drawClean(t, "ring", g)
	edited := asPrevious(g, before)
	edited.Nodes[5].Shape.Size.X = 300
	if moved := movedNodes(before.Pos, drawClean(t, "ring", edited).Pos); moved > 20 {
		t.Errorf("%d nodes moved", moved)
	}
}

func TestPinsHoldExactly(t *testing.T) {
	const nodes = 20
	for _, pins := range []int{1, 2, 4, 12, nodes} {
		for seed := range uint64(4) {
			g, cells := sparseNetwork(nodes, seed), generate.Seeded(seed).Perm(36)
			for v := range pins {
				at := geom.Pt(float64(cells[v]%6), float64(cells[v]/6)).Scale(144)
				g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Pinned}
			}
			drawing := draw(t, "ring", g)
			for v := range pins {
				if drawing.Pos[v] != g.Nodes[v].Hint.At {
					t.Errorf("%d pins, seed %d: node %d is at %v", pins, seed, v, drawing.Pos[v])
				}
			}
			picture := quality.New(g, drawing)
			if faults := quality.Count(picture.Overlaps) + quality.Count(picture.Through); faults > 0 {
				t.Errorf("%d pins, seed %d: %d overlaps and edges through nodes", pins, seed, faults)
			}
		}
	}
}

func TestPinsMayCoincide(t *testing.T) {
	drawing := draw(t, "ring", parse(t, `graph { node [pos="1,1!"]; a -- b -- c -- a; d [pos=""]; a -- d }`))
	if drawing.Pos[0] != drawing.Pos[1] || drawing.Pos[3].Dist(drawing.Pos[0]) < 36 {
		t.Errorf("the nodes are at %v", drawing.Pos)
	}
}

func TestAMapKeepsItsDirections(t *testing.T) {
	for _, mirror := range []float64{1, -1} {
		text, places := "graph { 0 -- 1 -- 2 -- 3 -- 4 -- 5 -- 0 -- 6 -- 7;", []geom.Point(nil)
		for v := range 8 {
			at := geom.Polar(1, mirror*float64(v)*math.Pi/3+1)
			if v >= 6 {
				at = places[0].Scale(float64(v * v))
			}
			text, places = text+fmt.Sprintf(`%d [lon="%f", lat="%f"]`, v, at.X/10, at.Y/10), append(places, at)
		}
		g := parse(t, text+"}")
		pos := drawClean(t, "ring", g).Pos
		for e, edge := range g.Edges {
			if pos[edge.Head].Sub(pos[edge.Tail]).Unit().Dot(places[edge.Head].Sub(places[edge.Tail]).Unit()) < 0.95 {
				t.Errorf("edge %s points another way", g.EdgeName(e))
			}
		}
	}
}

func TestNodesThatWereCloseStayAsClose(t *testing.T) {
	g := parse(t, `graph { node [shape=box, fixedsize=true, width=1]; a -- b -- c -- d -- e }`)
	before := &model.Drawing{Routes: make([]model.Path, len(g.Edges)), EdgeAttrs: make([]model.Attrs, len(g.Edges))}
	for v := range g.Nodes {
		before.Pos = append(before.Pos, geom.Pt(float64(77*v), 0)) // five points apart
	}
	if moved := movedNodes(before.Pos, drawClean(t, "ring", asPrevious(g, before)).Pos); moved > 0 {
		t.Errorf("%d nodes moved", moved)
	}
}
