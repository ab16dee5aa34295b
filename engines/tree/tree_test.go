package tree

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func layout(t rapid.TB, name string, g *model.Graph) *model.Drawing {
	engines := Engines()
	engine := engines[slices.IndexFunc(engines, func(e model.Engine) bool { return e.Name == name })]
	drawing, err := engine.Layout(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func withAttrs(g *model.Graph, namesAndValues ...string) *model.Graph {
	for pair := range slices.Chunk(namesAndValues, 2) {
		g.Attrs = g.Attrs.With(pair[0], pair[1])
	}
	return g
}

func digraph(nodes int, edges ...[2]int) *model.Graph {
	g := model.NewGraph(nodes, edges)
	g.Directed = true
	return g
}

// treeOf joins each node but the first to the parent that a function names.
func treeOf(nodes int, parent func(v int) int) *model.Graph {
	edges := make([][2]int, nodes-1)
	for e := range edges {
		edges[e] = [2]int{parent(e + 1), e + 1}
	}
	return digraph(nodes, edges...)
}

func anyTree(t *rapid.T) *model.Graph {
	g := treeOf(rapid.IntRange(1, 40).Draw(t, "nodes"),
		func(v int) int { return rapid.IntRange(0, v-1).Draw(t, "parent") })
	size := func() model.Point {
		return geom.Pt(float64(rapid.IntRange(4, 200).Draw(t, "width")),
			float64(rapid.IntRange(4, 120).Draw(t, "height")))
	}
	for v := range g.Nodes {
		g.Nodes[v].Shape = model.Shape{Size: size(), Round: rapid.Bool().Draw(t, "round")}
	}
	if rapid.Bool().Draw(t, "labelled") {
		for e := 0; e < len(g.Edges); e += 3 {
			g.Edges[e].Label = size().Scale(0.5)
		}
	}
	g.Directed = rapid.Bool().Draw(t, "directed")
	return withAttrs(g, "rankdir", rapid.SampledFrom(rankDir.Choices).Draw(t, "rankdir"))
}

func lineOf(g *model.Graph, drawing *model.Drawing, e int) []model.Point {
	if drawing.Routes != nil && drawing.Routes[e] != nil {
		return drawing.Routes[e].Flatten(0.02)
	}
	return []model.Point{drawing.Pos[g.Edges[e].Tail], drawing.Pos[g.Edges[e].Head]}
}

// checkClear fails if nodes and labels overlap, or an edge runs through one that is not its own.
func checkClear(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	bodies := obstacles(g, drawing)
	for i, body := range bodies {
		for j, other := range bodies[:i] {
			if body.Shape.Grow(-0.01).Overlaps(body.Center, other.Shape, other.Center) {
				t.Fatalf("%d and %d overlap", j, i)
			}
		}
	}
	for e, edge := range g.Edges {
		line := lineOf(g, drawing, e)
		for i, body := range bodies {
			for k := 1; k < len(line) && i != edge.Tail && i != edge.Head; k++ {
				if keptOut(body, edge.Width).MeetsSegment(body.Center, line[k-1], line[k]) {
					t.Fatalf("edge %s runs through %d", g.EdgeName(e), i)
				}
			}
		}
	}
}

// keptOut returns the shape that the middle of a pen must stay out of.
func keptOut(body edgeroute.Obstacle, pen float64) model.Shape { return body.Shape.Grow(pen/2 - 1) }

func linesCross(a, b []model.Point) bool {
	if !geom.Bounds(a...).Meets(geom.Bounds(b...)) {
		return false
	}
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			if geom.Bounds(a[i-1], a[i]).Meets(geom.Bounds(b[j-1], b[j])) &&
				geom.SegmentsCross(a[i-1], a[i], b[j-1], b[j]) {
				return true
			}
		}
	}
	return false
}

func TestTreesAreDrawnClean(t *testing.T) {
	for _, engine := range Engines() {
		t.Run(engine.Name, rapid.MakeCheck(func(t *rapid.T) {
			g := anyTree(t)
			checkClean(t, g, layout(t, engine.Name, g))
		}))
	}
}

// checkClean is checkClear, and fails too if edges cross.
func checkClean(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	checkClear(t, g, drawing)
	var lines [][]model.Point
	for e := range g.Edges {
		line := lineOf(g, drawing, e)
		other := slices.IndexFunc(lines, func(other []model.Point) bool { return linesCross(line, other) })
		if other >= 0 {
			t.Fatalf("edges %s and %s cross", g.EdgeName(other), g.EdgeName(e))
		}
		lines = append(lines, line)
	}
}

