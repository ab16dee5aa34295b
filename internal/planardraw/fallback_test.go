package planardraw

import (
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func TestNodesInRowsKeepApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(3, 60).Draw(t, "nodes")
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.3, random))
		for v := range g.Nodes {
			g.Nodes[v].Shape = geom.Shape{Size: geom.Pt(float64(1+random.IntN(300)), float64(1+random.IntN(300)))}
		}
		pos, err := sketchedInRows(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for v := range pos {
			for w := range v {
				if g.Nodes[v].Shape.Overlaps(pos[v], g.Nodes[w].Shape, pos[w]) {
					t.Fatalf("nodes %d and %d overlap", v, w)
				}
			}
		}
	})
}
