package ordering

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/graphs"
)

func TestRepairPaysForEveryNodeThatItMoves(t *testing.T) {
	const price = Crossing / 2
	saved := 0
	rapid.Check(t, func(t *rapid.T) {
		before, w := shuffled(t, rapid.Bool().Draw(t, "ports"))
		free, away := before.nodes*2/3, make([]bool, before.nodes)
		after := before.Clone().Repair(t.Context(),
			Repair{Random: w.random, Effort: 1, Nodes: graphs.Sequence(free), Away: away, Price: price})
		if slices.Contains(away[free:], true) {
			t.Fatalf("only %d nodes were free, but these are away: %v", free, away)
		}
		staying := func(row []Item) []Item {
			return slices.DeleteFunc(slices.Clone(row),
				func(item Item) bool { return !before.IsNode(item) || away[item] })
		}
		for r := range before.Rows {
			if !slices.Equal(staying(before.Rows[r]), staying(after.Rows[r])) {
				t.Fatalf("row %v became %v, with away %v", before.Rows[r], after.Rows[r], away)
			}
		}
		gain, strays := countByPairs(before)-countByPairs(after), (&homes{away: away}).strays()
		if saved += gain; gain < 0 || strays > 0 && gain <= price*strays {
			t.Fatalf("%d nodes moved to save %d", strays, gain)
		}
	})
	if saved == 0 {
		t.Error("no crossing was ever saved")
	}
}
