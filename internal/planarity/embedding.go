// Package planarity is the toolkit of the engines that draw without crossings:
// embeddings, the planarity test, planarization of other graphs, augmentation
// and grid drawings.
//
// Edge e has two darts: 2e runs from its first node to its second, and 2e+1
// runs back, so the twin of dart d is d^1 and its edge is d/2. With y upwards,
// darts turn counter-clockwise round their tail and a dart's face is on its
// left: inner faces are walked counter-clockwise, the outer face clockwise.
package planarity

import (
	"iter"
	"slices"

	"gvlayout/internal/graphs"
)

// None stands for no dart, node, edge or face.
const None = -1

// An Embedding is a multigraph with a circular order of the darts at each node.
// Nodes and edges are only ever added, so their numbers stay valid.
type Embedding struct {
	tail, next, prev []int // by dart
	first            []int // by node
}

// unordered returns an embedding whose darts are in no rotation yet.
func unordered(nodes int, edges [][2]int) *Embedding {
	m := &Embedding{
		tail:  make([]int, 2*len(edges)),
		next:  make([]int, 2*len(edges)),
		prev:  make([]int, 2*len(edges)),
		first: graphs.Filled(nodes, None),
	}
	for e, ends := range edges {
		m.tail[2*e], m.tail[2*e+1] = ends[0], ends[1]
	}
	return m
}

// FromRotations builds the embedding in which rotations[v] lists all darts that
// leave v, counter-clockwise. IsPlanar tells whether they can be drawn so.
func FromRotations(edges [][2]int, rotations [][]int) *Embedding {
	m := unordered(len(rotations), edges)
	for _, darts := range rotations {
		for _, d := range darts {
			m.linkLast(d)
		}
	}
	return m
}

// Clone returns an independent copy.
func (m *Embedding) Clone() *Embedding {
	return &Embedding{slices.Clone(m.tail), slices.Clone(m.next), slices.Clone(m.prev), slices.Clone(m.first)}
}

// Nodes returns the number of nodes.
func (m *Embedding) Nodes() int { return len(m.first) }

// Edges returns the number of edges.
func (m *Embedding) Edges() int { return len(m.tail) / 2 }

// Darts returns the number of darts.
func (m *Embedding) Darts() int { return len(m.tail) }

// Tail returns the node that d leaves.
func (m *Embedding) Tail(d int) int { return m.tail[d] }

// Head returns the node that d enters.
func (m *Embedding) Head(d int) int { return m.tail[d^1] }

// First returns a dart that leaves v, or None if v is isolated.
func (m *Embedding) First(v int) int { return m.first[v] }

// Next returns the dart after d, counter-clockwise round its tail. The corner
// between the two lies in d's face.
func (m *Embedding) Next(d int) int { return m.next[d] }

// Prev returns the dart after d, clockwise round its tail.
func (m *Embedding) Prev(d int) int { return m.prev[d] }

// FaceNext returns the dart that follows d along its face.
func (m *Embedding) FaceNext(d int) int { return m.prev[d^1] }

// FacePrev returns the dart that precedes d along its face.
func (m *Embedding) FacePrev(d int) int { return m.next[d] ^ 1 }

// Around yields the darts that leave v, counter-clockwise from First.
func (m *Embedding) Around(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		start := m.first[v]
		for d := start; d != None && yield(d); {
			if d = m.next[d]; d == start {
				return
			}
		}
	}
}

// Boundary yields the darts of start's face in order, beginning with start.
func (m *Embedding) Boundary(start int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for d := start; yield(d); {
			if d = m.FaceNext(d); d == start {
				return
			}
		}
	}
}

// Degree counts the darts that leave v, in time proportional to the answer.
func (m *Embedding) Degree(v int) int {
	degree := 0
	for range m.Around(v) {
		degree++
	}
	return degree
}

// EdgeList returns the two nodes of each edge.
func (m *Embedding) EdgeList() [][2]int {
	edges := make([][2]int, m.Edges())
	for e := range edges {
		edges[e] = [2]int{m.tail[2*e], m.tail[2*e+1]}
	}
	return edges
}

// AddNode adds an isolated node and returns it.
func (m *Embedding) AddNode() int {
	m.first = append(m.first, None)
	return len(m.first) - 1
}

// InsertEdge joins the tails of two darts through the corners that follow them
// counter-clockwise, and returns the new, even dart from the first to the
// second. The embedding stays planar if the darts share a face or lie in
// different components. A shared face is split: the new dart is in to's part,
// its twin in from's.
func (m *Embedding) InsertEdge(from, to int) int {
	return m.AddEdge(m.tail[from], from, m.tail[to], to)
}

// AddEdge is InsertEdge for nodes that may be isolated, whose dart is then None.
func (m *Embedding) AddEdge(tail, afterAtTail, head, afterAtHead int) int {
	d := m.newEdge(tail, head)
	m.linkAfter(d, afterAtTail)
	m.linkAfter(d^1, afterAtHead)
	return d
}

// SplitEdge puts a new node on d's edge. Afterwards d ends at that node, and the
// dart returned, which has d's parity, runs on from there to d's former head.
func (m *Embedding) SplitEdge(d int) (node, onward int) {
	node = m.AddNode()
	onward = m.newEdge(node, node) + d&1
	m.replace(d^1, onward^1)
	m.tail[d^1] = node
	m.linkLast(d ^ 1)
	m.linkLast(onward)
	return node, onward
}

// MoveAfter takes d out of its rotation and puts it right after another dart,
// whose tail becomes d's. Keeping the embedding planar is up to the caller.
func (m *Embedding) MoveAfter(d, after int) {
	m.unlink(d)
	m.tail[d] = m.tail[after]
	m.linkAfter(d, after)
}

func (m *Embedding) newEdge(tail, head int) int {
	m.tail = append(m.tail, tail, head)
	m.next = append(m.next, None, None)
	m.prev = append(m.prev, None, None)
	return len(m.tail) - 2
}

// linkAfter puts d into its tail's rotation; after is None if that is empty.
func (m *Embedding) linkAfter(d, after int) {
	if after == None {
		m.first[m.tail[d]], m.next[d], m.prev[d] = d, d, d
		return
	}
	before := m.next[after]
	m.prev[d], m.next[d] = after, before
	m.next[after], m.prev[before] = d, d
}

func (m *Embedding) linkLast(d int) {
	last := m.first[m.tail[d]]
	if last != None {
		last = m.prev[last]
	}
	m.linkAfter(d, last)
}

func (m *Embedding) unlink(d int) {
	after, before := m.prev[d], m.next[d]
	m.next[after], m.prev[before] = before, after
	if before == d {
		before = None
	}
	if v := m.tail[d]; m.first[v] == d {
		m.first[v] = before
	}
}

// replace gives substitute the tail of d and its place in the rotation.
func (m *Embedding) replace(d, substitute int) {
	m.tail[substitute] = m.tail[d]
	m.linkAfter(substitute, d)
	m.unlink(d)
}
