package planardraw

import (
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

func checkClear(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	t.Helper()
	picture := quality.New(g, drawing)
	if overlaps, through := quality.Count(picture.Overlaps), quality.Count(picture.Through); overlaps+through > 0 {
		t.Fatalf("%d overlaps, %d edges through nodes", overlaps, through)
	}
}

func crossingsOf(g *model.Graph, drawing *model.Drawing) int {
	return quality.Count(quality.New(g, drawing).Crossings)
}

// asDrawn returns a copy of a graph that has a drawing as its previous one.
func asDrawn(g *model.Graph, drawing *model.Drawing) *model.Graph {
	again := new(*g)
	again.Nodes, again.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v, at := range drawing.Pos {
		again.Nodes[v].Hint = model.Hint{At: at, Kind: model.Previous}
	}
	for e, route := range drawing.Routes {
		again.Edges[e].Hint = &model.EdgeHint{Route: route}
	}
	return again
}

func countMoved(before, after []geom.Point) (moved int) {
	for v := range before {
		if before[v] != after[v] {
			moved++
		}
	}
	return moved
}

func TestRemovingAnEdgeMovesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t, 14, 4)
		before := mustDraw(t, g)
		g = asDrawn(g, before)
		g.Edges = g.Edges[1:]
		if moved := countMoved(before.Pos, mustDraw(t, g).Pos); moved > 0 {
			t.Fatalf("%d nodes moved", moved)
		}
	})
}

func TestRoomIsMadeLocally(t *testing.T) {
	const side, middle = 8, 27
	grid := model.NewGraph(side*side, generate.Grid(side, side))
	before := mustDraw(t, grid)
	for name, edit := range map[string]func(g *model.Graph){
		"a longer label": func(g *model.Graph) { g.Nodes[middle].Shape.Size.X = 170 },
		"a new leaf": func(g *model.Graph) {
			g.Nodes = append(g.Nodes, model.NewGraph(1, nil).Nodes...)
			g.Edges = append(g.Edges, model.Edge{Tail: middle, Head: side * side, Width: 1})
		},
		"an edge past a node": func(g *model.Graph) {
			g.Edges = append(g.Edges, model.Edge{Tail: 2, Head: 4, Width: 1})
		},
	} {
		g := asDrawn(grid, before)
		edit(g)
		after := mustDraw(t, g)
		checkClear(t, g, after)
		if moved, crossings := countMoved(before.Pos, after.Pos), crossingsOf(g, after); moved > 9 || crossings > 0 {
			t.Errorf("%s: %d nodes moved, %d crossings", name, moved, crossings)
		}
	}
}

func TestAnyHintsGiveAClearDrawingInWhichPinsHold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, random := drawGraph(t, 12, 2), testenv.Random(t)
		kinds := rapid.SliceOfN(rapid.IntRange(0, int(model.Pinned)), 1, 4).Draw(t, "kinds")
		for v := range g.Nodes {
			// Suggestions coincide and lie in rows. Pins leave room for the largest node, and a way round it.
			h := model.Hint{Kind: model.HintKind(kinds[random.IntN(len(kinds))])}
			if h.Kind == model.Pinned {
				h.At = geom.Pt(float64(v%4*240), float64(v/4*120))
			} else if h.Kind != model.NoHint {
				h.At = geom.Pt(float64(random.IntN(5)*120), float64(random.IntN(4)*120))
			}
			g.Nodes[v].Hint = h
		}
		drawing, pins := mustDraw(t, g), 0
		checkClear(t, g, drawing)
		for v, node := range g.Nodes {
			if isPinned(g, v) {
				if pins++; drawing.Pos[v] != node.Hint.At {
					t.Fatalf("node %d is pinned at %v and drawn at %v", v, node.Hint.At, drawing.Pos[v])
				}
			}
		}
		if drawing.Anchored != (pins > 0) {
			t.Fatalf("Anchored is %v with %d pins", drawing.Anchored, pins)
		}
	})
}

