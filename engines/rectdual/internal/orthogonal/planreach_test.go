package orthogonal

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/netsimplex"
)

// rowOfWalls returns walls that are held near their places, each at least ten from the next.
func rowOfWalls(slacks []int) (values []int, terms []netsimplex.Term) {
	values = []int{0, 0}
	for i, slack := range slacks {
		values, terms = append(values, values[i+1]+10+slack), append(terms, netsimplex.AtLeast(i+1, i+2, 10))
	}
	for v := 1; v < len(values); v++ {
		terms = append(terms, netsimplex.Near(zero, v, values[v], sidePrice))
	}
	return values, terms
}

func TestTheWallsInReachMakeRoomAsCheaplyAsAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		slacks := rapid.SliceOfN(rapid.IntRange(0, 20), 1, 40).Draw(t, "slacks")
		near, terms := rowOfWalls(slacks)
		terms[rapid.IntRange(0, len(slacks)-1).Draw(t, "room")].Ideal += rapid.IntRange(1, 80).Draw(t, "growth")
		all := slices.Clone(near)
		if new(reach).minimize(t.Context(), near, terms, none) != nil ||
			netsimplex.Minimize(t.Context(), all, terms) != nil {
			t.Fatal("no solution")
		}
		excess := 0
		for _, term := range terms {
			excess += term.Cost(near) - term.Cost(all)
		}
		if excess != 0 {
			t.Errorf("%v costs %d more than %v", near, excess, all)
		}
	})
}

func TestWallsBeyondTheSlackAreOutOfReach(t *testing.T) {
	values, terms := rowOfWalls(slices.Repeat([]int{10}, 100))
	terms[50].Ideal += 25 // 15 more than there is, so it reaches one wall beyond each of its own
	var r reach
	if err := r.minimize(t.Context(), values, terms, none); err != nil || len(r.values) != 1+4 {
		t.Errorf("solved for %d walls, want 4; error %v", len(r.values)-1, err)
	}
}
