// Package ordering arranges a ranked graph in rows so that few edges cross.
//
// A row lists its nodes, the edges that pass through it, and the left and right
// borders of the clusters that span it. Nothing else is stored, so moving a node
// or adding a row is a change to a few lists.
package ordering

import (
	"slices"

	"gvlayout/internal/clustertree"
	"gvlayout/internal/graphs"
)

// The two ends of an edge, and the two sides of a row.
const (
	Upper = 0
	Lower = 1
)

// Prices. Two edges that cross cost the product of their weights.
const (
	Visible  = 4 // the weight of an ordinary edge
	Crossing = Visible * Visible

	borderWeight = 2
	flatToll     = 4   // for each unit of weight that stands between the ends of a flat edge
	foreignToll  = 4   // for each unit of weight in a cluster that holds neither end
	violation    = 256 // crossings that are better than one order against the author's
)

// Edge is an edge between ranked nodes. It is flat if they share a row.
type Edge struct {
	Ends    [2]int   // upper and lower; left and right for a flat edge
	Port    [2]int32 // orders the edges at each end; those with equal numbers take any order
	Ordered [2]bool  // the order of Port must hold in the next row too
	Weight  int32
	MinLen  int  // rows that it must span
	Pull    int  // price of each row that it spans
	Forward bool // a flat edge that must point right
}

// Item is a node, an edge or a border, numbered in that order.
type Item = int32

// Graph is what stays the same while rows change.
type Graph struct {
	Edges []Edge
	Tree  *clustertree.Tree
	Fixed []bool // nodes that must keep their rank

	nodes   int
	weight  []int32     // of each item
	port    [2][]int32  // of each item
	strands [2][][]Item // what leaves each item on each side: a node's edges, or else the item itself
	flats   [][]int     // the flat edges at each node
	home    []int       // for each item, the innermost cluster that must hold it, as an item of Tree
	fragile []bool      // nodes whose edges have an order at some end
	chain   []int       // for each node, the first of those that flat edges join it to
	place   []int       // of each node in an order that forward flat edges follow

	hasFlats, hasOrders bool
}

// Layers is a graph in rows.
type Layers struct {
	*Graph
	Rank []int
	Rows [][]Item
}

// New returns layers whose rows are still to be filled. Forward flat edges must not form a cycle.
func New(edges []Edge, tree *clustertree.Tree, rank []int, fixed []bool) *Layers {
	n := tree.Nodes
	g := &Graph{Edges: edges, Tree: tree, Fixed: fixed, nodes: n, flats: make([][]int, n), fragile: make([]bool, n)}
	items := n + len(edges) + 2*g.Clusters()
	g.weight, g.home = graphs.Filled[int32](items, Visible), make([]int, items)
	copy(g.home, tree.Parent[:n])
	self := make([]Item, items)
	for side := range g.strands {
		g.strands[side], g.port[side] = make([][]Item, items), make([]int32, items)
		for item := n; item < items; item++ {
			self[item] = Item(item)
			g.strands[side][item] = self[item : item+1]
		}
	}
	for e := range edges {
		g.addEdge(e, rank)
	}
	for item := n + len(edges); item < items; item++ {
		c, _, _ := g.Border(Item(item))
		g.weight[item], g.home[item] = borderWeight, tree.Item(c)
	}
	for side := range g.strands {
		for _, strands := range g.strands[side][:n] {
			slices.SortStableFunc(strands, func(a, b Item) int { return int(g.port[1-side][a] - g.port[1-side][b]) })
		}
	}
	g.chainFlats()
	return &Layers{Graph: g, Rank: rank}
}

func (g *Graph) addEdge(e int, rank []int) {
	edge, item := &g.Edges[e], g.EdgeItem(e)
	upper, lower := edge.Ends[Upper], edge.Ends[Lower]
	g.weight[item] = edge.Weight
	switch {
	case upper == lower:
	case rank[upper] == rank[lower]:
		g.flats[upper], g.flats[lower], g.hasFlats = append(g.flats[upper], e), append(g.flats[lower], e), true
		g.Fixed[upper], g.Fixed[lower] = true, true
	default:
		g.home[item] = g.Tree.CommonAncestor(upper, lower)
		for end, v := range edge.Ends {
			g.strands[1-end][v], g.port[end][item] = append(g.strands[1-end][v], item), edge.Port[end]
			g.hasOrders = g.hasOrders || edge.Ordered[end]
			if edge.Port[end] != 0 {
				g.fragile[upper], g.fragile[lower] = true, true
			}
		}
	}
}

