package circleorder

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	coarseRounds = 24
	// patience is how many rounds in a row may fail to improve on the best.
	patience = 4
	// destinations is how many of a node's neighbours it considers moving to.
	destinations = 8
)

// improveCoarsely improves the order of a graph too large to price every move of. In
// each round of O(m log n), every node moves beside the neighbour where its
// chords would cross least if all others were random. The true cost of the
// rounds decides which is returned.
func improveCoarsely(ctx context.Context, g Graph, start []int, rounds int, random *rand.Rand) []int {
	adjacency, order := graphs.New(g.Nodes, g.Edges), slices.Clone(start)
	best, lowest := start, g.Cost(start)
	turn := make([]float64, g.Nodes) // where each node stands, from 0 to 1
	for failures := 0; rounds > 0 && failures < patience && ctx.Err() == nil; rounds-- {
		spaceByDegree(adjacency, order, turn)
		for _, v := range random.Perm(g.Nodes) {
			turn[v] = bestTurn(g, adjacency, turn, v, random)
		}
		slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(turn[v], turn[w]) })
		failures++
		if cost := g.Cost(order); cost < lowest {
			best, lowest, failures = slices.Clone(order), cost, 0
		}
	}
	return best
}

// spaceByDegree gives each node a share of the turn for each of its chords, so
// that distance measures how many chord ends lie between two nodes.
func spaceByDegree(adjacency *graphs.Adjacency, order []int, turn []float64) {
	ends := 0
	for _, v := range order {
		turn[v] = float64(2*ends+adjacency.Degree(v)) / float64(4*len(adjacency.Edges))
		ends += adjacency.Degree(v)
	}
}

// bestTurn returns where a node should stand, of where it is and a few places beside neighbours.
func bestTurn(g Graph, adjacency *graphs.Adjacency, turn []float64, v int, random *rand.Rand) float64 {
	neighbors, incident := adjacency.Neighbors(v), adjacency.Incident(v)
	expectedCrossings := func(at float64) (sum float64) {
		for i, w := range neighbors {
			apart := math.Abs(at - turn[w])
			sum += float64(g.Weights[incident[i]] * apart * (1 - apart))
		}
		return sum
	}
	best, least := turn[v], expectedCrossings(turn[v])
	first := random.IntN(max(1, len(neighbors)))
	for i := range min(destinations, len(neighbors)) {
		w := neighbors[(first+i)%len(neighbors)]
		beside := float64(float64(adjacency.Degree(w)+len(neighbors)) / float64(4*len(g.Edges)) * random.Float64())
		for _, at := range [...]float64{turn[w] - beside, turn[w] + beside} {
			at -= math.Floor(at)
			if sum := expectedCrossings(at); sum < least {
				best, least = at, sum
			}
		}
	}
	return best
}
