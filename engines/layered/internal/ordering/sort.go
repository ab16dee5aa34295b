package ordering

import (
	"context"
	"slices"
)

// A sorter holds the keys by which rows are sorted.
type sorter struct {
	key     []float64 // of each item, in the row being sorted
	order   []float64 // of each cluster among its siblings, the same in all rows
	members [][]entry // what lies directly in each cluster and the root, in the row being sorted
	entries []entry
	total   []mean
}

// An entry is an item with its key. A left border stands for its whole cluster.
type entry struct {
	key  float64
	item Item
	tie  int32
}

type mean struct{ sum, count float64 }

func (m *mean) add(value float64) { m.sum, m.count = m.sum+float64(value), m.count+1 }

func (m mean) or(otherwise float64) float64 {
	if m.count == 0 {
		return otherwise
	}
	return m.sum / m.count
}

func (w *workspace) prepareSorter() *sorter {
	s := &w.sorter
	if s.key == nil {
		s.key, s.order = make([]float64, w.Items()), make([]float64, w.Clusters())
		s.members, s.total = make([][]entry, w.Clusters()+1), make([]mean, w.Clusters()+1)
	}
	return s
}

func sortEntries(entries []entry) {
	slices.SortFunc(entries, func(a, b entry) int {
		if a.key < b.key {
			return -1
		} else if a.key > b.key {
			return 1
		}
		return int(a.tie - b.tie)
	})
}

// sortRow sorts a row by its keys. Clusters stay whole, and siblings keep one order in all rows (Forster).
func (w *workspace) sortRow(row []Item, home func(Item) int) {
	s, root := &w.sorter, w.Clusters()
	w.steps += 4 * len(row)
	present := []int{root}
	for i, item := range row {
		if c, left, isBorder := w.Border(item); !isBorder {
			c = home(item) - w.nodes
			s.members[c] = append(s.members[c], entry{s.key[item], item, int32(i)})
			s.total[c].add(s.key[item])
		} else if left {
			present = append(present, c)
		}
	}
	slices.Sort(present)
	for _, c := range slices.Backward(present[:len(present)-1]) {
		parent, border := w.Tree.Parent[w.Tree.Item(c)]-w.nodes, w.leftBorder(c)
		s.members[parent] = append(s.members[parent], entry{s.total[c].or(s.key[border]), border, -border})
		s.total[parent].sum += s.total[c].sum
		s.total[parent].count += s.total[c].count
	}
	for _, c := range present {
		if sortEntries(s.members[c]); len(present) > 2 {
			w.orderSiblings(s.members[c])
		}
	}
	w.writeRow(row[:0])
	for _, c := range present {
		s.members[c], s.total[c] = s.members[c][:0], mean{}
	}
}

// writeRow lists the sorted members of the root, each cluster's between its borders.
func (w *workspace) writeRow(row []Item) {
	type cursor struct{ cluster, next int }
	for stack := []cursor{{w.Clusters(), 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		members := w.sorter.members[top.cluster]
		if top.next == len(members) {
			if stack = stack[:len(stack)-1]; len(stack) > 0 {
				row = append(row, w.leftBorder(top.cluster)+1)
			}
			continue
		}
		item := members[top.next].item
		top.next++
		row = append(row, item)
		if inner, _, isBorder := w.Border(item); isBorder {
			stack = append(stack, cursor{inner, 0})
		}
	}
}

// orderSiblings permutes the clusters in a sorted list into their common order.
func (w *workspace) orderSiblings(members []entry) {
	s := &w.sorter
	s.entries = s.entries[:0]
	for _, member := range members {
		if c, _, isBorder := w.Border(member.item); isBorder {
			s.entries = append(s.entries, entry{s.order[c], member.item, member.item})
		}
	}
	sortEntries(s.entries)
	next := 0
	for i, member := range members {
		if _, _, isBorder := w.Border(member.item); isBorder {
			members[i].item = s.entries[next].item
			next++
		}
	}
}

func (g *Graph) homeOf(item Item) int { return g.home[item] }

// orderClusters gives each cluster the mean of the values that its nodes have at any depth.
func (w *workspace) orderClusters(value func(v int) mean) {
	total := make([]mean, w.Clusters()+1)
	add := func(item int, m mean) {
		parent := &total[w.Tree.Parent[item]-w.nodes]
		parent.sum, parent.count = parent.sum+m.sum, parent.count+m.count
	}
	for v := range w.nodes {
		add(v, value(v))
	}
	for c := w.Clusters() - 1; c >= 0; c-- {
		w.sorter.order[c] = total[c].or(w.sorter.order[c])
		add(w.Tree.Item(c), total[c])
	}
}

// Arrange fills the rows and sorts them by where each node and edge should be. An edge lies
// in the innermost cluster around either of its ends for which inside holds.
// If inside is nil, it lies in the innermost around both.
func (l *Layers) Arrange(ctx context.Context, at func(item Item, row int) float64, inside func(c int, x float64) bool) {
	w := newWorkspace(ctx, l.Graph, nil)
	s := w.prepareSorter()
	l.fill()
	spans := l.Spans()
	w.orderClusters(func(v int) mean { return mean{at(Item(v), l.Rank[v]), 1} })
	for r := 0; r < len(l.Rows) && ctx.Err() == nil; r++ {
		for _, item := range l.Rows[r] {
			if c, _, isBorder := l.Border(item); isBorder {
				s.key[item] = s.order[c]
			} else {
				s.key[item] = at(item, r)
			}
		}
		w.sortRow(l.Rows[r], func(item Item) int {
			home := l.home[item]
			if e, isEdge := l.Edge(item); isEdge && inside != nil {
				home = l.Tree.Root
				for _, v := range l.Edges[e].Ends {
					for around := l.Tree.Parent[v]; l.Tree.Depth[around] > l.Tree.Depth[home]; {
						if c := l.Tree.Cluster(around); spans[c][0] <= r && r <= spans[c][1] && inside(c, s.key[item]) {
							home = around
						} else {
							around = l.Tree.Parent[around]
						}
					}
				}
			}
			return home
		})
	}
}
