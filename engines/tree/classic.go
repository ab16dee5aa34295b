package tree

import (
	"slices"

	"gvlayout/internal/portable"
)

// placeKnuth gives every node a column of its own, with a parent after the
// first half of its children (thesis, algorithm 3).
func placeKnuth(tree *hierarchy, room []breadth) []float64 {
	width := make([]float64, tree.size()) // of each subtree
	for v := tree.size() - 1; v >= 0; v-- {
		width[v] += room[v].half + room[v].right()
		if v > 0 {
			width[tree.parent[v]] += width[v]
		}
	}
	offset, start := make([]float64, tree.size()), make([]float64, tree.size())
	for v := range offset {
		next := start[v]
		takeColumns := func(from, to int) {
			for child := from; child < to; child++ {
				start[child], next = next, next+width[child]
			}
		}
		first, end := tree.children(v)
		takeColumns(first, (first+end)/2)
		offset[v] = next + room[v].half
		next = offset[v] + room[v].right()
		takeColumns((first+end)/2, end)
	}
	return offset
}

// placeWetherellShannon puts each leaf at the next free place of its level and
// each parent over the mean of its children. Where that is taken, the subtree
// shifts right, and so do all later ones of the level (thesis, algorithm 4).
func placeWetherellShannon(tree *hierarchy, room []breadth) []float64 {
	offset, modifier := make([]float64, tree.size()), make([]float64, tree.size())
	for _, level := range slices.Backward(tree.levels) {
		shift := 0.0
		for v := level[0]; v < level[1]; v++ {
			if offset[v] = room[v].half; v > level[0] {
				offset[v] = offset[v-1] + separation(room, v-1)
			}
			if first, end := tree.children(v); first < end {
				wanted := portable.Mean(offset[first:end])
				shift = max(shift, offset[v]-wanted)
				offset[v] = wanted + shift
			}
			modifier[v] = shift
		}
	}
	return applyModifiers(tree, offset, modifier)
}

// applyModifiers shifts each node by the modifiers of all its ancestors.
func applyModifiers(tree *hierarchy, offset, modifier []float64) []float64 {
	for v := 1; v < tree.size(); v++ {
		offset[v] += modifier[tree.parent[v]]
		modifier[v] += modifier[tree.parent[v]]
	}
	return offset
}
