package grouped

import (
	"math/rand/v2"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// schedule cools a search from hot to cold as it uses up its moves or its work,
// whichever runs out first. Work is counted in tests of two edges.
type schedule struct {
	hot, cold            float64
	mostMoves, mostWork  float64
	moves, work          float64
	temperature, coolsAt float64
	random               *rand.Rand
}

func (s *schedule) progress() float64 { return max(s.moves/s.mostMoves, s.work/s.mostWork) }

func (s *schedule) next() bool {
	s.moves++
	return s.progress() < 1
}

// threshold draws the rise in cost that the Metropolis rule lets pass.
func (s *schedule) threshold() float64 {
	const movesPerStep = 64 // a power is too dear for every move
	if s.moves >= s.coolsAt {
		s.temperature, s.coolsAt = s.hot*portable.Pow(s.cold/s.hot, s.progress()), s.moves+movesPerStep
	}
	return float64(-s.temperature * portable.Log(1-float64(s.random.Float64())))
}

// direction returns a random unit vector.
func (s *schedule) direction() geom.Point {
	return geom.Pt(float64(s.random.Float64())-0.5, float64(s.random.Float64())-0.5).Unit()
}

// step returns a random displacement up to a length, more often a short one.
func (s *schedule) step(longest float64) geom.Point {
	share := s.random.Float64()
	return s.direction().Scale(longest * share * share)
}

// segment is an edge drawn straight.
type segment struct {
	from, to geom.Point
	weight   float64
}

// crossed sums the weights of the segments that cross this one. Segments with an end in common do not.
// It has one branch, seldom taken, since a processor cannot predict the two tests.
func (s segment) crossed(others []segment) (sum float64) {
	along := s.to.Sub(s.from)
	for i := range others {
		other := &others[i]
		toStart, toEnd := other.from.Sub(s.from), other.to.Sub(s.from)
		startSide, endSide, fromSide := along.Cross(toStart), along.Cross(toEnd), toStart.Cross(toEnd)
		if oneIf(startSide*endSide < 0)&oneIf(fromSide*(fromSide+startSide-endSide) < 0) != 0 {
			sum += other.weight
		}
	}
	return sum
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
