package quality

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func pointGraph(nodes int, edges [][2]int) *model.Graph {
	g := model.NewGraph(nodes, edges)
	for v := range g.Nodes {
		g.Nodes[v].Shape.Size = geom.Pt(1e-4, 1e-4)
	}
	return g
}

func TestCrossingsAgreeWithComparingEveryPair(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := generate.Seeded(rapid.Uint64().Draw(t, "seed"))
		side, jitter := rapid.IntRange(2, 14).Draw(t, "side"), rapid.Float64Range(50, 900).Draw(t, "jitter")
		edges, pos := generate.Grid(side, side), make([]geom.Point, side*side)
		for v := range pos {
			pos[v] = geom.Pt(float64(v%side*100)+jitter*random.Float64(), float64(v/side*100)+jitter*random.Float64())
		}
		want := 0
		for i, a := range edges {
			for _, b := range edges[:i] {
				if geom.SegmentsCross(pos[a[0]], pos[a[1]], pos[b[0]], pos[b[1]]) {
					want++
				}
			}
		}
		if got := Count(New(pointGraph(len(pos), edges), &model.Drawing{Pos: pos}).Crossings); got != want {
			t.Fatalf("%d crossings, want %d", got, want)
		}
	})
}

func TestCrossingsOnCutsAndCornersCountOnce(t *testing.T) {
	const lines = 60
	var edges [][2]int
	drawing := &model.Drawing{}
	add := func(from, to geom.Point) {
		edges = append(edges, [2]int{len(drawing.Pos), len(drawing.Pos) + 1})
		drawing.Pos = append(drawing.Pos, from, to)
		drawing.Routes = append(drawing.Routes, geom.Polyline(from, from.Lerp(to, 0.5), to))
	}
	for i := range lines {
		add(geom.Pt(float64(i), -10), geom.Pt(float64(i), 70))
		add(geom.Pt(-10, float64(i)), geom.Pt(70, float64(i)))
	}
	add(geom.Pt(100, 0), geom.Pt(200, 0))
	add(geom.Pt(120, 0), geom.Pt(300, 0))
	if got := Count(New(pointGraph(len(drawing.Pos), edges), drawing).Crossings); got != lines*lines+1 {
		t.Errorf("%d crossings, want %d", got, lines*lines+1)
	}
}

func TestFiguresOfASmallDrawing(t *testing.T) {
	g := model.NewGraph(5, [][2]int{{0, 2}, {0, 3}})
	pos := []geom.Point{{}, {X: 100}, {X: 200}, {X: 200, Y: 108}, {X: 190, Y: 100}}
	p := New(g, &model.Drawing{Pos: pos, Routes: []model.Path{nil, geom.Polyline(pos[0], geom.Pt(0, 108), pos[3])}})
	for name, figure := range map[string][2]float64{
		"overlaps": {float64(Count(p.Overlaps)), 1},
		"through":  {float64(Count(p.Through)), 2},
		"bends":    {float64(p.Bends()), 1},
		"slanted":  {float64(p.Slanted()), 0},
		"area":     {p.Area(), 254.0 * 144 / 72 / 72 / 5},
		"angle":    {p.AngularResolution(), 90},
	} {
		if math.Abs(figure[0]-figure[1]) > 1e-6 {
			t.Errorf("%s = %v, want %v", name, figure[0], figure[1])
		}
	}
}

// BenchmarkCrossingsOfAStar is quadratic for a search by bounding boxes.
func BenchmarkCrossingsOfAStar(b *testing.B) {
	const leaves = 100_000
	edges, pos := make([][2]int, leaves), make([]geom.Point, leaves+1)
	for i := range edges {
		edges[i], pos[i+1] = [2]int{0, i + 1}, geom.Polar(1e6, 2*math.Pi*float64(i)/leaves)
	}
	picture := New(model.NewGraph(leaves+1, edges), &model.Drawing{Pos: pos})
	for b.Loop() {
		if count := Count(picture.Crossings); count != 0 {
			b.Fatalf("%d crossings", count)
		}
	}
}
