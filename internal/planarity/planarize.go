package planarity

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

// ErrTooManyCrossings is Planarize's answer to a graph so far from planar that
// its planarization would be too large to find or to read.
var ErrTooManyCrossings = errors.New("the graph is too far from planar")

// maxCost keeps the sums of products within an int.
const maxCost = 1_000_000

// Options steer Planarize. The zero value is a good default.
type Options struct {
	Seed uint64
	// Costs, if not nil, has a number from 1 to a million for each edge. A
	// crossing costs the product of its two edges' numbers.
	Costs []int
	// Effort scales the work spent on saving crossings. Zero stands for 1, which is two to six runs of
	// annealing. Below a sixth, the one run gets shorter.
	Effort float64
}

// A Planarization is a planar embedding of a graph whose crossings are nodes.
type Planarization struct {
	*Embedding
	// RealNodes is the number of given nodes. Later nodes are crossings, with
	// four darts each, of which opposite ones belong to the same given edge.
	RealNodes int
	// Chains has the darts of each given edge, from its tail to its head. All
	// are even, and the chain of edge e begins with dart 2e.
	Chains [][]int
	// Origin has the given edge that each edge of the embedding is part of.
	Origin []int
}

// Crossings returns the number of crossings, as long as no node has been added.
func (p *Planarization) Crossings() int { return p.Nodes() - p.RealNodes }

// SplitRepeats is the embedding's SplitRepeats, and keeps Chains and Origin true.
// Its new nodes have two darts each.
func (p *Planarization) SplitRepeats() {
	for _, d := range p.repeats() {
		_, onward := p.SplitEdge(d)
		e := p.Origin[d/2]
		p.Origin = append(p.Origin, e)
		p.Chains[e] = slices.Insert(p.Chains[e], slices.Index(p.Chains[e], d)+1, onward)
	}
}

// Planarize embeds a multigraph with few crossings, and with none if it is
// planar. It fails with ErrTooManyCrossings or the context's error.
//
// Each non-planar block is reduced to its core. A planar subgraph of that takes
// the other edges along shortest paths, and annealing then moves one node with
// all its edges at a time. Work is counted in steps and bounded for any size.
func Planarize(ctx context.Context, nodes int, edges [][2]int, options Options) (*Planarization, error) {
	if estimateCrossings(nodes, edges) > float64(maxCrossings+len(edges)/2) {
		return nil, ErrTooManyCrossings
	}
	orders := crossingOrders{nodes: nodes, edges: edges, along: make([][]int, len(edges))}
	if p, ok := orders.embed(); ok {
		return p, nil
	}
	costs := graphs.Filled(len(edges), 1)
	for e, cost := range options.Costs {
		costs[e] = min(max(cost, 1), maxCost)
	}
	cores := nonPlanarCores(nodes, edges, costs)
	coreEdges := 0
	for _, c := range cores {
		coreEdges += len(c.edges)
	}
	for i, c := range cores {
		s := search{
			core: c, inserter: inserter{ctx: ctx, random: rand.New(rand.NewPCG(options.Seed, uint64(i)))},
			share:            float64(len(c.edges)) / float64(coreEdges),
			allowedCrossings: maxCrossings + len(edges)/2 - orders.crossings,
		}
		if err := s.run(cmp.Or(options.Effort, 1)); err != nil {
			return nil, err
		}
		orders.adopt(&s.best, costs)
	}
	for ctx.Err() == nil {
		// Any planar embedding will do, and one other than the search's may show
		// that a crossing can go.
		if p, _ := orders.embed(); !orders.dropNeedless(p) {
			return p, nil
		}
	}
	return nil, ctx.Err()
}