func TestExtraEdgesGoAroundNodes(t *testing.T) {
	for _, engine := range Engines() {
		for seed := range uint64(10) {
			g := model.NewGraph(40, generate.Planar(40, 0.3, generate.Seeded(seed)))
			g.Directed = seed%2 == 0
			checkClear(t, g, layout(t, engine.Name, g))
		}
	}
}

func TestWalkerCentresParentsAndLeavesRoom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := breadthFirstHierarchy(anyTree(t))
		room := make([]breadth, tree.size())
		for v := range room {
			room[v].half = float64(rapid.IntRange(1, 50).Draw(t, "half"))
		}
		offset := placeWalker(tree, room)
		for v := range offset {
			if first, end := tree.children(v); first < end && math.Abs(offset[first]+offset[end-1]-2*offset[v]) > 1e-6 {
				t.Fatalf("node %d is at %v, its children at %v", v, offset[v], offset[first:end])
			}
			if tree.onLevel(v+1, tree.depth[v]) && offset[v+1]-offset[v] < room[v].half+room[v+1].half-1e-6 {
				t.Fatalf("node %d is too near the next", v)
			}
		}
	})
}

func TestChildrenStayInInputOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withAttrs(anyTree(t), "rankdir", "TB", "size", "10000") // a page on which nothing needs folding
		pos := layout(t, "tree", g).Pos
		offsets := make([][]float64, len(pos))
		for _, edge := range g.Edges {
			offsets[edge.Tail] = append(offsets[edge.Tail], pos[edge.Head].X)
		}
		for v, children := range offsets {
			if !slices.IsSorted(children) {
				t.Fatalf("node %d has its children at %v", v, children)
			}
		}
	})
}

func TestStaircaseIsNarrowed(t *testing.T) {
	// Each first child has the next two, so centred parents would drift sideways for good.
	g := treeOf(41, func(v int) int { return max(0, (v-1)/2*2-1) })
	width := func(name string) float64 { return geom.Bounds(layout(t, name, g).Pos...).Size().X }
	if narrowed, centred := width("tree"), width("tidy"); narrowed > 0.6*centred {
		t.Errorf("the tree is %v wide, against %v with centred parents", narrowed, centred)
	}
}

func TestRankdirAndSeparations(t *testing.T) {
	for direction, want := range map[string][2]model.Point{
		"TB": {{X: -63, Y: -180}, {X: 63, Y: -180}},
		"BT": {{X: -63, Y: 180}, {X: 63, Y: 180}},
		"LR": {{X: 198, Y: 54}, {X: 198, Y: -54}},
		"RL": {{X: -198, Y: 54}, {X: -198, Y: -54}},
	} {
		for _, name := range []string{"tree", "tidy"} {
			g := withAttrs(digraph(3, [2]int{0, 1}, [2]int{0, 2}), "rankdir", direction, "nodesep", "1", "ranksep", "2")
			pos := layout(t, name, g).Pos
			if got := [2]model.Point{pos[1].Sub(pos[0]), pos[2].Sub(pos[0])}; got != want {
				t.Errorf("%s with rankdir=%s has the children at %v, want %v", name, direction, got, want)
			}
		}
	}
}

func TestAnUnrootedTreeGrowsBothWays(t *testing.T) {
	star := model.NewGraph(9, [][2]int{{0, 4}, {1, 4}, {2, 4}, {3, 4}, {4, 5}, {4, 6}, {4, 7}, {4, 8}})
	if pos := layout(t, "tree", star).Pos; pos[0].Y <= pos[4].Y || pos[8].Y >= pos[4].Y {
		t.Errorf("all on one side: %v", pos)
	}
	if pos := layout(t, "tree", withAttrs(star, "root", "4")).Pos; pos[0].Y != pos[8].Y {
		t.Errorf("a named root is not on top: %v", pos)
	}
}

func TestALabelClearsItsArrowhead(t *testing.T) {
	g := digraph(2, [2]int{0, 1})
	g.Edges[0].Label, g.Edges[0].Width, g.Edges[0].HeadArrow = geom.Pt(30, 14), 4, 10
	if drawing := layout(t, "tree", g); drawing.Labels[0].X-15 < drawing.Pos[1].X+2+3.5 {
		t.Errorf("the label at %v touches the arrowhead at %v", *drawing.Labels[0], drawing.Pos[1])
	}
}

