package circleorder

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

// findPairEdges takes a block apart node by node, in a wave, and reports which
// of its edges joined two neighbours of a node being removed. In an outerplanar
// block those are exactly the edges that are not on the outer cycle.
func findPairEdges(ctx context.Context, block *graphs.Adjacency) []bool {
	wave := newWave(block)
	for left := block.Len(); left > largestPlainBlock && ctx.Err() == nil; left-- {
		v := wave.choose()
		wave.remove(v)
		wave.triangulate(len(wave.front) - 1 - wave.markPairEdges())
		for _, w := range wave.front {
			wave.waiting.Push(wave.priority(w))
		}
	}
	return wave.isPair[:len(block.Edges)]
}

// wave is a graph that is being taken apart.
type wave struct {
	links   [][]link // may still lead to removed nodes
	edgeOf  map[graphs.Pair]int
	degree  []int
	removed []bool
	isPair  []bool // for the given edges, then the triangulation edges

	step    int
	front   []int // the neighbours of the node removed last
	touched []int // the step at which each node was last in the front
	waiting graphs.Heap[int64, candidate]
}

type link struct{ node, edge int }

func newWave(g *graphs.Adjacency) *wave {
	w := &wave{
		links: make([][]link, g.Len()), edgeOf: make(map[graphs.Pair]int, 2*len(g.Edges)),
		degree: make([]int, g.Len()), removed: make([]bool, g.Len()), touched: make([]int, g.Len()),
	}
	for _, ends := range g.Edges {
		w.join(ends[0], ends[1])
	}
	w.waiting.Fill(g.Len(), w.priority)
	return w
}

func (w *wave) join(a, b int) {
	edge := len(w.isPair)
	w.isPair, w.edgeOf[graphs.PairOf(a, b)] = append(w.isPair, false), edge
	w.links[a], w.links[b] = append(w.links[a], link{b, edge}), append(w.links[b], link{a, edge})
	w.degree[a]++
	w.degree[b]++
}

// choose returns a node of the lowest degree: from the wave front if there is
// one, else from the wave centre (the earlier fronts), else any.
func (w *wave) choose() int {
	for {
		_, next := w.waiting.Pop()
		if !w.removed[next.node] && next.touched == w.touched[next.node] {
			return next.node
		}
	}
}

func (w *wave) liveLinks(v int) []link {
	w.links[v] = slices.DeleteFunc(w.links[v], func(l link) bool { return w.removed[l.node] })
	return w.links[v]
}

func (w *wave) remove(v int) {
	w.step++
	w.removed[v], w.front = true, w.front[:0]
	for _, l := range w.liveLinks(v) {
		w.front, w.touched[l.node] = append(w.front, l.node), w.step
		w.degree[l.node]--
	}
}

// lookupCost is how many links can be scanned in the time of one map lookup.
const lookupCost = 8

// markPairEdges marks and counts the edges within the front. A hub's links are
// not scanned, which is what makes scale-free graphs take hours otherwise.
func (w *wave) markPairEdges() (count int) {
	for i, a := range w.front {
		if w.degree[a] <= lookupCost*len(w.front) {
			for _, l := range w.liveLinks(a) {
				if w.touched[l.node] == w.step {
					w.isPair[l.edge] = true
					count++
				}
			}
			continue
		}
		for j, b := range w.front {
			if edge, found := w.edgeOf[graphs.PairOf(a, b)]; found && i != j {
				w.isPair[edge] = true
				count++
			}
		}
	}
	return count / 2
}

// triangulate adds that many of the edges that the front lacks.
func (w *wave) triangulate(missing int) {
	for i, a := range w.front {
		for _, b := range w.front[i+1:] {
			if missing <= 0 {
				return
			}
			if _, found := w.edgeOf[graphs.PairOf(a, b)]; !found {
				w.join(a, b)
				missing--
			}
		}
	}
}

// candidate is a node as it was at the step that touched it last.
type candidate struct{ node, touched int }

// priority ranks a node by its degree, and among equals puts the one touched last first.
func (w *wave) priority(v int) (rank int64, waiting candidate) {
	return int64(w.degree[v])<<32 - int64(w.touched[v]), candidate{v, w.touched[v]}
}
