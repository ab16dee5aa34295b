package tree

import (
	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// walker holds the state of Walker's algorithm, under the names of Buchheim,
// Jünger and Leipert, "Improving Walker's Algorithm to Run in Linear Time".
type walker struct {
	*hierarchy
	room     []breadth
	prelim   []float64 // position among the siblings
	modifier []float64 // shift of all descendants
	shift    []float64 // with change, the moves of subtrees that are yet to be shared out
	change   []float64
	thread   []int // where the contour goes on below a leaf
	ancestor []int
}

// placeWalker pushes subtrees together until their contours meet, spreads small
// ones evenly between large ones, and centres each parent. It takes linear time.
func placeWalker(tree *hierarchy, room []breadth) []float64 {
	count := tree.size()
	w := walker{
		hierarchy: tree, room: room,
		prelim: make([]float64, count), modifier: make([]float64, count),
		shift: make([]float64, count), change: make([]float64, count),
		thread: graphs.Filled(count, model.None), ancestor: graphs.Sequence(count),
	}
	for v := count - 1; v >= 0; v-- {
		if !tree.isLeaf(v) {
			w.placeChildren(v)
		}
	}
	return applyModifiers(tree, w.prelim, w.modifier)
}

func (w *walker) placeChildren(v int) {
	first, end := w.children(v)
	defaultAncestor := first
	for child := first + 1; child < end; child++ {
		beside := w.prelim[child-1] + separation(w.room, child-1)
		w.modifier[child], w.prelim[child] = beside-w.prelim[child], beside
		defaultAncestor = w.apportion(child, first, defaultAncestor)
	}
	w.executeShifts(first, end)
	w.prelim[v] = (w.prelim[first] + w.prelim[end-1]) / 2
}

// contour is a place on the outline of a subtree, with the modifiers above it.
type contour struct {
	node int
	sum  float64
}

func (w *walker) nextLeft(c contour) contour {
	if w.isLeaf(c.node) {
		return contour{w.thread[c.node], c.sum + w.modifier[c.node]}
	}
	return contour{w.firstChild[c.node], c.sum + w.modifier[c.node]}
}

func (w *walker) nextRight(c contour) contour {
	next := w.nextLeft(c)
	if !w.isLeaf(c.node) {
		next.node = w.firstChild[c.node+1] - 1
	}
	return next
}

// apportion moves v's subtree clear of those of its earlier siblings, and joins their contours.
func (w *walker) apportion(v, firstSibling, defaultAncestor int) int {
	outerLeft, outerRight := contour{node: firstSibling}, contour{node: v}
	innerLeft, innerRight := w.nextRight(contour{node: v - 1}), w.nextLeft(outerRight)
	for innerLeft.node != model.None && innerRight.node != model.None {
		outerLeft, outerRight = w.nextLeft(outerLeft), w.nextRight(outerRight)
		w.ancestor[outerRight.node] = v
		least := w.prelim[innerLeft.node] + innerLeft.sum + separation(w.room, innerLeft.node)
		if shift := least - w.prelim[innerRight.node] - innerRight.sum; shift > 0 {
			obstacle := w.ancestor[innerLeft.node]
			if w.parent[obstacle] != w.parent[v] {
				obstacle = defaultAncestor
			}
			w.moveSubtree(obstacle, v, shift)
			innerRight.sum += shift
			outerRight.sum += shift
		}
		innerLeft, innerRight = w.nextRight(innerLeft), w.nextLeft(innerRight)
	}
	if innerLeft.node != model.None {
		w.join(outerRight, innerLeft)
	} else if innerRight.node != model.None {
		w.join(outerLeft, innerRight)
		return v
	}
	return defaultAncestor
}

// join continues a contour that ends in a leaf with a deeper one.
func (w *walker) join(leaf, deeper contour) {
	w.thread[leaf.node], w.modifier[leaf.node] = deeper.node, deeper.sum-leaf.sum
}

// moveSubtree moves right at once, and notes the shares of the siblings between left and right.
func (w *walker) moveSubtree(left, right int, shift float64) {
	share := shift / float64(right-left)
	w.change[left] += share
	w.change[right] -= share
	w.shift[right] += shift
	w.prelim[right] += shift
	w.modifier[right] += shift
}

func (w *walker) executeShifts(first, end int) {
	var shift, change float64
	for child := end - 1; child >= first; child-- {
		w.prelim[child] += shift
		w.modifier[child] += shift
		change += w.change[child]
		shift += w.shift[child] + change
	}
}
