package floorplan

import (
	"context"
	"math"
	"math/rand/v2"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// A Goal says what Improve aims for.
type Goal struct {
	Needs
	Aspect float64 // the width over the height
	// Fit says that the plan will be scaled to a page of that aspect, so that the tighter side counts for more.
	Fit bool
	// Bearings, if not nil, has for each contact the unit direction in which its even dart had best run, or zero.
	Bearings []geom.Point
	// Passes are pairs of darts that leave one room and had best do so on opposite sides.
	Passes [][2]int
	// Pinned says for each contact whether it must keep its side.
	Pinned []bool
	// NoRestart forbids starting over, for when the sides of pinned contacts are relied on.
	NoRestart bool
	// MayTurn allows the plan to be turned as a whole.
	MayTurn bool
	// Rough says that the sizes are not the true ones, and leaves part of the work to Refine.
	Rough bool
	// Effort scales all work. Share is this plan's part in the bound on it, from 0 to 1.
	Effort, Share float64
}

// The work wanted for each room or contact, and the bound on it, at an effort of 1.
const (
	trialsPerRoom, maxRoomsMeasured             = 60, 1_500_000
	sweepsPerStart, maxStarts, maxContactsSwept = 80, 8, 4_000_000
	refinedShare                                = 0.2 // of the trials
	fewestSweeps                                = 20  // that are worth making
)

// Costs are in units of a typical room's side over the root of the number of
// rooms: about what one room's worth of area adds to the plan's side.
const (
	bendCost           = 1
	missCost           = 8
	misfitShare        = 0.6 // of the difference between the two sides on a page
	hottest, coldest   = 4, 0.2
	trialsBetweenTurns = 64
	proposalsPerTrial  = 30 // few are possible, and none at all in a rigid plan
)

// Improve makes the plan smaller and its crossovers straighter. It evens out a few
// triangulations, keeps the best, and anneals that for its true size. Contacts
// that carry edges stay; the others come and go. The work is bounded, so very
// large plans are left as they are.
func (p *Plan) Improve(ctx context.Context, goal Goal, random *rand.Rand) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	rooms, trials := p.Nodes()-FrameSize, goal.trials(p)
	if goal.Rough {
		trials -= int(refinedShare * float64(trials))
	}
	sweeps := int(goal.Effort * min(sweepsPerStart*maxStarts, goal.Share*maxContactsSwept/float64(p.Edges())))
	if sweeps < fewestSweeps || rooms == 1 {
		return nil
	}
	a := newAnnealer(p, goal, random)
	if !goal.NoRestart {
		if err := a.chooseStart(ctx, sweeps); err != nil {
			return err
		}
	}
	if trials < rooms/4 {
		return nil // too few to tell
	}
	// A search with few trials starts cooler, or it would lose more than it could win back.
	return a.anneal(ctx, trials, max(coldest, hottest*min(1, float64(trials)/float64(trialsPerRoom*p.Nodes()))))
}

// Refine is the last and coolest part of the annealing, for a plan that Improve has made with rough sizes.
// Unlike Improve, it mostly ends in the same plan when one room's size is another.
func (p *Plan) Refine(ctx context.Context, goal Goal, random *rand.Rand) error {
	trials := int(refinedShare * float64(goal.trials(p)))
	if trials <= (p.Nodes()-FrameSize)/4 {
		return ctx.Err()
	}
	return newAnnealer(p, goal, random).anneal(ctx, trials, coldest)
}

func (g *Goal) trials(p *Plan) int {
	rooms := p.Nodes() - FrameSize
	return int(g.Effort * min(float64(trialsPerRoom*(rooms-1)), g.Share*maxRoomsMeasured/float64(rooms)))
}

// chooseStart tries several triangulations, since no small move uncurls or curls a long path.
func (a *annealer) chooseStart(ctx context.Context, sweeps int) error {
	const widestSpacing = 1.2
	p, starts := a.plan, max(1, sweeps/sweepsPerStart)
	best, bestCost := *p, a.cost
	for start := range starts {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.retriangulate(triangulationStyle{spacing: widestSpacing * (float64(start) + 0.5) / float64(starts),
			zigzag: start%2 == 1, sides: a.goal.sides()})
		if a.goal.MayTurn {
			p.turnToBearings(&a.goal)
		}
		if err := p.balanceSides(ctx, sweeps/starts, &a.goal, a.random); err != nil {
			return err
		}
		if a.cost = a.measure(); a.goal.MayTurn {
			a.tryTurn()
		}
		if a.cost < bestCost {
			best, bestCost = *p, a.cost
		}
	}
	*p, a.cost = best, bestCost
	return nil
}

func (a *annealer) anneal(ctx context.Context, budget int, temperature float64) error {
	a.temperature = temperature
	cooling := portable.Pow(coldest/a.temperature, 1/float64(max(1, budget)))
	for trials, proposals := 0, 0; trials < budget && proposals < proposalsPerTrial*budget; proposals++ {
		if !a.tryMove() {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if a.goal.MayTurn && trials%trialsBetweenTurns == 0 {
			a.tryTurn()
		}
		trials, a.temperature = trials+1, a.temperature*cooling
	}
	return nil
}

type annealer struct {
	plan      *Plan
	goal      Goal
	random    *rand.Rand
	estimator *estimator

	unit, cost, temperature float64
}

func newAnnealer(p *Plan, goal Goal, random *rand.Rand) *annealer {
	a := &annealer{plan: p, goal: goal, random: random, estimator: newEstimator(p, goal.Needs),
		unit: goal.typicalSide() / math.Sqrt(float64(p.Nodes()))}
	a.cost = a.measure()
	return a
}

// measure returns half the perimeter of the plan on a page of the wanted aspect, and the price of its
// bends and misses.
func (a *annealer) measure() float64 {
	size, stretch := a.estimator.measure(), math.Sqrt(a.goal.Aspect)
	width, height := float64(size[0])/stretch, float64(float64(size[1])*stretch)
	length := width + height
	if a.goal.Fit {
		length += float64(misfitShare * math.Abs(width-height))
	}
	return length/a.unit + float64(bendCost*a.plan.countBends(a.goal.Passes)) +
		float64(missCost*a.goal.totalMiss(a.plan, 0))
}

// tryMove reports whether it had to measure the plan.
func (a *annealer) tryMove() (measured bool) {
	p := a.plan
	e := FrameSize + a.random.IntN(p.Edges()-FrameSize)
	// One number whatever the outcome, so that a small change of cost does not shift all later ones.
	dice := a.random.Uint64()
	next, possible := p.propose(e, dice)
	if !possible || a.goal.Pinned[e] {
		return false
	}
	if p.slides(next) {
		p.apply(next)
		return false
	}
	undo := p.apply(next)
	chance := float64(dice>>11) / (1 << 53)
	if cost := a.measure(); cost <= a.cost || chance < portable.Exp((a.cost-cost)/a.temperature) {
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
