package graphs

import (
	"slices"
	"testing"
)

func TestPeelTreesLeavesTheCycles(t *testing.T) {
	order, stems := PeelTrees(New(6, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {5, 3}}))
	if !slices.Equal(order, []int{4, 5, 3}) || !slices.Equal(stems, []int{-1, -1, -1, 3, 4, 5}) {
		t.Errorf("order %v, stems %v", order, stems)
	}
}

func TestPeelTreesLeavesTheMiddleOfAPath(t *testing.T) {
	order, stems := PeelTrees(New(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}}))
	if len(order) != 4 || stems[2] != -1 {
		t.Errorf("order %v, stems %v", order, stems)
	}
}
