package planardraw

import (
	"cmp"
	"math/bits"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// forest is a plane graph taken apart into its 2-core and the trees that hang from it.
type forest struct {
	whole *planarity.Embedding
	// core has the nodes of whole and those edges that are in no tree.
	core     *planarity.Embedding
	wholeOf  []int   // the edge of whole for each edge of core
	branches [][]int // for each node the darts of whole that lead into trees, largest tree first
	hanging  []int   // how many nodes hang from each node
}

func newForest(whole *planarity.Embedding) *forest {
	edges := whole.EdgeList()
	f := &forest{whole: whole, branches: make([][]int, whole.Nodes()), hanging: make([]int, whole.Nodes())}
	order, stems := graphs.PeelTrees(graphs.New(whole.Nodes(), edges))
	for _, v := range order {
		down := 2 * stems[v]
		if whole.Tail(down) == v {
			down ^= 1
		}
		parent := whole.Tail(down)
		f.branches[parent] = append(f.branches[parent], down)
		f.hanging[parent] += f.hanging[v] + 1
	}
	for _, darts := range f.branches {
		slices.SortStableFunc(darts, func(a, b int) int { return cmp.Compare(f.treeSize(b), f.treeSize(a)) })
	}

	var coreEdges [][2]int
	coreDart := graphs.Filled(whole.Darts(), planarity.None)
	for e, ends := range edges {
		if stems[ends[0]] != e && stems[ends[1]] != e {
			coreDart[2*e], coreDart[2*e+1] = 2*len(coreEdges), 2*len(coreEdges)+1
			coreEdges, f.wholeOf = append(coreEdges, ends), append(f.wholeOf, e)
		}
	}
	f.core = planarity.FromRotations(coreEdges, whole.Rotations(coreDart))
	return f
}

func (f *forest) treeSize(down int) int { return f.hanging[f.whole.Head(down)] + 1 }

func (f *forest) wholeDart(coreDart int) int { return 2*f.wholeOf[coreDart/2] + coreDart&1 }

// plant hangs the trees back on an arrangement of the core, each in the corner
// that has most room left.
func (f *forest) plant(a arrangement) arrangement {
	faces := a.Faces()
	inFace, rotations := make([]int, faces.Len()), make([][]int, f.whole.Nodes())
	for v, branches := range f.branches {
		corners := slices.Collect(a.Around(v))
		if len(corners) == 0 {
			rotations[v] = append(rotations[v], spreadOut(branches)...)
		} else {
			for k, planted := range f.share(branches, corners, faces, faces.Of[a.outer], inFace) {
				rotations[v] = append(append(rotations[v], f.wholeDart(corners[k])), spreadOut(planted)...)
			}
		}
		for _, down := range branches {
			child := f.whole.Head(down)
			rotations[child] = append(rotations[child], down^1)
		}
	}
	outer := 0
	if a.Edges() > 0 {
		outer = f.wholeDart(a.outer)
	}
	return arrangement{planarity.FromRotations(f.whole.EdgeList(), rotations), outer}
}

// share deals the trees of a node to its corners, and counts their nodes in inFace.
func (f *forest) share(branches, corners []int, faces planarity.Faces, outer int, inFace []int) [][]int {
	planted, inCorner := make([][]int, len(corners)), make([]int, len(corners))
	for _, down := range branches {
		size := f.treeSize(down)
		crowding := func(k int) float64 {
			face := faces.Of[corners[k]]
			if face == outer {
				return float64(inCorner[k])
			}
			return float64(inCorner[k]) + float64(float64(inFace[face]+size)*confinement(faces.Size[face]))
		}
		best := 0
		for k := range corners {
			if crowding(k) < crowding(best) {
				best = k
			}
		}
		planted[best] = append(planted[best], down)
		inCorner[best] += size
		inFace[faces.Of[corners[best]]] += size
	}
	return planted
}

// confinement is how much worse a node is off inside a face with some sides than
// outside the drawing. The room in a face grows as the square of its sides.
func confinement(sides int) float64 {
	const sidesThatFeelOpen = 16
	return sidesThatFeelOpen * sidesThatFeelOpen / float64(sides*sides)
}

// spreadOut orders a list so that its first item is in the middle, the next two
// in the middles of the halves, and so on. Large trees then have small ones between them.
func spreadOut(ranked []int) []int {
	order := graphs.Sequence(len(ranked))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(bits.Reverse(uint(a+1)), bits.Reverse(uint(b+1))) })
	for place, rank := range order {
		order[place] = ranked[rank]
	}
	return order
}
