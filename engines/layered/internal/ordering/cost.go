package ordering

import (
	"context"
	"math/rand/v2"
	"slices"
)

// A segment is the piece of an edge or border between two neighbouring rows.
type segment struct {
	from, to int32 // places in the two rows
	strand   Item
	weight   int32
}

// A workspace holds the scratch space and the budget of one search.
type workspace struct {
	*Graph
	ctx      context.Context
	random   *rand.Rand
	steps    int // done so far: about one for each entry of a row that is looked at
	rowPrice int // what a further row must save

	marks   []mark
	stamp   int32
	scratch []segment
	sums    []int32
	sorter  sorter
	star    star
}

// A mark notes where a strand meets the row that was last marked.
type mark struct{ place, stamp int32 }

func newWorkspace(ctx context.Context, g *Graph, random *rand.Rand) *workspace {
	return &workspace{Graph: g, ctx: ctx, random: random, marks: make([]mark, g.Items())}
}

// mark notes the place of each strand that leaves a row on one side.
func (w *workspace) mark(row []Item, side int) {
	w.stamp++
	w.steps += len(row)
	for i, item := range row {
		here := mark{int32(i), w.stamp}
		if w.marks[item] = here; w.IsNode(item) {
			for _, strand := range w.strands[side][item] {
				w.marks[strand] = here
			}
		}
	}
}

// segments appends those that leave a row on one side for the next, sorted by their place and port there.
func (w *workspace) segments(list []segment, from, to []Item, side int) []segment {
	w.mark(from, side)
	for j, item := range to {
		if !w.IsNode(item) {
			if m := w.marks[item]; m.stamp == w.stamp {
				list = append(list, segment{m.place, int32(j), item, w.weight[item]})
			}
			continue
		}
		for _, strand := range w.strands[1-side][item] {
			if m := w.marks[strand]; m.stamp == w.stamp {
				list = append(list, segment{m.place, int32(j), strand, w.weight[strand]})
			}
		}
	}
	return list
}

// portAt returns the port of a strand where it meets an item, which is its end if that is a node.
func (g *Graph) portAt(item, strand Item, end int) int32 {
	if g.IsNode(item) {
		return g.port[end][strand]
	}
	return 0
}

// crossings prices those between two rows, with a Fenwick tree (Barth, Jünger and Mutzel).
func (w *workspace) crossings(upper, lower []Item) (cost int) {
	w.scratch = w.segments(w.scratch[:0], upper, lower, Lower)
	list, places := w.scratch, len(upper)
	if slices.ContainsFunc(upper, func(item Item) bool { return w.IsNode(item) && w.fragile[item] }) {
		places = w.spreadByPort(list, upper)
	}
	w.sums = resized(w.sums, places+1)
	clear(w.sums)
	w.steps += 2 * len(list)
	for first := 0; first < len(list); {
		// Segments that end at one port do not cross each other.
		end, item := first+1, lower[list[first].to]
		for end < len(list) && list[end].to == list[first].to &&
			w.portAt(item, list[end].strand, Lower) == w.portAt(item, list[first].strand, Lower) {
			end++
		}
		for _, s := range list[first:end] {
			beyond := int32(0)
			for i := places - int(s.from) - 1; i > 0; i &= i - 1 {
				beyond += w.sums[i]
			}
			cost += int(beyond) * int(s.weight)
		}
		for _, s := range list[first:end] {
			for i := places - int(s.from); i <= places; i += i & -i {
				w.sums[i] += s.weight
			}
		}
		first = end
	}
	return cost
}

// spreadByPort renumbers the upper ends of segments so that each port has a place of its own.
func (w *workspace) spreadByPort(list []segment, upper []Item) (places int) {
	for _, item := range upper {
		strands := w.strands[Lower][item]
		for i, strand := range strands {
			if i > 0 && w.port[Upper][strand] != w.port[Upper][strands[i-1]] {
				places++
			}
			w.marks[strand].place = int32(places)
		}
		places++
	}
	for i := range list {
		list[i].from = w.marks[list[i].strand].place
	}
	return places
}

