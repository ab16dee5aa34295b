// Package geom is plane geometry in points, with y pointing up as in DOT.
//
// It replaces gonum's r2 because every product here is rounded before it
// is added, which keeps results the same on processors that fuse multiply-add.
package geom

import (
	"gvlayout/engines/model"
	"gvlayout/internal/portable"
)

// LargestExtent is the size of a drawing beyond which Graphviz cannot be relied on.
const LargestExtent = 1e7

// Point is model.Point, which has the methods.
type Point = model.Point

// Pt is shorthand for a Point literal.
func Pt(x, y float64) Point { return Point{X: x, Y: y} }

// Polar returns the point at a distance and angle from the origin.
func Polar(radius, angle float64) Point {
	sin, cos := portable.Sincos(angle)
	return Pt(cos, sin).Scale(radius)
}

// DotAll returns the scalar product of two lists of points, each taken as one long vector.
func DotAll(a, b []Point) (total float64) {
	for i := range a {
		total += a[i].Dot(b[i])
	}
	return total
}

// Pick returns the points at some places in a list.
func Pick(points []Point, places []int) []Point {
	picked := make([]Point, len(places))
	for i, place := range places {
		picked[i] = points[place]
	}
	return picked
}

// Clamp brings a value into a range. If the range is empty it returns low.
func Clamp[T int | float64](value, low, high T) T {
	if value > high {
		value = high
	}
	if value < low {
		return low
	}
	return value
}
