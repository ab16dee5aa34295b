package tree

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// What a place for a new node costs, in usual steps from one level to the next.
const (
	skipCost     = 0.7 // for each track that lies between it and its neighbour
	inwardCost   = 2.5 // on the side from which the neighbour's branch comes
	pushCost     = 2.0 // a node on the same track that must give way by its whole breadth
	overlapCost  = 8.0 // any other node
	throughCost  = 3.0
	crossingCost = 4.0
	backwardCost = 40.0
)

// A candidate is a place for a new node, with what it costs before any fault is counted.
type candidate struct {
	at   model.Point
	cost float64
}

// placeAll places nodes in their order, but each only once it has a neighbour with a place.
func (p *patcher) placeAll(waiting []int) {
	if len(waiting) == 0 {
		return
	}
	step := p.usualStep()
	for waiting = slices.Clone(waiting); len(waiting) > 0 && p.affords(); {
		i := slices.IndexFunc(waiting, func(v int) bool { return p.anchor(v) != model.None })
		v := waiting[i]
		p.pos[v], p.placed[v] = p.bestPlace(v, step), true
		p.pushAside(v)
		waiting = slices.Delete(waiting, i, i+1)
	}
}

// usualStep returns the median distance between the tracks of an edge's ends, or without tracks its length.
func (p *patcher) usualStep() float64 {
	var steps []float64
	for _, edge := range p.Edges {
		from, to := p.pos[edge.Tail], p.pos[edge.Head]
		step := from.Dist(to)
		if t := p.tracks(); t.exist() {
			step = math.Abs(t.level(to) - t.level(from))
		}
		if step > 1 && p.placed[edge.Tail] && p.placed[edge.Head] {
			steps = append(steps, step)
		}
	}
	return cmp.Or(graphs.Median(steps), 72)
}

// anchor returns the placed neighbour that a node hangs from, which is its last tail if it has any; or None.
func (p *patcher) anchor(v int) int {
	anchor, last := model.None, math.Inf(-1)
	for i, w := range p.adjacency.Neighbors(v) {
		e := p.adjacency.Incident(v)[i]
		if isTail := p.descends != nil && p.descends[e] && p.Edges[e].Tail == w; !p.placed[w] {
			continue
		} else if isTail && p.progress(p.pos[w]) > last {
			anchor, last = w, p.progress(p.pos[w])
		} else if anchor == model.None {
			anchor = w
		}
	}
	return anchor
}

