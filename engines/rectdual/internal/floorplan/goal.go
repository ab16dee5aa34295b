package floorplan

import (
	"math"

	"gvlayout/internal/geom"
)

// miss returns how far a side is from a bearing: from 0 if it faces that way, to 2 if it faces away.
func miss(bearing geom.Point, side Side) float64 {
	return 1 - bearing.Dot([...]geom.Point{East: {X: 1}, North: {Y: 1}, West: {X: -1}, South: {Y: -1}}[side])
}

// missOf returns the miss of a contact if one of its darts leaves by some side.
func (g *Goal) missOf(d int, side Side) float64 {
	if g.Bearings == nil || g.Bearings[d/2] == (geom.Point{}) {
		return 0
	}
	if d%2 == 1 {
		side = side.Opposite()
	}
	return miss(g.Bearings[d/2], side)
}

// totalMiss sums the misses that the plan would have after some quarter turns.
func (g *Goal) totalMiss(p *Plan, quarters Side) (total float64) {
	for e := range g.Bearings {
		total += g.missOf(2*e, (p.Side[2*e]+quarters)%FrameSize)
	}
	return total
}

// turnToBearings turns the plan the way that suits the bearings best.
func (p *Plan) turnToBearings(goal *Goal) {
	var best Side
	for quarters := range Side(FrameSize) {
		if goal.totalMiss(p, quarters) < goal.totalMiss(p, best) {
			best = quarters
		}
	}
	if best != 0 {
		p.turn(best)
	}
}

// columnsPerRow returns the shape, counted in rooms, of a plan that fits the page; 1 without a page.
func (g *Goal) columnsPerRow() float64 {
	if !g.Fit {
		return 1
	}
	sum := Size{1, 1}
	for _, room := range g.Rooms {
		sum = Size{sum[0] + room[0], sum[1] + room[1]}
	}
	return geom.Clamp(g.Aspect*float64(sum[1])/float64(sum[0]), 0.01, 100)
}

// sides returns the way to share the outer face among the sides of the frame; nil for equal parts.
func (g *Goal) sides() func(walk []int) [3]int {
	if g.Bearings != nil {
		return g.cornersByBearings
	} else if !g.Fit {
		return nil
	}
	return func(walk []int) [3]int {
		half := len(walk) / 2
		upright := int(math.Ceil(float64(half) / (1 + g.columnsPerRow())))
		return [3]int{upright, half, half + upright}
	}
}

// cornersByBearings follows the bearings round the walk, and returns where it
// gets furthest to the south-east, then the south-west, then the north-west.
func (g *Goal) cornersByBearings(walk []int) (corners [3]int) {
	places := make([]geom.Point, len(walk)+1)
	for i, d := range walk {
		places[i+1] = places[i].Add(g.Bearings[d/2].Scale(float64(1 - 2*(d%2))))
	}
	for i := range places { // the walk must close
		places[i] = places[i].Sub(places[len(walk)].Scale(float64(i) / float64(max(1, len(walk)))))
	}
	furthest := 0
	for corner, toward := range [...]geom.Point{{X: 1, Y: -1}, {X: -1, Y: -1}, {X: -1, Y: 1}} {
		for i := furthest; i < len(walk); i++ {
			if places[i].Dot(toward) > places[furthest].Dot(toward) {
				furthest = i
			}
		}
		corners[corner] = furthest
	}
	return corners
}
