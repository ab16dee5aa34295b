package finish

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	loopReach   = 22 // from the node's outline, in points
	loopNesting = 9  // between loops on the same side
)

// drawLoops gives each loop the side of its node that has the most room.
func (s *finisher) drawLoops() {
	// Ties go to the earlier: right, up, left, down, then the diagonals.
	sides := [...]float64{0, 2, 4, 6, 1, 3, 5, 7}
	type place struct{ node, side int }
	var edgeLines *edgeIndex
	taken := map[place]float64{} // the room that earlier loops use there
	for e := range s.graph.Edges {
		edge := &s.graph.Edges[e]
		if edge.Tail != edge.Head || s.isRouted(e) {
			continue
		}
		if s.cancelled() {
			return
		}
		if edgeLines == nil {
			edgeLines = s.indexEdges()
		}
		var best place
		bestCost, room := math.Inf(1), 0.0
		for side, eighths := range sides {
			at, outward := place{edge.Tail, side}, geom.Polar(1, eighths*math.Pi/4)
			for _, reach := range []float64{loopReach, loopReach / 2} {
				route := s.loop(edge, outward, reach+edge.Width+taken[at], taken[at])
				cost := s.loopCost(edge, route, outward, edgeLines) + taken[at]/loopNesting + (loopReach-reach)/4
				if cost < bestCost-1e-6 {
					best, bestCost = at, cost
					room = loopNesting + edge.Width + float64(2*model.Shape{Size: edge.Label}.Extent(outward))
					s.setRoute(e, route)
				}
			}
		}
		taken[best] += room
	}
}

// loop returns a loop that bulges outward from the node, from port to port if it has any.
func (s *finisher) loop(edge *model.Edge, outward model.Point, reach, nested float64) model.Path {
	center, shape, across := s.Pos[edge.Tail], s.shape(edge.Tail), outward.Perp()
	halfWidth := min(7+nested/4, 0.7*shape.Extent(across))
	apex := center.Add(shape.Border(outward)).Add(outward.Scale(reach))
	half := func(end *model.End, toward model.Point) model.Path {
		start, leaving := center.Add(shape.Border(shape.Border(outward).Add(toward.Scale(halfWidth)))),
			outward.Add(toward.Scale(0.4))
		if port := endOrPlain(end).Port; port != nil {
			start, leaving = s.attach(edge.Tail, port, apex)
		}
		return model.Path{start, start.Add(leaving.Scale(reach * 0.6)),
			apex.Add(toward.Scale(halfWidth + float64(reach*0.3))), apex}
	}
	return append(half(edge.TailEnd, across), half(edge.HeadEnd, across.Scale(-1)).Reversed()[1:]...)
}

func (s *finisher) loopCost(edge *model.Edge, route model.Path, outward model.Point, edgeLines *edgeIndex) float64 {
	const nodeCost, edgeCost = 20, 3
	line, apex := route.Flatten(1), route[3]
	cost := float64(nodeCost*s.nodesHit(line, edge) + edgeCost*edgeLines.through(geom.Bounds(route[1:6]...)))
	if s.inside(edge.Tail, route.At(0.5)) || s.inside(edge.Tail, route.At(1.5)) {
		cost += nodeCost
	}
	if edge.Label != (model.Point{}) {
		label := geom.BoxAt(beside(apex, outward, edge.Label, labelGap), edge.Label)
		cost += nodeCost*s.covered(label)/max(label.Area(), 1) + float64(edgeLines.through(label))
	}
	return cost
}
