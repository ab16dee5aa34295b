package ordering

import (
	"math"
	"slices"
)

// A star is a node with its edges, taken out of the rows to be put back where it costs least.
//
// For each edge, shortest paths from its far end price every gap of every row
// that the node may have. Their sum finds the best row and gap, and the paths are
// the edges' new ways. This is sifting with moves between rows, as in Bachmaier,
// Brunner and Gleißner's grid sifting, but each edge may take any monotone way,
// as in Chimani, Gutwenger, Mutzel and Wong's upward planarization.
type star struct {
	relaxer
	node        Item
	first, last int      // the rows that hold it, its neighbours or anything between
	low, high   int      // the rows that it may have
	offset      []int    // of each row's gaps, from first on, in the lists that follow
	gaps        []gap    // empty without flat edges and clusters
	total       []int    // the cost of having the node in each gap
	via         []int32  // for each edge, the gap before each gap on the cheapest way
	rays        [2][]ray // the edges above and below

	arrivals []arrival
	saved    [][]Item
	removed  []bool // by item
}

// A ray is one edge of a star.
type ray struct {
	strand Item
	far    int   // the row of its other end
	via    int   // added to an index of gaps, the index in star.via
	cost   []int // of the gaps in the row that its paths have reached
	spare  []int
	way    []int32 // the gap in each row, from the node outward
}

type arrival struct {
	strand          Item
	gap, from, port int32
}

// reach is how many rows a node moves at once.
const reach = 4

// A move says how a star may be put back.
type move struct {
	wander   bool   // take any of the best places, rather than stay
	rise     bool   // of equally good rows, take the first
	mustGain bool   // or else the edges too stay as they are
	keepRank bool   // of every node
	stay     int    // what moving must save
	open     int    // the price of being the only node of a row
	nodesIn  []int  // of each row; kept up to date
	scale    int    // rows for each that Pull prices
	homes    *homes // nil unless a previous order is being repaired
}

// reinsert moves a node and its edges to where they cost least.
func (w *workspace) reinsert(l *Layers, v int, m *move) {
	s := &w.star
	if !w.frame(l, v, m) {
		return
	}
	rows, rank, before := l.Rows[s.first:s.last+1], l.Rank[v], 0
	// The paths do not see the order of the node's own ports, so such a move is checked.
	checked := w.fragile[v] || m.mustGain
	if checked {
		before, s.saved = w.faults(rows)+w.starLength(l, v, rank, m), resized(s.saved, len(rows))
		for r, row := range rows {
			s.saved[r] = append(s.saved[r][:0], row...)
		}
	}
	m.nodesIn[rank]--
	place := w.remove(l)
	w.price(l)
	row, at := w.cheapest(l, place, m)
	l.Rank[v] = row
	l.Rows[row] = slices.Insert(l.Rows[row], at, Item(v))
	w.restoreRays(l, Upper, at)
	w.restoreRays(l, Lower, at)
	if m.mustGain {
		before--
	}
	if checked && w.faults(rows)+w.starLength(l, v, row, m) > before {
		for r := range rows {
			rows[r] = append(rows[r][:0], s.saved[r]...)
		}
		l.Rank[v] = rank
	}
	m.nodesIn[l.Rank[v]]++
}

// frame finds the rows that a node may have, and reports whether moving it is affordable.
func (w *workspace) frame(l *Layers, v int, m *move) bool {
	const mostGaps = 4_000_000
	s, rank := &w.star, l.Rank[v]
	s.node, s.first, s.last, s.low, s.high = Item(v), rank, rank, 0, len(l.Rows)-1
	for side := range s.rays {
		s.rays[side] = resized(s.rays[side], len(w.strands[side][v]))
		for i, strand := range w.strands[side][v] {
			edge := &w.Edges[int(strand)-w.nodes]
			far := l.Rank[edge.Ends[side]]
			s.rays[side][i].strand, s.rays[side][i].far = strand, far
			if s.first, s.last = min(s.first, far), max(s.last, far); side == Upper {
				s.low = max(s.low, far+edge.MinLen)
			} else {
				s.high = min(s.high, far-edge.MinLen)
			}
		}
	}
	s.low, s.high = min(rank, max(s.low, rank-reach)), max(rank, min(s.high, rank+reach))
	if m.keepRank || w.Fixed[v] {
		s.low, s.high = rank, rank
	}
	s.first, s.last = min(s.first, s.low), max(s.last, s.high)
	gaps := 0
	for _, row := range l.Rows[s.first : s.last+1] {
		gaps += len(row)
	}
	w.steps++
	return gaps*(len(s.rays[Upper])+len(s.rays[Lower])) <= mostGaps
}

// remove takes the star out of the rows, and returns the gap that the node leaves.
func (w *workspace) remove(l *Layers) (place int) {
	s := &w.star
	if s.removed == nil {
		s.removed = make([]bool, w.Items())
	}
	setRemoved := func(removed bool) {
		for side := range s.rays {
			for _, strand := range w.strands[side][s.node] {
				s.removed[strand] = removed
			}
		}
	}
	setRemoved(true)
	s.offset, s.gaps = append(s.offset[:0], 0), s.gaps[:0]
	for r := s.first; r <= s.last; r++ {
		kept := l.Rows[r][:0]
		for _, item := range l.Rows[r] {
			if item == s.node {
				place = len(kept)
			} else if !s.removed[item] {
				kept = append(kept, item)
			}
		}
		l.Rows[r], s.offset = kept, append(s.offset, s.offset[r-s.first]+len(kept)+1)
		if w.hasFlats || w.Clusters() > 0 {
			s.gaps = w.gaps(s.gaps, kept)
		}
	}
	setRemoved(false)
	return place
}

