package planarity

import "slices"

// embedding turns the sides found by a successful test into rotations.
func (t *tester) embedding() *Embedding {
	t.resolveSides()
	t.sortLeftToRight()
	m := unordered(len(t.nodes), t.edges)
	for _, node := range t.nodes {
		for _, e := range t.listed[node.begin:node.end] {
			m.linkLast(t.dart(e))
		}
	}
	leftmost, descent := make([]int, len(t.nodes)), make([]int, len(t.nodes))
	for _, root := range t.roots {
		t.linkIncoming(m, root, leftmost, descent)
	}
	for e, a := range t.arcs {
		if a.source == None {
			m.linkLast(2 * e)
			m.linkLast(2*e + 1)
		}
	}
	return m
}

// dart returns the dart of e that runs the way of its arc.
func (t *tester) dart(e int) int {
	if t.edges[e][0] == t.arcs[e].source {
		return 2 * e
	}
	return 2*e + 1
}

// resolveSides follows the references, after which flipped means "on the left".
func (t *tester) resolveSides() {
	var chain []int
	for start := range t.arcs {
		chain = chain[:0]
		for e := start; t.arcs[e].reference != None; e = t.arcs[e].reference {
			chain = append(chain, e)
		}
		for _, e := range slices.Backward(chain) {
			a := &t.arcs[e]
			a.flipped, a.reference = a.flipped != t.arcs[a.reference].flipped, None
		}
	}
}

// sortLeftToRight lists each node's left edges from the inside out, and then
// its right edges from the outside in.
func (t *tester) sortLeftToRight() {
	t.clearLists()
	for _, e := range slices.Backward(t.byNesting) {
		if a := &t.arcs[e]; a.flipped {
			t.list(a.source, e)
		}
	}
	for _, e := range t.byNesting {
		if a := &t.arcs[e]; !a.flipped {
			t.list(a.source, e)
		}
	}
}

// linkIncoming puts the far end of each arc into its rotation. A back edge goes
// beside the descent, the tree dart by which the search last left its target.
func (t *tester) linkIncoming(m *Embedding, root int, leftmost, descent []int) {
	for v := root; ; {
		node := &t.nodes[v]
		if node.cursor == node.end {
			if v == root {
				return
			}
			v = t.arcs[node.parentEdge].source
			continue
		}
		e := t.listed[node.cursor]
		node.cursor++
		d, target := t.dart(e), t.arcs[e].target
		switch {
		case t.isTreeEdge(e):
			m.linkLast(d ^ 1)
			leftmost[v], descent[v] = d, d
			v = target
		case t.arcs[e].flipped:
			m.linkAfter(d^1, m.prev[leftmost[target]])
			leftmost[target] = d ^ 1
		default:
			m.linkAfter(d^1, descent[target])
		}
	}
}
