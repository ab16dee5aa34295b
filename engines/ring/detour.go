package ring

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// A crossing is worth a detour of so many points, and passing through a node ten times that.
	crossingDetour, nodeDetour = 700, 7000
	// A search has the nearest waypoints, which stand so far from a node or a bend.
	mostWaypoints, waypointGap = 200, 14
	// detourBudget bounds the segments and nodes that all searches look at.
	detourBudget = 30_000_000
)

// A detourFinder leads new links through a drawing, across as few others as it can.
type detourFinder struct {
	pos      []model.Point
	shapes   []model.Shape
	segments [][2]model.Point
	budget   int
}

func (f *detourFinder) add(line []model.Point) {
	for i := 1; i < len(line); i++ {
		f.segments = append(f.segments, [2]model.Point{line[i-1], line[i]})
	}
}

// find returns the cheapest polyline between two nodes, by A* over waypoints.
func (f *detourFinder) find(ends [2]int) []model.Point {
	from, to := f.pos[ends[0]], f.pos[ends[1]]
	if f.budget <= 0 {
		return []model.Point{from, to}
	}
	direct := f.cost(from, to, ends)
	if direct == from.Dist(to) {
		return []model.Point{from, to}
	}
	points := append([]model.Point{from, to}, f.waypoints(from, to)...)
	near, nearEnds := f.within(geom.Bounds(points...), ends)
	cost, before := graphs.Filled(len(points), math.Inf(1)), make([]int, len(points))
	cost[0], cost[1] = 0, direct
	var open graphs.Heap[float64, int]
	done := make([]bool, len(points))
	for open.Push(0, 0); open.Len() > 0 && near.budget > 0; {
		_, i := open.Pop()
		if done[i] {
			continue
		}
		done[i] = true
		for j, p := range points {
			// Each corner costs a little, so that the way has few.
			start := cost[i] + waypointGap
			if least := start + points[i].Dist(p); done[j] || least >= cost[j] || least+p.Dist(to) >= cost[1] {
				continue
			}
			if total := start + near.cost(points[i], p, nearEnds); total < cost[j] {
				cost[j], before[j] = total, i
				open.Push(total+p.Dist(to), j)
			}
		}
	}
	f.budget = near.budget
	line := []model.Point{to}
	for i := 1; i != 0; i = before[i] {
		line = append(line, points[before[i]])
	}
	slices.Reverse(line)
	return line
}

// tuckIn moves a leaf whose link would cross another to the roomiest place that its parent can see.
// It may be too tight there, but the neighbours can make way.
func (f *detourFinder) tuckIn(leaf, parent int) {
	const directions, distances = 36, 4
	from := f.pos[parent]
	isSeen := func(segments [][2]model.Point, at model.Point) bool {
		return !slices.ContainsFunc(segments, func(s [2]model.Point) bool { return geom.SegmentsCross(from, at, s[0], s[1]) })
	}
	if f.budget -= len(f.segments); f.budget <= 0 || isSeen(f.segments, f.pos[leaf]) {
		return
	}
	reach, most := float64(from.Dist(f.pos[leaf])/distances), 0.0
	near, _ := f.within(geom.Bounds(from).Grow(2*distances*reach), [2]int{leaf, parent})
	f.budget -= directions * distances * len(near.segments)
	for i := range directions * distances {
		at := from.Add(geom.Polar(reach*float64(1+i/directions), 2*math.Pi*(float64(i)+0.3)/directions))
		room := at.Dist(from)
		for _, s := range near.segments {
			room = min(room, geom.Nearest(s[0], s[1], at).Dist(at))
		}
		if room > most && isSeen(near.segments, at) {
			f.pos[leaf], most = at, room
		}
	}
}

// cost is the length of a segment, and the detours that what it meets is worth.
func (f *detourFinder) cost(a, b model.Point, ends [2]int) float64 {
	f.budget -= len(f.segments) + len(f.pos)
	cost := a.Dist(b)
	for _, s := range f.segments {
		if geom.SegmentsCross(a, b, s[0], s[1]) {
			cost += crossingDetour
		}
	}
	for v, at := range f.pos {
		leaves := v == ends[0] && a == at || v == ends[1] && b == at
		if !leaves && f.shapes[v].MeetsSegment(at, a, b) {
			cost += nodeDetour
		}
	}
	return cost
}

// waypoints returns places round the nodes and beside the segments, those that are least out of the way.
func (f *detourFinder) waypoints(from, to model.Point) []model.Point {
	var points []model.Point
	for v, at := range f.pos {
		points = append(points, geom.BoxAt(at.Add(nudge(v)), f.shapes[v].Size).Grow(waypointGap/2).Corners()...)
	}
	for i := 1; i < len(f.segments); i++ {
		if before, after := f.segments[i-1], f.segments[i]; before[1] == after[0] {
			aside := after[1].Sub(before[0]).Unit().Perp().Scale(waypointGap)
			points = append(points, after[0].Add(aside), after[0].Sub(aside))
		}
	}
	directness := make([]float64, len(points))
	for i, p := range points {
		directness[i] = -p.Dist(from) - p.Dist(to)
	}
	f.budget -= 10 * len(points)
	return geom.Pick(points, graphs.Descending(directness)[:min(len(points), mostWaypoints)])
}

// within returns the finder for a part of the drawing, and the numbers of two nodes there.
func (f *detourFinder) within(box model.Box, ends [2]int) (*detourFinder, [2]int) {
	near := &detourFinder{budget: f.budget}
	var nearEnds [2]int
	for v, at := range f.pos {
		if end := slices.Index(ends[:], v); end >= 0 {
			nearEnds[end] = len(near.pos)
		}
		if box.Meets(geom.BoxAt(at, f.shapes[v].Size)) {
			near.pos, near.shapes = append(near.pos, at), append(near.shapes, f.shapes[v])
		}
	}
	for _, s := range f.segments {
		if box.MeetsSegment(s[0], s[1]) {
			near.segments = append(near.segments, s)
		}
	}
	return near, nearEnds
}
