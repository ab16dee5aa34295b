// Package circleorder puts the nodes of a graph round a circle: in an order
// with few crossings, spaced by their sizes, with chords that clear the nodes.
//
// An order lists every node once. The searches take any multigraph, connected
// or not, and count steps, so they repeat exactly. When their context ends they
// return a valid order early; the caller reports the context's error.
package circleorder

import "gvlayout/internal/graphs"

// Graph is what is to be ordered. Only Nodes and Edges are required.
type Graph struct {
	Nodes int
	Edges [][2]int
	// Weights has one entry an edge. A crossing costs the product of two.
	Weights []float64
	// Group names each node's innermost group, or -1. A group's members, those
	// of the groups inside it included, stay consecutive.
	Group []int
	// GroupParent names the group around each group, or -1, and lists each after
	// its parent. Nil means that no group is nested.
	GroupParent []int

	// width, if not nil, is how many places each node will take up.
	width []int
}

// leastWeight is the share of the heaviest weight that every edge has, so that
// weightless edges are still untangled where that costs the others nothing.
const leastWeight = 1.0 / 256

// simplified returns the graph without loops, with each bundle of parallel
// edges as one, and with every weight positive and small enough to multiply.
func (g Graph) simplified() Graph {
	heaviest := 0.0
	for _, weight := range g.Weights {
		heaviest = max(heaviest, weight)
	}
	edges, merged := graphs.Simplify(g.Nodes, g.Edges)
	weights := make([]float64, len(edges))
	for e, bundle := range merged {
		switch {
		case bundle < 0:
		case heaviest == 0:
			weights[bundle]++
		default:
			weights[bundle] += max(g.Weights[e]/heaviest, leastWeight)
		}
	}
	g.Edges, g.Weights = edges, weights
	return g
}

// size is the number of steps that one pass over the graph takes.
func (g Graph) size() int { return g.Nodes + len(g.Edges) }

// Places returns where each node stands in an order.
func Places(order []int) []int {
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	return place
}

// The two ways round a cyclic list.
const (
	forward = iota
	backward
)

// cyclicList is a cyclic order under construction: each node's neighbour either
// way, or -1 for a node that is not on it yet.
type cyclicList [2][]int

func newCyclicList(nodes int) cyclicList {
	return cyclicList{graphs.Filled(nodes, -1), graphs.Filled(nodes, -1)}
}

func (n cyclicList) holds(v int) bool { return n[forward][v] >= 0 }

// start makes v a cycle of its own.
func (n cyclicList) start(v int) { n[forward][v], n[backward][v] = v, v }

// insert puts v next to anchor, on the given side.
func (n cyclicList) insert(v, anchor, way int) {
	beyond := n[way][anchor]
	n[way][anchor], n[way][v] = v, beyond
	n[1-way][beyond], n[1-way][v] = v, anchor
}

// appendFrom appends the cycle that holds first.
func (n cyclicList) appendFrom(order []int, first int) []int {
	order = append(order, first)
	for v := n[forward][first]; v != first; v = n[forward][v] {
		order = append(order, v)
	}
	return order
}
