package finish

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// asked returns the style of edges that is left to the shared steps.
func (s *finisher) asked() option.EdgeStyle {
	if s.Shaped {
		return option.AnyEdges
	}
	return option.Edges(s.graph)
}

func (s *finisher) wantsCorners() bool {
	style := option.Edges(s.graph)
	return style == option.LineEdges || style == option.PolylineEdges
}

func (s *finisher) isLoop(e int) bool { return s.graph.Edges[e].Tail == s.graph.Edges[e].Head }

// reroute replaces a route, and forgets the place of a label that went with the old one.
func (s *finisher) reroute(e int, route model.Path) {
	if s.setRoute(e, route); s.Labels != nil {
		s.Labels[e] = nil
	}
}

// straighten does what splines=line asks, except where a straight edge would run through a node.
func (s *finisher) straighten() {
	if s.asked() != option.LineEdges {
		return
	}
	kept := false
	for e := 0; e < len(s.Routes) && !s.cancelled(); e++ {
		if !s.isRouted(e) || s.isLoop(e) || isStraight(s.Routes[e]) {
			continue
		}
		edge := &s.graph.Edges[e]
		line := []model.Point{s.lineEnd(s.Routes[e], edge.Tail, edge.TailEnd),
			s.lineEnd(s.Routes[e].Reversed(), edge.Head, edge.HeadEnd)}
		if s.nodesHit(line, edge) > s.nodesHit(s.line(e), edge) ||
			s.crossesOwn(edge.Tail, line[0], line[1]) || s.crossesOwn(edge.Head, line[1], line[0]) {
			kept = true
		} else if line[0] == s.Pos[edge.Tail] && line[1] == s.Pos[edge.Head] && !s.Unclipped {
			s.reroute(e, nil)
		} else {
			s.reroute(e, geom.Polyline(line...))
		}
	}
	if kept {
		s.Warnings = append(slices.Clip(s.Warnings),
			"splines=line: edges that would run through a node keep their bends")
	}
}

// lineEnd returns where a straight edge starts in place of a route.
func (s *finisher) lineEnd(route model.Path, v int, end *model.End) model.Point {
	switch port := endOrPlain(end).Port; {
	case s.Unclipped:
		return route[0]
	case s.Rigid && port != nil:
		return s.clipStart(route, v, model.End{Port: port, Cluster: model.None})[0]
	}
	return s.Pos[v]
}

// crossesOwn reports whether a line from a port turns back through its node.
func (s *finisher) crossesOwn(v int, from, to model.Point) bool {
	const rim = 4
	return !s.Unclipped && from != s.Pos[v] && s.shape(v).Grow(-rim).MeetsSegment(s.Pos[v], from, to)
}

func isStraight(route model.Path) bool {
	return !slices.ContainsFunc(route, func(p model.Point) bool {
		return geom.Nearest(route[0], route[len(route)-1], p).Dist(p) > flatness
	})
}

func isPolyline(route model.Path) bool {
	for piece := range route.Pieces() {
		if !isStraight(route[3*piece : 3*piece+4]) {
			return false
		}
	}
	return true
}

// replaceCurves turns each curve into the polyline with the fewest corners that
// meets no more nodes and crosses no more edges.
func (s *finisher) replaceCurves() {
	if !s.wantsCorners() {
		return
	}
	var edgeLines *edgeIndex
	for e := 0; e < len(s.Routes) && !s.cancelled(); e++ {
		if !s.isRouted(e) || s.isLoop(e) || isPolyline(s.Routes[e]) {
			continue
		}
		if edgeLines == nil {
			edgeLines = s.indexEdges()
		}
		const coarsest = 8
		curve, harmless := edgeLines.line(e), s.harmless(e, 2*coarsest, edgeLines)
		line := curve
		// Even a slight curve keeps a corner, since it may be what sets the edge apart from its twin.
		for tolerance := min(coarsest, bulge(curve)/2); tolerance > flatness; tolerance /= 2 {
			if fewer := simplified(curve, tolerance); harmless(fewer) {
				line = fewer
				break
			}
		}
		s.Routes[e], edgeLines.lines[e] = geom.Polyline(line...), line
	}
}

