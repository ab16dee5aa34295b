package floorplan

import (
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// label returns a regular edge labelling: round each room, at least one dart on
// each side, in order. It is Kant and He's, from a canonical ordering in which
// each node has two earlier and two later neighbours.
func label(m *planarity.Embedding) []Side {
	order := newCanonicalOrder(m)
	side := make([]Side, m.Darts())
	set := func(d int, s Side) { side[d], side[d^1] = s, s.Opposite() }
	for v := FrameSize; v < m.Nodes(); v++ {
		order.labelEarlier(v, set)
	}
	for s := range Side(FrameSize) {
		for d := range m.Around(int(s)) {
			set(d, s.Opposite())
		}
	}
	for s := range Side(FrameSize) { // so that sides are in order round the frame's nodes too
		side[2*s], side[2*s+1] = (s+1)%FrameSize, s
	}
	return side
}

// canonicalOrder is a canonical ordering, found from its end by taking nodes off a
// contour that runs from the west of the frame to its south.
type canonicalOrder struct {
	*planarity.Embedding
	left, right []int // darts along the contour; the earlier neighbours follow left counter-clockwise
	rank        []int
	onContour   []bool
	chords      []int // edges to nodes further along the contour
	later       []int // neighbours taken off
	queue       []int
}

func newCanonicalOrder(m *planarity.Embedding) *canonicalOrder {
	n := m.Nodes()
	p := &canonicalOrder{Embedding: m, left: graphs.Filled(n, none), right: graphs.Filled(n, none),
		rank: make([]int, n), onContour: make([]bool, n), chords: make([]int, n), later: make([]int, n)}
	p.left[North], p.right[North], p.right[East] = 2*int(North), 2*int(East)+1, 2*int(South)+1
	p.onContour[West], p.onContour[South], p.onContour[East] = true, true, true
	p.remove(int(North), n)
	p.remove(int(East), n)
	// First in, first out sweeps evenly from one corner to the other, which keeps rooms short.
	for i := 0; i < len(p.queue); i++ {
		if v := p.queue[i]; p.onContour[v] && p.chords[v] == 0 && p.later[v] >= 2 {
			n--
			p.remove(v, n)
		}
	}
	return p
}

func (p *canonicalOrder) remove(v, rank int) {
	first, last := p.left[v], p.right[v]
	p.onContour[v], p.rank[v] = false, rank
	for d := first; d != last; d = p.Next(d) {
		along := p.FaceNext(d)
		p.right[p.Tail(along)], p.left[p.Head(along)] = along, along^1
	}
	if p.Next(first) == last {
		p.chords[p.Head(first)]--
		p.chords[p.Head(last)]--
	}
	for d, more := first, true; more; d = p.Next(d) {
		w := p.Head(d)
		if more = d != last; !p.onContour[w] {
			p.addToContour(w)
		}
		if p.later[w]++; w >= FrameSize {
			p.queue = append(p.queue, w)
		}
	}
}

func (p *canonicalOrder) addToContour(v int) {
	p.onContour[v] = true
	for d := p.Next(p.left[v]); d != p.right[v]; d = p.Next(d) {
		if w := p.Head(d); p.onContour[w] {
			p.chords[v]++
			p.chords[w]++
		}
	}
}

// labelEarlier puts the neighbours before the earliest one in the west of v, and
// those after it in the south. The earliest joins the smaller group.
func (p *canonicalOrder) labelEarlier(v int, set func(int, Side)) {
	count, base, earliest := 0, 0, p.Head(p.left[v])
	for d, more := p.left[v], true; more; d, count = p.Next(d), count+1 {
		if more = d != p.right[v]; p.rank[p.Head(d)] < p.rank[earliest] {
			base, earliest = count, p.Head(d)
		}
	}
	if 2*base < count-1 {
		base++
	}
	for i, d := 0, p.left[v]; i < count; i, d = i+1, p.Next(d) {
		if i < base {
			set(d, West)
		} else {
			set(d, South)
		}
	}
}
