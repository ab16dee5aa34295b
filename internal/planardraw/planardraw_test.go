package planardraw

import (
	"context"
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// drawGraph returns a connected graph: a planar one with up to some edges more.
func drawGraph(t *rapid.T, mostNodes, mostExtra int) *model.Graph {
	random, nodes := testenv.Random(t), rapid.IntRange(3, mostNodes).Draw(t, "nodes")
	edges := generate.Planar(nodes, rapid.Float64Range(0, 0.7).Draw(t, "keep"), random)
	extra := generate.ErdosRenyi(nodes, rapid.IntRange(0, mostExtra).Draw(t, "extra"), random)
	edges, _ = graphs.Simplify(nodes, append(edges, extra...))
	g := model.NewGraph(nodes, edges)
	for v := range g.Nodes {
		size := geom.Pt(200*random.Float64(), 60*random.Float64())
		g.Nodes[v].Shape = geom.Shape{Size: size, Round: random.IntN(2) == 0}
	}
	return g
}

func planOf(t rapid.TB, g *model.Graph) *planarity.Planarization {
	options := planarity.Options{Seed: option.Seed(g)}
	plan, err := planarity.Planarize(context.Background(), len(g.Nodes), g.Pairs(), options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func embeddingsOf(t rapid.TB, g *model.Graph) (*planarity.Planarization, []planarity.Arrangement) {
	job := NewJob(context.Background(), g)
	job.Planarize()
	if job.Embed(); job.err != nil {
		t.Fatal(job.err)
	}
	return job.plan, job.embeddings
}

func draw(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	job := NewJob(ctx, g)
	job.Follow()
	job.Planarize()
	job.Embed()
	job.Place()
	job.Relax()
	job.Finish()
	return job.Drawing()
}

func mustDraw(t rapid.TB, g *model.Graph) *model.Drawing {
	drawing, err := draw(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func TestArrangementsStartWithoutCrossingsAndKeepTheirOwn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, embeddings := embeddingsOf(t, drawGraph(t, 25, 3))
		for _, a := range embeddings {
			for v := plan.RealNodes; v < a.Nodes(); v++ {
				if d := a.First(v); plan.Origin[d/2] != plan.Origin[a.Next(a.Next(d))/2] {
					t.Fatalf("the edges at crossing %d only touch", v)
				}
			}
			pos, err := a.TutteDrawing(t.Context(), a.Outer)
			if err != nil {
				t.Fatal(err)
			}
			edges := a.EdgeList()
			for i, e := range edges {
				for _, f := range edges[:i] {
					if geom.SegmentsCross(pos[e[0]], pos[e[1]], pos[f[0]], pos[f[1]]) {
						t.Fatalf("%v crosses %v", e, f)
					}
				}
			}
		}
	})
}

func TestDrawingsAreClearAndHaveOnlyThePlannedCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t, 16, 4)
		picture := quality.New(g, mustDraw(t, g))
		if faults := quality.Count(picture.Overlaps) + quality.Count(picture.Through); faults > 0 {
			t.Fatalf("%d nodes are covered", faults)
		}
		if drawn, planned := quality.Count(picture.Crossings), planOf(t, g).Crossings(); drawn > planned {
			t.Fatalf("%d crossings, %d planned", drawn, planned)
		}
	})
}

// Chords that Embed may leave outside must be flipped in, and spurs left out.
func TestAnOuterplanarGraphGetsAllItsNodesOutside(t *testing.T) {
	for seed := range uint64(10) {
		_, embeddings := embeddingsOf(t, model.NewGraph(12, generate.Outerplanar(12, 0.6, generate.Seeded(seed))))
		best, outside := embeddings[0], map[int]bool{}
		for d := range best.Boundary(best.Outer) {
			outside[best.Tail(d)] = true
		}
		if len(outside) != 12 {
			t.Errorf("seed %d: %d of 12 nodes are outside", seed, len(outside))
		}
	}
}

func TestAGridIsStraightLevelAndEven(t *testing.T) {
	g := model.NewGraph(24, generate.Grid(4, 6))
	drawing := mustDraw(t, g)
	picture, side := quality.New(g, drawing), drawing.Pos[5].Sub(drawing.Pos[0]).Unit()
	lattice := &model.Drawing{}
	for v := range g.Nodes {
		lattice.Pos = append(lattice.Pos, geom.Pt(float64(v%6), float64(v/6)))
	}
	if picture.Bends() > 0 || picture.Stress() > 1.1*quality.New(g, lattice).Stress() || math.Abs(side.Y) > 0.1 {
		t.Errorf("%d bends, stress %.3f, long side along %v", picture.Bends(), picture.Stress(), side)
	}
}

func TestCurvedEdgesHaveNoKinks(t *testing.T) {
	g, curved := model.NewGraph(7, generate.ErdosRenyi(7, 21, generate.Seeded(1))), 0
	for e, route := range mustDraw(t, g).Routes {
		for join := 3; join < len(route)-1; join += 3 {
			curved++
			in, out := route[join].Sub(route[join-1]), route[join+1].Sub(route[join])
			if in.Unit().Dot(out.Unit()) < 0.9999 {
				t.Errorf("edge %s has a kink at %v", g.EdgeName(e), route[join])
			}
		}
	}
	if curved == 0 {
		t.Error("K7 has no curved edge to check")
	}
}

func TestSamplesFollowACurveOfAnySize(t *testing.T) {
	for _, size := range []float64{10, 1e5} {
		path := spline([]geom.Point{{}, {X: size, Y: size}, {X: 3 * size}})
		for at := 0.0; at < 2; at += 0.01 {
			if gap := lineGap(sampled(path), []geom.Point{path.At(at), path.At(at)}, size); gap > 2*samplingError {
				t.Fatalf("size %v: the curve strays by %v", size, gap)
			}
		}
	}
}

func TestArrowsRunInTheReadingDirection(t *testing.T) {
	for rankdir, sign := range map[string]float64{"LR": 1, "RL": -1} {
		g := model.NewGraph(4, [][2]int{{0, 1}, {1, 2}, {2, 3}})
		g.Directed, g.Attrs = true, model.Attrs{{Name: "rankdir", Value: rankdir}}
		if pos := mustDraw(t, g).Pos; sign*(pos[3].X-pos[0].X) <= 0 {
			t.Errorf("rankdir=%s: the path runs from %v to %v", rankdir, pos[0], pos[3])
		}
	}
}

func TestAGraphFarFromPlanarIsDrawnWithAWarning(t *testing.T) {
	g := model.NewGraph(20, generate.ErdosRenyi(20, 190, generate.Seeded(1)))
	drawing := mustDraw(t, g)
	if overlaps := quality.Count(quality.New(g, drawing).Overlaps); overlaps > 0 || len(drawing.Warnings) != 1 {
		t.Errorf("%d overlaps, warnings %q", overlaps, drawing.Warnings)
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, nodes := range []int{10, 100, 1000} {
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.2, generate.Seeded(1)))
		b.Run(strconv.Itoa(nodes), func(b *testing.B) {
			for b.Loop() {
				mustDraw(b, g)
			}
		})
	}
}