// harmless returns a test of whether a line within reach of an edge could stand
// for it, and meet no more nodes and cross no more edges.
func (s *finisher) harmless(e int, reach float64, edgeLines *edgeIndex) func([]model.Point) bool {
	edge, present := &s.graph.Edges[e], edgeLines.line(e)
	others := slices.DeleteFunc(edgeLines.near(present, reach), func(other int) bool { return other == e })
	hits, crossings := s.nodesHit(present, edge), s.crossings(present, edge, others, edgeLines)
	return func(line []model.Point) bool {
		return s.nodesHit(line, edge) <= hits && s.crossings(line, edge, others, edgeLines) <= crossings
	}
}

// farthest returns the corner of a line that is farthest from the segment between its ends.
func farthest(line []model.Point) (corner int, distance float64) {
	for i, p := range line {
		if d := geom.Nearest(line[0], line[len(line)-1], p).Dist(p); d > distance {
			corner, distance = i, d
		}
	}
	return corner, distance
}

func bulge(line []model.Point) float64 {
	_, distance := farthest(line)
	return distance
}

// simplified drops the corners that a line can do without, within a tolerance (Douglas and Peucker).
func simplified(line []model.Point, tolerance float64) []model.Point {
	kept, from := []model.Point{line[0]}, 0
	for ends := []int{len(line) - 1}; len(ends) > 0; {
		to := ends[len(ends)-1]
		if corner, distance := farthest(line[from : to+1]); distance > tolerance {
			ends = append(ends, from+corner)
		} else {
			kept, from, ends = append(kept, line[to]), to, ends[:len(ends)-1]
		}
	}
	return kept
}

// curve does what splines=curved asks: it bows straight edges and rounds corners, as far as there is room.
func (s *finisher) curve() {
	if s.asked() != option.CurvedEdges {
		return
	}
	edgeLines, middle := s.indexEdges(), geom.Bounds(s.Pos...).Center()
	for e := 0; e < len(s.graph.Edges) && !s.cancelled(); e++ {
		route := s.route(e)
		if s.isLoop(e) || !isPolyline(route) {
			continue
		}
		harmless := s.harmless(e, 2*deepestBow, edgeLines)
		for _, candidate := range s.curvesFor(e, route, middle) {
			if line := candidate.Flatten(flatness); harmless(line) {
				s.reroute(e, candidate)
				edgeLines.lines[e] = line
				break
			}
		}
	}
}

const deepestBow = 30

// curvesFor lists curves that could replace a polyline, the boldest first. As in
// Graphviz, a bow points away from the middle of the drawing if it can.
func (s *finisher) curvesFor(e int, route model.Path, middle model.Point) (curves []model.Path) {
	if !isStraight(route) {
		corners := simplified(route.Flatten(flatness), flatness)
		return []model.Path{geom.Rounded(corners, deepestBow), geom.Rounded(corners, deepestBow/3),
			geom.Rounded(corners, 4)}
	}
	edge, from, to := &s.graph.Edges[e], route[0], route[len(route)-1]
	if from == to {
		return nil
	}
	const share = 0.12 // of the length
	outward := to.Sub(from).Unit().Perp().Scale(min(share*from.Dist(to), deepestBow))
	outward = outward.Scale(math.Copysign(1, from.Lerp(to, 0.5).Sub(middle).Dot(outward)+flatness))
	for _, depth := range []float64{1, -1, 0.5, -0.5, 0.25, -0.25} {
		control := from.Lerp(to, 0.5).Add(outward.Scale(2 * depth))
		if !s.leavesBackward(edge.Tail, from, control) && !s.leavesBackward(edge.Head, to, control) {
			curves = append(curves, model.Path{from}.QuadTo(control, to))
		}
	}
	return curves
}

// leavesBackward reports whether an edge that starts on the rim of its node heads into it.
func (s *finisher) leavesBackward(v int, from, toward model.Point) bool {
	const rim = 4
	return !s.shape(v).Grow(-rim).Contains(from.Sub(s.Pos[v])) && s.crossesOwn(v, from, toward)
}
