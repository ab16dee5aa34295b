package circleorder

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Follow returns the order in which places lie counter-clockwise about their middle, with each group
// made consecutive. A node that has only a geographic hint, or none, then moves along the
// circle where that saves enough crossings. It takes O(n (n + m)) up to a budget.
func Follow(ctx context.Context, g Graph, places []model.Hint) []int {
	const rounds = 3
	g.Weights = nil
	g = g.simplified()
	middle, bearings := geom.Point{}, make([]float64, g.Nodes)
	for _, place := range places {
		middle = middle.Add(place.At.Scale(1 / float64(g.Nodes)))
	}
	for v, place := range places {
		bearings[v] = place.At.Sub(middle).Angle()
	}
	order, groups := graphs.Sequence(g.Nodes), newNesting(g)
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(bearings[v], bearings[w]) })
	if groups.Root > groups.Nodes {
		order = groups.makeConsecutive(order)
		slices.Reverse(order) // it comes back mirrored
	}
	if g.Nodes <= largestPlainBlock {
		return order
	}
	s, steps := newSifter(g, order), 0
	for visit := 0; visit < rounds*g.Nodes && steps < searchSteps && ctx.Err() == nil; visit++ {
		if v := visit % g.Nodes; places[v].Kind < model.Suggested {
			s.siftNearBearing(v, groups, bearings, places[v].Kind)
			steps += g.size()
		}
	}
	return s.order
}

// siftNearBearing moves a node to the gap where its crossings and its way from its bearing cost least.
func (s *sifter) siftNearBearing(v int, groups nesting, bearings []float64, kind model.HintKind) {
	perTurn := 0.5 // in crossings
	if kind == model.Geographic {
		perTurn = 12
	}
	turnsTo := func(w int) float64 {
		turns := math.Abs(bearings[v]-bearings[w]) / (2 * math.Pi)
		return min(turns, 1-turns)
	}
	s.lift(s.place[v], 1)
	best, least := 0, math.Inf(1)
	for _, gap := range groups.openGaps(nil, s.order, s.rest, groups.Depth[groups.Parent[v]]) {
		away := (turnsTo(s.order[gap]) + turnsTo(s.order[(gap+s.rest-1)%s.rest])) / 2
		if cost := s.cost[gap] + float64(perTurn*away); cost < least-tolerance {
			best, least = gap, cost
		}
	}
	s.drop(best)
}

// TurnToward returns the angle by which to turn positions about their middle so that they come closest to places.
func TurnToward(pos []geom.Point, places []model.Hint) float64 {
	var from, to, turn geom.Point
	for v, place := range places {
		from, to = from.Add(pos[v].Scale(1/float64(len(pos)))), to.Add(place.At.Scale(1/float64(len(pos))))
	}
	for v, place := range places {
		have, want := pos[v].Sub(from), place.At.Sub(to)
		turn = turn.Add(geom.Pt(have.Dot(want), have.Cross(want)))
	}
	return turn.Unit().Angle()
}
