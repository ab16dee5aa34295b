package orthogonal

import (
	"context"

	"gvlayout/internal/flow"
	"gvlayout/internal/graphs"
)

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

// goal is what one pass of compaction is for, besides short wires.
type goal int

const (
	straighten goal = iota // close jogs, letting links slide along their nodes
	loosen                 // open hinges where that saves much length
	balance                // centre whatever has play
)

// pass moves everything along one axis. Its variables are how far each body
// moves, a body being things that are fixed to each other. Standing still is
// always allowed, so a pass cannot fail.
type pass struct {
	*sketch
	axis   int
	goal   goal
	things []thing // the blocks come first
	first  []int   // the thing of each wire's first run; its other runs and then two for each tag follow
	body   []int   // of each thing
	bodies int
	terms  []flow.Term
}

// thing is a block, a run or a tag as a pass sees it.
type thing struct {
	coordinate    *int // nil if it has none on this axis
	along, across interval
	hinge         bool // it moves with the things before and after it
}

// compact moves everything along one axis to where the wires are shortest,
// keeping the order of all things that face each other.
func (s *sketch) compact(ctx context.Context, axis int, aim goal) error {
	p := &pass{sketch: s, axis: axis, goal: aim}
	if aim == loosen {
		s.addHinges(axis)
	}
	p.collectThings()
	p.formBodies()
	for w := range s.wires {
		p.priceWire(w)
	}
	moves := p.keepApart()
	if err := flow.Minimize(ctx, moves, p.terms); err != nil {
		return err
	}
	if aim == balance {
		centre(moves, p.terms)
	}
	for i, moved := range p.things {
		if moved.coordinate != nil {
			*moved.coordinate += moves[p.body[i]]
		}
	}
	if aim == straighten || aim == loosen {
		for w := range s.wires {
			s.wires[w].settleHinges()
			s.wires[w].dropClosedJogs(axis)
		}
	}
	return nil
}

func (p *pass) collectThings() {
	count := len(p.blocks)
	p.first = make([]int, len(p.wires))
	for w := range p.wires {
		p.first[w] = count
		count += len(p.wires[w].runs) + 2*len(p.wires[w].tags)
	}
	p.things, p.terms = make([]thing, count, count+2), make([]flow.Term, 0, 3*count)
	for v := range p.blocks {
		b := &p.blocks[v]
		p.things[v] = thing{coordinate: &b.center[p.axis], along: b.claim(p.axis), across: b.claim(1 - p.axis)}
	}
	for index := range p.wires {
		w, things := &p.wires[index], p.things[p.first[index]:]
		for i := range w.runs {
			if r := &w.runs[i]; r.toward.across() == p.axis {
				things[i] = thing{coordinate: &r.level, along: around(r.level, w.clearance), across: p.extent(w, i)}
			} else if r.hinge {
				things[i] = thing{along: things[i-1].along, across: around(r.level, w.clearance), hinge: true}
			}
		}
		for i := range w.tags {
			copy(things[len(w.runs)+2*i:], p.tagThings(w, &w.tags[i]))
		}
	}
}

// tagThings returns the two halves of a tag. As one thing, its own run would hide one of them.
func (p *pass) tagThings(w *wire, t *tag) []thing {
	whole := thing{along: w.tagClaim(t, p.axis), across: w.tagClaim(t, 1-p.axis)}
	if w.runs[t.run].toward.axis() == p.axis {
		whole.coordinate = &t.at
		return []thing{whole, {}}
	}
	lower, upper, wire := whole, whole, around(w.runs[t.run].level, w.clearance)
	lower.along.high, upper.along.low = wire.high, wire.low
	return []thing{lower, upper}
}

// formBodies fixes tags to their runs, and runs to the nodes that they do not slide on.
func (p *pass) formBodies() {
	sets := graphs.NewSets(len(p.things))
	for index := range p.wires {
		w, first := &p.wires[index], p.first[index]
		for i, r := range w.runs {
			if r.toward.axis() == p.axis {
				sets.Join(first+i, 0) // it has nothing to move, and needs no body of its own
			}
		}
		for i, t := range w.tags {
			half := first + len(w.runs) + 2*i
			if sets.Join(half, half+1); w.runs[t.run].toward.across() == p.axis {
				sets.Join(half, first+t.run)
			}
		}
		for end := 0; w.link != nil && end < 2; end++ {
			if i, side := w.endRun(end); side.across() == p.axis && !p.slides(w, end) {
				sets.Join(first+i, w.link.ends[end].node)
			}
		}
	}
	p.body, p.bodies = sets.Numbered()
}

// offSlot returns how far the end of a link is from a place on its node's side.
func (p *pass) offSlot(w *wire, end, place int) int {
	i, _ := w.endRun(end)
	return p.blocks[w.link.ends[end].node].center[p.axis] + w.slotLevel(end, place) - w.runs[i].level
}

// slides reports whether the end of a link may leave its slot, or has left it and may return.
func (p *pass) slides(w *wire, end int) bool {
	if w.slots[end].trunk != none {
		return false
	}
	i, _ := w.endRun(end)
	return p.offSlot(w, end, w.slots[end].home) != 0 || p.goal == straighten && w.isJog(i+1-2*end)
}

func (p *pass) add(from, to, ideal, under, over int) {
	if p.body[from] != p.body[to] {
		p.terms = append(p.terms, flow.Term{From: p.body[from], To: p.body[to], Ideal: ideal, Under: under, Over: over})
	}
}

func (p *pass) priceWire(index int) {
	w, first := &p.wires[index], p.first[index]
	for i, r := range w.runs {
		if r.hinge {
			p.add(first+i-1, first+i+1, 0, hingePrice, hingePrice)
		} else if r.toward.axis() == p.axis {
			p.priceRun(w, first, i)
		}
	}
	for end := 0; w.link != nil && end < 2; end++ {
		if i, side := w.endRun(end); side.across() == p.axis && p.slides(w, end) {
			node, place := w.link.ends[end].node, w.slots[end]
			from, to := p.offSlot(w, end, place.low), p.offSlot(w, end, place.high)
			p.add(node, first+i, p.offSlot(w, end, place.home), slidePrice, slidePrice)
			p.add(node, first+i, min(from, to, 0), flow.Forbidden, 0)
			p.add(node, first+i, max(from, to, 0), 0, flow.Forbidden)
		}
	}
}

// priceRun makes a run along the axis as short as it may be.
func (p *pass) priceRun(w *wire, first, i int) {
	var ends [2]int
	for end := range ends {
		if ends[end] = first + w.beyond(i, end); w.beyond(i, end) == none {
			ends[end] = w.link.ends[end].node
		}
	}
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
	p.add(ends[0], ends[1], min(change, 0), flow.Forbidden, price)
	for j, t := range w.tags {
		if t.run == i && t.pull != 0 {
			p.pullTag(first+len(w.runs)+2*j, ends, p.length(w, i), t.pull*forward)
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
