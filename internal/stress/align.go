package stress

import (
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// Level centres the points on the origin and turns their principal axis level.
func Level(pos []geom.Point) {
	center := Centroid(pos)
	// Squaring as complex numbers doubles angles, so opposite points agree.
	var doubled geom.Point
	for _, at := range pos {
		doubled = doubled.Add(at.Sub(center).Turn(at.Sub(center)))
	}
	turn := geom.Polar(1, -portable.Atan2(doubled.Y, doubled.X)/2)
	for v, at := range pos {
		pos[v] = at.Sub(center).Turn(turn)
	}
}

// Centroid returns the mean of the points.
func Centroid(pos []geom.Point) geom.Point {
	var sum geom.Point
	for _, at := range pos {
		sum = sum.Add(at)
	}
	return sum.Scale(1 / float64(max(1, len(pos))))
}

// alignTo shifts, turns and perhaps mirrors pos so that the chosen nodes come
// closest to their targets (orthogonal Procrustes).
func alignTo(pos, targets []geom.Point, chosen []int) {
	var from, to, direct, mirrored geom.Point
	for _, v := range chosen {
		from, to = from.Add(pos[v]), to.Add(targets[v])
	}
	from, to = from.Scale(1/float64(len(chosen))), to.Scale(1/float64(len(chosen)))
	for _, v := range chosen {
		have, want := pos[v].Sub(from), targets[v].Sub(to)
		direct = direct.Add(geom.Pt(have.Dot(want), have.Cross(want)))
		have.Y = -have.Y
		mirrored = mirrored.Add(geom.Pt(have.Dot(want), have.Cross(want)))
	}
	turn, flip := direct.Unit(), 1.0
	if mirrored.Len() > direct.Len() {
		turn, flip = mirrored.Unit(), -1
	}
	for v, at := range pos {
		pos[v] = geom.Pt(at.X-from.X, flip*(at.Y-from.Y)).Turn(turn).Add(to)
	}
}
