package rectdual

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// withSizes gives a graph's nodes sizes of their own, and a search that is short but moves things.
func withSizes(nodes int, edges [][2]int, random *rand.Rand) *model.Graph {
	g := model.NewGraph(nodes, generate.Shuffle(nodes, edges, random))
	g.Attrs = g.Attrs.With("effort", []string{"0", "0.25"}[random.IntN(2)])
	for v := 0; v < nodes && random.IntN(20) > 0; v++ {
		g.Nodes[v].Shape = model.Shape{Size: wholePoint(1+random.IntN(150), 1+random.IntN(80))}
		g.Nodes[v].Attrs = g.Nodes[v].Attrs.With("shape", "box")
	}
	return g
}

func drawPlanarGraph(t *rapid.T) *model.Graph {
	random, nodes := testenv.Random(t), rapid.IntRange(1, 40).Draw(t, "nodes")
	keep := rapid.SampledFrom([]float64{0, 0.3, 0.7, 1}).Draw(t, "keep")
	return withSizes(nodes, generate.Planar(nodes, keep, random), random)
}

// withRepeats adds parallel edges, labels, arrows and wide pens.
func withRepeats(g *model.Graph, random *rand.Rand) *model.Graph {
	for _, edge := range g.Edges {
		for random.IntN(5) == 0 {
			edge.Tail, edge.Head = edge.Head, edge.Tail
			g.Edges = append(g.Edges, edge)
		}
	}
	for e := range g.Edges {
		if edge := &g.Edges[e]; random.IntN(5) == 0 {
			edge.Label, edge.HeadArrow, edge.Width = wholePoint(5+random.IntN(60), 15), 10, float64(random.IntN(12))
		}
	}
	return g
}

// drawAnyGraph returns a multigraph with loops and crossings, and with nested clusters if asked.
func drawAnyGraph(t *rapid.T, clusters int) *model.Graph {
	random, nodes := testenv.Random(t), rapid.IntRange(1, 14).Draw(t, "nodes")
	edges := append(generate.Tree(nodes, random),
		generate.ErdosRenyi(nodes, rapid.IntRange(0, 2*nodes).Draw(t, "extra"), random)...)
	for random.IntN(2) == 0 {
		v := random.IntN(nodes)
		edges = append(edges, [2]int{v, v})
	}
	g := withRepeats(withSizes(nodes, edges, random), random)
	for c := range clusters {
		g.Clusters = append(g.Clusters,
			model.Cluster{Parent: random.IntN(c+1) - 1, Margin: 8, Label: wholePoint(random.IntN(200), 15)})
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = random.IntN(clusters+1) - 1
	}
	if clusters > 0 {
		g.Edges = slices.DeleteFunc(g.Edges, func(model.Edge) bool { return random.IntN(4) == 0 })
	}
	return g
}

