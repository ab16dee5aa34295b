package tree

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/page"
)

var recommended = []string{"tree", "bubble", "radial"}

// sampleTrees returns bushy and deep trees of 10 to 150 nodes, directed and not.
func sampleTrees() (trees []*model.Graph) {
	for seed := range 12 {
		random := generate.Seeded(uint64(seed))
		g := treeOf(10+seed*140/11, func(v int) int {
			if seed%2 == 0 {
				return random.IntN(v)
			}
			return max(0, v-1-random.IntN(5))
		})
		g.Directed = seed%4 < 2
		trees = append(trees, g)
	}
	return trees
}

func sizeOf(g *model.Graph, drawing *model.Drawing) model.Point {
	box := geom.BoundsOfShapes(drawing.Pos, g.Shapes())
	for e := range g.Edges {
		box = box.Union(geom.Bounds(lineOf(g, drawing, e)...))
	}
	return box.Size()
}

func TestTreesStayCleanOnAPageAndWithWideEdges(t *testing.T) {
	for _, name := range recommended {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := withAttrs(anyTree(t), "size", rapid.SampledFrom([]string{"", "2,9", "9,2", "4"}).Draw(t, "size"))
			if rapid.Bool().Draw(t, "wide") {
				for e := range g.Edges {
					g.Edges[e].Width, g.Edges[e].Label = float64(rapid.IntRange(1, 30).Draw(t, "pen")), model.Point{}
				}
			}
			checkClean(t, g, layout(t, name, g))
		}))
	}
}

func TestRoundDrawingsAreCompact(t *testing.T) {
	for name, most := range map[string]float64{"bubble": 5, "radial": 5} {
		var areas []float64
		for _, g := range sampleTrees() {
			size := sizeOf(g, layout(t, name, g))
			areas = append(areas, size.X*size.Y/(72*72)/float64(len(g.Nodes)))
		}
		if graphs.Median(areas) > most {
			t.Errorf("%s takes %.1f square inches a node", name, areas)
		}
	}
}

func TestAPageEnlargesTheText(t *testing.T) {
	for name, least := range map[string]float64{"tree": 1.5, "bubble": 1.2, "radial": 1.2} {
		for _, size := range []string{"7,9", "13.3,7.5"} {
			var gains []float64
			for _, g := range sampleTrees()[5:8] {
				plain := sizeOf(g, layout(t, name, g))
				sheet, _ := page.Asked(withAttrs(g, "size", size).Attrs)
				drawing := layout(t, name, g)
				checkClean(t, g, drawing)
				gains = append(gains, sheet.Scale(sizeOf(g, drawing))/sheet.Scale(plain))
			}
			if slices.Min(gains) < 0.99 || slices.Max(gains) < least {
				t.Errorf("%s gains %.2f on a page of %s", name, gains, size)
			}
		}
	}
}

func TestAWideTreeIsNoStrip(t *testing.T) {
	g := treeOf(91, func(v int) int { return max(0, (v-1)/9) })
	drawing := layout(t, "tree", g)
	if size := sizeOf(g, drawing); thinness(size) > 3.2 {
		t.Errorf("the drawing is %v", size)
	}
	for e, edge := range g.Edges {
		if drawing.Pos[edge.Head].Y >= drawing.Pos[edge.Tail].Y {
			t.Errorf("edge %s does not point down", g.EdgeName(e))
		}
	}
}

func TestOneMoreLinkDoesNotMoveTheRoot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyTree(t)
		random, n := generate.Seeded(rapid.Uint64().Draw(t, "seed")), len(g.Nodes)
		if !g.Directed && random.IntN(2) == 0 {
			g = model.NewGraph(n, generate.Shuffle(n, g.Pairs(), random))
		}
		link := model.Edge{Tail: random.IntN(n), Head: random.IntN(n)}
		before, _ := flowRoot(g, graphs.New(n, g.Pairs()))
		_, written := writtenRoot(g)
		g.Edges = append(g.Edges, link)
		if _, now := writtenRoot(g); now && !written {
			t.Skip("with the link the graph is written from a root")
		}
		if after, _ := flowRoot(g, graphs.New(n, g.Pairs())); after != before {
			t.Fatalf("the root moves from %d to %d", before, after)
		}
	})
}

