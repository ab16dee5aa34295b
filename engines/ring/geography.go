package ring

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
	"gvlayout/internal/ringcover"
)

func hasDirections(g *model.Graph) bool {
	return hint.Has(g, model.Geographic) || hint.Has(g, model.Suggested)
}

// embedAsMap takes the embedding from geography or suggested places. A link can often avoid crossings
// by going round, but may then wrap up a continent. So it tries that for no links, for short ones and
// for all, and weighs the crossings against the links that point the wrong way.
func (l *layout) embedAsMap(ctx context.Context) error {
	const crossingWorth = 1     // in links astray
	const overlaidCrossings = 3 // of a link that is laid over a mesh
	pos := untangled(l.network, hint.Positions(l.network.Graph))
	extent, least, lastCrossings := geom.Bounds(pos...).Size().Len(), math.MaxInt, model.None
	for _, longestFree := range []float64{0, 0.1, 0.25, 2} {
		trial, err := *l, error(nil)
		if trial.plane, err = embed(ctx, l.network, l.declared, traceWith(pos, nil, longestFree*extent)); err != nil {
			return err
		}
		crossings := len(trial.plane.crossings()) + overlaidCrossings*trial.plane.overlaid
		if crossings == lastCrossings {
			continue
		}
		if crossings == 0 && l.plane == nil {
			l.plane = trial.plane
			break
		}
		astray, err := trial.astray(ctx)
		if err != nil {
			return err
		}
		if cost := astray + crossingWorth*crossings; cost < least {
			least, l.plane = cost, trial.plane
		}
		if lastCrossings = crossings; crossings == 0 {
			break
		}
	}
	return nil
}

// astray unfolds the embedding, and counts the links that are then over 45 degrees off their direction.
func (l *layout) astray(ctx context.Context) (count int, err error) {
	if err := l.drawStraight(ctx); err != nil {
		return 0, err
	}
	if err := l.findRings(ctx); err != nil {
		return 0, err
	}
	rx := newRelaxation(l.picture, l.plane, l.initial)
	rx.orient()
	err = rx.run(ctx, unfolding)
	for _, b := range rx.Bearings {
		if rx.Pos[b.To].Sub(rx.Pos[b.From]).Unit().Dot(b.Heading) < math.Sqrt2/2 {
			count++
		}
	}
	return count, err
}

// untangled returns places from which to trace a map. Nodes that coincide part toward their
// neighbours, and trees shrink to their roots: they keep their directions, and cross nothing.
func untangled(network *ringcover.Network, places []model.Point) []model.Point {
	const rounds, easing = 3, 0.02
	const firstShare, shrinking, leastShare = 1e-3, 0.4, 3e-6 // of the whole map
	pos := slices.Clone(places)
	for range rounds {
		for v := range pos {
			for _, w := range network.Neighbors(v) {
				pos[v] = pos[v].Lerp(pos[w], easing/float64(network.Degree(v)))
			}
		}
	}
	order, stems := graphs.PeelTrees(network.Adjacency)
	shrunk, share := slices.Clone(pos), graphs.Filled(len(pos), firstShare)
	extent := geom.Bounds(pos...).Size().Len()
	for _, v := range slices.Backward(order) {
		parent := network.Across(stems[v], v)
		share[v] = max(share[parent]*shrinking, leastShare)
		shrunk[v] = shrunk[parent].Add(pos[v].Sub(pos[parent]).Add(insertion.Nudge(v)).Unit().Scale(share[v] * extent))
	}
	return shrunk
}
