package clusterplanar

import (
	"iter"

	"gvlayout/internal/graphs"
)

// Owners of an edge of the map, besides the graph's edges and, numbered on from those, its clusters.
const (
	dummy = -1 - iota // keeps the map connected, and is not drawn
	frame             // a loop outside all clusters, for the first node to be joined to
	unused
)

// planarMap is a connected planar map from which, unlike from a planarity.Embedding,
// edges can be removed. It has the same conventions for darts and faces.
type planarMap struct {
	darts                   []dart
	owner                   []int32 // of each edge
	vertices                []vertex
	spareEdges, spareVertex []int32
}

type dart struct {
	tail, next, prev int32
	region           int32 // the innermost cluster that holds the face on its left
}

type vertex struct {
	first int32 // a dart that leaves it
	node  int32 // of the graph, or None
}

func (m *planarMap) copyFrom(other *planarMap) {
	m.darts = append(m.darts[:0], other.darts...)
	m.owner = append(m.owner[:0], other.owner...)
	m.vertices = append(m.vertices[:0], other.vertices...)
	m.spareEdges = append(m.spareEdges[:0], other.spareEdges...)
	m.spareVertex = append(m.spareVertex[:0], other.spareVertex...)
}

func (m *planarMap) faceNext(d int32) int32 { return m.darts[d^1].prev }

func (m *planarMap) around(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		first := m.vertices[v].first
		for d := first; d != None && yield(d); {
			if d = m.darts[d].next; d == first {
				return
			}
		}
	}
}

func (m *planarMap) addVertex(node int32) int32 {
	v := int32(len(m.vertices))
	if last := len(m.spareVertex) - 1; last >= 0 {
		v, m.spareVertex = m.spareVertex[last], m.spareVertex[:last]
	} else {
		m.vertices = append(m.vertices, vertex{})
	}
	m.vertices[v] = vertex{first: None, node: node}
	return v
}

// addEdge returns the even dart of an edge that is not yet attached.
func (m *planarMap) addEdge(owner, region int32) int32 {
	edge := int32(len(m.owner))
	if last := len(m.spareEdges) - 1; last >= 0 {
		edge, m.spareEdges = m.spareEdges[last], m.spareEdges[:last]
	} else {
		m.owner, m.darts = append(m.owner, 0), append(m.darts, dart{}, dart{})
	}
	m.owner[edge], m.darts[2*edge].region, m.darts[2*edge+1].region = owner, region, region
	return 2 * edge
}

// attachAlone makes d the only dart at v.
func (m *planarMap) attachAlone(d, v int32) {
	m.darts[d].tail, m.darts[d].next, m.darts[d].prev, m.vertices[v].first = v, d, d, d
}

// attach puts d into the corner that follows another dart.
func (m *planarMap) attach(d, corner int32) {
	next := m.darts[corner].next
	m.darts[d].tail, m.darts[d].next, m.darts[d].prev = m.darts[corner].tail, next, corner
	m.darts[corner].next, m.darts[next].prev = d, d
}

func (m *planarMap) detach(d int32) {
	old := m.darts[d]
	m.darts[old.prev].next, m.darts[old.next].prev = old.next, old.prev
	m.vertices[old.tail].first = old.next
	if old.next == d {
		m.vertices[old.tail].first = None
		if m.vertices[old.tail].node == None {
			m.spareVertex = append(m.spareVertex, old.tail)
		}
	}
}

func (m *planarMap) removeEdge(d int32) {
	m.detach(d)
	m.detach(d ^ 1)
	m.owner[d/2], m.spareEdges = unused, append(m.spareEdges, d/2)
}

// connect joins two corners of one face.
func (m *planarMap) connect(from, to, owner int32) {
	d := m.addEdge(owner, m.darts[from].region)
	m.attach(d, from)
	m.attach(d^1, to)
}

// addPendant adds an edge from a corner to a new vertex, and returns the dart back.
func (m *planarMap) addPendant(corner, owner, node int32) int32 {
	d := m.addEdge(owner, m.darts[corner].region)
	m.attach(d, corner)
	m.attachAlone(d^1, m.addVertex(node))
	return d ^ 1
}

// addLoopAt adds a loop in a corner, and returns the dart that has its inside on the left.
func (m *planarMap) addLoopAt(corner, owner, inside int32) int32 {
	d := m.addEdge(owner, m.darts[corner].region)
	m.darts[d].region = inside
	m.attach(d, corner)
	m.attach(d^1, d)
	return d
}

// split makes d end at a new vertex, and returns the dart that runs on from there.
func (m *planarMap) split(d int32) int32 {
	onward := m.addEdge(m.owner[d/2], m.darts[d].region) | d&1
	m.darts[onward^1].region = m.darts[d^1].region
	m.attach(onward^1, d^1)
	m.detach(d ^ 1)
	m.attachAlone(d^1, m.addVertex(None))
	m.attach(onward, d^1)
	return onward
}

// numberFaces stores the face of each dart, and returns the slice and the number of faces.
func (m *planarMap) numberFaces(face []int32) ([]int32, int) {
	face = face[:0]
	for range m.darts {
		face = append(face, None)
	}
	count := int32(0)
	for start := range int32(len(m.darts)) {
		if face[start] != None || m.owner[start/2] == unused {
			continue
		}
		for d := start; face[d] == None; d = m.faceNext(d) {
			face[d] = count
		}
		count++
	}
	return face, int(count)
}

// prune removes the dummy edges that hold nothing together, and the vertices that they leave without purpose.
func (m *planarMap) prune(face []int32, faces int) {
	merged := graphs.NewSets(faces)
	for edge, owner := range m.owner {
		if owner == dummy && merged.Join(int(face[2*edge]), int(face[2*edge+1])) {
			m.removeEdge(int32(2 * edge))
		}
	}
	for v := range m.vertices {
		for tip := &m.vertices[v]; tip.node == None && tip.first != None && m.darts[tip.first].next == tip.first; {
			d := tip.first
			tip = &m.vertices[m.darts[d^1].tail]
			m.removeEdge(d)
		}
	}
	for _, v := range m.vertices {
		if v.node != None || v.first == None {
			continue
		}
		if kept, other := v.first, m.darts[v.first].next; m.darts[other].next == kept && other != kept^1 {
			m.detach(kept)
			m.attach(kept, other^1)
			m.removeEdge(other)
		}
	}
}
