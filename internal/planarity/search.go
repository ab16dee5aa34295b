package planarity

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	// A graph may have this many crossings, and one more for every two edges.
	maxCrossings = 20_000
	// The planar subgraphs may pass this many edges to planarity tests. However small a core's share of
	// that, it may be tested leastTests times.
	subgraphBudget, leastTests = 10_000_000, 20
	stepsPerTestedEdge         = 8
	// A first drawing of a core may take this many steps.
	maxDrawingSteps = 200_000_000
	// At an effort of 1, a core is annealed from leastRuns first drawings, unless the graph's steps
	// run out. Further runs gain about 1%, so only a core that has taken under quickSteps gets up to mostRuns.
	leastRuns, mostRuns = 2, 6
	quickSteps          = 60_000
	improvementSteps    = 40_000_000
	// A run makes a sweep for each crossing, within these bounds.
	minSweeps, maxSweeps = 4, 25
	initialTemperature   = 0.3
	maxReroutePasses     = 20
)

// A search looks for the cheapest planarization of a core.
type search struct {
	inserter
	core *core
	best planRep

	share            float64 // the core's part of the steps that the graph may take
	allowedCrossings int
	leftOut          int // edges that the latest planar subgraph lacked
}

// run leaves its result in best.
func (s *search) run(effort float64) error {
	if err := s.findInitial(); err != nil {
		return err
	}
	deadline := s.steps + int(effort*s.share*improvementSteps)
	s.anneal(deadline, min(1, effort*mostRuns))
	runSteps := s.steps
	for run := 1; run < int(effort*mostRuns) && s.steps+runSteps < deadline && !s.finished(); run++ {
		if float64(run) >= effort*leastRuns && float64(s.steps) > effort*quickSteps {
			break
		}
		if s.insertEdges(s.random.Perm(len(s.core.edges))) == nil {
			s.anneal(deadline, 1)
		}
	}
	if err := s.ctx.Err(); err != nil {
		return err // a move may have been left half done
	}
	s.planRep = &s.best
	s.removeNonSimpleCrossings()
	return s.ctx.Err()
}

// findInitial makes the drawing that annealing starts from. A large core gets too
// few sweeps to mend a poor start, so it tries a second kind if that may help.
func (s *search) findInitial() error {
	const fewEdges = 20
	err := s.insertEdges(s.shortCyclesFirst())
	if err == nil {
		s.best.copyFrom(s.planRep)
	}
	if err == nil && s.leftOut <= fewEdges || !s.core.isLargeAndMapLike() {
		return err
	}
	order, cancelled := s.uncrossedFirst()
	if cancelled != nil {
		return cancelled
	}
	if order != nil && s.insertEdges(order) == nil && (err != nil || s.cost < s.best.cost) {
		s.best.copyFrom(s.planRep)
		return nil
	}
	s.copyFrom(&s.best)
	return cmp.Or(s.ctx.Err(), err)
}

// finished reports whether there is no use in going on: a core needs a crossing.
func (s *search) finished() bool { return s.best.cost <= 1 || s.ctx.Err() != nil }

// insertEdges embeds a planar subgraph, chosen by cost and then by the given order, and inserts the other edges.
// It gives up as soon as those so far predict too many crossings: later ones only cross more.
func (s *search) insertEdges(order []int) error {
	const fairSample = 100
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(s.core.costs[f], s.core.costs[e]) })
	subgraph := NewSubgraph(s.core.nodes, nil, int(s.share*subgraphBudget)+leastTests*len(order))
	kept, rest := subgraph.TakeEdges(s.ctx, s.core.edges, order)
	s.steps += stepsPerTestedEdge * subgraph.Work
	m, _ := Embed(s.core.nodes, subgraph.Edges)
	s.planRep, s.leftOut = newPlanRep(s.core, m, kept), len(rest)
	deadline := s.steps + maxDrawingSteps
	for i, e := range rest {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		s.insert(e)
		if s.crossings*len(rest)/max(i+1, fairSample) > s.allowedCrossings || s.steps > deadline {
			return ErrTooManyCrossings
		}
	}
	return nil
}

// anneal sweeps over the nodes, moving each. The temperature is the chance that a move
// may add a crossing, its square that of two, and so on; it falls to nothing as
// the sweeps or the steps run out. It makes a share of the usual sweeps.
func (s *search) anneal(deadline int, share float64) {
	order := s.random.Perm(s.core.nodes)
	sweeps := max(1, share*float64(min(minSweeps+s.best.crossings, maxSweeps)))
	moves, steps := int(sweeps*float64(len(order))), deadline-s.steps
	for move := 0; move < moves && s.steps < deadline && !s.finished(); move++ {
		left := min(float64(moves-move)/float64(moves), float64(deadline-s.steps)/float64(steps))
		temperature := initialTemperature * left
		slack := 0
		for s.random.Float64() < temperature {
			slack++
		}
		if slack > 0 {
			s.keepIfBest()
		}
		s.moveNode(order[move%len(order)], slack)
	}
	s.keepIfBest()
}

// keepIfBest need only run before the cost can rise.
func (s *search) keepIfBest() {
	if s.cost < s.best.cost {
		s.best.copyFrom(s.planRep)
		s.steps += s.Edges() / 2
	}
}

// removeNonSimpleCrossings reroutes edges that cross twice, or cross and share a node. One of
// the two can always follow the other at less cost.
func (s *search) removeNonSimpleCrossings() {
	for range maxReroutePasses {
		nonSimple := s.nonSimpleEdges()
		if len(nonSimple) == 0 {
			return
		}
		for _, e := range nonSimple {
			if s.ctx.Err() != nil {
				return
			}
			s.reroute(e)
		}
	}
}

// nonSimpleEdges returns the edges that removeNonSimpleCrossings is for.
func (s *planRep) nonSimpleEdges() (nonSimple []int) {
	lastCrosser := graphs.Filled(len(s.core.edges), None)
	for e, d := range s.starts() {
		ends := s.core.edges[e][:]
		for ; s.isCrossing(s.Head(d)); d = s.straightOn(d) {
			other := s.crossedAt(d)
			far := s.core.edges[other]
			if lastCrosser[other] == e || slices.Contains(ends, far[0]) || slices.Contains(ends, far[1]) {
				nonSimple = append(nonSimple, e)
				break
			}
			lastCrosser[other] = e
		}
	}
	return nonSimple
}
