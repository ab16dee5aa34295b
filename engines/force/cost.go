package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Costs, in units of one crossing.
const (
	stressCost         = 8.8  // a node at twice its distance from all others
	lengthCost         = 20.0 // an edge at twice the length that the user gave
	outlineCost        = 1.0  // a cluster one edge length wider or higher
	offPageCost        = 2.5  // a node one edge length off the page
	shortEdgeCost      = 3.0  // an edge with nothing to see
	portCost           = 2.5  // an edge that has to turn back from its port
	throughCost        = 0.7  // an edge through a node
	nearMissCost       = 0.15 // an edge that just misses one
	throughClusterCost = 0.5  // an edge through a cluster that holds neither end, or through a cluster's label
	closenessCost      = 0.3  // two items that touch
	coverCost          = 1.5  // an edge label on a node or another label
)

// Gaps, in points, below which a cost begins.
const (
	comfortableGap  = 20.0
	nearMissGap     = 8.0
	shortestVisible = 22.0
	portRoom        = 16.0 // for an edge to turn toward its port
)

const unlimited = math.MaxFloat64

// distanceCost returns the terms for the chosen items that need no search for what is near them.
func (ev *evaluator) distanceCost() float64 {
	total := ev.shapeCost()
	for _, item := range ev.moving {
		if ev.tree.IsNode(item) {
			total += ev.nodeStress(item)
		}
	}
	return total
}

// shapeCost is distanceCost without the stress.
func (ev *evaluator) shapeCost() float64 {
	total := 0.0
	for _, item := range ev.changing {
		if !ev.tree.IsNode(item) {
			total += ev.boxCost(item)
		}
		total += ev.offPage(item)
	}
	ev.redraw()
	for i := range ev.own {
		total += ev.edgeCost(&ev.own[i])
	}
	return total
}

// conflictCost returns the other terms, the cheapest to work out first, and stops
// early once they pass limit. It follows findNearby and distanceCost.
func (ev *evaluator) conflictCost(limit float64) float64 {
	total := 0.0
	if total < limit {
		total += float64(ev.crossingCost * float64(ev.crossings(limit/ev.crossingCost)))
	}
	if ev.sizeWeight == 0 {
		return total
	}
	for i := 0; i < len(ev.changing) && total < limit; i++ {
		total += float64(ev.sizeWeight * ev.itemConflicts(ev.changing[i]))
	}
	for i := 0; i < len(ev.own) && total < limit; i++ {
		total += float64(ev.sizeWeight * ev.edgeConflicts(&ev.own[i]))
	}
	if ev.labelled && total < limit {
		total += float64(ev.sizeWeight * ev.labelConflicts())
	}
	return total
}

// totalCost sums the cost and the crossings of every node in turn, which counts
// most terms several times but serves to compare placements. It gives up after a number of steps.
func (ev *evaluator) totalCost(ctx context.Context, reach float64, mostSteps int) (cost float64, crossings int) {
	for item := 0; item < ev.tree.Root && ev.steps <= mostSteps && ctx.Err() == nil; item++ {
		if ev.choose(item) {
			ev.findNearby(reach)
			cost += ev.distanceCost() + ev.conflictCost(unlimited)
			crossings += ev.crossings(unlimited)
		}
	}
	return cost, crossings
}

// boxCost is the cost of a cluster's size. It grows with the members and, in a
// dense graph, with their edges, because each of them presses the outline outward.
func (ev *evaluator) boxCost(cluster int) float64 {
	const fewMembers = 5
	pressure := max(1, float64(len(ev.tree.Children(cluster)))/fewMembers) / math.Sqrt(min(1, ev.crossingCost))
	return outlineCost * pressure * 2 * ev.meanExtent(ev.shapes[cluster].Size) / ev.unit
}

// offPage is the cost of an item that reaches out of the page, and so makes all labels smaller.
func (ev *evaluator) offPage(item int) float64 {
	if ev.page.Empty() || ev.tree.Parent[item] != ev.tree.Root {
		return 0
	}
	beyond := ev.page.Union(ev.box(item)).Size().Sub(ev.page.Size())
	return float64(offPageCost * 2 * ev.meanExtent(beyond) / ev.unit)
}

// nodeStress is the stress between a node and those that stay, or in a large graph how far it has moved.
func (ev *evaluator) nodeStress(v int) float64 {
	if ev.closeness == nil {
		return ev.displacement(v)
	}
	var sum float32
	at, pos := ev.pos[v], ev.pos[:len(ev.Nodes)]
	sideways, upright, isMoving := float32(ev.narrowing*ev.shrink), float32(ev.shrink), ev.isMoving[:len(pos)]
	for w, closeness := range ev.closeness[v][:len(pos)] {
		if !isMoving[w] {
			distance := length32(float32(at.X-pos[w].X)*sideways, float32(at.Y-pos[w].Y)*upright)
			excess := float32(distance*closeness) - 1
			sum += float32(excess * excess)
		}
	}
	ev.steps += len(ev.Nodes)
	return float64(ev.stressWeight * float64(sum))
}

