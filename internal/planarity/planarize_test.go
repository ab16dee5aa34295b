package planarity

import (
	"context"
	"errors"
	"math/bits"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
)

func checkPlanarization(t rapid.TB, p *Planarization, edges [][2]int) {
	checkEmbedding(t, p.Embedding)
	pieces := 0
	for e, chain := range p.Chains {
		pieces += len(chain)
		if chain[0] != 2*e || p.Tail(chain[0]) != edges[e][0] || p.Head(chain[len(chain)-1]) != edges[e][1] {
			t.Fatalf("chain %v does not join the ends of edge %d", chain, e)
		}
		for i, d := range chain {
			if d&1 != 0 || p.Origin[d/2] != e {
				t.Fatalf("dart %d is odd or not of edge %d", d, e)
			}
			if i > 0 && (p.Tail(d) < p.RealNodes || p.Degree(p.Tail(d)) != 4 || p.Next(p.Next(d)) != chain[i-1]^1) {
				t.Fatalf("edge %d does not go straight through node %d", e, p.Tail(d))
			}
		}
	}
	if pieces != p.Edges() || pieces != len(edges)+2*p.Crossings() {
		t.Fatalf("%d pieces, %d edges, %d crossings", pieces, p.Edges(), p.Crossings())
	}
}

func TestPlanarizeAnyMultigraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 25)
		options := Options{Effort: 0.1}
		if rapid.Bool().Draw(t, "priced") {
			options.Costs = rapid.SliceOfN(rapid.IntRange(1, 1000), len(edges), len(edges)).Draw(t, "costs")
		}
		p := planarize(t, nodes, edges, options)
		p.Unfold()
		checkPlanarization(t, p, edges)
		if (p.Crossings() == 0) != IsPlanar(nodes, edges) {
			t.Fatalf("%d crossings", p.Crossings())
		}
	})
}

func planarize(t rapid.TB, nodes int, edges [][2]int, options Options) *Planarization {
	p, err := Planarize(context.Background(), nodes, edges, options)
	if err != nil {
		t.Fatal(err)
	}
	checkPlanarization(t, p, edges)
	return p
}

func TestPlanarizationOfASimpleGraphIsSimple(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 25)
		edges, _ = graphs.Simplify(nodes, edges)
		p := planarize(t, nodes, edges, Options{Effort: 0.001})
		if simple, _ := graphs.Simplify(p.Nodes(), p.EdgeList()); len(simple) != p.Edges() {
			t.Fatalf("%d of %d pieces are distinct", len(simple), p.Edges())
		}
	})
}

func TestSplitRepeatsKeepsChains(t *testing.T) {
	edges := [][2]int{{0, 1}, {1, 0}, {1, 1}}
	p := planarize(t, 2, edges, Options{})
	p.SplitRepeats()
	for e, chain := range p.Chains {
		at := edges[e][0]
		for _, d := range chain {
			if p.Tail(d) != at || p.Origin[d/2] != e {
				t.Fatalf("chain %v of edge %d is broken", chain, e)
			}
			at = p.Head(d)
		}
		if at != edges[e][1] || p.Edges() != 6 {
			t.Fatalf("edge %d ends at %d, among %d pieces", e, at, p.Edges())
		}
	}
}

// edgesWhere joins the pairs of nodes that pass a test.
func edgesWhere(nodes int, joined func(v, w int) bool) (edges [][2]int) {
	for w := range nodes {
		for v := range w {
			if joined(v, w) {
				edges = append(edges, [2]int{v, w})
			}
		}
	}
	return edges
}

func complete(nodes int) [][2]int { return edgesWhere(nodes, func(int, int) bool { return true }) }

func TestPlanarizeReachesKnownCrossingNumbers(t *testing.T) {
	bipartite := func(v, w int) bool { return (v+w)%2 == 1 }
	torus := func(v, w int) bool {
		across, down := (w%5-v%5+5)%5, w/5-v/5
		return down == 0 && (across == 1 || across == 4) || across == 0 && (down == 1 || down == 4)
	}
	hypercube := func(v, w int) bool { return bits.OnesCount(uint(v^w)) == 1 }
	for _, test := range []struct {
		name      string
		nodes     int
		edges     [][2]int
		crossings int
	}{
		{"K5", 5, complete(5), 1},
		{"K8", 8, complete(8), 18},
		{"K10", 10, complete(10), 60},
		{"K3,3", 6, edgesWhere(6, bipartite), 1},
		{"K6,6", 12, edgesWhere(12, bipartite), 36},
		{"Q4", 16, edgesWhere(16, hypercube), 8},
		{"C5 x C5", 25, edgesWhere(25, torus), 15},
	} {
		if got := planarize(t, test.nodes, test.edges, Options{}).Crossings(); got != test.crossings {
			t.Errorf("%s has %d crossings, want %d", test.name, got, test.crossings)
		}
	}
}

func TestPlanarizeSparesCostlyEdges(t *testing.T) {
	edges := complete(7)
	costs := graphs.Filled(len(edges), 1)
	for e, ends := range edges {
		if ends[1]-ends[0] == 1 {
			costs[e] = 1000
		}
	}
	for e, chain := range planarize(t, 7, edges, Options{Costs: costs}).Chains {
		if costs[e] > 1 && len(chain) > 1 {
			t.Errorf("edge %v is crossed", edges[e])
		}
	}
}

func TestPlanarizeFindsTheOverpassesOfAMap(t *testing.T) {
	const side = 30
	edges, overpasses := generate.Grid(side, side), 0
	for row := 2; row < side-3; row += 3 {
		for v := row*side + 2; v%side < side-3; v += 3 {
			edges, overpasses = append(edges, [2]int{v, v + side + 1}, [2]int{v + 1, v + side}), overpasses+1
		}
	}
	if got := planarize(t, side*side, edges, Options{Effort: 0.01}).Crossings(); got > overpasses {
		t.Errorf("%d crossings for %d overpasses", got, overpasses)
	}
}

func TestPlanarizeIsRepeatable(t *testing.T) {
	edges := generate.ErdosRenyi(30, 60, generate.Seeded(1))
	if !reflect.DeepEqual(planarize(t, 30, edges, Options{Seed: 7}), planarize(t, 30, edges, Options{Seed: 7})) {
		t.Error("two runs differ")
	}
}

func TestPlanarizeGivesUp(t *testing.T) {
	if _, err := Planarize(t.Context(), 80, complete(80), Options{}); !errors.Is(err, ErrTooManyCrossings) {
		t.Errorf("K80: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Planarize(ctx, 9, complete(9), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func BenchmarkPlanarize(b *testing.B) {
	edges := generate.ErdosRenyi(100, 140, generate.Seeded(1))
	var p *Planarization
	for b.Loop() {
		p = planarize(b, 100, edges, Options{})
	}
	b.ReportMetric(float64(p.Crossings()), "crossings")
}
