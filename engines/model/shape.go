package model

import (
	"math"

	"gvlayout/internal/portable"
	"gvlayout/internal/segment"
)

// Shape is the outline of a node around its centre. With Round false and no
// Corners it is a rectangle.
type Shape struct {
	Size    Point   // width and height
	Round   bool    // an ellipse
	Corners []Point // a polygon, counter-clockwise, as fractions of Size in [-0.5, 0.5]
}

// Radius returns the radius of a circle about the centre that holds the shape.
func (s Shape) Radius() float64 {
	if s.Round {
		return max(s.Size.X, s.Size.Y) / 2
	}
	if s.Corners == nil {
		return s.Size.Len() / 2
	}
	radius := 0.0
	for _, corner := range s.Corners {
		radius = max(radius, s.stretch(corner).Len())
	}
	return radius
}

func (s Shape) stretch(p Point) Point { return Point{float64(p.X * s.Size.X), float64(p.Y * s.Size.Y)} }

// Extent returns how far the shape's shadow on a unit direction reaches from
// the centre. Two shapes are apart if, along some direction, their centres
// differ by more than their extents toward each other.
func (s Shape) Extent(direction Point) float64 {
	stretched := s.stretch(direction)
	if s.Round {
		return stretched.Len() / 2
	}
	if s.Corners == nil {
		return (math.Abs(stretched.X) + math.Abs(stretched.Y)) / 2
	}
	extent := 0.0
	for _, corner := range s.Corners {
		extent = max(extent, corner.Dot(stretched))
	}
	return extent
}

// Contains reports whether p, taken from the centre, is inside.
func (s Shape) Contains(p Point) bool {
	if !(math.Abs(p.X) < s.Size.X/2 && math.Abs(p.Y) < s.Size.Y/2) {
		return false
	}
	unit := Point{p.X / s.Size.X, p.Y / s.Size.Y}
	if s.Round {
		return unit.Dot(unit) < 0.25
	}
	return s.Corners == nil || segment.InPolygon(s.Corners, unit)
}

// Border returns where a ray from the centre leaves the shape.
func (s Shape) Border(direction Point) Point {
	inside, outside := Point{}, direction.Unit().Scale(s.Size.Len())
	for range 32 {
		if middle := inside.Lerp(outside, 0.5); s.Contains(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return outside
}

// Grow returns the shape with a margin added on every side of its box.
func (s Shape) Grow(margin float64) Shape {
	s.Size = Point{max(0, s.Size.X+float64(2*float64(margin))), max(0, s.Size.Y+float64(2*float64(margin)))}
	return s
}

// Outline returns the shape at a centre as a polygon; an ellipse gets 32 corners.
func (s Shape) Outline(center Point) []Point {
	corners := s.Corners
	if s.Round {
		corners = roundCorners[:]
	} else if corners == nil {
		return s.box(center).Corners()
	}
	outline := make([]Point, len(corners))
	for i, corner := range corners {
		outline[i] = center.Add(s.stretch(corner))
	}
	return outline
}

var roundCorners = func() (corners [32]Point) {
	for i := range corners {
		sin, cos := portable.Sincos(float64(i) * math.Pi / 16)
		corners[i] = Point{cos, sin}.Scale(0.5)
	}
	return corners
}()

// MeetsSegment reports whether segment ab touches the shape at a centre.
func (s Shape) MeetsSegment(center, a, b Point) bool {
	if s.Size.X <= 0 || s.Size.Y <= 0 || !s.box(center).MeetsSegment(a, b) {
		return false
	}
	a, b = a.Sub(center), b.Sub(center)
	a, b = Point{a.X / s.Size.X, a.Y / s.Size.Y}, Point{b.X / s.Size.X, b.Y / s.Size.Y}
	if s.Round {
		return segment.Nearest(a, b, Point{}).Len() <= 0.5
	}
	for i, corner := range s.Corners {
		if segment.Gap(a, b, corner, s.Corners[(i+1)%len(s.Corners)]) < 1e-12 {
			return true
		}
	}
	return s.Corners == nil || segment.InPolygon(s.Corners, a)
}

// Overlaps reports whether the shape at a centre meets another at its centre.
func (s Shape) Overlaps(center Point, other Shape, otherCenter Point) bool {
	if !s.box(center).Meets(other.box(otherCenter)) {
		return false
	}
	if center == otherCenter || other.Contains(center.Sub(otherCenter)) || s.Contains(otherCenter.Sub(center)) {
		return true
	}
	outline := other.Outline(otherCenter)
	for i, corner := range outline {
		if s.MeetsSegment(center, corner, outline[(i+1)%len(outline)]) {
			return true
		}
	}
	return false
}

func (s Shape) box(center Point) Box {
	half := s.Size.Scale(0.5)
	return Box{center.Sub(half), center.Add(half)}
}
