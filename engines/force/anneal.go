package force

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

// The schedule of the search. Temperature is in crossings and reach in edge lengths.
const (
	mostSweeps, sweepsPerItem         = 72, 1
	enoughSweeps, enoughVisits        = 60, 7_200 // a search that has had both gains little more
	firstTemperature, lastTemperature = 1.0, 0.05
	firstReach, lastReach             = 4.0, 0.5
	firstSizeWeight                   = 0.02
	leastSizeWeight                   = 0.1 // below which sizes are not worth the time to look at them
	fullSizeWeightFrom                = 0.95
	greedyFrom                        = 0.85 // the share of the search after which only better moves are kept
)

// A drawing in which too many edges still run through nodes is enlarged in
// steps, unless it is so dense that this would only make its labels smaller.
const (
	enlargeFrom, enlargeUntil = 0.55, 0.9
	enlargement               = 1.08
	mostEnlargements          = 3
	toleratedThrough          = 0.11 // for each edge
)

// annealer is a local search on the cost of a placement, in the manner of Davidson
// and Harel, "Drawing graphs nicely using simulated annealing", 1996. It moves,
// swaps and mirrors items, and never lets two overlap. Early on it gives no weight to edges
// through nodes, because a node must pass through an edge to undo a crossing.
type annealer struct {
	*evaluator
	random             *rand.Rand
	mix                moveMix
	reach, temperature float64
	enlargements       int
	group              []int // the items that move as one
	saved              []savedItem
	conflicts          []float64 // the conflict cost of each item when it was last visited
}

func newAnnealer(ev *evaluator, random *rand.Rand) *annealer {
	return &annealer{evaluator: ev, random: random, mix: settlingMix, conflicts: make([]float64, ev.tree.Root)}
}

// anneal improves a placement with as many sweeps over its items as the budget affords.
func anneal(ctx context.Context, ev *evaluator, budget int) error {
	a := newAnnealer(ev, option.Random(ev.Graph, 0))
	a.mix = annealingMix
	sweeps, scaling := a.plan(ctx, budget)
	for sweep := range sweeps {
		progress := float64(sweep+1) / float64(sweeps)
		a.cool(progress, scaling)
		if enlargeFrom <= progress && progress <= enlargeUntil {
			if err := a.enlargeIfCrowded(ctx); err != nil {
				return err
			}
		}
		for _, item := range a.random.Perm(a.tree.Root) {
			if err := ctx.Err(); err != nil {
				return err
			}
			a.improve(item)
		}
	}
	return ctx.Err()
}

// plan returns the number of sweeps, and the share of the full temperature to use: a
// short search could not repair what a high temperature breaks, and a drawing without
// crossings has only its regularity to lose.
func (a *annealer) plan(ctx context.Context, budget int) (sweeps int, scaling float64) {
	const usualCrossings = 1.5 // for each edge
	a.steps = 0
	_, crossings := a.totalCost(ctx, a.unit, budget/movesPerVisit)
	ample := min(mostSweeps, sweepsPerItem*a.tree.Root, max(enoughSweeps, enoughVisits/a.tree.Root))
	if len(a.Clusters) > 0 {
		// Boxes shrink slowly, since every node on a side has to give way.
		ample = min(2*sweepsPerItem*a.tree.Root, ample*5/4)
	}
	ample = max(1, int(a.effort*float64(ample)))
	sweeps = min(ample, budget/(movesPerVisit*a.steps+1))
	// Where every edge is crossed many times, one crossing matters less; at full
	// cost the hubs would move to the rim. totalCost counts each crossing four times.
	a.crossingCost = min(1, usualCrossings*float64(4*len(a.Edges))/float64(crossings+1))
	if crossings == 0 {
		return min(sweeps, ample/2), 0
	}
	return sweeps, float64(sweeps) / float64(ample)
}

func (a *annealer) cool(progress, scaling float64) {
	a.reach = a.unit * firstReach * portable.Pow(lastReach/firstReach, progress)
	a.temperature = a.crossingCost * scaling * firstTemperature *
		portable.Pow(lastTemperature/firstTemperature, progress)
	a.sizeWeight = portable.Pow(firstSizeWeight, scaling*max(0, 1-portable.Pow(progress/fullSizeWeightFrom, 3)))
	if a.sizeWeight < leastSizeWeight {
		a.sizeWeight = 0
	}
	if progress > greedyFrom {
		a.temperature = 0
	}
}

func (a *annealer) enlargeIfCrowded(ctx context.Context) error {
	isDense := a.crossingCost < 1
	if a.exact || isDense || a.enlargements == mostEnlargements || a.sizeWeight == 0 {
		return nil
	}
	if float64(a.throughCount()) <= 1+toleratedThrough*float64(len(a.Edges))/a.sizeWeight {
		return nil
	}
	a.enlargements++
	for item := range a.pos {
		a.pos[item], a.initial[item] = a.pos[item].Scale(enlargement), a.initial[item].Scale(enlargement)
	}
	a.unit *= enlargement
	a.page = geom.Box{Min: a.page.Min.Scale(enlargement), Max: a.page.Max.Scale(enlargement)}
	err := a.removeOverlaps(ctx, false)
	a.recordAll()
	return err
}
