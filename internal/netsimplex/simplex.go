package netsimplex

import (
	"math"
	"slices"
	"sync"
)

const none = -1

// arc is one direction of a term; arc a^1 is the other. An arc with room left
// asks that its head's value exceed its tail's by at least ideal.
type arc struct {
	head  int32
	ideal int
	room  int
}

// treeNode is a value with its place in the spanning forest of tight arcs.
type treeNode struct {
	value                 int
	parent, upArc         int32 // none for a root
	size                  int32 // of the subtree
	child, before, behind int32 // the first child, and the siblings on either side
}

// simplex keeps a strongly feasible forest (Cunningham): every node can send
// flow to its root, which rules out cycling among degenerate pivots.
type simplex struct {
	arcs   []arc
	nodes  []treeNode
	cursor int // where the search for an entering arc resumes
	block  int // how many arcs one search compares
}

// spent networks lend their memory to later ones, since a search solves hundreds.
var spent sync.Pool

func newSimplex(values []int, terms []Term) *simplex {
	s, found := spent.Get().(*simplex)
	if !found {
		s = new(simplex)
	}
	*s = simplex{arcs: slices.Grow(s.arcs[:0], 2*len(terms)), nodes: slices.Grow(s.nodes[:0], len(values))[:len(values)]}
	for v, value := range values {
		s.nodes[v] = treeNode{value: value, parent: none, upArc: none, size: 1, child: none, before: none, behind: none}
	}
	for _, term := range terms {
		if term.From != term.To {
			s.arcs = append(s.arcs, arc{int32(term.To), term.Ideal, term.Under},
				arc{int32(term.From), -term.Ideal, term.Over})
		}
	}
	const leastBlock = 8
	s.block = max(leastBlock, int(math.Sqrt(float64(len(terms))))/2)
	return s
}

// shortfall is by how much the values miss what an arc asks.
func (s *simplex) shortfall(a int) int {
	return s.arcs[a].ideal - s.nodes[s.arcs[a].head].value + s.nodes[s.arcs[a^1].head].value
}

// enteringArc returns the most violated arc in the next block that has one.
func (s *simplex) enteringArc() int {
	best, worst, left := none, 0, s.block
	for range len(s.arcs) / 2 {
		a := s.cursor
		if s.cursor += 2; s.cursor == len(s.arcs) {
			s.cursor = 0
		}
		missing := s.shortfall(a)
		if missing < 0 {
			a, missing = a^1, -missing
		}
		if missing > worst && s.arcs[a].room > 0 {
			best, worst = a, missing
		}
		if left--; left <= 0 && best != none {
			break
		}
	}
	return best
}

// pivot sends flow round the cycle that an arc closes, and swaps the arc into
// the forest for the last one that fills up.
func (s *simplex) pivot(entering int) {
	tail, head := s.arcs[entering^1].head, s.arcs[entering].head
	apex := s.commonAncestor(tail, head)
	if apex == none {
		s.rehang(s.lastReversible(tail), int32(entering), none)
		return
	}
	amount, cut, upArc := s.arcs[entering].room, int32(none), int32(entering)
	for v := tail; v != apex; v = s.nodes[v].parent {
		if room := s.arcs[s.nodes[v].upArc^1].room; room < amount {
			amount, cut = room, v
		}
	}
	for v := head; v != apex; v = s.nodes[v].parent {
		if room := s.arcs[s.nodes[v].upArc].room; room <= amount {
			amount, cut, upArc = room, v, int32(entering^1)
		}
	}
	if amount > 0 {
		s.send(int32(entering), amount)
		s.sendUp(tail, apex, -amount)
		s.sendUp(head, apex, amount)
	}
	if cut != none {
		s.rehang(cut, upArc, apex)
	}
}

func (s *simplex) send(a int32, amount int) {
	s.arcs[a].room -= amount
	s.arcs[a^1].room += amount
}

func (s *simplex) sendUp(from, apex int32, amount int) {
	for v := from; v != apex; v = s.nodes[v].parent {
		s.send(s.nodes[v].upArc, amount)
	}
}

func (s *simplex) root(v int32) int32 {
	for s.nodes[v].parent != none {
		v = s.nodes[v].parent
	}
	return v
}

// lastReversible climbs from v as far as flow could come back down.
func (s *simplex) lastReversible(v int32) int32 {
	for s.nodes[v].parent != none && s.arcs[s.nodes[v].upArc^1].room > 0 {
		v = s.nodes[v].parent
	}
	return v
}

// commonAncestor returns none for nodes of different trees.
func (s *simplex) commonAncestor(v, w int32) int32 {
	for v != w {
		if s.nodes[v].size > s.nodes[w].size {
			v, w = w, v
		}
		if v = s.nodes[v].parent; v == none {
			break
		}
	}
	return v
}

// rehang takes off the subtree of cut and hangs it from upArc, which starts inside it.
func (s *simplex) rehang(cut, upArc, apex int32) {
	top, parent := s.arcs[upArc^1].head, s.arcs[upArc].head
	moved, shift := s.nodes[cut].size, -s.shortfall(int(upArc))
	s.resize(s.nodes[cut].parent, apex, -moved)
	s.resize(parent, apex, moved)
	for v, size := top, moved; ; {
		old := s.nodes[v]
		s.detach(v)
		s.attach(v, parent, upArc)
		s.nodes[v].size = size
		if v == cut {
			break
		}
		v, parent, upArc, size = old.parent, v, old.upArc^1, moved-old.size
	}
	// Only differences matter, so the smaller part of the tree is shifted.
	if int(moved) > len(s.nodes)/2 {
		s.detach(top)
		s.shiftSubtree(s.root(top), -shift)
		s.attach(top, s.nodes[top].parent, s.nodes[top].upArc)
	} else {
		s.shiftSubtree(top, shift)
	}
}

func (s *simplex) resize(from, apex, change int32) {
	for v := from; v != apex; v = s.nodes[v].parent {
		s.nodes[v].size += change
	}
}

func (s *simplex) detach(v int32) {
	node := &s.nodes[v]
	if node.before != none {
		s.nodes[node.before].behind = node.behind
	} else if node.parent != none {
		s.nodes[node.parent].child = node.behind
	}
	if node.behind != none {
		s.nodes[node.behind].before = node.before
	}
}

func (s *simplex) attach(v, parent, upArc int32) {
	node := &s.nodes[v]
	node.parent, node.upArc, node.before, node.behind = parent, upArc, none, s.nodes[parent].child
	if node.behind != none {
		s.nodes[node.behind].before = v
	}
	s.nodes[parent].child = v
}

func (s *simplex) shiftSubtree(top int32, shift int) {
	nodes := s.nodes
	for v := top; ; {
		nodes[v].value += shift
		if nodes[v].child != none {
			v = nodes[v].child
			continue
		}
		for v != top && nodes[v].behind == none {
			v = nodes[v].parent
		}
		if v == top {
			return
		}
		v = nodes[v].behind
	}
}
