package planarity

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	subgraphBudget     = 10_000_000 // edges passed to planarity tests
	stepsPerTestedEdge = 8
	cycleReach         = 200
)

// planarSubgraph returns a connected planar subgraph, and the edges left out.
// Going by cost and then by the given order, it takes a spanning tree and then each
// edge that keeps it planar, while the budget lasts. Batches grow while they succeed, so a nearly
// planar graph needs few tests.
func (s *search) planarSubgraph(order []int) (kept, rest []int) {
	c, budget := s.core, subgraphBudget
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

// shortCyclesFirst orders the edges by the shortest cycle through each. The
// edges that spoil a nearly planar network are mostly its long-range links, and
// those lie on no short cycle.
func (s *search) shortCyclesFirst() []int {
	c := s.core
	finder := cycleFinder{Adjacency: graphs.New(c.nodes, c.edges), seenBy: graphs.Filled(c.nodes, None), depth: make([]int, c.nodes)}
	length := make([]int, len(c.edges))
	for e := range length {
		length[e] = finder.shortestThrough(e)
	}
	order := s.random.Perm(len(c.edges))
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(length[e], length[f]) })
	return order
}

type cycleFinder struct {
	*graphs.Adjacency
	seenBy, depth, queue []int
}

// shortestThrough returns the length of the shortest cycle through edge e, or
// more than any if a search over cycleReach edges finds none.
func (f *cycleFinder) shortestThrough(e int) int {
	source, target := f.Edges[e][0], f.Edges[e][1]
	if f.Degree(source) > f.Degree(target) {
		source, target = target, source
	}
	f.queue, f.seenBy[source], f.depth[source] = append(f.queue[:0], source), e, 0
	for i, left := 0, cycleReach; i < len(f.queue) && left > 0; i++ {
		v := f.queue[i]
		neighbors := f.Neighbors(v)[:min(left, f.Degree(v))]
		left -= len(neighbors)
		for j, w := range neighbors {
			switch {
			case f.seenBy[w] == e || f.Incident(v)[j] == e:
			case w == target:
				return f.depth[v] + 2
			default:
				f.queue, f.seenBy[w], f.depth[w] = append(f.queue, w), e, f.depth[v]+1
			}
		}
	}
	return f.Len() + 1
}

// endsOf appends the ends of some edges to a list.
func (c *core) endsOf(list [][2]int, edges []int) [][2]int {
	for _, e := range edges {
		list = append(list, c.edges[e])
	}
	return list
}
