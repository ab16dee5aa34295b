package rectdual

import (
	"fmt"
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

// withPrevious returns a copy of a graph with the hints that reading a drawing of it would give.
func withPrevious(g *model.Graph, d *model.Drawing) *model.Graph {
	text := func(p geom.Point) string { return fmt.Sprintf("%v,%v", p.X, p.Y) }
	hinted := *g
	hinted.Nodes, hinted.Edges, hinted.Clusters = slices.Clone(g.Nodes), slices.Clone(g.Edges), slices.Clone(g.Clusters)
	for v := range hinted.Nodes {
		hinted.Nodes[v].Hint = model.Hint{At: d.Pos[v], Kind: model.Previous}
		hinted.Nodes[v].Attrs = g.Nodes[v].Attrs.With(hint.DrawnAs, text(d.Shapes[v].Size))
	}
	for e := range hinted.Edges {
		hinted.Edges[e].Hint = &model.EdgeHint{Route: d.Routes[e]}
	}
	for c, frame := range d.Frames {
		hinted.Clusters[c].Attrs = g.Clusters[c].Attrs.With(hint.DrawnIn, text(frame.Box.Min)+","+text(frame.Box.Max))
	}
	return &hinted
}

// edit adds a node or an edge, removes an edge or the last node, or enlarges a node.
func edit(g *model.Graph, random *rand.Rand) {
	n := len(g.Nodes)
	v, added := random.IntN(n), model.Edge{Tail: random.IntN(n), Head: n, Width: 1}
	if random.IntN(4) == 0 {
		added.Label, added.HeadArrow = wholePoint(5+random.IntN(60), 15), 10
	}
	switch random.IntN(5) {
	case 0:
		g.Nodes = append(g.Nodes, model.Node{Shape: model.Shape{Size: wholePoint(54, 36)}, Cluster: g.Nodes[v].Cluster,
			Attrs: model.Attrs{{Name: "shape", Value: "box"}}})
		g.Edges = append(g.Edges, added)
	case 1:
		added.Head = v
		g.Edges = append(g.Edges, added)
	case 2:
		g.Edges = g.Edges[min(1, len(g.Edges)):]
	case 3:
		if n > 1 {
			g.Nodes = g.Nodes[:n-1]
			g.Edges = slices.DeleteFunc(g.Edges, func(e model.Edge) bool { return max(e.Tail, e.Head) == n-1 })
		}
	default:
		g.Nodes[v].Shape.Size = g.Nodes[v].Shape.Size.Add(wholePoint(random.IntN(80), random.IntN(20)))
	}
}

func TestRevisedPlansAreSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawAnyGraph(t, rapid.IntRange(0, 2).Draw(t, "clusters")), testenv.Random(t)
		d := mustDraw(t, g, tiled)
		for range 5 {
			g = withPrevious(g, d)
			edit(g, random)
			d = mustDraw(t, g, tiled)
			checkDrawing(t, g, d)
			checkJunctions(t, tilesOf(d)[:len(g.Nodes)])
			if checkFrames(t, g, d); len(g.Clusters) == 0 {
				checkFilling(t, tilesOf(d))
			}
		}
	})
}

func TestAnUneditedPlanStays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawAnyGraph(t, rapid.IntRange(0, 2).Draw(t, "clusters"))
		before := mustDraw(t, g, tiled)
		if after := mustDraw(t, withPrevious(g, before), tiled); !slices.Equal(before.Pos, after.Pos) {
			t.Fatalf("the rooms went from %v to %v", before.Pos, after.Pos)
		}
	})
}

