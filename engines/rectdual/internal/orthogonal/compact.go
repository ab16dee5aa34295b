package orthogonal

import (
	"context"
	"slices"

	"gvlayout/internal/netsimplex"
)

// goal is what one pass of compaction is for, besides short wires.
type goal int

const (
	closeJogs     goal = iota // close jogs, letting bundles slide along their nodes
	openJogs                  // open trial jogs where that saves much length
	centerInSlack             // centre whatever has slack

	// The goals of a sketch.
	alignNodes // bring neighbours into line
	makeRoom   // part what overlaps
	tighten    // and let nodes leave loose hints for shorter wires
	slideEnds  // and let bundles slide along their nodes
)

// pass moves everything along one axis. Its variables are how far each group
// moves, a group being objects that are fixed to each other. Standing still is
// always allowed, so a pass cannot fail.
type pass struct {
	*layout
	axis    int
	goal    goal
	objects []object // the nodes come first
	// first has the object of each wire's first segment. Its other segments follow, then two for each label box.
	first  []int
	group  []int // of each object
	groups int
	terms  []netsimplex.Term
	moves  []int // the variables
	sweep  sweep
	bodies []body // of each object, in a sketch
}

// object is a node, a segment or a label box as a pass sees it.
type object struct {
	coordinate    *int // nil if it has none on this axis
	along, across interval
	trialJog      bool // it moves with the objects before and after it
	closing       bool // it is a jog that may shrink to nothing
}

var spentPasses pool[pass]

func newPass(s *layout, axis int, aim goal) *pass {
	p := spentPasses.get()
	p.layout, p.axis, p.goal, p.objects, p.terms = s, axis, aim, p.objects[:0], p.terms[:0]
	return p
}

// compact moves everything along one axis to where the wires are shortest,
// keeping the order of all objects that face each other.
func (s *layout) compact(ctx context.Context, axis int, aim goal) error {
	p := newPass(s, axis, aim)
	defer spentPasses.put(p)
	if aim == openJogs {
		s.addTrialJogs(axis)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	p.collectObjects()
	p.formRigidGroups()
	for w := range s.wires {
		p.priceWire(w)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	moves := p.keepApart()
	if err := netsimplex.MinimizeEagerly(ctx, moves, p.terms); err != nil {
		return err
	}
	if aim == centerInSlack {
		p.center(moves)
	}
	for i, moved := range p.objects {
		if moved.coordinate != nil {
			*moved.coordinate += moves[p.group[i]]
		}
	}
	if aim == closeJogs || aim == openJogs {
		for w := range s.wires {
			s.wires[w].orientTrialJogs()
			s.wires[w].dropClosedJogs(axis)
		}
	}
	return nil
}

func (p *pass) collectObjects() {
	count := len(p.boxes)
	p.first = resized(p.first, len(p.wires))
	for w := range p.wires {
		p.first[w] = count
		count += len(p.wires[w].segments) + 2*len(p.wires[w].labels)
	}
	p.objects, p.terms = slices.Grow(p.objects, count+2)[:count], slices.Grow(p.terms, 3*count)
	clear(p.objects)
	for v := range p.boxes {
		b := &p.boxes[v]
		p.objects[v] = object{coordinate: &b.center[p.axis], along: b.claim(p.axis), across: b.claim(1 - p.axis)}
	}
	for index := range p.wires {
		w, objects := &p.wires[index], p.objects[p.first[index]:]
		for i := range w.segments {
			if r := &w.segments[i]; r.toward.across() == p.axis {
				objects[i] = object{coordinate: &r.level, along: around(r.level, w.clearance), across: p.extent(w, i)}
			} else if r.trialJog {
				objects[i] = object{along: objects[i-1].along, across: around(r.level, w.clearance), trialJog: true}
			}
			objects[i].closing = p.goal == closeJogs && w.isJog(i)
		}
		for i := range w.labels {
			halves := p.labelHalves(w, &w.labels[i])
			copy(p.objects[p.labelObject(index, i):], halves[:])
		}
	}
}

// labelObject returns the first of the two objects of a wire's i-th label box.
func (p *pass) labelObject(index, i int) int {
	return p.first[index] + len(p.wires[index].segments) + 2*i
}

// labelHalves returns the two halves of a label box. As one object, its own segment would hide one of them.
func (p *pass) labelHalves(w *wire, t *labelBox) [2]object {
	whole := object{along: w.labelClaim(t, p.axis), across: w.labelClaim(t, 1-p.axis)}
	if w.segments[t.segment].toward.axis() == p.axis {
		whole.coordinate = &t.at
		return [2]object{whole, {}}
	}
	lower, upper, wire := whole, whole, around(w.segments[t.segment].level, w.clearance)
	lower.along.high, upper.along.low = wire.high, wire.low
	return [2]object{lower, upper}
}

// formRigidGroups fixes label boxes to their segments, and segments to the nodes that they do not slide on.
func (p *pass) formRigidGroups() {
	sets := singletons(p.group, len(p.objects))
	for index := range p.wires {
		w, first := &p.wires[index], p.first[index]
		for i, r := range w.segments {
			if r.toward.axis() == p.axis {
				sets.Join(first+i, 0) // it has nothing to move, and needs no group of its own
			}
		}
		for i, t := range w.labels {
			half := p.labelObject(index, i)
			if sets.Join(half, half+1); w.segments[t.segment].toward.across() == p.axis {
				sets.Join(half, first+t.segment)
			}
		}
		for end := 0; w.bundle != nil && end < 2; end++ {
			if i, side := w.endSegment(end); side.across() == p.axis && !p.slides(w, end) {
				sets.Join(first+i, w.bundle.ends[end].node)
			}
		}
	}
	p.group, p.groups = sets, numberSets(sets)
}

// offSlot returns how far the end of a bundle is from a place on its node's side.
func (p *pass) offSlot(w *wire, end, place int) int {
	i, _ := w.endSegment(end)
	return p.boxes[w.bundle.ends[end].node].center[p.axis] + w.slotLevel(end, place) - w.segments[i].level
}

// slides reports whether the end of a bundle may leave its slot, or has left it and may return.
func (p *pass) slides(w *wire, end int) bool {
	if w.slots[end].trunk != none {
		return false
	}
	i, _ := w.endSegment(end)
	return p.offSlot(w, end, w.slots[end].home) != 0 || p.goal == slideEnds ||
		p.goal == closeJogs && w.isJog(i+1-2*end)
}
