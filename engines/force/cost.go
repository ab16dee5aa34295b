package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Costs, in units of one crossing.
const (
	stressCost         = 7.5  // a node at twice its distance from all others
	displacementCost   = 2.0  // in a large graph, a node one edge length from where stress put it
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
	total := 0.0
	for _, item := range ev.changing {
		if ev.tree.IsNode(item) {
			total += ev.nodeStress(item)
		} else {
			total += ev.boxCost(item)
		}
		total += ev.offPage(item)
	}
	for i := range ev.own {
		ev.own[i] = ev.segment(ev.own[i].edge)
		total += ev.edgeCost(&ev.own[i])
	}
	return total
}

// conflictCost returns the other terms, the cheapest to work out first, and stops
// early once they pass limit. It follows findNearby and distanceCost.
func (ev *evaluator) conflictCost(limit float64) float64 {
	total := 0.0
	if total < limit {
		total += float64(ev.crossingCost * float64(ev.crossings()))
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
			crossings += ev.crossings()
		}
	}
	return cost, crossings
}

// boxCost is the cost of a cluster's size. It grows with the members and, in a
// dense graph, with their edges, because each of them presses the outline outward.
func (ev *evaluator) boxCost(cluster int) float64 {
	const fewMembers = 5
	pressure := max(1, float64(len(ev.tree.Children(cluster)))/fewMembers) / math.Sqrt(ev.crossingCost)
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
	if ev.target == nil {
		displacement := ev.pos[v].Dist(ev.initial[v]) / ev.unit
		return displacementCost * displacement * displacement
	}
	sum, at, narrowing := 0.0, ev.pos[v], ev.narrowing
	pos, isMoving := ev.pos[:len(ev.Nodes)], ev.isMoving[:len(ev.Nodes)]
	for w, target := range ev.target[v][:len(pos)] {
		if !isMoving[w] {
			// Roots and quotients are most of the work, and twice as fast in single precision.
			apart := geom.Pt((at.X-pos[w].X)*narrowing, at.Y-pos[w].Y)
			excess := float32(math.Sqrt(float64(float32(apart.Dot(apart)))))/target - 1
			sum += float64(excess * excess)
		}
	}
	ev.steps += len(ev.Nodes)
	return ev.stressWeight * sum
}

// stressWeightFor returns the cost of one pair at twice its distance. A small
// drawing is taken in as a shape, and in a larger one edges are traced, so there
// crossings count for more against stress.
func stressWeightFor(nodes int) float64 {
	const small, large = 40, 120
	return stressCost / float64(nodes) * small / float64(max(small, min(large, nodes)))
}

// majorizationStep returns a move that lessens a node's stress: the step of majorization.
func (ev *evaluator) majorizationStep(v int) geom.Point {
	if ev.target == nil {
		return ev.initial[v].Sub(ev.pos[v]).Scale(0.5)
	}
	var move geom.Point
	weights := math.SmallestNonzeroFloat32
	for w, target := range ev.target[v][:len(ev.Nodes)] {
		if apart := ev.pos[v].Sub(ev.pos[w]); apart != (geom.Point{}) {
			weight := 1 / float64(target*target)
			move = move.Add(apart.Scale(weight * (float64(target)/ev.unstretched(apart) - 1)))
			weights += weight
		}
	}
	return move.Scale(1 / weights)
}

// edgeCost keeps an edge long enough for its arrowheads and labels, heading the
// way its ports face, and near a length that the user gave.
func (ev *evaluator) edgeCost(s *segment) float64 {
	edge, heading, length := &ev.Edges[s.edge], s.to.Sub(s.from).Unit(), s.to.Dist(s.from)
	needed := shortestVisible + edge.Width + edge.TailArrow + edge.HeadArrow + lengthAlong(edge.Label, heading) +
		endLength(edge.TailEnd, heading) + endLength(edge.HeadEnd, heading)
	visible := length - radiusToward(&ev.shapes[s.tail], heading) - radiusToward(&ev.shapes[s.head], heading)
	lack := max(0, 1-visible/needed)
	cost := float64(ev.sizeWeight*shortEdgeCost*lack*lack) + turnBack(edge.TailEnd, heading) +
		turnBack(edge.HeadEnd, heading.Scale(-1))
	if ev.exact {
		excess := length/ev.network.Lengths[s.edge] - 1
		cost += float64(lengthCost * excess * excess)
	}
	return cost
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
