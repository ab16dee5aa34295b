package rounding

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// Phase says how much each energy counts, and for how long.
type Phase struct {
	Steps       int
	NodeScale   float64 // the share of their radii that points have grown to
	Barrier     float64 // how firmly the ellipses of those radii are kept free
	Roundness   float64 // of cycles
	Circularity float64 // of arcs
	Evenness    float64 // of stars
	Gravity     float64
	Steering    float64 // of bearings
	Pressure    float64 // of the page
	Tolerance   float64 // a gain of less, in square units per point and step, ends the phase
}

// An energy is a model with its walks spelled out as points, for one phase.
// It leaves out the terms of fixed points alone, which are constant.
// Values are in square points, so that a weight of one is about as firm as a polyline.
type energy struct {
	*Model
	Phase
	segments []segment
	passes   []int        // the polylines that pass through each point; two at a crossing
	radii    []geom.Point // the half axes that each point keeps free at this phase
	cycles   []cyclePoints
	arcs     [][]int
	stars    []Star
	still    []bool // of each polyline: all its points are fixed
	contacts contacts

	// What the latest evaluation found at each point: the gradient, and an
	// estimate of the second derivative by which steps are scaled.
	gradient      []geom.Point
	stiffness     []float64
	baseStiffness []float64 // the part of stiffness that does not depend on the positions
}

type cyclePoints struct {
	points []int
	turn   float64 // 1 if they run counter-clockwise, else -1
}

func newEnergy(m *Model, phase Phase) *energy {
	e := &energy{Model: m, Phase: phase}
	e.stiffness, e.baseStiffness = make([]float64, len(m.Pos)), make([]float64, len(m.Pos))
	e.passes = make([]int, len(m.Pos))
	e.contacts.pairs = m.sparePairs
	e.contacts.travel, e.contacts.stride = make([]float64, len(m.Pos)), make([]float64, len(m.Pos))
	e.radii = make([]geom.Point, len(m.Pos))
	for point, radii := range m.Radii {
		e.radii[point] = geom.Pt(max(radii.X, m.Clearance), max(radii.Y, m.Clearance)).Scale(phase.NodeScale)
	}
	for s, polyline := range m.Polylines {
		e.still = append(e.still, m.areFixed(polyline.Points))
		bend := float64((m.Clearance + polyline.Width/2) * phase.NodeScale)
		for i, to := range polyline.Points[1:] {
			e.segments = append(e.segments, segment{from: polyline.Points[i], to: to, polyline: s})
			if i > 0 {
				point := polyline.Points[i]
				e.passes[point]++
				e.radii[point] = geom.Pt(max(e.radii[point].X, bend), max(e.radii[point].Y, bend))
			}
		}
	}
	for _, cycle := range m.Cycles {
		points := m.Walk(cycle.Darts)
		if m.areFixed(points) && (cycle.Center < 0 || m.isFixed(cycle.Center)) {
			e.cycles = append(e.cycles, cyclePoints{})
			continue
		}
		_, area := perimeterAndArea(m.Pos, points)
		e.cycles = append(e.cycles, cyclePoints{points, math.Copysign(1, area)})
		for _, point := range points {
			e.baseStiffness[point] += cycle.Weight * phase.Roundness / 2
		}
	}
	for _, arc := range m.Arcs {
		points := m.boundPoints(arc)
		if m.areFixed(points) {
			points = nil
		}
		e.arcs = append(e.arcs, points)
		for _, point := range points {
			e.baseStiffness[point] += arc.Weight * phase.Circularity / 2
		}
	}
	e.stars = slices.DeleteFunc(slices.Clone(m.Stars), m.isStarFixed)
	return e
}

func (m *Model) areFixed(points []int) bool {
	return !slices.ContainsFunc(points, func(point int) bool { return !m.isFixed(point) })
}

func (m *Model) isStarFixed(star Star) bool {
	for _, corner := range star {
		for _, dart := range corner {
			if hub, end := m.FirstSegment(dart); !m.isFixed(hub) || !m.isFixed(end) {
				return false
			}
		}
	}
	return true
}

// boundPoints returns the points that an arc holds on its circle; none if any circle would do.
func (m *Model) boundPoints(arc Arc) (bound []int) {
	points := m.Walk(arc.Darts)
	free := func(i int) bool { return slices.Contains(arc.Free, points[(i+len(points))%len(points)]) }
	for i, point := range points {
		if !free(i) && (!m.isBend(point) || !free(i-1) && !free(i+1)) {
			bound = append(bound, point)
		}
	}
	if len(bound) <= 3 {
		return nil
	}
	return bound
}

// evaluate returns the energy at some positions, and writes its gradient there.
func (e *energy) evaluate(pos, gradient []geom.Point) float64 {
	const leastStiffness = 0.5
	e.gradient = gradient
	for point := range pos {
		gradient[point], e.stiffness[point] = geom.Point{}, e.baseStiffness[point]+leastStiffness
	}
	total := e.polylineEnergy(pos) + e.roundnessEnergy(pos) + e.arcEnergy(pos) + e.angleEnergy(pos) +
		e.gravityEnergy(pos) + e.barrierEnergy(pos) + e.pullEnergy(pos) + e.pageEnergy(pos)
	for point, fixed := range e.Fixed {
		if fixed {
			gradient[point] = geom.Point{}
		}
	}
	return total
}

