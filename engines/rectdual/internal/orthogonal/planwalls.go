package orthogonal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// What making room in a plan pays for each point.
const (
	linkPrice      = 2                       // a link away from where it was
	sidePrice      = 8                       // the side of a room or frame
	movedSidePrice = 40 * sidePrice          // the side of a room that has been moved by hand
	gapPrice       = 2                       // a gap, for each unit of its length
	newGapPrice    = 4 * gapPrice            // where there was none
	passagePrice   = sidePrice + 2*linkPrice // the most for a gap that a link uses
	junctionPrice  = 1 << 24                 // two junctions too close
)

// wallPass moves the walls, frames and segments that lie across one axis. Its variables are their coordinates.
type wallPass struct {
	*plan
	axis        int
	coordinates []*int // of the variables that have one
	values      []int  // in whole points
	parts       []planPart
	roomSides   []int // the variable of each room's low side; that of its high side is the next
	firstLevel  []int // of each link, the variable of its first segment across the axis; those of the others follow
	outerWalls  int   // the term between them
	order       []int // of the parts in the sweep
	corners     []roomCorner
	reach       reach
	terms       []netsimplex.Term
	linkTerms   []netsimplex.Term // keep segments clear of what they pass
}

// planPart is a room, a side of a frame, a segment or an outer wall, as the sweep sees it.
type planPart struct {
	along, across interval
	low, high     int    // its variables
	pads          [2]int // what it claims beyond those
	isSegment     bool
}

// zero is the variable from which the others are measured.
const zero = 0

// A scope is which walls may move.
type scope int

const (
	nearEdit scope = iota // those that the edit pushes or pulls
	wholePlan
)

// makeRoom gives everything its true size and closes the gaps that it can, and moves walls as little as it can.
func (p *plan) makeRoom(ctx context.Context, walls scope) error {
	doors := p.doors()
	for _, axis := range [2]int{horizontal, vertical} {
		if err := p.newWallPass(axis, doors).run(ctx, walls); err != nil {
			return err
		}
	}
	for v := range p.rooms {
		if own := &p.rooms[v]; own.placed && own.price == 0 {
			own.anchor, own.price = own.box, sidePrice
		}
	}
	for e := range p.links {
		p.links[e].isNew = false
	}
	return nil
}

// newWallPass takes over the memory of the last one.
func (p *plan) newWallPass(axis int, doors doorList) *wallPass {
	const termsPerVariable = 4
	w, count := p.pass, 2*len(p.rooms)+len(p.links)
	w.plan, w.axis = p, axis
	w.roomSides, w.firstLevel = refilled(w.roomSides, len(p.rooms), zero), refilled(w.firstLevel, len(p.links), zero)
	w.coordinates, w.values = slices.Grow(w.coordinates[:0], count), slices.Grow(w.values[:0], count)
	w.parts, w.linkTerms = slices.Grow(w.parts[:0], count-len(p.rooms)), w.linkTerms[:0]
	w.terms = slices.Grow(w.terms[:0], termsPerVariable*count)
	w.variable(new(0), 0, 0)
	w.addRooms()
	w.addFrames()
	w.addSegments()
	w.addOuterWalls()
	w.fitRooms(doors)
	w.keepPartsApart()
	return w
}

// variable adds one for a coordinate, which pays a price for each point that it is from an anchor.
func (w *wallPass) variable(coordinate *int, anchor, price int) int {
	w.coordinates, w.values = append(w.coordinates, coordinate), append(w.values, wholePoints(*coordinate))
	if price > 0 {
		w.terms = append(w.terms, netsimplex.Near(zero, len(w.values)-1, wholePoints(anchor), price))
	}
	return len(w.values) - 1
}

func (w *wallPass) keep(low, high, least int) {
	w.terms = append(w.terms, netsimplex.AtLeast(low, high, least))
}

