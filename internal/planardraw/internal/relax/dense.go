package relax

import (
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// denseSprings join every two points. The energy of one is the square of its relative error,
// in squared units, so the inverse of its length is all that there is to keep.
type denseSprings struct {
	inverse     [][]float64 // symmetric, and zero on the diagonal
	stiffness   []float64   // of each point, from all its springs
	squaredUnit float64
}

func newDenseSprings(scene *Scene, search *pathSearch) *denseSprings {
	count := scene.withoutBends()
	s := &denseSprings{search.allPairs()[:count], make([]float64, count), scene.Unit * scene.Unit}
	for v := range s.inverse {
		s.inverse[v] = s.inverse[v][:count]
		for w, path := range s.inverse[v][:v] {
			inverse := 1 / scene.distance(v, w, path)
			s.inverse[v][w], s.inverse[w][v] = inverse, inverse
			s.stiffness[v] += float64(s.squaredUnit * inverse * inverse)
			s.stiffness[w] += float64(s.squaredUnit * inverse * inverse)
		}
	}
	return s
}

func (s *denseSprings) count() int { return len(s.inverse) * len(s.inverse) / 2 }

func (s *denseSprings) pull(pos []geom.Point, forces []pointForce) {
	for v, row := range s.inverse {
		forces[v].force = pullBothWays(pos[v], row[:v], pos, forces)
	}
	for v, stiffness := range s.stiffness {
		forces[v].force, forces[v].xx, forces[v].yy = forces[v].force.Scale(s.squaredUnit), stiffness, stiffness
	}
}

// pullBothWays returns the force on a point from its springs to the first points, and adds the opposite to theirs.
func pullBothWays(at geom.Point, inverses []float64, pos []geom.Point, forces []pointForce) (total geom.Point) {
	pos, forces = pos[:len(inverses)], forces[:len(inverses)] // spares the loop its bounds checks
	for w, inverse := range inverses {
		away := at.Sub(pos[w])
		force := away.Scale(inverse * (portable.RoughInverseSqrt(away.Dot(away)) - inverse))
		total, forces[w].force = total.Add(force), forces[w].force.Sub(force)
	}
	return total
}

func (s *denseSprings) each(visit func(v, w int, length, weight float64)) {
	for v, row := range s.inverse {
		for w, inverse := range row[:v] {
			visit(v, w, 1/inverse, float64(s.squaredUnit*inverse*inverse))
		}
	}
}

// stressAt returns the energy of a point's springs, but for those to some points.
func (s *denseSprings) stressAt(v int, pos []geom.Point, skipped []bool) (stress float64) {
	for w, inverse := range s.inverse[v] {
		if !skipped[w] {
			strain := 1 - float64(inverse*pos[v].Dist(pos[w]))
			stress += float64(strain * strain)
		}
	}
	return float64(s.squaredUnit * stress)
}
