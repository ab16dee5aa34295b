package floorplan

import (
	"context"
	"math"
	"math/rand/v2"

	"gvlayout/internal/portable"
)

// A Goal says what Improve aims for.
type Goal struct {
	Needs
	Aspect float64 // the width over the height
	// Passes are pairs of darts that leave one room and had best do so on opposite sides.
	Passes [][2]int
	// Pinned says for each contact whether it must keep its side.
	Pinned []bool
	// MayTurn allows the plan to be turned as a whole.
	MayTurn bool
	// Trials is the number of plans to measure, each in linear time.
	Trials int
}

// Costs are in units of a typical room's side over the root of the number of
// rooms: about what one room's worth of area adds to the plan's side.
const (
	bendCost           = 1
	hottest, coldest   = 6, 0.2
	trialsToCool       = 60 // for each room; with fewer the search starts cooler
	trialsBetweenTurns = 64
	proposalsPerTrial  = 30 // few are possible, and none at all in a rigid plan
)

// Improve makes the plan smaller and its passages straighter by simulated
// annealing. Contacts that carry edges stay; the others come and go.
func (p *Plan) Improve(ctx context.Context, goal Goal, random *rand.Rand) error {
	if goal.Trials == 0 {
		return nil
	}
	a := annealer{plan: p, goal: goal, random: random, gauge: newGauge(p, goal.Needs), unit: goal.typicalSide() / math.Sqrt(float64(p.Nodes()))}
	a.cost = a.measure()
	a.temperature = max(coldest, hottest*min(1, float64(goal.Trials)/float64(trialsToCool*p.Nodes())))
	cooling := portable.Pow(coldest/a.temperature, 1/float64(goal.Trials))
	for trials, proposals := 0, 0; trials < goal.Trials && proposals < proposalsPerTrial*goal.Trials; proposals++ {
		if !a.tryMove() {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if goal.MayTurn && trials%trialsBetweenTurns == 0 {
			a.tryTurn()
		}
		trials, a.temperature = trials+1, a.temperature*cooling
	}
	return nil
}

type annealer struct {
	plan   *Plan
	goal   Goal
	random *rand.Rand
	gauge  *gauge

	unit, cost, temperature float64
}

// measure returns half the perimeter of the plan on a page of the wanted aspect, and the price of its bends.
func (a *annealer) measure() float64 {
	size, stretch := a.gauge.measure(), math.Sqrt(a.goal.Aspect)
	return (float64(size[0])/stretch+float64(float64(size[1])*stretch))/a.unit + float64(bendCost*a.plan.countBends(a.goal.Passes))
}

// tryMove reports whether it had to measure the plan.
func (a *annealer) tryMove() (measured bool) {
	p := a.plan
	e := FrameSize + a.random.IntN(p.Edges()-FrameSize)
	next, possible := p.propose(e, a.random.Uint64())
	if !possible || a.goal.Pinned[e] {
		return false
	}
	if p.slides(next) {
		p.apply(next)
		return false
	}
	undo := p.apply(next)
	if cost := a.measure(); cost <= a.cost || a.random.Float64() < portable.Exp((a.cost-cost)/a.temperature) {
		a.cost = cost
	} else {
		p.apply(undo)
	}
	return true
}

// tryTurn does what small moves cannot, such as standing a long row of wide rooms on end.
func (a *annealer) tryTurn() {
	a.plan.turn(1)
	if cost := a.measure(); cost < a.cost {
		a.cost = cost
	} else {
		a.plan.turn(3)
	}
}

func (n Needs) typicalSide() float64 {
	sum := 1
	for _, room := range n.Rooms {
		sum += room[0] + room[1]
	}
	return float64(sum) / float64(2*len(n.Rooms))
}

func (p *Plan) countBends(passes [][2]int) (count int) {
	bends := [4]int{2, 1, 0, 1} // by the quarter turns between the two sides
	for _, pass := range passes {
		count += bends[turns(p.Side[pass[0]], p.Side[pass[1]])]
	}
	return count
}