// swapStress returns how much the stress rises if two nodes trade places.
func (ev *evaluator) swapStress(v, w int) float64 {
	var sum float32
	first, second, pos := ev.pos[v], ev.pos[w], ev.pos[:len(ev.Nodes)]
	sideways, upright := float32(ev.narrowing*ev.shrink), float32(ev.shrink)
	toFirst, toSecond := ev.closeness[v][:len(pos)], ev.closeness[w][:len(pos)]
	for u, at := range pos {
		if u != v && u != w {
			near := length32(float32(first.X-at.X)*sideways, float32(first.Y-at.Y)*upright)
			far := length32(float32(second.X-at.X)*sideways, float32(second.Y-at.Y)*upright)
			// This is what is left of the two squared errors after the swap, less the two before it.
			slope := float32((far+near)*(toFirst[u]+toSecond[u])) - 2
			sum += float32((toFirst[u] - toSecond[u]) * (far - near) * slope)
		}
	}
	ev.steps += len(pos)
	return float64(ev.stressWeight * float64(sum))
}

// length32 is in single precision, since roots are most of the work and twice as fast that way.
func length32(x, y float32) float32 { return float32(math.Sqrt(float64(float32(x*x) + float32(y*y)))) }

// stressWeightFor returns the cost of one pair at twice its distance. A small
// drawing is taken in as a shape, and in a larger one edges are traced, so there
// crossings count for more against stress.
func stressWeightFor(nodes int) float64 {
	const small, large = 40, 100
	return stressCost / float64(nodes) * small / float64(max(small, min(large, nodes)))
}

// majorizationStep returns a move that lessens a node's stress: the step of majorization.
func (ev *evaluator) majorizationStep(v int) geom.Point {
	if ev.closeness == nil {
		return ev.initial[v].Sub(ev.pos[v]).Scale(0.5)
	}
	var move geom.Point
	weights := math.SmallestNonzeroFloat32
	for w, closeness := range ev.closeness[v][:len(ev.Nodes)] {
		if apart := ev.pos[v].Sub(ev.pos[w]); apart != (geom.Point{}) {
			weight := float64(closeness * closeness)
			move = move.Add(apart.Scale(float64(closeness)/(ev.shrink*ev.unstretched(apart)) - weight))
			weights += weight
		}
	}
	return move.Scale(1 / weights)
}

// edgeCost keeps an edge long enough for its arrowheads and labels, heading the
// way its ports face, and near a length that the user gave.
func (ev *evaluator) edgeCost(s *segment) float64 {
	edge := &ev.Edges[s.edge]
	if ev.sizeWeight == 0 && !ev.exact && edge.TailEnd == nil && edge.HeadEnd == nil {
		return 0
	}
	heading := s.to.Sub(s.from).Unit()
	lack := ev.lack(s, heading)
	cost := float64(ev.sizeWeight*shortEdgeCost*lack*lack) + turnBack(edge.TailEnd, heading) +
		turnBack(edge.HeadEnd, heading.Scale(-1)) + ev.offBearing(s.edge, heading)
	if ev.exact {
		excess := s.to.Dist(s.from)/ev.network.Lengths[s.edge] - 1
		cost += float64(lengthCost * excess * excess)
	}
	return cost
}

// lack returns the share that an edge is short of the length that it, its arrowheads and its labels need to show.
func (s *placement) lack(drawn *segment, heading geom.Point) float64 {
	edge := &s.Edges[drawn.edge]
	needed := shortestVisible + edge.Width + edge.TailArrow + edge.HeadArrow + lengthAlong(edge.Label, heading) +
		endLength(edge.TailEnd, heading) + endLength(edge.HeadEnd, heading)
	visible := drawn.to.Dist(drawn.from) -
		radiusToward(&s.shapes[drawn.tail], heading) - radiusToward(&s.shapes[drawn.head], heading)
	return max(0, 1-visible/needed)
}

func lengthAlong(label, heading geom.Point) float64 {
	return 2 * radiusToward(&geom.Shape{Size: label}, heading)
}

func endLength(end *model.End, heading geom.Point) float64 {
	if end == nil {
		return 0
	}
	if end.Port != nil {
		return portRoom + lengthAlong(end.Label, heading)
	}
	return lengthAlong(end.Label, heading)
}

func turnBack(end *model.End, heading geom.Point) float64 {
	if end == nil || end.Port == nil || end.Port.Side == (geom.Point{}) {
		return 0
	}
	turn := (1 - end.Port.Side.Dot(heading)) / 2
	return portCost * turn
}

// radiusToward is how far a ray from the centre runs inside a shape, taking a polygon for its box.
func radiusToward(shape *geom.Shape, heading geom.Point) float64 {
	if shape.Size.X <= 0 || shape.Size.Y <= 0 {
		return 0
	}
	rate := geom.Pt(math.Abs(heading.X)/shape.Size.X, math.Abs(heading.Y)/shape.Size.Y)
	if shape.Round {
		return 0.5 / rate.Len()
	}
	return 0.5 / max(rate.X, rate.Y)
}
