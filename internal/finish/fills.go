package finish

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
)

// refitFills lets an area that an engine filled along its edges, from node to node, follow those
// that have since been reshaped or led to ports. Between parallel edges it stays where it is.
func (s *finisher) refitFills() {
	if !slices.ContainsFunc(s.Marks, func(mark model.Mark) bool { return mark.Fill != "" }) {
		return
	}
	sides := s.movedSides()
	if len(sides) == 0 {
		return
	}
	isNode := make(map[model.Point]bool, len(s.Pos))
	for _, p := range s.Pos {
		isNode[p] = true
	}
	s.Marks = slices.Clone(s.Marks)
	for m := 0; m < len(s.Marks) && !s.cancelled(); m++ {
		if mark := &s.Marks[m]; mark.Fill != "" && len(mark.Path) > 0 {
			mark.Path = withSides(mark.Path, sides, isNode)
		}
	}
}

// movedSides returns the routes that the shared steps may have changed, both ways, by the places of their nodes.
func (s *finisher) movedSides() map[[2]model.Point]model.Path {
	style := option.Edges(s.graph)
	reshaped := style == option.CurvedEdges || s.wantsCorners()
	sides, seen := map[[2]model.Point]model.Path{}, map[[2]model.Point]bool{}
	for e, edge := range s.graph.Edges {
		forth := [2]model.Point{s.Pos[edge.Tail], s.Pos[edge.Head]}
		back := [2]model.Point{forth[1], forth[0]}
		switch {
		case s.isLoop(e):
		case seen[forth]:
			delete(sides, forth)
			delete(sides, back)
		case reshaped || endOrPlain(edge.TailEnd).Port != nil || endOrPlain(edge.HeadEnd).Port != nil:
			sides[forth], sides[back] = s.route(e), s.route(e).Reversed()
		}
		seen[forth], seen[back] = true, true
	}
	return sides
}

// withSides returns an outline in which each stretch from a node to the next is replaced by its side, if it has one.
func withSides(outline model.Path, sides map[[2]model.Point]model.Path, isNode map[model.Point]bool) model.Path {
	fitted, from := model.Path{outline[0]}, 0
	reach := func(p model.Point) {
		if fitted[len(fitted)-1] != p {
			fitted = fitted.LineTo(p)
		}
	}
	for to := 3; to < len(outline); to += 3 {
		if !isNode[outline[to]] && to < len(outline)-1 {
			continue
		}
		side := sides[[2]model.Point{outline[from], outline[to]}]
		if side == nil {
			side = outline[from : to+1]
		}
		reach(side[0])
		fitted = append(fitted, side[1:]...)
		reach(outline[to])
		from = to
	}
	return fitted
}
