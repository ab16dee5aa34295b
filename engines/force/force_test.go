package force

import (
	"context"
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("30") }

type layoutFunc = func(context.Context, *model.Graph) (*model.Drawing, error)

// draw lays g out with graph attributes given as name, value, name, value.
func draw(t rapid.TB, layout layoutFunc, g *model.Graph, attrs ...string) *model.Drawing {
	t.Helper()
	g = new(*g)
	for pair := range slices.Chunk(attrs, 2) {
		g.Attrs = g.Attrs.With(pair[0], pair[1])
	}
	drawing, err := layout(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func path(nodes int) *model.Graph { return model.NewGraph(nodes, generate.Grid(1, nodes)) }

func edgeSpan(g *model.Graph, d *model.Drawing, e int) float64 {
	return d.Pos[g.Edges[e].Tail].Dist(d.Pos[g.Edges[e].Head])
}

func clusteredGraph(t *rapid.T) *model.Graph {
	nodes, random := rapid.IntRange(1, 24).Draw(t, "nodes"), generate.Seeded(rapid.Uint64().Draw(t, "seed"))
	g := model.NewGraph(nodes, generate.ErdosRenyi(nodes, random.IntN(2*nodes), random))
	for c := range rapid.IntRange(1, 6).Draw(t, "clusters") {
		g.Clusters = append(g.Clusters, model.Cluster{Parent: random.IntN(c+1) - 1, Margin: 8,
			Label: geom.Pt(200*random.Float64(), 16),
			Attrs: model.Attrs{}.With("labelloc", []string{"t", "b"}[random.IntN(2)])})
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = random.IntN(len(g.Clusters)+1) - 1
		g.Nodes[v].Shape = geom.Shape{Size: geom.Pt(4+200*random.Float64(), 4+60*random.Float64()), Round: v%2 == 0}
	}
	return g
}

func encloses(outer, inner geom.Box) bool {
	outer = outer.Grow(1e-6)
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

func TestBoxesHoldTheirOwnAndNothingElse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := clusteredGraph(t)
		// A whole of a billion nodes leaves no budget, so the unannealed placement is checked too.
		d := draw(t, layoutForce, g, wholeSize, rapid.SampledFrom([]string{"", "1000000000"}).Draw(t, "whole"))
		if count := quality.Count(quality.New(g, d).Overlaps); count > 0 {
			t.Fatalf("%d overlaps", count)
		}
		for c, frame := range d.Frames {
			clusterLabel := geom.BoxAt(frame.Label, g.Clusters[c].Label)
			if !encloses(frame.Box, clusterLabel) {
				t.Fatalf("the label of cluster %d sticks out", c)
			}
			for v, node := range g.Nodes {
				box := geom.BoxAt(d.Pos[v], node.Shape.Size)
				if !g.Within(node.Cluster, c) {
					if node.Shape.Overlaps(d.Pos[v], geom.Shape{Size: frame.Box.Size()}, frame.Box.Center()) {
						t.Fatalf("node %d intrudes on cluster %d", v, c)
					}
				} else if !encloses(frame.Box.Grow(-8), box) || clusterLabel.Meets(box) {
					t.Fatalf("node %d is on the margin or label of cluster %d", v, c)
				}
			}
			for outer, other := range d.Frames[:c] {
				nested := g.Within(c, outer)
				if nested && !encloses(other.Box, frame.Box) || !nested && other.Box.Meets(frame.Box) {
					t.Fatalf("clusters %d and %d collide", outer, c)
				}
			}
		}
	})
}

func TestGridComesOutRegularAndClean(t *testing.T) {
	g := model.NewGraph(36, generate.Grid(6, 6))
	picture := quality.New(g, draw(t, layoutForce, g))
	faults := quality.Count(picture.Crossings) + quality.Count(picture.Through)
	if faults > 0 || picture.Stress() > 0.022 {
		t.Errorf("%d faults, stress %.3f", faults, picture.Stress())
	}
}

// straightCrossings also counts those that an overlapping node would hide.
func straightCrossings(edges [][2]int, pos []geom.Point) (count int) {
	for e, first := range edges {
		for _, second := range edges[:e] {
			if geom.SegmentsCross(pos[first[0]], pos[first[1]], pos[second[0]], pos[second[1]]) {
				count++
			}
		}
	}
	return count
}

