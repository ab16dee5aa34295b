package force_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func layOut(t *testing.T, text string) (*model.Graph, *model.Drawing, error) {
	t.Helper()
	documents, err := dotio.Read("test.gv", strings.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	drawing, err := engines.Layout(t.Context(), documents[0].Graph, "force")
	return documents[0].Graph, drawing, err
}

func mustLayOut(t *testing.T, text string) (*model.Graph, *model.Drawing) {
	t.Helper()
	g, drawing, err := layOut(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return g, drawing
}

func TestPinsHoldInNeatosUnits(t *testing.T) {
	for scale, unit := range map[string]float64{"1": 72, "72": 1, "0": 1} {
		_, d := mustLayOut(t, `graph { inputscale=`+scale+`; a [pos="1,2!"]; z [pos="800, -1.5", pin=true]
			subgraph cluster { a; b }; a -- b -- c -- d -- z }`)
		if d.Pos[0] != geom.Pt(1, 2).Scale(unit) || d.Pos[1] != geom.Pt(800, -1.5).Scale(unit) {
			t.Errorf("inputscale=%s: pins at %v and %v", scale, d.Pos[0], d.Pos[1])
		}
	}
}

func TestOnePinHoldsAlone(t *testing.T) {
	for _, others := range []string{"", `b [pos="3,3"]; c [pos="4,4"]`, "b [lat=50 lon=4]; c [lat=52 lon=9]"} {
		g, d := mustLayOut(t, `graph { a [pos="3,3!"]; `+others+` a -- b -- c -- a; x -- y }`)
		if overlaps := quality.Count(quality.New(g, d).Overlaps); d.Pos[0] != geom.Pt(216, 216) || overlaps > 0 {
			t.Errorf("beside %q: the pin is at %v, with %d overlaps", others, d.Pos[0], overlaps)
		}
	}
}

func TestBadPinNamesItsNode(t *testing.T) {
	for _, text := range []string{"here!", "1!", "NaN,0!", "1e300,0!"} {
		_, _, err := layOut(t, `graph { a -- b; b [pos="`+text+`"] }`)
		if input := new(model.InputError); !errors.As(err, &input) || !strings.Contains(input.Cause, `node "b"`) {
			t.Errorf("pos=%q: got %v", text, err)
		}
	}
}

func TestFreeNodesStayWhereTheirPosStartsThem(t *testing.T) {
	g, d := mustLayOut(t, string(testenv.ReadFile(t, "testdata/start-positions.gv")))
	for v := range g.Nodes[:3] {
		if d.Pos[v] != geom.Pt(144*float64(v), 0) {
			t.Errorf("pin %s is at %v", g.Nodes[v].Name, d.Pos[v])
		}
	}
	free := d.Pos[3:]
	if slices.ContainsFunc(free, func(at geom.Point) bool { return at.Y < 54 }) ||
		!slices.IsSortedFunc(free, func(a, b geom.Point) int { return int(a.X - b.X) }) {
		t.Errorf("the free nodes are not in a row above the pins: %v", free)
	}
}

func TestTwoWayEdgesAndTheirLabelsMissWideBoxes(t *testing.T) {
	g, d := mustLayOut(t, string(testenv.ReadFile(t, "testdata/force-through-boxes.gv")))
	if through := quality.Count(quality.New(g, d).Through); through > 0 {
		t.Errorf("%d edges run through nodes", through)
	}
	for e, label := range d.Labels {
		for v, node := range g.Nodes {
			if node.Shape.Overlaps(d.Pos[v], model.Shape{Size: g.Edges[e].Label}, *label) {
				t.Errorf("the label of %s is on %s", g.EdgeName(e), node.Name)
			}
		}
	}
}
