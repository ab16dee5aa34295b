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
	from  []int32 // the state before, or none
	queue graphs.Heap[int, int32]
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

// step goes on from a state, which may be none for a start.
func (r *router) step(state, cell int, toward heading, cost int, goal rect) {
	if r.closed[cell]&(1<<toward) != 0 {
		return
	}
	axis := toward.axis()
	next := cell + toward.sign()*r.stride(axis)
	at := r.place(next)
	cost += abs(at[axis]-r.place(cell)[axis]) + r.tolls[axis][min(cell, next)]
	if reached := headings*next + int(toward); cost < r.cost[reached] {
		r.cost[reached], r.from[reached] = cost, int32(state)
		r.queue.Push(cost+goal.distance(at), int32(reached))
	}
}

func (r rect) distance(at vector) int {
	return max(0, r[0].low-at[0], at[0]-r[0].high) + max(0, r[1].low-at[1], at[1]-r[1].high)
}

// search is A* from the sources to the targets, which lie on a goal. It returns the last state
// of the best path, or none. Without targets it finds the cost of every state.
func (r *router) search(ctx context.Context, sources, targets []terminal, goal rect) (last, cost int, err error) {
	const statesBetweenChecks = 1024
	r.cost, r.from = refilled(r.cost, headings*r.cells(), unreachable), refilled(r.from, headings*r.cells(), none)
	r.queue.Clear()
	for _, source := range sources {
		r.step(none, source.cell, source.side, source.cost, goal)
	}
	arrivals := make(map[int]int, len(targets))
	for _, target := range targets {
		arrivals[headings*target.cell+int(target.side.turned(about))] = target.cost
	}
	last, cost = none, unreachable
	for count := 0; r.queue.Len() > 0; count++ {
		if count%statesBetweenChecks == 0 && ctx.Err() != nil {
			return none, cost, ctx.Err()
		}
		estimate, popped := r.queue.Pop()
		state := int(popped)
		cell, toward, paid := state/headings, heading(state%headings), r.cost[state]
		remaining := goal.distance(r.place(cell))
		if estimate >= cost {
			break
		} else if estimate > paid+remaining {
			continue
		}
		if remaining == 0 {
			if extra, arrived := arrivals[state]; arrived && paid+extra < cost {
				last, cost = state, paid+extra
			}
		}
		r.step(state, cell, toward, paid, goal)
		r.step(state, cell, toward.turned(left), paid+bendToll, goal)
		r.step(state, cell, toward.turned(right), paid+bendToll, goal)
	}
	return last, cost, nil
}

// segmentsTo returns the path that ends in a state.
func (r *router) segmentsTo(last int) (segments []segment) {
	for state := last; state != none; state = int(r.from[state]) {
		if toward := heading(state % headings); segments == nil || segments[len(segments)-1].toward != toward {
			segments = append(segments, segment{toward: toward, level: r.place(state / headings)[toward.across()]})
		}
	}
	slices.Reverse(segments)
	return segments
}
