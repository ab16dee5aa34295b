package typical_test

import (
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/typical"
)

func sizes(widths ...float64) (found []float64) {
	g := model.NewGraph(len(widths), nil)
	for v, width := range widths {
		g.Nodes[v].Shape.Size.X = width
	}
	plain, _ := typical.Sized(g)
	for v, width := range widths {
		if found = append(found, plain.Nodes[v].Shape.Size.X); g.Nodes[v].Shape.Size.X != width {
			return nil
		}
	}
	return found
}

func TestOrdinaryNodesGetOneSizeAndOthersKeepTheirs(t *testing.T) {
	want := []float64{0, 81, 81, 81, 81, 600}
	for _, got := range [][]float64{sizes(0, 54, 75, 80, 90, 600), sizes(0, 140, 75, 80, 90, 600)} {
		if !slices.Equal(got, want) {
			t.Errorf("got widths %v, want %v", got, want)
		}
	}
}

func TestDefaultNodesNeedNoCopy(t *testing.T) {
	g := model.NewGraph(3, nil)
	if plain, excess := typical.Sized(g); plain != g || excess != (geom.Point{}) {
		t.Errorf("got a copy, or an excess of %v", excess)
	}
}
