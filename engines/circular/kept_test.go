package circular

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func link(g *model.Graph, ends ...int) {
	g.Edges = append(g.Edges, model.Edge{Tail: ends[0], Head: ends[1], Weight: 1, Width: 1})
	for _, v := range ends {
		g.Nodes[v].Attrs = g.Nodes[v].Attrs.With(hint.Relinked, "true")
	}
}

func addNode(g *model.Graph, neighbors ...int) int {
	g.Nodes = append(g.Nodes, model.NewGraph(1, nil).Nodes...)
	for _, v := range neighbors {
		link(g, v, len(g.Nodes)-1)
	}
	return len(g.Nodes) - 1
}

func moveByHand(g *model.Graph, v int, to geom.Point) {
	g.Nodes[v].Name, g.Nodes[v].Hint.At = "moved", to
	for e := range g.Edges {
		if edge := &g.Edges[e]; (edge.Tail == v || edge.Head == v) && edge.Hint.Route != nil {
			edge.Hint = nil
		}
	}
}

func TestNodeMovedByHandStaysThroughALaterEdit(t *testing.T) {
	for _, engine := range recommended {
		for seed := range uint64(8) {
			g, v := network(24, seed), int(seed)
			_, before := prepared(t, engine, g)
			remember(g, before, engine)
			want := slices.Clone(before.Pos)
			want[v] = geom.Bounds(want...).Grow(150).Corners()[seed%4]
			moveByHand(g, v, want[v])
			drawn, after := prepared(t, engine, g)
			checkClear(t, drawn, after)
			if !slices.EqualFunc(after.Pos, want, func(a, b geom.Point) bool { return a.Dist(b) < 0.5 }) {
				t.Fatalf("%s, seed %d: nodes are at %v, want %v", engine.Name, seed, after.Pos, want)
			}
			remember(g, after, engine)
			addNode(g, v+1)
			if _, later := prepared(t, engine, g); later.Pos[v].Dist(want[v]) > 0.5 || later.Warnings != nil {
				t.Errorf("%s, seed %d: the node went to %v: %v", engine.Name, seed, later.Pos[v], later.Warnings)
			}
		}
	}
}

func TestNodeMovedAnywhereStaysOrIsNamed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		engine, random := rapid.SampledFrom(recommended).Draw(t, "engine"), testenv.Random(t)
		g := network(8+random.IntN(16), random.Uint64())
		g.Attrs = g.Attrs.With("effort", "0.05")
		for c := range random.IntN(4) {
			g.Clusters = append(g.Clusters, model.Cluster{Parent: random.IntN(c+1) - 1, Margin: 8})
		}
		for v := range g.Nodes {
			g.Nodes[v].Name, g.Nodes[v].Cluster = strconv.Itoa(v), random.IntN(len(g.Clusters)+1)-1
		}
		_, before := prepared(t, engine, g)
		remember(g, before, engine)
		v := random.IntN(len(g.Nodes))
		moveByHand(g, v, before.Pos[v].Add(geom.Polar(20+300*random.Float64(), 2*math.Pi*random.Float64())))
		drawn, after := prepared(t, engine, g)
		checkClear(t, drawn, after)
		isNamed := strings.Contains(strings.Join(after.Warnings, ""), `"moved"`)
		if away := after.Pos[v].Add(hint.Return(g, after.Pos)).Dist(g.Nodes[v].Hint.At); away > 1 && !isNamed {
			t.Fatalf("the node is %.0f points from its place, in silence", away)
		}
	})
}

func TestEditsInARowLeaveATruePicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		engine, random := rapid.SampledFrom(recommended).Draw(t, "engine"), testenv.Random(t)
		g := drawTangled(t)
		_, drawing := prepared(t, engine, g)
		for range 4 {
			remember(g, drawing, engine)
			switch v, w := random.IntN(len(g.Nodes)), random.IntN(len(g.Nodes)); {
			case v == w || slices.Contains(graphs.New(len(g.Nodes), g.Pairs()).Neighbors(v), w):
				addNode(g, addNode(g, v), v)
			case random.IntN(2) == 0:
				addNode(g, []int{v, w}[:1+random.IntN(2)]...)
			default:
				link(g, v, w)
			}
			var drawn *model.Graph
			drawn, drawing = prepared(t, engine, g)
			checkClear(t, drawn, drawing)
		}
	})
}

func TestNewNodesJoinTheCircleOfTheirBlock(t *testing.T) {
	for _, engine := range []model.Engine{circularEngine, blocksEngine} {
		g := model.NewGraph(20, append(generate.Grid(1, 20), [2]int{19, 0}))
		before := mustDraw(t, engine, g)
		remember(g, before, engine)
		addNode(g, 3, 4)
		after := mustDraw(t, engine, g)
		_, onCircle := quality.CircularOrder(after.Pos, graphs.Sequence(21))
		if !onCircle || checkClear(t, g, after) > 0 {
			t.Errorf("%s: the nodes are at %v", engine.Name, after.Pos)
		}
		if moved := movedBy(45, before, after); moved > 0 {
			t.Errorf("%s: %d nodes moved", engine.Name, moved)
		}
	}
}

func TestBlocksStayWhenAnEdgeJoinsThem(t *testing.T) {
	for seed := range uint64(8) {
		g := model.NewGraph(30, generate.Tree(30, generate.Seeded(seed)))
		before := mustDraw(t, blocksEngine, g)
		remember(g, before, blocksEngine)
		link(g, 0, graphs.New(30, g.Pairs()).BreadthFirst(0).Order[29])
		after := mustDraw(t, blocksEngine, g)
		if checkClear(t, g, after); !slices.Equal(before.Pos, after.Pos) {
			t.Errorf("seed %d: nodes moved", seed)
		}
	}
}

func TestGroupsBendsAnEdgeThatNoOrderUncrosses(t *testing.T) {
	g := model.NewGraph(4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}})
	drawing := &model.Drawing{
		Pos:    []geom.Point{{X: 90}, {Y: 90}, {X: -90}, {Y: -90}},
		Frames: []model.Frame{{Box: geom.BoxAt(geom.Point{}, geom.Pt(250, 250))}},
	}
	remember(g, drawing, groupsEngine)
	link(g, 1, 3)
	if g, after := prepared(t, groupsEngine, g); checkClear(t, g, after) > 0 {
		t.Error("the new edge crosses another")
	}
}
