package force

import (
	"context"
	"math"
	"math/rand/v2"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// anchoring says how a search keeps nodes near where they began. Costs are in crossings.
type anchoring struct {
	stiffness float64 // the cost of a node one edge length away
	leaving   float64 // the cost of moving a node of the previous drawing at all
	bearing   float64 // the cost of an edge at a right angle to the direction that the hints give it
	reach     float64 // of the first moves, in edge lengths
	sweeps    int
}

var (
	// nearStress stands in for stress in a graph too large to know all distances.
	nearStress = anchoring{stiffness: 2}
	// asPlanned lets a node get out of the way of a long label, and no more.
	asPlanned = anchoring{stiffness: 3, reach: 0.6, sweeps: 10}
)

// settle improves the places of some items, by better moves only. Each visit has
// its own random numbers, so that a change in one place leaves the rest as it was.
func (ev *evaluator) settle(ctx context.Context, items []int, how anchoring) error {
	const lastReachShare = 0.3
	source, seed := rand.NewPCG(0, 0), option.Seed(ev.Graph)
	a := newAnnealer(ev, rand.New(source))
	a.anchoring, a.sizeWeight, a.bearings = how, 1, nil
	for e := 0; e < len(a.Edges) && how.bearing > 0; e++ {
		a.bearings = append(a.bearings, hint.Bearing(a.Graph, a.Edges[e].Tail, a.Edges[e].Head))
	}
	affordable := a.budget() / (1 + movesPerVisit*len(items)*(a.tree.Root+len(a.Edges)))
	sweeps := min(int(float64(how.sweeps)*a.effort), affordable)
	// The estimate leaves out the degrees, by which a dense graph costs far more.
	mostSteps := a.steps + a.stepLimit()
	for sweep := range sweeps {
		a.reach = a.unit * how.reach * (1 - (1-lastReachShare)*float64(sweep)/float64(sweeps))
		for _, item := range items {
			if ctx.Err() != nil || a.steps > mostSteps {
				return ctx.Err()
			}
			source.Seed(seed, uint64((a.round*sweeps+sweep)*a.tree.Root+item))
			a.improve(item)
		}
	}
	return ctx.Err()
}

// displacement is the cost of how far a node is from where it began.
func (ev *evaluator) displacement(v int) float64 {
	distance := ev.pos[v].Dist(ev.initial[v]) / ev.unit
	cost := float64(ev.anchoring.stiffness * distance * distance)
	if distance > 0 && ev.Nodes[v].Hint.Kind == model.Previous {
		cost += ev.anchoring.leaving
	}
	return cost
}

// offBearing is the cost of an edge's turning away from the direction that the hints give it.
func (ev *evaluator) offBearing(e int, heading geom.Point) float64 {
	if ev.bearings == nil || ev.bearings[e] == (geom.Point{}) {
		return 0
	}
	return float64(ev.anchoring.bearing * (1 - heading.Dot(ev.bearings[e])))
}

// refit takes a placement of nodes of typical size over to the true ones, which are larger by a mean excess.
func (s *placement) refit(ctx context.Context, g *model.Graph, excess geom.Point) (*placement, error) {
	const noticeable = 0.1 // in crossings
	fitted := newProblem(g, s.exact).placedAt(s.pos)
	fitted.scale(s.growth(g, excess))
	if err := fitted.removeOverlaps(ctx, false); err != nil {
		return nil, err
	}
	if len(g.Clusters) > 0 {
		if err := fitted.relax(ctx, s.problem); err != nil {
			return nil, err
		}
	}
	planned, actual := newEvaluator(s, nil), newEvaluator(fitted, nil)
	var cramped []int
	for v := 0; v < len(s.Nodes) && actual.steps <= actual.stepLimit() && ctx.Err() == nil; v++ {
		if actual.sizeCost(v) > planned.sizeCost(v)+noticeable ||
			len(g.Clusters) > 0 && actual.crossings(unlimited) > planned.crossings(unlimited) {
			cramped = append(cramped, v)
		}
	}
	return fitted, actual.settle(ctx, cramped, asPlanned)
}

// growth returns the factors that make room for the true nodes, which are larger by a mean excess.
func (s *placement) growth(g *model.Graph, excess geom.Point) geom.Point {
	const madeUpShare = 0.7 // of the excess, since the widest nodes find room of their own
	// Boxes are packed tightly, and rather need play all round: the more, the more the widths differ.
	const boxedShare, playShare, mostPlay = 0.3, 0.3, 0.06
	if s.exact {
		return geom.Pt(1, 1)
	}
	var room geom.Point
	misfit, each := 0.0, 1/float64(len(s.Nodes))
	for v := range s.Nodes {
		room = room.Add(s.shapes[v].Grow(visibleLength / 2).Size.Scale(each))
		misfit += float64(each * math.Abs(g.Nodes[v].Shape.Size.X-s.shapes[v].Size.X))
	}
	share, play := madeUpShare, 0.0
	if len(s.Clusters) > 0 {
		share, play = boxedShare, min(mostPlay, playShare*misfit/room.X)
	}
	excess = excess.Scale(share)
	return geom.Pt(1+excess.X/room.X, 1+excess.Y/room.Y).Scale(1 + play)
}

// relax takes back some of the stress that pushing boxes apart has added, toward the distances of
// the plan. Its steps are short and it swaps nothing, so a small change of a size moves little.
func (s *placement) relax(ctx context.Context, plan *problem) error {
	const usualSweeps, reach, emphasis = 6, 0.1, 6
	closeness, err := plan.closeness(ctx)
	if err != nil || closeness == nil {
		return err
	}
	a := newAnnealer(newEvaluator(s, closeness), nil)
	a.sizeWeight, a.crossingCost, a.stressWeight, a.reach = 1, dearCrossing, emphasis*a.stressWeight, reach*a.unit
	for range int(usualSweeps * min(1, a.effort)) {
		for v := 0; v < len(s.Nodes) && a.steps <= a.stepLimit() && ctx.Err() == nil; v++ {
			a.choose(v)
			a.findNearby(a.reach)
			cost, step := a.distanceCost()+a.conflictCost(unlimited), a.majorizationStep(v)
			a.tryPlace(v, a.pos[v].Add(step.Scale(min(1, a.reach/(step.Len()+1)))), &cost)
		}
	}
	return ctx.Err()
}

// sizeCost sums the terms for a node that depend on sizes.
func (ev *evaluator) sizeCost(v int) float64 {
	ev.sizeWeight = 1
	ev.choose(v)
	ev.findNearby(0)
	return ev.shapeCost() + ev.conflictCost(unlimited) - float64(ev.crossings(unlimited))
}
