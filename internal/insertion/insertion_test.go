package insertion

import (
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// withLastEdge returns a straight drawing into which the last edge has been inserted.
func withLastEdge(pos []geom.Point, edges [][2]int, kind model.HintKind) (d *Drawing, added int) {
	g, lines := model.NewGraph(len(pos), edges), make([][]geom.Point, len(edges))
	for v, at := range pos {
		g.Nodes[v].Hint = model.Hint{At: at, Kind: kind}
	}
	added = len(edges) - 1
	for e, ends := range edges[:added] {
		lines[e] = geom.Pick(pos, ends[:])
	}
	d = New(g, slices.Clone(pos), edges, lines)
	d.Insert(added)
	return d, added
}

func TestAnEdgeGoesRoundASpur(t *testing.T) {
	pos := []geom.Point{{X: -150}, {Y: -100}, {X: 150}, {Y: 60}}
	d, added := withLastEdge(pos, [][2]int{{0, 1}, {1, 2}, {1, 3}, {0, 2}}, model.Previous)
	if d.crossed(d.Lines[added], added) > 0 || !slices.Equal(d.Pos, pos) {
		t.Errorf("it runs along %v, and the nodes are at %v", d.Lines[added], d.Pos)
	}
}

func TestAMovedNodeIsNotRightBehindALeaf(t *testing.T) {
	d, _ := withLastEdge([]geom.Point{{}, {X: 100}, {Y: 100}}, [][2]int{{0, 1}, {0, 2}}, model.Previous)
	for _, spot := range d.spotsRound(1) {
		if gap := geom.Nearest(d.Pos[0], spot, d.Pos[1]).Dist(d.Pos[1]); gap < 10 {
			t.Errorf("an edge from the hub to %v passes %g from the leaf", spot, gap)
		}
	}
}

func TestALeafLeavesItsFaceUnlessPinned(t *testing.T) {
	pos := []geom.Point{{}, {X: 600}, {Y: 600}, {X: 150, Y: 150}, {X: -150, Y: -50}}
	edges := [][2]int{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {0, 4}, {3, 4}}
	for kind, want := range map[model.HintKind]int{model.Previous: 0, model.Pinned: 1} {
		d, added := withLastEdge(pos, edges, kind)
		if got := d.crossed(d.Lines[added], added); got != want || slices.Equal(d.Pos, pos) != (kind == model.Pinned) {
			t.Errorf("kind %v: %d crossings, want %d; the nodes are at %v", kind, got, want, d.Pos)
		}
	}
}
