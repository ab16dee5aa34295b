package circular

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// sizedGraph gives the nodes default shapes, or labels of many widths, or sizes from a dot to a poster.
func sizedGraph(t *rapid.T, nodes int, edges [][2]int, random *rand.Rand) *model.Graph {
	g := model.NewGraph(nodes, generate.Shuffle(nodes, edges, random))
	sizes := rapid.SampledFrom([]string{"default", "labels", "wild"}).Draw(t, "sizes")
	for v := range g.Nodes {
		switch shape := &g.Nodes[v].Shape; sizes {
		case "labels":
			shape.Size.X, shape.Round = 54+200*random.Float64(), random.IntN(2) == 0
		case "wild":
			shape.Size = model.Point{X: float64(int(4) << random.IntN(8)), Y: float64(int(4) << random.IntN(8))}
			shape.Round = random.IntN(2) == 0
		}
	}
	return g
}

func drawOuterplanar(t *rapid.T) *model.Graph {
	nodes, random := rapid.IntRange(1, 80).Draw(t, "nodes"), testenv.Random(t)
	keep := rapid.SampledFrom([]float64{0, 0.2, 0.5, 1}).Draw(t, "keep")
	return sizedGraph(t, nodes, generate.Outerplanar(nodes, keep, random), random)
}

// drawTangled returns a random tree with random edges added.
func drawTangled(t *rapid.T) *model.Graph {
	nodes, random := rapid.IntRange(2, 40).Draw(t, "nodes"), testenv.Random(t)
	edges, _ := graphs.Simplify(nodes,
		append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, random.IntN(nodes), random)...))
	g := sizedGraph(t, nodes, edges, random)
	g.Attrs = g.Attrs.With(searchEffort.Name, "0.1")
	return g
}

func mustDraw(t rapid.TB, engine model.Engine, g *model.Graph) *model.Drawing {
	drawing, err := engine.Layout(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

// checkClear fails on overlapping nodes and edges through nodes, and returns the crossings drawn.
func checkClear(t rapid.TB, g *model.Graph, drawing *model.Drawing) int {
	picture := quality.New(g, drawing)
	if overlaps, through := quality.Count(picture.Overlaps), quality.Count(picture.Through); overlaps+through > 0 {
		t.Fatalf("%d overlaps, %d edges through nodes", overlaps, through)
	}
	return quality.Count(picture.Crossings)
}

func orderByAngle(drawing *model.Drawing) []int {
	order := graphs.Sequence(len(drawing.Pos))
	slices.SortFunc(order, func(v, w int) int {
		return int(math.Copysign(1, drawing.Pos[v].Angle()-drawing.Pos[w].Angle()))
	})
	return order
}

func TestOneCircleDrawsOuterplanarGraphsWithoutCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawOuterplanar(t)
		if count := checkClear(t, g, mustDraw(t, circularEngine, g)); count > 0 {
			t.Fatalf("circular drew %d crossings", count)
		}
		picture := quality.New(g, mustDraw(t, sixTollisEngine, g))
		crossings, overlaps := quality.Count(picture.Crossings), quality.Count(picture.Overlaps)
		if crossings+overlaps > 0 {
			t.Fatalf("circular-st drew %d crossings and %d overlaps", crossings, overlaps)
		}
	})
}

func TestBowedChordsClearNodesAndAddNoCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawTangled(t)
		drawing := mustDraw(t, circularEngine, g)
		drawn, straight := checkClear(t, g, drawing), circleorder.Crossings(orderByAngle(drawing), g.Pairs())
		if drawn > straight {
			t.Fatalf("%d crossings drawn, %d with straight chords", drawn, straight)
		}
	})
}

func TestChordsThatCutNoNodeStayStraight(t *testing.T) {
	g := model.NewGraph(6, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}, {0, 3}})
	drawing := mustDraw(t, circularEngine, g)
	if e := slices.IndexFunc(drawing.Routes, func(route model.Path) bool { return route != nil }); e >= 0 {
		t.Errorf("%s is bowed", g.EdgeName(e))
	}
	if top, next := drawing.Pos[0], drawing.Pos[1]; math.Abs(top.X) > 1e-6 || top.Y <= 0 || next.X <= 0 {
		t.Errorf("the first nodes are at %v and %v, not at the top and clockwise from it", top, next)
	}
}

func TestOnlyTheLightestEdgesOfACliqueCross(t *testing.T) {
	edges := [][2]int{{0, 1}, {2, 3}, {0, 2}, {1, 3}, {0, 3}, {1, 2}}
	for light := 0; light < len(edges); light += 2 {
		g := model.NewGraph(4, edges)
		g.Edges[light].Weight = 0.1
		if circleorder.Crossings(orderByAngle(mustDraw(t, circularEngine, g)), edges[light:light+2]) != 1 {
			t.Errorf("the light edge %s is not the one crossed", g.EdgeName(light))
		}
	}
}

func TestClustersStayConsecutiveEvenAtTheCostOfCrossings(t *testing.T) {
	g := model.NewGraph(8, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 0}})
	g.Clusters = []model.Cluster{{Parent: model.None}, {Parent: model.None}}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = v % 2
	}
	order, borders := orderByAngle(mustDraw(t, circularEngine, g)), 0
	for i, v := range order {
		borders += (v + order[(i+1)%len(order)]) % 2
	}
	if borders != 2 {
		t.Errorf("the clusters are mixed in %v", order)
	}
}

func TestRawGeometryIsEquallySpaced(t *testing.T) {
	g := model.NewGraph(9, generate.Grid(3, 3))
	g.Nodes[4].Shape.Size.X, g.Attrs = 900, g.Attrs.With("overlap", "true")
	for _, engine := range []model.Engine{sixTollisEngine, swapEngine} {
		drawing := mustDraw(t, engine, g)
		order := orderByAngle(drawing)
		step := drawing.Pos[order[0]].Dist(drawing.Pos[order[8]])
		for i, v := range order[1:] {
			if apart := drawing.Pos[v].Dist(drawing.Pos[order[i]]); math.Abs(apart-step) > 1e-6 {
				t.Errorf("%s: neighbours are %v apart, others %v", engine.Name, apart, step)
			}
		}
	}
}

func TestCircleEnginesStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, engine := range []model.Engine{circularEngine, blocksEngine, sixTollisEngine, swapEngine} {
		if _, err := engine.Layout(ctx, model.NewGraph(100, generate.Grid(10, 10))); !errors.Is(err, context.Canceled) {
			t.Errorf("%s returned %v", engine.Name, err)
		}
	}
}

func TestManyComponentsShareTheEffort(t *testing.T) {
	const components = 4 * mostFullSearches
	var edges [][2]int
	for v := range components * fullSearchNodes {
		edges = append(edges, [2]int{v, v - v%fullSearchNodes})
	}
	g := model.NewGraph(components*fullSearchNodes, edges)
	if err := shareEffort(t.Context(), g); err != nil || searchEffort.Float(g.Attrs) != 0.25 {
		t.Errorf("effort %v, error %v; want a quarter", searchEffort.Float(g.Attrs), err)
	}
}

func BenchmarkCircleEngines(b *testing.B) {
	const nodes = 10_000
	g := model.NewGraph(nodes, generate.Planar(nodes, 0.2, generate.Seeded(1)))
	for _, engine := range []model.Engine{circularEngine, blocksEngine, sixTollisEngine, swapEngine} {
		b.Run(engine.Name, func(b *testing.B) {
			for b.Loop() {
				mustDraw(b, engine, g)
			}
		})
	}
}