func (w *wallPass) addRooms() {
	for v := range w.rooms {
		if own := &w.rooms[v]; own.placed {
			along, anchor := &own.box[w.axis], own.anchor[w.axis]
			w.roomSides[v] = w.variable(&along.low, anchor.low, own.price)
			w.parts = append(w.parts, planPart{along: *along, across: own.box[1-w.axis],
				low: w.roomSides[v], high: w.variable(&along.high, anchor.high, own.price)})
		}
	}
}

func (w *wallPass) addFrames() {
	for c := range w.frames {
		needs, along, high := &w.needs.Clusters[c], &w.frames[c][w.axis], heading(w.axis)
		across := w.frames[c][1-w.axis].grown(point*needs.Outside - 1)
		from, to := w.variable(&along.low, along.low, sidePrice), w.variable(&along.high, along.high, sidePrice)
		inside := [2]int{needs.Inside[high.turned(about)], needs.Inside[high]}
		w.parts = append(w.parts,
			planPart{around(along.low, 0), across, from, from, [2]int{needs.Outside, inside[0]}, false},
			planPart{around(along.high, 0), across, to, to, [2]int{inside[1], needs.Outside}, false})
		w.keep(from, to, needs.Size[w.axis]-2*needs.Outside)
		// The sweep takes the rim for a gap, so what it gains by narrowing that is paid back.
		rims := 2*needs.Outside + needs.Inside[high.turned(left)] + needs.Inside[high.turned(right)]
		w.terms = append(w.terms,
			netsimplex.Term{From: from, To: to, Ideal: along.length() / point, Under: gapPrice * point * rims})
	}
}

func (w *wallPass) addSegments() {
	for e, l := range w.links {
		price, clearance := linkPrice, w.needs.Links[e].Clearance
		if w.firstLevel[e] = len(w.values); l.isNew {
			price = 0
		}
		for i := range l.segments {
			if r := &l.segments[i]; r.toward.across() == w.axis {
				level := w.variable(&r.level, r.level, price)
				w.parts = append(w.parts, planPart{around(r.level, 0),
					w.stretch(e, i, 1)[1-w.axis], level, level, [2]int{clearance, clearance}, true})
			}
		}
	}
}

// addOuterWalls also prices the size of the plan, so that it uses its slack before it grows.
func (w *wallPass) addOuterWalls() {
	bounds := w.bounds()
	along, across := bounds[w.axis], bounds[1-w.axis]
	low, high := w.variable(new(along.low), 0, 0), w.variable(new(along.high), 0, 0)
	w.parts = append(w.parts, planPart{along: around(along.low-1, 0), across: across, low: low, high: low},
		planPart{along: around(along.high+1, 0), across: across, low: high, high: high})
	w.outerWalls = len(w.terms)
	w.terms = append(w.terms, netsimplex.Term{From: low, To: high, Over: sidePrice * (1 + len(w.rooms)/2)})
}

// doorList has the ends of links on each side of each room, by rising coordinate. An end is 2e or 2e+1.
type doorList [][]int

func (d doorList) of(v int) *[headings][]int { return (*[headings][]int)(d[headings*v:]) }

func (p *plan) doors() doorList {
	sides := graphs.Filled(2*len(p.links), none)
	for end := range sides {
		if p.links[end/2].segments != nil {
			v, side, _ := p.linkEnd(end/2, end%2)
			sides[end] = headings*v + int(side)
		}
	}
	doors := graphs.Group(sides, headings*len(p.rooms))
	for _, ends := range doors {
		if len(ends) > 1 {
			slices.SortStableFunc(ends, func(a, b int) int { return p.doorLevel(a) - p.doorLevel(b) })
		}
	}
	return doors
}

func (p *plan) doorLevel(end int) int {
	_, _, i := p.linkEnd(end/2, end%2)
	return p.links[end/2].segments[i].level
}

