package finish

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// forgetHiddenLabels drops the place that an engine chose for an edge's label, if lhead
// or ltail cuts that stretch of the edge off.
func (s *finisher) forgetHiddenLabels() {
	for e := 0; s.Frames != nil && e < len(s.Labels); e++ {
		edge := &s.graph.Edges[e]
		for _, end := range []*model.End{edge.TailEnd, edge.HeadEnd} {
			if c := endOrPlain(end).Cluster; c != model.None && s.Labels[e] != nil &&
				s.Frames[c].Box.Contains(*s.Labels[e]) {
				s.Labels[e] = nil
			}
		}
	}
}

// outsideFrames makes a label's spots dearer the more it would lie in a box at which its edge stops.
func (s *finisher) outsideFrames(e int, size model.Point, spots []spot) []spot {
	const insideCost = 8 // less than covering something
	for _, end := range []*model.End{s.graph.Edges[e].TailEnd, s.graph.Edges[e].HeadEnd} {
		c := endOrPlain(end).Cluster
		if c == model.None || s.Frames == nil || s.Frames[c].Round {
			continue
		}
		for i := range spots {
			box := geom.BoxAt(spots[i].center, size)
			spots[i].cost += insideCost * box.Shared(s.Frames[c].Box) / max(box.Area(), 1)
		}
	}
	return spots
}

// StopAtRegions cuts the edges with lhead or ltail at the regions of a complete
// drawing, and moves their labels to what is left of them.
func StopAtRegions(ctx context.Context, g *model.Graph, d *model.Drawing) {
	s, cut := newFinisher(ctx, g, d), false
	for e := 0; d.Regions != nil && e < len(g.Edges) && !s.cancelled(); e++ {
		edge := &g.Edges[e]
		if endOrPlain(edge.TailEnd).Cluster == model.None && endOrPlain(edge.HeadEnd).Cluster == model.None {
			continue
		}
		tips := slot(&s.Tips, e, len(g.Edges))
		route := s.leaveRegion(s.route(e), edge.TailEnd, &tips.TailArrow, edge.TailArrow,
			s.arrowSetback(edge, "arrowtail"))
		route = s.leaveRegion(route.Reversed(), edge.HeadEnd, &tips.HeadArrow, edge.HeadArrow,
			s.arrowSetback(edge, "arrowhead"))
		s.reroute(e, route.Reversed())
		cut = true
	}
	if cut {
		s.placeLabels()
	}
}

// leaveRegion returns a route from where it leaves the region at its start, and moves the arrowhead's tip there.
func (s *finisher) leaveRegion(route model.Path, end *model.End, tip **model.Point, arrow, setback float64) model.Path {
	c := endOrPlain(end).Cluster
	if c == model.None {
		return route
	}
	whole := route
	if *tip != nil {
		whole = slices.Concat(geom.Polyline(**tip, route[0]), route[1:])
	}
	for _, piece := range s.Regions[c] {
		if !geom.Bounds(piece.Outline...).Contains(whole[0]) {
			continue
		}
		inside := InRegion(piece)
		if !inside(whole[0]) || inside(whole[len(whole)-1]) {
			continue
		}
		if route = leaving(whole, inside); *tip != nil {
			route, *tip = makeRoomForArrow(route, arrow, setback)
		}
		break
	}
	return route
}

// InRegion returns a test of whether a point lies in a piece of a region.
func InRegion(piece model.Region) func(model.Point) bool {
	flatten := func(path model.Path) model.Path { return path.Flatten(flatness) }
	outline, holes := flatten(piece.Outline), mapped(piece.Holes, flatten)
	return func(p model.Point) bool {
		around := func(polygon model.Path) bool { return geom.InPolygon(polygon, p) }
		return around(outline) && !slices.ContainsFunc(holes, around)
	}
}
