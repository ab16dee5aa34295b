package finish

import (
	"math"
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

func completed(t *testing.T, g *model.Graph, pos ...model.Point) *model.Drawing {
	t.Helper()
	drawing, err := Complete(t.Context(), g, &model.Drawing{Pos: pos}, model.IgnoresClusters)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func TestRoutesStopAtTheOutlineLessTheArrow(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Edges[0].HeadArrow, g.Edges[0].Label = 10, geom.Pt(20, 10)
	d := completed(t, g, geom.Pt(0, 0), geom.Pt(200, 0))
	for name, places := range map[string][2]model.Point{
		"start": {d.Routes[0][0], {X: 27}}, "end": {d.Routes[0][3], {X: 163}},
		"tip": {*d.Tips[0].HeadArrow, {X: 173}}, "label": {*d.Labels[0], {X: 95, Y: 7.5}}} {
		if places[0].Dist(places[1]) > 0.02 {
			t.Errorf("%s at %v, want %v", name, places[0], places[1])
		}
	}
}

func TestAFanNarrowsToMissItsNeighbours(t *testing.T) {
	width := func(clearance float64) float64 {
		g := model.NewGraph(3, [][2]int{{0, 1}, {1, 0}, {0, 1}, {0, 2}})
		d := completed(t, g, geom.Pt(0, 0), geom.Pt(300, 0), geom.Pt(150, clearance))
		if picture := quality.New(g, d); quality.Count(picture.Crossings)+quality.Count(picture.Through) > 0 {
			t.Errorf("a route meets something %v away", clearance)
		}
		return d.Routes[0].At(0.5).Dist(d.Routes[2].At(0.5))
	}
	if roomy, tight := width(200), width(24); tight < 4 || tight >= roomy {
		t.Errorf("%v wide with room and %v without", roomy, tight)
	}
}

func TestAnEdgeGoesRoundItsNodeFromAPortThatFacesAway(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Edges[0].TailEnd = &model.End{Cluster: model.None, Port: &model.Port{At: geom.Pt(-27, 0), Side: geom.Pt(-1, 0)}}
	line := completed(t, g, geom.Pt(0, 0), geom.Pt(200, 0)).Routes[0].Flatten(0.1)
	for i := 1; i < len(line); i++ {
		if line[0] != geom.Pt(-27, 0) || g.Nodes[0].Shape.Grow(-0.1).MeetsSegment(model.Point{}, line[i-1], line[i]) {
			t.Fatalf("%.0f", line)
		}
	}
}

func TestALoopBetweenOppositePortsGoesRoundItsNode(t *testing.T) {
	g := model.NewGraph(1, [][2]int{{0, 0}})
	port := func(x float64) *model.End {
		return &model.End{Cluster: model.None, Port: &model.Port{At: geom.Pt(100*x, 0), Side: geom.Pt(x, 0)}}
	}
	g.Nodes[0].Shape, g.Edges[0].TailEnd, g.Edges[0].HeadEnd = model.Shape{Size: geom.Pt(200, 60)}, port(-1), port(1)
	line := completed(t, g, geom.Pt(0, 0)).Routes[0].Flatten(0.1)
	if slices.ContainsFunc(line, g.Nodes[0].Shape.Grow(-0.1).Contains) || geom.Length(line) < 260 {
		t.Errorf("%.0f", line)
	}
}

func TestAnUnlabelledFrameAddsOnlyItsBox(t *testing.T) {
	g, box := &model.Graph{Clusters: make([]model.Cluster, 1)}, geom.BoxAt(geom.Pt(900, 900), geom.Pt(50, 50))
	if got := Bounds(g, &model.Drawing{Frames: []model.Frame{{Box: box}}}); got != box {
		t.Errorf("got %v", got)
	}
}

func TestSpreadingMakesRoomForLabelsAndKeepsEndsOnTheirNodes(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Nodes[0].Shape, g.Nodes[1].Shape = model.Shape{Size: geom.Pt(40, 200)}, model.Shape{Size: geom.Pt(40, 200)}
	g.Edges[0].Label = geom.Pt(60, 14)
	raw := &model.Drawing{Pos: []model.Point{{}, {X: 60}},
		Routes: []model.Path{geom.Polyline(geom.Pt(20, 0), geom.Pt(40, 0))}}
	d, err := Complete(t.Context(), g, raw, model.IgnoresClusters)
	if err != nil {
		t.Fatal(err)
	}
	if gap := d.Pos[1].X - 40; gap < 60 || math.Abs(geom.Length(d.Routes[0])-gap) > 0.01 {
		t.Errorf("a gap of %v with the route %v", gap, d.Routes[0])
	}
}

func TestAClusterIsBoxedOnlyIfItsEngineLeftRoom(t *testing.T) {
	g := model.NewGraph(3, nil)
	g.Clusters = []model.Cluster{{Parent: model.None, Margin: 8}}
	g.Nodes[0].Cluster, g.Nodes[1].Cluster = 0, 0
	pos := []model.Point{{}, {X: 200}, {X: 100, Y: 90}}
	want := model.Box{Min: geom.Pt(-35, -26), Max: geom.Pt(235, 26)}
	d, err := Complete(t.Context(), g, &model.Drawing{Pos: pos}, model.BoxesClusters)
	if err != nil || d.Frames[0].Box != want {
		t.Errorf("got %+v and %v, want %v", d, err, want)
	}
	if got := completed(t, g, pos...).Frames; got != nil {
		t.Errorf("got %v from an engine that ignores clusters", got)
	}
}

func TestALabelFindsTheOneGapBetweenCrossingEdges(t *testing.T) {
	pos, pairs := []model.Point{{}, {X: 1000}}, [][2]int{{0, 1}}
	for x := 35.0; x < 1000; x += 30 {
		if x != 455 {
			pos, pairs = append(pos, geom.Pt(x, 200), geom.Pt(x, -200)), append(pairs, [2]int{len(pos), len(pos) + 1})
		}
	}
	g := model.NewGraph(len(pos), pairs)
	g.Edges[0].Label = geom.Pt(36, 14)
	d, err := Complete(t.Context(), g, &model.Drawing{Pos: pos, Rigid: true}, model.IgnoresClusters)
	if err != nil || math.Abs(d.Labels[0].X-455) > 12 {
		t.Errorf("the label is at %v; %v", d.Labels[0], err)
	}
}
