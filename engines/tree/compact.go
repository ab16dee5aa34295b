package tree

import (
	"math"
	"slices"
)

const (
	// spareWidth is how much wider than its widest level a drawing may always be.
	spareWidth = 1.08
	// narrowingStep is the share of its width that a drawing keeps at each attempt.
	narrowingStep = 0.9
	// fittingRounds is how often parents and children then move toward each other.
	fittingRounds = 8
	// leafWeight is how firmly a leaf holds its place against a parent that needs it.
	leafWeight = 0.05
)

// placeCompact is Walker's placement, narrowed where centring every parent costs
// too much room. It narrows step by step, and keeps the step that best
// trades width against longer edges.
func placeCompact(tree *hierarchy, room []breadth) []float64 {
	const mostSteps = 6
	if tree.size() > hugeTree {
		return placeWalker(tree, room)
	}
	s, widest := newCompactor(tree, room)
	best := slices.Clone(s.offset)
	for step, cost := 0, s.cost(); step < mostSteps && s.width > widest*spareWidth; step++ {
		s.narrow(max(s.width*narrowingStep, widest*spareWidth))
		if narrower := s.cost(); narrower < cost {
			cost = narrower
			copy(best, s.offset)
		}
	}
	return best
}

// compactor keeps a placement between 0 and width.
type compactor struct {
	*hierarchy
	room   []breadth
	offset []float64
	width  float64
	blocks []block
}

// newCompactor starts from Walker's placement. It also returns the room that the widest level needs.
func newCompactor(tree *hierarchy, room []breadth) (s *compactor, widest float64) {
	s = &compactor{hierarchy: tree, room: room, offset: placeWalker(tree, room)}
	left, right, widest := s.measure()
	s.width = right - left
	for v := range s.offset {
		s.offset[v] -= left
	}
	return s, widest
}

// measure returns the sides of the placement, and the room that its widest level needs.
func (s *compactor) measure() (left, right, widest float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for _, level := range s.levels {
		first, last := level[0], level[1]-1
		left, right = min(left, s.offset[first]-s.room[first].half), max(right, s.offset[last]+s.room[last].right())
		needed := s.room[first].half + s.room[last].right()
		for v := first; v < last; v++ {
			needed += separation(s.room, v)
		}
		widest = max(widest, needed)
	}
	return left, right, widest
}

// cost grows with the width, and with how far the edges run sideways.
func (s *compactor) cost() float64 {
	sideways := 0.0
	for v := 1; v < s.size(); v++ {
		sideways += math.Abs(s.offset[v] - s.offset[s.parent[v]])
	}
	return sideways * math.Sqrt(s.width)
}

func (s *compactor) narrow(width float64) {
	for v := range s.offset {
		s.offset[v] *= width / s.width
	}
	s.width = width
	for range fittingRounds {
		for _, level := range s.levels {
			s.fit(level, s.underParent)
		}
		for _, level := range slices.Backward(s.levels) {
			s.fit(level, s.overChildren)
		}
	}
}

func (s *compactor) middleOfChildren(v int) float64 {
	first, end := s.children(v)
	return (s.offset[first] + s.offset[end-1]) / 2
}

func (s *compactor) overChildren(v int) (target, weight float64) {
	if s.isLeaf(v) {
		return s.offset[v], leafWeight
	}
	return s.middleOfChildren(v), 1
}

func (s *compactor) underParent(v int) (target, weight float64) {
	if v == 0 {
		return s.offset[v], 1
	}
	first, end := s.children(s.parent[v])
	return s.offset[v] + s.offset[s.parent[v]] - float64(s.middleOfChildren(s.parent[v])), 1 / float64(end-first)
}

// fit moves the nodes of a level as near to their targets as order, room and
// width allow, by least squares. It pools adjacent violators, in linear time.
func (s *compactor) fit(level [2]int, targetOf func(v int) (target, weight float64)) {
	first, last := level[0], level[1]-1
	packedAfter := func(v int, packed float64) float64 {
		if v == first {
			return s.room[v].half
		}
		return packed + separation(s.room, v-1)
	}
	pooled, packed := s.blocks[:0], 0.0
	for v := first; v <= last; v++ {
		packed = packedAfter(v, packed)
		target, weight := targetOf(v)
		pooled = pool(pooled, block{v, target - packed, weight})
	}
	s.blocks = pooled
	spare := s.width - packed - s.room[last].right()
	for v := first; v <= last; v++ {
		if len(pooled) > 1 && pooled[1].first == v {
			pooled = pooled[1:]
		}
		packed = packedAfter(v, packed)
		s.offset[v] = packed + max(0, min(pooled[0].target, spare))
	}
}
