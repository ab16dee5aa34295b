package stress

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func mustLayout(t testing.TB, network Network) []geom.Point {
	t.Helper()
	pos, err := Layout(context.Background(), network)
	if err != nil {
		t.Fatal(err)
	}
	return pos
}

// stress is the mean squared relative error against hops, at the scale drawn.
func stress(pos []geom.Point, edges [][2]int) float64 {
	adjacency, sum, count := graphs.New(len(pos), edges), 0.0, 0.0
	for v := 0; v < len(pos); v += 1 + len(pos)/50 {
		for w, hops := range adjacency.BreadthFirst(v).Depth {
			if hops > 0 {
				sum += math.Pow(pos[v].Dist(pos[w])/float64(hops)-1, 2)
				count++
			}
		}
	}
	return sum / count
}

func TestGridsUnfold(t *testing.T) {
	for _, size := range [][2]int{{1, 30}, {8, 12}, {1, 2000}, {40, 60}, {5, 400}} {
		edges := generate.Grid(size[0], size[1])
		// neato reaches 0.0162 on 8 by 12
		if got := stress(mustLayout(t, Network{Nodes: size[0] * size[1], Edges: edges}), edges); !(got < 0.018) {
			t.Errorf("grid %v has stress %.4f", size, got)
		}
	}
}

func TestLengthsAreMetWhereTheyCanBe(t *testing.T) {
	network := Network{Nodes: 3, Edges: [][2]int{{0, 1}, {1, 2}, {2, 0}}, Lengths: []float64{300, 400, 500}}
	pos := mustLayout(t, network)
	for e, ends := range network.Edges {
		if got := pos[ends[0]].Dist(pos[ends[1]]); math.Abs(got/network.Lengths[e]-1) > 0.02 {
			t.Errorf("edge %d is %.1f long, want %.0f", e, got, network.Lengths[e])
		}
	}
}

func TestPinnedNodesStayAndTheRestFollow(t *testing.T) {
	for _, side := range []int{5, 30} {
		nodes, last := side*side, side*side-1
		network := Network{
			Nodes: nodes, Edges: generate.Grid(side, side), Start: make([]geom.Point, nodes),
			Pinned: make([]bool, nodes),
		}
		network.Start[0], network.Start[last] = geom.Pt(500, 500), geom.Pt(500, 500+1.7*float64(side-1))
		network.Pinned[0], network.Pinned[last] = true, true
		pos := mustLayout(t, network)
		got := stress(pos, network.Edges)
		if pos[0] != network.Start[0] || pos[last] != network.Start[last] || got > 0.03 {
			t.Errorf("side %d: pins at %v and %v, stress %.3f", side, pos[0], pos[last], got)
		}
	}
}

func TestDistancesAgreeWithFloydWarshall(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, random := rapid.IntRange(2, 20).Draw(t, "nodes"), generate.Seeded(rapid.Uint64().Draw(t, "seed"))
		network := Network{
			Nodes: nodes, Edges: append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, nodes, random)...),
		}
		want := make([][]float64, nodes)
		for v := range want {
			want[v] = graphs.Filled(nodes, math.Inf(1))
			want[v][v] = 0
		}
		for _, ends := range network.Edges {
			length := 1 + 9*random.Float64()
			network.Lengths = append(network.Lengths, length)
			want[ends[0]][ends[1]] = min(want[ends[0]][ends[1]], length)
			want[ends[1]][ends[0]] = want[ends[0]][ends[1]]
		}
		for via := range nodes {
			for v := range nodes {
				for w := range nodes {
					want[v][w] = min(want[v][w], want[v][via]+want[via][w])
				}
			}
		}
		got, _ := Distances(context.Background(), network)
		for v := range nodes {
			for w := range nodes {
				if math.Abs(float64(got[v][w])-want[v][w]) > 1e-3 {
					t.Fatalf("%d to %d is %v, want %v", v, w, got[v][w], want[v][w])
				}
			}
		}
	})
}

func TestAnyGraphGetsFinitePositions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.SampledFrom([]int{0, 1, 2, 3, 9, FullLimit + 1}).Draw(t, "nodes")
		network := Network{Nodes: nodes, Rounds: 3}
		for range min(nodes*nodes, rapid.IntRange(0, 12).Draw(t, "edges")) {
			node := rapid.IntRange(0, nodes-1)
			network.Edges = append(network.Edges, [2]int{node.Draw(t, "tail"), node.Draw(t, "head")})
			network.Lengths = append(network.Lengths, rapid.SampledFrom([]float64{0, 1, 72, 1e9}).Draw(t, "length"))
		}
		pos, err := Layout(context.Background(), network)
		if err != nil || len(pos) != nodes || slices.ContainsFunc(pos, func(p geom.Point) bool { return !p.Finite() }) {
			t.Fatal(pos, err)
		}
	})
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	network := Network{Nodes: 3000, Edges: generate.Tree(3000, generate.Seeded(1))}
	draw := func(threads int) []geom.Point {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		pos := mustLayout(t, network)
		err := Separate(context.Background(), pos, graphs.Filled(len(pos), geom.Shape{Size: geom.Pt(0.4, 0.3)}), 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		return pos
	}
	if !slices.Equal(draw(1), draw(5)) {
		t.Error("one thread and five disagree")
	}
}

func TestCancelledLayoutStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Layout(ctx, Network{Nodes: 900, Edges: generate.Grid(30, 30)}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSeparateLeavesNoOverlap(t *testing.T) {
	diamond := []geom.Point{{X: 0.5}, {Y: 0.5}, {X: -0.5}, {Y: -0.5}}
	kinds := []geom.Shape{{Size: geom.Pt(54, 36), Round: true}, {Size: geom.Pt(300, 20)},
		{Size: geom.Pt(4, 4), Round: true},
		{Size: geom.Pt(80, 60), Corners: diamond}, {Size: geom.Pt(900, 700)}, {}}
	rapid.Check(t, func(t *rapid.T) {
		shapes := rapid.SliceOfN(rapid.SampledFrom(kinds), 1, 60).Draw(t, "shapes")
		spread, random := rapid.SampledFrom([]float64{0, 1, 500}).Draw(t, "spread"),
			generate.Seeded(rapid.Uint64().Draw(t, "seed"))
		pos, pinned := make([]geom.Point, len(shapes)), make([]bool, len(shapes))
		for v := range pos {
			pos[v] = geom.Pt(random.Float64(), random.Float64()).Scale(spread)
		}
		pinned[0] = rapid.Bool().Draw(t, "pinned")
		first := pos[0]
		if err := Separate(context.Background(), pos, shapes, 2, pinned); err != nil || pinned[0] && pos[0] != first {
			t.Fatalf("error %v, or the pin moved to %v", err, pos[0])
		}
		for v := range pos {
			for w := range v {
				if !pos[v].Finite() || shapes[v].Overlaps(pos[v], shapes[w], pos[w]) {
					t.Fatalf("nodes %d and %d overlap", v, w)
				}
			}
		}
	})
}

func TestSeparateKeepsAGridInOrderAndCompact(t *testing.T) {
	const side = 12
	var pos []geom.Point
	for v := range side * side {
		pos = append(pos, geom.Pt(float64(v%side), float64(v/side)).Scale(30))
	}
	err := Separate(context.Background(), pos, graphs.Filled(len(pos), geom.Shape{Size: geom.Pt(40, 40)}), 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	for v := range pos {
		if v%side > 0 && pos[v].X <= pos[v-1].X || v >= side && pos[v].Y <= pos[v-side].Y {
			t.Errorf("node %d is out of order", v)
		}
	}
	if size := geom.Bounds(pos...).Size(); max(size.X, size.Y) > 1.25*40*(side-1) {
		t.Errorf("the grid grew to %v", size)
	}
}

func TestSeparateEmptiesALargePile(t *testing.T) {
	random, shape := generate.Seeded(1), geom.Shape{Size: geom.Pt(10, 10)}
	pos, pinned := make([]geom.Point, largeDrawing+1), make([]bool, largeDrawing+1)
	for v := range pos {
		pos[v] = geom.Pt(random.Float64(), random.Float64()).Scale(500)
	}
	pinned[7] = true
	pin := pos[7]
	if err := Separate(t.Context(), pos, graphs.Filled(len(pos), shape), 1, pinned); err != nil || pos[7] != pin {
		t.Fatalf("error %v, or the pin moved to %v", err, pos[7])
	}
	boxes := make([]geom.Box, len(pos))
	for v := range pos {
		boxes[v] = geom.BoxAt(pos[v], shape.Size)
	}
	index := geom.NewIndex(boxes)
	for v, box := range boxes {
		for w := range index.Near(box) {
			if w != v {
				t.Fatalf("nodes %d and %d overlap", v, w)
			}
		}
	}
}

func TestRenumberingKeepsEachNodeItsPlace(t *testing.T) {
	edges := generate.Grid(6, 6)
	pos, err := layoutRenumbered(t.Context(), Network{Nodes: 36, Edges: edges, Rounds: defaultRounds})
	if err != nil {
		t.Fatal(err)
	}
	for _, ends := range edges {
		if length := pos[ends[0]].Dist(pos[ends[1]]); length > 1.5 {
			t.Errorf("edge %v is %.2f long", ends, length)
		}
	}
}
