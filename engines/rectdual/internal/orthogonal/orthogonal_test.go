package orthogonal

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

var plain = Options{Seed: 1, NodeGap: 18, Effort: 1}

func mustDraw(t rapid.TB, g *model.Graph, options Options) *model.Drawing {
	t.Helper()
	drawing, err := Draw(context.Background(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func anySize(t *rapid.T) model.Point {
	return geom.Pt(float64(rapid.IntRange(20, 160).Draw(t, "width")),
		float64(rapid.IntRange(14, 120).Draw(t, "height")))
}

func maybeLabel(t *rapid.T) model.Point {
	if rapid.IntRange(0, 3).Draw(t, "labelled") < 3 {
		return model.Point{}
	}
	return anySize(t).Scale(0.5)
}

// maybePort returns one of the three fields of a record, with or without a compass point.
func maybePort(t *rapid.T, node model.Node) *model.End {
	field := rapid.IntRange(-3, 2).Draw(t, "field")
	if field < 0 || node.Shape.Round {
		return nil
	}
	size := geom.Pt(node.Shape.Size.X/3, node.Shape.Size.Y)
	port := &model.Port{Field: geom.BoxAt(geom.Pt(float64(field-1)*size.X, 0), size)}
	port.Side = rapid.SampledFrom([]model.Point{{}, {Y: 1}, {Y: -1}, {X: 1}}).Draw(t, "compass")
	port.At = port.Field.Center().Add(geom.Pt(port.Side.X*size.X/2, port.Side.Y*size.Y/2))
	return &model.End{Port: port, Cluster: model.None}
}

// anyGraph returns a multigraph with loops, labels, ports, arrows and nested clusters.
func anyGraph(t *rapid.T) *model.Graph {
	g := model.NewGraph(rapid.IntRange(1, 12).Draw(t, "nodes"), nil)
	g.Directed = rapid.Bool().Draw(t, "directed")
	for c := range rapid.IntRange(0, 3).Draw(t, "clusters") {
		g.Clusters = append(g.Clusters,
			model.Cluster{Parent: rapid.IntRange(model.None, c-1).Draw(t, "parent"), Label: maybeLabel(t), Margin: 8})
	}
	for v := range g.Nodes {
		g.Nodes[v].Shape = model.Shape{Size: anySize(t), Round: rapid.Bool().Draw(t, "round")}
		g.Nodes[v].Cluster = rapid.IntRange(model.None, len(g.Clusters)-1).Draw(t, "home")
	}
	node := rapid.IntRange(0, len(g.Nodes)-1)
	for range rapid.IntRange(0, 24).Draw(t, "edges") {
		edge := model.Edge{Tail: node.Draw(t, "tail"), Head: node.Draw(t, "head"), Width: 1, Label: maybeLabel(t),
			HeadArrow: 10}
		edge.TailEnd, edge.HeadEnd = maybePort(t, g.Nodes[edge.Tail]), maybePort(t, g.Nodes[edge.Head])
		g.Edges = append(g.Edges, edge)
	}
	return g
}

func TestEveryDrawingIsSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, options := anyGraph(t), plain
		options.Concentrate = rapid.Bool().Draw(t, "concentrate")
		options.NodeGap = rapid.SampledFrom([]float64{18, 2, 60}).Draw(t, "gap")
		d := mustDraw(t, g, options)
		checkGeometry(t, g, d, options.NodeGap)
		checkLabels(t, g, d)
		checkFrames(t, g, d)
		checkPorts(t, g, d)
		if !options.Concentrate {
			meetings(t, d)
		}
	})
}

