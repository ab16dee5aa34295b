// Package mend keeps a previous drawing true after an edit: it finds the circles that nodes
// were on, pushes aside the nodes that overlap, and bends the edges that meet something.
package mend

import (
	"math"

	"gvlayout/internal/geom"
)

// OnTrack is how far, in points, rounding may have taken a node off its circle.
const OnTrack = 0.25

// IsOn reports whether a point lies on a circle, but for rounding.
func IsOn(circle geom.Circle, at geom.Point) bool {
	return math.Abs(at.Dist(circle.Center)-circle.Radius) <= OnTrack
}

// CommonCircle returns the smallest of the circles on which most points lie, and how many do.
// Any three lie on one, unless they are in line; two are taken for a diameter.
func CommonCircle(points []geom.Point) (best geom.Circle, most int) {
	const tries, strides = 16, 3
	count := len(points)
	if count == 2 && points[0] != points[1] {
		return geom.Circle{Center: points[0].Lerp(points[1], 0.5), Radius: points[0].Dist(points[1]) / 2}, 2
	}
	for try := 0; try < strides*min(tries, count) && most < count; try++ {
		first, stride := try/strides*max(1, count/tries), max(1, count/3-try%strides)
		circle, found := circleThrough(points[first], points[(first+stride)%count], points[(first+2*stride)%count])
		on := 0
		for _, at := range points {
			if found && IsOn(circle, at) {
				on++
			}
		}
		if on > most || found && on == most && circle.Radius < best.Radius {
			best, most = circle, on
		}
	}
	return best, most
}

// circleThrough returns the circle through three points, unless they are nearly in line.
func circleThrough(a, b, c geom.Point) (geom.Circle, bool) {
	const mostRadius = 1e4 // in distances between the points
	b, c = b.Sub(a), c.Sub(a)
	twiceArea := b.Cross(c)
	if math.Abs(twiceArea) < 1 {
		return geom.Circle{}, false
	}
	center := b.Perp().Scale(c.Dot(c)).Sub(c.Perp().Scale(b.Dot(b))).Scale(0.5 / twiceArea)
	return geom.Circle{Center: a.Add(center), Radius: center.Len()}, center.Len() < mostRadius*b.Len()
}