func TestEditsMoveFewRoomsAndWasteLittle(t *testing.T) {
	const nodes, far = 30, 50 // points, about half a link
	area := func(d *model.Drawing) float64 { return geom.BoundsOfShapes(d.Pos, d.Shapes).Area() }
	moved, all, growth := 0, 0, []float64{}
	for seed := range uint64(5) {
		random := generate.Seeded(seed)
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.15, random))
		before := mustDraw(t, g, tiled)
		for range 30 {
			g = withPrevious(g, before)
			edit(g, random)
			after := mustDraw(t, g, tiled)
			for v := range min(len(before.Pos), len(after.Pos)) {
				if all++; before.Pos[v].Dist(after.Pos[v]) > far {
					moved++
				}
			}
			before = after
		}
		growth = append(growth, area(before)/area(mustDraw(t, hint.Without(g), tiled)))
	}
	if moved > all/20 || graphs.Median(growth) > 1.3 {
		t.Errorf("%d of %d rooms moved, and the plans are %v times as large as fresh ones", moved, all, growth)
	}
}

func TestARoomMovedByHandArrivesOrIsNamed(t *testing.T) {
	g := model.NewGraph(20, generate.Tree(20, generate.Seeded(1)))
	before, arrivals := mustDraw(t, g, tiled), 0
	for v := range g.Nodes {
		for _, to := range []geom.Point{before.Pos[(v+7)%20].Add(geom.Pt(3, 5)), {X: -900, Y: 40}} {
			edited := withPrevious(g, before)
			edited.Nodes[v].Hint.At = to
			for e, edge := range g.Edges {
				if edge.Tail == v || edge.Head == v {
					edited.Edges[e].Hint = nil
				}
			}
			d := mustDraw(t, edited, tiled)
			if geom.BoxAt(d.Pos[v].Add(hint.Return(edited, d.Pos)), d.Shapes[v].Size).Contains(to) {
				arrivals++
			} else if !strings.Contains(strings.Join(d.Warnings, ""), fmt.Sprintf("%q", g.Nodes[v].Name)) {
				t.Errorf("node %d is at %v rather than %v, with warnings %q", v, d.Pos[v], to, d.Warnings)
			}
		}
	}
	if arrivals < 15 {
		t.Errorf("only %d of 20 rooms arrive at a place within the plan", arrivals)
	}
}

func TestARoomPulledOutOfThePlanIsNamed(t *testing.T) {
	g := model.NewGraph(20, generate.Tree(20, generate.Seeded(1)))
	before, pulled := mustDraw(t, g, tiled), 0
	right := geom.BoundsOfShapes(before.Pos, before.Shapes).Max.X
	for v, shape := range before.Shapes {
		if geom.BoxAt(before.Pos[v], shape.Size).Max.X < right {
			continue
		}
		edited := withPrevious(g, before)
		edited.Attrs = edited.Attrs.With(hint.DrawnBy, "rectdual")
		edited.Nodes[v].Hint.At.X += 0.9 * shape.Size.X
		d := mustDraw(t, edited, tiled)
		miss := d.Pos[v].Add(hint.Return(edited, d.Pos)).Dist(edited.Nodes[v].Hint.At)
		if pulled++; miss > 18 != (len(d.Warnings) == 1) {
			t.Errorf("node %d misses its place by %v points, with warnings %q", v, miss, d.Warnings)
		}
	}
	if pulled < 2 {
		t.Errorf("only %d rooms lie at the right", pulled)
	}
}

func TestOrthoNamesANodeDroppedOnAnother(t *testing.T) {
	g := model.NewGraph(4, [][2]int{{0, 1}, {1, 2}, {2, 3}})
	before, _ := layoutOrtho(t.Context(), g)
	g = withPrevious(g, before)
	g.Nodes[3].Hint.At, g.Edges[2].Hint = before.Pos[0], nil
	g.Nodes[3].Attrs = g.Nodes[3].Attrs.With(hint.ByHand, hint.JustMoved)
	d, err := layoutOrtho(t.Context(), g)
	if err != nil || len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0], fmt.Sprintf("%q", g.Nodes[3].Name)) {
		t.Errorf("got %v and the warnings %q", err, d.Warnings)
	}
}
