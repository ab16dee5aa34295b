package planarity

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

// A Subgraph is a planar subgraph that grows greedily: it takes each edge, or group of edges, that leaves it planar.
// The caller's priorities enter as the edges that it starts with and the order in which the others are offered.
type Subgraph struct {
	// Edges has the required edges, then those taken, in that order.
	Edges [][2]int
	// Work counts the edges passed to planarity tests.
	Work int

	nodes, budget int
	tester        tester
}

// NewSubgraph starts from edges that must be kept. If they are not planar, only edges that join components are taken.
// Testing stops once Work reaches the budget.
func NewSubgraph(nodes int, required [][2]int, budget int) *Subgraph {
	return &Subgraph{Edges: slices.Clone(required), nodes: nodes, budget: budget}
}

// TakeEdges offers edges[e] for each e in order, and returns those numbers as TakeGroups does. Edges that join
// components go first and need no test, so the subgraph connects all that the edges do, whatever the budget.
func (s *Subgraph) TakeEdges(ctx context.Context, edges [][2]int, order []int) (kept, rest []int) {
	joined := graphs.NewSets(s.nodes)
	for _, ends := range s.Edges {
		joined.Join(ends[0], ends[1])
	}
	var forest, others []int
	for _, e := range order {
		if joined.Join(edges[e][0], edges[e][1]) {
			forest, s.Edges = append(forest, e), append(s.Edges, edges[e])
		} else {
			others = append(others, e)
		}
	}
	kept, rest = s.take(ctx, others, func(e int) [][2]int { return edges[e : e+1] })
	return append(forest, kept...), rest
}

// TakeGroups offers each group of edges in turn, to be taken whole or not at all. It returns the numbers of the groups
// kept, in order, and of the rest: first those left untested when the budget or the context ended, then those refused.
func (s *Subgraph) TakeGroups(ctx context.Context, groups [][][2]int) (kept, rest []int) {
	return s.take(ctx, graphs.Sequence(len(groups)), func(i int) [][2]int { return groups[i] })
}

// take tests several offers at once, and more while that succeeds, so a nearly planar graph needs few tests.
// The result is that of testing them one by one.
func (s *Subgraph) take(ctx context.Context, waiting []int, edgesOf func(offer int) [][2]int) (kept, rest []int) {
	for batch := 1; len(waiting) > 0 && s.Work < s.budget && ctx.Err() == nil; {
		batch = min(batch, len(waiting))
		before := len(s.Edges)
		for _, offer := range waiting[:batch] {
			s.Edges = append(s.Edges, edgesOf(offer)...)
		}
		s.Work += len(s.Edges)
		if s.tester.test(s.nodes, s.Edges) {
			kept, waiting = append(kept, waiting[:batch]...), waiting[batch:]
			batch *= 2
			continue
		}
		s.Edges = s.Edges[:before]
		if batch == 1 {
			rest, waiting = append(rest, waiting[0]), waiting[1:]
		}
		batch = (batch + 3) / 4
	}
	return kept, append(waiting, rest...)
}
