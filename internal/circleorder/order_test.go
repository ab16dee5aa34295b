package circleorder

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// costByPairs looks at every pair of edges.
func costByPairs(g Graph, order []int) float64 {
	place, total := Places(order), 0.0
	span := func(e int) (int, int) {
		return min(place[g.Edges[e][0]], place[g.Edges[e][1]]), max(place[g.Edges[e][0]], place[g.Edges[e][1]])
	}
	for e := range g.Edges {
		for f := range g.Edges {
			a, b := span(e)
			if c, d := span(f); a < c && c < b && b < d {
				total += g.Weights[e] * g.Weights[f]
			}
		}
	}
	return total
}

// drawMultigraph has loops, parallel edges and often several components.
func drawMultigraph(t *rapid.T, fewest, most int) (Graph, *rand.Rand) {
	g := Graph{Nodes: rapid.IntRange(fewest, most).Draw(t, "nodes"), Weights: []float64{}}
	random := testenv.Random(t)
	for range random.IntN(3*g.Nodes + 1) {
		g.Edges = append(g.Edges, [2]int{random.IntN(g.Nodes), random.IntN(g.Nodes)})
		g.Weights = append(g.Weights, float64(1+random.IntN(4)))
	}
	return g, random
}

func checkPermutation(t *rapid.T, order []int, nodes int) {
	if !slices.Equal(slices.Sorted(slices.Values(order)), graphs.Sequence(nodes)) {
		t.Fatalf("%v does not list %d nodes once each", order, nodes)
	}
}

func TestCountsAgreeWithAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 0, 30)
		order := random.Perm(g.Nodes)
		if got, want := g.Cost(order), costByPairs(g, order); got != want {
			t.Fatalf("cost %v, want %v", got, want)
		}
		g.Weights = graphs.Filled(len(g.Edges), 1.0)
		if got, want := Crossings(order, g.Edges), costByPairs(g, order); float64(got) != want {
			t.Fatalf("%d crossings, want %v", got, want)
		}
	})
}

func TestOuterplanarGraphsGetNoCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, random := rapid.IntRange(3, 200).Draw(t, "nodes"), testenv.Random(t)
		keep := rapid.SampledFrom([]float64{0, 0.3, 0.7, 0.9, 1}).Draw(t, "keep")
		edges := generate.Shuffle(nodes, generate.Outerplanar(nodes, keep, random), random)
		for _, order := range [][]int{
			SixTollis(t.Context(), nodes, edges),
			Best(t.Context(), Graph{Nodes: nodes, Edges: edges}, 0, random),
		} {
			checkPermutation(t, order, nodes)
			if count := Crossings(order, edges); count != 0 {
				t.Fatalf("%d crossings in %v", count, order)
			}
		}
	})
}

func TestSifterPricesEveryGap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 4, 12)
		g = g.simplified()
		order := random.Perm(g.Nodes)
		start, length := random.IntN(g.Nodes), 1+random.IntN(g.Nodes-2)
		for gap := range g.Nodes - length + 1 {
			for _, mirrored := range []bool{false, true} {
				s := newSifter(g, slices.Clone(order))
				s.lift(start, length)
				price := s.cost[gap]
				if mirrored && length > 1 && s.priceMirrored() {
					price = s.mirrored[gap]
					s.mirror()
				}
				s.drop(gap)
				if want := costByPairs(g, s.order) - costByPairs(g, order); math.Abs(price-want) > tolerance {
					t.Fatalf("gap %d, mirrored %v: priced at %v, costs %v", gap, mirrored, price, want)
				}
			}
		}
	})
}

func TestSwapEndsWhereNoSwapHelps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 1, 25)
		edges, _ := graphs.Simplify(g.Nodes, g.Edges)
		order := random.Perm(g.Nodes)
		before := Crossings(order, edges)
		Swap(t.Context(), order, edges)
		checkPermutation(t, order, g.Nodes)
		after := Crossings(order, edges)
		if after > before {
			t.Fatalf("from %d crossings to %d", before, after)
		}
		for i := range order {
			swapped, next := slices.Clone(order), (i+1)%g.Nodes
			swapped[i], swapped[next] = swapped[next], swapped[i]
			if Crossings(swapped, edges) < after {
				t.Fatalf("swapping at %d improves %v", i, order)
			}
		}
	})
}

