package mend

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
)

const (
	flatness  = 0.5 // how far a polyline may stray from its curve, in points
	clearance = 7.0 // between a new route and what it passes
	// leastWork and workPerEdge bound the search for curves, in tests of a segment or a box.
	leastWork, workPerEdge = 300_000, 1000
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
	work      int        // that is left; without any, edges only avoid obstacles
}

// NewRouter returns a router for a drawing with a slice of routes. Besides nodes, an edge
// avoids those of the other obstacles that it does not ignore.
func NewRouter(g *model.Graph, d *model.Drawing, others []edgeroute.Obstacle, ignores func(e, other int) bool) *Router {
	r := &Router{
		graph: g, drawing: d, obstacles: append(edgeroute.Obstacles(d.Pos, g.Shapes()), others...), ignores: ignores,
		lines: make([][]geom.Point, len(g.Edges)), boxes: make([]geom.Box, len(g.Edges)),
		work: leastWork + workPerEdge*len(g.Edges),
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
	if !holds || route == nil || r.work < 0 || r.passes(e, route.At(float64(route.Pieces())/2)) {
		return
	}
	line := r.lineOf(e, route)
	near := r.edgesNear(e, r.boxes[e].Union(geom.Bounds(line...)))
	present := r.crossings(e, r.lines[e], near, math.Inf(1))
	if r.crossings(e, line, near, present) < present && !r.isBlocked(e, line, 0) {
		r.set(e, route)
	}
}

// passes reports whether an edge goes by a point.
func (r *Router) passes(e int, at geom.Point) bool {
	line := r.lines[e]
	for i := 1; i < len(line); i++ {
		if geom.Nearest(line[i-1], line[i], at).Dist(at) < clearance/2+r.graph.Edges[e].Width/2 {
			return true
		}
	}
	return false
}

// Crosses reports whether an edge crosses another. Once the work is spent, none does.
func (r *Router) Crosses(e int) bool {
	return r.work >= 0 && r.crossings(e, r.lines[e], r.edgesNear(e, r.boxes[e]), 1) > 0
}

// edgesNear returns the other edges whose boxes meet a box.
func (r *Router) edgesNear(e int, box geom.Box) (near []int) {
	r.work -= len(r.lines)
	for f := range r.lines {
		if f != e && box.Meets(r.boxes[f]) {
			near = append(near, f)
		}
	}
	return near
}

// crossings counts those of an edge drawn along a line, up to a limit. It moves the edges
// that it finds to the front of the near ones, since a similar line is likely to cross them too.
func (r *Router) crossings(e int, line []geom.Point, near []int, limit float64) (count float64) {
	box, found := geom.Bounds(line...), 0
	for i := 0; i < len(near) && count < limit; i++ {
		if r.work--; !box.Meets(r.boxes[near[i]]) {
			continue
		}
		if times := r.timesCrossed(e, line, near[i]); times > 0 {
			near[found], near[i] = near[i], near[found]
			count, found = count+float64(times), found+1
		}
	}
	return count
}

func (r *Router) timesCrossed(e int, line []geom.Point, f int) (times int) {
	other, box := r.lines[f], &r.boxes[f]
	r.work -= len(line)
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if from.X < box.Min.X && to.X < box.Min.X || from.X > box.Max.X && to.X > box.Max.X ||
			from.Y < box.Min.Y && to.Y < box.Min.Y || from.Y > box.Max.Y && to.Y > box.Max.Y {
			continue
		}
		r.work -= len(other)
		wasLeft := geom.Side(from, to, other[0]) > 0
		for j := 1; j < len(other); j++ {
			if isLeft := geom.Side(from, to, other[j]) > 0; isLeft == wasLeft {
				continue
			}
			wasLeft = !wasLeft
			if (geom.Side(other[j-1], other[j], from) > 0) != (geom.Side(other[j-1], other[j], to) > 0) {
				if at, meet := geom.LinesMeet(from, to, other[j-1], other[j]); meet && !r.isHidden(at, e, f) {
					times++
				}
			}
		}
	}
	return times
}

// isHidden reports whether a point lies in a node that two edges have in common.
func (r *Router) isHidden(at geom.Point, e, f int) bool {
	edge, other := &r.graph.Edges[e], &r.graph.Edges[f]
	for _, v := range [...]int{edge.Tail, edge.Head} {
		if (v == other.Tail || v == other.Head) && r.graph.Nodes[v].Shape.Contains(at.Sub(r.drawing.Pos[v])) {
			return true
		}
	}
	return false
}
