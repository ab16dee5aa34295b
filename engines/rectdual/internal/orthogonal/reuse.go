package orthogonal

import (
	"slices"
	"sync"

	"gvlayout/internal/graphs"
)

// pool lends the memory of spent values to later ones. A search solves hundreds of
// like problems, and fresh memory for each would cost more time than solving them.
type pool[T any] struct{ spent sync.Pool }

// get returns a value that holds what its last user left.
func (p *pool[T]) get() *T {
	if value, found := p.spent.Get().(*T); found {
		return value
	}
	return new(T)
}

func (p *pool[T]) put(value *T) { p.spent.Put(value) }

// resized returns count elements in the memory of old ones, whose values they may still have.
func resized[T any](old []T, count int) []T { return slices.Grow(old[:0], count)[:count] }

// zeroed returns count zero values in the memory of old ones.
func zeroed[T any](old []T, count int) []T {
	old = resized(old, count)
	clear(old)
	return old
}

// emptied returns count empty lists in the memory of old ones.
func emptied[T any](old [][]T, count int) [][]T {
	old = resized(old, count)
	for i := range old {
		old[i] = old[i][:0]
	}
	return old
}

// singletons returns count sets of one member each in the memory of old ones.
func singletons(old []int, count int) graphs.Sets {
	old = resized(old, count)
	for v := range old {
		old[v] = v
	}
	return old
}

// numberSets overwrites each member of the sets with its set's number, and returns how many sets there were.
// It relies on each member's pointing to a smaller one.
func numberSets(sets graphs.Sets) (count int) {
	for v, smaller := range sets {
		if smaller == v {
			sets[v] = count
			count++
		} else {
			sets[v] = sets[smaller]
		}
	}
	return count
}
