// Package rounding makes the cycles of a plane drawing round, and never lets one
// line cross another.
//
// A drawing is points joined by polylines. Minimize lowers the sum of six energies:
// polylines keep their length, cycles are as round as they can be, arcs lie on
// circles, the angles of a star are equal, gravity pulls to the origin, and points
// keep clear of each other and of polylines. Anchors, ties, bearings and a page add
// what the author wishes. A step takes about linear time.
package rounding

import (
	"slices"

	"gvlayout/internal/geom"
)

// Model is a drawing whose polylines meet only at points.
//
// Polyline s has two darts: 2s runs along it and 2s+1 runs back.
type Model struct {
	Pos       []geom.Point // of each point
	Radii     []geom.Point // the half axes of the ellipse that a point keeps free; zero for a bend
	Polylines []Polyline
	Cycles    []Cycle
	Arcs      []Arc
	Stars     []Star
	Anchors   []Anchor
	Ties      []Tie
	Bearings  []Bearing
	Fixed     []bool // points that do not move; it may end early

	Unit      float64 // the length of a typical polyline
	Clearance float64 // between polylines
	Crowding  int     // the contacts that were inside their ellipses when Minimize last ended
	Aspect    float64 // the page's width over its height; zero without a page

	sparePairs []contact // memory that one phase leaves to the next
}

// Polyline is a line through two points or more.
type Polyline struct {
	Points  []int
	Length  float64 // at rest
	Tension float64 // how firmly it keeps that length
	Bending float64 // how firmly it keeps straight
	Width   float64
	Bundle  bool // it stands for several edges side by side
	Curved  bool // Refine may add bends
}

// Cycle is a closed walk that encloses as much as its length allows.
type Cycle struct {
	Darts  []int
	Weight float64
	Center int // a point to be kept in the middle, or negative
}

// Arc is a walk whose points lie on one circle.
type Arc struct {
	Darts  []int
	Weight float64
	Free   []int // points that may leave the circle, along with the bends beside them
}

// Star lists angles at one point that should be equal. Each angle opens
// counter-clockwise from one dart that leaves the point to the next.
type Star [][2]int

// AddPoint adds a point and returns it.
func (m *Model) AddPoint(at, radii geom.Point) int {
	m.Pos, m.Radii = append(m.Pos, at), append(m.Radii, radii)
	return len(m.Pos) - 1
}

// Mirror swaps left and right.
func (m *Model) Mirror() {
	for point := range m.Pos {
		m.Pos[point].X = -m.Pos[point].X
	}
	for _, star := range m.Stars {
		for i, corner := range star {
			star[i] = [2]int{corner[1], corner[0]}
		}
	}
}

// Refine halves the segments of each curved polyline that has no bend yet, or that
// Curves would draw too far from them. The drawing stays the same.
func (m *Model) Refine() {
	const mostPoints = 16
	for s := range m.Polylines {
		polyline := &m.Polylines[s]
		if !polyline.Curved || len(polyline.Points) >= mostPoints ||
			len(polyline.Points) > 2 && m.isFine(polyline.Points) {
			continue
		}
		points := []int{polyline.Points[0]}
		for i, to := range polyline.Points[1:] {
			points = append(points, m.AddPoint(m.Pos[polyline.Points[i]].Lerp(m.Pos[to], 0.5), geom.Point{}), to)
		}
		polyline.Points = points
	}
}

// isFine reports whether the segments are short, and an arc over each would rise by only a part
// of the clearance.
func (m *Model) isFine(points []int) bool {
	const longest, highest = 1.5, 0.25 // in units and in clearances
	for i := 2; i < len(points); i++ {
		before, after := m.Pos[points[i-1]].Sub(m.Pos[points[i-2]]), m.Pos[points[i]].Sub(m.Pos[points[i-1]])
		length, turn := max(before.Len(), after.Len()), before.Unit().Dist(after.Unit())
		if length > longest*m.Unit || length*turn/8 > highest*m.Clearance {
			return false
		}
	}
	return true
}

// Line returns the places of some points.
func (m *Model) Line(points []int) []geom.Point { return geom.Pick(m.Pos, points) }

// Walk returns the points along some darts. A closed walk has its first point once.
func (m *Model) Walk(darts []int) []int {
	var points []int
	for _, dart := range darts {
		start := max(0, len(points)-1)
		points = append(points[:start], m.Polylines[dart/2].Points...)
		if dart%2 == 1 {
			slices.Reverse(points[start:])
		}
	}
	if points[0] == points[len(points)-1] {
		return points[:len(points)-1]
	}
	return points
}

// FirstSegment returns the first two points of a dart.
func (m *Model) FirstSegment(dart int) (from, to int) {
	points := m.Polylines[dart/2].Points
	if dart%2 == 1 {
		return points[len(points)-1], points[len(points)-2]
	}
	return points[0], points[1]
}

func (m *Model) isFixed(point int) bool { return point < len(m.Fixed) && m.Fixed[point] }

func (m *Model) isBend(point int) bool { return m.Radii[point] == geom.Point{} }
