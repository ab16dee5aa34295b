package netsimplex

import (
	"slices"
	"sync"
)

const none = -1

// link is a term as two arcs: arc 2i runs along link i, and arc 2i+1 back. An
// arc with room left asks that its head's value exceed its tail's by at least its ideal.
type link struct {
	heads [2]int32 // of the two arcs
	ideal int      // of the first arc, and the negative of the second's
	room  [2]int
}

// treeNode is a value's place in the spanning forest of tight arcs.
type treeNode struct {
	parent, upArc         int32 // none for a root
	size                  int32 // of the subtree
	child, before, behind int32 // the first child, and the siblings on either side
}

// simplex keeps a strongly feasible forest (Cunningham): every node can send
// flow to its root, which rules out cycling among degenerate pivots.
type simplex struct {
	links  []link
	values []int
	nodes  []treeNode
	cursor int // where the search for an entering arc resumes
	block  int // how many links one search compares
}

// spent networks lend their memory to later ones, since a search solves hundreds.
var spent sync.Pool

func newSimplex(values []int, terms []Term, block int) *simplex {
	s, found := spent.Get().(*simplex)
	if !found {
		s = new(simplex)
	}
	*s = simplex{links: slices.Grow(s.links[:0], len(terms)), nodes: slices.Grow(s.nodes[:0], len(values)),
		values: values, block: block}
	for range values {
		s.nodes = append(s.nodes, treeNode{parent: none, upArc: none, size: 1, child: none, before: none, behind: none})
	}
	for i := range terms {
		if t := &terms[i]; t.From != t.To {
			s.links = append(s.links, link{[2]int32{int32(t.To), int32(t.From)}, t.Ideal, [2]int{t.Under, t.Over}})
		}
	}
	return s
}

func (s *simplex) head(a int32) int32 { return s.links[a>>1].heads[a&1] }

func (s *simplex) room(a int32) int { return s.links[a>>1].room[a&1] }

// shortfall is by how much the values miss what a link's first arc asks. The second's is its negative.
func (l *link) shortfall(values []int) int { return l.ideal - values[l.heads[0]] + values[l.heads[1]] }

// enteringArc returns the most violated arc in the next block that has one.
func (s *simplex) enteringArc() int32 {
	links, values, cursor := s.links, s.values, s.cursor
	best, worst := none, 0
	for seen := 0; seen < len(links) && (seen < s.block || best == none); seen++ {
		l := &links[cursor]
		if missing := l.shortfall(values); missing > worst && l.room[0] > 0 {
			best, worst = 2*cursor, missing
		} else if -missing > worst && l.room[1] > 0 {
			best, worst = 2*cursor+1, -missing
		}
		if cursor++; cursor == len(links) {
			cursor = 0
		}
	}
	s.cursor = cursor
	return int32(best)
}

// pivot sends flow round the cycle that an arc closes, and swaps the arc into
// the forest for the last one that fills up.
func (s *simplex) pivot(entering int32) {
	tail, head := s.head(entering^1), s.head(entering)
	apex := s.commonAncestor(tail, head)
	if apex == none {
		s.rehang(s.lastReversible(tail), entering, none)
		return
	}
	amount, cut, upArc := s.room(entering), int32(none), entering
	for v := tail; v != apex; v = s.nodes[v].parent {
		if room := s.room(s.nodes[v].upArc ^ 1); room < amount {
			amount, cut = room, v
		}
	}
	for v := head; v != apex; v = s.nodes[v].parent {
		if room := s.room(s.nodes[v].upArc); room <= amount {
			amount, cut, upArc = room, v, entering^1
		}
	}
	if amount > 0 {
		s.send(entering, amount)
		s.sendUp(tail, apex, -amount)
		s.sendUp(head, apex, amount)
	}
	if cut != none {
		s.rehang(cut, upArc, apex)
	}
}

func (s *simplex) send(a int32, amount int) {
	room := &s.links[a>>1].room
	room[a&1] -= amount
	room[a&1^1] += amount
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
	for s.nodes[v].parent != none && s.room(s.nodes[v].upArc^1) > 0 {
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
	top, parent := s.head(upArc^1), s.head(upArc)
	moved, shift := s.nodes[cut].size, s.links[upArc>>1].shortfall(s.values)*int(2*(upArc&1)-1)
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
	nodes, values := s.nodes, s.values
	for v := top; ; {
		values[v] += shift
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