func TestEveryMultigraphIsOrdered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 0, 30)
		checkPermutation(t, SixTollis(t.Context(), g.Nodes, g.Edges), g.Nodes)
		checkPermutation(t, Best(t.Context(), g, 0.2, random), g.Nodes)
	})
}

// leastCost tries every order that keeps the places before from as they are.
func leastCost(g Graph, order []int, from int) float64 {
	if from >= len(order) {
		return costByPairs(g, order)
	}
	least := math.Inf(1)
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		least = min(least, leastCost(g, order, from+1))
		order[from], order[i] = order[i], order[from]
	}
	return least
}

func TestBestFindsTheOptimumOfSmallGraphs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 4, 8)
		got, want := costByPairs(g, Best(t.Context(), g, 1, random)), leastCost(g, graphs.Sequence(g.Nodes), 1)
		if got != want {
			t.Fatalf("cost %v, optimum %v", got, want)
		}
	})
}

func TestShorteningChainsKeepsTheCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := testenv.Random(t)
		block := Graph{Nodes: 5}
		for _, ends := range generate.ErdosRenyi(5, 10, random) {
			for range random.IntN(5) {
				block.Edges = append(block.Edges, [2]int{ends[0], block.Nodes})
				ends[0] = block.Nodes
				block.Nodes++
			}
			block.Edges = append(block.Edges, ends)
		}
		block.Edges = generate.Shuffle(block.Nodes, block.Edges, random)
		block = block.simplified()
		short := shorten(block, graphs.New(block.Nodes, block.Edges))
		order := random.Perm(short.Nodes)
		expanded := short.expand(order)
		checkPermutation(t, expanded, block.Nodes)
		got, want := Crossings(expanded, block.Edges), Crossings(order, short.Edges)
		if got != want || short.Nodes > 15 {
			t.Fatalf("%d crossings, but %d on %d nodes when shortened", got, want, short.Nodes)
		}
	})
}

func TestCoarseRoundsHalveTheCrossingsOfALargeGraph(t *testing.T) {
	random := generate.Seeded(1)
	g := Graph{Nodes: 2000, Edges: generate.ErdosRenyi(2000, 4000, random)}.simplified()
	start := random.Perm(g.Nodes)
	before, after := g.Cost(start), g.Cost(improveCoarsely(t.Context(), g, start, coarseRounds, random))
	if after > before/2 {
		t.Errorf("from %v crossings to %v", before, after)
	}
}

func TestAChainOfBlocksIsLaidEndToEnd(t *testing.T) {
	rings := [][]int{{4, 0, 5, 1}, {1, 6, 2, 7}, {7, 3, 8}}
	var edges [][2]int
	for _, ring := range rings {
		for i, v := range ring {
			edges = append(edges, [2]int{v, ring[(i+1)%len(ring)]})
		}
	}
	order := SixTollis(t.Context(), 9, edges)
	for _, ring := range rings {
		arcs := 0
		for i, v := range order {
			if slices.Contains(ring, v) && !slices.Contains(ring, order[(i+1)%len(order)]) {
				arcs++
			}
		}
		if arcs != 1 {
			t.Errorf("block %v is in %d arcs of %v", ring, arcs, order)
		}
	}
}

func TestNestedGroupsStayConsecutive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawMultigraph(t, 1, 24)
		for group := range rapid.IntRange(1, 6).Draw(t, "groups") {
			g.GroupParent = append(g.GroupParent, random.IntN(group+1)-1)
		}
		for range g.Nodes {
			g.Group = append(g.Group, random.IntN(len(g.GroupParent)+1)-1)
		}
		order := Best(t.Context(), g, 0.5, random)
		checkPermutation(t, order, g.Nodes)
		for group := range g.GroupParent {
			holds := func(place int) bool {
				inner := g.Group[order[place%g.Nodes]]
				for inner > group {
					inner = g.GroupParent[inner]
				}
				return inner == group
			}
			arcs := 0
			for place := range order {
				if holds(place) && !holds(place+1) {
					arcs++
				}
			}
			if arcs > 1 {
				t.Fatalf("group %d is in %d arcs of %v", group, arcs, order)
			}
		}
	})
}
