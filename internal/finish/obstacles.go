package finish

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// edgeIndex holds the edges as polylines, indexed by where they ran when the index was made.
type edgeIndex struct {
	finisher *finisher
	lines    [][]model.Point // each made on first use
	segments []segment
	index    *geom.Index
	budget   int // segments left to look at; in a dense tangle, avoiding edges is slow and hopeless
}

type segment struct {
	edge     int
	from, to model.Point
}

func (s *finisher) indexEdges() *edgeIndex {
	// Beyond maxEdges, indexing would cost more than the layout did, so only nodes are avoided.
	const budget, maxEdges = 6_000_000, 50_000
	w := &edgeIndex{finisher: s, lines: make([][]model.Point, len(s.graph.Edges)), budget: budget}
	var boxes []model.Box
	for e := 0; e < len(w.lines) && len(w.lines) <= maxEdges && !s.cancelled(); e++ {
		line := w.line(e)
		for i := 1; i < len(line); i++ {
			w.segments, boxes =
				append(w.segments, segment{e, line[i-1], line[i]}), append(boxes, geom.Bounds(line[i-1], line[i]))
		}
	}
	w.index = geom.NewIndex(boxes)
	return w
}

func (w *edgeIndex) line(e int) []model.Point {
	if w.lines[e] == nil {
		w.lines[e] = w.finisher.line(e)
	}
	return w.lines[e]
}

// through counts the edges that run through a box, up to a few.
func (w *edgeIndex) through(box model.Box) int {
	const enough = 4
	if w.budget <= 0 {
		return 0
	}
	// A search among heaped boxes is slow even if it finds few, and they heap where few nodes have many edges.
	const searchCost, heapedSearchCost = 16, 1000
	w.budget -= searchCost + min(heapedSearchCost, len(w.segments)/max(1, len(w.finisher.Pos)))
	found := make([]int, 0, enough)
	for i := range w.index.Near(box) {
		if w.budget--; w.budget < 0 || len(found) == enough {
			break
		}
		if piece := w.segments[i]; box.MeetsSegment(piece.from, piece.to) && !slices.Contains(found, piece.edge) {
			found = append(found, piece.edge)
		}
	}
	return len(found)
}

// near returns the edges that may come within reach of a polyline.
func (w *edgeIndex) near(line []model.Point, reach float64) (edges []int) {
	for k := 1; k < len(line) && w.budget > 0; k++ {
		for i := range w.index.Along(line[k-1], line[k], reach) {
			edges = append(edges, w.segments[i].edge)
			w.budget--
		}
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// nodesHit counts the nodes that a line along an edge touches, its ends aside.
func (s *finisher) nodesHit(line []model.Point, edge *model.Edge) int {
	var hit []int
	for k := 1; k < len(line); k++ {
		for v := range s.nodes().Along(line[k-1], line[k], edge.Width/2) {
			if v != edge.Tail && v != edge.Head &&
				s.shape(v).Grow(edge.Width/2).MeetsSegment(s.Pos[v], line[k-1], line[k]) {
				hit = append(hit, v)
			}
		}
	}
	slices.Sort(hit)
	return len(slices.Compact(hit))
}

// covered returns how much of a box lies on nodes.
func (s *finisher) covered(box model.Box) (area float64) {
	const enough = 32
	seen := 0
	for v := range s.nodes().Near(box) {
		if seen++; seen > enough {
			break
		}
		if s.shape(v).Overlaps(s.Pos[v], model.Shape{Size: box.Size()}, box.Center()) {
			area += box.Shared(s.box(v))
		}
	}
	return area
}

// boxGrid holds boxes that are added one by one, such as labels.
type boxGrid struct {
	cell  float64 // at least as long as any box
	cells map[[2]int][]model.Box
}

func newBoxGrid(largest float64) *boxGrid {
	return &boxGrid{cell: max(largest, 1), cells: map[[2]int][]model.Box{}}
}

func (g *boxGrid) key(box model.Box) [2]int {
	const far = 1 << 40 // converting a larger number is not portable
	center := box.Center()
	return [2]int{int(min(max(center.X/g.cell, -far), far)), int(min(max(center.Y/g.cell, -far), far))}
}

func (g *boxGrid) add(box model.Box) { g.cells[g.key(box)] = append(g.cells[g.key(box)], box) }

// covered returns how much of a box lies on those that were added.
func (g *boxGrid) covered(box model.Box) (area float64) {
	const enough = 256 // of one cell; more than that is a heap anyway
	key := g.key(box)
	for i := range 9 {
		boxes := g.cells[[2]int{key[0] + i/3 - 1, key[1] + i%3 - 1}]
		for _, other := range boxes[max(0, len(boxes)-enough):] {
			area += box.Shared(other)
		}
	}
	return area
}
