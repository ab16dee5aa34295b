package rectdual

import (
	"context"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

func TestOrthoReadsItsOptions(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Directed, g.Attrs = true, model.Attrs{}.With("rankdir", "rl").With("nodesep", "2")
	drawing, err := layoutOrtho(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := drawing.Pos[1].Sub(drawing.Pos[0]), geom.Pt(-54-144, 0); got.Dist(want) > 1 {
		t.Errorf("the head lies at %v from the tail, want %v", got, want)
	}
}

func TestEveryEngineWarnsAndStillDrawsADenseGraph(t *testing.T) {
	g := model.NewGraph(200, generate.ErdosRenyi(200, 6000, generate.Seeded(1)))
	for _, engine := range Engines() {
		drawing, err := engine.Layout(t.Context(), g)
		if err != nil {
			t.Fatalf("%s: %v", engine.Name, err)
		}
		picture := quality.New(g, drawing)
		if faults := picture.Slanted() + quality.Count(picture.Overlaps) + quality.Count(picture.Through); faults > 0 ||
			len(drawing.Warnings) != 1 {
			t.Errorf("%s: %d faults, warnings %q", engine.Name, faults, drawing.Warnings)
		}
	}
}

// The shared steps warn of every attribute that an engine ignores.
func TestIgnoredPortsAreLeftToTheSharedWarning(t *testing.T) {
	g := model.NewGraph(2, [][2]int{{0, 1}})
	g.Edges[0].TailEnd = &model.End{Port: &model.Port{}, Cluster: model.None}
	if d := mustDraw(t, g, tiled); d.Warnings != nil {
		t.Errorf("got the warnings %q", d.Warnings)
	}
}
