package orthogonal

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	bendToll    = 60 * point // of wire that a route may add to save a bend
	unreachable = math.MaxInt / 4
	mostCells   = 3_000_000   // in one grid
	routingWork = 100_000_000 // cells in all grids
)

// router finds cheapest paths in a grid. A state is a cell and the heading in which it was entered.
type router struct {
	grid
	cost  []int
	from  []int8 // the heading of the state before, or none
	queue graphs.Heap[int, int32]
	goal  rect
	work  int
}

// terminal is a place beside a node where a route may start or stop.
type terminal struct {
	cell int
	side heading
	cost int
}

// affords reports whether the budget allows a search of the lines that have been laid, and charges for it.
func (r *router) affords() bool {
	if r.cells() > mostCells || r.work > routingWork {
		return false
	}
	r.work += r.cells()
	return true
}

// spot is a cell, as its line along each axis.
type spot [2]int

func (r *router) spotOf(cell int) spot {
	row := cell / r.stride(vertical)
	return spot{cell - row*r.stride(vertical), row}
}

func (r *router) placeOf(at spot) vector {
	return vector{r.lines[horizontal][at[horizontal]], r.lines[vertical][at[vertical]]}
}

// step goes on from a state, which may be none for a start.
func (r *router) step(state, cell int, at spot, toward heading, cost int) {
	if r.closed[cell]&(1<<toward) != 0 {
		return
	}
	axis, sign := toward.axis(), toward.sign()
	next, lines := cell+sign*r.stride(axis), r.lines[axis]
	cost += abs(lines[at[axis]+sign]-lines[at[axis]]) + r.tolls[axis][min(cell, next)]
	known := r.cost[headings*next : headings*(next+1)]
	if cost >= known[toward] {
		return
	}
	at[axis] += sign
	remaining := r.remaining(next, at)
	if cost > bendToll+min(known[toward.turned(left)], known[toward.turned(right)]) && remaining > 0 {
		return // turning here costs less
	}
	reached := headings*next + int(toward)
	r.cost[reached], r.from[reached] = cost, int8(state%headings)
	r.queue.Push(cost+remaining, int32(reached))
}

// remaining returns a bound on the cost from a cell to the goal.
func (r *router) remaining(cell int, at spot) int {
	if len(r.ahead) == 0 {
		return r.goal.distance(r.placeOf(at))
	}
	return r.goal.distance(r.placeOf(at)) + int(r.ahead[cell])*crossingToll
}

func (r rect) distance(at vector) int {
	return max(0, r[0].low-at[0], at[0]-r[0].high) + max(0, r[1].low-at[1], at[1]-r[1].high)
}

// search finds the best path from the sources to the targets, which lie on a goal, if it costs less than a limit.
// It returns its last state, or none.
func (r *router) search(ctx context.Context, sources, targets []terminal, goal rect,
	limit int) (last, cost int, err error) {
	arrivals := make(map[int]int, len(targets))
	for _, target := range targets {
		arrivals[headings*target.cell+int(target.side.turned(about))] = target.cost
	}
	last, cost, r.goal = none, limit, goal
	err = r.explore(ctx, sources, limit, func(state int) int {
		if extra, arrived := arrivals[state]; arrived && r.cost[state]+extra < cost {
			last, cost = state, r.cost[state]+extra
		}
		return cost
	})
	return last, cost, err
}

// explore is A*. It finds the cost of the states whose estimate is under a limit. Those on the goal
// are passed to arrive, which returns the limit from then on.
func (r *router) explore(ctx context.Context, sources []terminal, limit int, arrive func(state int) int) error {
	const statesBetweenChecks = 1024
	r.cost = refilled(r.cost, headings*r.cells(), unreachable)
	r.from = slices.Grow(r.from[:0], len(r.cost))[:len(r.cost)]
	r.queue.Clear()
	for _, source := range sources {
		r.step(none, source.cell, r.spotOf(source.cell), source.side, source.cost)
	}
	for count := 0; r.queue.Len() > 0; count++ {
		if count%statesBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		estimate, popped := r.queue.Pop()
		state := int(popped)
		cell, toward, paid := state/headings, heading(state%headings), r.cost[state]
		at := r.spotOf(cell)
		remaining := r.remaining(cell, at)
		if estimate >= limit {
			break
		} else if estimate > paid+remaining {
			continue
		}
		if remaining == 0 {
			limit = arrive(state)
		}
		r.step(state, cell, at, toward, paid)
		for _, turned := range [2]heading{toward.turned(left), toward.turned(right)} {
			r.step(state, cell, at, turned, paid+bendToll)
		}
	}
	return nil
}

// cheapestExit returns the least cost at which the last search reached the rim of the grid.
func (r *router) cheapestExit() int {
	least := unreachable
	r.eachRimCell(func(cell int) { least = min(least, slices.Min(r.cost[headings*cell:headings*(cell+1)])) })
	return least
}

// before returns the state from which another was reached, or none.
func (r *router) before(state int) int {
	if r.from[state] == none {
		return none
	}
	toward := heading(state % headings)
	return headings*(state/headings-toward.sign()*r.stride(toward.axis())) + int(r.from[state])
}

// segmentsTo returns the path that ends in a state.
func (r *router) segmentsTo(last int) (segments []segment) {
	for state := last; state != none; state = r.before(state) {
		if toward := heading(state % headings); segments == nil || segments[len(segments)-1].toward != toward {
			segments = append(segments, segment{toward: toward, level: r.place(state / headings)[toward.across()]})
		}
	}
	slices.Reverse(segments)
	return segments
}
