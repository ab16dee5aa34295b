package orthogonal

// sketch is a drawing in whole units. Nodes, runs and tags each claim a box
// that includes their margin, and the boxes of different things do not overlap.
type sketch struct {
	blocks []block // for each node
	wires  []wire  // for each link, then for each cluster
}

type block struct {
	center vector
	half   vector
	margin vector
}

// wire is the course of a link, or the closed border of a cluster.
type wire struct {
	runs      []run
	link      *link   // nil for a border
	slots     [2]slot // at the ends of a link
	clearance int     // what it claims on either side
	tags      []tag
}

// run is a straight part of a wire.
type run struct {
	toward heading
	level  int // its coordinate across that direction
	hinge  bool
}

// tag is the room for labels beside a run.
type tag struct {
	run  int
	at   int       // the coordinate along the run
	half [2]vector // of the labels on the right and on the left
	pull int       // toward the end of the run if positive, the start if negative
	text string    // the name that a hyper-edge is labelled with
}

// interval is a range of coordinates on one axis.
type interval struct{ low, high int }

func around(middle, radius int) interval { return interval{middle - radius, middle + radius} }

func (a interval) meets(b interval) bool { return a.low < b.high && b.low < a.high }

func (b *block) claim(axis int) interval { return around(b.center[axis], b.half[axis]+b.margin[axis]) }

// border returns the coordinate of a side.
func (b *block) border(side heading) int {
	return b.center.step(side, b.half[side.axis()])[side.axis()]
}

// labelGap is between a wire's outer lane and its label.
const labelGap = 3 * point

// reach returns how far a tag claims from its place in each direction, the wire's own claim included.
func (w *wire) reach(t *tag) (reach [headings]int) {
	toward := w.runs[t.run].toward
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
	if w.link == nil {
		return 0
	}
	return w.link.spread
}

// place returns the point of the wire that a tag stands beside.
func (w *wire) place(t *tag) (at vector) {
	beside := w.runs[t.run]
	at[beside.toward.axis()], at[beside.toward.across()] = t.at, beside.level
	return at
}

// endRun returns the index of the run at one end of a link, and the side of the node that it leaves.
func (w *wire) endRun(end int) (int, heading) {
	i := end * (len(w.runs) - 1)
	return i, w.runs[i].toward.turned(about * end)
}

// beyond returns the run that comes before (end 0) or after (end 1) run i, or none at a node.
func (w *wire) beyond(i, end int) int {
	i += 2*end - 1
	if w.link == nil {
		return (i + len(w.runs)) % len(w.runs)
	}
	if i == len(w.runs) {
		return none
	}
	return i
}

// limit returns the coordinate at which a run starts (end 0) or stops (end 1).
func (s *sketch) limit(w *wire, i, end int) int {
	if next := w.beyond(i, end); next != none {
		return w.runs[next].level
	}
	_, side := w.endRun(end)
	return s.blocks[w.link.ends[end].node].border(side)
}

func (s *sketch) length(w *wire, i int) int { return abs(s.limit(w, i, 1) - s.limit(w, i, 0)) }

// extent returns what a run claims along its direction: past its bends, but not into a node's margin or a hinge.
func (s *sketch) extent(w *wire, i int) interval {
	toward := w.runs[i].toward
	var limits [2]int
	for end := range limits {
		past := w.clearance
		if next := w.beyond(i, end); next == none {
			past = -s.blocks[w.link.ends[end].node].margin[toward.axis()]
		} else if w.runs[next].hinge {
			past = -past
		}
		limits[end] = s.limit(w, i, end) + (2*end-1)*toward.sign()*past
	}
	return interval{min(limits[0], limits[1]), max(limits[0], limits[1])}
}

// size returns the width and height of everything.
func (s *sketch) size() vector {
	first := &s.blocks[0]
	bounds := [2]interval{first.claim(horizontal), first.claim(vertical)}
	include := func(axis int, claim interval) {
		bounds[axis] = interval{min(bounds[axis].low, claim.low), max(bounds[axis].high, claim.high)}
	}
	for v := range s.blocks {
		include(horizontal, s.blocks[v].claim(horizontal))
		include(vertical, s.blocks[v].claim(vertical))
	}
	for _, w := range s.wires {
		for _, r := range w.runs {
			include(r.toward.across(), around(r.level, w.clearance))
		}
	}
	return vector{bounds[0].high - bounds[0].low, bounds[1].high - bounds[1].low}
}