func (e *energy) addGradient(point int, direction geom.Point, amount float64) {
	e.gradient[point] = e.gradient[point].Add(direction.Scale(amount))
}

// roundnessEnergy is the energy of cycles that are not round: -log(4πA/L²), once for every polyline.
func (e *energy) roundnessEnergy(pos []geom.Point) (total float64) {
	for c, cycle := range e.cycles {
		if e.Cycles[c].Weight == 0 || cycle.points == nil {
			continue
		}
		perimeter, area := perimeterAndArea(pos, cycle.points)
		weight := e.Roundness * e.Cycles[c].Weight * e.Unit * e.Unit * float64(len(e.Cycles[c].Darts))
		perArea := 4 * math.Pi * cycle.turn / (perimeter * perimeter)
		value, slope := flatness(perArea * area)
		pressure := float64(-weight * slope * perArea)
		tension := 2 * pressure * area / perimeter
		total += float64(weight * value)
		from := cycle.points[len(cycle.points)-1]
		for _, to := range cycle.points {
			along := pos[to].Sub(pos[from])
			pull, outward := along.Scale(tension/along.Len()), along.Perp().Scale(pressure/2)
			e.gradient[to] = e.gradient[to].Add(outward.Add(pull))
			e.gradient[from] = e.gradient[from].Add(outward.Sub(pull))
			from = to
		}
		if center := e.Cycles[c].Center; center >= 0 {
			total += e.centerEnergy(pos, center, cycle.points)
		}
	}
	return total
}

// flatness returns -log(roundness) and its slope. It goes on straight where that
// would be too steep, since a cycle that crosses itself may have no area at all.
func flatness(roundness float64) (value, slope float64) {
	const sliver = 0.05
	at := max(roundness, sliver)
	return (at-float64(roundness))/at - portable.Log(at), -1 / at
}

// centerEnergy is the energy of a point that is not at the mean of some others.
func (e *energy) centerEnergy(pos []geom.Point, center int, points []int) float64 {
	const weight = 0.3
	offset := pos[center].Sub(mean(pos, points))
	e.addGradient(center, offset, weight)
	for _, point := range points {
		e.addGradient(point, offset, -weight/float64(len(points)))
	}
	return weight * offset.Dot(offset) / 2
}

func mean(pos []geom.Point, points []int) (sum geom.Point) {
	for _, point := range points {
		sum = sum.Add(pos[point])
	}
	return sum.Scale(1 / float64(len(points)))
}

func perimeterAndArea(pos []geom.Point, points []int) (perimeter, area float64) {
	from := pos[points[len(points)-1]]
	for _, point := range points {
		perimeter += from.Dist(pos[point])
		area += geom.Side(pos[points[0]], from, pos[point]) / 2
		from = pos[point]
	}
	return perimeter, area
}

// angleEnergy is the energy of stars whose angles differ.
func (e *energy) angleEnergy(pos []geom.Point) (total float64) {
	weight := e.Evenness * e.Unit * e.Unit
	angles := make([]float64, 0, 16)
	for _, star := range e.stars {
		even := 0.0
		angles = angles[:0]
		for _, corner := range star {
			hub, from := e.FirstSegment(corner[0])
			_, to := e.FirstSegment(corner[1])
			first, second := pos[from].Sub(pos[hub]), pos[to].Sub(pos[hub])
			angle := math.Pi + geom.Pt(-first.Dot(second), -first.Cross(second)).Angle()
			angles, even = append(angles, angle), even+angle/float64(len(star))
		}
		for i, corner := range star {
			excess := angles[i] - even
			total += weight * excess * excess / 2
			for side, sign := range [2]float64{-1, 1} {
				hub, end := e.FirstSegment(corner[side])
				e.turn(hub, end, pos[end].Sub(pos[hub]), sign*excess, weight)
			}
		}
	}
	return total
}

// turn adds the gradient of an energy that grows as the arm from one point to another
// turns counter-clockwise.
func (e *energy) turn(hub, end int, arm geom.Point, excess, weight float64) {
	leverage := weight / arm.Dot(arm)
	e.addGradient(end, arm.Perp(), leverage*excess)
	e.addGradient(hub, arm.Perp(), -leverage*excess)
	e.stiffness[end] += leverage
	e.stiffness[hub] += leverage
}

// gravityEnergy draws all points to the origin, and so keeps the drawing compact. The
// pull levels off with the distance, or it would crush a large drawing.
func (e *energy) gravityEnergy(pos []geom.Point) (total float64) {
	const reachInUnits = 12
	reach := float64(reachInUnits * e.Unit)
	weight := e.Gravity * reach / float64(len(pos))
	for point, at := range pos {
		distance := math.Sqrt(at.Dot(at) + float64(reach*reach))
		total += float64(weight * (distance - reach))
		e.addGradient(point, at, weight/distance)
	}
	return total
}
