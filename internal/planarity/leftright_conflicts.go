package planarity

// An interval is a run of back edges that must lie on one side, chained by their
// references from the one that returns highest to the one that returns lowest.
type interval struct{ low, high int }

func (i interval) empty() bool { return i.high == None }

// A conflictPair is two intervals that must lie on opposite sides.
type conflictPair struct{ left, right interval }

func emptyPair() conflictPair { return conflictPair{interval{None, None}, interval{None, None}} }

func (p *conflictPair) swap() { p.left, p.right = p.right, p.left }

// constrain searches a component again, in nesting order, and reports whether
// its back edges can be shared between the left and the right.
func (t *tester) constrain(root int) bool {
	for v := root; ; {
		node := &t.nodes[v]
		e := node.parentEdge
		switch {
		case node.cursor < node.end:
			e = t.listed[node.cursor]
			t.arcs[e].stackBottom = len(t.conflicts)
			if t.isTreeEdge(e) {
				v = t.arcs[e].target
				continue
			}
			t.arcs[e].lowEdge = e
			t.conflicts = append(t.conflicts, conflictPair{interval{None, None}, interval{e, e}})
		case v == root:
			return true
		default:
			t.leave(e)
			v = t.arcs[e].source
		}
		if !t.integrate(e) {
			return false
		}
		t.nodes[v].cursor++
	}
}

// integrate reconciles the return edges of e with those of its elder siblings.
func (t *tester) integrate(e int) bool {
	a := &t.arcs[e]
	node := &t.nodes[a.source]
	if a.low >= node.height {
		return true
	}
	if node.cursor == node.begin {
		t.arcs[node.parentEdge].lowEdge = a.lowEdge
		return true
	}
	merged := emptyPair()
	if !t.mergeOwn(&merged, a, &t.arcs[node.parentEdge]) || !t.mergeElders(&merged, a) {
		return false
	}
	if merged != emptyPair() {
		t.conflicts = append(t.conflicts, merged)
	}
	return true
}

// mergeOwn puts all return edges of an arc on the right.
func (t *tester) mergeOwn(merged *conflictPair, a, parent *arc) bool {
	for len(t.conflicts) > a.stackBottom {
		pair := t.pop()
		if !pair.left.empty() {
			pair.swap()
		}
		if !pair.left.empty() {
			return false
		}
		if lowest := &t.arcs[pair.right.low]; lowest.low > parent.low {
			t.extend(&merged.right, pair.right)
		} else {
			lowest.reference = parent.lowEdge
		}
	}
	return true
}

// mergeElders puts the earlier return edges that end above an arc's on the left.
func (t *tester) mergeElders(merged *conflictPair, a *arc) bool {
	for len(t.conflicts) > 0 {
		if top := t.top(); !t.endsAbove(top.left, a) && !t.endsAbove(top.right, a) {
			break
		}
		pair := t.pop()
		if t.endsAbove(pair.right, a) {
			pair.swap()
		}
		if t.endsAbove(pair.right, a) {
			return false
		}
		t.extend(&merged.right, pair.right)
		t.extend(&merged.left, pair.left)
	}
	return true
}

func (t *tester) endsAbove(i interval, a *arc) bool {
	return !i.empty() && t.arcs[i.high].low > a.low
}

// extend appends a lower interval to another.
func (t *tester) extend(upper *interval, lower interval) {
	switch {
	case lower.empty():
	case upper.empty():
		*upper = lower
	default:
		t.arcs[upper.low].reference = lower.high
		upper.low = lower.low
	}
}

// leave climbs back over a tree edge: it drops the back edges that end at its
// source, and gives the tree edge the side of its highest return edge.
func (t *tester) leave(e int) {
	a := &t.arcs[e]
	height := t.nodes[a.source].height
	for len(t.conflicts) > 0 && t.lowest(t.top()) == height {
		if pair := t.pop(); !pair.left.empty() {
			t.arcs[pair.left.low].flipped = true
		}
	}
	if len(t.conflicts) == 0 {
		return
	}
	top := t.top()
	t.trim(&top.left, top.right, a.source)
	t.trim(&top.right, top.left, a.source)
	if a.low < height {
		a.reference = top.right.high
		if top.right.empty() || t.endsAbove(top.left, &t.arcs[top.right.high]) {
			a.reference = top.left.high
		}
	}
}

// trim drops the back edges of an interval that end at v.
func (t *tester) trim(i *interval, opposite interval, v int) {
	for !i.empty() && t.arcs[i.high].target == v {
		i.high = t.arcs[i.high].reference
	}
	if i.empty() && i.low != None {
		t.arcs[i.low].reference, t.arcs[i.low].flipped = opposite.low, true
		i.low = None
	}
}

func (t *tester) lowest(p *conflictPair) int {
	switch {
	case p.left.empty():
		return t.arcs[p.right.low].low
	case p.right.empty():
		return t.arcs[p.left.low].low
	}
	return min(t.arcs[p.left.low].low, t.arcs[p.right.low].low)
}

func (t *tester) top() *conflictPair { return &t.conflicts[len(t.conflicts)-1] }

func (t *tester) pop() conflictPair {
	pair := *t.top()
	t.conflicts = t.conflicts[:len(t.conflicts)-1]
	return pair
}