func mustDraw(t rapid.TB, g *model.Graph, how mode) *model.Drawing {
	d, err := layoutDual(context.Background(), g, how)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// tilesOf returns the rooms of the nodes, and then the crossovers.
func tilesOf(d *model.Drawing) (tiles []model.Box) {
	for v, at := range d.Pos {
		tiles = append(tiles, geom.BoxAt(at, d.Shapes[v].Size))
	}
	for _, mark := range d.Marks {
		tiles = append(tiles, geom.Bounds(mark.Path...))
	}
	return tiles
}

// stretchesOf returns the straight pieces of a route as boxes without area.
func stretchesOf(t *rapid.T, route model.Path) (stretches []model.Box) {
	for i := 3; i < len(route); i += 3 {
		stretch := geom.Bounds(route[i-3], route[i])
		if size := stretch.Size(); (size.X == 0) == (size.Y == 0) {
			t.Fatalf("stretch %v is slanted or has no length", stretch)
		}
		stretches = append(stretches, stretch)
	}
	return stretches
}

func checkTiling(t *rapid.T, tiles []model.Box) {
	checkFilling(t, tiles)
	checkJunctions(t, tiles)
}

func checkFilling(t *rapid.T, tiles []model.Box) {
	whole, area := geom.EmptyBox(), 0.0
	for _, tile := range tiles {
		whole, area = whole.Union(tile), area+tile.Area()
	}
	if area != whole.Area() {
		t.Fatalf("rooms cover %v of %v", area, whole.Area())
	}
}

func checkJunctions(t *rapid.T, tiles []model.Box) {
	corners := map[model.Point]int{}
	for _, tile := range tiles {
		for _, corner := range tile.Corners() {
			if corners[corner]++; corners[corner] > 3 {
				t.Fatalf("four rooms meet at %v", corner)
			}
		}
	}
}

// checkDrawing checks what all three engines promise, and returns the number of crossings.
func checkDrawing(t *rapid.T, g *model.Graph, d *model.Drawing) (crossings int) {
	tiles := tilesOf(d)
	for i, tile := range tiles {
		if slices.ContainsFunc(tiles[:i], func(other model.Box) bool { return tile.Shared(other) > 0 }) {
			t.Fatalf("room %d overlaps another", i)
		}
	}
	var taken, labels []model.Box
	for e, edge := range g.Edges {
		route := d.Routes[e]
		if !tiles[edge.Tail].Contains(route[0]) || !tiles[edge.Head].Contains(route[len(route)-1]) {
			t.Fatalf("edge %d does not join its nodes", e)
		}
		stretches := stretchesOf(t, route)
		for _, stretch := range stretches {
			for v, node := range g.Nodes {
				if own := v == edge.Tail || v == edge.Head; !own && tiles[v].Meets(stretch) ||
					!d.Unclipped && tiles[v].Grow(-0.1).Meets(stretch) {
					t.Fatalf("edge %d runs through node %s", e, node.Name)
				}
			}
			crossings += countCrossings(t, stretch, taken)
		}
		if taken = append(taken, stretches...); edge.Label != (model.Point{}) {
			labels = append(labels, geom.BoxAt(*d.Labels[e], edge.Label))
		}
	}
	for v, node := range g.Nodes {
		if size := d.Shapes[v].Size; !node.Shape.Round && (size.X < node.Shape.Size.X || size.Y < node.Shape.Size.Y) {
			t.Fatalf("node %d has shrunk to %v", v, size)
		} else if text := node.Shape.Size.Sub(wholePoint(2*textMargin, 2*textMargin)); !node.Shape.Round &&
			min(text.X, text.Y) > 0 {
			taken = append(taken, geom.BoxAt(d.Pos[v], text))
		}
	}
	for i, label := range labels {
		if slices.ContainsFunc(slices.Concat(taken, labels[:i]), label.Meets) {
			t.Fatalf("label %v covers something", label)
		}
	}
	return crossings
}

func countCrossings(t *rapid.T, stretch model.Box, others []model.Box) (count int) {
	for _, other := range others {
		if stretch.Meets(other) {
			if !geom.SegmentsCross(stretch.Min, stretch.Max, other.Min, other.Max) {
				t.Fatalf("edges touch at %v and %v", stretch, other)
			}
			count++
		}
	}
	return count
}

func TestPlanarGraphsTileARectangle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawPlanarGraph(t)
		d := mustDraw(t, g, tiled)
		tiles := tilesOf(d)
		checkTiling(t, tiles)
		if crossings := checkDrawing(t, g, d); crossings > 0 {
			t.Fatalf("%d crossings", crossings)
		}
		shareWall := func(a, b model.Box) bool { return a.Grow(0.5).Shared(b) >= laneClearance }
		crossovers := tiles[len(g.Nodes):]
		for e, edge := range g.Edges {
			tail, head := tiles[edge.Tail], tiles[edge.Head]
			if !shareWall(tail, head) && !slices.ContainsFunc(crossovers, func(p model.Box) bool {
				return shareWall(tail, p) && shareWall(p, head)
			}) {
				t.Fatalf("edge %d is neither a wall nor a crossover", e)
			}
		}
	})
}

func TestTriangleFreeGraphsNeedNoCrossover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, side := testenv.Random(t), rapid.IntRange(1, 8).Draw(t, "side")
		for _, edges := range [][][2]int{generate.Grid(side, side), generate.Tree(side*side, random)} {
			if d := mustDraw(t, withSizes(side*side, edges, random), tiled); len(d.Marks) > 0 {
				t.Fatalf("%d crossovers", len(d.Marks))
			}
		}
	})
}

func TestPlanarGraphsKeepTheirBendLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := withRepeats(drawPlanarGraph(t), generate.Seeded(1))
		for bends, how := range []mode{visibility, oneBend} {
			d := mustDraw(t, g, how)
			if crossings := checkDrawing(t, g, d); crossings > 0 {
				t.Fatalf("%d crossings", crossings)
			}
			if e := slices.IndexFunc(d.Routes,
				func(route model.Path) bool { return route.Pieces() > bends+1 }); e >= 0 {
				t.Fatalf("edge %d has more than %d bends", e, bends)
			}
		}
	})
}

func TestOneBendSqueezesAHub(t *testing.T) {
	var spokes [][2]int
	for v := range 24 {
		spokes = append(spokes, [2]int{24, v})
	}
	area := func(how mode) float64 {
		d, err := layoutDual(context.Background(), model.NewGraph(25, spokes), how)
		if err != nil {
			t.Fatal(err)
		}
		return tilesOf(d)[24].Area()
	}
	if small, large := area(oneBend), area(visibility); small > 0.75*large {
		t.Errorf("the hub covers %v, and %v without bends", small, large)
	}
}

// plannedCrossings counts the pairs of edges that the planarization has cross.
func plannedCrossings(t *rapid.T, g *model.Graph) (count int) {
	b := &builder{graph: g}
	if err := b.planarize(context.Background()); err != nil {
		t.Fatal(err)
	}
	for _, sub := range b.subplans {
		for v, r := range sub.rooms {
			if r.kind != crossingRoom {
				continue
			}
			pairs := 1
			for _, d := range sub.rotations[v][:2] {
				bundle := b.bundles[sub.bundleOf[d/2]]
				if pairs *= len(bundle); g.Edges[bundle[0]].Tail == g.Edges[bundle[0]].Head {
					pairs *= 2
				}
			}
			count += pairs
		}
	}
	return count
}

func TestDrawingAddsNoCrossing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, how := drawAnyGraph(t, 0), mode(rapid.IntRange(0, 2).Draw(t, "mode"))
		d := mustDraw(t, g, how)
		if got, want := checkDrawing(t, g, d), plannedCrossings(t, g); got != want {
			t.Fatalf("%d crossings, not %d", got, want)
		}
		if how == tiled {
			checkTiling(t, tilesOf(d))
		}
	})
}

func TestClustersAreNestedRectangles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawAnyGraph(t, rapid.IntRange(1, 5).Draw(t, "clusters"))
		d := mustDraw(t, g, mode(rapid.IntRange(0, 2).Draw(t, "mode")))
		if got, want := checkDrawing(t, g, d), plannedCrossings(t, g); got != want {
			t.Fatalf("%d crossings, not %d", got, want)
		}
		checkFrames(t, g, d)
	})
}

func checkFrames(t *rapid.T, g *model.Graph, d *model.Drawing) {
	for c, frame := range d.Frames {
		check := func(box model.Box, inside bool) {
			if inside && frame.Box.Union(box.Grow(0.5)) != frame.Box || !inside && frame.Box.Meets(box) {
				t.Fatalf("%v is on the wrong side of the frame of cluster %d", box, c)
			}
		}
		label := geom.BoxAt(frame.Label, g.Clusters[c].Label)
		check(label.Grow(-0.5), true)
		for v, node := range g.Nodes {
			if check(tilesOf(d)[v], g.Within(node.Cluster, c)); label.Shared(tilesOf(d)[v]) > 0 {
				t.Fatalf("node %d covers the label of cluster %d", v, c)
			}
		}
		for later := c + 1; later < len(d.Frames); later++ {
			check(d.Frames[later].Box, g.Within(later, c))
		}
	}
}

func TestLargeDrawingsAreSoundWithoutOptimizing(t *testing.T) {
	const nodes = 1200
	g := withSizes(nodes, generate.Planar(nodes, 0.5, generate.Seeded(1)), generate.Seeded(2))
	d, err := layoutDual(context.Background(), g, oneBend)
	if err != nil {
		t.Fatal(err)
	}
	tiles := tilesOf(d)
	index := geom.NewIndex(tiles)
	for e, edge := range g.Edges {
		var met []int
		for i := 3; i < len(d.Routes[e]); i += 3 {
			met = slices.AppendSeq(met, index.Along(d.Routes[e][i-3], d.Routes[e][i], 0.1))
		}
		if slices.Sort(met); d.Routes[e].Pieces() > 2 ||
			!slices.Equal(met, []int{min(edge.Tail, edge.Head), max(edge.Tail, edge.Head)}) {
			t.Fatalf("edge %d has %d pieces and meets nodes %v", e, d.Routes[e].Pieces(), met)
		}
	}
}

