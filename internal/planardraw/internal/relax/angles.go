package relax

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// wedgeGap is the room wanted between two segments where they leave an outline, in points.
	wedgeGap = 6
	// mostClaimed is the share of the full turn that the wedges of a point may claim.
	mostClaimed     = 0.75
	mostWedgeWeight = 6
	// saturationAngle is the turn, in radians, beyond which a joint's resistance grows no
	// further. So most joints end up quite straight and a few turn freely.
	saturationAngle = 0.1
	// smoothShare is a smooth joint's share of the weight of joints.
	smoothShare = 0.15
	// bendTension is the stiffness of the springs, of length zero, that keep bends taut and evenly spaced.
	bendTension = 0.3
)

// wedge is the angle at a point from one neighbour counter-clockwise to the next.
type wedge struct {
	first, at, second int
	least, cosLeast   float64
	weight            float64 // the wider its sides, the more a narrow angle hides
}

// Spoke is a segment as seen from one of its ends.
type Spoke struct {
	To           int
	Angle, Width float64
	segment      int
}

// Spokes returns the segments at a point, counter-clockwise.
func (r *Relaxer) Spokes(v int) []Spoke { return r.appendSpokes(nil, v) }

func (r *Relaxer) appendSpokes(spokes []Spoke, v int) []Spoke {
	first := len(spokes)
	for k, w := range r.adjacency.Neighbors(v) {
		i := r.adjacency.Incident(v)[k]
		spokes = append(spokes, Spoke{w, r.Pos[w].Sub(r.Pos[v]).Angle(), r.Segments[i].Width, i})
	}
	slices.SortStableFunc(spokes[first:], func(a, b Spoke) int { return cmp.Compare(a.Angle, b.Angle) })
	return spokes
}

// allSpokes returns those of every point.
func (r *Relaxer) allSpokes() [][]Spoke {
	all, flat := make([][]Spoke, len(r.Pos)), make([]Spoke, 0, 2*len(r.Segments))
	for v := range all {
		first := len(flat)
		flat = r.appendSpokes(flat, v)
		all[v] = flat[first:]
	}
	return all
}

// findWedges works out the angles at which neighbouring segments are apart by
// the time they leave their point.
func (r *Relaxer) findWedges(all [][]Spoke) {
	r.wedges = slices.Grow(r.wedges[:0], 2*len(r.Segments))
	for v, diameter := range r.Diameters {
		if r.adjacency.Degree(v) < 2 {
			continue
		}
		spokes := all[v]
		halves := halfAngles(spokes, diameter+1)
		for k, spoke := range spokes {
			next := (k + 1) % len(spokes)
			least := halves[k] + halves[next]
			weight := min(mostWedgeWeight, 1+(spoke.Width+spokes[next].Width)/wedgeGap)
			r.wedges = append(r.wedges, wedge{spoke.To, v, spokes[next].To, least, portable.Cos(least), weight})
		}
	}
}

// halfAngles returns half the angle that each spoke claims at a circle of some
// diameter. Where there is too little for all, the gaps shrink before the widths.
func halfAngles(spokes []Spoke, diameter float64) []float64 {
	halves := make([]float64, len(spokes))
	free, gap := mostClaimed*math.Pi, portable.Asin(wedgeGap/diameter)
	for k, spoke := range spokes {
		halves[k] = portable.Asin(spoke.Width / diameter)
		free -= halves[k]
	}
	gap = geom.Clamp(free/float64(len(spokes)), 0, gap)
	share := mostClaimed * math.Pi / (mostClaimed*math.Pi - min(0, free))
	for k := range halves {
		halves[k] = float64(share*halves[k]) + gap
	}
	return halves
}

func (r *Relaxer) openWedges(strength float64) {
	for _, w := range r.wedges {
		first, second := r.Pos[w.first].Sub(r.Pos[w.at]), r.Pos[w.second].Sub(r.Pos[w.at])
		sin, cos := first.Cross(second), first.Dot(second)
		if sin > 0 && cos > w.cosLeast*math.Sqrt(float64(sin*sin)+float64(cos*cos)) {
			// Like a contact, a wedge resists without bound as it closes.
			angle := portable.Atan2(sin, cos)
			compression := w.least / angle
			r.addTorque(w.first, w.at, w.second, (w.least-angle)/compression, w.weight*strength*compression*compression)
		}
	}
}

func (r *Relaxer) straightenJoints(strength float64) {
	for _, joint := range r.Joints {
		in, out := r.Pos[joint.At].Sub(r.Pos[joint.Before]), r.Pos[joint.After].Sub(r.Pos[joint.At])
		turn := portable.Atan2(in.Cross(out), in.Dot(out))
		share := smoothShare
		if !joint.Smooth {
			share = saturationAngle / math.Sqrt(float64(turn*turn)+float64(saturationAngle*saturationAngle))
		}
		r.addTorque(joint.Before, joint.At, joint.After, -turn, strength*share)
	}
}

func (r *Relaxer) tightenBends() {
	for bend := r.withoutBends(); bend < len(r.Pos); bend++ {
		for _, v := range r.adjacency.Neighbors(bend) {
			if v > bend {
				continue
			}
			span := r.Pos[v].Sub(r.Pos[bend])
			r.forces[bend].addSpring(span, bendTension)
			r.forces[v].addSpring(span.Scale(-1), bendTension)
			r.energy += float64(bendTension * span.Dot(span))
		}
	}
}

// addTorque adds forces on three points that widen the angle from the first to the second
// by some radians.
func (r *Relaxer) addTorque(first, at, second int, widen, strength float64) {
	strength *= r.Unit * r.Unit
	r.energy += float64(strength * widen * widen)
	firstArm, secondArm := r.Pos[first].Sub(r.Pos[at]), r.Pos[second].Sub(r.Pos[at])
	// These are the gradients of the angle.
	ofFirst := firstArm.Perp().Scale(-1 / firstArm.Dot(firstArm))
	ofSecond := secondArm.Perp().Scale(1 / secondArm.Dot(secondArm))
	gradients := [...]geom.Point{ofFirst, ofSecond, ofFirst.Add(ofSecond).Scale(-1)}
	const sharing = 1.5 // three points answer to one angle, and damping allows for two
	for k, v := range [...]int{first, second, at} {
		r.forces[v].addAlong(gradients[k], strength*widen, sharing*strength)
	}
}
