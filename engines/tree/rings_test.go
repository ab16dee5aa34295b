package tree

import (
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
)

func TestAHemmedInParentDoesNotBlowUpTheNextCircle(t *testing.T) {
	for seed := range uint64(8) {
		random := generate.Seeded(seed)
		g := withAttrs(treeOf(45, func(v int) int { return random.IntN(max(1, v/3)) }), "root", "0")
		for v := range g.Nodes {
			g.Nodes[v].Shape = model.Shape{Size: geom.Pt(float64(70+random.IntN(150)), 36)}
		}
		drawing := layout(t, "radial", g)
		checkClean(t, g, drawing)
		size := sizeOf(g, drawing)
		if area := size.X * size.Y / (72 * 72 * 45); area > 13 {
			t.Errorf("seed %d: %.1f square inches a node", seed, area)
		}
		for v, at := range layout(t, "radial", withPrevious(g, drawing)).Pos {
			if at.Dist(drawing.Pos[v]) > 40 {
				t.Fatalf("seed %d: drawn again, node %d moves from %v to %v", seed, v, drawing.Pos[v], at)
			}
		}
	}
}
