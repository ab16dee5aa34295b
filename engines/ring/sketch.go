package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/embedding"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

// traceWith returns the planarizer that takes the embedding from a drawing. Without
// lines the links are straight, and those up to a length leave their way where another crosses fewer.
func traceWith(pos []model.Point, lines [][]model.Point, longestFree float64) planarizer {
	return func(ctx context.Context, plane *planeNetwork) error {
		sketch := planarity.Sketch{Pos: pos}
		for link, ends := range plane.network.Edges {
			if !plane.network.Has(link) {
				continue
			}
			plane.pieces[link], plane.linkOf = []int{len(sketch.Edges)}, append(plane.linkOf, link)
			if sketch.Edges = append(sketch.Edges, ends); lines == nil {
				sketch.Free = append(sketch.Free, pos[ends[0]].Dist(pos[ends[1]]) < longestFree)
			} else {
				sketch.Bends = append(sketch.Bends, lines[link][1:len(lines[link])-1])
			}
		}
		traced, err := planarity.Trace(ctx, sketch)
		if err != nil {
			return err
		}
		plane.Result = embedding.Result{Planarization: traced.Planarization, Outer: traced.Outer}
		plane.lines = lines
		return nil
	}
}

// previousLines returns the corners of each link in the previous drawing, from
// centre to centre; nil for a link that is new.
func previousLines(network *ringcover.Network, pos []model.Point) [][]model.Point {
	g := network.Graph
	lines := make([][]model.Point, len(network.Edges))
	for link, edges := range graphs.Group(network.LinkOf, len(network.Edges)) {
		ends := network.Edges[link]
		var routes []model.Path
		for _, e := range edges {
			if drawn := g.Edges[e].Hint; drawn != nil {
				route := drawn.Route
				if route == nil {
					route = geom.Polyline(pos[ends[0]], pos[ends[1]])
				} else if g.Edges[e].Tail != ends[0] {
					route = route.Reversed()
				}
				routes = append(routes, route)
			}
		}
		if routes != nil {
			lines[link] = corners(axisOf(routes), pos[ends[0]], pos[ends[1]])
		}
	}
	return lines
}

// axisOf returns the route from which those of a bundle fan out.
func axisOf(routes []model.Path) model.Path {
	axis := slices.Clone(routes[0])
	for i, route := range routes[1:] {
		if len(route) != len(axis) {
			return routes[len(routes)/2]
		}
		for k := range axis {
			axis[k] = axis[k].Lerp(route[k], 1/float64(i+2))
		}
	}
	return axis
}

// corners returns the polyline whose curve is the given one. Our own curves have a joint at each corner.
func corners(route model.Path, from, to model.Point) []model.Point {
	const straight, leastStep = 0.5, 2 // points
	line := []model.Point{from}
	if slices.ContainsFunc(route, func(p model.Point) bool { return geom.Nearest(from, to, p).Dist(p) > straight }) {
		for i := 3; i < len(route)-1; i += 3 {
			if min(route[i].Dist(line[len(line)-1]), route[i].Dist(to)) > leastStep {
				line = append(line, route[i])
			}
		}
		if len(line) == 1 {
			line = append(line, route.At(float64(route.Pieces())/2))
		}
	}
	return append(line, to)
}
