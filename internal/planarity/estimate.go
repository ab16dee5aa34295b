package planarity

import "gvlayout/internal/graphs"

// estimateCrossings returns, in linear time, a low estimate of the crossings that a large graph needs.
// It is zero for a graph whose crossings are local, as those of a road network are.
//
// The graph is contracted to a few balls. By the crossing lemma a simple graph of n nodes
// and m >= 4n edges has m³/64n² crossings. That is no proof, since contracting may add some.
func estimateCrossings(nodes int, edges [][2]int) (estimate float64) {
	const leastEdges = 2000
	if len(edges) < leastEdges {
		return 0
	}
	adjacency := graphs.New(nodes, edges)
	for _, balls := range [...]int{100, 300} {
		balls = min(balls, nodes)
		ball, joined := ballsOf(adjacency, balls), graphs.PairSet{}
		for _, ends := range edges {
			if v, w := ball[ends[0]], ball[ends[1]]; v != w && v != None {
				joined.Add(v, w)
			}
		}
		if n, m := float64(balls), float64(len(joined)); m >= 4*n {
			estimate = max(estimate, m*m*m/(64*n*n))
		}
	}
	return estimate
}

// ballsOf gives each node the number of the nearest of some centres, or None if its component has none.
func ballsOf(adjacency *graphs.Adjacency, count int) []int {
	ball, queue := graphs.Filled(adjacency.Len(), None), make([]int, count, adjacency.Len())
	for k := range queue {
		queue[k] = k * adjacency.Len() / count
		ball[queue[k]] = k
	}
	for i := 0; i < len(queue); i++ {
		for _, w := range adjacency.Neighbors(queue[i]) {
			if ball[w] == None {
				ball[w], queue = ball[queue[i]], append(queue, w)
			}
		}
	}
	return ball
}
