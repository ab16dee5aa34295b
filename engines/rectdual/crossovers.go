package rectdual

import (
	"cmp"
	"slices"

	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/graphs"
)

// A traversal is an edge's way through a room that is not a node's. Its two ends are
// given by side and by place on that side, the lower first.
type traversal struct {
	entry  int // the end at which the edge comes in
	sides  [2]floorplan.Side
	places [2]int
	links  [2]int
}

func (s *sizing) traversals(at *roomSides) (traversals []traversal) {
	exits := map[int][2]int{} // side and place, by link
	for side, ends := range at.ends {
		for i, end := range ends {
			if end%2 == 0 {
				exits[end/2] = [2]int{side, i}
			}
		}
	}
	for side, ends := range at.ends {
		for i, end := range ends {
			if end%2 == 0 {
				continue
			}
			next := s.links[end/2].next
			p := traversal{end, [2]floorplan.Side{floorplan.Side(side), floorplan.Side(exits[next][0])},
				[2]int{i, exits[next][1]}, [2]int{end / 2, next}}
			if cmp.Or(int(p.sides[1])-int(p.sides[0]), p.places[0]-p.places[1]) > 0 {
				slices.Reverse(p.sides[:])
				slices.Reverse(p.places[:])
			}
			traversals = append(traversals, p)
		}
	}
	return traversals
}

// constrainCrossover leads edges through a crossover or a crossing. Between opposite sides
// an edge runs straight, unless another that it must cross does so already; then
// it makes a jog. Between neighbouring sides it turns once, and needs nothing more.
func (s *sizing) constrainCrossover(at *roomSides, kind roomKind) {
	if kind == emptyRoom {
		s.keepSize(at.walls, floorplan.Size{})
		return
	}
	s.keepSize(at.walls, floorplan.Size{2 * laneClearance, 2 * laneClearance})
	s.constrainSides(at, [4]int{})
	var returns [4][]traversal
	var straight, jogs [2][]traversal
	for _, p := range s.traversals(at) {
		switch axis := p.sides[0].Axis(); {
		case p.sides[0] == p.sides[1]:
			returns[p.sides[0]] = append(returns[p.sides[0]], p)
		case p.sides[1].Axis() != axis:
		case kind == crossingRoom && len(straight[axis]) > 0 && s.nodesJoined(p) != s.nodesJoined(straight[axis][0]):
			jogs[axis] = append(jogs[axis], p)
		default:
			straight[axis] = append(straight[axis], p)
			s.Merge(s.linkLine(p.links[0]), s.linkLine(p.links[1]))
		}
	}
	for side, traversals := range returns {
		// Inner ones turn back first.
		slices.SortStableFunc(traversals, func(a, b traversal) int {
			return outward(floorplan.Side(side)) * (b.places[1] - b.places[0] - a.places[1] + a.places[0])
		})
		s.layTurns(at, traversals)
	}
	for axis, traversals := range jogs {
		// Of edges that jog to a lower coordinate, the lowest turns first.
		slices.SortFunc(traversals, func(a, b traversal) int { return a.places[0] - b.places[0] })
		if len(traversals) > 0 && traversals[0].places[0] < straight[axis][0].places[0] {
			slices.Reverse(traversals)
		}
		s.layTurns(at, traversals)
	}
	if kind == crossingRoom && len(straight[0])*len(straight[1]) == 0 {
		s.keepTracksApart(at)
	}
}

// nodesJoined returns the nodes that a traversal's edge joins, which parallel edges have in common.
func (s *sizing) nodesJoined(p traversal) graphs.Pair {
	edge := &s.graph.Edges[s.edgeAt(p.entry)]
	return graphs.PairOf(edge.Tail, edge.Head)
}

// layTurns gives each traversal a line to turn on to, in the order of the traversals.
func (s *sizing) layTurns(at *roomSides, traversals []traversal) {
	if len(traversals) == 0 {
		return
	}
	low, high := floorplan.Sides(traversals[0].sides[0].Axis())
	r := s.startRow(at.walls[low], laneClearance)
	for _, p := range traversals {
		s.turns[p.entry] = s.NewLine()
		r.add(s.turns[p.entry], s.clearance(s.edgeAt(p.entry)), s.clearance(s.edgeAt(p.entry)))
	}
	r.add(at.walls[high], 0, 0)
}

// keepTracksApart keeps edges that turn in a crossing from running on top of each other.
func (s *sizing) keepTracksApart(at *roomSides) {
	var tracks [2][]floorplan.Line
	clearance := 0
	for side, ends := range at.ends {
		axis := floorplan.Side(side).Axis()
		for _, end := range ends {
			tracks[1-axis] = append(tracks[1-axis], s.linkLine(end/2))
			clearance = max(clearance, s.clearance(s.edgeAt(end)))
			if turn, found := s.turns[end]; found {
				tracks[axis] = append(tracks[axis], turn)
			}
		}
	}
	s.apart = append(s.apart, lineSet{tracks[0], 2 * clearance}, lineSet{tracks[1], 2 * clearance})
}