// disorder counts the ordered edges that reach the next row before the one that they should follow.
func (w *workspace) disorder(row, next []Item, side int) (count int) {
	w.mark(next, 1-side)
	for _, item := range row {
		last := int32(0)
		for _, strand := range w.strands[side][item] {
			if w.IsNode(item) && w.isOrdered(strand, 1-side) {
				if w.marks[strand].place < last {
					count++
				}
				last = w.marks[strand].place
			}
		}
	}
	return count
}

func (g *Graph) isOrdered(strand Item, end int) bool {
	e, isEdge := g.Edge(strand)
	return isEdge && g.Edges[e].Ordered[end]
}

// A gap is the room before an item of a row, or after the last.
type gap struct {
	cluster int32 // the innermost around it, as an item of Tree
	flats   int32 // the flat edges that span it
}

// gaps appends those of a row. Flat edges count only if both their ends are in it.
func (w *workspace) gaps(list []gap, row []Item) []gap {
	if w.hasFlats {
		w.mark(row, Upper)
	}
	current := gap{cluster: int32(w.Tree.Root)}
	for i, item := range row {
		list = append(list, current)
		if _, left, isBorder := w.Border(item); isBorder && left {
			current.cluster = int32(w.home[item])
		} else if isBorder {
			current.cluster = int32(w.Tree.Parent[w.home[item]])
		} else if w.IsNode(item) {
			for _, e := range w.flats[item] {
				if other := w.marks[w.other(e, item)]; other.stamp == w.stamp && int(other.place) > i {
					current.flats++
				} else if other.stamp == w.stamp {
					current.flats--
				}
			}
		}
	}
	return append(list, current)
}

func (g *Graph) other(e int, v Item) int { return g.Edges[e].Ends[0] + g.Edges[e].Ends[1] - int(v) }

// toll is the price for each unit of an edge's weight of passing through a gap.
func (g *Graph) toll(at gap, edge *Edge) int {
	toll := flatToll * int(at.flats)
	if c := int(at.cluster); !g.Tree.Holds(c, edge.Ends[Upper]) && !g.Tree.Holds(c, edge.Ends[Lower]) {
		toll += foreignToll
	}
	return toll
}

// rowCost prices what is wrong within a row: flat edges that point left or pass something,
// and edges in foreign clusters.
func (w *workspace) rowCost(row []Item) (cost int) {
	if !w.hasFlats && w.Clusters() == 0 {
		return 0
	}
	gaps := w.gaps(nil, row)
	for i, item := range row {
		if e, isEdge := w.Edge(item); isEdge {
			cost += int(w.weight[item]) * w.toll(gaps[i], &w.Edges[e])
		} else if w.IsNode(item) {
			passing := int(gaps[i].flats)
			for _, e := range w.flats[item] {
				if int(w.marks[w.other(e, item)].place) < i {
					passing--
					if w.Edges[e].Forward && w.Edges[e].Ends[0] == int(item) {
						cost += violation * Crossing
					}
				}
			}
			cost += Visible * flatToll * passing
		}
	}
	return cost
}

// faults prices all that is wrong in and between a run of rows.
func (w *workspace) faults(rows [][]Item) (cost int) {
	for r := 0; r < len(rows) && w.ctx.Err() == nil; r++ {
		if cost += w.rowCost(rows[r]); r == 0 {
			continue
		}
		if cost += w.crossings(rows[r-1], rows[r]); w.hasOrders {
			disorder := w.disorder(rows[r-1], rows[r], Lower) + w.disorder(rows[r], rows[r-1], Upper)
			cost += violation * Crossing * disorder
		}
	}
	return cost
}

// length prices the rows that edges span.
func (l *Layers) length() (cost int) {
	for i := range l.Edges {
		edge := &l.Edges[i]
		cost += edge.Pull * (l.Rank[edge.Ends[Lower]] - l.Rank[edge.Ends[Upper]])
	}
	return cost
}

// Faults prices the crossings and whatever else is wrong with the order. Two visible edges that cross cost Crossing.
func (l *Layers) Faults(ctx context.Context) int {
	return newWorkspace(ctx, l.Graph, nil).faults(l.Rows)
}

// resized returns a slice of a length with any contents, reusing the old one if it can.
func resized[T any](items []T, length int) []T { return slices.Grow(items[:0], length)[:length] }