func TestAFewPinsAddNoCrossing(t *testing.T) {
	g := model.NewGraph(30, generate.Grid(5, 6))
	for v, at := range map[int]geom.Point{0: {}, 5: {Y: 700}, 29: {X: 300, Y: 600}} {
		g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Pinned}
	}
	drawing := mustDraw(t, g)
	if checkClear(t, g, drawing); crossingsOf(g, drawing) > 0 {
		t.Errorf("%d crossings", crossingsOf(g, drawing))
	}
}

func TestAMapOpensCitiesAndShrinksOceans(t *testing.T) {
	// Two crowded grids, far apart, with one link between them.
	edges := append(generate.Grid(3, 3), [2]int{5, 12})
	for _, ends := range generate.Grid(3, 3) {
		edges = append(edges, [2]int{ends[0] + 9, ends[1] + 9})
	}
	g := model.NewGraph(18, edges)
	for v := range g.Nodes {
		at := geom.Pt(float64(v%3*10+v/9*5000), float64(v%9/3*10))
		g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Geographic}
	}
	drawing := mustDraw(t, g)
	checkClear(t, g, drawing)
	for _, ends := range edges {
		truth := g.Nodes[ends[1]].Hint.At.Sub(g.Nodes[ends[0]].Hint.At)
		if drawn := drawing.Pos[ends[1]].Sub(drawing.Pos[ends[0]]); drawn.Unit().Dot(truth.Unit()) < math.Sqrt2/2 {
			t.Errorf("link %v runs along %v", ends, drawn)
		}
	}
	if ocean, street := drawing.Pos[5].Dist(drawing.Pos[12]), drawing.Pos[0].Dist(drawing.Pos[1]); ocean > 30*street {
		t.Errorf("the ocean is %.0f wide and a street %.0f long", ocean, street)
	}
}

func TestALongerLabelKeepsTheArrangement(t *testing.T) {
	for seed := range uint64(5) {
		g := model.NewGraph(30, generate.Planar(30, 0.15, generate.Seeded(seed)))
		before := mustDraw(t, g).Pos
		g.Nodes[7].Shape.Size.X = 130
		after := mustDraw(t, g).Pos
		for _, ends := range g.Pairs() {
			if before[ends[1]].Sub(before[ends[0]]).Dot(after[ends[1]].Sub(after[ends[0]])) < 0 {
				t.Errorf("seed %d: edge %v has turned round", seed, ends)
			}
		}
	}
}

func TestAPageShapesTheDrawing(t *testing.T) {
	var path [][2]int
	for v := range 29 {
		path = append(path, [2]int{v, v + 1})
	}
	for name, edges := range map[string][][2]int{"path": path, "ladder": generate.Grid(2, 15)} {
		g := model.NewGraph(30, edges)
		scale := func(d *model.Drawing) float64 {
			size := geom.BoundsOfShapes(d.Pos, g.Shapes()).Size()
			return min(5*72/size.X, 9*72/size.Y)
		}
		plain := mustDraw(t, g)
		g.Attrs = model.Attrs{{Name: "size", Value: "5,9"}}
		fitted := mustDraw(t, g)
		if checkClear(t, g, fitted); scale(fitted) < 2*scale(plain) || crossingsOf(g, fitted) > 0 {
			t.Errorf("%s: scale %.2f, and %.2f without the page", name, scale(fitted), scale(plain))
		}
	}
}

func TestALinkBetweenTwoDualHomedNodesCrossesNothing(t *testing.T) {
	const hubs, homed = 2, 9
	var edges [][2]int
	for v := hubs; v < hubs+homed; v++ {
		edges = append(edges, [2]int{0, v}, [2]int{1, v})
	}
	network := model.NewGraph(hubs+homed, edges)
	before := mustDraw(t, network)
	for v := hubs + 1; v < hubs+homed; v++ {
		g := asDrawn(network, before)
		g.Edges = append(g.Edges, model.Edge{Tail: hubs, Head: v, Width: 1})
		after := mustDraw(t, g)
		if checkClear(t, g, after); crossingsOf(g, after) > 0 {
			t.Errorf("the link to node %d brings %d crossings", v, crossingsOf(g, after))
		}
	}
}
