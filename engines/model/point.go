package model

import (
	"math"

	"gvlayout/internal/portable"
)

// Every product below is rounded before it is added, which keeps results the
// same on processors that fuse multiply-add.

// Point is a position, a displacement or a width and height.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point {
	return Point{float64(p.X) + float64(q.X), float64(p.Y) + float64(q.Y)}
}

// Sub returns p - q.
func (p Point) Sub(q Point) Point {
	return Point{float64(p.X) - float64(q.X), float64(p.Y) - float64(q.Y)}
}

// Scale returns p times a factor.
func (p Point) Scale(factor float64) Point {
	return Point{float64(float64(p.X) * float64(factor)), float64(float64(p.Y) * float64(factor))}
}

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive when q points to the left of p.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the distance from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Unit returns p scaled to length 1, or (1, 0) for the origin.
func (p Point) Unit() Point {
	length := p.Len()
	if length == 0 {
		return Point{1, 0}
	}
	return Point{p.X / length, p.Y / length}
}

// Perp returns p turned a quarter counter-clockwise.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Angle returns the direction of p, in [-Pi, Pi].
func (p Point) Angle() float64 { return portable.Atan2(p.Y, p.X) }

// Turn rotates p about the origin by the angle of a unit vector.
func (p Point) Turn(unit Point) Point { return unit.Scale(p.X).Add(unit.Perp().Scale(p.Y)) }

// Lerp returns the point a fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Scale(t)) }

// Finite reports whether neither coordinate is infinite or NaN.
func (p Point) Finite() bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}
