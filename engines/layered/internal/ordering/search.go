package ordering

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

// Search says how hard to look for a good order.
type Search struct {
	Random *rand.Rand
	Effort float64 // a multiple of the usual number of steps
	// FreeRows allows rows to be added and removed, which needs every MinLen to be 1.
	FreeRows bool
	DearRows bool // a further row must save many crossings
}

// A trial is an order with its prices.
type trial struct {
	*Layers
	faults, cost int
}

func (w *workspace) rate(l *Layers) trial {
	faults := w.faults(l.Rows)
	return trial{l, faults, faults + l.length() + w.rowPrice*len(l.Rows)}
}

// Minimize returns the layers with their rows filled, and with few crossings. Nodes that are not Fixed may change
// rank. Of equally good orders it prefers the one in which nodes and edges are numbered.
func (l *Layers) Minimize(ctx context.Context, search Search) *Layers {
	w := newWorkspace(ctx, l.Graph, search.Random)
	l.fill()
	w.start(l, true)
	best := w.sweeps(l.Clone())
	moved := best.faults > 0
	// A row must save a few crossings, and a share of those that the usual row has.
	if w.rowPrice = 3*Crossing/2 + best.faults/len(l.Rows)/4; search.DearRows {
		w.rowPrice = 4*Crossing + best.faults/len(l.Rows)
	}
	budget := int(search.Effort * float64(stepsFor(l.Size(), len(l.Edges))))
	best = w.descend(w.rate(best.Layers), budget, search.FreeRows)
	// improve repeats an attempt until it has failed too often in a row, or some of the budget is spent.
	improve := func(patience float64, until int, attempt func() trial) {
		for stale := 0; best.faults > 0 && w.within(until) && stale < int(patience*search.Effort); stale++ {
			if next := w.descend(attempt(), budget, search.FreeRows); next.cost < best.cost {
				best, stale = next, -1
			}
		}
	}
	// The second round of starts takes the ranks that the first has found.
	ranks := l
	for _, sixths := range [...]int{2, 5} {
		improve(10, budget/6*sixths, func() trial {
			w.start(ranks, false)
			return w.sweeps(ranks.Clone())
		})
		if search.FreeRows {
			improve(6, budget/6*(sixths+1), func() trial { return w.stretch(best.Clone(), budget) })
		}
		ranks = best.Clone()
	}
	if moved {
		w.raise(best.Layers, search.FreeRows, w.steps+budget/8)
	}
	w.followInput(best.Layers)
	return best.Layers
}

// stepsFor returns the usual budget: some dozens of passes over a small graph, and a few over a large one.
func stepsFor(entries, edges int) int {
	const most = 200_000_000
	return min(most, 150*entries*(min(edges, 300)+20))
}

func (w *workspace) within(budget int) bool { return w.steps < budget && w.ctx.Err() == nil }

// sweeps goes down and up until that no longer helps, and returns the best order that it met.
func (w *workspace) sweeps(l *Layers) trial {
	const patience = 3
	most := min(24, 2+8_000_000/l.Size())
	best := w.rate(l.Clone())
	for i, stale := 0, 0; i < most && stale < patience && best.faults > 0 && w.ctx.Err() == nil; i++ {
		w.sweep(l, 1-i%2)
		next := w.rate(l)
		if stale++; next.faults < best.faults-best.faults/50 {
			stale = 0
		}
		if next.cost < best.cost {
			best, best.Layers = next, l.Clone()
		}
	}
	return best
}

// descend reinserts every node, again and again. Moves to equally good places lead out of most local minima.
func (w *workspace) descend(best trial, budget int, freeRows bool) trial {
	const patience = 2
	l := best.Clone()
	for pass, stale := 0, 0; stale < patience && best.faults > 0 && w.within(budget); pass++ {
		m := &move{wander: pass > 0, scale: 1}
		if freeRows {
			m.open = w.rowPrice
		}
		if w.pass(l, m, budget); freeRows {
			l.dropEmptyRows()
		}
		if stale++; w.rate(l).cost < best.cost {
			best, stale = w.rate(l.Clone()), 0
		}
	}
	return best
}

