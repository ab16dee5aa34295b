package relax

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// MaxDense is the most points for which every two have a spring.
	MaxDense = 500
	// In a larger scene each point has springs to its nearest points and to the pivots.
	nearestSprings = 18
	pivotCount     = 40
	// Beyond farField units a pivot's pull fades, or it would tear what cannot lie flat.
	farField = 3
)

// spring draws a point to the distance from another that the graph puts between them.
type spring struct {
	other          int
	length, weight float64
}

// springs are the terms of the stress. Sparse ones follow Ortmann, Klimenta and
// Brandes, "A Sparse Stress Model" (2016), and act on their own point only.
type springs struct {
	of    [][]spring // if dense, of[v][w] leads to w
	dense bool
	count int
}

func newSprings(ctx context.Context, scene *Scene, adjacency *graphs.Adjacency) *springs {
	if scene.Guided {
		return &springs{}
	}
	count, unit := scene.withoutBends(), scene.Unit
	s := &springs{of: make([][]spring, count), dense: count <= MaxDense}
	search := newPathSearch(scene, adjacency)
	if s.dense {
		s.count = count * count / 2
		for v := range s.of {
			s.of[v] = make([]spring, count)
			for _, w := range search.nearest(v, count)[1:] {
				s.of[v][w] = newSpring(w, scene.distance(v, w, search.distance[w]), unit, 1)
			}
		}
		return s
	}
	for v := 0; v < count && ctx.Err() == nil; v++ {
		s.of[v] = make([]spring, 0, nearestSprings+pivotCount)
		for _, w := range search.nearest(v, nearestSprings+1)[1:] {
			s.of[v] = append(s.of[v], newSpring(w, scene.distance(v, w, search.distance[w]), unit, 1))
		}
	}
	s.count = count * (nearestSprings + pivotCount)
	s.addPivots(ctx, search, unit)
	return s
}

func newSpring(other int, length, unit, strength float64) spring {
	return spring{other, length, strength * unit * unit / (length * length)}
}

// addPivots ties every point to pivots that lie far apart. A pivot pulls for all
// the points of its region that are nearer to it than to the point pulled.
func (s *springs) addPivots(ctx context.Context, search *pathSearch, unit float64) {
	count := len(s.of)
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
				s.of[v] = append(s.of[v], newSpring(pivots[i], distance, unit, strength))
			}
		}
	}
}

// pull sets the forces to those of the springs, and returns the stress.
func (s *springs) pull(pos []geom.Point, forces []pointForce) float64 {
	clear(forces)
	stress := 0.0
	for v, own := range s.of {
		if s.dense {
			own = own[:v]
		}
		at, total, stiffness := pos[v], geom.Point{}, 0.0
		for _, spring := range own {
			away := at.Sub(pos[spring.other])
			distance := away.Len()
			short := spring.length - distance
			force := away.Scale(spring.weight * short / distance)
			stress += float64(spring.weight * short * short)
			total, stiffness = total.Add(force), stiffness+spring.weight
			if s.dense {
				other := &forces[spring.other]
				other.force, other.xx = other.force.Sub(force), other.xx+spring.weight
			}
		}
		forces[v].force, forces[v].xx = total, stiffness
	}
	for v := range forces {
		forces[v].yy = forces[v].xx
	}
	return stress
}
