package greedyroute

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func TestMethodsAtADeadEnd(t *testing.T) {
	// From 0, node 1 is closest to the target 4 but leads nowhere. The way is through 2 and 3.
	space := Space{Identifiers: [][]float64{{0, 0}, {8, 0}, {3, 4}, {9, 1}, {10, 0}}}
	network := NewNetwork([][2]int{{0, 1}, {0, 2}, {2, 3}, {3, 4}}, space)
	for method, want := range [Methods][]int{Greedy: {0, 1}, Backtracking: {0, 1, 0, 2, 3, 4},
		Lookahead: {0, 2, 3, 4}} {
		if got := network.Route(Method(method), 0, 4, 100); !slices.Equal(got, want) {
			t.Errorf("%v: %v, want %v", Method(method), got, want)
		}
	}
	if got := network.Route(Backtracking, 0, 4, 3); !slices.Equal(got, []int{0, 1, 0, 2}) {
		t.Errorf("within three hops: %v", got)
	}
}

func TestShortcutsAgreeWithPlainSearches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := generate.Seeded(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(2, 40).Draw(t, "nodes")
		edges := append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, random.IntN(4*nodes), random)...)
		space := Ring(nodes, random.Perm(nodes))
		if rapid.Bool().Draw(t, "in space") {
			space.period = 0
			for v := range nodes {
				space.Identifiers[v] = []float64{random.Float64(), random.Float64(), random.Float64()}
			}
		}
		network, adjacency := NewNetwork(edges, space), graphs.New(nodes, edges)
		shortest := newSearch(network)
		for target, depth := range adjacency.BreadthFirst(0).Depth {
			want := math.Inf(1)
			for _, w := range adjacency.Neighbors(0) {
				want = min(want, space.distance(w, target))
			}
			if got := network.closer(0, target, candidate{0, math.Inf(1)}, nil); got.distance != want {
				t.Fatalf("closest to %d is %v, want %v", target, got, want)
			}
			if target > 0 && shortest.hops(0, target) != depth {
				t.Fatalf("%d hops to %d, want %d", shortest.hops(0, target), target, depth)
			}
		}
	})
}

func simulate(t *testing.T, nodes int, edges [][2]int, engine string) [Methods]Outcome {
	drawing, err := Embed(t.Context(), model.NewGraph(nodes, edges), engine)
	if err != nil {
		t.Fatal(err)
	}
	members := LargestComponent(nodes, edges)
	outcomes, err := NewNetwork(edges, SpaceOf(drawing, members, "auto")).Simulate(t.Context(), members, Thesis())
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}

func TestACycleOnARingAlwaysDeliversByTheShortestPath(t *testing.T) {
	edges := append(generate.Grid(1, 41), [2]int{40, 0})
	for method, outcome := range simulate(t, 41, generate.Shuffle(41, edges, generate.Seeded(1)), "circular") {
		if outcome.Success != 1 || outcome.Stretch != 1 || outcome.Attempts != 205 || outcome.Hops.Max > 20 ||
			outcome.Hops.Median < 8 {
			t.Errorf("%v: %+v", Method(method), outcome)
		}
	}
}

func TestTheThesisFiguresForRandomPositions(t *testing.T) {
	edges := generate.ErdosRenyi(1000, 2500, generate.Seeded(1))
	outcomes := simulate(t, 1000, edges, "random")
	for method, want := range [Methods]float64{0.0116, 0.0776, 0.1041} {
		if got := outcomes[method].Success; math.Abs(got-want) > max(want/5, 0.005) {
			t.Errorf("%v delivers %v, the thesis %v", Method(method), got, want)
		}
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(7))
	if again := simulate(t, 1000, edges, "random"); !reflect.DeepEqual(again, outcomes) {
		t.Error("the outcome depends on the number of threads")
	}
}
