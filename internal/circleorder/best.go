package circleorder

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	// searchSteps bounds the annealing of a whole graph at effort 1.
	searchSteps = 40_000_000
	// movesPerPair times the square of the number of nodes is enough for a small graph.
	movesPerPair = 3
)

// Best returns the order with the lowest Cost that it finds among those that
// keep the groups together. Without groups an outerplanar graph gets no crossing.
//
// Effort scales the search: at 1 it takes some ten milliseconds for a hundred
// nodes and a fraction of a second at most, beyond O(m log n) for the start.
func Best(ctx context.Context, g Graph, effort float64, random *rand.Rand) []int {
	g = g.simplified()
	if !slices.ContainsFunc(g.Group, func(group int) bool { return group >= 0 }) {
		return joinBlocks(g.Nodes, BestBlocks(ctx, g, effort, random))
	}
	free := joinBlocks(g.Nodes, BestBlocks(ctx, g, effort/4, random))
	return anneal(ctx, g, newNesting(g).gather(free), affordableMoves(g, effort, 1), random)
}

// BestBlocks returns the nodes of each biconnected block, in the best order
// found for that block alone. It ignores groups.
func BestBlocks(ctx context.Context, g Graph, effort float64, random *rand.Rand) [][]int {
	g = g.simplified()
	return orderBlocks(g, func(block Graph) []int {
		share := float64(len(block.Edges)) / float64(len(g.Edges))
		start := circular(ctx, graphs.New(block.Nodes, block.Edges))
		return anneal(ctx, block, start, affordableMoves(block, effort, share), random)
	})
}

// affordableMoves returns how many moves a graph gets that has a share of the whole budget.
func affordableMoves(g Graph, effort, share float64) int {
	wanted := movesPerPair * float64(g.Nodes) * float64(g.Nodes)
	return int(effort * min(wanted, share*searchSteps/float64(g.size())))
}
