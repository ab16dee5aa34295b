package finish

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

// clipRoutes cuts routes at the outlines of their nodes or clusters and takes
// off the room for arrowheads. Plain straight edges are left to Graphviz, which
// knows the exact outlines, but it honours the place of a label only on a route.
func (s *finisher) clipRoutes() {
	for e := range s.graph.Edges {
		edge := &s.graph.Edges[e]
		if !s.isRouted(e) && (edge.Label != model.Point{} || edge.TailEnd != nil || edge.HeadEnd != nil) {
			s.setRoute(e, s.route(e))
		}
		if s.isRouted(e) && (edge.TailArrow > 0 || edge.HeadArrow > 0) {
			slot(&s.Tips, e, len(s.graph.Edges))
		}
	}
	parallel.Chunks(len(s.Routes), 2048, func(from, to int) {
		for e := from; e < to && !s.cancelled(); e++ {
			if s.isRouted(e) {
				s.clip(e)
			}
		}
	})
}

func (s *finisher) clip(e int) {
	edge := &s.graph.Edges[e]
	route := s.endAt(s.Routes[e], edge.Tail, endOrPlain(edge.TailEnd), edge.Attrs, "tailclip")
	route = s.endAt(route.Reversed(), edge.Head, endOrPlain(edge.HeadEnd), edge.Attrs, "headclip")
	if edge.HeadArrow > 0 {
		route, s.Tips[e].HeadArrow = makeRoomForArrow(route, edge.HeadArrow, s.arrowSetback(edge, "arrowhead"))
	}
	if slices.Reverse(route); edge.TailArrow > 0 {
		route, s.Tips[e].TailArrow = makeRoomForArrow(route, edge.TailArrow, s.arrowSetback(edge, "arrowtail"))
	}
	s.Routes[e] = route
}

func (s *finisher) clipStart(route model.Path, v int, end model.End) model.Path {
	if end.Cluster != model.None && s.Frames != nil && s.Frames[end.Cluster] != (model.Frame{}) {
		frame := s.Frames[end.Cluster]
		outline := model.Shape{Size: frame.Box.Size(), Round: frame.Round}
		if !outline.Contains(route[len(route)-1].Sub(frame.Box.Center())) {
			return leaving(route, func(p model.Point) bool { return outline.Contains(p.Sub(frame.Box.Center())) })
		}
	}
	if s.Unclipped {
		return route
	}
	center, shape := s.Pos[v], s.drawnShape(v)
	if port := end.Port; port != nil {
		if port.Side != (model.Point{}) && !s.Rigid {
			return route
		}
		// A rigid route that starts in its field is cut there, since the field may lie deep in the node.
		atField := !s.Rigid || port.Field.Contains(route[0].Sub(center)) &&
			s.shape(v).Size == s.graph.Nodes[v].Shape.Size
		if atField && port.Field.Size() != s.shape(v).Size {
			center, shape = center.Add(port.Field.Center()), model.Shape{Size: port.Field.Size()}
		}
	}
	return leaving(route, func(p model.Point) bool { return shape.Contains(p.Sub(center)) })
}

// leaving returns the route from where it first leaves a region; all of it if
// it starts outside or never leaves.
func leaving(route model.Path, inside func(model.Point) bool) model.Path {
	const step, precision = 1.0 / 8, 0.004
	if !inside(route[0]) {
		return route
	}
	out := step
	for ; inside(route.At(out)); out += step {
		if out >= float64(route.Pieces()) {
			return route
		}
	}
	// The rest happens within one piece, whose polynomial is far cheaper than Path.At.
	piece := int(out - step)
	c := route[3*piece : 3*piece+4]
	linear, square := c[1].Sub(c[0]).Scale(3), c[2].Sub(c[1]).Sub(c[1].Sub(c[0])).Scale(3)
	cube := c[3].Sub(c[0]).Sub(linear).Sub(square)
	at := func(t float64) model.Point { return cube.Scale(t).Add(square).Scale(t).Add(linear).Scale(t).Add(c[0]) }
	out -= float64(piece)
	span := at(out - step).Dist(at(out))
	for stride, halvings := step/2, 0; span > precision && halvings < 50; halvings++ {
		if !inside(at(out - stride)) {
			out -= stride
		}
		stride, span = stride/2, span/2
	}
	return route.From(float64(piece) + out)
}

// makeRoomForArrow shortens the start of a route by an arrowhead, and returns where that points.
func makeRoomForArrow(route model.Path, length, setback float64) (model.Path, *model.Point) {
	// An arrowhead may take this share of a short edge, so that two still fit.
	const share = 0.48
	room := float64(share * geom.Length(route.Flatten(1)))
	shorten := func(by float64) {
		start := route[0]
		route = leaving(route, func(p model.Point) bool { return p.Dist(start) < by })
	}
	shorten(min(setback, room-length))
	tip := route[0]
	shorten(min(length, room))
	return route, &tip
}
