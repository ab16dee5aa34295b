package circleorder

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

const swapSteps = 100_000_000

// Swap improves an order in place by the canonical algorithm (Haase 2012,
// algorithm 1): two nodes that stand side by side change places as long as that
// saves crossings. It stops after a fixed number of steps on very large graphs.
func Swap(ctx context.Context, order []int, edges [][2]int) {
	edges, _ = graphs.Simplify(len(order), edges)
	swapNeighbors(ctx, graphs.New(len(order), edges), order, swapSteps)
}

// swapNeighbors repeats the thesis's work list until a whole round changes
// nothing, since a swap also alters what other pairs would gain.
func swapNeighbors(ctx context.Context, g *graphs.Adjacency, order []int, steps int) {
	s := swapper{graph: g, order: order, place: Places(order), steps: steps}
	for len(order) > largestPlainBlock && s.round(ctx) {
	}
}

type swapper struct {
	graph        *graphs.Adjacency
	order, place []int
	steps        int
	farEnds      []int
}

// round works off a list of all nodes and reports whether any moved.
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
		for _, w := range [...]int{v, s.order[(s.place[before]+1)%count]} {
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
