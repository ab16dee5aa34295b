package circular

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// cactus glues rings and bridges onto a graph, each at the node that joint picks of those so far.
func cactus(blocks int, size func() int, joint func(nodes int) int) (nodes int, edges [][2]int) {
	nodes = 1
	for range blocks {
		first, added := joint(nodes), size()-1
		for v, previous := nodes, first; v < nodes+added; v, previous = v+1, v {
			edges = append(edges, [2]int{previous, v})
		}
		if nodes += added; added > 1 {
			edges = append(edges, [2]int{nodes - 1, first})
		}
	}
	return nodes, edges
}

func drawCactus(t *rapid.T) *model.Graph {
	random := testenv.Random(t)
	hubs, largest := rapid.SampledFrom([]int{1, 3, 1000}).Draw(t, "hubs"), rapid.IntRange(2, 9).Draw(t, "largest")
	nodes, edges := cactus(rapid.IntRange(1, 70).Draw(t, "blocks"),
		func() int { return 2 + random.IntN(largest-1) },
		func(nodes int) int { return random.IntN(min(nodes, hubs)) })
	return sizedGraph(t, nodes, edges, random)
}

func TestBlocksDrawsOuterplanarGraphsWithoutCrossing(t *testing.T) {
	for name, draw := range map[string]func(*rapid.T) *model.Graph{"polygon": drawOuterplanar, "cactus": drawCactus} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := draw(t)
			if rapid.Bool().Draw(t, "rooted") {
				g.Attrs = g.Attrs.With("root", "0")
			}
			if count := checkClear(t, g, mustDraw(t, blocksEngine, g)); count > 0 {
				t.Fatalf("%d crossings", count)
			}
		}))
	}
}

func TestEachBlockLiesOnACircleAndCrossesNoOther(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawTangled(t)
		drawing := mustDraw(t, blocksEngine, g)
		checkClear(t, g, drawing)
		blocks := graphs.New(len(g.Nodes), g.Pairs()).Blocks()
		for e, f := range quality.New(g, drawing).Crossings {
			if blocks.OfEdge[e] != blocks.OfEdge[f] {
				t.Fatalf("%s crosses %s of another block", g.EdgeName(e), g.EdgeName(f))
			}
		}
		for _, block := range blocks.Nodes {
			if len(block) < 4 {
				continue
			}
			a, b, c := drawing.Pos[block[0]], drawing.Pos[block[1]], drawing.Pos[block[2]]
			ab, bc := a.Lerp(b, 0.5), b.Lerp(c, 0.5)
			center, _ := geom.LinesMeet(ab, ab.Add(b.Sub(a).Perp()), bc, bc.Add(c.Sub(b).Perp()))
			for _, v := range block {
				if off := math.Abs(center.Dist(drawing.Pos[v]) - center.Dist(a)); off > 0.01 {
					t.Fatalf("node %d is %v off its block's circle", v, off)
				}
			}
		}
	})
}

func TestBlocksPutsTheRootAtTheCentre(t *testing.T) {
	g := model.NewGraph(7, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {4, 6}})
	g.Attrs = g.Attrs.With("root", "4")
	if at := mustDraw(t, blocksEngine, g).Pos[4]; at.Len() > 1e-6 {
		t.Errorf("the root is at %v", at)
	}
}

func TestARingOnABridgeIsNoLargerThanItsTwin(t *testing.T) {
	for _, size := range []int{3, 8, 40} {
		made := 0
		next := func() int { made++; return [...]int{2, size}[made%2] }
		at := mustDraw(t, blocksEngine, model.NewGraph(cactus(3, next, func(nodes int) int { return nodes - 1 }))).Pos
		first, second := geom.Bounds(at[:size]...).Size().Len(), geom.Bounds(at[size:]...).Size().Len()
		if ratio := max(first/second, second/first); ratio > 1.3 {
			t.Errorf("two rings of %d differ in size by a factor of %v", size, ratio)
		}
	}
}

func TestMindistIsKeptBetweenAllNodes(t *testing.T) {
	g := model.NewGraph(30, generate.Outerplanar(30, 0.3, generate.Seeded(1)))
	g.Attrs = g.Attrs.With("mindist", "2")
	for _, engine := range []model.Engine{blocksEngine, circularEngine, sixTollisEngine, swapEngine} {
		at := mustDraw(t, engine, g).Pos
		for v := range at {
			for w := range v {
				if least := 2*72 + g.Nodes[v].Shape.Size.Y; at[v].Dist(at[w]) < least {
					t.Errorf("%s: nodes %d and %d are %v apart, less than %v", engine.Name, v, w, at[v].Dist(at[w]),
						least)
				}
			}
		}
	}
}

func TestLongChainsOfBlocksGrowLinearly(t *testing.T) {
	const blocks, mostPerBlock = 300, 1000
	for _, size := range []int{2, 3, 4, 5, 6, 12} {
		for back := 1; back <= 2; back++ {
			g := model.NewGraph(cactus(blocks, func() int { return size },
				func(nodes int) int { return max(0, nodes-back) }))
			if extent := geom.Bounds(mustDraw(t, blocksEngine, g).Pos...).Size().Len(); extent > blocks*mostPerBlock {
				t.Errorf("blocks of %d, joined %d back: %v points across", size, back, extent)
			}
		}
	}
}

func TestBlocksTooLargeForGraphvizGoOnOneCircle(t *testing.T) {
	// Two triangles hang from each, so every level multiplies the size.
	made := -1
	g := model.NewGraph(cactus(511, func() int { return 3 }, func(int) int { made++; return made }))
	for side, warnings := range map[float64]int{54: 0, 22_000: 1} {
		for v := range g.Nodes {
			g.Nodes[v].Shape.Size = geom.Pt(side, side)
		}
		drawing := mustDraw(t, blocksEngine, g)
		_, onOneCircle := quality.CircularOrder(drawing.Pos, graphs.Sequence(len(g.Nodes)))
		if len(drawing.Warnings) != warnings || onOneCircle != (warnings > 0) ||
			extentOf(drawing) > geom.LargestExtent {
			t.Errorf("nodes of %v points: %v across, on one circle: %v, warnings %q", side, extentOf(drawing),
				onOneCircle, drawing.Warnings)
		}
	}
}
