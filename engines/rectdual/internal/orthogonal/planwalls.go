package orthogonal

import (
	"cmp"
	"context"
	"math"
	"slices"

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
	roomSides   []int   // the variable of each room's low side; that of its high side is the next
	levels      [][]int // the variable of each segment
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

// makeRoom gives everything its true size and closes the gaps that it can, and moves walls as little as it can.
func (p *plan) makeRoom(ctx context.Context) error {
	for _, axis := range [2]int{horizontal, vertical} {
		if err := p.newWallPass(axis).run(ctx); err != nil {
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

func (p *plan) newWallPass(axis int) *wallPass {
	w := &wallPass{plan: p, axis: axis, roomSides: make([]int, len(p.rooms)), levels: make([][]int, len(p.links))}
	w.variable(new(0), 0, 0)
	w.addRooms()
	w.addFrames()
	w.addSegments()
	w.addOuterWalls()
	w.fitRooms()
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
		if w.levels[e] = make([]int, len(l.segments)); l.isNew {
			price = 0
		}
		for i := range l.segments {
			if r := &l.segments[i]; r.toward.across() == w.axis {
				level := w.variable(&r.level, r.level, price)
				w.levels[e][i], w.parts = level, append(w.parts, planPart{around(r.level, 0),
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
	w.terms = append(w.terms, netsimplex.Term{From: low, To: high, Over: sidePrice * (1 + len(w.rooms)/2)})
}

// doors returns the ends of links on each side of each room, by rising coordinate. An end is 2e or 2e+1.
func (p *plan) doors() [][headings][]int {
	doors := make([][headings][]int, len(p.rooms))
	for end := range 2 * len(p.links) {
		if p.links[end/2].segments != nil {
			v, side, _ := p.linkEnd(end/2, end%2)
			doors[v][side] = append(doors[v][side], end)
		}
	}
	for v := range doors {
		for _, ends := range doors[v] {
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
func (w *wallPass) fitRooms() {
	label := func(end, axis int) int { return (1 - end%2) * w.needs.Links[end/2].Label[axis] }
	for v, doors := range w.doors() {
		if !w.rooms[v].placed {
			continue
		}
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
				clearance := w.needs.Links[end/2].Clearance
				w.keep(last, w.levels[end/2][i], margin+clearance)
				last, margin = w.levels[end/2][i], clearance+label(end, w.axis)
			}
			if ends != nil {
				w.keep(last, low+1, margin+depths[1])
			}
		}
	}
}

// keepPartsApart keeps the order of the parts that face each other, and prices the area between them.
func (w *wallPass) keepPartsApart() {
	slices.SortStableFunc(w.parts, func(a, b planPart) int {
		return cmp.Compare(a.along.low+a.along.high, b.along.low+b.along.high)
	})
	behind, isInUse := skyline{{math.MinInt, none}}, w.passageInUse()
	for i, front := range w.parts {
		if front.across.length() <= 0 {
			continue
		}
		for j, across := range behind.within(front.across) {
			if j != none {
				var gap rect
				gap[w.axis], gap[1-w.axis] = interval{w.parts[j].along.high, front.along.low}, across
				w.priceGap(&w.parts[j], &front, across.length(), gap[w.axis].length() > point && isInUse(gap.center()))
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
func (w *wallPass) run(ctx context.Context) error {
	const mostRounds = 6
	before := slices.Clone(w.values)
	w.terms = append(w.terms, w.linkTerms...)
	for round, terms := 0, 0; round < mostRounds && terms < len(w.terms); round++ {
		if err := netsimplex.Minimize(ctx, w.values, w.terms); err != nil {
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

// staggerJunctions parts the corners of rooms that have come too close across a wall, in the order that they had.
func (w *wallPass) staggerJunctions() {
	type corner struct{ wall, at, above int }
	stagger, lowCorners := w.needs.Stagger, map[corner]int{}
	walls := func(v int) [2]int {
		return [2]int{wholePoints(w.rooms[v].box[1-w.axis].high), wholePoints(w.rooms[v].box[1-w.axis].low)}
	}
	for v := range w.rooms {
		for above := 0; above < 2 && w.rooms[v].placed; above++ {
			lowCorners[corner{walls(v)[above], w.values[w.roomSides[v]], above}] = w.roomSides[v]
		}
	}
	for v := range w.rooms {
		high := w.roomSides[v] + 1
		for above := 0; above < 2 && w.rooms[v].placed; above++ {
			for at := w.values[high] - stagger + 1; at < w.values[high]+stagger; at++ {
				low, found := lowCorners[corner{walls(v)[above], at, 1 - above}]
				if !found {
					continue
				}
				term := netsimplex.Term{From: low, To: high, Ideal: stagger, Under: junctionPrice}
				if cmp.Or(*w.coordinates[high]-*w.coordinates[low], 1-2*above) < 0 {
					term.From, term.To = high, low
				}
				w.terms = append(w.terms, term)
			}
		}
	}
}

// centerSegments puts those that are new, or have been pushed, in the middle of their slack.
func (w *wallPass) centerSegments(before []int) {
	var loose []int
	for e, levels := range w.levels {
		for _, level := range levels {
			if level != zero && (w.links[e].isNew || w.values[level]-w.values[zero] != before[level]) {
				loose = append(loose, level)
			}
		}
	}
	limits := make([][]netsimplex.Term, len(w.values))
	for _, t := range w.terms {
		if t.Under == netsimplex.Forbidden && loose != nil {
			limits[t.From], limits[t.To] = append(limits[t.From], t), append(limits[t.To], t)
		}
	}
	for _, level := range loose {
		slack := interval{math.MinInt / 2, math.MaxInt / 2}
		for _, t := range limits[level] {
			if t.To == level {
				slack.low = max(slack.low, w.values[t.From]+t.Ideal)
			} else {
				slack.high = min(slack.high, w.values[t.To]-t.Ideal)
			}
		}
		w.values[level] = (slack.low + slack.high) >> 1
	}
}
