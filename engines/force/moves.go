package force

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// What is tried for an item in one sweep.
const (
	jumps          = 4
	swaps          = 7
	movesPerVisit  = 9   // that are worked out in full, for the budget
	swapGainShare  = 0.4 // the share of their conflict cost that two items may lose by a swap
	pressingCost   = 0.5 // the conflict cost from which an item is worth all the moves
	groupMoveShare = 0.3 // of the visits, in which a node takes its neighbours of low degree along
)

// moveMix is what differs between searches in the moves that they try.
type moveMix struct {
	majorizations int
	idleJumpShare float64 // of the visits to an item that nothing presses, in which it jumps all the same
}

var (
	// A hot search keeps moves that add stress, and needs a second majorization to take it back.
	annealingMix = moveMix{majorizations: 2, idleJumpShare: 0.4}
	settlingMix  = moveMix{majorizations: 1, idleJumpShare: 0.2}
)

type savedItem struct {
	item     int
	at, size geom.Point
}

// improve tries a few moves of one item, and keeps those that are good enough.
func (a *annealer) improve(item int) {
	if !a.choose(a.withLowDegreeNeighbors(item)...) {
		return
	}
	a.findNearby(a.reach)
	origin, shape := a.pos[item], a.distanceCost()
	a.conflicts[item] = a.conflictCost(unlimited)
	cost := shape + a.conflicts[item]
	// An item that nothing presses gains little from jumps and swaps, which are most of the work.
	isPressed := a.conflicts[item] >= pressingCost || len(a.Clusters) > 0 || a.offPage(item) > 0
	isIdle := !isPressed && a.random.Float64() > a.mix.idleJumpShare
	for i := 0; i < jumps && !isIdle; i++ {
		way := geom.Pt(2*float64(a.random.Float64())-1, 2*float64(a.random.Float64())-1)
		offset := way.Scale(a.reach * a.random.Float64())
		a.tryPlace(item, origin.Add(offset), &cost)
	}
	if a.tree.IsNode(item) {
		from, step := a.pos[item], a.majorizationStep(item)
		for range a.mix.majorizations {
			offset := from.Add(step.Scale(2 * float64(a.random.Float64()))).Sub(origin)
			a.tryPlace(item, origin.Add(offset.Scale(min(1, a.reach/(offset.Len()+1)))), &cost)
		}
	} else {
		a.tryMirror(item, geom.Pt(-1, 1))
		a.tryMirror(item, geom.Pt(1, -1))
	}
	tried := append(make([]int, 0, swaps+1), item)
	for i := 0; i < swaps && isPressed; i++ {
		if other := a.partner(item); !slices.Contains(tried, other) {
			tried = append(tried, other)
			a.trySwap(item, other)
		}
	}
}

// withLowDegreeNeighbors returns the item, at times with neighbours of few edges, which would otherwise hold it back.
func (a *annealer) withLowDegreeNeighbors(item int) []int {
	a.group = append(a.group[:0], item)
	if a.tree.IsNode(item) && a.random.Float64() < groupMoveShare {
		for _, w := range a.adjacency.Neighbors(item) {
			if a.adjacency.Degree(w) <= 1+a.random.IntN(2) && a.tree.Parent[w] == a.tree.Parent[item] {
				a.group = append(a.group, w)
			}
		}
	}
	return a.group
}

func (a *annealer) tryPlace(item int, place geom.Point, cost *float64) {
	a.save()
	a.shift(a.moving, place.Sub(a.pos[item]))
	a.acceptOrUndo(cost)
}

// partner returns the nearest of a sample of an item's siblings.
func (a *annealer) partner(item int) int {
	const sampleShare = 6
	siblings, other, nearest := a.tree.Children(a.tree.Parent[item]), item, math.Inf(1)
	// Equal steps from a random start take two random numbers, where a true sample takes one for each.
	at, stride := a.random.IntN(len(siblings)), a.random.IntN(len(siblings))
	for range 1 + len(siblings)/sampleShare {
		if at += stride; at >= len(siblings) {
			at -= len(siblings)
		}
		candidate := siblings[at]
		if apart := a.pos[candidate].Sub(a.pos[item]); candidate != item && apart.Dot(apart) < nearest {
			other, nearest = candidate, apart.Dot(apart)
		}
	}
	return other
}