func (p *patcher) bestPlace(v int, step float64) model.Point {
	candidates, window := p.candidates(v, p.anchor(v), step), geom.EmptyBox()
	for i := range candidates {
		c := &candidates[i]
		c.cost += p.edgesCost(v, c.at, step)
		window = window.Union(geom.Bounds(c.at))
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	near, best := p.surroundings(v, window), candidate{p.pos[v], math.Inf(1)}
	for _, c := range candidates {
		if c.cost >= best.cost || !p.affords() {
			break
		} else if c.cost += p.faultsCost(v, c.at, near, best.cost-c.cost); c.cost < best.cost {
			best = c
		}
	}
	return best.at
}

// candidates lists places on the tracks to either side of an anchor. Without tracks, they are circles round it.
func (p *patcher) candidates(v, anchor int, step float64) (candidates []candidate) {
	const eachSide, perBreadth = 48, 6
	t, from, outward := p.tracks(), p.pos[anchor], 1.0
	if !t.exist() {
		t = &tracks{round: true, center: from}
	} else if t.upward != nil && t.upward[anchor] {
		outward = -1
	}
	spacing := (2*p.shapes[v].Radius() + p.gap) / perBreadth
	for _, side := range []float64{outward, -outward} {
		for skipped, level := range p.levelsBeside(t, v, anchor, side, step) {
			cost, apart := float64(skipCost*float64(skipped)), spacing
			if side != outward && t.flow == 0 {
				cost += inwardCost
			}
			if t.round && from == t.center {
				apart = math.Pi * level / eachSide
			}
			for i := -eachSide; i <= eachSide && (!t.round || level > 0); i++ {
				candidates = append(candidates, candidate{t.slide(from, level, float64(float64(i)*apart)), cost})
			}
		}
	}
	return candidates
}

// levelsBeside returns the nearest tracks on one side of an anchor, with new ones where there are none.
func (p *patcher) levelsBeside(t *tracks, v, anchor int, side, step float64) (levels []float64) {
	const count, widestGap = 3, 2.5
	both := p.shapes[v].Size.Add(p.shapes[anchor].Size).Scale(0.5)
	least, roomy := min(both.X, both.Y), max(both.X, both.Y)
	if t.areRows() {
		_, least = t.measure(both)
		roomy = least
	}
	least, roomy = least+leastLevelGap(p.Graph)-1, roomy+levelGap(p.Graph).Points
	if !p.tracks().exist() {
		return []float64{side * (least + p.gap), side * roomy, side * 1.5 * roomy, side * 2.2 * roomy}
	}
	for last := t.level(p.pos[anchor]); len(levels) < count; last = levels[len(levels)-1] {
		nearest := math.Inf(1)
		for w, at := range p.pos {
			if beyond := float64(side * (t.level(at) - last)); p.placed[w] && beyond >= least {
				nearest = min(nearest, beyond)
			}
		}
		if nearest > widestGap*max(step, roomy) {
			nearest = roomy
		}
		levels = append(levels, last+float64(side*nearest))
	}
	return levels
}

// edgesCost is the cost of the lengths and directions of a node's edges.
func (p *patcher) edgesCost(v int, at model.Point, step float64) (cost float64) {
	for i, w := range p.adjacency.Neighbors(v) {
		if !p.placed[w] {
			continue
		}
		cost += at.Dist(p.pos[w]) / step
		if e := p.adjacency.Incident(v)[i]; p.descends != nil && p.descends[e] {
			ahead := p.progress(at) - p.progress(p.pos[w])
			if math.Abs(ahead) < 1 || (ahead > 0) != (p.Edges[e].Head == v) {
				cost += backwardCost
			}
		}
	}
	p.budget -= p.adjacency.Degree(v)
	return cost
}

// surroundings are what a new node or its edges could meet.
type surroundings struct {
	nodes    []int
	segments []segment
}

type segment struct {
	from, to model.Point
	box      model.Box // round its pen
	edge     *model.Edge
}

func (p *patcher) surroundings(v int, window model.Box) (near surroundings) {
	for _, w := range p.adjacency.Neighbors(v) {
		window = window.Union(geom.Bounds(p.pos[w]))
	}
	window = window.Grow(p.shapes[v].Radius() + p.gap)
	for w, at := range p.pos {
		if p.placed[w] && window.Meets(geom.BoxAt(at, p.shapes[w].Size)) {
			near.nodes = append(near.nodes, w)
		}
	}
	for e, route := range p.routes {
		if route != nil && !window.Meets(geom.Bounds(route...)) {
			continue
		}
		edge, line := &p.Edges[e], p.line(e)
		if line == nil && p.placed[edge.Tail] && p.placed[edge.Head] {
			line = []model.Point{p.pos[edge.Tail], p.pos[edge.Head]}
		}
		for i := 1; i < len(line); i++ {
			if window.MeetsSegment(line[i-1], line[i]) {
				box := geom.Bounds(line[i-1], line[i]).Grow(edge.Width / 2)
				near.segments = append(near.segments, segment{line[i-1], line[i], box, edge})
			}
		}
	}
	p.budget -= 8 * (len(p.Nodes) + len(p.Edges)) // with the passes that found the candidates
	return near
}

// faultsCost is the cost of what a node and its edges would meet, or any sum over a limit.
func (p *patcher) faultsCost(v int, at model.Point, near surroundings, limit float64) (cost float64) {
	shape := p.shapes[v]
	for _, w := range near.nodes {
		if areApart(shape, at, p.shapes[w], p.pos[w], p.gap) {
			continue
		} else if !p.tracks().share(at, p.pos[w]) {
			cost += overlapCost
		} else {
			cost += float64(pushCost * max(0.25, 1.25-at.Dist(p.pos[w])/(shape.Radius()+p.shapes[w].Radius()+p.gap)))
		}
	}
	if p.budget -= len(near.nodes) + len(near.segments); cost > limit {
		return cost
	}
	var last *model.Edge
	box := geom.BoxAt(at, shape.Size).Grow(2 * branchClearance)
	for i := range near.segments {
		if s := &near.segments[i]; s.edge != last && box.Meets(s.box) &&
			blocks(shape, at, s.from, s.to, s.edge.Width/2+2*branchClearance) {
			cost, last = cost+throughCost, s.edge
		}
	}
	for _, w := range p.adjacency.Neighbors(v) {
		if !p.placed[w] || cost > limit {
			continue
		}
		least := p.lineCost([]model.Point{p.pos[w], at}, w, near, limit-cost)
		if branch := p.branch(w, p.pos[w], v, at); least > 0 && branch != nil {
			least = min(least, p.lineCost(branch, w, near, min(least, limit-cost)))
		}
		cost += least
	}
	return cost
}

// lineCost is the cost of what a line from a node meets, or any sum over a limit.
func (p *patcher) lineCost(line []model.Point, from int, near surroundings, limit float64) (cost float64) {
	end := line[len(line)-1]
	for i := 1; i < len(line) && cost <= limit; i++ {
		box := geom.Bounds(line[i-1], line[i]).Grow(branchClearance)
		for _, w := range near.nodes {
			if w != from && box.Meets(geom.BoxAt(p.pos[w], p.shapes[w].Size)) &&
				blocks(p.shapes[w], p.pos[w], line[i-1], line[i], branchClearance) &&
				!p.shapes[w].Grow(p.gap).Contains(end.Sub(p.pos[w])) { // that one gives way
				cost += throughCost
			}
		}
		for j := 0; j < len(near.segments) && cost <= limit; j++ {
			if s := &near.segments[j]; box.Meets(s.box) && s.edge.Tail != from && s.edge.Head != from &&
				geom.SegmentsCross(line[i-1], line[i], s.from, s.to) {
				cost += crossingCost
			}
		}
		p.budget -= len(near.nodes) + len(near.segments)
	}
	return cost
}