func (w *workspace) pass(l *Layers, m *move, budget int) {
	m.nodesIn = l.nodesIn()
	for _, v := range w.random.Perm(w.nodes) {
		if w.within(budget) {
			w.reinsert(l, v, m)
		}
	}
}

// raise takes back the nodes that the search has left lower than they need be, so that ranks look regular.
func (w *workspace) raise(l *Layers, freeRows bool, budget int) {
	m := &move{rise: true, scale: 1, nodesIn: l.nodesIn()}
	if freeRows {
		m.open = w.rowPrice
	}
	for _, nodes := range graphs.Group(l.Rank, len(l.Rows)) {
		for _, v := range nodes {
			if !w.Fixed[v] && w.within(budget) {
				w.reinsert(l, v, m)
			}
		}
	}
	if freeRows {
		l.dropEmptyRows()
	}
}

// stretch offers the nodes a new row between any two, and keeps those that are taken.
func (w *workspace) stretch(l *Layers, budget int) trial {
	l.Subdivide(w.ctx, func(int) bool { return true })
	l.Rows = slices.Concat([][]Item{nil}, l.Rows, [][]Item{nil})
	for v := range l.Rank {
		l.Rank[v]++
	}
	for range 2 {
		w.pass(l, &move{wander: true, open: w.rowPrice, scale: 2}, budget)
	}
	l.dropEmptyRows()
	return w.rate(l)
}

// Stay is a price that keeps a node in its place, unless that breaks an order that the author asked for.
const Stay = violation * Crossing / 2

// Mend reinserts some nodes of arranged layers, each in its own row. A node moves only to save more
// than its inertia, but its edges may take other ways.
func (l *Layers) Mend(ctx context.Context, nodes []int, inertia func(v int) int, random *rand.Rand) {
	const budget = 100_000_000
	w := newWorkspace(ctx, l.Graph, random)
	m := &move{keepRank: true, mustGain: true, scale: 1, nodesIn: l.nodesIn()}
	for _, v := range nodes {
		if m.stay = inertia(v); w.within(budget) {
			w.reinsert(l, v, m)
		}
	}
}

// followInput restores the order of the input wherever that costs nothing.
func (w *workspace) followInput(l *Layers) {
	balance := 0
	for _, row := range l.Rows {
		last := Item(-1)
		for _, item := range row {
			if w.IsNode(item) {
				if last > item {
					balance--
				} else if last >= 0 {
					balance++
				}
				last = item
			}
		}
	}
	if before := w.faults(l.Rows); balance < 0 && !w.isTreeLike() {
		if l.mirror(); w.faults(l.Rows) > before {
			l.mirror()
		}
	}
	for r := 0; r < len(l.Rows) && w.ctx.Err() == nil; r++ {
		w.sortTwins(l, r)
	}
}

// isTreeLike reports whether no node has two edges from above. The first start draws such a graph as it was written.
func (g *Graph) isTreeLike() bool {
	return !slices.ContainsFunc(g.strands[Upper][:g.nodes], func(above []Item) bool { return len(above) > 1 })
}

// sortTwins sorts each run of nodes that have the same neighbours in the rows above and below.
func (w *workspace) sortTwins(l *Layers, r int) {
	row := l.Rows[r]
	neighbours := make([][]int32, len(row))
	for side := range w.strands {
		if next := r + 2*side - 1; 0 <= next && next < len(l.Rows) {
			for _, s := range w.segments(w.scratch[:0], row, l.Rows[next], side) {
				neighbours[s.from] = append(neighbours[s.from], 2*s.to+int32(side))
			}
		}
	}
	isFree := func(item Item) bool { return w.IsNode(item) && !w.fragile[item] && !w.HasFlats(int(item)) }
	for first, end := 0, 1; first < len(row); first, end = end, end+1 {
		for end < len(row) && isFree(row[first]) && isFree(row[end]) &&
			slices.Equal(neighbours[first], neighbours[end]) {
			end++
		}
		slices.Sort(row[first:end])
	}
}
