package ordering

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/clustertree"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties("100")
	m.Run()
}

// randomLayers returns ranked nodes with edges, and with ports and nested clusters if asked.
func randomLayers(random *rand.Rand, ports bool, clusters int) *Layers {
	n := 2 + random.IntN(14)
	rank, homes, parents, fixed := make([]int, n), make([]int, n), make([]int, clusters), make([]bool, n)
	for c := range parents {
		parents[c] = random.IntN(c+1) - 1
	}
	for v := range rank {
		rank[v], homes[v] = min(v, random.IntN(5)), random.IntN(clusters+1)-1
		fixed[v] = homes[v] >= 0
	}
	var edges []Edge
	for range random.IntN(3 * n) {
		if v, w := random.IntN(n), random.IntN(n); rank[v] < rank[w] {
			edge := Edge{Ends: [2]int{v, w}, Weight: 1 + random.Int32N(4), MinLen: 1}
			if ports {
				edge.Port = [2]int32{random.Int32N(3) - 1, random.Int32N(3) - 1}
			}
			edges = append(edges, edge)
		}
	}
	return New(edges, clustertree.New(homes, parents), rank, fixed)
}

func shuffled(t *rapid.T, ports bool) (*Layers, *workspace) {
	random := testenv.Random(t)
	l := randomLayers(random, ports, 0)
	l.fill()
	for _, row := range l.Rows {
		random.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
	}
	return l, newWorkspace(t.Context(), l.Graph, random)
}

// countByPairs compares every two edges between every two rows.
func countByPairs(l *Layers) (cost int) {
	place := func(e, r int) int {
		for end, v := range l.Edges[e].Ends {
			if l.Rank[v] == r {
				return 10*slices.Index(l.Rows[r], Item(v)) + int(l.Edges[e].Port[end])
			}
		}
		return 10 * slices.Index(l.Rows[r], l.EdgeItem(e))
	}
	for e, a := range l.Edges {
		for f, b := range l.Edges[:e] {
			for r := max(l.Rank[a.Ends[0]], l.Rank[b.Ends[0]]); r < min(l.Rank[a.Ends[1]], l.Rank[b.Ends[1]]); r++ {
				if (place(e, r)-place(f, r))*(place(e, r+1)-place(f, r+1)) < 0 {
					cost += int(a.Weight * b.Weight)
				}
			}
		}
	}
	return cost
}

func TestFaultsAreTheCrossingsOfAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, _ := shuffled(t, true)
		if got, want := l.Faults(t.Context()), countByPairs(l); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestRelaxFindsTheCheapestStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := testenv.Random(t)
		from, to := make([]int, 2+random.IntN(8)), make([]int, 2+random.IntN(8))
		for i := range from {
			from[i] = random.IntN(12)
		}
		segments := make([]segment, random.IntN(16))
		for i := range segments {
			segments[i] = segment{from: random.Int32N(int32(len(from) - 1)), to: random.Int32N(int32(len(to) - 1)),
				weight: 1 + random.Int32N(3)}
		}
		slices.SortFunc(segments, func(a, b segment) int { return int(a.to - b.to) })
		via := make([]int32, len(to))
		new(relaxer).relax(segments, from, to, via)
		for j := range to {
			best, at := math.MaxInt, 0
			for i, cost := range from {
				for _, s := range segments {
					if (int(s.from) < i) != (int(s.to) < j) {
						cost += int(s.weight)
					}
				}
				if cost <= best {
					best, at = cost, i
				}
			}
			if to[j] != best || int(via[j]) != at {
				t.Fatalf("gap %d costs %d from %d, want %d from %d", j, to[j], via[j], best, at)
			}
		}
	})
}

func TestReinsertingNeverAddsCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, w := shuffled(t, rapid.Bool().Draw(t, "ports"))
		m := &move{wander: true, scale: 1, nodesIn: l.nodesIn()}
		for v := range l.Rank {
			before := countByPairs(l)
			if w.reinsert(l, v, m); countByPairs(l) > before {
				t.Fatalf("node %d: from %d to %d", v, before, countByPairs(l))
			}
		}
		checkRows(t, l)
	})
}

func TestNewRowsAddNoCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, w := shuffled(t, true)
		before, parts := countByPairs(l), make([]int, len(l.Rows))
		for r := range parts {
			parts[r] = 1 + w.random.IntN(3)
		}
		l.Fold(t.Context(), parts)
		l.Subdivide(t.Context(), func(int) bool { return w.random.IntN(2) == 0 })
		if checkRows(t, l); countByPairs(l) > before {
			t.Fatalf("from %d to %d", before, countByPairs(l))
		}
	})
}

func TestMinimizeKeepsClustersWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := testenv.Random(t)
		l := randomLayers(random, true, random.IntN(5))
		checkRows(t, l.Minimize(t.Context(), Search{Random: random, Effort: 0.3, FreeRows: l.Clusters() == 0}))
	})
}

// checkRows wants each item in just its rows, each node between its cluster's borders, and no borders to cross.
func checkRows(t *rapid.T, l *Layers) {
	want := l.Clone()
	want.fill()
	isLeftOf := map[[2]Item]bool{}
	for r, row := range l.Rows[:len(want.Rows)] {
		if !slices.Equal(slices.Sorted(slices.Values(row)), slices.Sorted(slices.Values(want.Rows[r]))) {
			t.Fatalf("row %d has %v, want %v", r, row, want.Rows[r])
		}
		gaps := newWorkspace(t.Context(), l.Graph, nil).gaps(nil, row)
		for i, item := range row {
			if l.IsNode(item) && int(gaps[i].cluster) != l.Tree.Parent[item] {
				t.Fatalf("node %d is outside its cluster in %v", item, row)
			}
			for _, other := range row[:i] {
				_, _, first := l.Border(other)
				_, _, second := l.Border(item)
				if isLeftOf[[2]Item{other, item}] = true; first && second && isLeftOf[[2]Item{item, other}] {
					t.Fatalf("borders %d and %d cross", item, other)
				}
			}
		}
	}
	for e, edge := range l.Edges {
		if l.Rank[edge.Ends[Lower]]-l.Rank[edge.Ends[Upper]] < edge.MinLen {
			t.Fatalf("edge %d is too short", e)
		}
	}
}

// K(2,4) has six crossings in two rows, whatever their order.
func TestANodeMovesToAnotherRowToSaveCrossings(t *testing.T) {
	var edges []Edge
	for v := range 2 {
		for w := 2; w < 6; w++ {
			edges = append(edges, Edge{Ends: [2]int{v, w}, Weight: Visible, MinLen: 1})
		}
	}
	crossings := func(freeRows bool) int {
		l := New(edges, clustertree.New(graphs.Filled(6, -1), nil), []int{0, 0, 1, 1, 1, 1}, make([]bool, 6))
		search := Search{Random: rand.New(rand.NewPCG(1, 1)), Effort: 4, FreeRows: freeRows}
		return l.Minimize(t.Context(), search).Faults(t.Context()) / Crossing
	}
	if inTwo, free := crossings(false), crossings(true); inTwo != 6 || free >= inTwo {
		t.Errorf("%d crossings in two rows, want 6; %d with more, want fewer", inTwo, free)
	}
}
