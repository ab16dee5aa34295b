package planardraw

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// A spline that needs more than mostKnots corners of an edge takes them all.
	mostKnots = 7
	// unseenLoss is how much nearer, in points, two edges that are tight already may come.
	unseenLoss = 0.1
	// cornerReach is how far, in points, from a corner the last resort starts to turn.
	cornerReach = 3
)

// router replaces the chains of a finished layout by the plainest curves that
// come no nearer to any node or edge than is allowed, and cross nothing new.
type router struct {
	*layout
	lines                [][]geom.Point // each edge as it runs now
	room                 []geom.Box     // that each edge stays in
	nodeIndex, edgeIndex *geom.Index
	passing              [][]int // the edges through each point that is not a node
}

// routes returns a route for each edge that cannot be straight. It stops early once the context is done.
func (s *layout) routes(ctx context.Context) []model.Path {
	return s.routesBeside(ctx, make([]model.Path, len(s.chains)))
}

// routesBeside is routes for the edges that do not have one yet. It fills in the list.
func (s *layout) routesBeside(ctx context.Context, routes []model.Path) []model.Path {
	if len(s.Pos) == s.Nodes {
		return routes
	}
	r := newRouter(s)
	for e, route := range routes {
		if route != nil {
			r.lines[e] = sampled(route)
		}
	}
	// An edge that is made straight may let an earlier one become so.
	for range 2 {
		for e, line := range r.lines {
			if ctx.Err() != nil {
				return routes
			}
			ends := []geom.Point{line[0], line[len(line)-1]}
			if len(line) > 2 && routes[e] == nil && r.allows(e, ends, r.fairGap()) {
				r.lines[e] = ends
			}
		}
	}
	// Likewise an edge in a sheaf may curve once the one outside it has.
	for _, curve := range [...]func(int) model.Path{r.fairCurve, r.fairCurve, r.tightCurve} {
		for e, line := range r.lines {
			if len(line) > 2 && routes[e] == nil && ctx.Err() == nil {
				if routes[e] = curve(e); routes[e] != nil {
					r.lines[e] = sampled(routes[e])
				}
			}
		}
	}
	return routes
}

func newRouter(s *layout) *router {
	r := &router{layout: s, passing: make([][]int, len(s.Pos))}
	for e, chain := range s.chains {
		for _, v := range chain[1 : len(chain)-1] {
			r.passing[v] = append(r.passing[v], e)
		}
		line := s.line(e)
		r.lines = append(r.lines, line)
		r.room = append(r.room, geom.Bounds(line...).Grow(geom.Length(line)/4+s.graph.Edges[e].Width/2+s.EdgeGap))
	}
	r.nodeIndex, r.edgeIndex = geom.NewIndex(geom.Boxes(s.Pos[:s.Nodes], s.Shapes)), geom.NewIndex(r.room)
	return r
}

// fairCurve returns the smoothest spline that keeps a fair gap, or nil. The fewer
// of an edge's corners a spline must pass through, the smoother it is.
func (r *router) fairCurve(e int) model.Path {
	line := r.lines[e]
	for kept := []int{0, len(line) - 1}; len(kept) < len(line); {
		if kept = withFurthest(line, kept); len(kept) > mostKnots {
			kept = graphs.Sequence(len(line))
		}
		if path := spline(geom.Pick(line, kept)); r.allows(e, sampled(path), r.fairGap()) {
			return path
		}
	}
	return nil
}

// tightCurve returns a route close to an edge's chain, rounded as far as there is room.
func (r *router) tightCurve(e int) model.Path {
	line := r.lines[e]
	if path := spline(line); r.allows(e, sampled(path), leastGap/2) {
		return path
	}
	for reach := geom.Length(line) / 4; reach > cornerReach; reach /= 2 {
		if path := geom.Rounded(line, reach); r.allows(e, sampled(path), leastGap/2) {
			return path
		}
	}
	return geom.Rounded(line, cornerReach)
}

// fairGap is the room that an edge keeps when it takes a short cut.
func (r *router) fairGap() float64 { return max(leastGap, 0.7*r.EdgeGap) }

// allows reports whether an edge may run along a line, a gap away from the nodes.
func (r *router) allows(e int, line []geom.Point, gap float64) bool {
	edge := &r.graph.Edges[e]
	margin := edge.Width/2 + gap
	box := geom.Bounds(line...).Grow(margin)
	if box.Union(r.room[e]) != r.room[e] {
		return false
	}
	for k := 1; k < len(line); k++ {
		for v := range r.nodeIndex.Along(line[k-1], line[k], margin) {
			if v != edge.Tail && v != edge.Head && grazes(r.Shapes[v], r.Pos[v], line[k-1], line[k], margin) {
				return false
			}
		}
	}
	for other := range r.edgeIndex.Near(box) {
		near := other != e && box.Meets(geom.Bounds(r.lines[other]...).Grow(r.graph.Edges[other].Width/2))
		if near && !r.agrees(e, line, other, gap/2) {
			return false
		}
	}
	return true
}

// grazes reports whether a segment comes within a margin of a node.
func grazes(shape geom.Shape, at, from, to geom.Point, margin float64) bool {
	// Mostly the line to the segment's nearest point shows the two apart.
	if away := geom.Nearest(from, to, at).Sub(at); away.Len()-shape.Extent(away.Unit()) >= margin {
		return false
	}
	return shape.MeetsSegment(at, from, to) ||
		lineGap(closed(shape.Outline(at)), []geom.Point{from, to}, margin) < margin
}

func closed(outline []geom.Point) []geom.Point { return append(outline, outline[0]) }

// agrees reports whether a new line for an edge crosses another no more often than
// planned, and if it is not to cross it, stays clear of it outside their nodes.
func (r *router) agrees(e int, line []geom.Point, other int, room float64) bool {
	planned := 0
	for _, v := range r.chains[e] {
		if slices.Contains(r.passing[v], other) {
			planned++
		}
	}
	if crossings := geom.CountCrossings(line, r.lines[other]); crossings > 0 {
		if r.Guided {
			planned = geom.CountCrossings(r.line(e), r.line(other))
		}
		return crossings <= planned
	}
	own, theirs := &r.graph.Edges[e], &r.graph.Edges[other]
	wanted := (own.Width+theirs.Width)/2 + room
	if lineGap(line, r.lines[other], wanted) >= wanted {
		return true
	}
	outside := outsideNodes(r.lines[other], theirs, r.Pos, r.Shapes)
	// The side of a wide edge may be outside a node where its middle is still inside,
	// so what shows of each is measured against the whole of the other.
	gapOf := func(line []geom.Point) float64 {
		return lineGap(outsideNodes(line, own, r.Pos, r.Shapes), r.lines[other], lineGap(line, outside, wanted))
	}
	gap := gapOf(line)
	return gap >= wanted || planned == 0 && gap >= gapOf(r.lines[e])-unseenLoss
}

// outsideNodes returns the part of an edge's line that is outside its two nodes.
func outsideNodes(line []geom.Point, edge *model.Edge, pos []geom.Point, shapes []geom.Shape) []geom.Point {
	line = slices.Clone(line)
	for _, v := range [...]int{edge.Tail, edge.Head} {
		shape := shapes[v]
		for len(line) > 2 && shape.Contains(line[1].Sub(pos[v])) {
			line = line[1:]
		}
		line[0] = pos[v].Add(shape.Border(line[1].Sub(pos[v])))
		slices.Reverse(line)
	}
	return line
}
