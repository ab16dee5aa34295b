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
)

var plain = Options{Seed: 1, NodeGap: 18}

func mustDraw(t rapid.TB, g *model.Graph, options Options) *model.Drawing {
	t.Helper()
	drawing, err := Draw(context.Background(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func anySize(t *rapid.T) model.Point {
	return geom.Pt(float64(rapid.IntRange(20, 160).Draw(t, "width")), float64(rapid.IntRange(14, 120).Draw(t, "height")))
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
		g.Clusters = append(g.Clusters, model.Cluster{Parent: rapid.IntRange(model.None, c-1).Draw(t, "parent"), Label: maybeLabel(t), Margin: 8})
	}
	for v := range g.Nodes {
		g.Nodes[v].Shape = model.Shape{Size: anySize(t), Round: rapid.Bool().Draw(t, "round")}
		g.Nodes[v].Cluster = rapid.IntRange(model.None, len(g.Clusters)-1).Draw(t, "home")
	}
	node := rapid.IntRange(0, len(g.Nodes)-1)
	for range rapid.IntRange(0, 24).Draw(t, "edges") {
		edge := model.Edge{Tail: node.Draw(t, "tail"), Head: node.Draw(t, "head"), Width: 1, Label: maybeLabel(t), HeadArrow: 10}
		edge.TailEnd, edge.HeadEnd = maybePort(t, g.Nodes[edge.Tail]), maybePort(t, g.Nodes[edge.Head])
		g.Edges = append(g.Edges, edge)
	}
	return g
}

// stretches returns the straight parts of a route, as boxes of no width.
func stretches(route model.Path) (parts []model.Box) {
	for i := 0; i+3 < len(route); i += 3 {
		parts = append(parts, geom.Bounds(route[i], route[i+3]))
	}
	return parts
}

func nodeBoxes(d *model.Drawing) (boxes []model.Box) {
	for v, center := range d.Pos {
		boxes = append(boxes, geom.BoxAt(center, d.Shapes[v].Size))
	}
	return boxes
}

func checkGeometry(t rapid.TB, g *model.Graph, d *model.Drawing, gap float64) {
	t.Helper()
	boxes := nodeBoxes(d)
	for v, box := range boxes {
		if slices.ContainsFunc(boxes[:v], box.Grow(gap-0.01).Meets) {
			t.Fatalf("node %d is too near another", v)
		}
	}
	for e, route := range d.Routes {
		parts := stretches(route)
		for i, part := range parts {
			if size := part.Size(); (size.X == 0) == (size.Y == 0) {
				t.Fatalf("edge %d has a stretch of size %v", e, size)
			}
			for v, box := range boxes {
				if own := i == 0 && v == g.Edges[e].Tail || i == len(parts)-1 && v == g.Edges[e].Head; own != box.Grow(0.2).Meets(part) {
					t.Fatalf("stretch %d of edge %d meets node %d: %v", i, e, v, !own)
				}
			}
		}
	}
}

// meetings counts the crossings outside nodes, and fails if two edges share a track there.
func meetings(t rapid.TB, d *model.Drawing) (count int) {
	t.Helper()
	boxes := nodeBoxes(d)
	for e, route := range d.Routes {
		for f, other := range d.Routes[:e] {
			for _, a := range stretches(route) {
				for _, b := range stretches(other) {
					common := geom.Bounds(geom.Pt(max(a.Min.X, b.Min.X), max(a.Min.Y, b.Min.Y)), geom.Pt(min(a.Max.X, b.Max.X), min(a.Max.Y, b.Max.Y)))
					if !a.Meets(b) || slices.ContainsFunc(boxes, func(box model.Box) bool { return holds(box.Grow(0.2), common) }) {
						continue
					}
					if count++; common.Min != common.Max {
						t.Fatalf("edges %d and %d share %v", e, f, common)
					}
				}
			}
		}
	}
	return count
}

func holds(outer, inner model.Box) bool { return outer.Contains(inner.Min) && outer.Contains(inner.Max) }

func checkLabels(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	taken := nodeBoxes(d)
	for _, route := range d.Routes {
		taken = append(taken, stretches(route)...)
	}
	place := func(label model.Box) {
		if slices.ContainsFunc(taken, label.Grow(-0.01).Meets) {
			t.Fatalf("the label at %v is covered", label)
		}
		taken = append(taken, label)
	}
	for e, edge := range g.Edges {
		if isLabelled(g, e) {
			label := geom.BoxAt(*d.Labels[e], edge.Label)
			if place(label); !slices.ContainsFunc(stretches(d.Routes[e]), label.Grow(4).Meets) {
				t.Fatalf("the label of edge %d is not beside it", e)
			}
		}
	}
	for c, cluster := range g.Clusters {
		if label := geom.BoxAt(d.Frames[c].Label, cluster.Label); cluster.Label != (model.Point{}) {
			if place(label); !holds(d.Frames[c].Box, label) {
				t.Fatalf("the label of cluster %d sticks out", c)
			}
		}
	}
}

func checkFrames(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	fits := func(box model.Box, home, c int) bool {
		if g.Within(home, c) {
			return holds(d.Frames[c].Box.Grow(-g.Clusters[c].Margin), box)
		}
		return !d.Frames[c].Box.Meets(box)
	}
	for c := range g.Clusters {
		for v, box := range nodeBoxes(d) {
			if !fits(box, g.Nodes[v].Cluster, c) {
				t.Fatalf("node %d is on the wrong side of frame %d", v, c)
			}
		}
		for later := c + 1; later < len(g.Clusters); later++ {
			if !fits(d.Frames[later].Box, later, c) {
				t.Fatalf("frame %d is on the wrong side of frame %d", later, c)
			}
		}
	}
}

func checkPorts(t rapid.TB, g *model.Graph, d *model.Drawing) {
	t.Helper()
	check := func(e, v int, end *model.End, route model.Path) {
		if end == nil || berthsOf(g.Nodes[v].Shape, end.Port) == nil {
			return
		}
		const crowding = 4 // other edges on the side may push one this far
		if start := route[0].Sub(d.Pos[v]); !end.Port.Field.Grow(crowding).Contains(start) && d.Shapes[v].Size == g.Nodes[v].Shape.Size {
			t.Fatalf("edge %d starts at %v, outside %v", e, start, end.Port.Field)
		}
		if side := end.Port.Side; side != (model.Point{}) && route[3].Sub(route[0]).Unit() != side {
			t.Fatalf("edge %d does not leave toward %v", e, side)
		}
	}
	for e, edge := range g.Edges {
		check(e, edge.Tail, edge.TailEnd, d.Routes[e])
		check(e, edge.Head, edge.HeadEnd, d.Routes[e].Reversed())
	}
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
		packed := packPods(g, plain.NodeGap).graph
		embedded, err := planarize(context.Background(), packed, bundle(packed), plain)
		if err != nil {
			t.Fatal(err)
		}
		want := 0
		for v := embedded.RealNodes; v < embedded.Nodes(); v++ {
			if one, other := embedded.linkOf(embedded.First(v)), embedded.linkOf(embedded.Next(embedded.First(v))); one != nil && other != nil && one != other {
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

func TestEdgelessMembersFormABlock(t *testing.T) {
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