func BenchmarkFloorplan(b *testing.B) {
	for power := 1; power <= 5; power++ {
		nodes := int(math.Pow10(power))
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			g := model.NewGraph(nodes, generate.Planar(nodes, 0.8, generate.Seeded(1)))
			for b.Loop() {
				if _, err := layoutDual(context.Background(), g, tiled); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAnyHintsGiveASoundPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawAnyGraph(t, rapid.IntRange(0, 3).Draw(t, "clusters"))
		g.Attrs = model.Attrs{{Name: "effort", Value: "0.05"}}
		place := rapid.Float64Range(0, 500)
		for v := range g.Nodes {
			g.Nodes[v].Hint = model.Hint{At: geom.Pt(place.Draw(t, "x"), place.Draw(t, "y")), Kind: model.Suggested}
		}
		checkDrawing(t, g, mustDraw(t, g, tiled))
	})
}

func TestRoomsLieAsTheHintsSay(t *testing.T) {
	for _, turn := range []model.Point{{X: 1}, {Y: 1}, {X: -1}} {
		g := model.NewGraph(12, generate.Grid(3, 4))
		for v := range g.Nodes {
			g.Nodes[v].Hint = model.Hint{At: geom.Pt(float64(v%4), float64(v/4)).Turn(turn).Scale(100),
				Kind: model.Suggested}
		}
		d, err := layoutDual(t.Context(), g, tiled)
		if err != nil {
			t.Fatal(err)
		}
		astray := 0
		for e, edge := range g.Edges {
			if d.Routes[e][3].Sub(d.Routes[e][0]).Unit().Dot(hint.Bearing(g, edge.Tail, edge.Head)) < 0.9 {
				astray++
			}
		}
		if astray > len(g.Edges)/8 {
			t.Errorf("turned by %v, %d links are astray", turn, astray)
		}
	}
}

func TestThePlanTakesTheShapeOfThePage(t *testing.T) {
	g := model.NewGraph(40, generate.Tree(40, generate.Seeded(1)))
	for ratio, aspect := range map[string]float64{"2.5": 0.4, "0.3": 3.3} {
		g.Attrs = model.Attrs{{Name: "ratio", Value: ratio}}
		d, err := layoutDual(t.Context(), g, tiled)
		if err != nil {
			t.Fatal(err)
		}
		if size := geom.BoundsOfShapes(d.Pos, d.Shapes).Size(); 2*size.X/size.Y < aspect || size.X/size.Y > 2*aspect {
			t.Errorf("with ratio=%s the plan measures %v", ratio, size)
		}
	}
}

func TestALongerLabelKeepsTheArrangement(t *testing.T) {
	for _, engine := range Engines()[:2] {
		turned, edges := 0, 0
		for seed := range uint64(4) {
			g := model.NewGraph(24, generate.Planar(24, 0.2, generate.Seeded(seed)))
			g.Attrs = model.Attrs{{Name: "size", Value: "7,9"}, {Name: "effort", Value: "0.3"}}
			var drawings [2]*model.Drawing
			for i, label := range [2]string{"a", "A longer name"} {
				node := &g.Nodes[seed]
				node.Attrs, node.Shape.Size = model.Attrs{{Name: "label", Value: label}}, wholePoint(54+70*i, 36)
				drawings[i], _ = engine.Layout(t.Context(), g)
			}
			for e := range g.Edges {
				heading := func(d *model.Drawing) model.Point { return d.Routes[e][3].Sub(d.Routes[e][0]).Unit() }
				if edges++; heading(drawings[0]).Dot(heading(drawings[1])) < 0.5 {
					turned++
				}
			}
		}
		if turned > edges/10 {
			t.Errorf("%s: %d of %d edges have turned", engine.Name, turned, edges)
		}
	}
}
