package relax

import (
	"context"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// MaxDense is the most points for which every two have a spring.
const MaxDense = 500

// springs are the terms of the stress. Each draws two points to the distance that the graph puts between them.
type springs interface {
	count() int
	// pull sets forces that were zero to those of the springs.
	pull(pos []geom.Point, forces []pointForce)
	each(visit func(v, w int, length, weight float64))
}

func newSprings(ctx context.Context, scene *Scene, adjacency *graphs.Adjacency) springs {
	switch {
	case scene.Guided:
		return sparseSprings{}
	case scene.withoutBends() <= MaxDense:
		return newDenseSprings(scene, newPathSearch(scene, adjacency))
	}
	return newSparseSprings(ctx, scene, newPathSearch(scene, adjacency))
}

// stress returns the energy of the springs.
func (r *Relaxer) stress() (stress float64) {
	r.springs.each(func(v, w int, length, weight float64) {
		short := length - r.Pos[v].Dist(r.Pos[w])
		stress += float64(weight * short * short)
	})
	return stress
}
