package planarity

// Embed returns a planar embedding of a multigraph, or false if it has none.
// The graph may be disconnected and have loops and parallel edges.
//
// It is the left-right test of de Fraysseix and Rosenstiehl, in the form of
// Brandes, "The Left-Right Planarity Test" (2009), and takes linear time.
func Embed(nodes int, edges [][2]int) (*Embedding, bool) {
	var t tester
	if !t.test(nodes, edges) {
		return nil, false
	}
	return t.embedding(), true
}

// IsPlanar reports whether a multigraph is planar, in linear time.
func IsPlanar(nodes int, edges [][2]int) bool {
	var t tester
	return t.test(nodes, edges)
}

// A tester runs the left-right test, and keeps its memory for the next graph.
type tester struct {
	edges     [][2]int
	nodes     []searchNode
	arcs      []arc // by edge
	listed    []int // the darts, later the outgoing edges, of one node after another
	roots     []int
	conflicts []conflictPair
	buckets   []int
	byNesting []int
}

type searchNode struct {
	height     int // in the depth-first tree
	parentEdge int
	// The node's part of listed is [begin, end); a search has got as far as cursor.
	begin, cursor, end int
}

// An arc is an edge as the search directs it: down the tree, or back up.
type arc struct {
	source, target int // None for a loop
	low, secondLow int // the two least heights that back edges from here reach
	lowEdge        int // a back edge that reaches low
	reference      int // the edge to which flipped is relative
	stackBottom    int // how many conflict pairs there were before the arc
	flipped        bool
}

func (t *tester) test(nodes int, edges [][2]int) bool {
	t.load(nodes, edges)
	for v := range t.nodes {
		if t.nodes[v].height == None {
			t.roots = append(t.roots, v)
			t.orient(v)
		}
	}
	t.sortByNesting()
	for _, root := range t.roots {
		if !t.constrain(root) {
			return false
		}
	}
	return true
}

// refill returns count copies of a value, in the memory of list if they fit.
func refill[T any](list []T, count int, value T) []T {
	if cap(list) < count {
		list = make([]T, count)
	}
	list = list[:count]
	for i := range list {
		list[i] = value
	}
	return list
}

// load lists the darts at each node, leaving loops out.
func (t *tester) load(nodes int, edges [][2]int) {
	t.edges, t.roots, t.conflicts = edges, t.roots[:0], t.conflicts[:0]
	t.nodes = refill(t.nodes, nodes, searchNode{height: None, parentEdge: None})
	t.arcs = refill(t.arcs, len(edges), arc{source: None, target: None, lowEdge: None, reference: None})
	t.listed = refill(t.listed, 2*len(edges), None)
	for _, ends := range edges {
		t.nodes[ends[0]].end++
		t.nodes[ends[1]].end++
	}
	begin := 0
	for v := range t.nodes {
		node := &t.nodes[v]
		degree := node.end
		node.begin, node.cursor, node.end = begin, begin, begin
		begin += degree
	}
	for e, ends := range edges {
		if ends[0] != ends[1] {
			t.list(ends[0], 2*e)
			t.list(ends[1], 2*e+1)
		}
	}
}

func (t *tester) list(v, item int) {
	t.listed[t.nodes[v].end] = item
	t.nodes[v].end++
}

// orient directs the edges of a component by depth-first search and finds their
// low points.
func (t *tester) orient(root int) {
	t.nodes[root].height = 0
	for v := root; ; {
		node := &t.nodes[v]
		if node.cursor == node.end {
			if v == root {
				return
			}
			t.passLowsUp(node.parentEdge)
			v = t.arcs[node.parentEdge].source
			continue
		}
		d := t.listed[node.cursor]
		node.cursor++
		e, a := d/2, &t.arcs[d/2]
		if a.source != None {
			continue
		}
		a.source, a.target = v, t.edges[e][1-d&1]
		a.low, a.secondLow = node.height, node.height
		if far := &t.nodes[a.target]; far.height == None {
			far.height, far.parentEdge = node.height+1, e
			v = a.target
		} else {
			a.low = far.height
			t.passLowsUp(e)
		}
	}
}

// passLowsUp merges the low points of a finished edge into the tree edge above.
func (t *tester) passLowsUp(e int) {
	a := &t.arcs[e]
	above := t.nodes[a.source].parentEdge
	if above == None {
		return
	}
	switch parent := &t.arcs[above]; {
	case a.low < parent.low:
		parent.low, parent.secondLow = a.low, min(parent.low, a.secondLow)
	case a.low > parent.low:
		parent.secondLow = min(parent.secondLow, a.low)
	default:
		parent.secondLow = min(parent.secondLow, a.secondLow)
	}
}

// nesting is less for an edge whose cycles must enclose those of its siblings.
func (t *tester) nesting(a *arc) int {
	if a.secondLow < t.nodes[a.source].height {
		return 2*a.low + 1
	}
	return 2 * a.low
}

// sortByNesting lists the outgoing edges of each node, outermost first.
func (t *tester) sortByNesting() {
	t.buckets = refill(t.buckets, 2*len(t.nodes)+1, 0)
	for e := range t.arcs {
		if a := &t.arcs[e]; a.source != None {
			t.buckets[t.nesting(a)+1]++
		}
	}
	for i := 1; i < len(t.buckets); i++ {
		t.buckets[i] += t.buckets[i-1]
	}
	t.byNesting = refill(t.byNesting, t.buckets[len(t.buckets)-1], None)
	for e := range t.arcs {
		if a := &t.arcs[e]; a.source != None {
			place := &t.buckets[t.nesting(a)]
			t.byNesting[*place] = e
			*place++
		}
	}
	t.clearLists()
	for _, e := range t.byNesting {
		t.list(t.arcs[e].source, e)
	}
}

func (t *tester) clearLists() {
	for v := range t.nodes {
		node := &t.nodes[v]
		node.cursor, node.end = node.begin, node.begin
	}
}

func (t *tester) isTreeEdge(e int) bool { return t.nodes[t.arcs[e].target].parentEdge == e }
