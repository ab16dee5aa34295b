package mend

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// What a route costs, in crossings.
const (
	lengthCost = 1.0 / 450 // for each point
	curveCost  = 0.25
	grazeCost  = 1.0 // for leaving a node on top of another edge
)

// Bend gives an edge the cheapest of its present route, the straight line and some
// hundreds of single curves to either side, among those that meet no obstacle.
func (r *Router) Bend(e int) {
	const mostDetour, workPerCurve = 400, 40 // the first in points, to either side
	if r.work < 0 {
		return
	}
	straight := r.lineOf(e, nil)
	near := r.edgesNear(e, r.boxes[e].Union(geom.Bounds(straight...).Grow(mostDetour)))
	best, least := r.drawing.Routes[e], math.Inf(1)
	consider := func(route model.Path, line []geom.Point, margin float64) {
		cost := float64(lengthCost * geom.Length(line))
		if route != nil {
			cost += curveCost
		}
		if cost >= least {
			return
		}
		if cost += r.crossings(e, line, near, least-cost); cost >= least || r.isBlocked(e, line, margin) {
			return
		}
		if route != nil && r.grazes(e, line, near) {
			cost += grazeCost
		}
		if cost < least {
			best, least = append(model.Path(nil), route...), cost
		}
	}
	consider(best, r.lines[e], 0)
	consider(nil, straight, clearance/2)
	var line [13]geom.Point
	for curve := range curvesBetween(straight[0], straight[1], mostDetour) {
		for i := range line {
			line[i] = curve.At(float64(i) / float64(len(line)-1))
		}
		r.work -= workPerCurve
		consider(curve, line[:], clearance)
	}
	r.set(e, best)
}

// curvesBetween yields curves that bulge to one side, by the angles and the lengths of their two arms.
// It reuses the path.
func curvesBetween(from, to geom.Point, longestArm float64) func(yield func(model.Path) bool) {
	const angles, step = 7, 20 * math.Pi / 180
	return func(yield func(model.Path) bool) {
		along, length := to.Sub(from).Unit(), from.Dist(to)
		var turns [angles]geom.Point
		for i := range turns {
			turns[i] = geom.Polar(1, step*float64(i+1))
		}
		curve := model.Path{from, from, to, to}
		for _, arm := range [...]float64{length / 3, length/2 + 50, length/2 + 130, length/2 + 240} {
			arm = min(arm, longestArm)
			for i := range 2 * angles * angles {
				out, in, side := turns[i/2%angles], turns[i/2/angles], float64(1-i%2*2)
				curve[1] = from.Add(along.Turn(geom.Pt(out.X, side*out.Y)).Scale(arm))
				curve[2] = to.Add(along.Turn(geom.Pt(-in.X, side*in.Y)).Scale(arm))
				// Arms that lean toward each other by more than the distance would make a hook.
				if curve[2].Sub(curve[1]).Dot(along) > length/6 && !yield(curve) {
					return
				}
			}
		}
	}
}

// grazes reports whether an edge drawn along a line runs so close beside another that the two would read as one.
func (r *Router) grazes(e int, line []geom.Point, near []int) bool {
	const closest, steepest = 4, 0.3 // points, and the sine of the angle
	r.work -= len(line) * len(near)
	for i := 1; i < len(line)-1; i++ {
		at, heading := line[i], line[i+1].Sub(line[i-1]).Unit()
		around := geom.Bounds(at).Grow(closest)
		for _, f := range near {
			for j, other := 1, r.lines[f]; j < len(other) && around.Meets(r.boxes[f]); j++ {
				if geom.Nearest(other[j-1], other[j], at).Dist(at) < closest &&
					math.Abs(heading.Cross(other[j].Sub(other[j-1]).Unit())) < steepest && !r.isHidden(at, e, f) {
					return true
				}
			}
		}
	}
	return false
}
