package circleorder

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	// searchSteps bounds the annealing of a whole graph at effort 1.
	searchSteps = 20_000_000
	// A small graph has enough with fewestMoves, and movesPerPair for each pair of nodes.
	fewestMoves  = 300
	movesPerPair = 8
)

// Best returns the order with the lowest Cost that it finds among those that
// keep the groups together. Without groups an outerplanar graph gets no crossing.
//
// Effort scales the search: at 1 it takes some ten milliseconds for a hundred
// nodes and a fraction of a second at most, beyond O(m log n) for large graphs.
func Best(ctx context.Context, g Graph, effort float64, random *rand.Rand) []int {
	g = g.simplified()
	if !slices.ContainsFunc(g.Group, func(group int) bool { return group >= 0 }) {
		return joinBlocks(g, BestBlocks(ctx, g, effort, random))
	}
	free := joinBlocks(g, BestBlocks(ctx, g, effort/4, random))
	return anneal(ctx, g, newNesting(g).makeConsecutive(free), affordableMoves(g, effort, 1), random)
}

// BestBlocks returns the biconnected blocks, with the nodes of each in the best order found for that
// block alone. It ignores groups. Edges are numbered as if loops and repeats were not there.
func BestBlocks(ctx context.Context, g Graph, effort float64, random *rand.Rand) graphs.Blocks {
	g = g.simplified()
	return orderBlocks(g, func(block Graph) []int {
		return bestBlock(ctx, block, effort, float64(len(block.Edges))/float64(len(g.Edges)), random)
	})
}

// bestBlock starts from CIRCULAR, which is exact for an outerplanar block, and
// anneals. A block too large for that to get far is first improved by cheaper means.
func bestBlock(ctx context.Context, block Graph, effort, share float64, random *rand.Rand) []int {
	adjacency := graphs.New(block.Nodes, block.Edges)
	order := circular(ctx, adjacency)
	if ctx.Err() != nil || Crossings(order, block.Edges) == 0 {
		return order
	}
	short := shorten(block, adjacency)
	order = short.project(order)
	moves := affordableMoves(short.Graph, effort, share)
	if moves < hotSweeps*short.Nodes {
		order = improveCoarsely(ctx, short.Graph, order, int(min(effort, 1)*coarseRounds), random)
		swapped := slices.Clone(order)
		newSwapper(graphs.New(short.Nodes, short.Edges), swapped, int(effort*share*searchSteps)).round(ctx)
		if short.Cost(swapped) < short.Cost(order) { // swapping does not know the weights
			order = swapped
		}
	}
	return short.expand(anneal(ctx, short.Graph, order, moves, random))
}

// affordableMoves returns how many moves a graph gets that has a share of the whole budget.
func affordableMoves(g Graph, effort, share float64) int {
	wanted := fewestMoves + movesPerPair*float64(g.Nodes)*float64(g.Nodes)/2
	return int(effort * min(wanted, share*searchSteps/float64(g.size())))
}
