package tree

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// freeCone is the angle to either side of straight out that is kept free for the edges to a node's children.
// With it, the next level always fits on some circle.
const freeCone = 12 * math.Pi / 180

// clearance returns the room to be kept on either side of the middle of the edge above a node.
func (c *circles) clearance(v int) float64 {
	return c.pen[v]/2 + branchClearance + 1
}

// coneClearance is the clearance of the widest edge to a node's children.
func (c *circles) coneClearance(v int) (clearance float64) {
	for child, end := c.children(v); child < end; child++ {
		clearance = max(clearance, c.clearance(child))
	}
	return clearance
}

// separations returns the angle that each node of a level needs to the next, where they now stand.
func (c *circles) separations(r ring) []float64 {
	count := r.end - r.first
	next := func(i, steps int) int { return r.first + (i+steps)%count }
	distance := make([]float64, count)
	for i := range distance {
		v, w := r.first+i, next(i, 1)
		forth := c.pairOf(r, v, w)
		distance[i] = max(branchClearance, c.nodeDistance(r, forth),
			c.edgeDistance(forth), c.edgeDistance(forth.reversed()))
	}
	for i := 0; r.packing != spaced && count > 2 && i < count; i++ {
		j := (i + 1) % count
		if short := c.nodeDistance(r, c.pairOf(r, r.first+i, next(i, 2))) - distance[i] - distance[j]; short > 0 {
			distance[i], distance[j] = distance[i]+short/2, distance[j]+short/2
		}
	}
	for i := range distance {
		distance[i] = 2 * portable.Asin(distance[i]/(2*r.radius))
	}
	return distance
}

// A pair is two nodes of a level, with the circle between them taken as straight.
type pair struct {
	from, to int
	along    model.Point // the unit direction from one to the other
	rise     model.Point // the step from the row of one to that of the other
}

func (p pair) reversed() pair { return pair{p.to, p.from, p.along.Scale(-1), p.rise.Scale(-1)} }

func (c *circles) pairOf(r ring, v, w int) pair {
	const farApart = 0.8 // nodes further apart are measured as they would stand if they came nearer
	turn := c.angle[w] - c.angle[v]
	if w < v {
		turn += 2 * math.Pi
	}
	out := geom.Polar(1, c.angle[v]+min(turn, farApart)/2)
	p := pair{from: v, to: w, along: out.Perp()}
	if c.outer[w] && !c.outer[v] {
		p.rise = out.Scale(r.stagger)
	} else if c.outer[v] && !c.outer[w] {
		p.rise = out.Scale(-r.stagger)
	}
	return p
}

// distance returns how far along the second node must be for some line to part it from a thing at the first.
// reach says how far that thing extends in a direction.
func (c *circles) distance(p pair, likely model.Point, reach func(normal model.Point) float64) float64 {
	const diagonal = math.Sqrt2 / 2
	least := math.Inf(1)
	for _, normal := range [...]model.Point{likely, p.along, {X: 1}, {Y: 1}, {X: diagonal, Y: diagonal},
		{X: diagonal, Y: -diagonal}} {
		if normal.Dot(p.along) < 0 {
			normal = normal.Scale(-1)
		}
		gain := normal.Dot(p.along)
		if gain <= 0.01 {
			continue
		}
		// The second node's extent, which takes a root, can only add to this.
		if reached, rise := reach(normal), normal.Dot(p.rise); (reached-rise)/gain < least {
			least = min(least, (reached+c.shape[p.to].Extent(normal.Scale(-1))-rise)/gain)
		}
	}
	return least
}

func (c *circles) nodeDistance(r ring, p pair) float64 {
	if r.packing == spaced {
		return c.shape[p.from].Extent(p.along) + c.shape[p.to].Extent(p.along.Scale(-1)) + c.gap
	}
	return c.distance(p, p.along, func(normal model.Point) float64 { return c.shape[p.from].Extent(normal) + c.gap })
}

// edgeDistance returns how far along the second node must be to clear the edges at the first.
func (c *circles) edgeDistance(p pair) float64 {
	const margin, flattest = 2, 3 // an edge that needs more than so many nodes' room needs a larger circle instead
	v := p.from
	ray := func(start, direction model.Point, clearance float64) float64 {
		return c.distance(p, direction.Perp(), func(normal model.Point) float64 {
			if normal.Dot(direction) > 1e-9 {
				return math.Inf(1)
			}
			return normal.Dot(start) + clearance + margin
		})
	}
	distance := min(ray(c.aim[v], c.pos[c.parent[v]].Sub(c.pos[v]).Sub(c.aim[v]).Unit(), c.clearance(v)),
		flattest*(c.shape[p.to].Radius()+c.clearance(v))/2)
	if !c.isLeaf(v) {
		out := c.pos[v].Unit()
		side := geom.Polar(1, math.Copysign(freeCone, out.Cross(p.along)))
		distance = max(distance, min(ray(model.Point{}, out.Turn(side), c.coneClearance(v)),
			flattest*(c.shape[p.to].Radius()+c.coneClearance(v))))
	}
	return distance
}

// isClear checks a level as it stands, since the separations only estimate what it needs.
func (c *circles) isClear(r ring) bool {
	const tolerance = 0.75 // of the gap
	if c.clearRadius(r, func(v int) float64 { return c.angle[v] }) > r.radius+1 {
		return false
	}
	inner := c.levels[r.depth-1][0]
	index, largest := geom.NewIndex(geom.Boxes(c.pos[inner:r.end], c.shape[inner:r.end])), 0.0
	for v := r.first; v < r.end; v++ {
		largest = max(largest, c.shape[v].Radius())
	}
	isFree := func(from, to model.Point, clearance float64, v int) bool {
		for i := range index.Along(from, to, clearance) {
			if w := inner + i; w != v && w != c.parent[v] && blocks(c.shape[w], c.pos[w], from, to, clearance) {
				return false
			}
		}
		return true
	}
	for v := r.first; v < r.end; v++ {
		from, to := c.pos[c.parent[v]], c.pos[v].Add(c.aim[v])
		if to.Sub(from).Dot(from) < 0 || !isFree(from, to, c.clearance(v), v) || c.crossesNext(r, v) {
			return false
		}
		for i := range index.Near(geom.BoxAt(c.pos[v], c.shape[v].Size).Grow(c.gap)) {
			if w := inner + i; w > v && !areApart(c.shape[v], c.pos[v], c.shape[w], c.pos[w], tolerance*c.gap) {
				return false
			}
		}
		for side := -1.0; side <= 1 && !c.isLeaf(v); side++ {
			tip := c.pos[v].Add(geom.Polar(2*largest, c.angle[v]+float64(0.9*freeCone*side)))
			if !isFree(c.pos[v], tip, c.coneClearance(v), v) {
				return false
			}
		}
	}
	return true
}

// crossesNext looks at the next few edges only. Edges that lead outward and keep their order
// cannot cross, and only near neighbours can change places by ending on another row or off centre.
func (c *circles) crossesNext(r ring, v int) bool {
	const near = 6
	for step := 1; step <= min(near, r.end-r.first-1); step++ {
		w := r.first + (v-r.first+step)%(r.end-r.first)
		if c.parent[w] != c.parent[v] &&
			geom.SegmentGap(c.pos[c.parent[v]], c.pos[v].Add(c.aim[v]), c.pos[c.parent[w]], c.pos[w].Add(c.aim[w])) <
				(c.pen[v]+c.pen[w])/2+0.5 {
			return true
		}
	}
	return false
}
