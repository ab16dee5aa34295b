package relax

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
)

const (
	// Each point has springs to its nearest points and to the pivots.
	nearestSprings = 18
	pivotCount     = 40
	// Beyond farField units a pivot's pull fades, or it would tear what cannot lie flat.
	farField = 3
)

type spring struct {
	other          int
	length, weight float64
}

// sparseSprings follow Ortmann, Klimenta and Brandes, "A Sparse Stress Model" (2016).
// They are listed by point, and act on their own point only.
type sparseSprings [][]spring

func newSparseSprings(ctx context.Context, scene *Scene, search *pathSearch) sparseSprings {
	s := make(sparseSprings, scene.withoutBends())
	for v := 0; v < len(s) && ctx.Err() == nil; v++ {
		s[v] = make([]spring, 0, nearestSprings+pivotCount)
		for _, w := range search.nearest(v, nearestSprings+1)[1:] {
			s[v] = append(s[v], newSpring(w, scene.distance(v, w, search.distance[w]), scene.Unit, 1))
		}
	}
	s.addPivots(ctx, search, scene.Unit)
	return s
}

func newSpring(other int, length, unit, strength float64) spring {
	return spring{other, length, strength * unit * unit / (length * length)}
}

// addPivots ties every point to pivots that lie far apart. A pivot pulls for all
// the points of its region that are nearer to it than to the point pulled.
func (s sparseSprings) addPivots(ctx context.Context, search *pathSearch, unit float64) {
	count := len(s)
	pivots, distances := make([]int, pivotCount), make([][]float64, pivotCount)
	closest, region := graphs.Filled(count, math.Inf(1)), make([]int, count)
	for i := range pivots {
		if ctx.Err() != nil {
			return
		}
		pivots[i] = slices.Index(closest, slices.Max(closest))
		search.nearest(pivots[i], count)
		distances[i] = slices.Clone(search.distance[:count])
		for v, distance := range distances[i] {
			if distance < closest[v] {
				closest[v], region[v] = distance, i
			}
		}
	}
	for i, members := range graphs.Group(region, pivotCount) {
		reach := make([]float64, len(members))
		for k, v := range members {
			reach[k] = closest[v]
		}
		slices.Sort(reach)
		for v, distance := range distances[i] {
			if v != pivots[i] {
				standsFor, _ := slices.BinarySearch(reach, distance/2)
				strength := float64(standsFor) * min(1, farField*unit/distance)
				s[v] = append(s[v], newSpring(pivots[i], distance, unit, strength))
			}
		}
	}
}

func (s sparseSprings) count() int { return len(s) * (nearestSprings + pivotCount) }

func (s sparseSprings) pull(pos []geom.Point, forces []pointForce) {
	for v, own := range s {
		at, total, stiffness := pos[v], geom.Point{}, 0.0
		for _, spring := range own {
			away := at.Sub(pos[spring.other])
			strain := float64(spring.length*portable.RoughInverseSqrt(away.Dot(away))) - 1
			total, stiffness = total.Add(away.Scale(spring.weight*strain)), stiffness+spring.weight
		}
		forces[v] = pointForce{force: total, xx: stiffness, yy: stiffness}
	}
}

func (s sparseSprings) each(visit func(v, w int, length, weight float64)) {
	for v, own := range s {
		for _, spring := range own {
			visit(v, spring.other, spring.length, spring.weight)
		}
	}
}
