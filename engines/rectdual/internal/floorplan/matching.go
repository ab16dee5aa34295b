package floorplan

import "slices"

// searchLimit bounds the vertices that one search expands, which keeps the
// whole linear. A search that gives up can cost a crossover but never validity.
const searchLimit = 1000

// matching is a maximum matching of a graph of degree three that grows edge by
// edge, kept up with Edmonds's blossom search. gonum has none.
type matching struct {
	vertices     []matchVertex
	queue        []int
	search, walk int // stamps
}

type matchVertex struct {
	neighbors [3]int
	mate      int
	removed   bool // out of the graph

	search, walk int // the last that came by
	even         bool
	from, base   int // in the search's tree, and among its blossoms
}

func newMatching(count int) *matching {
	return &matching{vertices: slices.Repeat([]matchVertex{{neighbors: [3]int{none, none, none}, mate: none}}, count)}
}

// join adds an edge, which enlarges the matching if it can do without both ends.
func (m *matching) join(v, w int) {
	if m.expose(v) {
		m.vertices[v].removed = true
		if m.expose(w) {
			m.pair(v, w)
		}
		m.vertices[v].removed = false
	}
	m.replaceNeighbor(v, none, w)
	m.replaceNeighbor(w, none, v)
}

// removeEdge takes an edge out of the graph, and its ends too if it is matched, which it reports.
func (m *matching) removeEdge(v, w int) (matched bool) {
	m.replaceNeighbor(v, w, none)
	m.replaceNeighbor(w, v, none)
	if matched = m.vertices[v].mate == w; matched {
		m.vertices[v].removed, m.vertices[w].removed = true, true
	}
	return matched
}

func (m *matching) replaceNeighbor(v, old, replacement int) {
	if i := slices.Index(m.vertices[v].neighbors[:], old); i >= 0 {
		m.vertices[v].neighbors[i] = replacement
	}
}

func (m *matching) pair(v, w int) { m.vertices[v].mate, m.vertices[w].mate = w, v }

// expose tries to leave a vertex unmatched without making the matching smaller.
func (m *matching) expose(v int) bool {
	mate := m.vertices[v].mate
	if mate == none || m.vertices[v].removed {
		return mate == none
	}
	m.vertices[v].mate, m.vertices[mate].mate, m.vertices[v].removed = none, none, true
	rematched := m.augment(mate)
	m.vertices[v].removed = false
	if !rematched {
		m.pair(v, mate)
	}
	return rematched
}

// augment matches an unmatched vertex along an alternating path, if there is one.
func (m *matching) augment(root int) bool {
	m.search++
	m.queue = m.queue[:0]
	m.reach(root, none)
	m.makeEven(root)
	for i := 0; i < min(len(m.queue), searchLimit); i++ {
		v := m.queue[i]
		for _, w := range m.vertices[v].neighbors {
			switch {
			case w == none || m.vertices[w].removed:
			case m.vertices[w].search != m.search:
				m.reach(w, v)
				if m.vertices[w].mate == none {
					m.flipPath(w)
					return true
				}
				m.reach(m.vertices[w].mate, none)
				m.makeEven(m.vertices[w].mate)
			case m.vertices[w].even && m.baseOf(v) != m.baseOf(w):
				base := m.commonBase(v, w)
				m.shrink(v, w, base)
				m.shrink(w, v, base)
			}
		}
	}
	return false
}

func (m *matching) reach(v, from int) {
	vertex := &m.vertices[v]
	vertex.search, vertex.even, vertex.from, vertex.base = m.search, false, from, v
}

func (m *matching) makeEven(v int) {
	if !m.vertices[v].even {
		m.vertices[v].even, m.queue = true, append(m.queue, v)
	}
}

func (m *matching) flipPath(end int) {
	for end != none {
		from := m.vertices[end].from
		next := m.vertices[from].mate
		m.pair(end, from)
		end = next
	}
}

func (m *matching) baseOf(v int) int {
	for m.vertices[v].base != v {
		m.vertices[v].base = m.vertices[m.vertices[v].base].base
		v = m.vertices[v].base
	}
	return v
}

// commonBase walks from both vertices toward the root in turns, until the walks meet.
func (m *matching) commonBase(v, w int) int {
	for m.walk++; ; v, w = w, v {
		if v == none {
			continue
		}
		if v = m.baseOf(v); m.vertices[v].walk == m.walk {
			return v
		}
		m.vertices[v].walk = m.walk
		if v = m.vertices[v].mate; v != none {
			v = m.vertices[v].from
		}
	}
}

// shrink adds the path from v down to the base to a blossom that edge vw closes.
func (m *matching) shrink(v, w, base int) {
	for m.baseOf(v) != base {
		m.vertices[v].from, w = w, m.vertices[v].mate
		m.makeEven(w)
		for _, member := range [...]int{v, w} {
			if m.vertices[member].base == member {
				m.vertices[member].base = base
			}
		}
		v = m.vertices[w].from
	}
}
