package widths

import (
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

const (
	// narrowestJoin is the width, in points, from which the notch beside an edge's end shows.
	narrowestJoin = 5
	// joinRays is at how many places across an edge the outline is looked for.
	joinRays = 7
	// joinOverlap is how far, in points, a join reaches under its edge, so that no seam shows.
	joinOverlap = 0.5
)

// meetsOutline reports whether an end of an edge stops square at its node's outline.
func meetsOutline(arrow float64, end *model.End) bool {
	return arrow == 0 && (end == nil || end.Port == nil && end.Cluster == model.None)
}

// pullBack shortens a wide edge until its square ends lie outside its nodes, since Graphviz draws edges over nodes.
func pullBack(g *model.Graph, drawing *model.Drawing, e int) {
	edge, route := &g.Edges[e], drawing.Routes[e]
	if edge.Width < narrowestJoin || drawing.Unclipped {
		return
	}
	if v := edge.Tail; meetsOutline(edge.TailArrow, edge.TailEnd) {
		route = clearOf(drawing.Shapes[v], drawing.Pos[v], route, edge.Width)
	}
	if v := edge.Head; meetsOutline(edge.HeadArrow, edge.HeadEnd) {
		route = clearOf(drawing.Shapes[v], drawing.Pos[v], route.Reversed(), edge.Width).Reversed()
	}
	drawing.Routes[e] = route
}

// clearOf returns a route from the first place near its start where a stroke's breadth is outside a shape.
func clearOf(shape geom.Shape, center geom.Point, route model.Path, width float64) model.Path {
	const stride, unseen, mostSteps = 0.5, 0.25, 400 // points, points, strides
	shape = shape.Grow(-unseen)
	rest := route
	for range int(min(mostSteps, min(2*width, geom.Length(route.Flatten(1))/3)/stride)) {
		across := headingOf(rest).Perp().Scale(width / 2)
		if !shape.MeetsSegment(center, rest[0].Add(across), rest[0].Sub(across)) {
			break
		}
		if length := geom.Length(rest[:4]); length > stride {
			rest = rest.From(stride / length)
		} else if rest.Pieces() > 1 {
			rest = rest[3:]
		}
	}
	return rest
}

// headingOf returns the unit direction in which a route starts.
func headingOf(route model.Path) geom.Point {
	next := 1
	for next < len(route)-1 && route[next].Dist(route[0]) < 1e-6 {
		next++
	}
	return route[next].Sub(route[0]).Unit()
}

// paintJoins fills the notches that the square ends of a stripe along a wide
// edge leave against round or slanted outlines.
func paintJoins(g *model.Graph, drawing *model.Drawing, e int, s stripe) {
	edge := &g.Edges[e]
	if edge.Width < narrowestJoin || drawing.Unclipped {
		return
	}
	paint := func(v int, route model.Path, left float64) {
		heading := headingOf(route)
		end := route[0].Add(heading.Perp().Scale(left))
		outline := join(drawing.Shapes[v], drawing.Pos[v], end, heading.Scale(-1), s.width, 3*edge.Width)
		drawing.Marks = append(drawing.Marks, model.Mark{Path: geom.Polyline(outline...), Fill: s.color})
	}
	if meetsOutline(edge.TailArrow, edge.TailEnd) {
		paint(edge.Tail, drawing.Routes[e], s.left)
	}
	if meetsOutline(edge.HeadArrow, edge.HeadEnd) {
		paint(edge.Head, drawing.Routes[e].Reversed(), -s.left)
	}
}

// join returns the closed outline of a stroke carried on from its end up to a shape within reach.
func join(shape geom.Shape, center, end, heading geom.Point, width, reach float64) []geom.Point {
	across, back := heading.Perp().Scale(width/2), end.Sub(heading.Scale(joinOverlap))
	left, right := back.Add(across), back.Sub(across)
	outline := []geom.Point{right, left}
	for ray := range joinRays {
		from := left.Lerp(right, float64(ray)/(joinRays-1))
		// Where the stroke would pass the shape by, it tapers toward it, or there would be a step.
		if distance := distanceTo(shape, from.Sub(center), heading, reach); distance > 0 {
			outline = append(outline, from.Add(heading.Scale(distance)))
		}
	}
	return append(outline, right)
}

// distanceTo returns how far a ray runs before it meets a shape; zero if it does not within a limit.
func distanceTo(shape geom.Shape, from, heading geom.Point, limit float64) float64 {
	const halvings = 10
	meets := func(distance float64) bool {
		return shape.MeetsSegment(geom.Point{}, from, from.Add(heading.Scale(distance)))
	}
	if !meets(limit) {
		return 0
	}
	short, long := 0.0, limit
	for range halvings {
		if middle := (short + long) / 2; meets(middle) {
			long = middle
		} else {
			short = middle
		}
	}
	return long
}
