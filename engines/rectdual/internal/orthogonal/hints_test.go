package orthogonal

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// withPrevious returns a copy of a graph with a drawing of it as hints.
func withPrevious(g *model.Graph, d *model.Drawing) *model.Graph {
	hinted := *g
	hinted.Nodes, hinted.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v := range hinted.Nodes {
		hinted.Nodes[v].Hint = model.Hint{At: d.Pos[v], Kind: model.Previous}
	}
	for e := range hinted.Edges {
		hinted.Edges[e].Hint = &model.EdgeHint{Route: d.Routes[e]}
		if d.Labels != nil && d.Labels[e] != nil {
			hinted.Edges[e].Hint.Attrs = model.Attrs{{Name: "lp", Value: pointText(*d.Labels[e])}}
		}
	}
	hinted.Clusters = slices.Clone(g.Clusters)
	for c, frame := range d.Frames {
		hinted.Clusters[c].Attrs = g.Clusters[c].Attrs.With(hint.DrawnIn,
			pointText(frame.Box.Min)+","+pointText(frame.Box.Max)+" "+pointText(frame.Label))
	}
	return &hinted
}

func pointText(p geom.Point) string { return fmt.Sprintf("%v,%v", p.X, p.Y) }

func checkSound(t rapid.TB, g *model.Graph, d *model.Drawing, options Options) {
	t.Helper()
	checkGeometry(t, g, d, 1)
	checkLabels(t, g, d)
	tight := *g // two straight wires from one side may leave a frame between their nodes less than its margin
	tight.Clusters = slices.Clone(g.Clusters)
	for c := range tight.Clusters {
		tight.Clusters[c].Margin = 0.1
	}
	checkFrames(t, &tight, d)
	checkPorts(t, g, d)
	if !options.Concentrate {
		meetings(t, d)
	}
}

// edit adds a node and an edge, removes an edge, enlarges a node or moves one.
func edit(t *rapid.T, g *model.Graph) {
	v := rapid.IntRange(0, len(g.Nodes)-1).Draw(t, "edited")
	switch rapid.IntRange(0, 4).Draw(t, "edit") {
	case 0:
		g.Nodes = append(g.Nodes, model.Node{Shape: model.Shape{Size: anySize(t)},
			Cluster: rapid.IntRange(model.None, len(g.Clusters)-1).Draw(t, "home")})
		g.Edges = append(g.Edges, model.Edge{Tail: v, Head: len(g.Nodes) - 1, Width: 1, Label: maybeLabel(t)})
	case 1:
		g.Edges = append(g.Edges, model.Edge{Tail: v, Head: rapid.IntRange(0, len(g.Nodes)-1).Draw(t, "head"),
			Width: 1, Label: maybeLabel(t), TailEnd: maybePort(t, g.Nodes[v])})
	case 2:
		g.Edges = g.Edges[min(1, len(g.Edges)):]
	case 3:
		if !portedNodes(g)[v] {
			g.Nodes[v].Shape.Size = g.Nodes[v].Shape.Size.Add(anySize(t))
		}
	default:
		g.Nodes[v].Hint.At = g.Nodes[v].Hint.At.Add(anySize(t))
		for e, edge := range g.Edges {
			if edge.Tail == v || edge.Head == v {
				g.Edges[e].Hint = nil
			}
		}
	}
}

// connected ties every node to the one before it, as the parts that engines get are.
func connected(g *model.Graph) *model.Graph {
	for v := 1; v < len(g.Nodes) && len(g.Clusters) == 0; v++ {
		g.Edges = append(g.Edges, model.Edge{Tail: v - 1, Head: v, Width: 1})
	}
	return g
}

func TestEditedDrawingsAreSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, options := connected(anyGraph(t)), plain
		options.Concentrate = rapid.Bool().Draw(t, "concentrate")
		g = withPrevious(g, mustDraw(t, g, options))
		edit(t, g)
		d := mustDraw(t, g, options)
		checkSound(t, g, d, options)
	})
}

func anyPlace(t *rapid.T) geom.Point {
	return geom.Pt(float64(rapid.IntRange(0, 600).Draw(t, "x")), float64(rapid.IntRange(0, 600).Draw(t, "y")))
}