// fitRooms makes each room hold its node's label in the middle, clear of the links all round.
func (w *wallPass) fitRooms(all doorList) {
	label := func(end, axis int) int { return (1 - end%2) * w.needs.Links[end/2].Label[axis] }
	for v := range w.rooms {
		if !w.rooms[v].placed {
			continue
		}
		doors := all.of(v)
		var depths [2]int // of the links on the low and on the high side
		for hand, side := range [2]heading{heading(w.axis).turned(about), heading(w.axis)} {
			for _, end := range doors[side] {
				depths[hand] = max(depths[hand], w.needs.Links[end/2].Reach, label(end, w.axis))
			}
		}
		low := w.roomSides[v]
		w.keep(low, low+1, w.needs.Rooms[v][w.axis]+2*max(0, max(depths[0], depths[1])-w.needs.TextMargin))
		for _, ends := range [2][]int{doors[1-w.axis], doors[1-w.axis+about]} {
			last, margin := low, depths[0]
			for _, end := range ends {
				_, _, i := w.linkEnd(end/2, end%2)
				level, clearance := w.firstLevel[end/2]+i/2, w.needs.Links[end/2].Clearance
				w.keep(last, level, margin+clearance)
				last, margin = level, clearance+label(end, w.axis)
			}
			if len(ends) > 0 {
				w.keep(last, low+1, margin+depths[1])
			}
		}
	}
}

// keepPartsApart keeps the order of the parts that face each other, and prices the area between them.
func (w *wallPass) keepPartsApart() {
	middle := func(i int) int { return w.parts[i].along.low + w.parts[i].along.high }
	w.order = sortedByKey(w.order, len(w.parts), middle)
	behind, isInUse := skyline{{math.MinInt, none}}, w.passageInUse()
	for _, i := range w.order {
		front := &w.parts[i]
		if front.across.length() <= 0 {
			continue
		}
		for j, across := range behind.within(front.across) {
			if j != none {
				var gap rect
				gap[w.axis], gap[1-w.axis] = interval{w.parts[j].along.high, front.along.low}, across
				w.priceGap(&w.parts[j], front, across.length(), gap[w.axis].length() > point && isInUse(gap.center()))
			}
		}
		behind.cover(front.across, i, func(int) {})
	}
}

// priceGap keeps two parts apart, but no further than need be. A passage that is in use is not worth moving rooms for.
func (w *wallPass) priceGap(back, front *planPart, length int, inUse bool) {
	term := netsimplex.AtLeast(back.high, front.low, back.pads[1]+front.pads[0])
	width := w.values[front.low] - w.values[back.high]
	atLink := back.isSegment || front.isSegment
	switch term.Over = gapPrice * length; {
	case width <= term.Ideal && !atLink:
		term.Over = newGapPrice * length
	case width > term.Ideal && inUse:
		w.terms = append(w.terms, netsimplex.Term{From: term.From, To: term.To, Ideal: width, Over: term.Over})
		term.Over = min(term.Over, passagePrice)
	}
	if atLink {
		w.linkTerms = append(w.linkTerms, term)
	} else {
		w.terms = append(w.terms, term)
	}
}

// roomsFit reports whether every room and frame is large enough, and clear of the others.
func (w *wallPass) roomsFit() bool { return meetsAll(w.terms, w.values) }

func meetsAll(terms []netsimplex.Term, values []int) bool {
	return !slices.ContainsFunc(terms, func(t netsimplex.Term) bool {
		return t.Under == netsimplex.Forbidden && values[t.To]-values[t.From] < t.Ideal
	})
}

// run fails with errCramped if the order of the parts contradicts itself.
func (w *wallPass) run(ctx context.Context, walls scope) error {
	const mostRounds = 6
	before := slices.Clone(w.values)
	w.terms = append(w.terms, w.linkTerms...)
	for round, terms := 0, 0; round < mostRounds && terms < len(w.terms); round++ {
		if err := w.minimize(ctx, walls); err != nil {
			return err
		}
		terms = len(w.terms)
		w.staggerJunctions()
	}
	if !meetsAll(w.terms, w.values) {
		return errCramped
	}
	w.centerSegments(before)
	for i, coordinate := range w.coordinates {
		*coordinate = point * (w.values[i] - w.values[zero])
	}
	return nil
}

