package thick

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
	"gvlayout/internal/widths"
)

const gridUnit = 6

func drawOnGrid(t rapid.TB, g *model.Graph) *model.Drawing {
	if err := prepareGrid(context.Background(), g); err != nil {
		t.Fatal(err)
	}
	drawing, err := layoutGrid(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

// weightedPlanar draws a planar graph with whole weights and no labels.
func weightedPlanar(t *rapid.T) *model.Graph {
	nodes := rapid.IntRange(2, 30).Draw(t, "nodes")
	random := testenv.Random(t)
	keep := rapid.SampledFrom([]float64{0, 0.3, 0.7, 1}).Draw(t, "keep")
	g := model.NewGraph(nodes, generate.Shuffle(nodes, generate.Planar(nodes, keep, random), random))
	for v := range g.Nodes {
		g.Nodes[v].Attrs = model.Attrs{{Name: "label"}}
	}
	for e := range g.Edges {
		g.Edges[e].Weight = []float64{0, 1, 1, 2, 5, 12}[random.IntN(6)]
	}
	return g
}

func TestGridHubsOfFigure10(t *testing.T) {
	weighted := [][3]int{
		{1, 2, 1}, {1, 3, 0}, {1, 4, 5}, {1, 7, 1}, {2, 3, 4}, {2, 5, 0}, {2, 6, 2}, {2, 10, 1},
		{3, 4, 3}, {3, 5, 0}, {4, 5, 4}, {4, 7, 0}, {4, 8, 1}, {4, 11, 0}, {5, 6, 4}, {5, 8, 1},
		{5, 9, 1}, {5, 12, 3}, {6, 9, 0}, {6, 10, 4}, {7, 11, 1}, {8, 11, 3}, {8, 12, 2}, {9, 12, 2},
	}
	for _, hub := range hubOption.Choices {
		g := model.NewGraph(12, nil)
		g.Attrs = model.Attrs{{Name: "hub", Value: hub}}
		for _, edge := range weighted {
			g.Edges = append(g.Edges, model.Edge{Tail: edge[0] - 1, Head: edge[1] - 1, Weight: float64(edge[2])})
		}
		var radii []float64
		for _, shape := range drawOnGrid(t, g).Shapes {
			radii = append(radii, shape.Size.X/2/gridUnit)
		}
		if want := []float64{11, 13, 11, 19, 20, 14, 5, 11, 6, 7, 7, 10}; !slices.Equal(radii, want) {
			t.Errorf("%s: radii are %v, want %v", hub, radii, want)
		}
	}
}

func TestGridFitsThePapersBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := weightedPlanar(t)
		drawing, bounds := drawOnGrid(t, g), geom.EmptyBox()
		for v, at := range drawing.Pos {
			if math.Mod(at.X, gridUnit) != 0 || math.Mod(at.Y, gridUnit) != 0 {
				t.Fatalf("node %d is off the grid, at %v", v, at)
			}
			bounds = bounds.Union(geom.BoxAt(at, drawing.Shapes[v].Size))
		}
		nodes, cost := float64(len(g.Nodes)), 0.0
		for _, edge := range g.Edges {
			cost += edge.Weight
		}
		if size := bounds.Size().Scale(1.0 / gridUnit); size.X > 27*nodes+8*cost || size.Y > 15*nodes+6*cost {
			t.Fatalf("%v nodes of cost %v take %v units", nodes, cost, size)
		}
	})
}

// body returns the rectangles that a pen covers along a route, but for an invisible rim.
func body(route model.Path, width float64) (rectangles [][]model.Point) {
	line := route.Flatten(0.2)
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		side := b.Sub(a).Unit().Perp().Scale(width/2 - 0.25)
		rectangles = append(rectangles, []model.Point{a.Sub(side), b.Sub(side), b.Add(side), a.Add(side)})
	}
	return rectangles
}

// convexApart looks for a side of either polygon that has all of the other beyond it.
func convexApart(first, second []model.Point) bool {
	separates := func(own, other []model.Point) bool {
		for i, a := range own {
			b := own[(i+1)%len(own)]
			if !slices.ContainsFunc(other, func(p model.Point) bool { return geom.Side(a, b, p) > 0 }) {
				return true
			}
		}
		return false
	}
	return separates(first, second) || separates(second, first)
}

func TestGridCoversNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := weightedPlanar(t)
		g.Attrs = model.Attrs{{Name: "nodesep", Value: rapid.SampledFrom([]string{"0", "0.25"}).Draw(t, "nodesep")}}
		for _, edge := range g.Edges[:rapid.IntRange(0, min(3, len(g.Edges))).Draw(t, "doubled")] {
			g.Edges = append(g.Edges, model.Edge{Tail: edge.Head, Head: edge.Tail, Weight: 3},
				model.Edge{Tail: edge.Tail, Head: edge.Tail, Weight: 2})
		}
		drawing := drawOnGrid(t, g)
		picture := quality.New(g, drawing)
		if overlaps, through := quality.Count(picture.Overlaps), quality.Count(picture.Through); overlaps+through > 0 {
			t.Fatalf("%d overlaps, %d edges through nodes", overlaps, through)
		}
		var earlier [][]model.Point
		for e, route := range drawing.Routes {
			own := body(route, g.Edges[e].Width)
			for _, rectangle := range own {
				meets := func(other []model.Point) bool { return !convexApart(rectangle, other) }
				if slices.ContainsFunc(earlier, meets) {
					t.Fatalf("edge %s covers another", g.EdgeName(e))
				}
			}
			earlier = append(earlier, own...)
		}
	})
}

func completeGraph(nodes int) *model.Graph {
	return model.NewGraph(nodes, generate.ErdosRenyi(nodes, nodes*nodes, generate.Seeded(1)))
}

func TestGridCrossesOnlyWhereItMust(t *testing.T) {
	for nodes, want := range map[int]int{5: 1, 6: 3, 7: 9} {
		g := completeGraph(nodes)
		picture := quality.New(g, drawOnGrid(t, g))
		got, through := quality.Count(picture.Crossings), quality.Count(picture.Through)
		if got != want || through > 0 {
			t.Errorf("K%d has %d crossings, want %d, and %d edges through nodes", nodes, got, want, through)
		}
	}
}

func TestGridWarnsAndStillDrawsAHopelessGraph(t *testing.T) {
	g := completeGraph(70)
	g.Edges = append(g.Edges, g.Edges[0], model.Edge{Weight: 3}) // a repeat and a loop
	drawing := drawOnGrid(t, g)
	if overlaps := quality.Count(quality.New(g, drawing).Overlaps); overlaps > 0 || len(drawing.Warnings) != 1 {
		t.Errorf("%d overlaps, warnings %q", overlaps, drawing.Warnings)
	}
}

func TestWideArrowheadsArePainted(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}, {0, 1}})
	g.Edges[0].Width, g.Edges[0].Attrs = 20, model.Attrs{{Name: "color", Value: "red;0.5:blue"}}
	route, tip := geom.Polyline(geom.Pt(0, 0), geom.Pt(100, 0)), geom.Pt(120, 0)
	drawing := &model.Drawing{
		Routes: []model.Path{route, route}, Tips: []model.Tips{{HeadArrow: &tip}, {HeadArrow: &tip}},
		Pos: []model.Point{{X: -27}, {X: 157}}, Shapes: g.Shapes(),
	}
	widths.PaintArrows(g, drawing)
	if len(drawing.Marks) != 1 || !drawing.Tips[0].HeadPainted || drawing.Tips[1].HeadPainted {
		t.Fatalf("marks %v, tips %v", drawing.Marks, drawing.Tips)
	}
	mark, want := drawing.Marks[0], model.Box{Min: geom.Pt(99.5, -20), Max: geom.Pt(130, 20)}
	if got := geom.Bounds(mark.Path...); got.Min != want.Min || got.Max.Dist(want.Max) > 0.1 ||
		mark.Fill != "red" {
		t.Errorf("the arrowhead is %s and fills %v", mark.Fill, got)
	}
}

func BenchmarkGrid(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			g := model.NewGraph(nodes, generate.Planar(nodes, 0.7, generate.Seeded(1)))
			b.ReportAllocs()
			for b.Loop() {
				drawOnGrid(b, g)
			}
		})
	}
}
