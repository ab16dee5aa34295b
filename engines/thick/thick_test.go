package thick_test

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func drawThick(t rapid.TB, g *model.Graph) *model.Drawing {
	drawing, err := engines.Layout(context.Background(), g, "thick")
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func penWidth(drawing *model.Drawing, e int) float64 {
	width, _ := strconv.ParseFloat(drawing.EdgeAttrs[e].Get("penwidth"), 64)
	return width
}

// weighted returns a path whose edges have the weights.
func weighted(weights ...float64) *model.Graph {
	g := model.NewGraph(len(weights)+1, generate.Grid(1, len(weights)+1))
	for e, weight := range weights {
		g.Edges[e].Weight = weight
	}
	return g
}

// sides returns the segments that bound a stroke, but for an invisible rim.
func sides(route model.Path, width float64) (segments [][2]geom.Point) {
	line := route.Flatten(0.1)
	for k := 1; k < len(line); k++ {
		a, b := line[k-1], line[k]
		side := b.Sub(a).Unit().Perp().Scale(max(width/2-0.5, 0.01))
		segments = append(segments, [2]geom.Point{a.Add(side), b.Add(side)}, [2]geom.Point{a.Sub(side), b.Sub(side)},
			[2]geom.Point{a.Add(side), a.Sub(side)}, [2]geom.Point{b.Add(side), b.Sub(side)})
	}
	return segments
}

func TestThickCoversNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(2, 16).Draw(t, "nodes")
		edges := generate.Planar(nodes, rapid.SampledFrom([]float64{0, 0.3, 0.7, 1}).Draw(t, "keep"), random)
		g := model.NewGraph(nodes, append(edges, edges[:rapid.IntRange(0, min(3, len(edges))).Draw(t, "doubled")]...))
		for e := range g.Edges {
			g.Edges[e].Weight = []float64{0, 1, 20, 50, 100}[random.IntN(5)]
		}
		for v := range g.Nodes {
			size := geom.Pt(200*random.Float64(), 40*random.Float64())
			g.Nodes[v].Shape = geom.Shape{Size: size, Round: random.IntN(2) == 0}
		}
		drawing := drawThick(t, g)
		picture := quality.New(g, drawing)
		if overlaps, through := quality.Count(picture.Overlaps), quality.Count(picture.Through); overlaps+through > 0 {
			t.Fatalf("%d overlaps, %d edges through nodes", overlaps, through)
		}
		var earlier [][2]geom.Point
		for e, edge := range g.Edges {
			own := sides(drawing.Routes[e], penWidth(drawing, e))
			inNode := func(p geom.Point, v int) bool {
				return drawing.Shapes[v].Grow(2).Contains(p.Sub(drawing.Pos[v]))
			}
			for _, a := range own {
				for _, b := range earlier {
					at, _ := geom.LinesMeet(a[0], a[1], b[0], b[1])
					if geom.SegmentsCross(a[0], a[1], b[0], b[1]) && !inNode(at, edge.Tail) && !inNode(at, edge.Head) {
						t.Fatalf("edge %s covers another at %v", g.EdgeName(e), at)
					}
				}
			}
			earlier = append(earlier, own...)
		}
	})
}

func TestLoadFillsItsShareAndMovesNothing(t *testing.T) {
	g := weighted(10, 10, 10, 10)
	idle := drawThick(t, g)
	for e, load := range []string{"2.5", "0", "11"} {
		g.Edges[e].Attrs = model.Attrs{{Name: "load", Value: load}}
	}
	busy := drawThick(t, g)
	if !slices.Equal(idle.Pos, busy.Pos) {
		t.Errorf("positions %v became %v", idle.Pos, busy.Pos)
	}
	for e, want := range []float64{5, 0.25, 20, 20} {
		if got, red := penWidth(busy, e), busy.EdgeAttrs[e].Get("color") == "#d62728"; got != want || red != (e == 2) {
			t.Errorf("edge %d: width %v, want %v; red: %v", e, got, want, red)
		}
		painted := slices.ContainsFunc(busy.Marks, func(m model.Mark) bool {
			return m.Width == 20 && slices.Equal(m.Path, busy.Routes[e])
		})
		if painted != (e < 3) {
			t.Errorf("edge %d: capacity painted: %v", e, painted)
		}
	}
}

func TestANegativeLoadIsAnError(t *testing.T) {
	g := weighted(1)
	g.Edges[0].Attrs = model.Attrs{{Name: "load", Value: "-1"}}
	if _, err := engines.Layout(t.Context(), g, "thick"); err == nil ||
		!strings.HasSuffix(err.Error(), `load="-1" is not a number from 0 up`) {
		t.Errorf("got %v", err)
	}
}

func TestLegendShowsWeightsAtTheirWidthsBelowTheDrawing(t *testing.T) {
	g := weighted(1, 2, 3, 4, 5, 6, 7, 8, 9)
	g.Attrs = model.Attrs{{Name: "legend", Value: "false"}}
	plain := drawThick(t, g)
	g.Attrs = nil
	legend := drawThick(t, g).Marks[len(plain.Marks):]
	var texts []string
	for k := 0; k < len(legend); k += 2 {
		sample, text := legend[k], legend[k+1].Text
		weight, _ := strconv.ParseFloat(text, 64)
		if sample.Width != 2*weight || sample.Path[0].Y+sample.Width/2 > plain.Bounds.Min.Y {
			t.Errorf("weight %s is %v wide at %v", text, sample.Width, sample.Path[0])
		}
		texts = append(texts, text)
	}
	if want := []string{"1", "3", "5", "7", "9"}; !slices.Equal(texts, want) {
		t.Errorf("got %v, want %v", texts, want)
	}
}

func TestJoinsReachTheOutline(t *testing.T) {
	drawing := drawThick(t, weighted(12))
	if len(drawing.Marks) != 2 {
		t.Fatalf("%d marks", len(drawing.Marks))
	}
	for v, mark := range drawing.Marks {
		corner, size := mark.Path[6].Sub(drawing.Pos[v]), drawing.Shapes[v].Size
		radius := geom.Pt(2*corner.X/size.X, 2*corner.Y/size.Y).Len()
		if math.Abs(radius-1) > 0.01 || math.Abs(math.Abs(corner.Y)-12) > 0.01 {
			t.Errorf("the join at node %d has its corner at %v", v, corner)
		}
	}
}
