package engines_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// Graphviz is the oracle: each component must stand on the same side of every other as osage puts it.
// neato is none, since it never looks at the sortv of a node.
func TestPackmodeArrayAgreesWithGraphviz(t *testing.T) {
	const nodes = "a [sortv=4, width=1]; b [sortv=3, width=3]; c [sortv=2, width=2]; d [sortv=1, width=1.5]; " +
		"e [sortv=7, width=2.5]"
	for _, mode := range []string{"array", "array_u1", "array_u", "array_cu2", "array_u4", "array_ul2", "array_r2"} {
		text := fmt.Sprintf("graph { packmode=%q; node [shape=box]; %s }", mode, nodes)
		laidOut, _ := testenv.Run(t, []byte(text), "osage", "-Tdot")
		theirs := placesIn(t, laidOut)
		ours := placesOf(results(t, text, "force", ""))
		side := func(difference float64) float64 { return max(-1, min(1, math.Trunc(difference/2))) }
		for v := range ours {
			for w := range ours {
				got, want := ours[v].Sub(ours[w]), theirs[v].Sub(theirs[w])
				if side(got.X) != side(want.X) || side(got.Y) != side(want.Y) {
					t.Errorf("%s: %s is at %v from %s, and in osage at %v", mode, v, got, w, want)
				}
			}
		}
	}
}

func TestComponentsArePackedToThePage(t *testing.T) {
	var nodes strings.Builder
	for v := range 60 {
		fmt.Fprintln(&nodes, v)
	}
	for _, engine := range []string{"force", "layered"} {
		for page, aspect := range map[string]float64{`size="3,9"`: 1.0 / 3, `size="12,3"`: 4, "ratio=1": 1} {
			_, drawing := layout(t, "graph { "+page+"\n"+nodes.String()+"}", engine)
			if size := drawing.Bounds.Size(); math.Abs(math.Log(size.X/size.Y/aspect)) > 0.3 {
				t.Errorf("%s with %s: %v", engine, page, size)
			}
		}
	}
}

func TestFlowsStandSideBySideInTheirOrder(t *testing.T) {
	const chains = "c1 -> c2; a1 -> a2 -> a3; b1 }"
	for rankDir, flow := range map[string]model.Point{"TB": {Y: -1}, "BT": {Y: 1}, "LR": {X: 1}, "RL": {X: -1}} {
		at := placesOf(results(t, "digraph { rankdir="+rankDir+"; "+chains, "layered", ""))
		across := model.Point{X: math.Abs(flow.Y), Y: -math.Abs(flow.X)}
		for _, step := range []model.Point{at["a1"].Sub(at["c1"]), at["b1"].Sub(at["a1"])} {
			if math.Abs(step.Dot(flow)) > 1 || step.Dot(across) <= 0 {
				t.Errorf("%s: %v", rankDir, at)
			}
		}
	}
}

func TestScaleAndNormalize(t *testing.T) {
	const edges = "c -- a -- b -- c -- d -- e -- b }"
	plain := placesOf(results(t, "graph { "+edges, "planar", ""))
	wide := placesOf(results(t, `graph { scale="3,2"; `+edges, "planar", ""))
	from, to := plain["e"].Sub(plain["a"]), wide["e"].Sub(wide["a"])
	if to.Dist(model.Point{X: 3 * from.X, Y: 2 * from.Y}) > 0.01 {
		t.Errorf("scale turns %v into %v", from, to)
	}
	for value, want := range map[string]float64{"true": 0, "90": math.Pi / 2, "-30": -math.Pi / 6} {
		at := placesOf(results(t, "graph { normalize="+value+"; "+edges, "planar", ""))
		if got := at["a"].Sub(at["c"]).Angle(); math.Abs(got-want) > 1e-6 {
			t.Errorf("normalize=%s: the first edge points at %v", value, got)
		}
	}
	g, drawing := layout(t, "graph { scale=0.1; "+edges, "planar")
	if quality.Count(quality.New(g, drawing).Overlaps) > 0 || len(drawing.Warnings) != 1 {
		t.Errorf("scale=0.1: %v, %q", drawing.Pos, drawing.Warnings)
	}
	if _, drawing := layout(t, "graph { normalize=30; "+edges, "ortho"); len(drawing.Warnings) != 1 {
		t.Errorf("ortho is turned, with warnings %q", drawing.Warnings)
	}
}

func placesIn(t *testing.T, laidOut []byte) map[string]model.Point {
	documents, err := dotio.ReadDrawn("", bytes.NewReader(laidOut), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	drawing, err := documents[0].Placed()
	if err != nil {
		t.Fatal(err)
	}
	return placesOf(&gvlayout.Result{Graph: documents[0].Graph, Drawing: drawing})
}

func TestRowsOfFlowsAreFurtherApartThanRanks(t *testing.T) {
	text := "digraph { ratio=1; "
	for i := range 20 {
		text += fmt.Sprintf("a%d -> b%[1]d; ", i)
	}
	at := placesOf(results(t, text+"}", "layered", ""))
	rank, rows := at["a0"].Y-at["b0"].Y, 0
	for i := range 20 {
		if below := at["b0"].Y - at[fmt.Sprint("a", i)].Y; below > 0 {
			if rows++; below < rank+12 {
				t.Errorf("a%d is %g below the first row, whose ranks are %g apart", i, below, rank)
			}
		}
	}
	if rows == 0 {
		t.Error("there is only one row")
	}
}
