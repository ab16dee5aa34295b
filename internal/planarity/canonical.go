package planarity

import "gvlayout/internal/graphs"

// An Ordering is a canonical ordering of a triangulation (de Fraysseix, Pach and
// Pollack, 1990): each node from the third on lies outside the earlier ones, and
// its neighbours among them are a stretch of their contour.
type Ordering struct {
	// Order begins with the left and the right end of the base, and ends with the apex.
	Order []int
	// Rank is each node's place in Order.
	Rank []int
	// Left and Right are each node's darts to its leftmost and rightmost earlier
	// neighbour, and None for the ends of the base. The darts to the neighbours
	// between follow Left counter-clockwise.
	Left, Right []int
}

// CanonicalOrder orders a triangulation in linear time. The face of the given
// dart is the outer one, and the dart is the base, from right to left.
func (m *Embedding) CanonicalOrder(outer int) Ordering {
	count := m.Nodes()
	p := peeling{Embedding: m, chords: make([]int, count), exposed: make([]bool, count), Ordering: Ordering{
		Order: make([]int, count), Rank: graphs.Filled(count, None),
		Left: graphs.Filled(count, None), Right: graphs.Filled(count, None),
	}}
	leftEnd, rightEnd, rise := m.Head(outer), m.Tail(outer), m.FaceNext(outer)
	apex := m.Head(rise)
	p.setRank(leftEnd, 0)
	p.setRank(rightEnd, 1)
	p.exposed[leftEnd], p.exposed[rightEnd], p.exposed[apex] = true, true, true
	p.Left[apex], p.Right[apex] = rise^1, m.FaceNext(rise)
	p.candidates = append(make([]int, 0, 2*count), apex)
	for rank := count - 1; rank >= 2; rank-- {
		v := p.nextFree()
		p.setRank(v, rank)
		p.peel(v)
	}
	p.Right[leftEnd], p.Left[rightEnd] = None, None
	return p.Ordering
}

// A peeling takes nodes off the contour, last first. While a node is on the
// contour, its Left and Right lead along it.
type peeling struct {
	*Embedding
	Ordering
	exposed    []bool // on the contour
	chords     []int  // edges to nodes on the contour that are not beside it
	candidates []int
}

func (p *peeling) setRank(v, rank int) { p.Order[rank], p.Rank[v] = v, rank }

// nextFree returns the longest-waiting node without a chord, so that the graph
// is peeled layer by layer.
func (p *peeling) nextFree() int {
	for {
		v := p.candidates[0]
		p.candidates = p.candidates[1:]
		if p.Rank[v] == None && p.chords[v] == 0 {
			return v
		}
	}
}

func (p *peeling) peel(v int) {
	p.exposed[v] = false
	left, right := p.Left[v], p.Right[v]
	for d := left; d != right; d = p.Next(d) {
		below := p.FaceNext(d)
		p.Right[p.Tail(below)], p.Left[p.Head(below)] = below, below^1
	}
	if p.Next(left) == right {
		for _, w := range [2]int{p.Head(left), p.Head(right)} {
			if p.chords[w]--; p.chords[w] == 0 {
				p.candidates = append(p.candidates, w)
			}
		}
	}
	for d := p.Next(left); d != right; d = p.Next(d) {
		p.expose(p.Head(d))
	}
}

func (p *peeling) expose(v int) {
	p.exposed[v] = true
	p.candidates = append(p.candidates, v)
	for d := p.Next(p.Left[v]); d != p.Right[v]; d = p.Next(d) {
		if w := p.Head(d); p.exposed[w] {
			p.chords[v]++
			p.chords[w]++
		}
	}
}
