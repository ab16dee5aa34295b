package model

import "math"

// Box is a rectangle with horizontal and vertical sides.
type Box struct{ Min, Max Point }

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Min.X > b.Max.X || b.Min.Y > b.Max.Y }

// Size returns the width and height.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Center returns the middle.
func (b Box) Center() Point { return b.Min.Add(b.Max).Scale(0.5) }

// Area returns width times height.
func (b Box) Area() float64 { return float64(b.Size().X * b.Size().Y) }

// Union returns the smallest box around both.
func (b Box) Union(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

// Grow moves every side outward by a margin.
func (b Box) Grow(margin float64) Box {
	return Box{b.Min.Sub(Point{margin, margin}), b.Max.Add(Point{margin, margin})}
}

// Shift returns the box moved by an offset.
func (b Box) Shift(offset Point) Box { return Box{b.Min.Add(offset), b.Max.Add(offset)} }

// Contains reports whether p is inside or on the border.
func (b Box) Contains(p Point) bool { return b.Meets(Box{p, p}) }

// Meets reports whether the boxes overlap or touch.
func (b Box) Meets(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Shared returns the area that lies in both boxes.
func (b Box) Shared(c Box) float64 {
	return float64(max(0, min(b.Max.X, c.Max.X)-max(b.Min.X, c.Min.X)) *
		max(0, min(b.Max.Y, c.Max.Y)-max(b.Min.Y, c.Min.Y)))
}

// Corners returns the corners counter-clockwise from Min.
func (b Box) Corners() []Point {
	return []Point{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}}
}

// MeetsSegment reports whether the segment from p to q touches the box.
func (b Box) MeetsSegment(p, q Point) bool {
	if min(p.X, q.X) > b.Max.X || max(p.X, q.X) < b.Min.X || min(p.Y, q.Y) > b.Max.Y || max(p.Y, q.Y) < b.Min.Y {
		return false
	}
	along, half := q.Sub(p), b.Size().Scale(0.5)
	return math.Abs(along.Cross(b.Center().Sub(p))) <= half.Dot(Point{math.Abs(along.Y), math.Abs(along.X)})
}
