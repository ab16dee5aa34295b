package ordering

import (
	"cmp"
	"context"
	"slices"
)

// Subdivide adds a row without nodes below each row for which below holds, and returns the new
// number of each old row. It lists what passes halfway, so no crossing is added.
func (l *Layers) Subdivide(ctx context.Context, below func(row int) bool) (renumbered []int) {
	w := newWorkspace(ctx, l.Graph, nil)
	var rows [][]Item
	for r, row := range l.Rows {
		renumbered, rows = append(renumbered, len(rows)), append(rows, row)
		if r+1 < len(l.Rows) && below(r) && ctx.Err() == nil {
			rows = append(rows, w.halfway(row, l.Rows[r+1]))
		}
	}
	l.renumber(rows, renumbered)
	return renumbered
}

func (l *Layers) renumber(rows [][]Item, renumbered []int) {
	for v, r := range l.Rank {
		l.Rank[v] = renumbered[r]
	}
	l.Rows = rows
}

func (w *workspace) halfway(upper, lower []Item) []Item {
	list := w.segments(nil, upper, lower, Lower)
	middle := func(s segment) int { return int(s.from)*len(lower) + int(s.to)*len(upper) }
	slices.SortStableFunc(list, func(a, b segment) int {
		return cmp.Or(middle(a)-middle(b), int(a.from-b.from),
			int(w.portAt(upper[a.from], a.strand, Upper)-w.portAt(upper[b.from], b.strand, Upper)))
	})
	row := make([]Item, len(list))
	for i, s := range list {
		row[i] = s.strand
	}
	return row
}

// nodesIn counts the nodes of each row.
func (l *Layers) nodesIn() []int {
	count := make([]int, len(l.Rows))
	for _, r := range l.Rank {
		count[r]++
	}
	return count
}

// dropEmptyRows removes the rows without nodes, which adds no crossing.
func (l *Layers) dropEmptyRows() {
	var rows [][]Item
	renumbered := make([]int, len(l.Rows))
	for r, count := range l.nodesIn() {
		if renumbered[r] = len(rows); count > 0 {
			rows = append(rows, l.Rows[r])
		}
	}
	l.renumber(rows, renumbered)
}

// Fold spreads the nodes of each row over as many rows as parts says, in turn from left to right.
// A node's edges take its place in the other rows, so no crossing is added. A row with flat edges must stay whole.
// It returns which of the new rows continue the one above.
func (l *Layers) Fold(ctx context.Context, parts []int) (continued []bool) {
	w := newWorkspace(ctx, l.Graph, nil)
	var rows [][]Item
	for r, row := range l.Rows {
		first := len(rows)
		rows = append(rows, make([][]Item, parts[r])...)
		for part := range parts[r] {
			continued = append(continued, part > 0)
		}
		var passing [2][][]Item
		for side := 0; side < 2 && parts[r] > 1; side++ {
			var neighbour []Item
			if side == Upper && r > 0 {
				neighbour = rows[first-1]
			} else if side == Lower && r+1 < len(l.Rows) {
				neighbour = l.Rows[r+1]
			}
			passing[side] = w.strandsInOrder(row, neighbour, side)
		}
		turn := 0
		for i, item := range row {
			own := turn % parts[r]
			if l.IsNode(item) {
				l.Rank[item] = first + own
				turn++
			}
			for part := range parts[r] {
				items := row[i : i+1]
				if l.IsNode(item) && part < own {
					items = passing[Upper][i]
				} else if l.IsNode(item) && part > own {
					items = passing[Lower][i]
				}
				rows[first+part] = append(rows[first+part], items...)
			}
		}
	}
	l.Rows = rows
	return continued
}

// strandsInOrder returns the edges on one side of each node of a row, from left to right.
func (w *workspace) strandsInOrder(row, neighbour []Item, side int) [][]Item {
	strands := make([][]Item, len(row))
	for _, s := range w.segments(nil, row, neighbour, side) {
		if w.IsNode(row[s.from]) {
			strands[s.from] = append(strands[s.from], s.strand)
		}
	}
	for _, list := range strands {
		slices.SortStableFunc(list, func(a, b Item) int { return int(w.port[1-side][a] - w.port[1-side][b]) })
	}
	return strands
}

// mirror turns every row round.
func (l *Layers) mirror() {
	for _, row := range l.Rows {
		slices.Reverse(row)
		for i, item := range row {
			if c, left, isBorder := l.Border(item); isBorder && left {
				row[i] = l.leftBorder(c) + 1
			} else if isBorder {
				row[i] = l.leftBorder(c)
			}
		}
	}
}
