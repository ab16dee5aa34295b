package circleorder

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

const swapSteps = 100_000_000

// Swap improves an order in place by the canonical algorithm (Haase 2012,
// algorithm 1): two nodes that stand side by side change places as long as that
// saves crossings. The thesis's work list misses pairs whose gain an earlier swap
// has changed, so it is repeated until nothing moves, within a budget of steps.
func Swap(ctx context.Context, order []int, edges [][2]int) {
	edges, _ = graphs.Simplify(len(order), edges)
	swapper := newSwapper(graphs.New(len(order), edges), order, swapSteps)
	for len(order) > largestPlainBlock && swapper.round(ctx) {
	}
}

type swapper struct {
	graph        *graphs.Adjacency
	order, place []int
	steps        int
	farEnds      []int
}

func newSwapper(simple *graphs.Adjacency, order []int, steps int) *swapper {
	return &swapper{graph: simple, order: order, place: Places(order), steps: steps}
}

// round works off the thesis's list, which starts with all nodes, and reports whether any moved.
func (s *swapper) round(ctx context.Context) (moved bool) {
	count := len(s.order)
	listed := graphs.Filled(count, true)
	for list := graphs.Sequence(count); len(list) > 0 && s.steps > 0 && ctx.Err() == nil; list = list[1:] {
		v := list[0]
		listed[v] = false
		before := s.order[(s.place[v]+count-1)%count]
		if s.gain(before, v) <= 0 {
			continue
		}
		s.place[v], s.place[before] = s.place[before], s.place[v]
		s.order[s.place[v]], s.order[s.place[before]] = v, before
		moved = true
		for _, w := range [...]int{v, before} {
			if !listed[w] {
				listed[w], list = true, append(list, w)
			}
		}
	}
	return moved
}

// gain returns the crossings saved by swapping a node with the next one. Of the
// pairs of their chords that share no end, those that cross stop and the others start.
func (s *swapper) gain(first, second int) int {
	s.steps -= 1 + s.graph.Degree(first) + s.graph.Degree(second)
	origin, sign := s.place[second], 1
	ahead := func(v int) int {
		if s.place[v] < origin {
			return s.place[v] + len(s.order)
		}
		return s.place[v]
	}
	if s.graph.Degree(first) > s.graph.Degree(second) {
		first, second, sign = second, first, -1 // sort the shorter list
	}
	s.farEnds = s.farEnds[:0]
	for _, v := range s.graph.Neighbors(first) {
		if v != second {
			s.farEnds = append(s.farEnds, ahead(v))
		}
	}
	slices.Sort(s.farEnds)
	gain := 0
	for _, v := range s.graph.Neighbors(second) {
		if v == first {
			continue
		}
		nearer, shared := slices.BinarySearch(s.farEnds, ahead(v))
		gain += nearer - (len(s.farEnds) - nearer)
		if shared {
			gain++
		}
	}
	return sign * gain
}
