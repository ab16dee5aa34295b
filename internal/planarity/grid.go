package planarity

import (
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// GridDrawing returns integer places for the nodes at which straight edges do
// not cross, the rotations hold and the face of the given dart is outside; with
// None any face is. Loops and parallel edges are not kept apart. The n nodes of
// a simple graph fit 2n-4 by n-2. The embedding is left as it is.
//
// It is the shift method of de Fraysseix, Pach and Pollack, in near-linear time.
func (m *Embedding) GridDrawing(outer int) []geom.Point {
	full := m.Clone()
	full.Triangulate()
	order := full.CanonicalOrder(max(outer, 0))
	contour := NewContour(full, order)
	y := make([]int, full.Nodes())
	for _, v := range order.Order[2:] {
		left, right := full.Head(order.Left[v]), full.Head(order.Right[v])
		contour.Widen(v, 1, 1)
		run := (contour.Span(v) + y[right] - y[left]) / 2
		y[v] = y[left] + run
		contour.Place(v, run)
	}
	places := make([]geom.Point, m.Nodes())
	for v, x := range contour.Abscissas()[:m.Nodes()] {
		places[v] = geom.Pt(float64(x), float64(y[v]))
	}
	return places
}

// A Contour keeps the x coordinates of a shift method as offsets, so that a shift
// takes constant time (Chrobak and Payne, 1995). A node on the contour is measured
// from its left neighbour there, and a covered node from the node that covers it.
// Its methods take the node that is next in the ordering.
type Contour struct {
	embedding *Embedding
	ordering  Ordering
	offset    []int
	coveredBy []int
}

// NewContour starts with both ends of the base at zero.
func NewContour(m *Embedding, ordering Ordering) *Contour {
	return &Contour{m, ordering, make([]int, m.Nodes()), graphs.Filled(m.Nodes(), None)}
}

// Widen opens two gaps under v: after its leftmost earlier neighbour and before
// its rightmost. All that lies to the right of a gap moves.
func (c *Contour) Widen(v, leftGap, rightGap int) {
	m := c.embedding
	c.offset[m.Head(m.Next(c.ordering.Left[v]))] += leftGap
	c.offset[m.Head(c.ordering.Right[v])] += rightGap
}

// Offset returns how far any placed node lies to the right of the one it is measured from.
func (c *Contour) Offset(placed int) int { return c.offset[placed] }

// Span returns the distance from v's leftmost earlier neighbour to its rightmost.
func (c *Contour) Span(v int) int {
	m, span := c.embedding, 0
	for d := c.ordering.Left[v]; d != c.ordering.Right[v]; {
		d = m.Next(d)
		span += c.offset[m.Head(d)]
	}
	return span
}

// Place puts v on the contour, at a distance from its leftmost earlier neighbour.
func (c *Contour) Place(v, run int) {
	m, x := c.embedding, -run
	c.offset[v] = run
	for d := m.Next(c.ordering.Left[v]); ; d = m.Next(d) {
		w := m.Head(d)
		x += c.offset[w]
		c.offset[w] = x
		if d == c.ordering.Right[v] {
			return
		}
		c.coveredBy[w] = v
	}
}

// Abscissas returns the x coordinate of each node, once all have been placed.
func (c *Contour) Abscissas() []int {
	order := c.ordering.Order
	x := slices.Clone(c.offset)
	x[order[1]] += x[order[len(order)-1]]
	for _, v := range slices.Backward(order) {
		if cover := c.coveredBy[v]; cover != None {
			x[v] += x[cover]
		}
	}
	return x
}
