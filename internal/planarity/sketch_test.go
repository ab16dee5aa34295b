package planarity

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

func mustTrace(t rapid.TB, sketch Sketch) *Traced {
	traced, err := Trace(context.Background(), sketch)
	if err != nil {
		t.Fatal(err)
	}
	if !traced.IsPlanar() || len(traced.At) != traced.Nodes() {
		t.Fatalf("planar: %v; %d places for %d nodes", traced.IsPlanar(), len(traced.At), traced.Nodes())
	}
	for e, chain := range traced.Chains {
		v := sketch.Edges[e][0]
		for k, d := range chain {
			if traced.Tail(d) != v || traced.Origin[d/2] != e || k > 0 && traced.Next(traced.Next(d)) != chain[k-1]^1 {
				t.Fatalf("the chain of edge %d is broken at dart %d", e, d)
			}
			v = traced.Head(d)
		}
		if chain[0] != 2*e || v != sketch.Edges[e][1] {
			t.Fatalf("the chain of edge %d has wrong ends", e)
		}
	}
	return traced
}

// On so small a grid most sketches have coincident nodes and edges that cover each other.
func TestTraceOfDegenerateSketches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := rapid.Custom(func(t *rapid.T) geom.Point {
			return geom.Pt(float64(rapid.IntRange(0, 3).Draw(t, "x")), float64(rapid.IntRange(0, 3).Draw(t, "y")))
		})
		sketch := Sketch{Pos: rapid.SliceOfN(point, 1, 9).Draw(t, "pos")}
		node := rapid.IntRange(0, len(sketch.Pos)-1)
		for range rapid.IntRange(0, 24).Draw(t, "edges") {
			sketch.Edges = append(sketch.Edges, [2]int{node.Draw(t, "tail"), node.Draw(t, "head")})
			sketch.Bends = append(sketch.Bends, rapid.SliceOfN(point, 0, 3).Draw(t, "bends"))
		}
		drawn := mustTrace(t, sketch)
		sketch.Free = graphs.Filled(len(sketch.Edges), true)
		if freed := mustTrace(t, sketch); freed.Crossings() > drawn.Crossings() {
			t.Fatalf("free edges cross %d times, fixed ones %d", freed.Crossings(), drawn.Crossings())
		}
	})
}

func TestTraceOfASquareWithDiagonals(t *testing.T) {
	square := Sketch{
		Pos:   []geom.Point{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}},
		Edges: [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {1, 3}},
	}
	outline := func(traced *Traced) []int { return slices.Sorted(slices.Values(traced.outline(traced.Outer))) }
	traced := mustTrace(t, square)
	if traced.Crossings() != 1 || traced.At[4].Dist(geom.Pt(1, 1)) > 1e-3 || traced.Next(0) != 8 ||
		!slices.Equal(outline(traced), []int{0, 1, 2, 3}) {
		t.Errorf("straight: points %v, outline %v", traced.At, outline(traced))
	}
	square.Free = []bool{5: true}
	if traced = mustTrace(t, square); traced.Crossings() != 0 || !traced.Rerouted[5] {
		t.Errorf("free: %d crossings", traced.Crossings())
	}
	square.Free, square.Bends = nil, [][]geom.Point{5: {{X: 4, Y: 4}}}
	if traced = mustTrace(t, square); traced.Crossings() != 0 || !slices.Equal(outline(traced), []int{0, 1, 3}) {
		t.Errorf("bent: %d crossings, outline %v", traced.Crossings(), outline(traced))
	}
}