func TestRanksepEqually(t *testing.T) {
	g := withAttrs(digraph(4, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}), "ranksep", "equally")
	g.Nodes[0].Shape.Size.Y = 200
	if pos := layout(t, "tree", g).Pos; !isNear(pos[0].Y-pos[1].Y, pos[2].Y-pos[3].Y) {
		t.Errorf("the levels are at %v", pos)
	}
	if _, _, err := arrangeTree(t.Context(), withAttrs(g, "ranksep", "wide"), sketch{}); err == nil {
		t.Error("ranksep=wide passes")
	}
}

func TestRadialPutsEachLevelOnACircle(t *testing.T) {
	g := withAttrs(treeOf(13, func(v int) int { return (v - 1) / 3 }), "root", "1", "ranksep", "3:2")
	pos := layout(t, "radial", g).Pos
	for v, depth := range graphs.New(13, g.Pairs()).BreadthFirst(1).Depth {
		if want := []float64{0, 3, 5, 7}[depth] * 72; !isNear(pos[v].Dist(pos[1]), want) {
			t.Errorf("node %d is %v from the root, want %v", v, pos[v].Dist(pos[1]), want)
		}
	}
}

func TestACrowdedCircleIsSmall(t *testing.T) {
	for width, most := range map[float64]float64{54: 3.5, 250: 8} {
		g := treeOf(41, func(int) int { return 0 })
		for v := 1; v < len(g.Nodes); v++ {
			g.Nodes[v].Shape = model.Shape{Size: geom.Pt(width, 36)}
		}
		drawing := layout(t, "radial", g)
		checkClean(t, g, drawing)
		if size := sizeOf(g, drawing); size.X*size.Y/(72*72*41) > most {
			t.Errorf("40 leaves of width %v take %v", width, size)
		}
	}
}

func TestTheRimOfAWheelDoesNotCross(t *testing.T) {
	const rim = 9
	var edges [][2]int
	for v := range rim {
		edges = append(edges, [2]int{rim, v}, [2]int{v, (v + 4) % rim})
	}
	g := model.NewGraph(rim+1, edges)
	searched := layout(t, "radial", g)
	if checkClean(t, g, searched); slices.Equal(layout(t, "radial", withAttrs(g, "effort", "0")).Pos, searched.Pos) {
		t.Error("effort=0 orders the rim too")
	}
}

func TestMembersOfAClusterStandTogether(t *testing.T) {
	for _, name := range recommended {
		g := treeOf(9, func(int) int { return 0 })
		g.Nodes = append(g.Nodes, g.Nodes[1]) // only its cluster holds it
		g.Clusters = []model.Cluster{{Parent: model.None}, {Parent: model.None}}
		for v := 1; v < len(g.Nodes); v++ {
			g.Nodes[v].Cluster = v % 2
		}
		drawing, leaves := layout(t, name, g), graphs.Sequence(9)[1:]
		checkClear(t, g, drawing)
		angle := func(v int) float64 { return drawing.Pos[v].Sub(drawing.Pos[0]).Angle() }
		slices.SortFunc(leaves, func(v, w int) int { return int(math.Copysign(1, angle(v)-angle(w))) })
		changes := 0
		for i, v := range leaves {
			changes += (v + leaves[(i+1)%len(leaves)]) % 2
		}
		if changes != 2 {
			t.Errorf("%s has the leaves in the order %v", name, leaves)
		}
	}
}

// withPrevious gives a graph the hints of a drawing.
func withPrevious(g *model.Graph, drawing *model.Drawing) *model.Graph {
	for v := range g.Nodes {
		g.Nodes[v].Hint = model.Hint{At: drawing.Pos[v], Kind: model.Previous}
	}
	for e := range g.Edges {
		if g.Edges[e].Hint = new(model.EdgeHint); drawing.Routes != nil {
			g.Edges[e].Hint.Route = drawing.Routes[e]
		}
	}
	return g
}

