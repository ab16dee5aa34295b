package orthogonal

import (
	"context"

	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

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
	terms  []netsimplex.Term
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
	if err := netsimplex.Minimize(ctx, moves, p.terms); err != nil {
		return err
	}
	if aim == balance {
		p.center(moves)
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
	p.things, p.terms = make([]thing, count, count+2), make([]netsimplex.Term, 0, 3*count)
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
			copy(p.things[p.tagThing(index, i):], p.tagHalves(w, &w.tags[i]))
		}
	}
}

// tagThing returns the first of the two things of a wire's i-th tag.
func (p *pass) tagThing(index, i int) int { return p.first[index] + len(p.wires[index].runs) + 2*i }

// tagHalves returns the two halves of a tag. As one thing, its own run would hide one of them.
func (p *pass) tagHalves(w *wire, t *tag) []thing {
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
			half := p.tagThing(index, i)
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