func TestAnyHintsGiveASoundDrawing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := connected(anyGraph(t))
		kind := rapid.SampledFrom([]model.HintKind{model.Suggested, model.Previous}).Draw(t, "kind")
		for v := range g.Nodes {
			if rapid.IntRange(0, 3).Draw(t, "hinted") < 3 {
				g.Nodes[v].Hint = model.Hint{At: anyPlace(t), Kind: kind}
			}
		}
		d := mustDraw(t, g, plain)
		checkSound(t, g, d, plain)
	})
}

func TestPinsHoldExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := connected(anyGraph(t))
		for v, cell := range rapid.SliceOfNDistinct(rapid.IntRange(0, 24), 1, len(g.Nodes), rapid.ID).Draw(t, "pins") {
			g.Nodes[v].Hint = model.Hint{At: geom.Pt(float64(cell%5), float64(cell/5)).Scale(400.3), Kind: model.Pinned}
		}
		d := mustDraw(t, g, plain)
		for v, pinned := range hint.Pinned(g) {
			if pinned && d.Pos[v] != g.Nodes[v].Hint.At || !d.Anchored {
				t.Fatalf("node %d is at %v, want %v", v, d.Pos[v], g.Nodes[v].Hint.At)
			}
		}
		if d.Warnings == nil {
			checkGeometry(t, g, d, 0.1)
			meetings(t, d)
		}
	})
}

func TestADrawingStaysAsItIs(t *testing.T) {
	for seed := range uint64(5) {
		g := model.NewGraph(30, generate.Planar(30, float64(seed)/5, generate.Seeded(seed)))
		before := mustDraw(t, g, plain)
		after := mustDraw(t, withPrevious(g, before), plain)
		for v := range g.Nodes {
			if before.Pos[v].Dist(after.Pos[v]) > 2 {
				t.Errorf("seed %d: node %d went from %v to %v", seed, v, before.Pos[v], after.Pos[v])
			}
		}
		for e := range g.Edges {
			if !slices.EqualFunc(before.Routes[e], after.Routes[e],
				func(a, b geom.Point) bool { return a.Dist(b) < 9 }) {
				t.Errorf("seed %d: edge %d went from %v to %v", seed, e, before.Routes[e], after.Routes[e])
			}
		}
	}
}

func TestLabelsAndFramesPushNoNodeOfAnUneditedDrawing(t *testing.T) {
	for seed := range uint64(60) {
		random := generate.Seeded(seed)
		g := model.NewGraph(8, append(generate.Tree(8, random), [2]int{0, 0}, [2]int{0, 0}, [2]int{2, 5}))
		for e := range g.Edges {
			if e >= 7 || random.IntN(3) == 0 {
				g.Edges[e].Label = geom.Pt(float64(10+random.IntN(60)), 15)
			}
		}
		for c := range int(seed % 3) {
			g.Clusters = append(g.Clusters, model.Cluster{Parent: model.None, Label: geom.Pt(30, 15), Margin: 8})
			g.Nodes[c].Cluster, g.Nodes[c+4].Cluster = c, c
		}
		before := mustDraw(t, g, plain)
		if after := mustDraw(t, withPrevious(g, before), plain); !slices.Equal(before.Pos, after.Pos) {
			t.Errorf("seed %d: the nodes went from %v to %v", seed, before.Pos, after.Pos)
		}
	}
}

func TestANewEdgeGoesRoundRatherThanCross(t *testing.T) {
	g := model.NewGraph(20, generate.Grid(4, 5))
	g = withPrevious(g, mustDraw(t, g, plain))
	g.Edges = append(g.Edges, model.Edge{Tail: 0, Head: 19, Width: 1}, model.Edge{Tail: 0, Head: 6, Width: 1})
	d := mustDraw(t, g, plain)
	checkGeometry(t, g, d, plain.NodeGap)
	if count := meetings(t, d); count > 0 {
		t.Errorf("%d crossings", count)
	}
}

func TestEdgesKeepTheirCompassDirections(t *testing.T) {
	g := model.NewGraph(8, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}})
	spiral := []geom.Point{{}, {X: 5, Y: 1}, {X: 4, Y: 6}, {X: -5, Y: 5}, {X: -6, Y: -5}, {X: 9, Y: -6}, {X: 10, Y: 9},
		{X: -9, Y: 10}}
	for v, at := range spiral {
		g.Nodes[v].Hint = model.Hint{At: at.Scale(20), Kind: model.Geographic}
	}
	d := mustDraw(t, g, plain)
	for e, edge := range g.Edges {
		drawn, want := d.Pos[edge.Head].Sub(d.Pos[edge.Tail]), spiral[edge.Head].Sub(spiral[edge.Tail])
		if nearestHeading(drawn) != nearestHeading(want) {
			t.Errorf("edge %d runs %v, want about %v", e, drawn, want)
		}
	}
}