func TestANewLeafAndANewLinkMoveLittle(t *testing.T) {
	for _, name := range recommended {
		moved, all := 0, 0
		for i, g := range sampleTrees() {
			if i%3 == 0 {
				withAttrs(g, "size", "7,9")
			}
			before, n := layout(t, name, g), len(g.Nodes)
			g = withPrevious(g, before)
			g.Nodes = append(g.Nodes, model.Node{Shape: g.Nodes[0].Shape, Cluster: model.None})
			g.Edges = append(g.Edges, model.Edge{Tail: n / 2, Head: n, Width: 1})
			checkClean(t, g, layout(t, name, g))
			if !g.Directed {
				g.Edges = append(g.Edges, model.Edge{Tail: 1, Head: n - 1, Width: 1})
			}
			for v, at := range layout(t, name, g).Pos[:n] {
				if all++; at.Dist(before.Pos[v]) > 40 {
					moved++
				}
			}
		}
		if moved*100 > 8*all {
			t.Errorf("%s moves %d of %d nodes", name, moved, all)
		}
	}
}

func TestSuggestionsGiveOrderAndOrientation(t *testing.T) {
	hints := []model.Point{{}, {X: -200, Y: 10}, {X: -200, Y: -150}, {X: -200, Y: 150}, {X: -400, Y: 10}}
	for _, name := range recommended {
		g := digraph(5, [2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{1, 4})
		for v, at := range hints {
			g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Suggested}
		}
		pos := layout(t, name, g).Pos
		if !(pos[4].X < pos[1].X && pos[1].X < pos[0].X && pos[2].Y < pos[1].Y && pos[1].Y < pos[3].Y) {
			t.Errorf("%s: %v", name, pos)
		}
	}
}

func TestAnyHintsGiveACleanTree(t *testing.T) {
	for _, name := range recommended {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g, kind := anyTree(t), rapid.SampledFrom([]model.HintKind{model.Suggested, model.Previous}).Draw(t, "kind")
			for v := range g.Nodes {
				at := geom.Pt(float64(rapid.IntRange(-5, 5).Draw(t, "x")), float64(rapid.IntRange(-5, 5).Draw(t, "y")))
				g.Nodes[v].Hint = model.Hint{At: at.Scale(90), Kind: kind}
			}
			drawing := layout(t, name, g)
			if checkClean(t, g, drawing); sizeOf(g, drawing).Len() > 1e5 {
				t.Fatalf("the drawing is %v", sizeOf(g, drawing))
			}
		}))
	}
}

func TestEffortBuysACompactDrawingThatIsAlwaysClean(t *testing.T) {
	for _, name := range recommended {
		var longest [2]float64
		for _, g := range sampleTrees()[3:9] {
			for i, effort := range []string{"0", "2"} {
				drawing := layout(t, name, withAttrs(g, "effort", effort, "size", "7,9"))
				checkClean(t, g, drawing)
				longest[i] += sizeOf(g, drawing).Len()
			}
		}
		if name != "radial" && longest[1] >= longest[0] { // that one spends it on orders
			t.Errorf("%s: the diagonals come to %v", name, longest)
		}
	}
}

func TestALargeRadialTreeIsClear(t *testing.T) {
	g := treeOf(largeTree+100, generate.Seeded(1).IntN)
	checkClear(t, g, layout(t, "radial", g))
}

func TestARoundTreeOnAMapKeepsNorthUp(t *testing.T) {
	for name, most := range map[string]int{"bubble": 15, "radial": 36} {
		astray, all := 0, 0
		for seed := range uint64(6) {
			random := generate.Seeded(seed)
			places := make([]model.Point, 30)
			for v := range places {
				places[v] = geom.Pt(900*random.Float64(), 900*random.Float64())
			}
			g := treeOf(len(places), func(v int) int { // each site is linked to the nearest that was built before it
				return slices.MinFunc(graphs.Sequence(v), func(a, b int) int {
					return cmp.Compare(places[a].Dist(places[v]), places[b].Dist(places[v]))
				})
			})
			for v, at := range places {
				g.Nodes[v].Hint, g.Directed = model.Hint{At: at, Kind: model.Geographic}, false
			}
			drawing := layout(t, name, g)
			checkClean(t, g, drawing)
			for _, e := range g.Edges {
				drawn := drawing.Pos[e.Head].Sub(drawing.Pos[e.Tail])
				if all++; math.Abs(turnBetween(drawn, places[e.Head].Sub(places[e.Tail]))) > math.Pi/3 {
					astray++
				}
			}
		}
		if 100*astray > most*all {
			t.Errorf("%s turns %d of %d links", name, astray, all)
		}
	}
}