func TestGeometryHasJustTheCrossingsOfTheEmbedding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		packed := packIsolated(g, plain.NodeGap).graph
		embedded, err := planarize(context.Background(), packed, bundleEdges(packed), plain)
		if err != nil {
			t.Fatal(err)
		}
		want := 0
		for v := embedded.RealNodes; v < embedded.Nodes(); v++ {
			one, other := embedded.bundleOf(embedded.First(v)), embedded.bundleOf(embedded.Next(embedded.First(v)))
			if one != nil && other != nil && one != other {
				want += len(one.lanes) * len(other.lanes)
			}
		}
		if got := meetings(t, mustDraw(t, g, plain)); got != want {
			t.Fatalf("%d crossings, want %d", got, want)
		}
	})
}

func TestPlanarGraphsHaveNoCrossing(t *testing.T) {
	for seed := range uint64(10) {
		g := model.NewGraph(40, generate.Planar(40, float64(seed)/9, generate.Seeded(seed)))
		d := mustDraw(t, g, plain)
		checkGeometry(t, g, d, plain.NodeGap)
		if count := meetings(t, d); count > 0 {
			t.Errorf("seed %d: %d crossings", seed, count)
		}
	}
}

func star(leaves int) (edges [][2]int) {
	for leaf := range leaves {
		edges = append(edges, [2]int{0, leaf + 1})
	}
	return edges
}

func TestKnownLeastBends(t *testing.T) {
	for name, test := range map[string]struct {
		graph *model.Graph
		bends int
	}{
		"grid":     {model.NewGraph(20, generate.Grid(4, 5)), 0},
		"triangle": {model.NewGraph(3, [][2]int{{0, 1}, {1, 2}, {2, 0}}), 1},
		"K4":       {model.NewGraph(4, [][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 1}, {3, 2}}), 4},
		"star":     {model.NewGraph(8, star(7)), 3},
		"parallel": {model.NewGraph(2, [][2]int{{0, 1}, {1, 0}, {0, 1}}), 0},
	} {
		if got := quality.New(test.graph, mustDraw(t, test.graph, plain)).Bends(); got != test.bends {
			t.Errorf("%s has %d bends, want %d", name, got, test.bends)
		}
	}
}

func TestNodesGrowOnlyForTheirDegree(t *testing.T) {
	for leaves, grows := range map[int]bool{12: false, 60: true} {
		g := model.NewGraph(leaves+1, star(leaves))
		for v, shape := range mustDraw(t, g, plain).Shapes {
			if grew := shape.Size != g.Nodes[v].Shape.Size; grew != (grows && v == 0) || !shape.Round {
				t.Errorf("node %d of a star of %d is %v", v, leaves, shape)
			}
		}
	}
}

func TestArrowsFollowTheFlow(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Directed = true
	for _, flow := range []model.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
		d := mustDraw(t, g, Options{NodeGap: 18, Flow: flow})
		if got := d.Pos[1].Sub(d.Pos[0]).Unit(); got != flow {
			t.Errorf("the edge runs %v, want %v", got, flow)
		}
	}
}

func TestConcentrateMakesOneLabelledTrunkForEachSide(t *testing.T) {
	g, options := model.NewGraph(41, star(40)), plain
	options.Concentrate = true
	d := mustDraw(t, g, options)
	for e, route := range d.Routes {
		if route[0] != d.Pos[0] {
			t.Errorf("edge %d starts at %v, off the trunks through %v", e, route[0], d.Pos[0])
		}
	}
	names := slices.DeleteFunc(slices.Clone(d.Marks), func(mark model.Mark) bool { return mark.Text != "0" })
	if dots := len(d.Marks) - len(names); len(names) != headings || dots != len(g.Edges)-headings {
		t.Errorf("%d names and %d dots", len(names), dots)
	}
}

func TestEdgelessMembersFormABox(t *testing.T) {
	g := model.NewGraph(100, nil)
	g.Clusters = []model.Cluster{{Parent: model.None}}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = 0
	}
	size := mustDraw(t, g, plain).Frames[0].Box.Size()
	if cells := size.X * size.Y / (72 * 54); cells > 125 || math.Abs(size.X/size.Y-1.5) > 0.5 {
		t.Errorf("the frame measures %v", size)
	}
}

