package orthogonal

import (
	"iter"
	"math"
	"slices"
	"sort"

	"gvlayout/internal/netsimplex"
)

// skylineStep is a stretch of the skyline, up to where the next begins, and the object that it belongs to.
type skylineStep struct{ from, object int }

// skyline is what a sweep along the axis sees when it looks back.
type skyline []skylineStep

// find returns the first step that begins at a coordinate or after it, and whether it begins just there.
func (s skyline) find(at int) (step int, exact bool) {
	step = sort.Search(len(s), func(i int) bool { return s[i].from >= at })
	return step, step < len(s) && s[step].from == at
}

// cover puts an object in front of an interval, and calls hidden for each that was there.
func (s *skyline) cover(across interval, object int, hidden func(int)) {
	steps := *s
	first, exact := s.find(across.low)
	last := first
	if !exact {
		hidden(steps[first-1].object)
	}
	for ; last < len(steps) && steps[last].from < across.high; last++ {
		hidden(steps[last].object)
	}
	if last < len(steps) && steps[last].from == across.high {
		*s = slices.Replace(steps, first, last, skylineStep{across.low, object})
	} else {
		*s = slices.Replace(steps, first, last, skylineStep{across.low, object},
			skylineStep{across.high, steps[last-1].object})
	}
}

// within yields the objects that are seen in an interval, each with the stretch in which it is.
func (s skyline) within(across interval) iter.Seq2[int, interval] {
	return func(yield func(int, interval) bool) {
		i, exact := s.find(across.low)
		if !exact {
			i--
		}
		for ; i < len(s) && s[i].from < across.high; i++ {
			seen := interval{max(s[i].from, across.low), across.high}
			if i+1 < len(s) {
				seen.high = min(seen.high, s[i+1].from)
			}
			if !yield(s[i].object, seen) {
				return
			}
		}
	}
}

// sweep finds the pairs of objects that face each other along an axis.
type sweep struct {
	order  []sweepEvent
	behind skyline
	faced  []int // by which object each was last, plus one
}

// sweepEvent is an object, with twice the coordinate of its middle.
type sweepEvent struct{ middle, object int }

// reset starts a sweep over so many objects, with one or none behind them all.
func (s *sweep) reset(objects, backdrop int) {
	s.order, s.faced = slices.Grow(s.order[:0], objects), zeroed(s.faced, objects)
	s.behind = append(s.behind[:0], skylineStep{math.MinInt, backdrop})
}

func (s *sweep) add(object int, along interval) {
	s.order = append(s.order, sweepEvent{along.low + along.high, object})
}

func (s *sweep) sorted() []sweepEvent {
	slices.SortFunc(s.order, func(a, b sweepEvent) int {
		if a.middle != b.middle {
			return a.middle - b.middle
		}
		return a.object - b.object
	})
	return s.order
}

// pass takes the sweep past an object, and visits once each that it faces.
func (s *sweep) pass(front int, across interval, visit func(back, front int)) {
	s.behind.cover(across, front, func(back int) {
		if back != none && s.faced[back] != front+1 {
			s.faced[back] = front + 1
			visit(back, front)
		}
	})
}

// keepApart keeps every object beyond those that it faces, and all of them
// within two outer bounds. It returns the variables, at rest.
func (p *pass) keepApart() []int {
	lower, upper := len(p.objects), len(p.objects)+1
	p.sweep.reset(upper+1, lower)
	bounds := interval{math.MaxInt, math.MinInt}
	for i := range p.objects {
		if t := &p.objects[i]; t.across.low < t.across.high {
			p.sweep.add(i, t.along)
			bounds = interval{min(bounds.low, t.along.low), max(bounds.high, t.along.high)}
		}
	}
	p.objects = append(p.objects, object{along: around(bounds.low, 0)}, object{along: around(bounds.high, 0)})
	p.group = append(p.group, p.groups, p.groups+1)
	p.add(lower, upper, bounds.low-bounds.high, 0, p.extentPrice())

	visit := func(back, front int) {
		if !p.mayClose(back, front) {
			p.keepBeyond(back, front)
		}
	}
	for _, front := range p.sweep.sorted() {
		p.sweep.pass(front.object, p.objects[front.object].across, visit)
	}
	p.sweep.pass(upper, interval{math.MinInt, math.MaxInt}, visit)
	p.moves = zeroed(p.moves, p.groups+2)
	return p.moves
}

func (p *pass) keepBeyond(back, front int) {
	// Wires that crowd a side are already closer than their claims.
	approach := min(0, p.objects[back].along.high-p.objects[front].along.low)
	price := 0
	if p.objects[back].along == p.objects[front].along && !p.objects[back].trialJog && !p.objects[front].trialJog {
		price = wirePrice // branches that leave a trunk face to face should stay so
	}
	for from := back - p.objects[back].moverOffset(); from <= back+p.objects[back].moverOffset(); from += 2 {
		for to := front - p.objects[front].moverOffset(); to <= front+p.objects[front].moverOffset(); to += 2 {
			p.add(from, to, approach, netsimplex.Forbidden, price)
		}
	}
}

// moverOffset returns how many places before and after an object those are that move it.
func (t *object) moverOffset() int {
	if t.trialJog {
		return 1
	}
	return 0
}
