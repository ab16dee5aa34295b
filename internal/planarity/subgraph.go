package planarity

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	subgraphBudget     = 10_000_000 // edges passed to planarity tests
	leastTests         = 20         // of the whole core, however small its share
	stepsPerTestedEdge = 8
)

// planarSubgraph returns a connected planar subgraph, and the edges left out.
// Going by cost and then by the given order, it takes a spanning tree and then each
// edge that keeps it planar, while the budget lasts. Batches grow while they succeed, so a nearly
// planar graph needs few tests.
func (s *search) planarSubgraph(order []int) (kept, rest []int) {
	c, budget := s.core, int(s.share*subgraphBudget)+leastTests*len(order)
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(c.costs[f], c.costs[e]) })
	var waiting []int
	joined := graphs.NewSets(c.nodes)
	for _, e := range order {
		if joined.Join(c.edges[e][0], c.edges[e][1]) {
			kept = append(kept, e)
		} else {
			waiting = append(waiting, e)
		}
	}
	ends := c.endsOf(nil, kept)
	for batch := 1; len(waiting) > 0 && budget > 0 && s.ctx.Err() == nil; {
		batch = min(batch, len(waiting))
		ends = c.endsOf(ends[:len(kept)], waiting[:batch])
		budget -= len(ends)
		s.steps += stepsPerTestedEdge * len(ends)
		switch {
		case s.tester.test(c.nodes, ends):
			kept, waiting = append(kept, waiting[:batch]...), waiting[batch:]
			batch *= 2
		case batch > 1:
			batch = (batch + 3) / 4
		default:
			rest, waiting = append(rest, waiting[0]), waiting[1:]
		}
	}
	return kept, append(waiting, rest...)
}

// endsOf appends the ends of some edges to a list.
func (c *core) endsOf(list [][2]int, edges []int) [][2]int {
	for _, e := range edges {
		list = append(list, c.edges[e])
	}
	return list
}
