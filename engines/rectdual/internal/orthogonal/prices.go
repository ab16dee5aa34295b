package orthogonal

import (
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/netsimplex"
)

// What compaction pays for each unit of length.
const (
	wirePrice     = 4
	borderPrice   = 4
	labelPrice    = 1       // a label away from the end that it is drawn to
	slidePrice    = 24      // a bundle away from its slot
	trialJogPrice = 20      // the opening of a new jog
	tooShortPrice = 1 << 20 // a segment shorter than it should be
)

// jogWorth is what compaction will pay to be rid of a jog's two bends.
const jogWorth = 900 * point * wirePrice

func (p *pass) add(from, to, ideal, under, over int) {
	if p.group[from] != p.group[to] {
		p.terms = append(p.terms,
			netsimplex.Term{From: p.group[from], To: p.group[to], Ideal: ideal, Under: under, Over: over})
	}
}

func (p *pass) priceWire(index int) {
	w, first := &p.wires[index], p.first[index]
	for i, r := range w.segments {
		if r.trialJog {
			p.add(first+i-1, first+i+1, 0, trialJogPrice, trialJogPrice)
		} else if r.toward.axis() == p.axis {
			p.priceSegment(index, i)
		}
	}
	for end := 0; w.bundle != nil && end < 2; end++ {
		if i, side := w.endSegment(end); side.across() == p.axis && p.slides(w, end) {
			node, place := w.bundle.ends[end].node, w.slots[end]
			from, to := p.offSlot(w, end, place.low), p.offSlot(w, end, place.high)
			p.add(node, first+i, p.offSlot(w, end, place.home), slidePrice, slidePrice)
			p.add(node, first+i, min(from, to, 0), netsimplex.Forbidden, 0)
			p.add(node, first+i, max(from, to, 0), 0, netsimplex.Forbidden)
		}
	}
}

// segmentEnds returns the objects at which a wire's i-th segment starts and stops.
func (p *pass) segmentEnds(index, i int) (ends [2]int) {
	w := &p.wires[index]
	for end := range ends {
		if ends[end] = p.first[index] + w.beyond(i, end); w.beyond(i, end) == none {
			ends[end] = w.bundle.ends[end].node
		}
	}
	return ends
}

// priceSegment makes a segment along the axis as short as it may be.
func (p *pass) priceSegment(index, i int) {
	w, ends := &p.wires[index], p.segmentEnds(index, i)
	forward := w.segments[i].toward.sign()
	if forward < 0 {
		ends[0], ends[1] = ends[1], ends[0]
	}
	least, price := p.leastLength(w, i), borderPrice
	if w.bundle != nil {
		price = wirePrice * min(len(w.bundle.lanes), mostPricedLane)
	}
	if p.goal == closeJogs && w.isJog(i) {
		// Spreading the worth of two bends over the jog's length makes it close if that pays.
		least, price = 0, price+jogWorth/max(p.length(w, i), 1)
	}
	change := least - p.length(w, i)
	if change > 0 {
		p.add(ends[0], ends[1], change, tooShortPrice, 0)
	}
	p.add(ends[0], ends[1], min(change, 0), netsimplex.Forbidden, price)
	for j, t := range w.labels {
		if t.segment == i && t.pull != 0 {
			p.pullLabel(p.labelObject(index, j), ends, p.length(w, i), t.pull*forward)
		}
	}
}

// pullLabel draws a label box toward the upper end of its segment, or the lower if way is negative.
func (p *pass) pullLabel(labelBox int, ends [2]int, length, way int) {
	if way < 0 {
		p.add(ends[0], labelBox, -length, 0, labelPrice)
	} else {
		p.add(labelBox, ends[1], -length, 0, labelPrice)
	}
}

// leastStub returns how far a bundle runs from a node before it may bend.
func (s *layout) leastStub(w *wire, end int) int {
	at := w.bundle.ends[end]
	_, side := w.endSegment(end)
	return max(at.stub(side.axis())+w.bundle.spread, s.boxes[at.node].margin[side.axis()]+w.clearance)
}

func (s *layout) leastLength(w *wire, i int) int {
	axis, least := w.segments[i].toward.axis(), 0
	if w.bundle != nil && len(w.segments) == 1 {
		tail, head := w.bundle.ends[0], w.bundle.ends[1]
		margins := s.boxes[tail.node].margin[axis] + s.boxes[head.node].margin[axis]
		return max(leastStraight+tail.arrow+head.arrow, margins+point, 2*(tail.label[axis]+head.label[axis])+pastArrow)
	}
	for end := range 2 {
		if w.beyond(i, end) == none {
			least = s.leastStub(w, end)
		}
	}
	return max(least, 2*w.clearance)
}

// outlinePriceOf returns the price of the whole drawing's width and height. The smaller the
// nodes, the more a jog that saves a given length shrinks the drawing. Crossings tie it together,
// so that among many it takes a jog in each of several wires to save that length.
func outlinePriceOf(g *model.Graph, crossings int) int {
	const least, most, perNode = 12, 60, 3240
	const doublingCrossings, mostCrossings = 150, 400
	price := geom.Clamp(int(perNode/usualLength(g, east)), least, most)
	return price + price*min(crossings, mostCrossings)/doublingCrossings
}
