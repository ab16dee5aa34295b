package relax

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

var (
	limp  = Weights{Size: 0.01, Contact: 0.001, Straight: 1, Angle: 1}
	stiff = Weights{Size: 1, Contact: 50, Spacing: 1, Straight: 1, Angle: 1}
)

// scatteredScene has nodes of all kinds and sizes at random places.
func scatteredScene(nodes int, edges [][2]int, random *rand.Rand) *Scene {
	s := &Scene{Nodes: nodes, Unit: 100, NodeGap: 18, EdgeGap: 10, ExtraGap: 20}
	triangle := []geom.Point{{X: -0.5, Y: -0.5}, {X: 0.5, Y: -0.5}, {Y: 0.5}}
	for v := range nodes {
		shape := geom.Shape{Size: geom.Pt(10+100*random.Float64(), 10+30*random.Float64()), Round: v%3 == 0}
		if v%3 == 1 {
			shape.Corners = triangle
		}
		s.Pos = append(s.Pos, geom.Pt(random.Float64(), random.Float64()).Scale(1000))
		s.Shapes = append(s.Shapes, shape)
	}
	for _, ends := range edges {
		s.Segments = append(s.Segments, Segment{From: ends[0], To: ends[1], Width: 10 * random.Float64(), Length: 100})
	}
	return s
}

func drawScene(t *rapid.T) *Scene {
	random, nodes := testenv.Random(t), rapid.IntRange(3, 14).Draw(t, "nodes")
	return scatteredScene(nodes, generate.Planar(nodes, 0.3, random), random)
}

func crossings(s *Scene) (pairs [][2]int) {
	for i, a := range s.Segments {
		for j, b := range s.Segments[:i] {
			if geom.SegmentsCross(s.Pos[a.From], s.Pos[a.To], s.Pos[b.From], s.Pos[b.To]) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

func run(t rapid.TB, r *Relaxer, steps int, weights Weights) {
	if err := r.Run(Phase{Steps: steps, From: weights, To: weights}); err != nil {
		t.Fatal(err)
	}
}

// With limp outlines only the guard keeps points from passing segments.
func TestTheSameSegmentsCrossAfterwards(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t)
		before, r := crossings(s), New(context.Background(), s)
		run(t, r, 40, limp)
		r.RotateBranches(stiff)
		run(t, r, 20, stiff)
		if after := crossings(s); !slices.Equal(before, after) {
			t.Fatalf("crossings %v became %v", before, after)
		}
	})
}

func TestClearLeavesNothingTouching(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t)
		s.ScaleApart(context.Background(), 1)
		for v, shape := range s.Shapes {
			for w := range v {
				if shape.Overlaps(s.Pos[v], s.Shapes[w], s.Pos[w]) {
					t.Fatalf("points %d and %d overlap", v, w)
				}
			}
			outline := shape.Outline(s.Pos[v])
			for _, segment := range s.Segments {
				for k, corner := range outline {
					gap := geom.SegmentGap(corner, outline[(k+1)%len(outline)], s.Pos[segment.From], s.Pos[segment.To])
					if segment.From != v && segment.To != v && gap < segment.Width/2 {
						t.Fatalf("%+v covers point %d", segment, v)
					}
				}
			}
		}
	})
}

func TestASquashedGridRegainsItsShape(t *testing.T) {
	for _, side := range []int{5, 24} { // with dense springs and with sparse ones
		s := scatteredScene(side*side, generate.Grid(side, side), generate.Seeded(1))
		for v := range s.Pos {
			s.Pos[v], s.Shapes[v] = geom.Pt(float64(v%side)*130+float64(v/side)*30, float64(v/side)*50), geom.Shape{}
		}
		run(t, New(t.Context(), s), 150, stiff)
		ratio := s.Pos[0].Dist(s.Pos[side*side-1]) / s.Pos[side-1].Dist(s.Pos[side*(side-1)])
		if math.Abs(ratio-1) > 0.1 {
			t.Errorf("side %d: the diagonals are as %.2f to 1", side, ratio)
		}
	}
}

func TestACancelledRelaxerDoesNoWorkAndKeepsThePositions(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	const side = 25 // too many points for dense springs
	s := scatteredScene(side*side, generate.Grid(side, side), generate.Seeded(1))
	before, r := slices.Clone(s.Pos), New(ctx, s)
	r.FitScale()
	r.Spread(0)
	s.ScaleApart(ctx, 1)
	if r.work > 0 || len(slices.Concat(r.springs.(sparseSprings)...)) > 0 || !slices.Equal(s.Pos, before) {
		t.Errorf("%d pairs were looked at, or springs were made, or points moved", r.work)
	}
}

func TestALeafRotatesOutOfATriangle(t *testing.T) {
	s := scatteredScene(4, [][2]int{{0, 1}, {1, 2}, {2, 0}, {0, 3}}, generate.Seeded(1))
	s.Pos = []geom.Point{{}, {X: 200, Y: -100}, {X: 200, Y: 100}, {X: 100}}
	New(t.Context(), s).RotateBranches(stiff)
	if geom.InPolygon(s.Pos[:3], s.Pos[3]) || crossings(s) != nil {
		t.Errorf("the leaf is at %v", s.Pos[3])
	}
}

func TestAllPairsAgreesWithFloydAndWarshall(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(2, 14).Draw(t, "nodes")
		density := rapid.Float64Range(0, 0.3).Draw(t, "density")
		s := scatteredScene(nodes, generate.Planar(nodes, density, random), random)
		want := make([][]float64, nodes)
		for v := range want {
			want[v] = graphs.Filled(nodes, math.Inf(1))
			want[v][v] = 0
		}
		for i, segment := range s.Segments {
			length := float64(1 + random.IntN(9))
			s.Segments[i].Length = length
			want[segment.From][segment.To], want[segment.To][segment.From] = length, length
		}
		for via := range want {
			for v := range want {
				for w := range want {
					want[v][w] = min(want[v][w], want[v][via]+want[via][w])
				}
			}
		}
		got := newPathSearch(s, graphs.New(nodes, s.pairs())).allPairs()
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := New(ctx, scatteredScene(2, [][2]int{{0, 1}}, generate.Seeded(1)))
	if err := r.Run(Phase{Steps: math.MaxInt, From: stiff, To: stiff}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
