package circleorder

import "gvlayout/internal/graphs"

// Crossings counts the pairs of chords that cross, in O(n + m log n).
func Crossings(order []int, edges [][2]int) int {
	return sumCrossings(order, edges, func(int) int { return 1 })
}

// Cost sums the product of the two weights over all pairs of chords that
// cross, in O(n + m log n).
func (g Graph) Cost(order []int) float64 {
	if g.Weights == nil {
		return float64(Crossings(order, g.Edges))
	}
	return sumCrossings(order, g.Edges, func(e int) float64 { return g.Weights[e] })
}

// sumCrossings sweeps the circle as Six and Tollis do, but keeps the chords met
// so far in a Fenwick tree by their far end, so that it need not visit each crossing.
func sumCrossings[T int | float64](order []int, edges [][2]int, weight func(e int) T) T {
	place := Places(order)
	near, far := make([]int, len(edges)), make([]int, len(edges))
	for e, ends := range edges {
		near[e], far[e] = min(place[ends[0]], place[ends[1]]), max(place[ends[0]], place[ends[1]])
	}
	var total T
	endingAt := make(prefixSums[T], len(order)+1)
	for at, starting := range graphs.Group(near, len(order)) {
		closed := endingAt.below(at + 1)
		for _, e := range starting {
			if far[e] > at+1 {
				//nolint:unconvert // forbids a fused multiply-add
				total += T(weight(e) * (endingAt.below(far[e]) - closed))
			}
		}
		for _, e := range starting {
			endingAt.add(far[e], weight(e))
		}
	}
	return total
}

// prefixSums is a Fenwick tree over one place fewer than its length.
type prefixSums[T int | float64] []T

func (p prefixSums[T]) add(place int, amount T) {
	for i := place + 1; i < len(p); i += i & -i {
		p[i] += amount
	}
}

func (p prefixSums[T]) below(place int) (sum T) {
	for i := place; i > 0; i -= i & -i {
		sum += p[i]
	}
	return sum
}
