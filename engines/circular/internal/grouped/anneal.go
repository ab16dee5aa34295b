package grouped

import (
	"math/rand/v2"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// schedule cools a search from hot to cold as it uses up its moves or its work,
// whichever runs out first. Work is counted in tests of two edges.
type schedule struct {
	hot, cold           float64
	mostMoves, mostWork float64
	moves, work         float64
	random              *rand.Rand
}

func (s *schedule) progress() float64 { return max(s.moves/s.mostMoves, s.work/s.mostWork) }

func (s *schedule) next() bool {
	s.moves++
	return s.progress() < 1
}

// accepts is the Metropolis rule for a move that raises the cost by so much.
func (s *schedule) accepts(rise float64) bool {
	if rise <= 0 {
		return true
	}
	temperature := s.hot * portable.Pow(s.cold/s.hot, s.progress())
	return s.random.Float64() < portable.Exp(-rise/temperature)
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
func (s segment) crossed(others []segment) float64 {
	sum, along := 0.0, s.to.Sub(s.from)
	for i := range others {
		other := &others[i]
		toStart, toEnd := other.from.Sub(s.from), other.to.Sub(s.from)
		if along.Cross(toStart)*along.Cross(toEnd) >= 0 {
			continue
		}
		if toStart.Cross(toEnd)*other.from.Sub(s.to).Cross(other.to.Sub(s.to)) < 0 {
			sum += other.weight
		}
	}
	return sum
}
