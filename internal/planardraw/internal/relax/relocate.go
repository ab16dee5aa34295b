package relax

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// What a crossing, a contact as deep as can be and a bearing that is off by over strayTurn cost, in squared units.
	crossingCost, contactCost, strayCost = 2.5, 2.0, 2.0
	strayTurn                            = 0.72
	// A node tries jumpPlaces places within jumpReach units.
	jumpPlaces, jumpReach = 48, 1.8
	// Relocate looks at so many pairs at most.
	relocationWork = 30_000_000
	goldenAngle    = 2.399963229728653
)

// Relocate lets each of some nodes of a guided scene jump to a place nearby at which its
// edges cross, touch and stray less. It is the one move that changes which segments cross.
func (r *Relaxer) Relocate(nodes []int) {
	bearings, jumping, work := make([][2]int, len(r.Bearings)), make([]bool, len(r.Pos)), 0
	for i, b := range r.Bearings {
		bearings[i] = [2]int{b.From, b.To}
	}
	ties := graphs.New(len(r.Pos), bearings)
	for _, v := range nodes {
		if r.ctx.Err() != nil || work > relocationWork {
			return
		}
		if r.isFixed(v) {
			continue
		}
		box := geom.Bounds(r.Pos[v]).Grow(float64(jumpReach*r.Unit) + r.Shapes[v].Radius())
		for _, w := range r.adjacency.Neighbors(v) {
			box = box.Union(geom.Bounds(r.Pos[w]))
		}
		jumping[v] = true
		around := r.surroundings(box.Grow(r.NodeGap), jumping)
		jumping[v] = false
		work += len(r.Pos) + r.jump(v, ties.Incident(v), around)*(1+r.adjacency.Degree(v))*len(around.segments)
	}
}

// jump moves a node to the best place on a spiral round it, and returns the number of places tried.
func (r *Relaxer) jump(v int, bearings []int, around surroundings) (tried int) {
	const slight = 0.3
	start := r.Pos[v]
	best, least := start, r.guideCost(v, bearings)+r.faultCost(v, around, math.Inf(1))-slight
	if least < slight {
		return 1
	}
	direction, turn := geom.Pt(1, 0), geom.Polar(1, goldenAngle)
	for k := 1; k <= jumpPlaces; k++ {
		direction = direction.Turn(turn)
		r.Pos[v] = start.Add(direction.Scale(jumpReach * r.Unit * math.Sqrt(float64(k)/jumpPlaces)))
		if cost := r.guideCost(v, bearings); cost < least {
			if cost += r.faultCost(v, around, least-cost); cost < least {
				best, least = r.Pos[v], cost
			}
		}
	}
	r.Pos[v] = best
	return jumpPlaces
}

// guideCost returns what a node's anchor and bearings hold against its place, in squared units.
func (r *Relaxer) guideCost(v int, bearings []int) (cost float64) {
	// After the jump the neighbours give way, which takes up most of the strain.
	const yielding = 0.3
	if v < len(r.Anchors) {
		way := r.Anchors[v].At.Dist(r.Pos[v]) / r.Unit
		cost = float64(r.Anchors[v].Strength * way * way)
	}
	for _, i := range bearings {
		short, ofShort, turn, _ := r.Bearings[i].strain(r.Scene)
		short /= r.Unit
		cost += float64(yielding * (float64(ofShort*short*short) + float64(turnWeight*turn*turn)))
		if math.Abs(turn) > strayTurn {
			cost += strayCost
		}
	}
	return cost
}

// faultCost returns the cost of the crossings and contacts of a node and its segments, or any sum over a limit.
func (r *Relaxer) faultCost(v int, around surroundings, limit float64) (cost float64) {
	touch := func(c contact, gap float64) {
		if depth := 1 - c.distance/(c.need+gap); depth > 0 {
			cost += float64(contactCost * depth)
		}
	}
	touchSegment := func(w int, s *Segment) {
		reach := (r.Shapes[w].Size.X+r.Shapes[w].Size.Y+s.Width)/2 + r.EdgeGap
		away := geom.Nearest(r.Pos[s.From], r.Pos[s.To], r.Pos[w]).Sub(r.Pos[w])
		if s.From != w && s.To != w && away.Dot(away) < reach*reach {
			touch(r.segmentContact(w, s), r.EdgeGap)
		}
	}
	own := r.adjacency.Incident(v)
	for _, j := range around.segments {
		other := &r.Segments[j]
		for _, i := range own {
			if geom.SegmentsCross(r.Pos[r.Segments[i].From], r.Pos[r.Segments[i].To], r.Pos[other.From], r.Pos[other.To]) {
				cost += crossingCost
			}
		}
		if touchSegment(v, other); cost > limit {
			return cost
		}
	}
	for _, w := range around.points {
		touch(r.pointContact(v, w), r.gapBetween(v, w))
		for _, i := range own {
			touchSegment(w, &r.Segments[i])
		}
		if cost > limit {
			break
		}
	}
	return cost
}