func TestAnnealingRemovesAThirdOfCrossingsAndClearsNodes(t *testing.T) {
	var raw, annealed, through int
	for seed := range uint64(5) {
		random := generate.Seeded(seed)
		edges, _ := graphs.Simplify(60, append(generate.Tree(60, random), generate.ErdosRenyi(60, 20, random)...))
		g := model.NewGraph(60, edges)
		raw += straightCrossings(edges, draw(t, layoutForce, g, "overlap", "true").Pos)
		d := draw(t, layoutForce, g)
		annealed, through = annealed+straightCrossings(edges, d.Pos), through+quality.Count(quality.New(g, d).Through)
	}
	if 3*annealed > 2*raw || through > 0 {
		t.Errorf("%d crossings against %d from stress alone, and %d edges through nodes", annealed, raw, through)
	}
}

func TestLenIsInInches(t *testing.T) {
	g := path(4)
	for e := range g.Edges {
		g.Edges[e].Attrs = model.Attrs{}.With("len", strconv.Itoa(e+2))
	}
	d := draw(t, layoutForce, g)
	for e := range g.Edges {
		if got := edgeSpan(g, d, e) / 72; math.Abs(got-float64(e+2)) > 0.1 {
			t.Errorf("edge %d is %.2f inches long, want %d", e, got, e+2)
		}
	}
}

func TestHeavierEdgesAreShorter(t *testing.T) {
	g := path(4)
	g.Edges[0].Weight, g.Edges[2].Weight = 0, 50
	d := draw(t, layoutForce, g)
	light, plain, heavy := edgeSpan(g, d, 0), edgeSpan(g, d, 1), edgeSpan(g, d, 2)
	if light <= plain || plain <= heavy {
		t.Errorf("lengths %.0f, %.0f and %.0f do not fall", light, plain, heavy)
	}
}

func TestEdgeGoesAroundANodeThatCannotMove(t *testing.T) {
	g := model.NewGraph(3, [][2]int{{0, 2}, {0, 1}})
	for v := range g.Nodes {
		g.Nodes[v].Hint = model.Hint{At: geom.Pt(144*float64(v), 0), Kind: model.Pinned}
	}
	for _, value := range []string{"", "line"} {
		if got := quality.Count(quality.New(g, draw(t, layoutForce, g, "splines", value)).Through); got > 0 {
			t.Errorf("splines=%q: %d edges through nodes", value, got)
		}
	}
}

func TestArrowsFollowRankdir(t *testing.T) {
	g := path(5)
	g.Directed = true
	for value, want := range map[string]geom.Point{"": {Y: -1}, "LR": {X: 1}, "BT": {Y: 1}, "RL": {X: -1}} {
		if d := draw(t, layoutForce, g, "rankdir", value); d.Pos[4].Sub(d.Pos[0]).Unit().Dot(want) < 0.95 {
			t.Errorf("rankdir=%q: the path runs from %v to %v", value, d.Pos[0], d.Pos[4])
		}
	}
}

func TestStartChoosesTheDrawing(t *testing.T) {
	g := model.NewGraph(15, generate.Planar(15, 0.5, generate.Seeded(1)))
	for _, engine := range Engines() {
		first := draw(t, engine.Layout, g, "start", "7").Pos
		if !slices.Equal(first, draw(t, engine.Layout, g, "start", "7").Pos) ||
			slices.Equal(first, draw(t, engine.Layout, g, "start", "8").Pos) {
			t.Errorf("%s: the drawing does not follow start", engine.Name)
		}
	}
}

func TestLargeStarHasNoOverlapAndLittleWaste(t *testing.T) {
	edges := make([][2]int, 5000)
	for e := range edges {
		edges[e] = [2]int{0, e + 1}
	}
	g := model.NewGraph(len(edges)+1, edges)
	picture := quality.New(g, draw(t, layoutForce, g))
	if overlaps := quality.Count(picture.Overlaps); overlaps > 0 || picture.Area() > 10 {
		t.Errorf("%d overlaps, %.1f square inches a node", overlaps, picture.Area())
	}
}

