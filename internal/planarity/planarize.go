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

// Options steer Planarize. The zero value is a good default.
type Options struct {
	Seed uint64
	// Costs, if not nil, has a positive number for each edge. A crossing costs
	// the product of its two edges' numbers.
	Costs []int
	// Effort scales the work spent on saving crossings. Zero stands for 1.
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
	plan := crossingPlan{nodes: nodes, edges: edges, along: make([][]int, len(edges))}
	if p, ok := plan.embed(); ok {
		return p, nil
	}
	costs := options.Costs
	if costs == nil {
		costs = graphs.Filled(len(edges), 1)
	}
	cores := nonPlanarCores(nodes, edges, costs)
	coreEdges := 0
	for _, c := range cores {
		coreEdges += len(c.edges)
	}
	for i, c := range cores {
		s := search{ctx: ctx, core: c, router: router{random: rand.New(rand.NewPCG(options.Seed, uint64(i)))}}
		if err := s.run(cmp.Or(options.Effort, 1), float64(len(c.edges))/float64(coreEdges)); err != nil {
			return nil, err
		}
		plan.adopt(&s.best, costs)
	}
	for {
		// Any planar embedding will do, and one other than the search's may show
		// that a crossing can go.
		if p, _ := plan.embed(); !plan.dropNeedless(p) {
			return p, nil
		}
	}
}

// A crossingPlan says which edges cross, and in what order.
type crossingPlan struct {
	nodes     int
	edges     [][2]int
	crossings int
	along     [][]int // the crossings of each edge, from its tail
}

// adopt takes over the crossings of a sketch. Those of a contracted path are
// spread evenly over its cheapest edges.
func (plan *crossingPlan) adopt(s *sketch, costs []int) {
	number := graphs.Filled(s.Nodes(), None)
	for e, d := range s.starts() {
		var met []int
		for ; s.isCrossing(s.Head(d)); d = s.straightOn(d) {
			if number[s.Head(d)] == None {
				number[s.Head(d)] = plan.crossings
				plan.crossings++
			}
			met = append(met, number[s.Head(d)])
		}
		cheapest := slices.DeleteFunc(s.core.paths[e], func(given int) bool { return costs[given/2] > s.core.costs[e] })
		for i, given := range cheapest {
			from, to := (i*len(met)+len(cheapest)/2)/len(cheapest), ((i+1)*len(met)+len(cheapest)/2)/len(cheapest)
			plan.along[given/2] = met[from:to]
			if given&1 == 1 {
				slices.Reverse(met[from:to])
			}
		}
	}
}

// embed cuts the edges at their crossings and embeds the pieces, if they are planar.
func (plan *crossingPlan) embed() (*Planarization, bool) {
	count := len(plan.edges)
	p := &Planarization{RealNodes: plan.nodes, Chains: make([][]int, count), Origin: graphs.Sequence(count)}
	pieces := slices.Clone(plan.edges)
	darts := make([]int, 0, count+2*plan.crossings)
	for e, ends := range plan.edges {
		start, last := len(darts), e
		darts = append(darts, 2*e)
		for _, crossing := range plan.along[e] {
			pieces[last][1], last = plan.nodes+crossing, len(pieces)
			pieces = append(pieces, [2]int{plan.nodes + crossing, ends[1]})
			darts, p.Origin = append(darts, 2*last), append(p.Origin, e)
		}
		p.Chains[e] = slices.Clip(darts[start:])
	}
	var ok bool
	p.Embedding, ok = Embed(plan.nodes+plan.crossings, pieces)
	return p, ok
}

// dropNeedless forgets the crossings at which the edges only touch, or would if
// one side were mirrored, and reports whether there were any.
func (plan *crossingPlan) dropNeedless(p *Planarization) bool {
	cut := graphs.New(p.Nodes(), p.EdgeList()).Blocks().Cut
	number := graphs.Filled(plan.crossings, None)
	plan.crossings = 0
	for crossing := range number {
		v := plan.nodes + crossing
		if d := p.First(v); !cut[v] && p.Origin[d/2] == p.Origin[p.Next(p.Next(d))/2] {
			number[crossing] = plan.crossings
			plan.crossings++
		}
	}
	for e, crossings := range plan.along {
		plan.along[e] = crossings[:0]
		for _, crossing := range crossings {
			if number[crossing] != None {
				plan.along[e] = append(plan.along[e], number[crossing])
			}
		}
	}
	return plan.crossings < len(number)
}
