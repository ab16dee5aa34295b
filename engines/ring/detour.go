package ring

import (
	"math"
	"slices"

	"gvlayout/engines/model"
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

// A detourFinder leads new links through a drawing, across as few others as it can.
type detourFinder struct {
	pos    []model.Point
	shapes []model.Shape
	lines  [][]model.Point // of each link; nil if it has none yet
	budget int
}

// obstacles are the nodes and segments in the part of the drawing that one search covers.
type obstacles struct {
	nodes    []int
	segments [][2]model.Point
}

// find returns the cheapest polyline between two nodes, by A* over waypoints.
func (f *detourFinder) find(ends [2]int) []model.Point {
	from, to := f.pos[ends[0]], f.pos[ends[1]]
	if f.budget <= 0 {
		return []model.Point{from, to}
	}
	direct := f.cost(f.within(geom.Bounds(from, to)), from, to, ends, math.Inf(1))
	if direct == from.Dist(to) {
		return []model.Point{from, to}
	}
	points := append([]model.Point{from, to}, f.waypoints(from, to)...)
	near := f.within(geom.Bounds(points...))
	cost, before := graphs.Filled(len(points), math.Inf(1)), make([]int, len(points))
	cost[0], cost[1] = 0, direct
	var open graphs.Heap[float64, int]
	done := make([]bool, len(points))
	for open.Push(0, 0); open.Len() > 0 && f.budget > 0 && !done[1]; {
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
			limit := min(cost[j], cost[1]-p.Dist(to))
			if total := start + f.cost(near, points[i], p, ends, limit-start); total < limit {
				cost[j], before[j] = total, i
				open.Push(total+p.Dist(to), j)
			}
		}
	}
	line := []model.Point{to}
	for i := 1; i != 0; i = before[i] {
		line = append(line, points[before[i]])
	}
	slices.Reverse(line)
	return line
}

// cost is the length of a segment, and the detours that what it meets is worth, or any sum over a limit.
func (f *detourFinder) cost(near obstacles, a, b model.Point, ends [2]int, limit float64) float64 {
	f.budget -= len(near.segments) + len(near.nodes)
	cost, box := a.Dist(b), geom.Bounds(a, b)
	isBeside := func(p, q model.Point) bool {
		return p.X < box.Min.X && q.X < box.Min.X || p.X > box.Max.X && q.X > box.Max.X ||
			p.Y < box.Min.Y && q.Y < box.Min.Y || p.Y > box.Max.Y && q.Y > box.Max.Y
	}
	for _, s := range near.segments {
		if !isBeside(s[0], s[1]) && geom.SegmentsCross(a, b, s[0], s[1]) {
			if cost += crossingDetour; cost > limit {
				return cost
			}
		}
	}
	for _, v := range near.nodes {
		at, half := f.pos[v], f.shapes[v].Size.Scale(0.5)
		leaves := v == ends[0] && a == at || v == ends[1] && b == at
		if !leaves && !isBeside(at.Sub(half), at.Add(half)) && f.shapes[v].MeetsSegment(at, a, b) {
			if cost += nodeDetour; cost > limit {
				return cost
			}
		}
	}
	return cost
}

// crossed counts where a line crosses those of all links but one.
func (f *detourFinder) crossed(line []model.Point, except int) (count int) {
	for link, other := range f.lines {
		f.budget -= 1 + len(line)*len(other)
		for j := 1; j < len(other) && link != except; j++ {
			for i := 1; i < len(line); i++ {
				if geom.SegmentsCross(line[i-1], line[i], other[j-1], other[j]) {
					count++
				}
			}
		}
	}
	return count
}

// waypoints returns places round the nodes and beside the bends, those that are least out of the way.
func (f *detourFinder) waypoints(from, to model.Point) []model.Point {
	var points []model.Point
	for v, at := range f.pos {
		points = append(points, geom.BoxAt(at.Add(nudge(v)), f.shapes[v].Size).Grow(waypointGap).Corners()...)
	}
	for _, line := range f.lines {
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
	f.budget -= 10 * len(points)
	return geom.Pick(points, graphs.Descending(directness)[:min(len(points), mostWaypoints)])
}

func (f *detourFinder) within(box model.Box) (near obstacles) {
	f.budget -= len(f.pos) + len(f.lines)
	for v, at := range f.pos {
		if box.Meets(geom.BoxAt(at, f.shapes[v].Size)) {
			near.nodes = append(near.nodes, v)
		}
	}
	for _, line := range f.lines {
		for i := 1; i < len(line); i++ {
			if box.Meets(geom.Bounds(line[i-1], line[i])) {
				near.segments = append(near.segments, [2]model.Point{line[i-1], line[i]})
			}
		}
	}
	return near
}
