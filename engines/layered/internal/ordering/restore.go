package ordering

import (
	"cmp"
	"slices"
)

// restoreRays puts the edges on one side back along their cheapest ways to the node's gap.
func (w *workspace) restoreRays(l *Layers, side, at int) {
	s, rank, outward := &w.star, l.Rank[w.star.node], 2*side-1
	longest := 0
	for i := range s.rays[side] {
		ray := &s.rays[side][i]
		ray.way = append(ray.way[:0], int32(at))
		for r := rank; r+outward != ray.far; r += outward {
			ray.way = append(ray.way, s.via[ray.via+s.offset[r-s.first]+int(ray.way[len(ray.way)-1])])
		}
		longest = max(longest, len(ray.way))
	}
	// Edges that share a gap keep the order that they had in the row before, so that they do not cross.
	for distance := longest - 1; distance > 0; distance-- {
		r := rank + outward*distance
		s.arrivals = s.arrivals[:0]
		for i := range s.rays[side] {
			if ray := &s.rays[side][i]; distance < len(ray.way) {
				s.arrivals = append(s.arrivals, arrival{strand: ray.strand, gap: ray.way[distance]})
			}
		}
		if len(s.arrivals) > 1 {
			w.sortArrivals(l.Rows[r+outward], side)
		}
		l.Rows[r] = merged(l.Rows[r], s.arrivals)
	}
}

func (w *workspace) sortArrivals(before []Item, side int) {
	arrivals := w.star.arrivals
	w.mark(before, 1-side)
	for i := range arrivals {
		a := &arrivals[i]
		a.from = w.marks[a.strand].place
		a.port = w.portAt(before[a.from], a.strand, side)
	}
	slices.SortStableFunc(arrivals, func(a, b arrival) int {
		return int(cmp.Or(a.gap-b.gap, a.from-b.from, a.port-b.port))
	})
}

// merged returns a row with sorted arrivals in their gaps.
func merged(row []Item, arrivals []arrival) []Item {
	end := len(row)
	row = slices.Grow(row, len(arrivals))[:end+len(arrivals)]
	for i, a := range slices.Backward(arrivals) {
		copy(row[int(a.gap)+i+1:], row[a.gap:end])
		row[int(a.gap)+i], end = a.strand, int(a.gap)
	}
	return row
}
