package force

import (
	"math"

	"gvlayout/internal/geom"
)

// crossings counts the edges that the moved ones cross.
func (a *appraiser) crossings() int {
	count := 0
	for i := range a.own {
		count += a.own[i].crossings(a.nearby)
		if len(a.moving) > 1 {
			count += a.own[i].crossings(a.own[:i])
			a.steps += i
		}
	}
	a.steps += len(a.own) * len(a.nearby)
	return count
}

// crossings is geom.SegmentsCross without its branches, which a processor cannot predict here.
func (s *segment) crossings(others []segment) (count int) {
	from, along := s.from, s.to.Sub(s.from)
	for i := range others {
		toStart, toEnd := others[i].from.Sub(from), others[i].to.Sub(from)
		startSide, endSide, fromSide := along.Cross(toStart), along.Cross(toEnd), toStart.Cross(toEnd)
		count += oneIf(startSide*endSide < 0) & oneIf(fromSide*(fromSide+startSide-endSide) < 0)
	}
	return count
}

// nears reports whether the segment's line meets a box, given by its centre and half its size.
func (s *segment) nears(center, half geom.Point) bool {
	along := s.to.Sub(s.from)
	return math.Abs(along.Cross(center.Sub(s.from))) <= half.Dot(geom.Pt(math.Abs(along.Y), math.Abs(along.X)))
}

// itemClutter is the cost of what stays too close to a changed item.
func (a *appraiser) itemClutter(item int) float64 {
	total, reach := 0.0, a.box(item).Grow(grazingGap)
	center, half := a.pos[item], reach.Size().Scale(0.5)
	for i := range a.nearby {
		if s := &a.nearby[i]; meets(&s.bounds, &reach) && s.nears(center, half) {
			total += a.passingCost(s, item)
		}
	}
	reach = reach.Grow(comfortableGap - grazingGap)
	for _, other := range a.bystanders {
		if meets(&a.boxes[other], &reach) && a.nest.parent[other] == a.nest.parent[item] && other != item {
			cramp := 1 - a.gapUpTo(comfortableGap, item, other)/comfortableGap
			total += float64(crampCost * cramp * cramp)
		}
	}
	a.steps += len(a.nearby) + len(a.bystanders)
	return total
}

// edgeClutter is the cost of the items that a moved edge passes too closely.
func (a *appraiser) edgeClutter(s *segment) float64 {
	total, reach := 0.0, s.bounds.Grow(grazingGap)
	along := s.to.Sub(s.from)
	across := geom.Pt(math.Abs(along.Y), math.Abs(along.X))
	margin := float64(grazingGap * (across.X + across.Y))
	for _, item := range a.bystanders {
		// This is nears with the common terms taken out of the loop.
		aside, room := math.Abs(along.Cross(a.pos[item].Sub(s.from))), a.shapes[item].Size.Dot(across)
		if 2*(aside-margin) <= room && meets(&a.boxes[item], &reach) {
			total += a.passingCost(s, item)
		}
	}
	for _, item := range a.moving {
		if box := a.box(item); meets(&box, &reach) {
			total += a.passingCost(s, item)
		}
	}
	a.steps += len(a.bystanders) + len(a.moving)
	return total
}

// passingCost is the cost of an edge that passes through or close to an item.
func (a *appraiser) passingCost(s *segment, item int) float64 {
	if !a.nest.isNode(item) {
		return a.trespass(s, item)
	}
	switch gap, distance := a.passingGap(s, item); {
	case gap >= grazingGap:
		return 0
	case gap >= 0:
		return grazeCost * (1 - float64(gap/grazingGap))
	default:
		// The slope shows the way out.
		return throughCost + grazeCost*gap/(gap-distance-1)
	}
}

// passingGap returns how far an edge stays from a node's outline, and from its centre.
func (a *appraiser) passingGap(s *segment, v int) (gap, distance float64) {
	if v == s.tail || v == s.head {
		return unlimited, 0
	}
	toward := geom.Nearest(s.from, s.to, a.pos[v]).Sub(a.pos[v])
	// Beside an end of the edge the outline's shadow would overstate a wide node.
	if across := s.to.Sub(s.from); math.Abs(toward.Dot(across)) > 1 && !a.box(v).MeetsSegment(s.from, s.to) {
		return unlimited, 0
	}
	distance = toward.Len()
	return distance - a.shapes[v].Extent(toward.Unit()) - a.Edges[s.edge].Width/2, distance
}

func (a *appraiser) trespass(s *segment, cluster int) float64 {
	forbidden := a.box(cluster)
	if a.nest.holds(cluster, s.tail) || a.nest.holds(cluster, s.head) {
		forbidden = a.title(cluster)
	}
	if forbidden.Area() > 0 && forbidden.MeetsSegment(s.from, s.to) {
		return trespassCost
	}
	return 0
}

// throughCount counts the times that an edge runs through a node.
func (a *appraiser) throughCount() (count int) {
	index := geom.NewIndex(a.nodeBoxes())
	for e := range a.Edges {
		s := a.segment(e)
		for v := range index.Along(s.from, s.to, 0) {
			if gap, _ := a.passingGap(&s, v); gap < 0 {
				count++
			}
		}
	}
	return count
}

// labelClutter is the cost of edge labels, taken to be at the middle, that cover nodes or each other.
func (a *appraiser) labelClutter() float64 {
	total := 0.0
	for i := range a.own {
		if label := a.labelBox(&a.own[i]); label.Area() > 0 {
			total += a.coveringNodes(label, a.bystanders) + a.coveringNodes(label, a.moving) +
				a.coveringLabels(label, a.nearby) + a.coveringLabels(label, a.own[:i])
		}
	}
	for _, item := range a.moving {
		if a.nest.isNode(item) {
			total += a.coveringLabels(a.box(item), a.nearby)
		}
	}
	return total
}

func (a *appraiser) coveringNodes(label geom.Box, items []int) (total float64) {
	for _, item := range items {
		if a.nest.isNode(item) {
			total += covering(label, a.box(item))
		}
	}
	a.steps += len(items)
	return total
}

func (a *appraiser) coveringLabels(box geom.Box, edges []segment) (total float64) {
	for i := range edges {
		total += covering(box, a.labelBox(&edges[i]))
	}
	a.steps += len(edges)
	return total
}

func (a *appraiser) labelBox(s *segment) geom.Box {
	return geom.BoxAt(s.from.Lerp(s.to, 0.5), a.Edges[s.edge].Label)
}

func covering(label, other geom.Box) float64 {
	if !meets(&label, &other) {
		return 0
	}
	return coverCost * math.Sqrt(label.Shared(other)/max(1, min(label.Area(), other.Area())))
}
