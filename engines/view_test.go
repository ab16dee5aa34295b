package engines

import (
	"slices"
	"testing"

	"gvlayout/engines/model"
)

func TestABundleIsHintedAlongItsMiddle(t *testing.T) {
	arc := func(height float64) model.Path { return model.Path{{}, {X: 1, Y: height}, {X: 2, Y: height}, {X: 3}} }
	g := model.NewGraph(2, [][2]int{{0, 1}, {1, 0}})
	g.Edges[0].Hint, g.Edges[1].Hint = &model.EdgeHint{Route: arc(10)}, &model.EdgeHint{Route: arc(30).Reversed()}
	if route := newView(g, model.Engine{}).graph.Edges[0].Hint.Route; !slices.Equal(route, arc(20)) {
		t.Errorf("the bundle's route is %v", route)
	}
}
