package greedyroute

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Fail removes a share of a component's nodes, drawn with a seed. It returns the edges that are
// left, the largest set of nodes that those still connect, and how many nodes it removed.
func Fail(
	nodes int, edges [][2]int, members []int, share float64, seed uint64,
) (left [][2]int, connected []int, failed int) {
	if failed = int(math.Round(share * float64(len(members)))); failed == 0 {
		return edges, members, 0
	}
	alive := make([]bool, nodes)
	for _, i := range rand.New(rand.NewPCG(seed, math.MaxUint64)).Perm(len(members))[failed:] {
		alive[members[i]] = true
	}
	left = slices.DeleteFunc(slices.Clone(edges), func(ends [2]int) bool { return !alive[ends[0]] || !alive[ends[1]] })
	return left, LargestComponent(nodes, left), failed
}
