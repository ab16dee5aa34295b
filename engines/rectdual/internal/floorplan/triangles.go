package floorplan

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// A triangle is a cycle of three darts with its inside on their left.
type triangle struct {
	darts   [3]int
	content int // the number of darts whose face is inside
}

// separatingTriangles lists the triangles of a connected, simple, framed graph
// that have something inside, each after all that it contains.
func separatingTriangles(m *planarity.Embedding) (found []triangle) {
	inflow := inflows(m)
	eachTriangle(m, func(a, b, c int) {
		switch content := inflow[a] + inflow[b] + inflow[c]; {
		case content > 3:
			found = append(found, triangle{[3]int{a, b, c}, content})
		case content < -3:
			found = append(found, triangle{[3]int{c ^ 1, b ^ 1, a ^ 1}, -content})
		}
	})
	slices.SortStableFunc(found, func(a, b triangle) int { return cmp.Compare(a.content, b.content) })
	return found
}

// inflows sends each face its size from outside the frame, along a tree of the
// dual, and returns what crosses each dart from right to left. The sum over a
// cycle is then what lies inside, and its sign says on which side that is.
func inflows(m *planarity.Embedding) []int {
	faces := m.Faces()
	inflow, need := make([]int, m.Darts()), faces.Size
	for _, d := range slices.Backward(m.DualTree(faces, outsideDart)) {
		inflow[d], inflow[d^1] = need[faces.Of[d]], -need[faces.Of[d]]
		need[faces.Of[d^1]] += need[faces.Of[d]]
	}
	return inflow
}

// eachTriangle visits every cycle of three darts once. Turning each edge toward
// its end of higher degree makes that linear on planar graphs (Chiba and Nishizeki, 1985).
func eachTriangle(m *planarity.Embedding, visit func(a, b, c int)) {
	degree := m.Degrees()
	from := graphs.Filled(m.Darts(), none)
	for d := range from {
		if v, w := m.Tail(d), m.Head(d); cmp.Or(degree[v]-degree[w], v-w) < 0 {
			from[d] = v
		}
	}
	upward, dartTo := graphs.Group(from, m.Nodes()), graphs.Filled(m.Nodes(), none)
	for v, darts := range upward {
		for _, d := range darts {
			dartTo[m.Head(d)] = d
		}
		for _, first := range darts {
			for _, second := range upward[m.Head(first)] {
				if direct := dartTo[m.Head(second)]; direct != none && m.Tail(direct) == v {
					visit(first, second, direct^1)
				}
			}
		}
	}
}
