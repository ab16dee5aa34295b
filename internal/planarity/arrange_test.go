package planarity

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/testenv"
)

func TestArrangementsAreSoundDistinctAndRanked(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 16)
		p := planarize(t, nodes, edges, Options{Effort: 0.01})
		wanted := Preferences{
			Cost: DepthCost(rapid.IntRange(0, 1).Draw(t, "cost")), Flips: 2, OuterFaces: 6,
			Alternatives: rapid.IntRange(0, 4).Draw(t, "more"),
			Balance:      true, Spread: rapid.Bool().Draw(t, "spread"), Random: testenv.Random(t),
		}
		found, err := p.Arrange(t.Context(), wanted)
		if err != nil || len(found) == 0 || len(found) > 1+wanted.Alternatives {
			t.Fatalf("%d arrangements, %v", len(found), err)
		}
		for i, a := range found {
			p.Embedding = a.Embedding
			checkPlanarization(t, p, edges)
			same := func(b Arrangement) bool { return b.Outer == a.Outer && slices.Equal(a.next, b.next) }
			if i > 0 && a.Depth < found[i-1].Depth || slices.ContainsFunc(found[:i], same) {
				t.Fatalf("arrangement %d is out of order or repeated", i)
			}
		}
	})
}
