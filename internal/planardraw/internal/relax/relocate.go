package relax

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// What a crossing and a bearing that is off by over strayTurn cost, in squared units.
	crossingCost, strayCost, strayTurn = 2.5, 2.0, 0.72
	// A node tries so many places for each squared unit of its reach.
	placesPerReach = 15
	// Relocate looks at so many pairs at most.
	relocationWork = 30_000_000
	goldenAngle    = 2.399963229728653
)

// A Jump says how far, in units, a node may jump, and what a contact as deep as can be costs, in squared units.
type Jump struct{ Reach, ContactCost float64 }

// Relocate lets each of some nodes of a guided scene jump to a place nearby at which its
// edges cross, touch and stray less. It is the one move that changes which segments cross.
func (r *Relaxer) Relocate(nodes []int, jump Jump) {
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
		box := geom.Bounds(r.Pos[v]).Grow(float64(jump.Reach*r.Unit) + r.Shapes[v].Radius())
		for _, w := range r.adjacency.Neighbors(v) {
			box = box.Union(geom.Bounds(r.Pos[w]))
		}
		jumping[v] = true
		around := r.surroundings(box.Grow(r.NodeGap), jumping)
		jumping[v] = false
		tried := r.jump(v, jump, ties.Incident(v), around)
		work += len(r.Pos) + tried*(1+r.adjacency.Degree(v))*len(around.segments)
	}
}

// jump moves a node to the best place on a spiral round it, and returns the number of places tried.
func (r *Relaxer) jump(v int, jump Jump, bearings []int, around surroundings) (tried int) {
	const slight = 0.3
	start := r.Pos[v]
	best, least := start, r.guideCost(v, bearings)+r.faultCost(v, around, jump.ContactCost, math.Inf(1))-slight
	if least < slight {
		return 1
	}
	direction, turn := geom.Pt(1, 0), geom.Polar(1, goldenAngle)
	places := int(placesPerReach * jump.Reach * jump.Reach)
	for k := 1; k <= places; k++ {
		direction = direction.Turn(turn)
		r.Pos[v] = start.Add(direction.Scale(jump.Reach * r.Unit * math.Sqrt(float64(k)/float64(places))))
		if cost := r.guideCost(v, bearings); cost < least {
			if cost += r.faultCost(v, around, jump.ContactCost, least-cost); cost < least {
				best, least = r.Pos[v], cost
			}
		}
	}
	r.Pos[v] = best
	return places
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
func (r *Relaxer) faultCost(v int, around surroundings, contactCost, limit float64) (cost float64) {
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
	for k, j := range around.segments {
		other, before := &r.Segments[j], cost
		for _, i := range own {
			if s := &r.Segments[i]; geom.SegmentsCross(r.Pos[s.From], r.Pos[s.To], r.Pos[other.From], r.Pos[other.To]) {
				cost += crossingCost
			}
		}
		if touchSegment(v, other); cost > before {
			graphs.MoveToFront(around.segments, k)
		}
		if cost > limit {
			return cost
		}
	}
	for k, w := range around.points {
		before := cost
		touch(r.pointContact(v, w), r.gapBetween(v, w))
		for _, i := range own {
			touchSegment(w, &r.Segments[i])
		}
		if cost > before {
			graphs.MoveToFront(around.points, k)
		}
		if cost > limit {
			break
		}
	}
	return cost
}

// LeavesAcross returns the nodes with one segment, where that crosses a segment of one of some nodes.
func (r *Relaxer) LeavesAcross(nodes []int) (leaves []int) {
	for v, work := 0, 0; v < r.Nodes && work < relocationWork && r.ctx.Err() == nil; v++ {
		if r.adjacency.Degree(v) != 1 {
			continue
		}
		stem := r.Pos[r.adjacency.Neighbors(v)[0]]
		if work += len(nodes); slices.ContainsFunc(nodes, func(u int) bool {
			return slices.ContainsFunc(r.adjacency.Neighbors(u), func(w int) bool {
				return geom.SegmentsCross(r.Pos[v], stem, r.Pos[u], r.Pos[w])
			})
		}) {
			leaves = append(leaves, v)
		}
	}
	return leaves
}
