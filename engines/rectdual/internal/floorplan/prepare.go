package floorplan

import (
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// bundleParallels starts a plan in which parallel edges with nothing between
// them are one edge, since they can share a wall.
func bundleParallels(m *planarity.Embedding) *Plan {
	p := &Plan{bundleOf: slices.Grow(graphs.Filled(FrameSize, none), m.Edges()), bundles: make([][]int, 0, m.Edges())}
	besideNext := func(d int) bool { return m.Next(d) != d && m.FaceNext(m.FaceNext(d)) == d }
	taken, members := make([]bool, m.Edges()), make([]int, 0, m.Edges())
	for e := FrameSize; e < m.Edges(); e++ {
		if taken[e] {
			continue
		}
		d, start := 2*e, len(members)
		for m.Prev(d) != 2*e && besideNext(m.Prev(d)) {
			d = m.Prev(d)
		}
		for more := true; more && !taken[d/2]; d = m.Next(d) {
			taken[d/2], members, more = true, append(members, d), besideNext(d)
		}
		p.bundleOf, p.bundles = append(p.bundleOf, len(p.bundles)), append(p.bundles, members[start:])
	}
	p.Embedding = onePerBundle(m, p.bundles)
	return p
}

func onePerBundle(m *planarity.Embedding, bundles [][]int) *planarity.Embedding {
	if FrameSize+len(bundles) == m.Edges() {
		return m
	}
	edges, renamed := m.EdgeList()[:FrameSize], graphs.Filled(m.Darts(), none)
	copy(renamed, graphs.Sequence(2*FrameSize))
	for _, bundle := range bundles {
		d := bundle[0]
		renamed[d], renamed[d^1] = 2*len(edges), 2*len(edges)+1
		edges = append(edges, [2]int{m.Tail(d), m.Head(d)})
	}
	return planarity.FromRotations(edges, m.Rotations(renamed))
}

// splitRepeats leads all but one of the edges between two nodes through
// crossovers, since two rooms meet only once. If crossovers are to be padded none
// is spared, as it would close a triangle with a filler.
func (p *Plan) splitRepeats(all bool) {
	firstTo := graphs.Filled(p.Nodes(), none)
	repeated := make([]bool, p.Edges())
	for v := range firstTo {
		for d := range p.Around(v) {
			switch w := p.Head(d); {
			case w < v:
			case firstTo[w] == none || p.Tail(firstTo[w]) != v:
				firstTo[w] = d
			default:
				repeated[d/2], repeated[firstTo[w]/2] = true, all
			}
		}
	}
	for e, split := range repeated {
		if split {
			p.addCrossover(e)
		}
	}
}

func (p *Plan) addCrossover(e int) {
	p.SplitEdge(2 * e)
	p.bundleOf = append(p.bundleOf, p.bundleOf[e])
}

// dartBetween returns a dart from one node to another, or none.
func (p *Plan) dartBetween(tail, head int) int {
	for d := range p.Around(tail) {
		if p.Head(d) == head {
			return d
		}
	}
	return none
}

// connect ties each loose component, by its largest face or that of the outer dart, into the
// largest face inside the frame. If the frame was bare it returns the dart that now leaves it.
func (p *Plan) connect(outer int) (frameTie int) {
	component, count := p.Components()
	faces := p.Faces()
	node, corner := make([]int, count), graphs.Filled(count, none)
	for v, c := range component {
		node[c] = v
	}
	for f, d := range faces.First {
		c := component[p.Tail(d)]
		if f != faces.Of[outsideDart] && (corner[c] == none || faces.Size[f] > faces.Size[faces.Of[corner[c]]]) {
			if p.Tail(d) >= p.FirstCrossover { // a crossover is to keep its two edges only
				d = p.FaceNext(d)
			}
			node[c], corner[c] = p.Tail(d), d
		}
	}
	if outer != none {
		c := component[p.Tail(outer)]
		node[c], corner[c] = p.Tail(outer), outer
	}
	frameTie = none
	if p.Degree(0)+p.Degree(1)+p.Degree(2)+p.Degree(3) == 2*FrameSize {
		frameTie = p.Darts()
	}
	for c := 1; c < count; c++ {
		corner[c] = p.AddEdge(node[c-1], corner[c-1], node[c], corner[c]) ^ 1
		p.bundleOf = append(p.bundleOf, none)
	}
	return frameTie
}

// padCrossovers leaves each crossover with four neighbours, and so with one on each side.
func (p *Plan) padCrossovers() {
	for crossover := p.FirstCrossover; crossover < p.FirstFiller; crossover++ {
		var ways []int
		for d := range p.Around(crossover) {
			if d/2 < len(p.bundleOf) && p.Carries(d/2) {
				ways = append(ways, d)
			}
		}
		p.padLeft(ways[0]^1, ways[1])
		p.padLeft(ways[1]^1, ways[0])
	}
}

// padLeft puts a filler on the left of two darts that follow each other, next to their three nodes.
func (p *Plan) padLeft(in, out int) {
	filler, last := p.AddNode(), none
	for _, corner := range [...]int{in, out, p.FaceNext(out)} {
		last = p.AddEdge(filler, last, p.Tail(corner), corner)
	}
}
