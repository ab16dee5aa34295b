package ordering

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Repair says which nodes of a previous order may move, and at what price.
type Repair struct {
	Random *rand.Rand
	Effort float64 // a multiple of the usual number of steps
	Nodes  []int   // that may move, those nearest to the edit first
	Away   []bool  // of each node, whether it has left its place or never had one; kept up to date
	Price  int     // of each node that leaves its place
	Enough int     // faults at which the search ends
	Polish bool    // it then goes on a little, with the first few nodes
}

// homes are the places that nodes had when a repair began. Those that are not away are still in that order.
type homes struct {
	rank, place []int
	away        []bool
	placeless   []bool // away from the start
	price       int
}

// Repair reinserts nodes of arranged layers, in any row that they may have. It returns the layers
// as they are unless it finds an order whose fewer crossings pay for the nodes that leave their places.
func (l *Layers) Repair(ctx context.Context, repair Repair) *Layers {
	const (
		fewest      = 8 // nodes in the first round
		mostRounds  = 64
		patience    = 6
		share       = 10 // the budget is one in so many of a fresh order's
		polished    = 12 // nodes
		polishShare = 8
	)
	w := newWorkspace(ctx, l.Graph, repair.Random)
	h := l.homes(repair.Away)
	best, budget := w.rate(l), int(repair.Effort*float64(stepsFor(l.Size(), len(l.Edges))/share))
	best.cost = best.faults + repair.Price*h.strays() // shorter edges are no reason to move
	count, polishBudget := min(fewest, len(repair.Nodes)), budget/polishShare
	for round, stale := 0, 0; round < mostRounds && stale < patience && best.faults > 0; round++ {
		if best.faults <= repair.Enough {
			if !repair.Polish {
				break
			}
			count, budget = min(count, polished), min(budget, polishBudget)
		}
		if !w.within(budget) {
			break
		}
		next := best.Clone()
		m := &move{wander: true, scale: 1, nodesIn: next.nodesIn(), homes: h}
		// Nodes first roam at no price, which leads out of local minima, and then return unless they gain by it.
		for _, price := range [...]int{0, 0, repair.Price, repair.Price} {
			h.price = price
			for _, i := range w.random.Perm(count) {
				w.rehouse(next, repair.Nodes[i], m, budget)
			}
		}
		rated := w.rate(next)
		if rated.cost = rated.faults + repair.Price*h.strays(); rated.faults < best.faults && rated.cost < best.cost {
			best, stale = rated, 0
			copy(repair.Away, h.away)
		} else {
			stale++
			copy(h.away, repair.Away)
			count = min(2*count, len(repair.Nodes))
		}
	}
	return best.Layers
}

// FaultsWithout is Faults if some edges could be crossed for nothing.
func (l *Layers) FaultsWithout(ctx context.Context, edges []int) int {
	g := new(*l.Graph)
	g.weight = slices.Clone(g.weight)
	for _, e := range edges {
		g.weight[g.EdgeItem(e)] = 0
	}
	return newWorkspace(ctx, g, nil).faults(l.Rows)
}

func (l *Layers) homes(away []bool) *homes {
	h := &homes{rank: slices.Clone(l.Rank), place: make([]int, l.nodes),
		away: slices.Clone(away), placeless: slices.Clone(away)}
	for _, row := range l.Rows {
		for i, item := range row {
			if l.IsNode(item) {
				h.place[item] = i
			}
		}
	}
	return h
}

// rehouse reinserts a node, and notes whether it is then away. It leaves no row without nodes.
func (w *workspace) rehouse(l *Layers, v int, m *move, budget int) {
	if !w.within(budget) {
		return
	}
	m.keepRank = m.nodesIn[l.Rank[v]] == 1
	w.reinsert(l, v, m)
	from, to := m.homes.gaps(l, v, l.Rank[v])
	at := slices.Index(l.Rows[l.Rank[v]], Item(v))
	m.homes.away[v] = at < from || at > to
}

// gaps returns the first and last gap of a row in which a node is at home. There may be none.
func (h *homes) gaps(l *Layers, v, row int) (first, last int) {
	if h == nil || h.placeless[v] || h.rank[v] != row {
		return 0, -1
	}
	for i, item := range l.Rows[row] {
		if !l.IsNode(item) || h.away[item] {
			continue
		} else if h.place[item] > h.place[v] {
			return first, i
		} else if h.place[item] < h.place[v] {
			first = i + 1
		}
	}
	return first, len(l.Rows[row])
}

func (h *homes) strays() (count int) {
	for _, away := range h.away {
		if away {
			count++
		}
	}
	return count
}
