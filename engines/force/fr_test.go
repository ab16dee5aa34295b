package force

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

func TestFRBringsAnEdgeToTheIdealDistance(t *testing.T) {
	g := path(2)
	// With this many rounds, only the convergence stop lets the test end.
	d := draw(t, layoutFR, g, "overlap", "true", "maxiter", strconv.Itoa(math.MaxInt32))
	if got := edgeSpan(g, d, 0) / spacing(g); math.Abs(got-1) > 0.01 {
		t.Errorf("the edge is %.3f ideal distances long", got)
	}
}

// The method can end in a twisted minimum, so not every start succeeds.
func TestFRUsuallyUnfoldsAGrid(t *testing.T) {
	g, unfolded := model.NewGraph(25, generate.Grid(5, 5)), 0
	for start := range 20 {
		if quality.Count(quality.New(g, draw(t, layoutFR, g, "start", strconv.Itoa(start))).Crossings) == 0 {
			unfolded++
		}
	}
	if unfolded <= 10 {
		t.Errorf("only %d of 20 starts unfold the grid", unfolded)
	}
}

func TestFRMakesK4ARegularTetrahedron(t *testing.T) {
	g := model.NewGraph(4, generate.ErdosRenyi(4, 6, generate.Seeded(1)))
	d := draw(t, layoutFR, g, "dim", "3", "overlap", "true")
	for _, edge := range g.Edges {
		tail, head := d.Coordinates[edge.Tail], d.Coordinates[edge.Head]
		got := math.Sqrt(squaredDistance(tail, head)) / spacing(g)
		if len(tail) != 3 || math.Abs(got-1) > 0.02 || d.Pos[edge.Tail] != geom.Pt(tail[0], tail[1]) {
			t.Errorf("the edge from %v to %v is %.3f ideal distances long", tail, head, got)
		}
	}
}

func TestApproximateRepulsionIsCloseToExact(t *testing.T) {
	const points = subtreePoints + 100
	for _, dim := range []int{2, 3, 8} {
		pos, exact, approximate, random := newPointSet(points, dim), newPointSet(points, dim), newPointSet(points, dim),
			generate.Seeded(1)
		for i := range pos.values {
			pos.values[i] = 40 * random.Float64()
		}
		copy(pos.values[:20*dim], slices.Repeat(pos.at(20), 20)) // a pile on one spot
		repelExactly(t.Context(), pos, exact)
		newCellTree(pos).repel(t.Context(), approximate)
		size := squaredDistance(exact.values, make([]float64, points*dim))
		if miss := math.Sqrt(squaredDistance(exact.values, approximate.values) / size); !(miss < 0.1) {
			t.Errorf("in %d dimensions the forces are off by %.3f", dim, miss)
		}
	}
}

func TestRandomFillsItsSquareEvenly(t *testing.T) {
	const nodes, cells = 10_000, 4
	g := path(nodes)
	side := spacing(g) * math.Sqrt(nodes)
	var counts [cells * cells]int
	for _, at := range draw(t, layoutRandom, g, "overlap", "true").Pos {
		counts[int(at.X/side*cells)*cells+int(at.Y/side*cells)]++
	}
	// Each count has mean 625 and standard deviation 24.
	if slices.Min(counts[:]) < 530 || slices.Max(counts[:]) > 720 {
		t.Errorf("nodes in each cell: %v", counts)
	}
}

func TestShrinkingLeavesRoomForEveryLeafOfAStar(t *testing.T) {
	const nodes, radius = 2000, 100
	edges, pos := make([][2]int, nodes-1), newPointSet(nodes, 2)
	for e := range edges {
		at := geom.Polar(radius, float64(e))
		edges[e], pos.at(e + 1)[0], pos.at(e + 1)[1] = [2]int{0, e + 1}, at.X, at.Y
	}
	shrunk := radius * shrinkage(model.NewGraph(nodes, edges), pos)
	if math.Pi*shrunk*shrunk < nodes/4 || shrunk >= radius {
		t.Errorf("radius %v for %d nodes", shrunk, nodes)
	}
}
