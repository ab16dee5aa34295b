package planardraw

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// What the faults of an edge cost, in usual lengths: a crossing, a node that it touches, a node or an edge
	// that it comes close to, and not being straight.
	crossingCost, coverCost, closeCost, curveCost = 4.0, 12.0, 1.0, 0.7
	// detourWork bounds the pairs of edges that one round of detours looks at.
	detourWork = 4_000_000
)

// A detourer bends edges of a draft into arcs round what is in their way.
type detourer struct {
	*draft
	index     *geom.Index
	lines     [][]geom.Point
	boxes     []geom.Box
	order     []int // in which the edges are looked at
	unit, gap float64
	work      int
}

// bendRound gives each of some edges that crosses or touches anything the arc that costs least,
// if that is better than its present way. It returns those that still cross another.
func (d *draft) bendRound(ctx context.Context, edges []int) (crossing []int) {
	if len(edges) == 0 {
		return nil
	}
	t := &detourer{draft: d, index: geom.NewIndex(geom.Boxes(d.pos, d.shapes)), unit: usualLength(d.graph)}
	t.gap = max(leastGap, edgeGapShare*nodeGap(d.graph)/2)
	t.lines, t.order = d.lines(), graphs.Sequence(len(d.routes))
	for _, line := range t.lines {
		t.boxes = append(t.boxes, geom.Bounds(line...))
	}
	for _, e := range edges {
		if ctx.Err() == nil && t.work < detourWork && t.bend(e) {
			crossing = append(crossing, e)
		}
	}
	return crossing
}

// bend reports whether the edge crosses another in the end.
func (t *detourer) bend(e int) (crosses bool) {
	from, to := t.pos[t.graph.Edges[e].Tail], t.pos[t.graph.Edges[e].Head]
	least, crosses := t.cost(e, t.lines[e], math.Inf(1))
	if !crosses && t.nodesNear(t.index, e, t.lines[e], touching) == nil {
		return false
	}
	for _, route := range append(arcs(from, to, t.unit), nil) {
		line := t.lineOf(e, route)
		if cost, crossing := t.cost(e, line, least); cost < least {
			least, crosses = cost, crossing
			t.routes[e], t.lines[e], t.boxes[e] = route, line, geom.Bounds(line...)
		}
	}
	return crosses
}

// arcs returns curves between two points, from flat ones to those that swing wide, and some that lean to one end.
func arcs(from, to geom.Point, unit float64) (found []model.Path) {
	along, length := to.Sub(from).Unit(), from.Dist(to)
	for _, height := range [...]float64{0.3, 0.5, 0.75, 1, 1.4, 1.9, 2.6, 3.5, 4.7, 6.3} {
		height = float64(height * unit)
		for _, lean := range [...][2]float64{{1, 1}, {1.4, 0.5}, {0.5, 1.4}} {
			for _, inward := range [...]float64{length / 4, length/4 - height/2, length/4 - height} {
				for _, side := range [...]float64{height, -height} {
					leave := from.Add(along.Scale(inward)).Add(along.Perp().Scale(side * lean[0]))
					arrive := to.Sub(along.Scale(inward)).Add(along.Perp().Scale(side * lean[1]))
					found = append(found, model.Path{from, leave, arrive, to})
				}
			}
		}
	}
	return found
}

// cost returns the length of a line for an edge plus what its faults cost, or any sum over a limit.
func (t *detourer) cost(e int, line []geom.Point, limit float64) (cost float64, crosses bool) {
	if cost = geom.Length(line) / t.unit; len(line) > 2 {
		cost += curveCost
	}
	edge, box := &t.graph.Edges[e], geom.Bounds(line...)
	var beside []int
	for i := 0; i < len(t.order) && cost < limit; i++ {
		other := t.order[i]
		t.work++
		if other == e || !box.Grow(t.gap+(edge.Width+t.graph.Edges[other].Width)/2).Meets(t.boxes[other]) {
			continue
		}
		t.work += len(line) * len(t.lines[other])
		if crossings := geom.CountCrossings(line, t.lines[other]); crossings > 0 {
			cost, crosses = cost+float64(crossingCost*float64(crossings)), true
			graphs.MoveToFront(t.order, i)
		} else {
			beside = append(beside, other)
		}
	}
	if cost < limit && t.nodesNear(t.index, e, line, t.gap) != nil {
		if cost += closeCost; cost < limit {
			cost += float64(coverCost * float64(len(t.nodesNear(t.index, e, line, touching))))
		}
	}
	if cost >= limit {
		return cost, crosses
	}
	shown := outsideNodes(line, edge, t.pos, t.shapes)
	for _, other := range beside {
		widths := float64((edge.Width + t.graph.Edges[other].Width) / 2)
		if gap := lineGap(shown, t.lines[other], widths+t.gap) - widths; gap < touching {
			cost += crossingCost
		} else if gap < t.gap-unseenLoss {
			cost += closeCost
		}
	}
	return cost, crosses
}

// routeRound is the last resort for edges that cover a node: the shortest way round, whatever it crosses.
func (d *draft) routeRound(ctx context.Context, edges []int) {
	if len(edges) == 0 {
		return
	}
	trips := make([]edgeroute.Trip, len(edges))
	for i, e := range edges {
		edge := &d.graph.Edges[e]
		trips[i] = edgeroute.Trip{From: d.pos[edge.Tail], To: d.pos[edge.Head], Width: edge.Width}
	}
	// The only error is the context's, which Drawing reports.
	routes, _ := edgeroute.New(edgeroute.Obstacles(d.pos, d.shapes), leastGap).Routes(ctx, trips)
	for i, route := range routes {
		d.routes[edges[i]] = route
	}
}
