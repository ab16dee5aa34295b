package generate

import (
	"math/rand/v2"

	"gvlayout/internal/graphs"
)

// Planar returns a connected planar graph: a random triangulation, thinned to
// a spanning tree plus the share keep of its other edges.
func Planar(nodes int, keep float64, random *rand.Rand) [][2]int {
	if nodes < 3 {
		return Tree(nodes, random)
	}
	mesh := triangulation{apex: map[[2]int]int{}, degree: make([]int, nodes), edges: [][2]int{{0, 1}, {1, 2}, {2, 0}}}
	mesh.face(0, 1, 2)
	mesh.face(2, 1, 0)
	mesh.degree[0], mesh.degree[1], mesh.degree[2] = 2, 2, 2
	for v := 3; v < nodes; v++ {
		side, first := mesh.edges[random.IntN(len(mesh.edges))], random.IntN(2)
		mesh.insert(v, side[first], side[1-first])
	}
	for range 2 * len(mesh.edges) {
		mesh.flip(random.IntN(len(mesh.edges)))
	}
	return thin(nodes, mesh.edges, keep, random)
}

type triangulation struct {
	edges  [][2]int
	apex   map[[2]int]int // the third corner of the face left of a directed edge
	degree []int
}

func (t *triangulation) face(a, b, c int) {
	t.apex[[2]int{a, b}], t.apex[[2]int{b, c}], t.apex[[2]int{c, a}] = c, a, b
}

// insert puts v into the face left of ab.
func (t *triangulation) insert(v, a, b int) {
	corners := [3]int{a, b, t.apex[[2]int{a, b}]}
	for i, corner := range corners {
		t.face(corner, corners[(i+1)%3], v)
		t.edges = append(t.edges, [2]int{corner, v})
		t.degree[corner]++
	}
	t.degree[v] = 3
}

// flip swaps an edge for the other diagonal of its two faces, if that evens out
// the degrees; insertion alone gives only nested triangles around a few hubs.
func (t *triangulation) flip(e int) {
	a, b := t.edges[e][0], t.edges[e][1]
	c, d := t.apex[[2]int{a, b}], t.apex[[2]int{b, a}]
	if _, joined := t.apex[[2]int{c, d}]; joined || c == d || t.degree[c]+t.degree[d] > t.degree[a]+t.degree[b] {
		return
	}
	delete(t.apex, [2]int{a, b})
	delete(t.apex, [2]int{b, a})
	t.face(a, d, c)
	t.face(b, c, d)
	t.edges[e] = [2]int{c, d}
	t.degree[a], t.degree[b], t.degree[c], t.degree[d] = t.degree[a]-1, t.degree[b]-1, t.degree[c]+1, t.degree[d]+1
}

// thin keeps a random spanning tree, and each other edge with probability keep.
func thin(nodes int, edges [][2]int, keep float64, random *rand.Rand) [][2]int {
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	joined, kept := graphs.NewSets(nodes), edges[:0]
	for _, ends := range edges {
		if joined.Join(ends[0], ends[1]) || random.Float64() < keep {
			kept = append(kept, ends)
		}
	}
	return kept
}
