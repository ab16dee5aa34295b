package planarity

import (
	"context"
	"errors"
)

// ErrTooManyCrossings is Planarize's answer to a graph so far from planar that
// its planarization would be too large to find or to read.
var ErrTooManyCrossings = errors.New("the graph is too far from planar")

// Options steer Planarize. The zero value is a good default.
type Options struct {
	Seed uint64
	// Costs, if not nil, has a positive number for each edge. A crossing costs
	// the product of its two edges' numbers.
	Costs []int
	// Effort scales the work spent on saving crossings. Zero stands for 1.
	Effort float64
}

// A Planarization is a planar embedding of a graph whose crossings are nodes.
type Planarization struct {
	*Embedding
	// RealNodes is the number of given nodes. Later nodes are crossings, with
	// four darts each, of which opposite ones belong to the same given edge.
	RealNodes int
	// Chains has the darts of each given edge, from its tail to its head. All
	// are even, and the chain of edge e begins with dart 2e.
	Chains [][]int
	// Origin has the given edge that each edge of the embedding is part of.
	Origin []int
}

// Crossings returns the number of crossings, as long as no node has been added.
func (p *Planarization) Crossings() int { return p.Nodes() - p.RealNodes }

// Planarize embeds a multigraph with few crossings, and with none if it is
// planar. It fails with ErrTooManyCrossings or the context's error.
func Planarize(ctx context.Context, nodes int, edges [][2]int, options Options) (*Planarization, error) {
	p := &Planarization{RealNodes: nodes, Chains: make([][]int, len(edges))}
	var kept [][2]int
	var rest []int
	var ids []int
	m, ok := Embed(nodes, edges)
	if !ok {
		var t tester
		for e, ends := range edges {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if t.test(nodes, append(kept, ends)) {
				kept, ids = append(kept, ends), append(ids, e)
			} else {
				rest = append(rest, e)
			}
		}
		sub, _ := Embed(nodes, kept)
		m = unordered(nodes, edges)
		for v := range nodes {
			for d := range sub.Around(v) {
				m.linkLast(2*ids[d/2] + d&1)
			}
		}
	}
	p.Embedding = m
	for _, e := range rest {
		if m.Nodes() > nodes+20000 {
			return nil, ErrTooManyCrossings
		}
		insertShortest(m, 2*e)
	}
	p.Origin = make([]int, m.Edges())
	for e := range edges {
		for d := 2 * e; ; d = m.Next(m.Next(d ^ 1)) {
			p.Chains[e], p.Origin[d/2] = append(p.Chains[e], d), e
			if m.Head(d) < nodes {
				break
			}
		}
	}
	return p, nil
}

// insertShortest links the loose edge of dart d in, crossing the fewest edges.
func insertShortest(m *Embedding, d int) {
	source, target := m.Tail(d), m.Head(d)
	from := make([]int, m.Darts())
	var queue []int
	reach := func(entry, via int) {
		if from[entry] == 0 {
			for b := range m.Boundary(entry) {
				from[b] = via + 2
			}
			queue = append(queue, entry)
		}
	}
	for a := range m.Around(target) {
		reach(a, None)
	}
	for i := 0; ; i++ {
		for b := range m.Boundary(queue[i]) {
			if m.Tail(b) != source {
				reach(b^1, i)
				continue
			}
			m.linkAfter(d, b)
			for ; from[queue[i]] != None+2; i = from[queue[i]] - 2 {
				crossed := queue[i]
				node, onward := m.SplitEdge(crossed &^ 1)
				near, far := onward, crossed^1
				if crossed&1 == 1 {
					near, far = crossed, onward
					for j := range queue {
						if queue[j] == crossed && j != i {
							queue[j] = onward ^ 1
						}
					}
				}
				m.tail[d^1] = node
				m.linkAfter(d^1, near)
				d = m.newEdge(node, target)
				m.linkAfter(d, far)
			}
			m.linkAfter(d^1, queue[i])
			return
		}
	}
}
