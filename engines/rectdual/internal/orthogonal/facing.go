package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/netsimplex"
)

// ledge is a stretch of the skyline, up to where the next begins, and the thing that it belongs to.
type ledge struct{ from, thing int }

// skyline is what a sweep along the axis sees when it looks back.
type skyline []ledge

// cover puts a thing in front of an interval, and calls hidden for each that was there.
func (s *skyline) cover(across interval, thing int, hidden func(int)) {
	ledges := *s
	first, exact := slices.BinarySearchFunc(ledges, across.low, func(l ledge, at int) int { return cmp.Compare(l.from, at) })
	last := first
	if !exact {
		hidden(ledges[first-1].thing)
	}
	for ; last < len(ledges) && ledges[last].from < across.high; last++ {
		hidden(ledges[last].thing)
	}
	if last < len(ledges) && ledges[last].from == across.high {
		*s = slices.Replace(ledges, first, last, ledge{across.low, thing})
	} else {
		*s = slices.Replace(ledges, first, last, ledge{across.low, thing}, ledge{across.high, ledges[last-1].thing})
	}
}

// keepApart keeps every thing beyond those that it faces, and all of them
// within two outer bounds. It returns the variables, at rest.
func (p *pass) keepApart() []int {
	order := make([]int, 0, len(p.things))
	bounds := interval{math.MaxInt, math.MinInt}
	for i, t := range p.things {
		if t.across.low < t.across.high {
			order = append(order, i)
			bounds = interval{min(bounds.low, t.along.low), max(bounds.high, t.along.high)}
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.things[a].middle(), p.things[b].middle()), cmp.Compare(a, b))
	})
	lower, upper := len(p.things), len(p.things)+1
	p.things = append(p.things, thing{along: around(bounds.low, 0)}, thing{along: around(bounds.high, 0)})
	p.body = append(p.body, p.bodies, p.bodies+1)
	p.things[upper].across = interval{math.MinInt, math.MaxInt}
	p.add(lower, upper, bounds.low-bounds.high, 0, outlinePrice)

	closing := p.closingJogs()
	behind := skyline{{math.MinInt, lower}}
	faced := make([]int, len(p.things)) // by which thing last, plus one
	for _, front := range append(order, upper) {
		behind.cover(p.things[front].across, front, func(back int) {
			if faced[back] != front+1 && !closing.Has(back, front) {
				faced[back] = front + 1
				p.keepBeyond(back, front)
			}
		})
	}
	return make([]int, p.bodies+2)
}

func (p *pass) keepBeyond(back, front int) {
	// Wires that crowd a side are already closer than their claims.
	approach := min(0, p.things[back].along.high-p.things[front].along.low)
	price := 0
	if p.things[back].along == p.things[front].along && !p.things[back].hinge && !p.things[front].hinge {
		price = wirePrice // branches that leave a trunk face to face should stay so
	}
	for from := back - p.things[back].sway(); from <= back+p.things[back].sway(); from += 2 {
		for to := front - p.things[front].sway(); to <= front+p.things[front].sway(); to += 2 {
			p.add(from, to, approach, netsimplex.Forbidden, price)
		}
	}
}

// sway returns how many places before and after a thing those are that move it.
func (t *thing) sway() int {
	if t.hinge {
		return 1
	}
	return 0
}

// middle returns twice the coordinate of the thing's middle.
func (t *thing) middle() int { return t.along.low + t.along.high }
