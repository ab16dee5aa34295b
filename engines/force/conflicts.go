package force

import (
	"math"

	"gvlayout/internal/geom"
)

// crossings counts the edges that the moved ones cross, and stops once there are enough.
func (ev *evaluator) crossings(enough float64) int {
	count := 0
	for i := 0; i < len(ev.own) && float64(count) < enough; i++ {
		s := &ev.own[i]
		for _, j := range ev.grid.pack(s.bounds()).probe().sift(ev.nearbyBoxes, ev.scratch) {
			other := &ev.drawn[ev.nearbyEdges[j]]
			count += s.crosses(other.from, other.to)
		}
		if len(ev.moving) > 1 {
			for j := range i {
				count += s.crosses(ev.own[j].from, ev.own[j].to)
			}
			ev.steps += i
		}
	}
	ev.steps += len(ev.own) * len(ev.nearbyEdges)
	return count
}

// crosses is geom.SegmentsCross without its branches, which a processor cannot predict here.
func (s *segment) crosses(start, end geom.Point) int {
	along, toStart, toEnd := s.to.Sub(s.from), start.Sub(s.from), end.Sub(s.from)
	startSide, endSide, fromSide := along.Cross(toStart), along.Cross(toEnd), toStart.Cross(toEnd)
	return oneIf(startSide*endSide < 0) & oneIf(fromSide*(fromSide+startSide-endSide) < 0)
}

// nears reports whether the segment's line, at a width, meets a box, given by its centre and half its size.
func (s *segment) nears(center, half geom.Point) bool {
	along, half := s.to.Sub(s.from), half.Add(geom.Pt(s.width/2, s.width/2))
	return math.Abs(along.Cross(center.Sub(s.from))) <= half.Dot(geom.Pt(math.Abs(along.Y), math.Abs(along.X)))
}

// itemConflicts is the cost of what stays too close to a changed item.
func (ev *evaluator) itemConflicts(item int) float64 {
	total, reach := 0.0, ev.box(item).Grow(nearMissGap)
	center, half := ev.pos[item], reach.Size().Scale(0.5)
	for _, i := range ev.grid.pack(reach).probe().sift(ev.nearbyBoxes, ev.scratch) {
		if s := &ev.drawn[ev.nearbyEdges[i]]; s.nears(center, half) {
			total += ev.passingCost(s, item)
		}
	}
	reach = reach.Grow(comfortableGap - nearMissGap)
	for _, other := range ev.nearbyItems {
		if meets(&ev.boxes[other], &reach) && ev.tree.Parent[other] == ev.tree.Parent[item] && other != item {
			closeness := 1 - ev.gapUpTo(comfortableGap, item, other)/comfortableGap
			total += float64(closenessCost * closeness * closeness)
		}
	}
	ev.steps += len(ev.nearbyEdges) + len(ev.nearbyItems)
	return total
}

// edgeConflicts is the cost of the items that a moved edge passes too closely.
func (ev *evaluator) edgeConflicts(s *segment) float64 {
	total, reach := 0.0, s.bounds().Grow(nearMissGap)
	along := s.to.Sub(s.from)
	across := geom.Pt(math.Abs(along.Y), math.Abs(along.X))
	margin := float64((nearMissGap + s.width/2) * (across.X + across.Y))
	for _, item := range ev.nearbyItems {
		// This is nears with the common terms taken out of the loop.
		aside, room := math.Abs(along.Cross(ev.pos[item].Sub(s.from))), ev.shapes[item].Size.Dot(across)
		if 2*(aside-margin) <= room && meets(&ev.boxes[item], &reach) {
			total += ev.passingCost(s, item)
		}
	}
	for _, item := range ev.moving {
		if box := ev.box(item); meets(&box, &reach) {
			total += ev.passingCost(s, item)
		}
	}
	ev.steps += len(ev.nearbyItems) + len(ev.moving)
	return total
}

// passingCost is the cost of an edge that passes through or close to an item.
func (ev *evaluator) passingCost(s *segment, item int) float64 {
	if !ev.tree.IsNode(item) {
		return ev.throughCluster(s, item)
	}
	switch gap, distance := ev.passingGap(s, item); {
	case gap >= nearMissGap:
		return 0
	case gap >= 0:
		return nearMissCost * (1 - float64(gap/nearMissGap))
	default:
		// The slope shows the way out.
		return throughCost + nearMissCost*gap/(gap-distance-1)
	}
}

// passingGap returns how far an edge stays from a node's outline, and from its centre.
func (s *placement) passingGap(drawn *segment, v int) (gap, distance float64) {
	if v == drawn.tail || v == drawn.head {
		return unlimited, 0
	}
	toward := geom.Nearest(drawn.from, drawn.to, s.pos[v]).Sub(s.pos[v])
	// Beside an end of the edge the outline's shadow would overstate a wide node.
	across := drawn.to.Sub(drawn.from)
	if math.Abs(toward.Dot(across)) > 1 && !s.box(v).MeetsSegment(drawn.from, drawn.to) {
		return unlimited, 0
	}
	distance = toward.Len()
	return distance - s.shapes[v].Extent(toward.Unit()) - drawn.width/2, distance
}

func (ev *evaluator) throughCluster(s *segment, cluster int) float64 {
	forbidden := ev.box(cluster)
	if ev.tree.Holds(cluster, s.tail) || ev.tree.Holds(cluster, s.head) {
		forbidden = ev.clusterLabel(cluster)
	}
	if forbidden.Area() > 0 && forbidden.MeetsSegment(s.from, s.to) {
		return throughClusterCost
	}
	return 0
}

// throughCount counts the times that an edge runs through a node.
func (s *placement) throughCount() (count int) {
	index := geom.NewIndex(s.nodeBoxes())
	for e := range s.Edges {
		drawn := s.segment(e)
		for v := range index.Along(drawn.from, drawn.to, 0) {
			if gap, _ := s.passingGap(&drawn, v); gap < 0 {
				count++
			}
		}
	}
	return count
}

// labelConflicts is the cost of edge labels, taken to be at the middle, that cover nodes or each other.
func (ev *evaluator) labelConflicts() float64 {
	total := 0.0
	for i := range ev.own {
		if label := ev.labelBox(&ev.own[i]); label.Area() > 0 {
			total += ev.coveringNodes(label, ev.nearbyItems) + ev.coveringNodes(label, ev.moving) +
				ev.coveringLabels(label)
			for j := range i {
				total += covering(label, ev.labelBox(&ev.own[j]))
			}
		}
	}
	for _, item := range ev.moving {
		if ev.tree.IsNode(item) {
			total += ev.coveringLabels(ev.box(item))
		}
	}
	return total
}

func (ev *evaluator) coveringNodes(label geom.Box, items []int) (total float64) {
	for _, item := range items {
		if ev.tree.IsNode(item) {
			total += covering(label, ev.box(item))
		}
	}
	ev.steps += len(items)
	return total
}

func (ev *evaluator) coveringLabels(box geom.Box) (total float64) {
	for _, e := range ev.nearbyEdges {
		total += covering(box, ev.labelBox(&ev.drawn[e]))
	}
	ev.steps += len(ev.nearbyEdges)
	return total
}

func (ev *evaluator) labelBox(s *segment) geom.Box {
	return geom.BoxAt(s.from.Lerp(s.to, 0.5), ev.Edges[s.edge].Label)
}

func covering(label, other geom.Box) float64 {
	if !meets(&label, &other) {
		return 0
	}
	return coverCost * math.Sqrt(label.Shared(other)/max(1, min(label.Area(), other.Area())))
}
