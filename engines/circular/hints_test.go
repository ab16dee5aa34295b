package circular

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/page"
	"gvlayout/internal/testenv"
)

var recommended = []model.Engine{circularEngine, blocksEngine, groupsEngine}

// prepared runs an engine's Prepare on a copy of the graph, and draws that.
func prepared(t rapid.TB, engine model.Engine, g *model.Graph) (*model.Graph, *model.Drawing) {
	g = new(*g)
	g.Nodes = slices.Clone(g.Nodes)
	if err := engine.Prepare(context.Background(), g); err != nil {
		t.Fatal(err)
	}
	return g, mustDraw(t, engine, g)
}

// network returns a tree with a few more edges, and with labels of many widths.
func network(nodes int, seed uint64) *model.Graph {
	random := generate.Seeded(seed)
	edges, _ := graphs.Simplify(nodes, append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, 8, random)...))
	g := model.NewGraph(nodes, edges)
	for v := range g.Nodes {
		g.Nodes[v].Shape.Size.X += 60 * random.Float64()
	}
	return g
}

// remember makes an engine's drawing the previous one, as reading it would.
func remember(g *model.Graph, d *model.Drawing, engine model.Engine) {
	var outlines []hint.Outline
	for c, frame := range d.Frames {
		circle := geom.Circle{Center: frame.Box.Center(), Radius: frame.Box.Size().X / 2}
		outlines = append(outlines, hint.Outline{Circle: circle})
		if c < len(g.Clusters) {
			g.Clusters[c].Attrs = g.Clusters[c].Attrs.With(hint.DrawnCircles, hint.OutlinesText(outlines[c]))
		}
	}
	g.Attrs = g.Attrs.With(hint.DrawnBy, engine.Name).With(hint.DrawnCircles, hint.OutlinesText(outlines...))
	for v, at := range d.Pos {
		g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Previous}
	}
	for e := range g.Edges {
		if g.Edges[e].Hint = new(model.EdgeHint); d.Routes != nil {
			g.Edges[e].Hint.Route = d.Routes[e]
		}
	}
}

// movedBy counts the nodes of the first drawing that are over a distance away in the second, after the mean shift.
func movedBy(distance float64, before, after *model.Drawing) (count int) {
	var shift geom.Point
	for v, at := range before.Pos {
		shift = shift.Add(after.Pos[v].Sub(at).Scale(1 / float64(len(before.Pos))))
	}
	for v, at := range before.Pos {
		if at.Add(shift).Dist(after.Pos[v]) > distance {
			count++
		}
	}
	return count
}

func TestPreviousDrawingStaysAndANewNodeFitsIn(t *testing.T) {
	for _, engine := range recommended {
		unchanged, grown := 0, 0
		for seed := range uint64(5) {
			g := network(30, seed)
			_, before := prepared(t, engine, g)
			remember(g, before, engine)
			_, again := prepared(t, engine, g)
			g.Nodes = append(g.Nodes, model.NewGraph(1, nil).Nodes...)
			g.Edges = append(g.Edges, model.Edge{Tail: int(seed), Head: 30, Weight: 1, Width: 1})
			g, after := prepared(t, engine, g)
			checkClear(t, g, after)
			unchanged, grown = unchanged+movedBy(20, before, again), grown+movedBy(60, before, after)
		}
		if unchanged > 0 || grown > 8 {
			t.Errorf("%s: of 150 nodes, %d moved for nothing and %d for a new one", engine.Name, unchanged, grown)
		}
	}
}

func TestCommunitiesAreReadOffThePreviousDrawing(t *testing.T) {
	for seed := range uint64(10) {
		g := network(40, seed)
		grouped, drawing := prepared(t, groupsEngine, g)
		remember(g, drawing, groupsEngine)
		g.Attrs = g.Attrs.With("start", "99") // with which Louvain's method would go another way
		again, _ := prepared(t, groupsEngine, g)
		for v := range g.Nodes {
			if got, want := again.Nodes[v].Cluster, grouped.Nodes[v].Cluster; got != want {
				t.Fatalf("seed %d: node %d is in community %d, and was in %d", seed, v, got, want)
			}
		}
	}
}

func TestSuggestedPlacesGiveTheOrderOnTheCircle(t *testing.T) {
	g, order := network(12, 1), generate.Seeded(1).Perm(12)
	for place, v := range order {
		g.Nodes[v].Hint = model.Hint{At: geom.Polar(300, float64(place)*math.Pi/6), Kind: model.Suggested}
	}
	pos := mustDraw(t, circularEngine, g).Pos
	for place, v := range order {
		if want := g.Nodes[v].Hint.At.Unit(); pos[v].Unit().Dot(want) < math.Cos(math.Pi/6) {
			t.Errorf("node %d is toward %v, want %v", v, pos[v].Unit(), want)
		}
		if next := order[(place+1)%len(order)]; pos[v].Cross(pos[next]) <= 0 {
			t.Errorf("node %d does not follow %d", next, v)
		}
	}
}

func TestNorthIsUp(t *testing.T) {
	for _, engine := range recommended {
		g := model.NewGraph(36, generate.Grid(6, 6))
		for v := range g.Nodes {
			g.Nodes[v].Hint = model.Hint{At: geom.Pt(float64(v%6), float64(v/6)).Scale(108), Kind: model.Geographic}
		}
		_, d := prepared(t, engine, g)
		for _, corners := range [][2]int{{0, 35}, {5, 30}} {
			truth := g.Nodes[corners[1]].Hint.At.Sub(g.Nodes[corners[0]].Hint.At).Unit()
			if d.Pos[corners[1]].Sub(d.Pos[corners[0]]).Unit().Dot(truth) < 0.7 {
				t.Errorf("%s: the diagonal %v is astray", engine.Name, corners)
			}
		}
	}
}

