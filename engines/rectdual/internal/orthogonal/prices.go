package orthogonal

import "gvlayout/internal/netsimplex"

// What compaction pays for each unit of length.
const (
	wirePrice    = 4
	borderPrice  = 4
	outlinePrice = 12      // the width or height of the whole drawing
	tagPrice     = 1       // a label away from the end that it is drawn to
	slidePrice   = 24      // a link away from its slot
	hingePrice   = 20      // the opening of a new jog
	crampPrice   = 1 << 20 // a run shorter than it should be
)

// jogWorth is what compaction will pay to be rid of a jog's two bends.
const jogWorth = 900 * point * wirePrice

func (p *pass) add(from, to, ideal, under, over int) {
	if p.body[from] != p.body[to] {
		p.terms = append(p.terms, netsimplex.Term{From: p.body[from], To: p.body[to], Ideal: ideal, Under: under, Over: over})
	}
}

func (p *pass) priceWire(index int) {
	w, first := &p.wires[index], p.first[index]
	for i, r := range w.runs {
		if r.hinge {
			p.add(first+i-1, first+i+1, 0, hingePrice, hingePrice)
		} else if r.toward.axis() == p.axis {
			p.priceRun(index, i)
		}
	}
	for end := 0; w.link != nil && end < 2; end++ {
		if i, side := w.endRun(end); side.across() == p.axis && p.slides(w, end) {
			node, place := w.link.ends[end].node, w.slots[end]
			from, to := p.offSlot(w, end, place.low), p.offSlot(w, end, place.high)
			p.add(node, first+i, p.offSlot(w, end, place.home), slidePrice, slidePrice)
			p.add(node, first+i, min(from, to, 0), netsimplex.Forbidden, 0)
			p.add(node, first+i, max(from, to, 0), 0, netsimplex.Forbidden)
		}
	}
}

// runEnds returns the things at which a wire's i-th run starts and stops.
func (p *pass) runEnds(index, i int) (ends [2]int) {
	w := &p.wires[index]
	for end := range ends {
		if ends[end] = p.first[index] + w.beyond(i, end); w.beyond(i, end) == none {
			ends[end] = w.link.ends[end].node
		}
	}
	return ends
}

// priceRun makes a run along the axis as short as it may be.
func (p *pass) priceRun(index, i int) {
	w, ends := &p.wires[index], p.runEnds(index, i)
	forward := w.runs[i].toward.sign()
	if forward < 0 {
		ends[0], ends[1] = ends[1], ends[0]
	}
	least, price := p.leastLength(w, i), borderPrice
	if w.link != nil {
		price = wirePrice * min(len(w.link.lanes), mostPricedLane)
	}
	if p.goal == straighten && w.isJog(i) {
		// Spreading the worth of two bends over the jog's length makes it close if that pays.
		least, price = 0, price+jogWorth/max(p.length(w, i), 1)
	}
	change := least - p.length(w, i)
	if change > 0 {
		p.add(ends[0], ends[1], change, crampPrice, 0)
	}
	p.add(ends[0], ends[1], min(change, 0), netsimplex.Forbidden, price)
	for j, t := range w.tags {
		if t.run == i && t.pull != 0 {
			p.pullTag(p.tagThing(index, j), ends, p.length(w, i), t.pull*forward)
		}
	}
}

// pullTag draws a tag toward the upper end of its run, or the lower if way is negative.
func (p *pass) pullTag(tag int, ends [2]int, length, way int) {
	if way < 0 {
		p.add(ends[0], tag, -length, 0, tagPrice)
	} else {
		p.add(tag, ends[1], -length, 0, tagPrice)
	}
}

// leastStub returns how far a link runs from a node before it may bend.
func (s *sketch) leastStub(w *wire, end int) int {
	at := w.link.ends[end]
	_, side := w.endRun(end)
	return max(at.stub(side.axis())+w.link.spread, s.blocks[at.node].margin[side.axis()]+w.clearance)
}

func (s *sketch) leastLength(w *wire, i int) int {
	axis, least := w.runs[i].toward.axis(), 0
	if w.link != nil && len(w.runs) == 1 {
		tail, head := w.link.ends[0], w.link.ends[1]
		margins := s.blocks[tail.node].margin[axis] + s.blocks[head.node].margin[axis]
		return max(leastLink+tail.arrow+head.arrow, margins+point, 2*(tail.label[axis]+head.label[axis])+pastArrow)
	}
	for end := range 2 {
		if w.beyond(i, end) == none {
			least = s.leastStub(w, end)
		}
	}
	return max(least, 2*w.clearance)
}
