package graphs

import "cmp"

// Heap is a priority queue that gives up the item with the least key first. The
// zero value is empty. container/heap would allocate for each item.
type Heap[Key cmp.Ordered, Item any] struct{ entries []heapEntry[Key, Item] }

type heapEntry[Key, Item any] struct {
	key  Key
	item Item
}

// Fill replaces the contents with count items, in linear time.
func (h *Heap[Key, Item]) Fill(count int, at func(i int) (Key, Item)) {
	h.entries = make([]heapEntry[Key, Item], count)
	for i := range h.entries {
		h.entries[i].key, h.entries[i].item = at(i)
	}
	for i := count/2 - 1; i >= 0; i-- {
		h.sink(i, h.entries[i])
	}
}

// Len returns the number of items.
func (h *Heap[Key, Item]) Len() int { return len(h.entries) }

// Clear empties the heap and keeps its memory.
func (h *Heap[Key, Item]) Clear() { h.entries = h.entries[:0] }

// Push adds an item.
func (h *Heap[Key, Item]) Push(key Key, item Item) {
	added := heapEntry[Key, Item]{key, item}
	entries, i := append(h.entries, added), len(h.entries)
	for ; i > 0 && key < entries[(i-1)/2].key; i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i], h.entries = added, entries
}

// Pop removes and returns an item with the least key. The heap must not be empty.
func (h *Heap[Key, Item]) Pop() (Key, Item) {
	top, last := h.entries[0], h.entries[len(h.entries)-1]
	if h.entries = h.entries[:len(h.entries)-1]; len(h.entries) > 0 {
		h.sink(0, last)
	}
	return top.key, top.item
}

// sink puts an entry at place i or below, and moves lesser ones up.
func (h *Heap[Key, Item]) sink(i int, sinking heapEntry[Key, Item]) {
	entries := h.entries
	for child := 2*i + 1; child < len(entries); i, child = child, 2*child+1 {
		if child+1 < len(entries) && entries[child+1].key < entries[child].key {
			child++
		}
		if entries[child].key >= sinking.key {
			break
		}
		entries[i] = entries[child]
	}
	entries[i] = sinking
}
