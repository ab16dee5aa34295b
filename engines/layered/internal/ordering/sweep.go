package ordering

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

// start sorts the rows by a depth-first search. The first follows the edges down, as they were
// written, which draws a tree without a crossing. The others go both ways, at random.
func (w *workspace) start(l *Layers, first bool) {
	s, roots := w.prepareSorter(), graphs.Sequence(w.nodes)
	if first {
		isSource := func(v int) int { return min(len(w.strands[Upper][v]), 1) }
		slices.SortStableFunc(roots, func(a, b int) int { return isSource(a) - isSource(b) })
	} else {
		w.random.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	}
	time, clock := make([]float64, w.Items()), 0.0
	var stack []Item
	for _, root := range roots {
		for stack = append(stack, Item(root)); len(stack) > 0; {
			item := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; time[item] != 0 {
				continue
			}
			clock++
			time[item] = clock
			if e, isEdge := w.Edge(item); isEdge {
				stack = append(stack, Item(w.Edges[e].Ends[Upper]), Item(w.Edges[e].Ends[Lower]))
				continue
			}
			size := len(stack)
			stack = append(stack, w.strands[Lower][item]...)
			for _, e := range w.flats[item] {
				stack = append(stack, Item(w.Edges[e].Ends[1]))
			}
			if first {
				slices.Reverse(stack[size:])
				continue
			}
			stack = append(stack, w.strands[Upper][item]...)
			added := stack[size:]
			w.random.Shuffle(len(added), func(i, j int) { added[i], added[j] = added[j], added[i] })
		}
	}
	w.orderClusters(func(v int) mean { return mean{time[v], 1} })
	for r := 0; r < len(l.Rows) && w.ctx.Err() == nil; r++ {
		for _, item := range l.Rows[r] {
			s.key[item] = time[item]
		}
		w.obey(l, r)
		w.sortRow(l.Rows[r], w.homeOf)
	}
}

// sweep sorts each row by the barycentres of its neighbours in the row before (Sugiyama, Tagawa and Toda).
// It goes toward one side.
func (w *workspace) sweep(l *Layers, side int) {
	s := w.prepareSorter()
	w.moveClusters(l)
	for i := 0; i < len(l.Rows) && w.ctx.Err() == nil; i++ {
		r, before := i, i-1
		if side == Upper {
			r, before = len(l.Rows)-1-i, len(l.Rows)-i
		}
		if i == 0 {
			for place, item := range l.Rows[r] {
				s.key[item] = float64(place)
			}
		} else {
			w.barycenters(l.Rows[before], l.Rows[r], side)
		}
		w.obey(l, r)
		w.sortRow(l.Rows[r], w.homeOf)
	}
}

// barycenters sets the keys of a row. What has no neighbour stays behind the item before it.
func (w *workspace) barycenters(before, row []Item, side int) {
	w.mark(before, side)
	for place, item := range before {
		if strands := w.strands[side][item]; w.IsNode(item) && w.fragile[item] {
			for i, strand := range strands {
				w.sorter.key[strand] = float64(place) + (float64(i)+0.5)/float64(len(strands)) - 0.5
			}
		}
	}
	last := -1.0
	for _, item := range row {
		var center mean
		for _, strand := range w.strands[1-side][item] {
			if m := w.marks[strand]; m.stamp != w.stamp {
				continue
			} else if w.portAt(before[m.place], strand, 1-side) != 0 {
				center.add(w.sorter.key[strand])
			} else {
				center.add(float64(m.place))
			}
		}
		last = center.or(last)
		w.sorter.key[item] = last
	}
}

// moveClusters orders the clusters by where the edges that leave them lead.
func (w *workspace) moveClusters(l *Layers) {
	if w.Clusters() < 2 {
		return
	}
	share := make([]float64, w.nodes)
	for _, row := range l.Rows {
		for i, item := range row {
			if w.IsNode(item) {
				share[item] = (float64(i) + 0.5) / float64(len(row))
			}
		}
	}
	w.orderClusters(func(v int) mean {
		center := mean{share[v], 1}
		for side := range w.strands {
			for _, strand := range w.strands[side][v] {
				if w.home[strand] != w.home[v] {
					center.add(share[w.Edges[int(strand)-w.nodes].Ends[side]])
				}
			}
		}
		return center
	})
}

// obey changes the keys of a row so that ordered edges and forward flat edges come out as the author asked.
func (w *workspace) obey(l *Layers, r int) {
	const nudge = 1.0 / (1 << 24)
	key := w.sorter.key
	for side := 0; w.hasOrders && side < 2; side++ {
		neighbour := r + 1 - 2*side
		if neighbour < 0 || neighbour == len(l.Rows) {
			continue
		}
		for _, v := range l.Rows[neighbour] {
			var items []Item
			var keys []float64
			for _, item := range w.strands[side][v] {
				if w.IsNode(v) && w.isOrdered(item, 1-side) {
					if far := w.Edges[int(item)-w.nodes].Ends[side]; l.Rank[far] == r {
						item = Item(far)
					}
					items, keys = append(items, item), append(keys, key[item])
				}
			}
			slices.Sort(keys)
			for i, item := range items {
				key[item] = keys[i] + float64(nudge*float64(i))
			}
		}
	}
	if !w.hasFlats {
		return
	}
	flat := slices.DeleteFunc(slices.Clone(l.Rows[r]), func(v Item) bool { return !w.IsNode(v) || !w.HasFlats(int(v)) })
	slices.SortFunc(flat, func(a, b Item) int { return cmp.Or(w.chain[a]-w.chain[b], w.place[a]-w.place[b]) })
	for first, end := 0, 0; first < len(flat); first = end {
		var center mean
		for ; end < len(flat) && w.chain[flat[end]] == w.chain[flat[first]]; end++ {
			center.add(key[flat[end]])
		}
		for i := first; i < end; i++ {
			key[flat[i]] = center.or(0) + float64(nudge*float64(i+1))
		}
	}
}
