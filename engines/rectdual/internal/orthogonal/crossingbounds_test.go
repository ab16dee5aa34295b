package orthogonal

import (
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/graphs"
)

// The same search without a flood is the oracle.
func TestAFloodLeavesTheCheapestRouteAsItIs(t *testing.T) {
	rapid.Check(t, func(check *rapid.T) {
		const side = 7
		r := &router{}
		for axis := range r.lines {
			for _, line := range graphs.Sequence(side) {
				r.lines[axis] = append(r.lines[axis], line*pitch)
			}
		}
		r.clear()
		tolls := rapid.SampledFrom([]int{0, 0, pitch, crossingToll, 2 * crossingToll})
		for axis := range r.tolls {
			r.tolls[axis] = rapid.SliceOfN(tolls, r.cells(), r.cells()).Draw(check, "tolls")
		}
		sources := []terminal{{cell: rapid.IntRange(0, side-1).Draw(check, "source"), side: north}}
		targets := []terminal{{cell: r.cells() - rapid.IntRange(1, side).Draw(check, "target"), side: south}}
		goal := rectAt(r.place(targets[0].cell), vector{})
		_, want, _ := r.search(t.Context(), sources, targets, goal, unreachable)
		r.ahead = r.flood(r.ahead, targets)
		if _, got, _ := r.search(t.Context(), sources, targets, goal, unreachable); got != want || want == unreachable {
			check.Errorf("the route costs %d, and %d without a flood", got, want)
		}
	})
}