func TestRootChoice(t *testing.T) {
	path := [][2]int{{1, 0}, {1, 2}, {2, 3}, {3, 4}}
	for name, c := range map[string]struct {
		graph *model.Graph
		want  int
	}{
		"named":            {withAttrs(digraph(5, path...), "root", "4"), 4},
		"source":           {digraph(5, path...), 1},
		"sink":             {digraph(3, [2]int{0, 2}, [2]int{1, 2}), 2},
		"written top down": {model.NewGraph(5, path), 1},
		"undirected":       {model.NewGraph(5, [][2]int{{0, 1}, {2, 1}, {2, 3}, {4, 3}}), 2},
		"center":           {withAttrs(digraph(5, path...), "rootchoice", "center"), 2},
		"degree": {
			withAttrs(digraph(5, [2]int{0, 3}, [2]int{3, 1}, [2]int{3, 2}, [2]int{2, 4}), "rootchoice", "degree"), 3,
		},
	} {
		if got, _ := flowRoot(c.graph, graphs.New(len(c.graph.Nodes), c.graph.Pairs())); got != c.want {
			t.Errorf("%s: the root is %d, want %d", name, got, c.want)
		}
	}
}

func TestArrowsOfAnAcyclicGraphPointDown(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withAttrs(anyTree(t), "rankdir", "TB")
		g.Directed = true
		for _, edge := range g.Edges {
			if tail := rapid.IntRange(0, edge.Head-1).Draw(t, "tail"); tail != edge.Tail {
				g.Edges = append(g.Edges, model.Edge{Tail: tail, Head: edge.Head})
			}
		}
		pos := layout(t, "tree", g).Pos
		for e, edge := range g.Edges {
			if pos[edge.Head].Y >= pos[edge.Tail].Y {
				t.Fatalf("edge %s does not point down", g.EdgeName(e))
			}
		}
	})
}

func extremeTrees(nodes int) map[string]*model.Graph {
	return map[string]*model.Graph{
		"path":        treeOf(nodes, func(v int) int { return v - 1 }),
		"star":        treeOf(nodes, func(int) int { return 0 }),
		"caterpillar": treeOf(nodes, func(v int) int { return (v - 1) / 6 * 6 }),
	}
}

func TestDeepAndWideTreesTakeLinearRoom(t *testing.T) {
	const nodes, roomPerNode = 8_000, 120
	for shape, g := range extremeTrees(nodes) {
		for _, engine := range Engines() {
			size := geom.Bounds(layout(t, engine.Name, withAttrs(g, "overlap", "false")).Pos...).Size()
			if !(size.Len() < nodes*roomPerNode) {
				t.Errorf("%s draws a %s in %v", engine.Name, shape, size)
			}
			size = geom.Bounds(layout(t, engine.Name, withAttrs(g, "overlap", "true")).Pos...).Size()
			if !size.Finite() {
				t.Errorf("%s draws a raw %s in %v", engine.Name, shape, size)
			}
		}
	}
}

func TestHugeTreeIsClearWithStraightEdges(t *testing.T) {
	const nodes = hugeTree + 1
	g := model.NewGraph(nodes, generate.Tree(nodes, generate.Seeded(1)))
	drawing := layout(t, "tree", g)
	if drawing.Routes != nil {
		t.Fatal("some edges are routed")
	}
	boxes := make([]model.Box, nodes)
	for v := range boxes {
		boxes[v] = geom.BoxAt(drawing.Pos[v], g.Nodes[v].Shape.Size)
	}
	index := geom.NewIndex(boxes)
	for e, edge := range g.Edges {
		for v := range index.Along(drawing.Pos[edge.Tail], drawing.Pos[edge.Head], 0) {
			if v != edge.Tail && v != edge.Head {
				t.Fatalf("edge %s runs through node %d", g.EdgeName(e), v)
			}
		}
	}
}

func BenchmarkEngines(b *testing.B) {
	for _, engine := range Engines() {
		for _, nodes := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", engine.Name, nodes), func(b *testing.B) {
				g := model.NewGraph(nodes, generate.Tree(nodes, generate.Seeded(1)))
				for b.Loop() {
					layout(b, engine.Name, g)
				}
			})
		}
	}
}
