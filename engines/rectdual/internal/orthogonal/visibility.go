package orthogonal

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gvlayout/internal/netsimplex"
)

// skylineStep is a stretch of the skyline, up to where the next begins, and the object that it belongs to.
type skylineStep struct{ from, object int }

// skyline is what a sweep along the axis sees when it looks back.
type skyline []skylineStep

// cover puts an object in front of an interval, and calls hidden for each that was there.
func (s *skyline) cover(across interval, object int, hidden func(int)) {
	steps := *s
	first, exact := slices.BinarySearchFunc(steps, across.low, func(l skylineStep, at int) int {
		return cmp.Compare(l.from, at)
	})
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
		i, exact := slices.BinarySearchFunc(s, across.low,
			func(l skylineStep, at int) int { return cmp.Compare(l.from, at) })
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

// keepApart keeps every object beyond those that it faces, and all of them
// within two outer bounds. It returns the variables, at rest.
func (p *pass) keepApart() []int {
	order := make([]int, 0, len(p.objects))
	bounds := interval{math.MaxInt, math.MinInt}
	for i, t := range p.objects {
		if t.across.low < t.across.high {
			order = append(order, i)
			bounds = interval{min(bounds.low, t.along.low), max(bounds.high, t.along.high)}
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.objects[a].middle(), p.objects[b].middle()), cmp.Compare(a, b))
	})
	lower, upper := len(p.objects), len(p.objects)+1
	p.objects = append(p.objects, object{along: around(bounds.low, 0)}, object{along: around(bounds.high, 0)})
	p.group = append(p.group, p.groups, p.groups+1)
	p.objects[upper].across = interval{math.MinInt, math.MaxInt}
	p.add(lower, upper, bounds.low-bounds.high, 0, p.extentPrice())

	closing := p.closingJogs()
	behind := skyline{{math.MinInt, lower}}
	faced := make([]int, len(p.objects)) // by which object last, plus one
	for _, front := range append(order, upper) {
		behind.cover(p.objects[front].across, front, func(back int) {
			if faced[back] != front+1 && !closing.Has(back, front) {
				faced[back] = front + 1
				p.keepBeyond(back, front)
			}
		})
	}
	return make([]int, p.groups+2)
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

// middle returns twice the coordinate of the object's middle.
func (t *object) middle() int { return t.along.low + t.along.high }
