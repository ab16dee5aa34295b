package graphs

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestHeapAlwaysGivesUpALeastKey(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anyKey := rapid.IntRange(0, 20)
		held := rapid.SliceOf(anyKey).Draw(t, "first")
		var heap Heap[int, int]
		heap.Fill(len(held), func(i int) (int, int) { return held[i], -held[i] })
		for _, key := range rapid.SliceOf(anyKey).Draw(t, "later") {
			heap.Push(key, -key)
			held = append(held, key)
			for pops := rapid.IntRange(0, 2).Draw(t, "pops"); pops > 0 && heap.Len() > 0; pops-- {
				slices.Sort(held)
				if least, item := heap.Pop(); least != held[0] || item != -least {
					t.Fatalf("got key %d with item %d from %v", least, item, held)
				}
				held = held[1:]
			}
		}
		if heap.Len() != len(held) {
			t.Fatalf("%d items are left, want %d", heap.Len(), len(held))
		}
	})
}
