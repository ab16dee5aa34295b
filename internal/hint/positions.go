package hint

import (
	"cmp"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Positions returns a place for every node: its hint, or else one near its
// neighbours, in free room and with its edges uncrossed where that can be had.
// Beside a previous drawing, a geographic hint only says where to look for room.
func Positions(g *model.Graph) []geom.Point {
	p := newPlacement(g)
	order := p.outward()
	p.interpolate(order)
	for _, v := range order {
		p.pos[v], p.placed[v] = p.bestPlace(v), true
	}
	return p.pos
}

// A placement finds room for the nodes that have no hint.
type placement struct {
	*model.Graph
	adjacency *graphs.Adjacency
	pos       []geom.Point
	placed    []bool
	lines     [][]geom.Point // of the routes that have been looked at
	link      float64        // the usual length of one
	budget    int            // of nodes and edges that may still be looked at
}

func newPlacement(g *model.Graph) *placement {
	const budget = 4_000_000
	p := &placement{Graph: g, adjacency: graphs.New(len(g.Nodes), g.Pairs()), pos: make([]geom.Point, len(g.Nodes)),
		placed: make([]bool, len(g.Nodes)), lines: make([][]geom.Point, len(g.Edges)), budget: budget}
	firm := model.Geographic
	if Has(g, model.Previous) {
		firm = model.Suggested
	}
	for v := range g.Nodes {
		p.pos[v], p.placed[v] = g.Nodes[v].Hint.At, g.Nodes[v].Hint.Kind >= firm
	}
	p.link = cmp.Or(medianLink(g, hintsOf(g)), usualLink)
	return p
}

// outward lists the nodes without a place, breadth first from the others, and
// starts each where the one that led to it is.
func (p *placement) outward() (order []int) {
	seen := append([]bool(nil), p.placed...)
	var queue []int
	bounds := geom.EmptyBox()
	for v, placed := range p.placed {
		if placed {
			queue, bounds = append(queue, v), bounds.Union(geom.Bounds(p.pos[v]))
		}
	}
	reach := func(v int, from geom.Point) {
		if seen[v], queue, order = true, append(queue, v), append(order, v); p.Nodes[v].Hint.Kind == model.NoHint {
			p.pos[v] = from
		}
	}
	for i, unseen := 0, 0; i < len(p.Nodes); i++ {
		if i == len(queue) {
			for seen[unseen] {
				unseen++
			}
			reach(unseen, p.besideCluster(unseen, bounds))
		}
		for _, w := range p.adjacency.Neighbors(queue[i]) {
			if !seen[w] {
				reach(w, p.pos[queue[i]])
			}
		}
	}
	return order
}

// besideCluster returns a start for a node that no edge ties to a hint: at a
// member of its cluster, or else at the edge of the drawing.
func (p *placement) besideCluster(v int, bounds geom.Box) geom.Point {
	for w := 0; w < len(p.Nodes) && p.budget > 0 && p.Nodes[v].Cluster != model.None; w++ {
		if p.budget--; p.placed[w] && p.Within(p.Nodes[w].Cluster, p.Nodes[v].Cluster) {
			return p.pos[w]
		}
	}
	if bounds.Empty() {
		return geom.Point{}
	}
	return geom.Pt(bounds.Max.X+p.link, bounds.Center().Y)
}

// interpolate moves the nodes without a hint to the mean of their neighbours, so
// that a path between two hints runs straight.
func (p *placement) interpolate(order []int) {
	const rounds = 40
	for range rounds {
		for _, v := range order {
			var sum geom.Point
			for _, w := range p.adjacency.Neighbors(v) {
				sum = sum.Add(p.pos[w])
			}
			if degree := p.adjacency.Degree(v); degree > 0 && p.Nodes[v].Hint.Kind == model.NoHint {
				p.pos[v] = sum.Scale(1 / float64(degree))
			}
		}
	}
}

// bestPlace tries places on a spiral round where a node belongs.
func (p *placement) bestPlace(v int) geom.Point {
	const trials, goldenAngle, links = 96, 2.399963229728653, 2.2
	center, neighbor, neighbors := p.pos[v], 0, 0
	for _, w := range p.adjacency.Neighbors(v) {
		if p.placed[w] {
			neighbor, neighbors = w, neighbors+1
		}
	}
	step := max(p.link, 2*p.Nodes[v].Shape.Radius())
	if neighbors == 1 && p.Nodes[v].Hint.Kind == model.NoHint && center.Dist(p.pos[neighbor]) < step {
		center = p.pos[neighbor] // it hangs from there, and has no direction yet
	}
	if p.budget < 0 {
		return center.Add(geom.Polar(step, float64(v)*goldenAngle))
	}
	near := p.surroundings(v, geom.BoxAt(center, geom.Pt(2*links*step, 2*links*step)))
	best, least := center, math.Inf(1)
	for i := range trials {
		radius := float64(links*step) * math.Sqrt(float64(i)/trials)
		if radius/step >= least {
			break
		}
		at := center.Add(geom.Polar(radius, float64(i)*goldenAngle))
		if cost := radius/step + p.cost(v, at, near, least-radius/step); cost < least {
			best, least = at, cost
		}
	}
	return best
}

// surroundings are the nodes and edges that a node or its edges could meet.
type surroundings struct {
	nodes    []int
	segments []segment
}

type segment struct {
	from, to geom.Point
	edge     *model.Edge
}

func (p *placement) surroundings(v int, window geom.Box) (near surroundings) {
	for _, w := range p.adjacency.Neighbors(v) {
		if p.placed[w] {
			window = window.Union(geom.Bounds(p.pos[w]))
		}
	}
	window = window.Grow(p.Nodes[v].Shape.Radius())
	for w := range p.Nodes {
		if p.placed[w] && window.Meets(geom.BoxAt(p.pos[w], p.Nodes[w].Shape.Size)) {
			near.nodes = append(near.nodes, w)
		}
	}
	for e := range p.Edges {
		edge := &p.Edges[e]
		var line []geom.Point
		if edge.Hint != nil && edge.Hint.Route != nil {
			line = p.lineIn(e, window)
		} else if p.placed[edge.Tail] && p.placed[edge.Head] {
			line = []geom.Point{p.pos[edge.Tail], p.pos[edge.Head]}
		}
		for i := 1; i < len(line); i++ {
			if window.MeetsSegment(line[i-1], line[i]) {
				near.segments = append(near.segments, segment{line[i-1], line[i], edge})
			}
		}
	}
	p.budget -= len(p.Nodes) + len(p.Edges)
	return near
}

// lineIn returns an edge's previous route as a polyline. It may be nil if that lies outside a window.
func (p *placement) lineIn(e int, window geom.Box) []geom.Point {
	const flatness = 2
	if route := p.Edges[e].Hint.Route; p.lines[e] == nil && window.Meets(geom.Bounds(route...)) {
		p.lines[e] = route.Flatten(flatness)
	}
	return p.lines[e]
}

// cost weighs the faults of a place, in lengths of a link. It may stop once they are over a limit.
func (p *placement) cost(v int, at geom.Point, near surroundings, limit float64) (cost float64) {
	const gap, overlap, through, crossing = 18, 8, 3, 4
	roomy := p.Nodes[v].Shape.Grow(gap)
	for _, w := range near.nodes {
		if p.pos[w] == at {
			return math.Inf(1)
		} else if roomy.Overlaps(at, p.Nodes[w].Shape, p.pos[w]) {
			if cost += overlap; cost > limit {
				return cost
			}
		}
	}
	for _, s := range near.segments {
		if roomy.MeetsSegment(at, s.from, s.to) {
			cost += through
		}
	}
	for _, u := range p.adjacency.Neighbors(v) {
		if !p.placed[u] || cost > limit {
			continue
		}
		for _, w := range near.nodes {
			if w != u && p.Nodes[w].Shape.MeetsSegment(p.pos[w], at, p.pos[u]) {
				cost += through
			}
		}
		for _, s := range near.segments {
			if s.edge.Tail != u && s.edge.Head != u && geom.SegmentsCross(at, p.pos[u], s.from, s.to) {
				cost += crossing
			}
		}
		p.budget -= len(near.nodes) + len(near.segments)
	}
	return cost
}
