package orthogonal

import "gvlayout/internal/geom"

// layout is a drawing in whole units. Nodes, segments and label boxes each claim a box
// that includes their margin, and the boxes of different objects do not overlap.
type layout struct {
	boxes        []nodeBox  // for each node
	wires        []wire     // for each bundle, then for each cluster
	page         geom.Point // whose shape it should have; zero without one
	outlinePrice int        // for each unit of its width and height
}

type nodeBox struct {
	center vector
	half   vector
	margin vector
}

// wire is the path of a bundle, or the closed border of a cluster.
type wire struct {
	segments  []segment
	bundle    *bundle // nil for a border
	slots     [2]slot // at the ends of a bundle
	clearance int     // what it claims on either side
	labels    []labelBox
}

// segment is a straight part of a wire.
type segment struct {
	toward   heading
	level    int // its coordinate across that direction
	trialJog bool
}

// labelBox is the room for labels beside a segment.
type labelBox struct {
	segment int
	at      int       // the coordinate along the segment
	half    [2]vector // of the labels on the right and on the left
	pull    int       // toward the end of the segment if positive, the start if negative
	text    string    // the name that a hyper-edge is labelled with
}

// interval is a range of coordinates on one axis.
type interval struct{ low, high int }

func around(middle, radius int) interval { return interval{middle - radius, middle + radius} }

func (a interval) meets(b interval) bool { return a.low < b.high && b.low < a.high }

func (b *nodeBox) claim(axis int) interval {
	return around(b.center[axis], b.half[axis]+b.margin[axis])
}

// border returns the coordinate of a side.
func (b *nodeBox) border(side heading) int {
	return b.center.step(side, b.half[side.axis()])[side.axis()]
}

// labelGap is between a wire's outer lane and its label.
const labelGap = 3 * point

// reach returns how far a label box claims from its place in each direction, the wire's own claim included.
func (w *wire) reach(t *labelBox) (reach [headings]int) {
	toward := w.segments[t.segment].toward
	length := max(t.half[0][toward.axis()], t.half[1][toward.axis()])
	reach[toward], reach[toward.turned(about)] = length, length
	for i, turn := range [2]int{right, left} {
		reach[toward.turned(turn)] = w.clearance
		if depth := 2 * t.half[i][toward.across()]; depth > 0 {
			reach[toward.turned(turn)] = w.spread() + labelGap + depth + labelGap
		}
	}
	return reach
}

func (w *wire) spread() int {
	if w.bundle == nil {
		return 0
	}
	return w.bundle.spread
}

// place returns the point of the wire that a label box stands beside.
func (w *wire) place(t *labelBox) (at vector) {
	beside := w.segments[t.segment]
	at[beside.toward.axis()], at[beside.toward.across()] = t.at, beside.level
	return at
}

// endSegment returns the index of the segment at one end of a bundle, and the side of the node that it leaves.
func (w *wire) endSegment(end int) (int, heading) {
	i := end * (len(w.segments) - 1)
	return i, w.segments[i].toward.turned(about * end)
}

// beyond returns the segment that comes before (end 0) or after (end 1) segment i, or none at a node.
func (w *wire) beyond(i, end int) int {
	i += 2*end - 1
	if w.bundle == nil {
		return (i + len(w.segments)) % len(w.segments)
	}
	if i == len(w.segments) {
		return none
	}
	return i
}

// limit returns the coordinate at which a segment starts (end 0) or stops (end 1).
func (s *layout) limit(w *wire, i, end int) int {
	if next := w.beyond(i, end); next != none {
		return w.segments[next].level
	}
	_, side := w.endSegment(end)
	return s.boxes[w.bundle.ends[end].node].border(side)
}

// length is negative only in a sketch, for a segment that bends before it has left its node's box.
func (s *layout) length(w *wire, i int) int {
	return w.segments[i].toward.sign() * (s.limit(w, i, 1) - s.limit(w, i, 0))
}

// extent returns what a segment claims along its direction: past its bends, but not into a node's
// margin or a trial jog.
func (s *layout) extent(w *wire, i int) interval {
	toward := w.segments[i].toward
	var limits [2]int
	for end := range limits {
		past := w.clearance
		if next := w.beyond(i, end); next == none {
			past = -s.boxes[w.bundle.ends[end].node].margin[toward.axis()]
		} else if w.segments[next].trialJog {
			past = -past
		}
		limits[end] = s.limit(w, i, end) + (2*end-1)*toward.sign()*past
	}
	return interval{min(limits[0], limits[1]), max(limits[0], limits[1])}
}

// size returns the width and height of everything.
func (s *layout) size() vector {
	first := &s.boxes[0]
	bounds := [2]interval{first.claim(horizontal), first.claim(vertical)}
	include := func(axis int, claim interval) {
		bounds[axis] = interval{min(bounds[axis].low, claim.low), max(bounds[axis].high, claim.high)}
	}
	for v := range s.boxes {
		include(horizontal, s.boxes[v].claim(horizontal))
		include(vertical, s.boxes[v].claim(vertical))
	}
	for _, w := range s.wires {
		for _, r := range w.segments {
			include(r.toward.across(), around(r.level, w.clearance))
		}
	}
	return vector{bounds[0].high - bounds[0].low, bounds[1].high - bounds[1].low}
}