// trySwap exchanges an item with a sibling nearby.
func (a *annealer) trySwap(item, other int) {
	// Most swaps add more stress than the two items could save in conflicts.
	threshold, areNodes := a.threshold(), a.tree.IsNode(item) && a.tree.IsNode(other) && a.closeness != nil
	hope, rise := threshold+float64(swapGainShare*(a.conflicts[item]+a.conflicts[other])), 0.0
	if areNodes {
		rise = a.swapStress(item, other)
	}
	if rise >= hope || !a.choose(item, other) {
		return
	}
	cost := a.distanceCost
	if areNodes {
		cost = a.shapeCost
	}
	rise -= cost()
	a.save()
	a.exchange(item, other)
	rise += cost()
	if isPromising := rise < hope && (areNodes && a.areAlike(item, other) || a.legal()); !isPromising {
		a.restore()
		return
	}
	// What the two cost when they were last visited rules out most swaps, and saves working that out again.
	a.findNearby(0) // each moves within the bounds of the two
	likely := a.conflicts[item] + a.conflicts[other] + threshold - rise
	after := a.conflictCost(likely)
	if a.restore(); after >= likely {
		return
	}
	a.redraw()
	if rise+after < a.conflictCost(unlimited)+threshold {
		a.exchange(item, other)
		a.redraw()
		a.record()
	}
}

// areAlike reports whether either of two nodes fits wherever the other does.
func (a *annealer) areAlike(v, w int) bool {
	first, second := &a.shapes[v], &a.shapes[w]
	return first.Size == second.Size && first.Round == second.Round && a.loops[v] == a.loops[w] &&
		slices.Equal(first.Corners, second.Corners)
}

func (a *annealer) exchange(item, other int) {
	split, offset := slices.Index(a.moving, other), a.pos[other].Sub(a.pos[item])
	a.shift(a.moving[:split], offset)
	a.shift(a.moving[split:], offset.Scale(-1))
	a.fitAround()
}

// tryMirror flips what a cluster holds. Labels stay on their side, so the boxes are fitted again.
func (a *annealer) tryMirror(cluster int, signs geom.Point) {
	a.choose(cluster)
	a.findNearby(0)
	cost, center := a.distanceCost()+a.conflictCost(unlimited), a.pos[cluster]
	a.save()
	for _, item := range slices.Backward(a.moving) {
		offset := a.pos[item].Sub(center)
		a.pos[item] = center.Add(geom.Pt(offset.X*signs.X, offset.Y*signs.Y))
		if !a.tree.IsNode(item) {
			a.fitBox(item)
		}
	}
	a.acceptOrUndo(&cost)
}

func (a *annealer) shift(items []int, offset geom.Point) {
	for _, item := range items {
		a.pos[item] = a.pos[item].Add(offset)
	}
}

func (a *annealer) save() {
	a.saved = a.saved[:0]
	for _, item := range a.changing {
		a.saved = append(a.saved, savedItem{item, a.pos[item], a.shapes[item].Size})
	}
}

func (a *annealer) restore() {
	for _, saved := range a.saved {
		a.pos[saved.item], a.shapes[saved.item].Size = saved.at, saved.size
	}
}

// fitAround fits the boxes that hold the chosen items.
func (a *annealer) fitAround() {
	for _, cluster := range a.changing[len(a.moving):] {
		a.fitBox(cluster)
	}
}

// threshold draws the rise in cost that the Metropolis test lets pass.
func (a *annealer) threshold() float64 {
	if a.temperature == 0 {
		return 0
	}
	return float64(-a.temperature * portable.Log(1-float64(a.random.Float64())))
}

// acceptOrUndo keeps the move just made if it is legal and passes the Metropolis test, and otherwise undoes it.
func (a *annealer) acceptOrUndo(cost *float64) {
	a.fitAround()
	if !a.legal() {
		a.restore()
	} else if next, isKept := a.keepBelow(a.distanceCost(), *cost+a.threshold()); isKept {
		*cost = next
	}
}

// keepBelow keeps the move just made if its cost is below a limit, and otherwise undoes it.
func (a *annealer) keepBelow(distanceCost, limit float64) (cost float64, isKept bool) {
	if cost = distanceCost + a.conflictCost(limit-distanceCost); cost >= limit {
		a.restore()
		return cost, false
	}
	a.record()
	return cost, true
}
