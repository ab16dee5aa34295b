package ring_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// randomCover draws rings joined in a tree, at times with nodes of all sizes and with labels.
func randomCover(t *rapid.T, mostNodes int) (*model.Graph, [][]int) {
	random := testenv.Random(t)
	nodes := rapid.IntRange(3, mostNodes).Draw(t, "nodes")
	edges, rings := generate.RingCover(nodes, rapid.IntRange(3, 14).Draw(t, "largest"), random)
	g := model.NewGraph(nodes, edges)
	if rapid.Bool().Draw(t, "sized") {
		for v := range g.Nodes {
			size := geom.Pt(4+160*random.Float64(), 4+70*random.Float64())
			g.Nodes[v].Shape = model.Shape{Size: size, Round: random.IntN(2) == 0}
		}
	}
	if rapid.Bool().Draw(t, "declared") {
		for r, ring := range rings {
			g.Subgraphs = append(g.Subgraphs, model.Subgraph{Name: fmt.Sprint("ring", r), Nodes: ring})
		}
	}
	return g, rings
}

func TestPaperEnginesDrawTreeCoversCleanly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, rings := randomCover(t, 150)
		for _, engine := range paperEngines {
			drawing := drawClean(t, engine, g)
			for _, ring := range rings {
				if engine != "ring-out" && !onOneCircle(drawing, ring) {
					t.Fatalf("%s: ring %v is not on a circle", engine, ring)
				}
			}
		}
	})
}

func TestRingLinksAreArcsOfTheCircle(t *testing.T) {
	g := parse(t, `graph { a -- b -- c -- d -- e -- a }`)
	for _, engine := range append([]string{"ring"}, paperEngines...) {
		drawing := draw(t, engine, g)
		center, radius := circleThrough(drawing.Pos[0], drawing.Pos[1], drawing.Pos[3])
		for e, route := range drawing.Routes {
			if miss := route.At(float64(route.Pieces())/2).Dist(center) - radius; math.Abs(miss) > radius/100 {
				t.Errorf("%s: edge %s is %.1f points off the circle", engine, g.EdgeName(e), miss)
			}
		}
	}
}

// ringsOn returns rings of one size, each through the node that host names.
func ringsOn(first, count, size int, host func(ring int) int) *model.Graph {
	var edges [][2]int
	for v := range first {
		edges = append(edges, [2]int{v, (v + 1) % first})
	}
	nodes := first
	for ring := range count {
		last := host(ring)
		for range size - 1 {
			edges, last, nodes = append(edges, [2]int{last, nodes}), nodes, nodes+1
		}
		edges = append(edges, [2]int{last, host(ring)})
	}
	return model.NewGraph(nodes, edges)
}

func chain(count int) *model.Graph {
	return ringsOn(6, count, 6, func(ring int) int { return 3 + 5*ring })
}

func TestInsideWinsOnALargeRingWithSmallOnes(t *testing.T) { // the paper's Figure 7
	g := ringsOn(40, 4, 8, func(ring int) int { return 10 * ring })
	if in, out := area(t, "ring-in", g), area(t, "ring-out", g); in >= out {
		t.Errorf("area %.1f inside, %.1f outside", in, out)
	}
}

func TestOutsideWinsOnAChain(t *testing.T) { // the paper's Figure 8
	g := chain(4)
	in, out, mixed := area(t, "ring-in", g), area(t, "ring-out", g), area(t, "ring-mixed", g)
	if max(out, mixed) >= in/2 {
		t.Errorf("area %.1f inside, %.1f outside, %.1f mixed", in, out, mixed)
	}
}

func TestDeepCoversGrowLinearly(t *testing.T) {
	// Every other ring continues the chain, and those between hang from the same node.
	forked := func(count int) *model.Graph {
		return ringsOn(6, count, 6, func(ring int) int { return 3 + 10*(ring/2) })
	}
	for name, cover := range map[string]func(int) *model.Graph{"chain": chain, "forks": forked} {
		for _, engine := range paperEngines {
			short := drawClean(t, engine, cover(20)).Bounds.Size().Len()
			long := drawClean(t, engine, cover(200)).Bounds.Size().Len()
			if long > 15*short {
				t.Errorf("%s, %s: ten times the rings are %.0f times as wide", engine, name, long/short)
			}
		}
	}
}

func TestManyRingsAtOneNode(t *testing.T) {
	for _, engine := range append([]string{"ring"}, paperEngines...) {
		drawClean(t, engine, ringsOn(5, 12, 4, func(int) int { return 0 }))
	}
}

func TestRootChoosesTheOutermostRing(t *testing.T) {
	g := parse(t, `graph { root=z; a -- b -- c -- d -- e -- f -- a; a -- y -- z -- a }`)
	drawing := draw(t, "ring-in", g)
	outer := placesOf(drawing, nodesNamed(g, "a y z"))
	center, radius := circleThrough(outer[0], outer[1], outer[2])
	if drawing.Pos[nodesNamed(g, "d")[0]].Dist(center) >= radius {
		t.Error("the other ring is not inside the root's")
	}
}

func TestPaperEnginesNameWhatTheyRefuse(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`a -- b -- c -- a -- spur`, `the link "a" -- "spur" is on no ring`},
		{`subgraph ring_x { a -- b -- c -- a } subgraph ring_y { a -- d -- b }`,
			`rings "ring_x" and "ring_y" share the nodes "a", "b", but may share only one`},
		{`a -- b -- c -- d -- a -- c`, `share the nodes`},
		{`a -- b -- c -- d -- a [ring=x]; a -- p -- c -- q -- b -- r -- d -- s -- a [ring=y]`,
			`"x" and "y" share the nodes "a", "b", "c", "d" in incompatible orders`},
		{`a -- p -- b -- a [ring=x]; b -- q -- c -- b [ring=y]; c -- r -- a -- c [ring=z]`,
			`rings "x", "y", "z" are joined in a cycle, not a tree, through the nodes "b", "c", "a"`},
	} {
		for _, engine := range paperEngines {
			_, err := engines.Layout(t.Context(), parse(t, "graph {"+c.text+"}"), engine)
			var fault *model.InputError
			if !errors.As(err, &fault) || fault.Origin == 0 ||
				!strings.Contains(fault.Cause, c.want) || !strings.Contains(fault.Cause, "-K ring ") {
				t.Errorf("%s on %s: got %v, want %s", engine, c.text, err, c.want)
			}
		}
	}
}

func TestRingPacksTreeCoversTighterThanThePaper(t *testing.T) {
	var ratios []float64
	for seed := range 9 {
		nodes := 15 + 8*seed
		edges, _ := generate.RingCover(nodes, 9, generate.Seeded(uint64(seed)))
		g, best := model.NewGraph(nodes, edges), math.Inf(1)
		drawClean(t, "ring", g)
		for _, engine := range paperEngines {
			best = min(best, area(t, engine, g))
		}
		ratios = append(ratios, area(t, "ring", g)/best)
	}
	if slices.Sort(ratios); ratios[len(ratios)/2] > 0.9 {
		t.Errorf("ring's area over the best of the others: %.2f", ratios)
	}
}

func BenchmarkTreeCover(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		edges, _ := generate.RingCover(nodes, 10, generate.Seeded(1))
		g := model.NewGraph(nodes, edges)
		for _, engine := range paperEngines {
			b.Run(fmt.Sprint(engine, "/", nodes), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					draw(b, engine, g)
				}
			})
		}
	}
}
