package orthogonal

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// isStiff reports whether a term at a price moves a wall rather than give way, as a least distance or a shut gap does.
func isStiff(price int) bool { return price > passagePrice }

// A push says that one variable takes another along, once it has gone up by some slack.
type push struct{ from, to, slack int }

// reach finds the variables that an edit can move, and solves for those alone. It keeps its memory between passes.
type reach struct {
	pushes   []push
	ends     [][2]int
	up, down []int // how far each variable may be driven
	number   []int // of each variable in the smaller problem; zero if it stays
	values   []int
	terms    []netsimplex.Term
}

// minimize is netsimplex.Minimize for the variables that the strained terms can drive, directly or through others.
func (r *reach) minimize(ctx context.Context, values []int, terms []netsimplex.Term, outerWalls int) error {
	r.findStrains(values, terms, outerWalls)
	adjacency := graphs.New(len(values), r.ends)
	r.spread(adjacency, r.up, 0)
	r.spread(adjacency, r.down, 1)
	r.restrict(values, terms)
	if err := netsimplex.Minimize(ctx, r.values, r.terms); err != nil {
		return err
	}
	for v, own := range r.number {
		if own != zero {
			values[v] = values[zero] + r.values[own] - r.values[zero]
		}
	}
	return nil
}

// findStrains lists the pushes, and drives both ends of each that is overdue.
// The term between the outer walls is always so, and is left out.
func (r *reach) findStrains(values []int, terms []netsimplex.Term, outerWalls int) {
	r.pushes, r.ends = r.pushes[:0], r.ends[:0]
	r.up, r.down = refilled(r.up, len(values), 0), refilled(r.down, len(values), 0)
	add := func(from, to, slack int) {
		r.up[to], r.down[from] = max(r.up[to], -slack), max(r.down[from], -slack)
		if from != zero && to != zero {
			r.pushes, r.ends = append(r.pushes, push{from, to, slack}), append(r.ends, [2]int{from, to})
		}
	}
	for i := range terms {
		t := &terms[i]
		excess := values[t.To] - values[t.From] - t.Ideal
		if isStiff(t.Under) {
			add(t.From, t.To, excess)
		}
		if isStiff(t.Over) && i != outerWalls {
			add(t.To, t.From, -excess)
		}
	}
}

// spread passes drives on, from one end of each push to the other. Strains in a row add up, but to no more
// than twice the greatest, since a wall that must break closes a cycle.
func (r *reach) spread(adjacency *graphs.Adjacency, drive []int, end int) {
	var queue graphs.Heap[int, int]
	most := 2 * slices.Max(drive)
	for v, distance := range drive {
		if distance > 0 {
			queue.Push(-distance, v)
		}
	}
	for queue.Len() > 0 {
		key, v := queue.Pop()
		for i, e := range adjacency.Incident(v) {
			w := adjacency.Neighbors(v)[i]
			if distance := min(most, -key-r.pushes[e].slack); r.ends[e][end] == v && distance > drive[w] {
				drive[w] = distance
				queue.Push(-distance, w)
			}
		}
	}
}

// restrict writes the problem in which the variables that nothing drives are part of zero.
func (r *reach) restrict(values []int, terms []netsimplex.Term) {
	r.number, r.values, r.terms = refilled(r.number, len(values), zero), append(r.values[:0], 0), r.terms[:0]
	for v := zero + 1; v < len(values); v++ {
		if r.up[v] > 0 || r.down[v] > 0 {
			r.number[v], r.values = len(r.values), append(r.values, values[v]-values[zero])
		}
	}
	for _, t := range terms {
		from, to := r.number[t.From], r.number[t.To]
		if from != to {
			t.Ideal += r.values[to] - r.values[from] - values[t.To] + values[t.From]
			t.From, t.To = from, to
			r.terms = append(r.terms, t)
		}
	}
}