func TestStaircaseIsOrthogonalAndClear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		d := Staircase(g, plain)
		checkGeometry(t, g, d, plain.NodeGap)
		meetings(t, d)
	})
}

func BenchmarkDraw(b *testing.B) {
	g := model.NewGraph(100, generate.Planar(100, 0.2, generate.Seeded(1)))
	for b.Loop() {
		mustDraw(b, g, plain)
	}
}

func TestLabelsStandAtTheMiddleOfTheirFrame(t *testing.T) {
	g := model.NewGraph(4, generate.Grid(2, 2)) // has no shape in which a node stands beside the label
	g.Clusters = []model.Cluster{{Parent: model.None, Label: geom.Pt(40, 14)}}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = 0
	}
	for options := plain; options.Seed <= 8; options.Seed++ {
		if frame := mustDraw(t, g, options).Frames[0]; math.Abs(frame.Label.X-frame.Box.Center().X) > 0.2 ||
			frame.Label.Y < frame.Box.Max.Y-14 {
			t.Errorf("seed %d: the label is at %v in %v", options.Seed, frame.Label, frame.Box)
		}
	}
}

func TestALongerLabelKeepsTheArrangement(t *testing.T) {
	g := model.NewGraph(30, generate.Planar(30, 0.2, generate.Seeded(1)))
	before := mustDraw(t, g, plain)
	g.Nodes[7].Shape.Size.X *= 2
	after := mustDraw(t, g, plain)
	for e := range g.Edges {
		if a, b := before.Routes[e], after.Routes[e]; nearestHeading(a[1].Sub(a[0])) != nearestHeading(b[1].Sub(b[0])) {
			t.Errorf("edge %d leaves by another side", e)
		}
	}
}

func TestDrawingsTakeTheShapeOfThePage(t *testing.T) {
	g := model.NewGraph(30, generate.Planar(30, 0.05, generate.Seeded(1)))
	for _, page := range []model.Point{{X: 200, Y: 600}, {X: 600, Y: 200}} {
		options := plain
		options.Page = page
		d := mustDraw(t, g, options)
		checkSound(t, g, d, options)
		size := geom.BoundsOfShapes(d.Pos, d.Shapes).Size()
		if skew := size.X / size.Y / (page.X / page.Y); skew < 0.6 || skew > 1/0.6 {
			t.Errorf("on a page of %v the drawing measures %v", page, size)
		}
	}
}

func TestWideEdgesCoverEachOtherOnlyWhereTheyCross(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.IntRange(3, 20).Draw(t, "nodes")
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.5, generate.Seeded(rapid.Uint64().Draw(t, "seed"))))
		for e := range g.Edges {
			g.Edges[e].Width = float64(rapid.IntRange(1, 60).Draw(t, "width"))
		}
		d := mustDraw(t, g, plain)
		if rapid.Bool().Draw(t, "widened afterwards") {
			g = withPrevious(g, d)
			g.Edges[0].Width += 30
			d = mustDraw(t, g, plain)
		}
		boxes := nodeBoxes(d)
		var taken []model.Box
		for e, edge := range g.Edges {
			var own []model.Box
			for i, part := range stretches(d.Routes[e]) {
				across := geom.Pt(part.Size().Y, part.Size().X).Unit().Scale(edge.Width / 2)
				if own = append(own, model.Box{Min: part.Min.Sub(across), Max: part.Max.Add(across)}); i > 0 {
					own = append(own, geom.BoxAt(d.Routes[e][3*i], geom.Pt(edge.Width, edge.Width)))
				}
			}
			for _, band := range own {
				for v, box := range boxes {
					if v != edge.Tail && v != edge.Head && box.Meets(band) {
						t.Fatalf("edge %d meets node %d", e, v)
					}
				}
				for _, other := range taken {
					common := geom.Bounds(geom.Pt(max(band.Min.X, other.Min.X), max(band.Min.Y, other.Min.Y)),
						geom.Pt(min(band.Max.X, other.Max.X), min(band.Max.Y, other.Max.Y)))
					if band.Meets(other) && !holds(boxes[edge.Tail].Grow(0.5), common) &&
						!holds(boxes[edge.Head].Grow(0.5), common) {
						t.Fatalf("edge %d covers another in %v", e, common)
					}
				}
			}
			taken = append(taken, own...)
		}
	})
}

