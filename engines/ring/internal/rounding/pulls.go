package rounding

import (
	"math"

	"gvlayout/internal/geom"
)

// Anchor draws a point to a place.
type Anchor struct {
	Point  int
	At     geom.Point
	Weight float64
}

// Bearing turns the line from one point to another toward a unit direction.
type Bearing struct {
	From, To int
	Heading  geom.Point
}

// Tie draws two points together.
type Tie struct {
	From, To int
	Weight   float64
}

// pull returns the energy of a spring whose force levels off beyond a unit, its gradient at the far end
// as a share of the offset, which is also about its stiffness.
func (e *energy) pull(offset geom.Point, weight float64) (value, rate float64) {
	length := math.Sqrt(offset.Dot(offset) + float64(e.Unit*e.Unit))
	return float64(weight * e.Unit * (length - e.Unit)), weight * e.Unit / length
}

// pullEnergy is the energy of anchors, ties and bearings.
func (e *energy) pullEnergy(pos []geom.Point) (total float64) {
	for _, anchor := range e.Anchors {
		offset := pos[anchor.Point].Sub(anchor.At)
		value, rate := e.pull(offset, anchor.Weight)
		e.addGradient(anchor.Point, offset, rate)
		total, e.stiffness[anchor.Point] = total+value, e.stiffness[anchor.Point]+rate
	}
	for _, tie := range e.Ties {
		offset := pos[tie.To].Sub(pos[tie.From])
		value, rate := e.pull(offset, tie.Weight)
		e.addGradient(tie.To, offset, rate)
		e.addGradient(tie.From, offset, -rate)
		total += value
	}
	weight := e.Steering * e.Unit * e.Unit
	for _, bearing := range e.Bearings {
		arm := pos[bearing.To].Sub(pos[bearing.From])
		heading := arm.Unit()
		total += float64(weight * (1 - bearing.Heading.Dot(heading)))
		e.turn(bearing.From, bearing.To, arm, bearing.Heading.Cross(heading), weight)
	}
	return total
}

// pageEnergy grows with the size of the smallest page about the origin that holds all points.
// A 32-norm stands for the largest of their distances, so that it is smooth.
func (e *energy) pageEnergy(pos []geom.Point) float64 {
	if e.Aspect == 0 || e.Pressure == 0 {
		return 0
	}
	const power, negligible = 32, 0.6
	root := math.Sqrt(e.Aspect)
	toSquare, largest := geom.Pt(1/root, root), 0.0
	reach := func(point int) geom.Point {
		return scaled(geom.Pt(math.Abs(pos[point].X), math.Abs(pos[point].Y)).Add(e.radii[point]), toSquare)
	}
	for point := range pos {
		largest = max(largest, reach(point).X, reach(point).Y)
	}
	raise := func(distance float64) float64 {
		x := distance / largest
		if x < negligible {
			return 0
		}
		for range 5 {
			x = float64(x * x)
		}
		return x
	}
	sum := 0.0
	for point := range pos {
		sum += raise(reach(point).X) + raise(reach(point).Y)
	}
	norm := sum
	for range 5 {
		norm = math.Sqrt(norm)
	}
	value := float64(e.Pressure * e.Unit * math.Sqrt(float64(len(e.Polylines))) * largest * norm)
	for point, at := range pos {
		own := reach(point)
		force := geom.Pt(raise(own.X)/own.X, raise(own.Y)/own.Y).Scale(value / sum)
		e.addGradient(point, scaled(geom.Pt(math.Copysign(force.X, at.X), math.Copysign(force.Y, at.Y)), toSquare), 1)
		e.stiffness[point] += power * (force.X + force.Y) / largest
	}
	return value
}
