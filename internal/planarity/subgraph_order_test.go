package planarity

import (
	"testing"

	"gvlayout/internal/generate"
)

func TestUncrossedFirstGivesUpOnlyOnARandomGraph(t *testing.T) {
	const side = 120
	random := generate.Tree(side*side, generate.Seeded(1))
	random = append(random, generate.ErdosRenyi(side*side, 2*side*side, generate.Seeded(2))...)
	for want, edges := range map[int][][2]int{0: random, 2 * side * (side - 1): generate.Grid(side, side)} {
		s := search{core: &core{nodes: side * side, edges: edges}}
		s.ctx, s.random = t.Context(), generate.Seeded(1)
		if order, err := s.uncrossedFirst(); err != nil || len(order) != want {
			t.Errorf("%d edges in order, want %d: %v", len(order), want, err)
		}
	}
}