// minimize turns to the whole plan if the walls near the edit cannot make the room.
func (w *wallPass) minimize(ctx context.Context, walls scope) error {
	if walls == nearEdit {
		if err := w.reach.minimize(ctx, w.values, w.terms, w.outerWalls); err != nil || meetsAll(w.terms, w.values) {
			return err
		}
	}
	return netsimplex.Minimize(ctx, w.values, w.terms)
}

// roomCorner is one on a room's low side: the wall that it lies on, how far along that, and its variable.
type roomCorner struct{ wall, at, variable int }

func (c roomCorner) compare(other roomCorner) int {
	if c.wall != other.wall {
		return c.wall - other.wall
	}
	return c.at - other.at
}

// staggerJunctions parts the corners of rooms that have come too close across a wall, in the order that they had.
func (w *wallPass) staggerJunctions() {
	wall := func(v, above int) int { // the lowest bit says on which side of it the room lies
		return 2*wholePoints(*w.rooms[v].box.side(heading(1 - w.axis).turned(about * above))) + above
	}
	stagger, corners := w.needs.Stagger, slices.Grow(w.corners[:0], 2*len(w.rooms))
	for v, low := range w.roomSides {
		for above := 0; above < 2 && w.rooms[v].placed; above++ {
			corners = append(corners, roomCorner{wall(v, above), w.values[low], low})
		}
	}
	slices.SortFunc(corners, roomCorner.compare)
	for v := range w.rooms {
		high := w.roomSides[v] + 1
		for above := 0; above < 2 && w.rooms[v].placed; above++ {
			first := roomCorner{wall: wall(v, above) ^ 1, at: w.values[high] - stagger + 1}
			i, _ := slices.BinarySearchFunc(corners, first, roomCorner.compare)
			for ; i < len(corners) && corners[i].wall == first.wall && corners[i].at < w.values[high]+stagger; i++ {
				low := corners[i].variable
				term := netsimplex.Term{From: low, To: high, Ideal: stagger, Under: junctionPrice}
				if cmp.Or(*w.coordinates[high]-*w.coordinates[low], 1-2*above) < 0 {
					term.From, term.To = high, low
				}
				w.terms = append(w.terms, term)
			}
		}
	}
	w.corners = corners
}

// centerSegments puts those that are new, or have been pushed, in the middle of their slack.
func (w *wallPass) centerSegments(before []int) {
	var loose []int
	place := graphs.Filled(len(w.values), none) // among those
	for e, l := range w.links {
		for i, own := range l.segments {
			if level := w.firstLevel[e] + i/2; own.toward.across() == w.axis &&
				(l.isNew || w.values[level]-w.values[zero] != before[level]) {
				place[level], loose = len(loose), append(loose, level)
			}
		}
	}
	limits := make([][]*netsimplex.Term, len(loose))
	for i := 0; i < len(w.terms) && loose != nil; i++ {
		for _, v := range [2]int{w.terms[i].From, w.terms[i].To} {
			if place[v] != none && w.terms[i].Under == netsimplex.Forbidden {
				limits[place[v]] = append(limits[place[v]], &w.terms[i])
			}
		}
	}
	for i, level := range loose {
		slack := interval{math.MinInt / 2, math.MaxInt / 2}
		for _, t := range limits[i] {
			if t.To == level {
				slack.low = max(slack.low, w.values[t.From]+t.Ideal)
			} else {
				slack.high = min(slack.high, w.values[t.To]-t.Ideal)
			}
		}
		w.values[level] = (slack.low + slack.high) >> 1
	}
}
