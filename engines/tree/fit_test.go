package tree

import (
	"testing"

	"gvlayout/engines/model"
)

func TestOnlyATreeWithoutAFlowIsWrapped(t *testing.T) {
	deep := func(attrs ...string) *model.Graph {
		g := withAttrs(treeOf(60, func(v int) int { return max(0, (v-1)&^1-1) }), attrs...)
		g.Directed = false
		return g
	}
	upward := func(g *model.Graph) (count int) {
		pos := layout(t, "tree", g).Pos
		for _, edge := range g.Edges {
			if pos[edge.Head].Y >= pos[edge.Tail].Y {
				count++
			}
		}
		return count
	}
	free := deep("size", "7,7", "ordering", "out")
	if upward(free) == 0 {
		t.Fatal("the undirected tree is not wrapped")
	}
	directed := deep("size", "7,7")
	directed.Directed = true
	for name, g := range map[string]*model.Graph{
		"a digraph":            directed,
		"rankdir on a page":    deep("size", "7,7", "rankdir", "TB"),
		"rankdir in a strip":   deep("rankdir", "TB"),
		"rankdir newly chosen": withPrevious(deep("size", "7,7", "rankdir", "TB"), layout(t, "tree", free)),
	} {
		if count := upward(g); count > 0 {
			t.Errorf("%s: %d edges point up", name, count)
		}
	}
}
