package ring_test

import (
	"context"
	"math"
	"strings"

	"pgregory.net/rapid"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

var paperEngines = []string{"ring-out", "ring-in", "ring-mixed"}

func parse(t rapid.TB, text string) *model.Graph {
	t.Helper()
	documents, err := dotio.Read("test", strings.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return documents[0].Graph
}

func draw(t rapid.TB, engine string, g *model.Graph) *model.Drawing {
	t.Helper()
	drawing, err := engines.Layout(context.Background(), g, engine)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return drawing
}

// drawClean also wants no overlap, no crossing and no edge through a node.
func drawClean(t rapid.TB, engine string, g *model.Graph) *model.Drawing {
	t.Helper()
	drawing := draw(t, engine, g)
	picture := quality.New(g, drawing)
	overlaps, crossings := quality.Count(picture.Overlaps), quality.Count(picture.Crossings)
	through := quality.Count(picture.Through)
	if overlaps+crossings+through > 0 {
		t.Fatalf("%s: %d overlaps, %d crossings, %d edges through nodes", engine, overlaps, crossings, through)
	}
	return drawing
}

func area(t rapid.TB, engine string, g *model.Graph) float64 {
	t.Helper()
	return quality.New(g, draw(t, engine, g)).Area()
}

func nodesNamed(g *model.Graph, names string) (nodes []int) {
	for _, name := range strings.Fields(names) {
		for v := range g.Nodes {
			if g.Nodes[v].Name == name {
				nodes = append(nodes, v)
			}
		}
	}
	return nodes
}

func onOneCircle(drawing *model.Drawing, nodes []int) bool {
	_, round := quality.CircularOrder(drawing.Pos, nodes)
	return round
}

func placesOf(drawing *model.Drawing, nodes []int) (places []model.Point) {
	for _, v := range nodes {
		places = append(places, drawing.Pos[v])
	}
	return places
}

// circleThrough returns the centre and radius of the circle through three points.
func circleThrough(a, b, c model.Point) (model.Point, float64) {
	ab, bc := a.Lerp(b, 0.5), b.Lerp(c, 0.5)
	center, ok := geom.LinesMeet(ab, ab.Add(b.Sub(a).Perp()), bc, bc.Add(c.Sub(b).Perp()))
	if !ok {
		return center, math.Inf(1)
	}
	return center, center.Dist(a)
}