func TestAnyHintsClustersAndWidthsLeaveATruePicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, random := rapid.IntRange(3, 20).Draw(t, "nodes"), testenv.Random(t)
		g := model.NewGraph(nodes, generate.Planar(nodes, random.Float64(), random))
		g.Attrs = g.Attrs.With("effort", "0.05").With("thick", "true")
		for c := range random.IntN(4) {
			g.Clusters = append(g.Clusters, model.Cluster{Parent: random.IntN(c+1) - 1, Margin: 8})
		}
		kinds := 1 + random.IntN(int(model.Previous)+1)
		for v := range g.Nodes {
			g.Nodes[v].Cluster = random.IntN(len(g.Clusters)+1) - 1
			if kind := model.HintKind(random.IntN(kinds)); kind != model.NoHint {
				at := geom.Pt(float64(random.IntN(5)), float64(random.IntN(5))).Scale(90)
				g.Nodes[v].Hint = model.Hint{At: at, Kind: kind}
			}
		}
		for e := range g.Edges {
			g.Edges[e].Width = 1 + 23*random.Float64()
		}
		for _, engine := range recommended {
			g, drawing := prepared(t, engine, g)
			checkClear(t, g, drawing)
		}
	})
}

func TestLongerLabelKeepsTheArrangement(t *testing.T) {
	for _, engine := range recommended {
		moved := 0
		for seed := range uint64(5) {
			g := network(30, seed)
			_, before := prepared(t, engine, g)
			g.Nodes[seed].Shape.Size.X = 140
			_, after := prepared(t, engine, g)
			moved += movedBy(60, before, after)
		}
		if moved > 15 {
			t.Errorf("%s: %d of 150 nodes moved", engine.Name, moved)
		}
	}
}

func TestPageMakesTextLarger(t *testing.T) {
	sheet := page.Page{Size: geom.Pt(5*72, 12*72)}
	for _, engine := range []model.Engine{blocksEngine, groupsEngine} {
		var free, fitted float64
		for seed := range uint64(4) {
			g := model.NewGraph(50, generate.Tree(50, generate.Seeded(seed)))
			_, d := prepared(t, engine, g)
			free += sheet.Scale(geom.BoundsOfShapes(d.Pos, g.Shapes()).Size())
			g.Attrs = g.Attrs.With("size", "5,12")
			_, d = prepared(t, engine, g)
			fitted += sheet.Scale(geom.BoundsOfShapes(d.Pos, g.Shapes()).Size())
		}
		if fitted < 1.2*free {
			t.Errorf("%s: the scales sum to %.2f, against %.2f without a page", engine.Name, fitted, free)
		}
	}
}

func TestBlocksDrawsComponentsThatOnlyAClusterJoins(t *testing.T) {
	g := model.NewGraph(8, [][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}})
	g.Clusters = []model.Cluster{{Parent: model.None}, {Parent: 0}, {Parent: 0}}
	g.Nodes[0].Cluster, g.Nodes[3].Cluster, g.Nodes[6].Cluster, g.Nodes[7].Cluster = 1, 2, 2, 0
	drawing := mustDraw(t, blocksEngine, g)
	if crossings := checkClear(t, g, drawing); crossings > 0 || len(drawing.Routes) != len(g.Edges) {
		t.Errorf("%d crossings and %d routes", crossings, len(drawing.Routes))
	}
}

func TestBlocksKeepsAClusterTogetherWhereThatIsFree(t *testing.T) {
	var edges [][2]int // every order of a complete graph has the same crossings
	for v := range 6 {
		for w := range v {
			edges = append(edges, [2]int{w, v})
		}
	}
	for other := 1; other < 6; other++ {
		g := model.NewGraph(6, edges)
		g.Clusters, g.Nodes[0].Cluster, g.Nodes[other].Cluster = []model.Cluster{{Parent: model.None}}, 0, 0
		if pos := mustDraw(t, blocksEngine, g).Pos; pos[0].Unit().Dot(pos[other].Unit()) < 0 {
			t.Errorf("nodes 0 and %d are not neighbours", other)
		}
	}
}

func TestCircleWithClustersStaysAsItWasDrawn(t *testing.T) {
	for seed := range uint64(4) {
		g := network(24, seed)
		g.Clusters = []model.Cluster{{Parent: model.None}, {Parent: 0}, {Parent: model.None}}
		for v := range g.Nodes {
			g.Nodes[v].Cluster = v%4 - 1
		}
		before := mustDraw(t, circularEngine, g)
		remember(g, before, circularEngine)
		if moved := movedBy(1, before, mustDraw(t, circularEngine, g)); moved > 0 {
			t.Errorf("seed %d: %d nodes moved", seed, moved)
		}
	}
}

func TestLongerLabelKeepsLabelledAndNestedClusters(t *testing.T) {
	moved := 0
	for seed := range uint64(5) {
		g := network(40, seed)
		for c := range 7 {
			g.Clusters = append(g.Clusters, model.Cluster{Parent: c/3 - 1, Margin: 8, Label: geom.Pt(60, 16)})
		}
		for v := range g.Nodes {
			g.Nodes[v].Cluster = 2 + v/8
		}
		before := mustDraw(t, groupsEngine, g)
		g.Nodes[seed].Shape.Size.X = 140
		moved += movedBy(80, before, mustDraw(t, groupsEngine, g))
	}
	if moved > 20 {
		t.Errorf("%d of 200 nodes moved", moved)
	}
}
