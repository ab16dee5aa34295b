package force

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

// The schedule of the search. Heat is in crossings and reach in edge lengths.
const (
	mostSweeps, sweepsPerItem  = 100, 2
	enoughSweeps, enoughVisits = 80, 10_000 // a search that has had both gains little more
	firstHeat, lastHeat        = 1.0, 0.05
	firstReach, lastReach      = 2.0, 1.0
	firstCare                  = 0.02
	fullCareFrom               = 0.95
	calmFrom                   = 0.85 // the share of the search after which only better moves are kept
)

// A drawing in which too many edges still run through nodes is enlarged in
// steps, unless it is so dense that this would only make its labels smaller.
const (
	loosenFrom, loosenUntil = 0.55, 0.9
	loosening               = 1.08
	mostLoosenings          = 3
	toleratedThrough        = 0.06 // for each edge
)

// polisher is a local search on the cost of a scene, in the manner of Davidson
// and Harel, "Drawing graphs nicely using simulated annealing", 1996. It moves,
// swaps and mirrors items, and never lets two overlap. Early on it cares little
// about edges through nodes, because a node must pass through an edge to undo a crossing.
type polisher struct {
	*appraiser
	random      *rand.Rand
	reach, heat float64
	loosenings  int
	party       []int // the items that move as one
	saved       []savedItem
	trouble     []float64 // the tangle cost of each item when it was last visited
}

// polish improves a scene with as many sweeps over its items as the budget affords.
func polish(ctx context.Context, a *appraiser, budget int) error {
	p := &polisher{appraiser: a, random: option.Random(a.Graph, 0), trouble: make([]float64, a.nest.root)}
	sweeps, boldness := p.plan(budget)
	for sweep := range sweeps {
		progress := float64(sweep+1) / float64(sweeps)
		p.schedule(progress, boldness)
		if loosenFrom <= progress && progress <= loosenUntil {
			if err := p.loosenIfCluttered(ctx); err != nil {
				return err
			}
		}
		for _, item := range p.random.Perm(p.nest.root) {
			p.improve(item)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// plan returns the number of sweeps, and the share of the full heat to use: a
// short search could not repair what heat breaks, and a drawing without
// crossings has only its regularity to lose.
func (p *polisher) plan(budget int) (sweeps int, boldness float64) {
	const usualCrossings = 1.5 // for each edge
	p.steps = 0
	_, crossings := p.survey(p.unit, budget/appraisalsPerSweep)
	ample := min(mostSweeps, sweepsPerItem*p.nest.root, max(enoughSweeps, enoughVisits/p.nest.root))
	sweeps = min(ample, budget/(appraisalsPerSweep*p.steps+1))
	// Where every edge is crossed many times, one crossing matters less; at full
	// cost the hubs would flee to the rim. The survey sees each crossing four times.
	p.crossingCost = min(1, usualCrossings*float64(4*len(p.Edges))/float64(crossings+1))
	if crossings == 0 {
		return min(sweeps, ample/2), 0
	}
	return sweeps, float64(sweeps) / float64(ample)
}

func (p *polisher) schedule(progress, boldness float64) {
	p.reach = p.unit * firstReach * portable.Pow(lastReach/firstReach, progress)
	p.heat = p.crossingCost * boldness * firstHeat * portable.Pow(lastHeat/firstHeat, progress)
	p.care = portable.Pow(firstCare, boldness*max(0, 1-portable.Pow(progress/fullCareFrom, 3)))
	if progress > calmFrom {
		p.heat = 0
	}
}

func (p *polisher) loosenIfCluttered(ctx context.Context) error {
	isDense := p.crossingCost < 1
	if p.exact || isDense || p.loosenings == mostLoosenings {
		return nil
	}
	if float64(p.throughCount()) <= 1+toleratedThrough*float64(len(p.Edges))/p.care {
		return nil
	}
	p.loosenings++
	for item := range p.pos {
		p.pos[item], p.home[item] = p.pos[item].Scale(loosening), p.home[item].Scale(loosening)
	}
	p.unit *= loosening
	p.page = geom.Box{Min: p.page.Min.Scale(loosening), Max: p.page.Max.Scale(loosening)}
	err := p.makeRoom(ctx, false)
	p.recordAll()
	return err
}
