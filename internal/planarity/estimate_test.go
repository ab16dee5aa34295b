package planarity

import (
	"errors"
	"testing"

	"gvlayout/internal/generate"
)

// A search looks at the context for every edge, so few looks show that none began.
func TestALargeRandomGraphIsRefusedWithoutASearch(t *testing.T) {
	const nodes, looks = 20_000, 5
	edges := generate.ErdosRenyi(nodes, 3*nodes/2, generate.Seeded(1))
	_, err := Planarize(&countdown{t.Context(), looks}, nodes, edges, Options{})
	if !errors.Is(err, ErrTooManyCrossings) {
		t.Errorf("the error is %v", err)
	}
}

func TestLocalCrossingsAreNotEstimated(t *testing.T) {
	const side = 100
	edges := generate.Grid(side, side)
	for v := 0; v < side*(side-1); v++ {
		if v%side < side-1 {
			edges = append(edges, [2]int{v, v + side + 1}, [2]int{v + 1, v + side})
		}
	}
	if estimate := estimateCrossings(side*side, edges); estimate > 0 {
		t.Errorf("a grid with diagonals is estimated at %v crossings", estimate)
	}
}

func BenchmarkGiveUp(b *testing.B) {
	edges := generate.ErdosRenyi(100_000, 300_000, generate.Seeded(1))
	for b.Loop() {
		if _, err := Planarize(b.Context(), 100_000, edges, Options{}); err == nil {
			b.Fatal("it did not give up")
		}
	}
}
