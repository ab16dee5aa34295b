package force

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Costs, in units of one crossing.
const (
	stressCost   = 7.5  // a node at twice its distance from all others
	strayCost    = 2.0  // in a large graph, a node one edge length from where stress put it
	lengthCost   = 20.0 // an edge at twice the length that the user gave
	outlineCost  = 1.0  // a cluster one edge length wider or higher
	overhangCost = 2.5  // a node one edge length off the page
	stubCost     = 3.0  // an edge with nothing to see
	portCost     = 2.5  // an edge that has to turn back from its port
	throughCost  = 0.7  // an edge through a node
	grazeCost    = 0.15 // an edge that just misses one
	trespassCost = 0.5  // an edge through a cluster that holds neither end, or through a cluster's label
	crampCost    = 0.3  // two items that touch
	coverCost    = 1.5  // an edge label on a node or another label
)

// Gaps, in points, below which a cost begins.
const (
	comfortableGap = 20.0
	grazingGap     = 8.0
	shortestStub   = 22.0
	portRoom       = 16.0 // for an edge to turn toward its port
)

const unlimited = math.MaxFloat64

// shapeCost returns the terms for the chosen items that need no search for what is near them.
func (a *appraiser) shapeCost() float64 {
	total := 0.0
	for _, item := range a.changing {
		if a.nest.isNode(item) {
			total += a.strain(item)
		} else {
			total += a.bulk(item)
		}
		total += a.overhang(item)
	}
	for i := range a.own {
		a.own[i] = a.segment(a.own[i].edge)
		total += a.edgeCost(&a.own[i])
	}
	return total
}

// tangleCost returns the other terms, the cheapest to work out first, and stops
// early once they pass limit. It follows gather and shapeCost.
func (a *appraiser) tangleCost(limit float64) float64 {
	total := 0.0
	if total < limit {
		total += float64(a.crossingCost * float64(a.crossings()))
	}
	for i := 0; i < len(a.changing) && total < limit; i++ {
		total += float64(a.care * a.itemClutter(a.changing[i]))
	}
	for i := 0; i < len(a.own) && total < limit; i++ {
		total += float64(a.care * a.edgeClutter(&a.own[i]))
	}
	if a.labelled && total < limit {
		total += float64(a.care * a.labelClutter())
	}
	return total
}

// survey sums the cost and the crossings of every node in turn, which counts
// most terms several times but serves to compare scenes. It gives up after a number of steps.
func (a *appraiser) survey(reach float64, mostSteps int) (cost float64, crossings int) {
	for item := 0; item < a.nest.root && a.steps <= mostSteps; item++ {
		if a.choose(item) {
			a.gather(reach)
			cost += a.shapeCost() + a.tangleCost(unlimited)
			crossings += a.crossings()
		}
	}
	return cost, crossings
}

// bulk is the cost of a cluster's size. It grows with the members and, in a
// dense graph, with their edges, because each of them presses the outline outward.
func (a *appraiser) bulk(cluster int) float64 {
	const fewMembers = 5
	pressure := max(1, float64(len(a.nest.inside(cluster)))/fewMembers) / math.Sqrt(a.crossingCost)
	return outlineCost * pressure * 2 * a.girth(a.shapes[cluster].Size) / a.unit
}

// overhang is the cost of an item that reaches out of the page, and so makes all labels smaller.
func (a *appraiser) overhang(item int) float64 {
	if a.page.Empty() || a.nest.parent[item] != a.nest.root {
		return 0
	}
	beyond := a.page.Union(a.box(item)).Size().Sub(a.page.Size())
	return float64(overhangCost * 2 * a.girth(beyond) / a.unit)
}

// strain is the stress between a node and those that stay, or in a large graph how far it has strayed.
func (a *appraiser) strain(v int) float64 {
	if a.wanted == nil {
		strayed := a.pos[v].Dist(a.home[v]) / a.unit
		return strayCost * strayed * strayed
	}
	sum, at, narrowing := 0.0, a.pos[v], a.narrowing
	pos, isMoving := a.pos[:len(a.Nodes)], a.isMoving[:len(a.Nodes)]
	for w, wanted := range a.wanted[v][:len(pos)] {
		if !isMoving[w] {
			// Roots and quotients are most of the work, and twice as fast in single precision.
			apart := geom.Pt((at.X-pos[w].X)*narrowing, at.Y-pos[w].Y)
			excess := float32(math.Sqrt(float64(float32(apart.Dot(apart)))))/wanted - 1
			sum += float64(excess * excess)
		}
	}
	a.steps += len(a.Nodes)
	return a.firmness * sum
}

// firmnessFor returns the cost of one pair at twice its distance. A small
// drawing is taken in as a shape, and in a larger one edges are traced, so there
// crossings count for more against stress.
func firmnessFor(nodes int) float64 {
	const small, large = 40, 120
	return stressCost / float64(nodes) * small / float64(max(small, min(large, nodes)))
}

// relief returns a move that lessens a node's strain: the step of majorization.
func (a *appraiser) relief(v int) geom.Point {
	if a.wanted == nil {
		return a.home[v].Sub(a.pos[v]).Scale(0.5)
	}
	var move geom.Point
	weights := math.SmallestNonzeroFloat32
	for w, wanted := range a.wanted[v][:len(a.Nodes)] {
		if apart := a.pos[v].Sub(a.pos[w]); apart != (geom.Point{}) {
			weight := 1 / float64(wanted*wanted)
			move = move.Add(apart.Scale(weight * (float64(wanted)/a.unstretched(apart) - 1)))
			weights += weight
		}
	}
	return move.Scale(1 / weights)
}

// edgeCost keeps an edge long enough for its arrowheads and labels, heading the
// way its ports face, and near a length that the user gave.
func (a *appraiser) edgeCost(s *segment) float64 {
	edge, heading, length := &a.Edges[s.edge], s.to.Sub(s.from).Unit(), s.to.Dist(s.from)
	needed := shortestStub + edge.Width + edge.TailArrow + edge.HeadArrow + lengthAlong(edge.Label, heading) +
		endLength(edge.TailEnd, heading) + endLength(edge.HeadEnd, heading)
	visible := length - radiusToward(&a.shapes[s.tail], heading) - radiusToward(&a.shapes[s.head], heading)
	lack := max(0, 1-visible/needed)
	cost := float64(a.care*stubCost*lack*lack) + turnBack(edge.TailEnd, heading) + turnBack(edge.HeadEnd, heading.Scale(-1))
	if a.exact {
		excess := length/a.network.Lengths[s.edge] - 1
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
