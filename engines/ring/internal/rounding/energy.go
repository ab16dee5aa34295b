package rounding

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// Stage says how much each energy counts, and for how long.
type Stage struct {
	Steps     int
	Swell     float64 // the share of their room that beads have grown to
	Hardness  float64 // of that room
	Roundness float64 // of cells
	Exactness float64 // of arcs
	Evenness  float64 // of fans
	Gravity   float64
}

// An energy is a foam with its walks spelled out as beads, for one stage.
// Values are in square points, so that a weight of one is about as firm as a strand.
type energy struct {
	*Foam
	Stage
	walls    []wall
	passes   []int // the strands that pass through each bead; two at a crossing
	cells    []cellBeads
	arcs     [][]int
	contacts contacts

	// What the latest evaluation found at each bead: the slope, and an
	// estimate of the second derivative by which steps are scaled.
	slope     []geom.Point
	stiffness []float64
	firmness  []float64 // the part of stiffness that does not depend on the positions
}

type cellBeads struct {
	beads []int
	turn  float64 // 1 if they run counter-clockwise, else -1
}

func newEnergy(f *Foam, stage Stage) *energy {
	e := &energy{Foam: f, Stage: stage, stiffness: make([]float64, len(f.Pos)), firmness: make([]float64, len(f.Pos))}
	e.passes = make([]int, len(f.Pos))
	for s, strand := range f.Strands {
		for i, to := range strand.Beads[1:] {
			e.walls = append(e.walls, wall{from: strand.Beads[i], to: to, strand: s})
			if i > 0 {
				e.passes[strand.Beads[i]]++
			}
		}
	}
	for _, cell := range f.Cells {
		beads := f.Walk(cell.Darts)
		_, area := girthAndArea(f.Pos, beads)
		e.cells = append(e.cells, cellBeads{beads, math.Copysign(1, area)})
		for _, bead := range beads {
			e.firmness[bead] += cell.Weight * stage.Roundness / 2
		}
	}
	for _, arc := range f.Arcs {
		beads := f.boundBeads(arc)
		e.arcs = append(e.arcs, beads)
		for _, bead := range beads {
			e.firmness[bead] += arc.Weight * stage.Exactness / 2
		}
	}
	return e
}

// boundBeads returns the beads that an arc holds on its circle; none if any circle would do.
func (f *Foam) boundBeads(arc Arc) (bound []int) {
	beads := f.Walk(arc.Darts)
	free := func(i int) bool { return slices.Contains(arc.Free, beads[(i+len(beads))%len(beads)]) }
	for i, bead := range beads {
		if !free(i) && (!f.isBend(bead) || !free(i-1) && !free(i+1)) {
			bound = append(bound, bead)
		}
	}
	if len(bound) <= 3 {
		return nil
	}
	return bound
}

// evaluate returns the energy at some positions, and writes its slope there.
func (e *energy) evaluate(pos, slope []geom.Point) float64 {
	const leastStiffness = 0.5
	e.slope = slope
	for bead := range pos {
		slope[bead], e.stiffness[bead] = geom.Point{}, e.firmness[bead]+leastStiffness
	}
	return e.pull(pos) + e.inflate(pos) + e.circle(pos) + e.spread(pos) + e.gather(pos) + e.crowd(pos)
}

func (e *energy) push(bead int, direction geom.Point, amount float64) {
	e.slope[bead] = e.slope[bead].Add(direction.Scale(amount))
}

