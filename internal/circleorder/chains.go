package circleorder

import (
	"slices"

	"gvlayout/internal/graphs"
)

// chain is a path of nodes of degree two that one node stands for.
type chain struct {
	nodes []int
	from  int // the node of the shortened block next to the first
	to    int // and next to the last
}

// shortened is a block in which each path of nodes of degree two is one node.
//
// That loses nothing where weights are equal: a chord that separates the ends of
// a path crosses it anyway, so its inner nodes may as well stand together.
type shortened struct {
	Graph
	chains []chain // for each node; a single node stands for itself
	image  []int   // for each node of the block, the one that stands for it
}

// shorten takes a biconnected simple graph that is not a cycle.
func shorten(block Graph, adjacency *graphs.Adjacency) shortened {
	merged := graphs.NewSets(block.Nodes)
	inner := func(v int) bool { return adjacency.Degree(v) == 2 }
	contractible := func(e int) bool {
		ends := block.Edges[e]
		return inner(ends[0]) && inner(ends[1]) && !slices.ContainsFunc(
			slices.Concat(adjacency.Incident(ends[0]), adjacency.Incident(ends[1])),
			func(other int) bool { return block.Weights[other] != block.Weights[e] })
	}
	for e, ends := range block.Edges {
		if contractible(e) {
			merged.Join(ends[0], ends[1])
		}
	}
	image, count := merged.Numbered()
	short := shortened{Graph: Graph{Nodes: count}, chains: make([]chain, count), image: image}
	for e, ends := range block.Edges {
		if image[ends[0]] == image[ends[1]] {
			continue
		}
		short.Edges = append(short.Edges, [2]int{image[ends[0]], image[ends[1]]})
		short.Weights = append(short.Weights, block.Weights[e])
		for side, v := range ends {
			if short.chains[image[v]].nodes == nil {
				short.chains[image[v]] = traceChain(adjacency, image, ends[1-side], v)
			}
		}
	}
	for _, c := range short.chains {
		short.width = append(short.width, len(c.nodes))
	}
	return short
}

// traceChain walks from a node outside a chain through its end, first.
func traceChain(adjacency *graphs.Adjacency, image []int, outside, first int) chain {
	c := chain{from: image[outside]}
	previous, v := outside, first
	for image[v] == image[first] {
		c.nodes = append(c.nodes, v)
		next := adjacency.Neighbors(v)[0]
		if next == previous {
			next = adjacency.Neighbors(v)[1]
		}
		previous, v = v, next
	}
	c.to = image[v]
	return c
}

// project turns an order of the block into one of the shortened block.
func (s shortened) project(order []int) []int {
	projected := make([]int, 0, s.Nodes)
	for _, v := range order {
		if s.chains[s.image[v]].nodes[0] == v {
			projected = append(projected, s.image[v])
		}
	}
	return projected
}

// expand puts the chains back, each the way round in which its two outer edges do not cross.
func (s shortened) expand(order []int) (expanded []int) {
	place := Places(order)
	for at, v := range order {
		c := s.chains[v]
		expanded = append(expanded, c.nodes...)
		ahead := func(w int) int { return (place[w] - at + s.Nodes) % s.Nodes }
		if ahead(c.from) < ahead(c.to) {
			slices.Reverse(expanded[len(expanded)-len(c.nodes):])
		}
	}
	return expanded
}
