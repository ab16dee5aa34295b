package finish

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// ParallelGap is the gap between parallel edges that engines leave room for, in points.
const ParallelGap = 3

// A fan is one way to draw the edges of a bundle side by side.
type fan struct {
	gap  float64
	lens bool // the edges meet in the nodes' centres; otherwise they stay parallel
}

// fanOutBundles separates edges that would lie on top of each other. Each
// bundle gets the widest fan that meets nothing which its route did not meet.
func (s *finisher) fanOutBundles() {
	bundles := s.bundles()
	if len(bundles) == 0 {
		return
	}
	edgeLines := s.indexEdges()
	for _, bundle := range bundles {
		if s.cancelled() {
			return
		}
		for i, route := range s.bestFan(bundle, edgeLines) {
			e := bundle[i]
			if s.graph.Edges[e].Tail != s.graph.Edges[bundle[0]].Tail {
				route = route.Reversed()
			}
			s.setRoute(e, route)
			edgeLines.lines[e] = nil
		}
	}
}

// bundles returns the sets of two or more edges with the same ends and route.
func (s *finisher) bundles() (bundles [][]int) {
	simple, merged := graphs.Simplify(len(s.graph.Nodes), s.graph.Pairs())
	if len(simple) == len(merged) {
		return nil
	}
	for _, parallel := range graphs.Group(merged, len(simple)) {
		if len(parallel) < 2 {
			continue
		}
		if s.cancelled() {
			return nil
		}
		// Routes with the same ends and middle are taken to be the same.
		numberOf, number := map[[3]model.Point]int{}, make([]int, len(parallel))
		for i, e := range parallel {
			key := s.fingerprint(e)
			if _, known := numberOf[key]; !known {
				numberOf[key] = len(numberOf)
			}
			number[i] = numberOf[key]
		}
		for _, same := range graphs.Group(number, len(numberOf)) {
			if bundle := mapped(same, func(i int) int { return parallel[i] }); len(bundle) > 1 && !s.isJoined(bundle) {
				bundles = append(bundles, bundle)
			}
		}
	}
	return bundles
}

// isJoined reports whether the engine gave some edges one route because of concentrate, and no label needs its own.
func (s *finisher) isJoined(bundle []int) bool {
	return s.Shaped && option.IsTrue(s.graph.Attrs, "concentrate") &&
		!slices.ContainsFunc(bundle, func(e int) bool { return s.graph.Edges[e].Label != model.Point{} })
}

// fingerprint returns the ends and middle of what will show of an edge, to the nearest point.
func (s *finisher) fingerprint(e int) [3]model.Point {
	// Turning first makes equal routes clip to equal points.
	edge, route := s.graph.Edges[e], s.route(e)
	if edge.Tail > edge.Head {
		edge.Tail, edge.Head, edge.TailEnd, edge.HeadEnd, route =
			edge.Head, edge.Tail, edge.HeadEnd, edge.TailEnd, route.Reversed()
	}
	if !s.Unclipped {
		route = s.clipStart(s.clipStart(route, edge.Tail, endOrPlain(edge.TailEnd)).Reversed(), edge.Head,
			endOrPlain(edge.HeadEnd))
	}
	// The offset keeps whole and half numbers, which are common, away from where rounding flips.
	coarse := func(p model.Point) model.Point { return geom.Pt(math.Floor(p.X+0.37), math.Floor(p.Y+0.37)) }
	line := route.Flatten(flatness)
	middle, _ := geom.Along(line, geom.Length(line)/2)
	return [3]model.Point{coarse(route[0]), coarse(middle), coarse(route[len(route)-1])}
}

func (s *finisher) bestFan(bundle []int, edgeLines *edgeIndex) (routes []model.Path) {
	const widestReach = 60 // of a neighbour's fan that is still looked for
	edge, axis := &s.graph.Edges[bundle[0]], edgeLines.line(bundle[0])
	fans := s.fans(bundle)
	reach := widestReach + float64(fans[0].gap*float64(len(bundle)))
	others := slices.DeleteFunc(edgeLines.near(axis, reach), func(e int) bool {
		_, inBundle := slices.BinarySearch(bundle, e)
		return inBundle
	})
	hits, crossings := s.nodesHit(axis, edge), s.crossings(axis, edge, others, edgeLines)
	for _, f := range fans {
		if crossings > 0 && f.gap < ParallelGap {
			continue // where the edge is crossed anyway, being seen matters more
		}
		candidate := s.fanRoutes(bundle, f)
		if candidate == nil {
			continue
		}
		if routes = candidate; s.Snug {
			break // the engine has kept the room
		}
		blocked := func(route model.Path) bool {
			line := route.Flatten(flatness / 4)
			return s.nodesHit(line, edge) > hits || s.crossings(line, edge, others, edgeLines) > crossings
		}
		if !blocked(routes[0]) && !blocked(routes[len(routes)-1]) {
			break
		}
	}
	return routes
}

