package grouped

import (
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

func TestLabelSlidesFromUnderAnEdgeUnlessLabellocHoldsIt(t *testing.T) {
	for _, labelloc := range []string{"", "t"} {
		g, size := model.NewGraph(2, [][2]int{{0, 1}}), geom.Pt(40, 14)
		g.Clusters = []model.Cluster{
			{Parent: model.None, Margin: 20, Label: size, Attrs: model.Attrs{}.With("labelloc", labelloc)},
		}
		g.Nodes[0].Cluster = 0
		n := newDiscTree(g)
		n.pos[n.itemOf[1]] = geom.Pt(0, 300)
		if err := n.removeOverlaps(t.Context()); err != nil {
			t.Fatal(err)
		}
		n.moveLabelsOffEdges()
		drawing := n.drawing(nil)
		label := geom.BoxAt(drawing.Frames[0].Label, size)
		if isCrossed := label.MeetsSegment(drawing.Pos[0], drawing.Pos[1]); isCrossed != (labelloc != "") {
			t.Errorf("with labelloc=%q the label is at %v", labelloc, label)
		}
		checkNesting(t, g, drawing)
	}
}
