package tree

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// spreadOut moves targets as little as it can, by least squares, so that each is at least its separation
// before the next. It pools adjacent violators. It returns how far each would be from the first if all were packed.
func spreadOut(target, separation []float64) (packed []float64) {
	packed = make([]float64, len(target))
	var pooled []block
	for i := range target {
		if i > 0 {
			packed[i] = packed[i-1] + separation[i-1]
		}
		pooled = pool(pooled, block{i, target[i] - packed[i], 1})
	}
	for i := range target {
		if len(pooled) > 1 && pooled[1].first == i {
			pooled = pooled[1:]
		}
		target[i] = packed[i] + pooled[0].target
	}
	return packed
}

// block is a run of neighbours that touch. It stands where the mean of their targets puts it.
type block struct {
	first          int
	target, weight float64 // the target is for the room left free before it
}

// pool appends a block, merged with those that it would run into.
func pool(pooled []block, next block) []block {
	for ; len(pooled) > 0 && pooled[len(pooled)-1].target >= next.target; pooled = pooled[:len(pooled)-1] {
		before := pooled[len(pooled)-1]
		total := before.weight + next.weight
		next = block{
			before.first, (float64(before.target*before.weight) + float64(next.target*next.weight)) / total, total,
		}
	}
	return append(pooled, next)
}

// spreadRound is spreadOut for angles, where the last separation leads round to the first angle.
// If they do not fit in a turn it shrinks the separations, and returns false.
func spreadRound(angle, separation []float64) bool {
	const halvings = 24
	total := portable.Sum(separation)
	for i := 0; total > 2*math.Pi && i < len(separation); i++ {
		separation[i] *= 2 * math.Pi / total
	}
	packed, slack, last := spreadOut(angle, separation), max(0, 2*math.Pi-total), len(angle)-1
	// The room before the angles may differ by the slack. Find where that window moves them least.
	low, high := angle[0], angle[last]-packed[last]-slack
	if low < high {
		for range halvings {
			middle, pull := float64((low+high)/2), 0.0
			for i := range angle {
				pull += angle[i] - packed[i] - geom.Clamp(angle[i]-packed[i], middle, middle+slack)
			}
			if pull > 0 {
				low = middle
			} else {
				high = middle
			}
		}
		for i := range angle {
			angle[i] = packed[i] + geom.Clamp(angle[i]-packed[i], low, low+slack)
		}
	}
	return total <= 2*math.Pi
}
