package insertion

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// A crossing is worth a detour of so many points. A node in the way can step aside, and a corner be rounded.
	crossingDetour, nodeDetour, cornerDetour = 1200, 250, 15
	// A search has the nearest waypoints, which stand so far from a node or a bend.
	mostWaypoints, waypointGap = 200, 5
	// detourBudget bounds the segments and nodes that all searches look at.
	detourBudget = 30_000_000
)

// obstacles are the nodes and segments in the part of the drawing that one search covers.
type obstacles struct {
	nodes    []int
	segments [][2]geom.Point
}

// find returns the cheapest polyline between two nodes, by A* over waypoints.
// It is straight if none costs less than a limit.
func (d *Drawing) find(ends [2]int, limit float64) []geom.Point {
	from, to := d.Pos[ends[0]], d.Pos[ends[1]]
	if d.budget <= 0 {
		return []geom.Point{from, to}
	}
	direct := d.cost(d.within(geom.Bounds(from, to)), from, to, ends, math.Inf(1))
	if direct == from.Dist(to) {
		return []geom.Point{from, to}
	}
	points := append([]geom.Point{from, to}, d.waypoints(from, to)...)
	near := d.within(geom.Bounds(points...))
	cost, before := graphs.Filled(len(points), math.Inf(1)), make([]int, len(points))
	cost[0], cost[1] = 0, min(direct, limit)
	var open graphs.Heap[float64, int]
	done := make([]bool, len(points))
	for open.Push(0, 0); open.Len() > 0 && d.budget > 0 && !done[1]; {
		_, i := open.Pop()
		if done[i] {
			continue
		}
		done[i] = true
		for j, p := range points {
			start := cost[i] + cornerDetour
			if least := start + points[i].Dist(p); done[j] || least >= cost[j] || least+p.Dist(to) >= cost[1] {
				continue
			}
			bound := min(cost[j], cost[1]-p.Dist(to))
			if total := start + d.cost(near, points[i], p, ends, bound-start); total < bound {
				cost[j], before[j] = total, i
				open.Push(total+p.Dist(to), j)
			}
		}
	}
	line := []geom.Point{to}
	for i := 1; i != 0; i = before[i] {
		line = append(line, points[before[i]])
	}
	slices.Reverse(line)
	return line
}

// cost is the length of a segment, and the detours that what it meets is worth, or any sum over a limit.
func (d *Drawing) cost(near obstacles, a, b geom.Point, ends [2]int, limit float64) float64 {
	d.budget -= len(near.segments) + len(near.nodes)
	cost, box := a.Dist(b), geom.Bounds(a, b)
	for i, s := range near.segments {
		if !geom.Beyond(box, s[0], s[1]) && geom.SegmentsCross(a, b, s[0], s[1]) {
			graphs.MoveToFront(near.segments, i)
			if cost += crossingDetour; cost > limit {
				return cost
			}
		}
	}
	for _, v := range near.nodes {
		at, half := d.Pos[v], d.Shapes[v].Size.Scale(0.5)
		leaves := v == ends[0] && a == at || v == ends[1] && b == at
		if !leaves && !geom.Beyond(box, at.Sub(half), at.Add(half)) && d.Shapes[v].MeetsSegment(at, a, b) {
			if cost += nodeDetour; cost > limit {
				return cost
			}
		}
	}
	return cost
}

// crossed counts where a line crosses those of all edges but one.
func (d *Drawing) crossed(line []geom.Point, except int) (count int) {
	for e, other := range d.Lines {
		if d.budget -= 1 + len(line)*len(other); e != except {
			count += geom.CountCrossings(other, line)
		}
	}
	return count
}

// waypoints returns places round the nodes and beside the bends, those that are least out of the way.
func (d *Drawing) waypoints(from, to geom.Point) []geom.Point {
	var points []geom.Point
	for v, at := range d.Pos {
		points = append(points, geom.BoxAt(at.Add(Nudge(v)), d.Shapes[v].Size).Grow(waypointGap).Corners()...)
	}
	for _, line := range d.Lines {
		for i := 2; i < len(line); i++ {
			// A way turns only round the outside of a bend.
			outward := line[i-1].Sub(line[i-2]).Unit().Add(line[i-1].Sub(line[i]).Unit())
			points = append(points, line[i-1].Add(outward.Unit().Scale(waypointGap)))
		}
	}
	directness := make([]float64, len(points))
	for i, p := range points {
		directness[i] = -p.Dist(from) - p.Dist(to)
	}
	d.budget -= 10 * len(points)
	return geom.Pick(points, graphs.Descending(directness)[:min(len(points), mostWaypoints)])
}

func (d *Drawing) within(box geom.Box) (near obstacles) {
	d.budget -= len(d.Pos) + len(d.Lines)
	for v, at := range d.Pos {
		if box.Meets(geom.BoxAt(at, d.Shapes[v].Size)) {
			near.nodes = append(near.nodes, v)
		}
	}
	for _, line := range d.Lines {
		for i := 1; i < len(line); i++ {
			if box.Meets(geom.Bounds(line[i-1], line[i])) {
				near.segments = append(near.segments, [2]geom.Point{line[i-1], line[i]})
			}
		}
	}
	return near
}