// chainFlats groups the nodes that flat edges join, and sorts them topologically, else as they were written.
func (g *Graph) chainFlats() {
	if !g.hasFlats {
		return
	}
	sets, waiting := graphs.NewSets(g.nodes), make([]int, g.nodes)
	for v, flats := range g.flats {
		for _, e := range flats {
			if edge := &g.Edges[e]; edge.Ends[1] == v && edge.Forward {
				sets.Join(edge.Ends[0], v)
				waiting[v]++
			}
		}
	}
	g.chain, g.place = make([]int, g.nodes), make([]int, g.nodes)
	var ready []int
	for v := g.nodes - 1; v >= 0; v-- {
		if g.chain[v] = sets.Find(v); waiting[v] == 0 {
			ready = append(ready, v)
		}
	}
	for next := 0; len(ready) > 0; next++ {
		v := ready[len(ready)-1]
		ready, g.place[v] = ready[:len(ready)-1], next
		for _, e := range slices.Backward(g.flats[v]) {
			if edge := &g.Edges[e]; edge.Ends[0] == v && edge.Forward {
				if waiting[edge.Ends[1]]--; waiting[edge.Ends[1]] == 0 {
					ready = append(ready, edge.Ends[1])
				}
			}
		}
	}
}

// Clusters returns their number.
func (g *Graph) Clusters() int { return g.Tree.Root - g.nodes }

// Items returns their number.
func (g *Graph) Items() int { return len(g.weight) }

// IsNode reports whether an item is a node, which has the same number.
func (g *Graph) IsNode(item Item) bool { return int(item) < g.nodes }

// EdgeItem returns the item that stands for an edge in each row that it passes.
func (g *Graph) EdgeItem(e int) Item { return Item(g.nodes + e) }

// Edge returns the edge that an item stands for, if it is one.
func (g *Graph) Edge(item Item) (e int, ok bool) {
	e = int(item) - g.nodes
	return e, 0 <= e && e < len(g.Edges)
}

// Border returns the cluster that an item is a border of, if it is one.
func (g *Graph) Border(item Item) (cluster int, left, ok bool) {
	i := int(item) - g.nodes - len(g.Edges)
	return i / 2, i%2 == 0, i >= 0
}

func (g *Graph) leftBorder(cluster int) Item { return Item(g.nodes + len(g.Edges) + 2*cluster) }

// Strands returns the edges that leave an item on one side, by their ports. An edge or border continues itself.
func (g *Graph) Strands(item Item, side int) []Item { return g.strands[side][item] }

// HasFlats reports whether a flat edge ends at a node.
func (g *Graph) HasFlats(v int) bool { return len(g.flats[v]) > 0 }

// Clone returns a copy that shares only the Graph.
func (l *Layers) Clone() *Layers {
	rows := make([][]Item, len(l.Rows))
	for r, row := range l.Rows {
		rows[r] = append(make([]Item, 0, len(row)+len(row)/4+2), row...)
	}
	return &Layers{Graph: l.Graph, Rank: slices.Clone(l.Rank), Rows: rows}
}

// Size returns the number of entries in all rows.
func (l *Layers) Size() (size int) {
	for _, row := range l.Rows {
		size += len(row)
	}
	return size
}

// Spans returns the first and last row of each cluster. One without nodes lies in its parent's first row.
func (l *Layers) Spans() [][2]int {
	t := l.Tree
	span := graphs.Filled(l.Clusters()+1, [2]int{slices.Max(l.Rank) + 1, -1})
	widen := func(item int, by [2]int) {
		s := &span[t.Parent[item]-t.Nodes]
		s[0], s[1] = min(s[0], by[0]), max(s[1], by[1])
	}
	for v, r := range l.Rank {
		widen(v, [2]int{r, r})
	}
	for c := l.Clusters() - 1; c >= 0; c-- {
		widen(t.Item(c), span[c])
	}
	for c := range l.Clusters() {
		if span[c][1] < 0 {
			first := span[t.Parent[t.Item(c)]-t.Nodes][0]
			span[c] = [2]int{first, first}
		}
	}
	return span[:l.Clusters()]
}

// Entries returns how many the rows will have once they are filled.
func (l *Layers) Entries() int {
	count := l.nodes + slices.Max(l.Rank)
	for _, edge := range l.Edges {
		count += max(0, l.Rank[edge.Ends[Lower]]-l.Rank[edge.Ends[Upper]]-1)
	}
	for _, span := range l.Spans() {
		count += 2 * (span[1] - span[0] + 1)
	}
	return count
}

// fill puts every item in its rows, in no useful order.
func (l *Layers) fill() {
	l.Rows = make([][]Item, slices.Max(l.Rank)+1)
	for v, r := range l.Rank {
		l.Rows[r] = append(l.Rows[r], Item(v))
	}
	for e, edge := range l.Edges {
		for r := l.Rank[edge.Ends[Upper]] + 1; r < l.Rank[edge.Ends[Lower]]; r++ {
			l.Rows[r] = append(l.Rows[r], l.EdgeItem(e))
		}
	}
	for c, span := range l.Spans() {
		for r := span[0]; r <= span[1]; r++ {
			l.Rows[r] = append(l.Rows[r], l.leftBorder(c), l.leftBorder(c)+1)
		}
	}
}
