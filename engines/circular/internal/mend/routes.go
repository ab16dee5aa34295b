package mend

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
)

const (
	flatness  = 0.5 // how far a polyline may stray from its curve, in points
	clearance = 7.0 // between a new route and what it passes
	// routingWork bounds the search for curves, in tests of two segments. Beyond it edges only avoid obstacles.
	routingWork = 40_000_000
)

// PreviousRoute returns an edge's previous route, continued into its nodes, and whether it
// still holds: both must stand where they were. The route is nil if it was straight.
func PreviousRoute(g *model.Graph, e int, pos []geom.Point) (route model.Path, holds bool) {
	const rounding = 0.5 // points
	edge := &g.Edges[e]
	tail, head := &g.Nodes[edge.Tail], &g.Nodes[edge.Head]
	if edge.Hint == nil || max(pos[edge.Tail].Dist(tail.Hint.At), pos[edge.Head].Dist(head.Hint.At)) > rounding {
		return nil, false
	}
	route = edge.Hint.Route
	if !slices.ContainsFunc(route, func(p model.Point) bool {
		return geom.Nearest(tail.Hint.At, head.Hint.At, p).Dist(p) > edge.Width/2+rounding
	}) {
		return nil, true
	}
	for _, node := range [...]*model.Node{head, tail} {
		if !node.Shape.Grow(rounding).Contains(route[len(route)-1].Sub(node.Hint.At)) {
			route = slices.Clip(route).LineTo(node.Hint.At)
		}
		route = route.Reversed()
	}
	return route, true
}

// Router changes the routes of single edges in a drawing.
type Router struct {
	graph     *model.Graph
	drawing   *model.Drawing
	obstacles []edgeroute.Obstacle // the nodes, and then the others
	ignores   func(e, other int) bool
	index     *geom.Index
	lines     [][]geom.Point
	boxes     []geom.Box // of the lines
	work      int
}

// NewRouter returns a router for a drawing with a slice of routes. Besides nodes, an edge
// avoids those of the other obstacles that it does not ignore.
func NewRouter(g *model.Graph, d *model.Drawing, others []edgeroute.Obstacle, ignores func(e, other int) bool) *Router {
	r := &Router{
		graph: g, drawing: d, obstacles: append(edgeroute.Obstacles(d.Pos, g.Shapes()), others...), ignores: ignores,
		lines: make([][]geom.Point, len(g.Edges)), boxes: make([]geom.Box, len(g.Edges)),
	}
	boxes := make([]geom.Box, len(r.obstacles))
	for i, obstacle := range r.obstacles {
		boxes[i] = geom.BoxAt(obstacle.Center, obstacle.Shape.Size)
	}
	r.index = geom.NewIndex(boxes)
	for e, route := range d.Routes {
		r.set(e, route)
	}
	return r
}

func (r *Router) set(e int, route model.Path) {
	r.drawing.Routes[e], r.lines[e] = route, r.lineOf(e, route)
	r.boxes[e] = geom.Bounds(r.lines[e]...)
}

func (r *Router) lineOf(e int, route model.Path) []geom.Point {
	if route != nil {
		return route.Flatten(flatness)
	}
	return []geom.Point{r.drawing.Pos[r.graph.Edges[e].Tail], r.drawing.Pos[r.graph.Edges[e].Head]}
}

func (r *Router) isExempt(e, obstacle int) bool {
	if other := obstacle - len(r.graph.Nodes); other >= 0 {
		return r.ignores(e, other)
	}
	return obstacle == r.graph.Edges[e].Tail || obstacle == r.graph.Edges[e].Head
}

// isBlocked reports whether an edge drawn along a line comes within a margin of an obstacle.
func (r *Router) isBlocked(e int, line []geom.Point, margin float64) bool {
	margin += r.graph.Edges[e].Width / 2
	for i := 1; i < len(line); i++ {
		for o := range r.index.Along(line[i-1], line[i], margin) {
			obstacle := &r.obstacles[o]
			if !r.isExempt(e, o) && obstacle.Shape.Grow(margin).MeetsSegment(obstacle.Center, line[i-1], line[i]) {
				return true
			}
		}
	}
	return false
}

// Unblock leads each edge that meets an obstacle round it, and reports whether all found a way.
func (r *Router) Unblock(ctx context.Context) (succeeded bool) {
	var finder *edgeroute.Router
	succeeded = true
	for e := 0; e < len(r.lines) && ctx.Err() == nil; e++ {
		if !r.isBlocked(e, r.lines[e], 0) {
			continue
		}
		if finder == nil {
			finder = edgeroute.New(r.obstacles, clearance)
		}
		edge := &r.graph.Edges[e]
		way, _ := finder.Find(edgeroute.Trip{
			From: r.drawing.Pos[edge.Tail], To: r.drawing.Pos[edge.Head], Width: edge.Width,
			Ignores: func(obstacle int) bool { return r.isExempt(e, obstacle) },
		})
		r.set(e, finder.Draw(ctx, []edgeroute.Way{way})[0])
		r.Bend(e)
		succeeded = succeeded && !r.isBlocked(e, r.lines[e], 0)
	}
	return succeeded
}

// Restore gives an edge its previous route, if that still holds, meets nothing and crosses less than the present one.
func (r *Router) Restore(e int) {
	route, holds := PreviousRoute(r.graph, e, r.drawing.Pos)
	if !holds || route == nil || r.work > routingWork {
		return
	}
	line := r.lineOf(e, route)
	near := r.segmentsNear(e, r.boxes[e].Union(geom.Bounds(line...)))
	if r.crossings(line, near) < r.crossings(r.lines[e], near) && !r.isBlocked(e, line, 0) {
		r.set(e, route)
	}
}

// Crosses reports whether an edge crosses another. Once the work is spent, none does.
func (r *Router) Crosses(e int) bool {
	return r.work <= routingWork && r.crossings(r.lines[e], r.segmentsNear(e, r.boxes[e])) > 0
}

// segment is a piece of another edge's line.
type segment struct {
	from, to geom.Point
	shared   int // the node that the two edges have in common, or None
}

func (r *Router) segmentsNear(e int, box geom.Box) (near []segment) {
	r.work += len(r.lines)
	for f, line := range r.lines {
		if f == e || !box.Meets(r.boxes[f]) {
			continue
		}
		shared, other := model.None, &r.graph.Edges[f]
		for _, v := range [...]int{r.graph.Edges[e].Tail, r.graph.Edges[e].Head} {
			if v == other.Tail || v == other.Head {
				shared = v
			}
		}
		for i := 1; i < len(line); i++ {
			near = append(near, segment{line[i-1], line[i], shared})
		}
	}
	return near
}

// crossings counts those of a line, but for the ones that a common node hides.
func (r *Router) crossings(line []geom.Point, near []segment) (count int) {
	r.work += len(line) * len(near)
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		for _, s := range near {
			if geom.Side(from, to, s.from)*geom.Side(from, to, s.to) > 0 ||
				geom.Side(s.from, s.to, from)*geom.Side(s.from, s.to, to) > 0 {
				continue
			}
			at, meet := geom.LinesMeet(from, to, s.from, s.to)
			if meet && (s.shared == model.None || !r.graph.Nodes[s.shared].Shape.Contains(at.Sub(r.drawing.Pos[s.shared]))) {
				count++
			}
		}
	}
	return count
}
