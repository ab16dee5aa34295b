package orthogonal

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/netsimplex"
)

// What a shape pays for.
const (
	bendPrice      = 32
	forkSurcharge  = 2  // of two ways to bend, the one that leaves a side to itself looks better
	sharedSide     = 20 // a guess at what a fork will add, before any has been chosen
	crowdedSide    = 40 // each dart beyond a side's share, for which the node may have to grow
	dummyBendPrice = 1
	cornerAtNode   = 3 // a path that turns at a node of degree two
	mostPricedLane = 3 // a wide bundle must not twist everything else to stay straight
)

func (t *topology) bendPrice(d int) int {
	if bundle := t.bundleOf(d); bundle != nil {
		return bendPrice * min(len(bundle.lanes), mostPricedLane)
	}
	return dummyBendPrice
}

// netShare returns the part of a bend's price that a bend the other way takes
// back. At a large node, compaction will most likely straighten such a pair.
func (t *topology) netShare(d int) int {
	const largeSide = 70 // points
	if bundle := t.bundleOf(d); bundle != nil {
		for _, end := range bundle.ends {
			if size := t.graph.Nodes[end.node].Shape.Size; min(size.X, size.Y) >= largeSide || end.portRanges != nil {
				return t.bendPrice(d) * 5 / 8
			}
		}
	}
	return 0
}

// offsetVariable is a direction in terms of the variables of a bendProblem.
type offsetVariable struct{ variable, offset int }

// bendProblem is Tamassia's bend minimisation in its dual form, over
// directions. Unlike the flow form it can also hold a dart to a compass point.
type bendProblem struct {
	*shape
	values  []int // variable 0 is east
	terms   []netsimplex.Term
	leaving []offsetVariable // the direction of each dart at its tail
	forked  []offsetVariable // and after its fork
	// keepsAngles says that terms hold most angles as they are.
	keepsAngles bool
}

// minimizeBends gives the shape the cheapest directions, where forkSide has the way
// in which each dart may fork. With a nil forkSide, sides are shared at a flat
// price, which shows where forks will be wanted.
func (s *shape) minimizeBends(ctx context.Context, forkSide []int, constraints []directionConstraint) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	p := s.newBendProblem(forkSide, constraints)
	priced := len(p.terms)
	if s.isFree() {
		p.straightenPaths()
	}
	return p.solve(ctx, priced)
}

// straightenPaths prices a corner at a node of degree two. It is no bend, but paths that turn
// at will curl round each other and put far nodes side by side. Pendant trees may, to fill gaps.
func (p *bendProblem) straightenPaths() {
	isInCore := func(d int) bool { return p.bundleOf(d) != nil && !p.pendant[d] }
	for d := range p.Darts() {
		if next := p.Next(d); next != d && p.Next(next) == d && isInCore(d) && isInCore(next) {
			p.holdAngle(d, about, cornerAtNode, 0)
		}
	}
}

var spentBendProblems pool[bendProblem]

func (s *shape) newBendProblem(forkSide []int, constraints []directionConstraint) *bendProblem {
	p := spentBendProblems.get()
	*p = bendProblem{shape: s, values: append(slices.Grow(p.values[:0], 2*s.Darts()+1), 0),
		terms:   slices.Grow(p.terms[:0], 4*s.Darts()+len(constraints)),
		leaving: resized(p.leaving, s.Darts()), forked: resized(p.forked, s.Darts())}
	darts := make([]int, 0, usualDegree)
	for v := range s.Nodes() {
		darts = darts[:0]
		for d := range s.Around(v) {
			darts = append(darts, d)
		}
		if through := s.throughDart(v); through != none {
			p.addJunction(darts, through)
		} else {
			p.addNode(v, darts, forkSide)
		}
	}
	for d := 0; d < s.Darts(); d += 2 {
		p.addEdge(d)
	}
	for _, held := range constraints {
		at := p.leaving[held.dart]
		if held.forked {
			at = p.forked[held.dart]
		}
		p.add(offsetVariable{}, at, held.direction, held.under, held.over)
	}
	return p
}

// solve updates the shape and spends the problem. Only the first terms count toward its cost;
// the rest are hints.
func (p *bendProblem) solve(ctx context.Context, priced int) error {
	defer spentBendProblems.put(p)
	s := p.shape
	minimize := netsimplex.Minimize
	if p.keepsAngles && p.options.Page == (geom.Point{}) {
		// The pivot rule then has little to choose. Other shapes come out worse.
		minimize = netsimplex.MinimizeEagerly
	}
	if err := minimize(ctx, p.values, p.terms); err != nil {
		return err
	}
	for d, at := range p.leaving {
		s.direction[d] = p.values[at.variable] + at.offset - p.values[0]
	}
	s.cost = 0
	for _, term := range p.terms[:priced] {
		s.cost += term.Cost(p.values)
	}
	s.chooseForks()
	return nil
}

