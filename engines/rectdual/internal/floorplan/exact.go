package floorplan

import (
	"math/bits"

	"gvlayout/internal/graphs"
)

const (
	largestExactGroup = 64 // triangles; a set of them is one word
	stepsPerTriangle  = 200
)

// reduceByExactSearch replaces the chosen edges by fewer where a bounded search finds some.
// Triangles that are linked by shared edges form a group, and each group is a
// problem of its own.
func reduceByExactSearch(triangles []triangle, chosen []bool) {
	linked, firstWith := graphs.NewSets(len(triangles)), graphs.Filled(len(chosen), none)
	for t, triangle := range triangles {
		for _, d := range triangle.darts {
			if firstWith[d/2] == none {
				firstWith[d/2] = t
			}
			linked.Join(firstWith[d/2], t)
		}
	}
	search := exactSearch{breaks: make([]uint64, len(chosen))}
	for _, group := range graphs.Group(linked.Numbered()) {
		if len(group) > largestExactGroup {
			continue
		}
		search.triangles, search.best = search.triangles[:0], nil
		for i, t := range group {
			search.triangles = append(search.triangles, triangles[t])
			for _, d := range triangles[t].darts {
				if chosen[d/2] {
					search.best, chosen[d/2] = append(search.best, d/2), false
				}
				if d/2 >= FrameSize {
					search.breaks[d/2] |= 1 << i
				}
			}
		}
		search.steps = stepsPerTriangle * len(group)
		search.branch(1<<len(group)-1, nil)
		for _, e := range search.best {
			chosen[e] = true
		}
	}
}

// exactSearch is a branch and bound over one group.
type exactSearch struct {
	triangles []triangle
	breaks    []uint64 // for each edge, the triangles of its group that have it
	best      []int
	steps     int
}

func (s *exactSearch) branch(unbroken uint64, taken []int) {
	if s.steps--; s.steps < 0 || len(taken)+s.lowerBound(unbroken) >= len(s.best) {
		return
	}
	if unbroken == 0 {
		s.best = append(s.best[:0], taken...)
		return
	}
	darts := s.triangles[bits.TrailingZeros64(unbroken)].darts
	for i, d := range darts {
		gain, outdone := s.breaks[d/2]&unbroken, false
		for j, other := range darts {
			rival := s.breaks[other/2] & unbroken
			outdone = outdone || gain&^rival == 0 && (gain != rival || j < i)
		}
		if !outdone {
			s.branch(unbroken&^gain, append(taken, d/2))
		}
	}
}

// lowerBound counts triangles that share no edge.
func (s *exactSearch) lowerBound(unbroken uint64) (count int) {
	for ; unbroken != 0; count++ {
		for _, d := range s.triangles[bits.TrailingZeros64(unbroken)].darts {
			unbroken &^= s.breaks[d/2]
		}
	}
	return count
}
