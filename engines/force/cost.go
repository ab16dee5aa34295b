package force

import (
	"math"

	"gvlayout/internal/geom"
)

// Costs, in units of one crossing.
var (
	crossingCost = 1.0
	throughCost  = 2.0 // an edge through a node
	grazeCost    = 0.6 // an edge that just misses one
	trespassCost = 0.7 // an edge through a cluster that holds neither end
	crampCost    = 1.0 // two items that touch
	stubCost     = 3.0 // an edge with nothing to see
	coverCost    = 1.5 // an edge label on a node or another label
	stressCost   = 1.0 // a pair at twice its distance
	lengthCost   = 1.0 // an edge at twice its length, beyond its stress
	strayCost    = 2.0 // in a large graph, a node one edge length from where stress put it
	outlineCost  = 1.0 // a cluster one edge length wider or higher
)

// Gaps, in points, below which a cost begins.
const (
	comfortableGap = 20.0
	grazingGap     = 8.0
	shortestStub   = 18.0
)

const unlimited = math.MaxFloat64

// cost returns the terms that involve the chosen items. It stops early once they pass limit.
func (a *appraiser) cost(limit float64) float64 {
	total := 0.0
	for _, item := range a.changing {
		if a.nest.isNode(item) {
			total += a.strain(item)
		} else {
			total += float64(outlineCost * (a.shapes[item].Size.X/a.stretch + a.shapes[item].Size.Y) / a.unit)
		}
	}
	for _, e := range a.ownEdges {
		total += a.lengthCost(e)
	}
	for _, item := range a.changing {
		if total >= limit {
			return total
		}
		total += a.itemClutter(item)
	}
	for i := range a.ownEdges {
		if total >= limit {
			return total
		}
		total += a.edgeClutter(i)
	}
	return total
}

// strain is the stress between a node and those that stay, or in a large graph how far it has strayed.
func (a *appraiser) strain(v int) float64 {
	if a.wanted == nil {
		strayed := a.pos[v].Dist(a.home[v]) / a.unit
		return strayCost * strayed * strayed
	}
	sum := 0.0
	for w, wanted := range a.wanted[v][:len(a.Nodes)] {
		if !a.isMoving[w] {
			excess := a.unstretched(a.pos[v].Sub(a.pos[w]))/float64(wanted) - 1
			sum += float64(excess * excess)
		}
	}
	a.steps += len(a.Nodes)
	return stressCost * sum
}

// lengthCost keeps an edge long enough for its arrowheads and label, and near a length that the user gave.
func (a *appraiser) lengthCost(e int) float64 {
	edge := &a.Edges[e]
	apart := a.pos[edge.Head].Sub(a.pos[edge.Tail])
	heading := apart.Unit()
	needed := shortestStub + edge.TailArrow + edge.HeadArrow + 2*geom.Shape{Size: edge.Label, Round: true}.Extent(heading)
	visible := apart.Len() - radiusToward(&a.shapes[edge.Tail], heading) - radiusToward(&a.shapes[edge.Head], heading)
	lack := max(0, 1-visible/needed)
	cost := float64(stubCost * lack * lack)
	if a.exact {
		const strictness = 20
		excess := apart.Len()/a.network.Lengths[e] - 1
		cost += float64(strictness * lengthCost * excess * excess)
	}
	return cost
}

// radiusToward is how far a ray from the centre runs inside a shape, taking a polygon for its box.
func radiusToward(shape *geom.Shape, heading geom.Point) float64 {
	if shape.Size.X <= 0 || shape.Size.Y <= 0 {
		return 0
	}
	rate := geom.Pt(math.Abs(heading.X)/shape.Size.X, math.Abs(heading.Y)/shape.Size.Y)
	if shape.Round {
		return 0.5 / rate.Len()
	}
	return 0.5 / max(rate.X, rate.Y)
}

// itemClutter is the cost of what stays too close to a changed item.
func (a *appraiser) itemClutter(item int) float64 {
	total, reach := 0.0, a.box(item).Grow(grazingGap)
	for i := range a.nearby {
		if s := &a.nearby[i]; s.bounds.Meets(reach) {
			total += a.passingCost(s, item)
		}
		if a.Edges[a.nearby[i].edge].Label.X > 0 && a.nest.isNode(item) {
			total += covering(a.labelBox(&a.nearby[i]), reach)
		}
	}
	for _, other := range a.bystanders {
		if a.nest.parent[other] == a.nest.parent[item] && other != item {
			cramp := 1 - a.gapUpTo(comfortableGap, item, other)/comfortableGap
			total += float64(crampCost * cramp * cramp)
		}
	}
	a.steps += len(a.nearby) + len(a.bystanders)
	return total
}

// edgeClutter is the cost of what a moved edge crosses or covers.
func (a *appraiser) edgeClutter(own int) float64 {
	s, total := a.segment(a.ownEdges[own]), 0.0
	for i := range a.nearby {
		total += a.meetingCost(&s, &a.nearby[i])
	}
	if len(a.moving) > 1 {
		for _, e := range a.ownEdges[:own] {
			other := a.segment(e)
			total += a.meetingCost(&s, &other)
		}
		a.steps += own
	}
	reach, labelled := s.bounds.Grow(grazingGap), a.Edges[s.edge].Label.X > 0
	for _, items := range [][]int{a.bystanders, a.moving} {
		for _, item := range items {
			box := a.box(item)
			if box.Meets(reach) {
				total += a.passingCost(&s, item)
			}
			if labelled && a.nest.isNode(item) {
				total += covering(a.labelBox(&s), box.Grow(grazingGap))
			}
		}
	}
	a.steps += len(a.nearby) + len(a.bystanders) + len(a.moving)
	return total
}

func (a *appraiser) meetingCost(s, other *segment) float64 {
	cost := 0.0
	if s.bounds.Meets(other.bounds) && geom.SegmentsCross(s.from, s.to, other.from, other.to) {
		cost = crossingCost
	}
	if a.Edges[s.edge].Label.X > 0 && a.Edges[other.edge].Label.X > 0 {
		cost += covering(a.labelBox(s), a.labelBox(other))
	}
	return cost
}

func (a *appraiser) labelBox(s *segment) geom.Box {
	return geom.BoxAt(s.from.Lerp(s.to, 0.5), a.Edges[s.edge].Label)
}

func covering(label, other geom.Box) float64 {
	if !label.Meets(other) {
		return 0
	}
	return coverCost * math.Sqrt(label.Shared(other)/max(1, min(label.Area(), other.Area())))
}

// passingCost is the cost of an edge that passes through or close to an item.
func (a *appraiser) passingCost(s *segment, item int) float64 {
	if item == s.tail || item == s.head {
		return 0
	}
	if !a.nest.isNode(item) {
		if a.nest.holds(item, s.tail) || a.nest.holds(item, s.head) || !a.box(item).MeetsSegment(s.from, s.to) {
			return 0
		}
		return trespassCost
	}
	toward := geom.Nearest(s.from, s.to, a.pos[item]).Sub(a.pos[item])
	gap := toward.Len() - a.shapes[item].Extent(toward.Unit()) - a.Edges[s.edge].Width/2
	switch {
	case gap >= grazingGap:
		return 0
	case gap > 0:
		return grazeCost * (1 - gap/grazingGap)
	default:
		// The slope shows the way out.
		return throughCost + float64(grazeCost*-gap/(toward.Len()-gap+1))
	}
}