// inflate is the energy of cells that are not round: -log(4πA/L²), once for every strand.
func (e *energy) inflate(pos []geom.Point) (total float64) {
	for c, cell := range e.cells {
		if e.Cells[c].Weight == 0 {
			continue
		}
		girth, area := girthAndArea(pos, cell.beads)
		weight := e.Roundness * e.Cells[c].Weight * e.Unit * e.Unit * float64(len(e.Cells[c].Darts))
		perArea := 4 * math.Pi * cell.turn / (girth * girth)
		value, slope := flatness(perArea * area)
		pressure := float64(-weight * slope * perArea)
		tension := 2 * pressure * area / girth
		total += float64(weight * value)
		from := cell.beads[len(cell.beads)-1]
		for _, to := range cell.beads {
			along := pos[to].Sub(pos[from])
			pull, outward := along.Scale(tension/along.Len()), along.Perp().Scale(pressure/2)
			e.slope[to], e.slope[from] = e.slope[to].Add(outward.Add(pull)), e.slope[from].Add(outward.Sub(pull))
			from = to
		}
		if core := e.Cells[c].Core; core >= 0 {
			total += e.center(pos, core, cell.beads)
		}
	}
	return total
}

// flatness returns -log(roundness) and its slope. It goes on straight where that
// would be too steep, since a cell that crosses itself may have no area at all.
func flatness(roundness float64) (value, slope float64) {
	const sliver = 0.05
	at := max(roundness, sliver)
	return (at-float64(roundness))/at - portable.Log(at), -1 / at
}

// center is the energy of a bead that is not at the mean of some others.
func (e *energy) center(pos []geom.Point, core int, beads []int) float64 {
	const weight = 0.3
	offset := pos[core].Sub(mean(pos, beads))
	e.push(core, offset, weight)
	for _, bead := range beads {
		e.push(bead, offset, -weight/float64(len(beads)))
	}
	return weight * offset.Dot(offset) / 2
}

func mean(pos []geom.Point, beads []int) (sum geom.Point) {
	for _, bead := range beads {
		sum = sum.Add(pos[bead])
	}
	return sum.Scale(1 / float64(len(beads)))
}

func girthAndArea(pos []geom.Point, beads []int) (girth, area float64) {
	from := pos[beads[len(beads)-1]]
	for _, bead := range beads {
		girth += from.Dist(pos[bead])
		area += geom.Side(pos[beads[0]], from, pos[bead]) / 2
		from = pos[bead]
	}
	return girth, area
}

// spread is the energy of fans whose corners differ.
func (e *energy) spread(pos []geom.Point) (total float64) {
	weight := e.Evenness * e.Unit * e.Unit
	angles := make([]float64, 0, 16)
	for _, fan := range e.Fans {
		even := 0.0
		angles = angles[:0]
		for _, corner := range fan {
			hub, from := e.Leaving(corner[0])
			_, to := e.Leaving(corner[1])
			first, second := pos[from].Sub(pos[hub]), pos[to].Sub(pos[hub])
			angle := math.Pi + geom.Pt(-first.Dot(second), -first.Cross(second)).Angle()
			angles, even = append(angles, angle), even+angle/float64(len(fan))
		}
		for i, corner := range fan {
			excess := angles[i] - even
			total += weight * excess * excess / 2
			for side, sign := range [2]float64{-1, 1} {
				hub, end := e.Leaving(corner[side])
				e.turn(hub, end, pos[end].Sub(pos[hub]), sign*excess, weight)
			}
		}
	}
	return total
}

// turn adds the slope of an energy that grows as the arm from one bead to another turns counter-clockwise.
func (e *energy) turn(hub, end int, arm geom.Point, excess, weight float64) {
	leverage := weight / arm.Dot(arm)
	e.push(end, arm.Perp(), leverage*excess)
	e.push(hub, arm.Perp(), -leverage*excess)
	e.stiffness[end] += leverage
	e.stiffness[hub] += leverage
}

// gather draws all beads to the origin, and so keeps the drawing compact. The
// pull levels off with the distance, or it would crush a large drawing.
func (e *energy) gather(pos []geom.Point) (total float64) {
	const reachInUnits = 12
	reach := float64(reachInUnits * e.Unit)
	weight := e.Gravity * reach / float64(len(pos))
	for bead, at := range pos {
		distance := math.Sqrt(at.Dot(at) + float64(reach*reach))
		total += float64(weight * (distance - reach))
		e.push(bead, at, weight/distance)
	}
	return total
}
