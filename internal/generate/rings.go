package generate

import "math/rand/v2"

// RingCover returns rings joined in a tree at single nodes: each ring after the
// first passes through one node of an earlier ring, chosen at random. A ring
// has from three to largest nodes; the last may have one more so that the
// total comes out. Rings list their nodes in order, and the edges follow them
// ring by ring. Fewer than three nodes give a path and no ring.
func RingCover(nodes, largest int, random *rand.Rand) (edges [][2]int, rings [][]int) {
	const smallest = 3
	if nodes < smallest {
		return Tree(nodes, random), nil
	}
	for used := 1; used < nodes; {
		fresh := smallest - 1 + random.IntN(max(largest, smallest)-smallest+1)
		if nodes-used-fresh < smallest-1 {
			fresh = nodes - used
		}
		ring := []int{random.IntN(used)}
		for range fresh {
			ring = append(ring, used)
			used++
		}
		for i, v := range ring {
			edges = append(edges, [2]int{v, ring[(i+1)%len(ring)]})
		}
		rings = append(rings, ring)
	}
	return edges, rings
}