func TestParallelWiresBetweenFacingPortsRunStraight(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}, {0, 1}, {0, 1}})
	g.Nodes[0].Shape = model.Shape{Size: geom.Pt(60, 60)}
	g.Nodes[1].Shape = g.Nodes[0].Shape
	for e := range g.Edges {
		row := geom.BoxAt(geom.Pt(0, float64(20-20*e)), geom.Pt(60, 20))
		port := func(side float64) *model.End {
			return &model.End{Cluster: model.None,
				Port: &model.Port{Field: row, At: geom.Pt(30*side, row.Center().Y), Side: geom.Pt(side, 0)}}
		}
		g.Edges[e].TailEnd, g.Edges[e].HeadEnd = port(1), port(-1)
	}
	if bends := quality.New(g, mustDraw(t, g, plain)).Bends(); bends > 0 {
		t.Errorf("%d bends", bends)
	}
}

func TestLabelsStandWhereACutEdgeShows(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}, {1, 0}})
	g.Clusters, g.Nodes[0].Cluster = []model.Cluster{{Parent: model.None}}, 0
	g.Edges[0].TailEnd, g.Edges[1].HeadEnd = &model.End{Cluster: 0}, &model.End{Cluster: 0}
	g.Edges[0].Label, g.Edges[1].Label = geom.Pt(90, 14), geom.Pt(70, 14)
	fresh := mustDraw(t, g, plain)
	for _, d := range []*model.Drawing{fresh, mustDraw(t, withPrevious(g, fresh), plain)} {
		for e, at := range d.Labels {
			if d.Frames[0].Box.Meets(geom.BoxAt(*at, g.Edges[e].Label)) {
				t.Errorf("label %d is in the frame", e)
			}
		}
	}
}

// withLongPaths returns a grid in which each edge is a path of some edges.
func withLongPaths(side, length int) *model.Graph {
	nodes := side * side
	var edges [][2]int
	for _, ends := range generate.Grid(side, side) {
		last := ends[0]
		for range length - 1 {
			edges, last, nodes = append(edges, [2]int{last, nodes}), nodes, nodes+1
		}
		edges = append(edges, [2]int{last, ends[1]})
	}
	return model.NewGraph(nodes, edges)
}

func TestPathsDoNotTurnAtWill(t *testing.T) {
	g := withLongPaths(4, 5)
	embedded, err := planarize(t.Context(), g, bundleEdges(g), plain)
	if err != nil {
		t.Fatal(err)
	}
	best, err := embedded.findShape(t.Context(), generate.Seeded(1))
	if err != nil {
		t.Fatal(err)
	}
	corners := 0
	for v := range g.Nodes {
		if best.shape.Degree(v) == 2 && best.shape.angle(best.shape.First(v)) != about {
			corners++
		}
	}
	if corners != 4 {
		t.Errorf("paths turn at %d nodes, and the outline needs 4", corners)
	}
}

func TestDrawingsWithManyCrossingsAreCompact(t *testing.T) {
	const nodes, graphCount, mostArea = 80, 4, 5.7 // square inches for each node
	total := 0.0
	for seed := range uint64(graphCount) {
		g := model.NewGraph(nodes, generate.ErdosRenyi(nodes, 2*nodes+20, generate.Seeded(seed)))
		total += geom.BoundsOfShapes(mustDraw(t, g, plain).Pos, g.Shapes()).Area() / (72 * 72)
	}
	if area := total / nodes / graphCount; area > mostArea {
		t.Errorf("%.2f square inches for each node", area)
	}
}
