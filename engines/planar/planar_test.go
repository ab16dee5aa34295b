package planar_test

import (
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/quality"
)

func TestPlanarGraphsAreDrawnCleanAndCompact(t *testing.T) {
	var star, dualHomed [][2]int
	for v := 2; v < 30; v++ {
		star, dualHomed = append(star, [2]int{0, v - 1}), append(dualHomed, [2]int{0, v}, [2]int{1, v})
	}
	sparse := generate.Planar(60, 0.2, generate.Seeded(1))
	for _, c := range []struct {
		name     string
		nodes    int
		edges    [][2]int
		mostArea float64
	}{
		{"star", 29, star, 6},
		{"dual-homed", 30, dualHomed, 10},
		{"tree", 80, generate.Tree(80, generate.Seeded(1)), 6},
		{"sparse, with parallel edges", 60, append(sparse, sparse[:9]...), 6},
		{"triangulation", 40, generate.Planar(40, 1, generate.Seeded(1)), 8},
		{"mesh too large for a spring between all pairs", 600, generate.Grid(20, 30), 4},
	} {
		g := model.NewGraph(c.nodes, c.edges)
		drawing, err := engines.Layout(t.Context(), g, "planar")
		if err != nil {
			t.Fatal(err)
		}
		picture := quality.New(g, drawing)
		faults := quality.Count(picture.Crossings) + quality.Count(picture.Overlaps) + quality.Count(picture.Through)
		if faults > 0 || picture.Area() > c.mostArea {
			t.Errorf("%s: %d faults, area %.1f", c.name, faults, picture.Area())
		}
	}
}
