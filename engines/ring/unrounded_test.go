package ring

import (
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/quality"
	"gvlayout/internal/ringcover"
)

// A network that is too crowded to round takes seconds, so a small one goes through the same stages.
func TestAnUnroundedDrawingIsCleanAndHasItsRings(t *testing.T) {
	const nodes = 40
	g := model.NewGraph(nodes, generate.Planar(nodes, 0.5, generate.Seeded(1)))
	l := &layout{network: ringcover.NewNetwork(g)}
	err := runStages(t.Context(),
		l.readDeclared, l.embed, l.drawStraight, l.findRings, l.drawUnrounded, l.routeUnembedded)
	if err != nil {
		t.Fatal(err)
	}
	if faces := len(g.Edges) - nodes + 1; len(l.picture.cover) > faces || len(l.picture.cover) < faces*3/4 {
		t.Errorf("%d rings for %d faces", len(l.picture.cover), faces)
	}
	picture := quality.New(g, l.picture.drawing())
	if quality.Count(picture.Overlaps)+quality.Count(picture.Crossings)+quality.Count(picture.Through) > 0 {
		t.Error("the drawing is not clean")
	}
	if len(l.warnings) != 1 {
		t.Errorf("the warnings are %q", l.warnings)
	}
}