// fans lists the ways to draw a bundle, the best first.
func (s *finisher) fans(bundle []int) []fan {
	const thickPen, labelPadding, roomy = 4, 4, 11
	first := &s.graph.Edges[bundle[0]]
	across := s.Pos[first.Head].Sub(s.Pos[first.Tail]).Unit().Perp()
	labelRoom := 0.0
	for _, e := range bundle {
		if s.Snug || s.graph.Edges[e].Width > thickPen {
			return []fan{{ParallelGap, false}, {1, false}, {ParallelGap, true}}
		}
		labelRoom = max(labelRoom, 2*model.Shape{Size: s.graph.Edges[e].Label}.Extent(across))
	}
	fans := []fan{{roomy, true}, {7, true}, {ParallelGap, false}, {ParallelGap, true}, {1.5, true}, {0.5, true}}
	if option.Edges(s.graph) == option.LineEdges { // only parallel lines are straight
		fans = append([]fan{{max(roomy, labelRoom+labelPadding), false}, {7, false}, {ParallelGap, false}}, fans...)
	} else if labelRoom > roomy {
		return append([]fan{{labelRoom + labelPadding, true}}, fans...)
	}
	return fans
}

// fanRoutes returns the routes of a bundle in a fan, all in the direction of its
// first edge; nil if parallel routes would miss a node.
func (s *finisher) fanRoutes(bundle []int, f fan) []model.Path {
	first, axis := &s.graph.Edges[bundle[0]], s.route(bundle[0])
	if s.Snug && axis.Pieces() > 1 {
		axis = refined(axis)
	}
	total := -f.gap
	for _, e := range bundle {
		total += s.graph.Edges[e].Width + f.gap
	}
	routes, side := make([]model.Path, len(bundle)), -total/2
	for i, e := range bundle {
		width := s.graph.Edges[e].Width
		route := displaced(axis, side+width/2, f.lens)
		if !f.lens && (!s.inside(first.Tail, route[0]) || !s.inside(first.Head, route[len(route)-1])) {
			return nil
		}
		routes[i], side = route, side+width+f.gap
	}
	return routes
}

func (s *finisher) inside(v int, p model.Point) bool { return s.shape(v).Contains(p.Sub(s.Pos[v])) }

// refined returns a curve in shorter pieces, whose displaced copies stay closer to parallel.
func refined(curve model.Path) model.Path {
	const parts = 4
	fine := model.Path{curve[0]}
	for piece := range curve.Pieces() {
		rest := curve[3*piece : 3*piece+4]
		for left := float64(parts); left > 1; left-- {
			fine = append(fine, rest.Reversed().From(1 - 1/left).Reversed()[1:]...)
			rest = rest.From(1 / left)
		}
		fine = append(fine, rest[1:]...)
	}
	return fine
}

// displaced returns a path moved to its left, all along or, as a lens, except at its ends.
func displaced(axis model.Path, offset float64, lens bool) model.Path {
	last, total, along := len(axis)-1, geom.Length(axis), 0.0
	if lens && axis.Pieces() == 1 {
		offset *= 4.0 / 3 // a cubic goes three quarters of the way to its controls
	}
	route := slices.Clone(axis)
	for i := range axis {
		along += axis[i].Dist(axis[max(i-1, 0)])
		share := 1.0
		if lens && total > 0 {
			// A parabola from each end to the full offset a third of the way along.
			rest := max(0, 1-3*min(along, total-along)/total)
			share = 1 - float64(rest*rest)
		}
		route[i] = axis[i].Add(axis[min(i+1, last)].Sub(axis[max(i-1, 0)]).Unit().Perp().Scale(offset * share))
	}
	return route
}

// crossings counts where a line along an edge crosses other edges, outside the edge's own nodes.
func (s *finisher) crossings(line []model.Point, edge *model.Edge, others []int, edgeLines *edgeIndex) (count int) {
	bounds := geom.Bounds(line...)
	for _, e := range others {
		other := edgeLines.line(e)
		for j := 1; j < len(other) && edgeLines.budget > 0; j++ {
			if edgeLines.budget--; !bounds.MeetsSegment(other[j-1], other[j]) {
				continue
			}
			for k := 1; k < len(line); k++ {
				if geom.SegmentsCross(line[k-1], line[k], other[j-1], other[j]) {
					at, _ := geom.LinesMeet(line[k-1], line[k], other[j-1], other[j])
					if !s.inside(edge.Tail, at) && !s.inside(edge.Head, at) {
						count++
					}
				}
			}
		}
	}
	return count
}