func TestAClusterLabelMakesWayForAnEdgeInAPreviousDrawing(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Clusters = []model.Cluster{{Parent: model.None, Label: geom.Pt(80, 14), Margin: 8}}
	g.Nodes[0].Cluster = 0
	g = withPrevious(g, &model.Drawing{Pos: []geom.Point{{}, {Y: 200}}, Routes: make([]model.Path, 1)})
	d := mustDraw(t, g, plain)
	if checkSound(t, g, d, plain); d.Warnings != nil || d.Pos[1].Sub(d.Pos[0]) != geom.Pt(0, 200) {
		t.Errorf("the nodes are at %v, with warnings %q", d.Pos, d.Warnings)
	}
}

// drawnGraph returns a graph whose previous drawing has these places, and an edge along each list of corners.
func drawnGraph(pos []geom.Point, routes ...[]geom.Point) *model.Graph {
	var pairs [][2]int
	d := &model.Drawing{Pos: pos}
	nodeAt := func(p geom.Point) int {
		return slices.IndexFunc(pos, func(center geom.Point) bool { return center.Dist(p) < 18 })
	}
	for _, corners := range routes {
		pairs = append(pairs, [2]int{nodeAt(corners[0]), nodeAt(corners[len(corners)-1])})
		d.Routes = append(d.Routes, geom.Polyline(corners...))
	}
	return withPrevious(model.NewGraph(len(pos), pairs), d)
}

// The only place without a crossing lies between two wires from one side, which cannot be parted.
func TestANewNodeDoesNotJamBetweenWires(t *testing.T) {
	pos := []geom.Point{{}, {X: 200, Y: 80}, {X: 200, Y: -80}, {X: 200}, {X: 300}}
	g := drawnGraph(pos,
		[]geom.Point{{Y: 8}, {X: 150, Y: 8}, {X: 150, Y: 80}, pos[1]},
		[]geom.Point{{Y: -8}, {X: 150, Y: -8}, {X: 150, Y: -80}, pos[2]},
		[]geom.Point{pos[1], pos[3]}, []geom.Point{pos[2], pos[3]},
		[]geom.Point{pos[1], {X: 300, Y: 80}, pos[4]}, []geom.Point{pos[2], {X: 300, Y: -80}, pos[4]})
	g.Clusters = []model.Cluster{{Parent: model.None, Margin: 8,
		Attrs: model.Attrs{}.With(hint.DrawnIn, "130,-110,340,110")}}
	for v := 1; v < len(pos); v++ {
		g.Nodes[v].Cluster = 0
	}
	g.Nodes = append(g.Nodes, model.Node{Shape: g.Nodes[0].Shape, Cluster: model.None})
	g.Edges = append(g.Edges, model.Edge{Tail: 3, Head: 5, Width: 1})
	d := mustDraw(t, g, plain)
	if checkSound(t, g, d, plain); d.Warnings != nil || !slices.Equal(d.Pos[1:5], pos[1:]) {
		t.Errorf("the nodes are at %v, with warnings %q", d.Pos, d.Warnings)
	}
}

func TestARouteGivesWayToANodeMovedByHand(t *testing.T) {
	pos := []geom.Point{{}, {Y: 300}, {X: 200, Y: 300}, {X: 200, Y: 150}}
	for _, to := range []geom.Point{{X: 5, Y: 150}, {X: -30, Y: 120}, {X: 100, Y: 290}} {
		g := drawnGraph(pos, pos[0:2], pos[1:3], pos[2:4])
		g.Nodes[3].Hint.At, g.Edges[2].Hint = to, nil
		g.Nodes[3].Attrs = g.Nodes[3].Attrs.With(hint.ByHand, hint.JustMoved)
		d := mustDraw(t, g, plain)
		if checkSound(t, g, d, plain); !slices.Equal(d.Pos, append(pos[:3:3], to)) {
			t.Errorf("after a move to %v the nodes are at %v", to, d.Pos)
		}
	}
}
