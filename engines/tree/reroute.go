package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// previousRoute returns an edge's route in the previous drawing, led on into
// its nodes; nil if it ran straight between their centres, or no longer reaches them.
func previousRoute(g *model.Graph, edge *model.Edge) model.Path {
	if edge.Hint == nil || edge.Hint.Route == nil {
		return nil
	}
	tail, head := &g.Nodes[edge.Tail], &g.Nodes[edge.Head]
	if !slices.ContainsFunc(edge.Hint.Route, func(p model.Point) bool {
		return !isNear(geom.Nearest(tail.Hint.At, head.Hint.At, p).Dist(p), 0)
	}) {
		return nil
	}
	const leads = 6 // the points of one more piece at each end
	route := append(make(model.Path, 0, len(edge.Hint.Route)+leads), edge.Hint.Route...)
	slices.Reverse(route)
	if route = ledInto(route, tail, edge.TailArrow, edge.Width); route == nil {
		return nil
	}
	slices.Reverse(route)
	return ledInto(route, head, edge.HeadArrow, edge.Width)
}

// ledInto continues a route through its arrowhead into a node; nil if that misses.
func ledInto(route model.Path, node *model.Node, arrow, width float64) model.Path {
	const rounding, depth = 0.5, 3
	last := len(route) - 1
	for last > 3 && isNear(route[last].Dist(route[last-3]), 0) { // what clipping left of the last such piece
		last -= 3
	}
	end, before := route[last], last-1
	if route = route[:last+1]; arrow == 0 && node.Shape.Grow(rounding).Contains(end.Sub(node.Hint.At)) {
		return route
	}
	for before > 0 && isNear(route[before].Dist(end), 0) {
		before--
	}
	inside := end.Add(end.Sub(route[before]).Unit().Scale(arrow + width + depth))
	if !node.Shape.Contains(inside.Sub(node.Hint.At)) {
		return nil
	}
	return route.LineTo(inside)
}

// draw keeps the routes and labels that are still clear of the nodes.
func (p *patcher) draw() (*model.Drawing, error) {
	drawing := &model.Drawing{Pos: p.pos, Routes: make([]model.Path, len(p.Edges)),
		Labels: make([]*model.Point, len(p.Edges)), Warnings: p.warnings}
	index := geom.NewIndex(geom.Boxes(p.pos, p.Shapes()))
	var blocked []int
	for e := 0; e < len(p.Edges) && p.ctx.Err() == nil; e++ {
		edge, route := &p.Edges[e], p.stretchedRoute(e)
		if edge.Hint != nil && p.isRouteClear(index, edge, route) {
			drawing.Routes[e], drawing.Labels[e] = route, p.previousLabel(index, edge)
			continue
		}
		p.rerouted = p.rerouted || !isNewEdge(p.Graph, e)
		if drawing.Routes[e] = p.branchRoute(index, edge); drawing.Routes[e] == nil {
			blocked = append(blocked, e)
		}
	}
	if !affordsRoutes(p.Graph, len(p.Edges)-len(p.Nodes)+1) { // then the old ones never were led round nodes
		blocked = slices.DeleteFunc(blocked, func(e int) bool { return p.Edges[e].Hint != nil })
	}
	return drawing, routeAroundNodes(p.ctx, p.Graph, blocked, drawing)
}

// shift returns how far a node is from where it was.
func (p *patcher) shift(v int) model.Point { return p.pos[v].Sub(p.Nodes[v].Hint.At) }

// stretchedRoute returns a previous route whose ends have followed their nodes.
func (p *patcher) stretchedRoute(e int) model.Path {
	route, tail, head := p.routes[e], p.shift(p.Edges[e].Tail), p.shift(p.Edges[e].Head)
	if route == nil || tail == (model.Point{}) && head == tail {
		return route
	}
	stretched, length, along := make(model.Path, len(route)), max(1, geom.Length(route)), 0.0
	for i, at := range route {
		along += at.Dist(route[max(0, i-1)])
		stretched[i] = at.Add(tail.Lerp(head, along/length))
	}
	return stretched
}

