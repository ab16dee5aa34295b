package planarity

import "gvlayout/internal/graphs"

// The steps in this file only add to an embedding, so the caller knows the
// additions by their numbers. A dart of the outer face still names it afterwards.

// connect joins all components, each through its largest face, to that of node 0.
func (m *Embedding) connect() {
	component, count := m.Components()
	if count < 2 {
		return
	}
	faces := m.Faces()
	node, corner := make([]int, count), graphs.Filled(count, None)
	for v, c := range component {
		node[c] = v
	}
	for f, d := range faces.First {
		if c := component[m.Tail(d)]; corner[c] == None || faces.Size[f] > faces.Size[faces.Of[corner[c]]] {
			node[c], corner[c] = m.Tail(d), d
		}
	}
	for c := 1; c < count; c++ {
		corner[c] = m.AddEdge(node[c-1], corner[c-1], node[c], corner[c]) ^ 1
	}
}

// biconnect adds edges until the graph is connected and has no cut node, in
// near-linear time. It adds no parallel edge. The graph must have no loop.
func (m *Embedding) biconnect() {
	m.connect()
	blocks := m.Blocks()
	blockOf, merged := blocks.OfEdge, graphs.NewSets(len(blocks.Edges))
	for v, cut := range blocks.Cut {
		if !cut {
			continue
		}
		for d := range m.Around(v) {
			if next := m.Next(d); merged.Join(blockOf[d/2], blockOf[next/2]) {
				m.InsertEdge(next^1, m.FaceNext(d))
				blockOf = append(blockOf, blockOf[d/2])
			}
		}
	}
}

// SplitRepeats makes the graph simple: it puts a node on each edge that repeats
// an earlier one, and two on each loop.
func (m *Embedding) SplitRepeats() {
	for _, d := range m.repeats() {
		m.SplitEdge(d)
	}
}

// repeats returns the even darts of repeated edges, and those of loops twice.
func (m *Embedding) repeats() (repeats []int) {
	reachedFrom := graphs.Filled(m.Nodes(), None)
	for v := range reachedFrom {
		for d := range m.Around(v) {
			switch w := m.Head(d); {
			case w == v || w > v && reachedFrom[w] == v:
				repeats = append(repeats, d&^1)
			case w > v:
				reachedFrom[w] = v
			}
		}
	}
	return repeats
}

// Triangulate makes the graph simple and every face a triangle, the outer one
// too, in near-linear time. It adds nodes only to reach three, and where
// SplitRepeats does.
func (m *Embedding) Triangulate() {
	for m.Nodes() < 3 {
		m.AddNode()
	}
	m.SplitRepeats()
	if m.Edges() == 3*m.Nodes()-6 {
		return
	}
	m.biconnect()
	joined := m.Joined()
	faces := m.Faces()
	for f, d := range faces.First {
		m.cutEars(d, faces.Size[f], joined)
	}
}

// cutEars triangulates a face by cutting off every other corner, round after
// round, which unlike a fan gives no node many edges. Where the chord exists
// outside the face, planarity keeps the next corner's chord from existing.
func (m *Embedding) cutEars(d, size int, joined graphs.PairSet) {
	for size > 3 {
		beyond := m.FaceNext(m.FaceNext(d))
		if !joined.Add(m.Tail(d), m.Tail(beyond)) {
			d = m.FaceNext(d)
			continue
		}
		m.InsertEdge(d, beyond)
		d = beyond
		size--
	}
}
