package circleorder

import (
	"slices"

	"gvlayout/internal/graphs"
)

// sifter lifts a run of consecutive nodes off the circle, prices every gap among
// the others in O(n + m) altogether, and drops the run into one of them. It
// extends Baur and Brandes's sifting from one node to a run and to weights.
type sifter struct {
	Graph
	adjacency    *graphs.Adjacency
	order, place []int

	// While a run is lifted it is the end of order, and rest nodes precede it.
	rest int
	// cost[gap] is the change in cost if the run goes before the node at that
	// place. Gaps 0 and rest are both where it came from.
	cost []float64
	// mirrored is the same for the run reversed, once priceMirrored has been called.
	mirrored []float64

	leaving      []leavingChord // the chords from the run to the rest, in the run's order
	weightBefore []float64      // weightBefore[i] is the weight of those that end before place i
	previous     []int
}

// leavingChord is a chord with one end in the lifted run, given by the places of its ends.
type leavingChord struct {
	from, to int
	weight   float64
}

// newSifter returns a sifter that changes order in place.
func newSifter(g Graph, order []int) *sifter {
	return &sifter{
		Graph: g, adjacency: graphs.New(g.Nodes, g.Edges), order: order, place: Places(order),
		cost: make([]float64, g.Nodes+1), mirrored: make([]float64, g.Nodes+1),
		weightBefore: make([]float64, g.Nodes+1), previous: make([]int, g.Nodes),
	}
}

// lift takes out the run that starts at a place, and fills in cost.
func (s *sifter) lift(start, length int) {
	s.rest = s.Nodes - length
	after := (start + length) % s.Nodes
	copy(s.previous, s.order)
	copy(s.order[copy(s.order, s.previous[after:]):], s.previous)
	for i, v := range s.order {
		s.place[v] = i
	}
	s.findLeaving()
	clear(s.cost)
	s.priceFixedChords()
	if length > 1 {
		copy(s.mirrored, s.cost)
		s.priceLeavingPairs()
	}
	accumulate(s.cost[:s.rest], 0)
	s.cost[s.rest] = 0
}

// accumulate turns steps into running totals.
func accumulate(steps []float64, total float64) {
	for i, step := range steps {
		total += step
		steps[i] = total
	}
}

func (s *sifter) findLeaving() {
	s.leaving = s.leaving[:0]
	clear(s.weightBefore)
	for _, v := range s.order[s.rest:] {
		incident := s.adjacency.Incident(v)
		for i, w := range s.adjacency.Neighbors(v) {
			if to := s.place[w]; to < s.rest {
				s.leaving = append(s.leaving, leavingChord{s.place[v], to, s.Weights[incident[i]]})
				s.weightBefore[to+1] += s.Weights[incident[i]]
			}
		}
	}
	accumulate(s.weightBefore[:s.rest+1], 0)
}

// priceFixedChords notes the steps in cost at the ends of each chord among the
// rest: on either side of it, the run's chords to the other side cross it.
func (s *sifter) priceFixedChords() {
	place, weightBefore, cost, total := s.place, s.weightBefore, s.cost, s.weightBefore[s.rest]
	for e, ends := range s.Edges {
		a, b := place[ends[0]], place[ends[1]]
		near, far := min(a, b), max(a, b)
		if far >= s.rest {
			continue
		}
		inside, outside := weightBefore[far]-weightBefore[near+1], total-weightBefore[far+1]+weightBefore[near]
		step := float64(s.Weights[e] * (outside - inside))
		cost[near+1] += step
		cost[far+1] -= step
	}
}

// priceLeavingPairs notes the steps in cost among the run's own chords: once the
// run has passed a chord's far end, that chord crosses those that leave the run
// before it, and no longer those that leave after it.
func (s *sifter) priceLeavingPairs() {
	before, total := 0.0, s.weightBefore[s.rest]
	for chords := s.leaving; len(chords) > 0; {
		count, own := 0, 0.0
		for ; count < len(chords) && chords[count].from == chords[0].from; count++ {
			own += chords[count].weight
		}
		after := total - before - own
		for _, chord := range chords[:count] {
			step := float64(chord.weight * (before - after))
			s.cost[chord.to+1] += step
			s.mirrored[chord.to+1] -= step
		}
		before, chords = before+own, chords[count:]
	}
}

// mirrorAllowance bounds the time spent on pairs of leaving chords, in passes over the graph.
const mirrorAllowance = 32

// priceMirrored fills in mirrored for a run of several nodes, unless too many
// chords leave it. Reversing the run affects only pairs of those.
func (s *sifter) priceMirrored() bool {
	if len(s.leaving)*len(s.leaving) > mirrorAllowance*s.size() {
		return false
	}
	change := 0.0
	for i, first := range s.leaving {
		for _, second := range s.leaving[i+1:] {
			switch product := float64(first.weight * second.weight); {
			case first.from == second.from:
			case first.to < second.to:
				change -= product
			case first.to > second.to:
				change += product
			}
		}
	}
	accumulate(s.mirrored[:s.rest], change)
	s.mirrored[s.rest] = change
	return true
}

// mirror reverses the lifted run.
func (s *sifter) mirror() {
	slices.Reverse(s.order[s.rest:])
	for i := s.rest; i < s.Nodes; i++ {
		s.place[s.order[i]] = i
	}
}

// drop puts the lifted run into a gap.
func (s *sifter) drop(gap int) {
	if gap == 0 || gap == s.rest {
		return
	}
	Rotate(s.order[gap:], s.rest-gap)
	for i := gap; i < s.Nodes; i++ {
		s.place[s.order[i]] = i
	}
}