// isRouteClear reports whether a route, or else the straight line, touches no node but its own.
func (p *patcher) isRouteClear(index *geom.Index, edge *model.Edge, route model.Path) bool {
	const flatness = 0.25
	if route == nil {
		return p.isClear(index, edge, []model.Point{p.pos[edge.Tail], p.pos[edge.Head]}, 0)
	}
	for ; len(route) > 3; route = route[3:] {
		if piece := route[:4]; p.isBeside(index, edge, piece) && !p.isClear(index, edge, piece.Flatten(flatness), 0) {
			return false
		}
	}
	return true
}

// isBeside reports whether the box of a foreign node meets that of one curve, which is quicker to tell than a touch.
func (p *patcher) isBeside(index *geom.Index, edge *model.Edge, curve model.Path) bool {
	for v := range index.Near(geom.Bounds(curve...).Grow(edge.Width / 2)) {
		if v != edge.Tail && v != edge.Head {
			return true
		}
	}
	return false
}

// isClear reports whether an edge's line keeps a clearance from the nodes that are not its own.
func (p *patcher) isClear(index *geom.Index, edge *model.Edge, line []model.Point, clearance float64) bool {
	clearance += edge.Width / 2
	for i := 1; i < len(line); i++ {
		for v := range index.Along(line[i-1], line[i], clearance) {
			if v != edge.Tail && v != edge.Head &&
				p.Nodes[v].Shape.Grow(clearance).MeetsSegment(p.pos[v], line[i-1], line[i]) {
				return false
			}
		}
	}
	return true
}

// previousLabel returns where an edge's label was, if it can stay there.
func (p *patcher) previousLabel(index *geom.Index, edge *model.Edge) *model.Point {
	at, drawn := hint.DrawnLabel(edge)
	if !drawn || edge.Label == (model.Point{}) || !keepsLabel(edge) || edge.Hint.Route == nil ||
		p.shift(edge.Tail) != (model.Point{}) || p.shift(edge.Head) != (model.Point{}) {
		return nil
	}
	for v := range index.Near(geom.BoxAt(at, edge.Label)) {
		if p.Nodes[v].Shape.Overlaps(p.pos[v], model.Shape{Size: edge.Label}, at) {
			return nil
		}
	}
	return &at
}

// branchRoute returns a route through the gap between two rows, if that is clear and the straight line is not.
func (p *patcher) branchRoute(index *geom.Index, edge *model.Edge) model.Path {
	const corner = 12
	from, to := p.pos[edge.Tail], p.pos[edge.Head]
	if p.isClear(index, edge, []model.Point{from, to}, branchClearance) {
		return nil
	}
	if line := p.branch(edge.Tail, from, edge.Head, to); line != nil && p.isClear(index, edge, line, branchClearance) {
		return geom.Rounded(line, corner)
	}
	return nil
}

// branch returns a line that leaves a node's row at once, and turns into another
// node just before that one's row. It is nil unless there are rows between which it fits.
func (p *patcher) branch(v int, from model.Point, w int, to model.Point) []model.Point {
	t := p.tracks()
	if !t.areRows() {
		return nil
	}
	down := t.down.Scale(math.Copysign(1, t.level(to)-t.level(from)))
	exit := from.Add(down.Scale(p.Nodes[v].Shape.Extent(down)))
	entry := to.Sub(down.Scale(p.Nodes[w].Shape.Extent(down.Scale(-1))))
	gap := min(entry.Sub(exit).Dot(down), 2*levelGap(p.Graph).Points)
	if gap < 2*branchClearance {
		return nil
	}
	return []model.Point{from, exit.Add(down.Scale(exitShare * gap)), entry.Sub(down.Scale(bendShare * gap)), to}
}
