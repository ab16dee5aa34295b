package geom

import "iter"

// Index finds which of a fixed set of boxes meet a box or a segment. It is a
// bounding-volume tree, so boxes of very different sizes cost nothing extra.
// It is safe for concurrent queries, and the order of answers is repeatable.
type Index struct {
	items  []indexItem
	bounds []Box // a heap: entry i has the halves of its items at 2i and 2i+1
}

type indexItem struct {
	box Box
	id  int
}

const leafItems = 8

// NewIndex indexes the boxes by their place in the slice, in O(n log n).
func NewIndex(boxes []Box) *Index {
	slots := 2
	for slots*leafItems < 2*len(boxes) {
		slots *= 2
	}
	index := &Index{items: make([]indexItem, len(boxes)), bounds: make([]Box, slots)}
	for id, box := range boxes {
		index.items[id] = indexItem{box, id}
	}
	index.build(1, index.items)
	return index
}

func (x *Index) build(slot int, items []indexItem) {
	bounds, centers := EmptyBox(), EmptyBox()
	for i := range items {
		bounds = bounds.Union(items[i].box)
		center := items[i].box.Center()
		centers = centers.Union(Box{Min: center, Max: center})
	}
	x.bounds[slot] = bounds
	if len(items) > leafItems {
		// Long boxes side by side, as of parallel edges, can be told apart only across their length.
		const lopsided = 16
		byX, spread := bounds.Size().X >= bounds.Size().Y, centers.Size()
		splitAtMedian(items, spread.X > lopsided*spread.Y || byX && spread.Y <= lopsided*spread.X)
		x.build(2*slot, items[:len(items)/2])
		x.build(2*slot+1, items[len(items)/2:])
	}
}

// splitAtMedian moves the left (or lower) half of the items to the front, by quickselect.
func splitAtMedian(items []indexItem, byX bool) {
	key := func(i int) float64 {
		if byX {
			return items[i].box.Min.X + items[i].box.Max.X
		}
		return items[i].box.Min.Y + items[i].box.Max.Y
	}
	median, scramble := len(items)/2, uint32(len(items))
	for low, high := 0, len(items)-1; low < high; {
		scramble = scramble*1664525 + 1013904223
		pivot, i, j := key(low+int(scramble>>4)%(high-low+1)), low, high
		for i <= j {
			for key(i) < pivot {
				i++
			}
			for key(j) > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < median {
			low = i
		}
		if median < i {
			high = j
		}
	}
}

// Near yields the boxes that meet a box.
func (x *Index) Near(box Box) iter.Seq[int] {
	return func(yield func(int) bool) { x.searchBox(1, x.items, &box, yield) }
}

// Along yields the boxes that, grown by a margin, meet segment ab.
func (x *Index) Along(a, b Point, margin float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		reach := Bounds(a, b).Grow(margin) // which is quicker to test
		meets := func(box Box) bool { return reach.Meets(box) && box.Grow(margin).MeetsSegment(a, b) }
		x.search(1, x.items, meets, yield)
	}
}

// searchBox is search for the commonest query, without a call for each box.
func (x *Index) searchBox(slot int, items []indexItem, box *Box, yield func(int) bool) bool {
	if !box.Meets(x.bounds[slot]) {
		return true
	}
	if half := len(items) / 2; len(items) > leafItems {
		return x.searchBox(2*slot, items[:half], box, yield) && x.searchBox(2*slot+1, items[half:], box, yield)
	}
	for i := range items {
		if box.Meets(items[i].box) && !yield(items[i].id) {
			return false
		}
	}
	return true
}

func (x *Index) search(slot int, items []indexItem, meets func(Box) bool, yield func(int) bool) bool {
	if !meets(x.bounds[slot]) {
		return true
	}
	if half := len(items) / 2; len(items) > leafItems {
		return x.search(2*slot, items[:half], meets, yield) && x.search(2*slot+1, items[half:], meets, yield)
	}
	for i := range items {
		if meets(items[i].box) && !yield(items[i].id) {
			return false
		}
	}
	return true
}
