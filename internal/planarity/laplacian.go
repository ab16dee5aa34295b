package planarity

import (
	"context"
	"slices"

	"gvlayout/internal/geom"
)

// laplacian finds where free points come to rest between springs of length zero.
//
// It eliminates the points one by one, those of least degree first, which on a
// plane graph takes about O(n√n). Nothing is ever subtracted, so the answer is
// accurate however much the springs differ. gonum has no sparse solver.
type laplacian struct {
	order, rank []int   // the order of elimination, and each point's place in it
	later       [][]int // by rank, the ranks of the neighbours left at elimination, ascending

	weights [][]float64  // beside later
	anchor  []float64    // by rank, the weight of the springs to fixed points
	pull    []geom.Point // by rank, those fixed points times their weights
}

// newLaplacian prepares for springs between the given neighbours, whose lists it uses up.
func newLaplacian(ctx context.Context, neighbors [][]int) (*laplacian, error) {
	count := len(neighbors)
	l := &laplacian{
		rank: make([]int, count), later: make([][]int, count), weights: make([][]float64, count),
		anchor: make([]float64, count), pull: make([]geom.Point, count),
	}
	if err := l.chooseOrder(ctx, neighbors); err != nil {
		return nil, err
	}
	springs := 0
	for _, own := range neighbors {
		springs += len(own)
	}
	flat := make([]float64, springs)
	for rank, v := range l.order {
		for k, w := range neighbors[v] {
			neighbors[v][k] = l.rank[w]
		}
		slices.Sort(neighbors[v])
		l.later[rank], l.weights[rank], flat = neighbors[v], flat[:len(neighbors[v])], flat[len(neighbors[v]):]
	}
	return l, nil
}

// chooseOrder leaves each point with the neighbours that it had when it was eliminated.
func (l *laplacian) chooseOrder(ctx context.Context, neighbors [][]int) error {
	count := len(neighbors)
	byDegree, gone, marked := make([][]int, count+1), make([]bool, count), make([]int, count)
	for v := range neighbors {
		byDegree[len(neighbors[v])] = append(byDegree[len(neighbors[v])], v)
	}
	for degree, mark := 0, 0; len(l.order) < count; {
		waiting := byDegree[degree]
		if len(waiting) == 0 {
			degree++
			continue
		}
		v := waiting[0]
		byDegree[degree] = waiting[1:]
		if gone[v] || len(neighbors[v]) != degree {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		gone[v], l.rank[v], l.order = true, len(l.order), append(l.order, v)
		for _, w := range neighbors[v] {
			mark++
			neighbors[w] = inherit(neighbors[w], w, neighbors[v], v, marked, mark)
			byDegree[len(neighbors[w])] = append(byDegree[len(neighbors[w])], w)
			degree = min(degree, len(neighbors[w]))
		}
	}
	return nil
}

// inherit returns the neighbours of heir with a departed one replaced by its own.
func inherit(own []int, heir int, left []int, departed int, marked []int, mark int) []int {
	place := 0
	for k, v := range own {
		marked[v] = mark
		if v == departed {
			place = k
		}
	}
	own[place] = own[len(own)-1]
	own = own[:len(own)-1]
	for _, v := range left {
		if v != heir && marked[v] != mark {
			own = append(own, v)
		}
	}
	return own
}

func (l *laplacian) reset() {
	for _, weights := range l.weights {
		clear(weights)
	}
	clear(l.anchor)
	clear(l.pull)
}

// join adds a spring between two points of pos, of which those past the free ones are fixed.
func (l *laplacian) join(pos []geom.Point, v, w int, weight float64) {
	v, w = min(v, w), max(v, w)
	switch free := len(l.rank); {
	case w < free:
		first, second := min(l.rank[v], l.rank[w]), max(l.rank[v], l.rank[w])
		k, _ := slices.BinarySearch(l.later[first], second)
		l.weights[first][k] += weight
	case v < free:
		l.anchor[l.rank[v]] += weight
		l.pull[l.rank[v]] = l.pull[l.rank[v]].Add(pos[w].Scale(weight))
	}
}

// solve puts the free points at rest. It uses up the springs.
func (l *laplacian) solve(ctx context.Context, pos []geom.Point) error {
	totals := make([]float64, len(l.order))
	for rank := range l.order {
		if err := ctx.Err(); err != nil {
			return err
		}
		totals[rank] = l.eliminate(rank)
	}
	for rank, v := range slices.Backward(l.order) {
		sum := l.pull[rank]
		for k, other := range l.later[rank] {
			sum = sum.Add(pos[l.order[other]].Scale(l.weights[rank][k]))
		}
		pos[v] = sum.Scale(1 / totals[rank])
	}
	return nil
}

// eliminate replaces a point's springs by springs between their far ends, and
// returns their total weight.
func (l *laplacian) eliminate(rank int) float64 {
	later, weights, total := l.later[rank], l.weights[rank], l.anchor[rank]
	for _, weight := range weights {
		total += weight
	}
	for k, other := range later {
		share := weights[k] / total
		l.anchor[other] += float64(share * l.anchor[rank])
		l.pull[other] = l.pull[other].Add(l.pull[rank].Scale(share))
		theirs, theirWeights, place := l.later[other], l.weights[other], 0
		for next := k + 1; next < len(later); next++ {
			for theirs[place] != later[next] {
				place++
			}
			theirWeights[place] += float64(share * weights[next])
		}
	}
	return total
}
