package graphs

import (
	"cmp"
	"slices"
)

// Filled returns count copies of a value.
func Filled[T any](count int, value T) []T {
	filled := make([]T, count)
	for i := range filled {
		filled[i] = value
	}
	return filled
}

// Sequence returns 0, 1, ... count-1.
func Sequence(count int) []int {
	sequence := make([]int, count)
	for i := range sequence {
		sequence[i] = i
	}
	return sequence
}

// Descending returns the places of the keys from the greatest to the least. Equal ones keep their order.
func Descending[Key cmp.Ordered](keys []Key) []int {
	order := Sequence(len(keys))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
	return order
}

// Group lists, for each number below count, the places in number that hold it.
// Negative numbers are in no group.
func Group(number []int, count int) [][]int {
	sizes := make([]int, count)
	for _, group := range number {
		if group >= 0 {
			sizes[group]++
		}
	}
	groups, store := make([][]int, count), make([]int, len(number))
	for group, size := range sizes {
		groups[group], store = store[:0:size], store[size:]
	}
	for i, group := range number {
		if group >= 0 {
			groups[group] = append(groups[group], i)
		}
	}
	return groups
}

// Median sorts the values and returns the middle one, or the upper of two; 0 if there is none.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// MoveToFront puts one item before the others. A search that stops at the first
// obstacles gains by it, since what is in the way once is likely to be so again.
func MoveToFront[T any](items []T, i int) {
	item := items[i]
	copy(items[1:], items[:i])
	items[0] = item
}