func TestBoxesLeaveRoomForLoops(t *testing.T) {
	const reach = 22 // of a loop as the shared steps draw it
	whole := model.NewGraph(2, [][2]int{{0, 1}, {0, 0}})
	whole.Clusters = []model.Cluster{{Parent: model.None}}
	whole.Nodes[0].Cluster, whole.Edges[1].Label = 0, geom.Pt(40, 14)
	if err := prepareForce(t.Context(), whole); err != nil {
		t.Fatal(err)
	}
	whole.Edges = whole.Edges[:1]
	drawing := draw(t, layoutForce, whole)
	needed := geom.BoxAt(drawing.Pos[0], whole.Nodes[0].Shape.Size.Add(geom.Pt(80, 28))).Grow(reach)
	if !encloses(drawing.Frames[0].Box, needed) {
		t.Errorf("the box %v does not hold %v", drawing.Frames[0].Box, needed)
	}
}

func TestCrossingCountAgreesWithGeometry(t *testing.T) {
	random := generate.Seeded(1)
	// On a small grid many segments touch or share an end, which is no crossing.
	point := func() geom.Point { return geom.Pt(float64(random.IntN(5)), float64(random.IntN(5))) }
	for range 5000 {
		s, other := segment{from: point(), to: point()}, segment{from: point(), to: point()}
		got := s.crosses(other.from, other.to)
		if (got == 1) != geom.SegmentsCross(s.from, s.to, other.from, other.to) {
			t.Fatalf("%v and %v count %d crossings", s, other, got)
		}
	}
}

func TestPackedBoxesMeetWhenTheirBoxesDo(t *testing.T) {
	random, g := generate.Seeded(1), gridAround(geom.BoxAt(geom.Point{}, geom.Pt(10, 10)))
	// The grid reaches to 15 either way, so some boxes lie beyond it.
	point := func() geom.Point { return geom.Pt(float64(random.IntN(41)-20), float64(random.IntN(41)-20)) }
	inside := geom.BoxAt(geom.Point{}, geom.Pt(29, 29))
	for range 5000 {
		a, b, c := geom.Bounds(point(), point()), geom.Bounds(point(), point()), geom.Bounds(point(), point())
		got := g.pack(a).probe().meets(g.pack(b))
		if want := a.Meets(b); got != want && (want || encloses(inside, a)) {
			t.Fatalf("%v and %v meet: got %t", a, b, got)
		}
		if g.pack(a).union(g.pack(c)) != g.pack(a.Union(c)) {
			t.Fatalf("the union of %v and %v is wrong", a, c)
		}
	}
}

func TestWideNodesArePulledInWhicheverWayTheirWidthIsRounded(t *testing.T) {
	areaAt := func(width float64) (total float64) {
		for seed := range uint64(4) {
			g := model.NewGraph(60, generate.Planar(60, 0.1, generate.Seeded(seed)))
			for v := range g.Nodes {
				g.Nodes[v].Shape.Size = geom.Pt(width, 36)
			}
			total += geom.BoundsOfShapes(draw(t, layoutForce, g).Pos, g.Shapes()).Area()
		}
		return total
	}
	if roundedDown, roundedUp := areaAt(95), areaAt(105); roundedDown > 1.05*roundedUp {
		t.Errorf("the narrower nodes take %.2f times the area", roundedDown/roundedUp)
	}
}

func TestSettlingADenseGraphKeepsToTheLimit(t *testing.T) {
	g := model.NewGraph(120, generate.ErdosRenyi(120, 2500, generate.Seeded(1)))
	g.Attrs = g.Attrs.With("effort", "0.1")
	s, err := newProblem(g, false).arrange(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	ev := newEvaluator(s, nil)
	if err := ev.settle(t.Context(), graphs.Sequence(len(g.Nodes)), asPlanned); err != nil {
		t.Fatal(err)
	}
	if limit := ev.stepLimit(); ev.steps < limit || ev.steps > limit*3/2 {
		t.Errorf("%d steps for a limit of %d", ev.steps, limit)
	}
}