// span returns the range of a row's gaps in the star's lists.
func (s *star) span(row int) (from, to int) { return s.offset[row-s.first], s.offset[row-s.first+1] }

// price adds up, for each gap that the node may have, the cheapest ways of all its edges.
func (w *workspace) price(l *Layers) {
	s := &w.star
	gaps, used := s.offset[len(s.offset)-1], 0
	s.total = resized(s.total, gaps)
	clear(s.total)
	for side := range s.rays {
		for i := range s.rays[side] {
			s.rays[side][i].via = used
			used += gaps
		}
	}
	s.via = resized(s.via, used)
	for r := s.first + 1; r <= s.high && len(s.rays[Upper]) > 0; r++ {
		w.advance(l, Upper, r-1, r)
	}
	for r := s.last - 1; r >= s.low && len(s.rays[Lower]) > 0; r-- {
		w.advance(l, Lower, r+1, r)
	}
}

// advance extends the paths of the edges on one side from one row to the next.
func (w *workspace) advance(l *Layers, side, before, row int) {
	s := &w.star
	w.scratch = w.segments(w.scratch[:0], l.Rows[before], l.Rows[row], 1-side)
	from, to := s.span(row)
	for i := range s.rays[side] {
		ray := &s.rays[side][i]
		if side == Upper && ray.far > before || side == Lower && ray.far < before {
			continue
		}
		edge := &w.Edges[int(ray.strand)-w.nodes]
		ray.cost, ray.spare = resized(ray.spare, to-from), ray.cost
		if w.steps += len(w.scratch) + to - from; ray.far == before {
			w.leave(w.scratch, w.marks[edge.Ends[side]].place, ray.strand, side, ray.cost)
		} else {
			for j := 0; len(s.gaps) > 0 && j < len(ray.spare); j++ {
				ray.spare[j] += w.toll(s.gaps[s.offset[before-s.first]+j], edge)
			}
			s.relax(w.scratch, ray.spare, ray.cost, s.via[ray.via+from:ray.via+to])
		}
		if s.low <= row && row <= s.high {
			total, weight := s.total[from:to], int(edge.Weight)
			for j, cost := range ray.cost {
				total[j] += weight * cost
			}
		}
	}
}

// starLength prices the lengths of a node's edges if it were in a row.
func (w *workspace) starLength(l *Layers, v, row int, m *move) (cost int) {
	for side := range w.strands {
		for _, strand := range w.strands[side][v] {
			edge := &w.Edges[int(strand)-w.nodes]
			cost += edge.Pull * (row - l.Rank[edge.Ends[side]]) * (1 - 2*side)
		}
	}
	return cost / m.scale
}

// cheapest returns the best row and gap for the node, which comes from a place in its old row.
func (w *workspace) cheapest(l *Layers, place int, m *move) (row, at int) {
	s, v := &w.star, int(w.star.node)
	w.priceFlats(l)
	best, ties := math.MaxInt, 0
	for r := s.low; r <= s.high; r++ {
		from, to := s.span(r)
		base := w.starLength(l, v, r, m)
		if m.nodesIn[r] == 0 {
			base += m.open
		}
		firstHome, lastHome := m.homes.gaps(l, v, r)
		for j, cost := range s.total[from:to] {
			if firstHome <= j && j <= lastHome {
				cost -= m.homes.price
			}
			if cost += base; len(s.gaps) > 0 {
				if int(s.gaps[from+j].cluster) != w.home[v] {
					continue
				}
				cost += Visible * flatToll * int(s.gaps[from+j].flats)
			}
			// The low bits break ties.
			if cost *= 8 * reach; m.rise {
				cost += 2 * (r - s.low)
			}
			if !m.wander && r == l.Rank[v] && j == place {
				cost -= 1 + 8*reach*m.stay
			}
			if cost < best {
				best, row, at, ties = cost, r, j, 1
			} else if cost == best {
				if ties++; w.random.IntN(ties) == 0 {
					row, at = r, j
				}
			}
		}
	}
	return row, at
}

// priceFlats adds what the node's own flat edges cost from each gap of its row.
func (w *workspace) priceFlats(l *Layers) {
	s := &w.star
	row := l.Rows[l.Rank[s.node]]
	from, to := s.span(l.Rank[s.node])
	for _, e := range w.flats[s.node] {
		edge, total := &w.Edges[e], s.total[from:to]
		other := slices.Index(row, Item(w.other(e, s.node)))
		w.steps += len(row)
		for _, step := range [...]int{-1, 1} {
			cost := 0
			if edge.Forward && (step > 0) == (edge.Ends[0] == int(s.node)) {
				cost = violation * Crossing
			}
			for i := other; 0 <= i && i < len(row); i += step {
				if _, _, isBorder := w.Border(row[i]); i != other && !isBorder {
					cost += flatToll * int(w.weight[row[i]])
				}
				total[i+max(step, 0)] += cost
			}
		}
	}
}