// throughDart returns a dart of a wire that passes through v, or none if v is a
// node or a place where only dummy edges meet.
func (t *topology) throughDart(v int) int {
	if v >= t.RealNodes {
		for d := range t.Around(v) {
			if t.wireOf[d/2] != none {
				return d
			}
		}
	}
	return none
}

func (p *bendProblem) newVariable(value int) offsetVariable {
	p.values = append(p.values, value)
	return offsetVariable{variable: len(p.values) - 1}
}

func (p *bendProblem) add(from, to offsetVariable, ideal, under, over int) {
	p.terms = append(p.terms, netsimplex.Term{From: from.variable, To: to.variable,
		Ideal: ideal + from.offset - to.offset, Under: under, Over: over})
}

// holdAngle prices the angle from a dart to the next.
func (p *bendProblem) holdAngle(d, ideal, under, over int) {
	p.add(p.leaving[d], p.leaving[p.Next(d)], ideal-p.wrap(d), under, over)
}

// addJunction fixes the angles where wires cross or a dummy edge meets one, so that they run straight through.
func (p *bendProblem) addJunction(darts []int, through int) {
	at := p.newVariable(p.direction[darts[0]])
	for _, d := range darts {
		p.leaving[d], p.forked[d] = at, at
		at.offset++
		if wire := p.wireOf[through/2]; p.wireOf[d/2] == wire && p.wireOf[p.Next(d)/2] == wire {
			at.offset++
		}
	}
}

func (p *bendProblem) addNode(v int, darts, forkSide []int) {
	shares := len(darts) >= headings || p.ported[v]
	for _, d := range darts {
		p.leaving[d] = p.newVariable(p.direction[d])
		p.forked[d] = p.leaving[d]
		if shares && forkSide != nil {
			p.allowFork(d, forkSide[d])
		}
	}
	for _, d := range darts {
		p.addCorner(d, shares, forkSide)
	}
	if len(darts) > headings && !p.ported[v] {
		p.spreadOverSides(darts)
	}
}

func (p *bendProblem) allowFork(d, forkSide int) {
	p.forked[d] = p.newVariable(p.direction[d] + p.fork[d])
	from, to := p.leaving[d], p.forked[d]
	if forkSide == right {
		from, to = to, from
	}
	p.add(from, to, 0, netsimplex.Forbidden, p.bendPrice(d)-p.netShare(d)+forkSurcharge)
}

// addCorner keeps a dart and the next a quarter turn apart, at the node or else after a fork.
func (p *bendProblem) addCorner(d int, shares bool, forkSide []int) {
	next, wrap := p.Next(d), p.wrap(d)
	from, to, price := p.leaving[d], p.leaving[next], netsimplex.Forbidden
	if shares {
		p.add(from, to, -wrap, netsimplex.Forbidden, 0)
		if forkSide == nil {
			price = sharedSide
		}
	}
	if forkSide != nil && forkSide[d] == right {
		from = p.forked[d]
	}
	if forkSide != nil && forkSide[next] == left {
		to = p.forked[next]
	}
	p.add(from, to, 1-wrap, price, 0)
}

func (p *bendProblem) spreadOverSides(darts []int) {
	const alwaysFit = 3
	share := max(alwaysFit, (len(darts)+headings-1)/headings+1)
	for i, d := range darts {
		beyond := i + share
		p.add(p.leaving[d], p.leaving[darts[beyond%len(darts)]], 1-headings*(beyond/len(darts)), crowdedSide, 0)
	}
}

// addEdge prices an edge's bends. A border may only turn left, which makes it a rectangle.
func (p *bendProblem) addEdge(d int) {
	net := p.netShare(d)
	if net > 0 {
		p.add(p.leaving[d], p.leaving[d^1], -p.winding[d], net, net)
	}
	rightTurn, leftTurn := p.bendPrice(d)-net, p.bendPrice(d)-net
	if p.wireOf[d/2] >= len(p.bundles) {
		rightTurn, leftTurn = netsimplex.Forbidden, 0
	}
	p.add(p.forked[d], p.forked[d^1], -p.winding[d], rightTurn, leftTurn)
}

// forkSides lets each dart fork the way it forks or turns now, and the others any way.
// The present shape stays possible, so minimising again cannot make it worse.
func (s *shape) forkSides(random *rand.Rand) []int {
	forkSide := slices.Clone(s.fork)
	for d := range forkSide {
		if forkSide[d] == 0 {
			forkSide[d] = geom.Clamp(s.bends(d), right, left)
		}
		if forkSide[d] == 0 {
			forkSide[d] = right + random.IntN(2)*(left-right)
		}
	}
	return forkSide
}
