package planarity

import (
	"cmp"
	"math/bits"
	"slices"

	"gvlayout/internal/graphs"
)

// A block is a biconnected part of an embedding, or a bridge, with numbers of its own.
type block struct {
	Arrangement
	nodes, edges []int // their numbers in the whole
	load         []int // by node: itself and all that hang from it
	crossing     []bool
	anchor       int // a node that must be outside, or None
}

// global returns a dart's number in the whole.
func (b *block) global(d int) int { return 2*b.edges[d/2] + d&1 }

// with returns the block in another arrangement.
func (b *block) with(other Arrangement) *block {
	changed := *b
	changed.Arrangement = other
	return &changed
}

// mirrored returns the mirror image, which shares the block's memory.
func (b *block) mirrored() *block {
	mirror := &Embedding{tail: b.tail, next: b.prev, prev: b.next, first: b.first}
	return b.with(Arrangement{mirror, b.Outer ^ 1, b.Depth})
}

func (a *arranger) listHanging() {
	a.hanging = make([][]int, a.whole.Nodes())
	for _, b := range a.tree.Order {
		if v := a.tree.Anchor[b]; v != None {
			a.hanging[v] = append(a.hanging[v], b)
		}
	}
	if a.Balance {
		for _, blocks := range a.hanging {
			slices.SortStableFunc(blocks, func(b, c int) int { return cmp.Compare(a.tree.Size[c], a.tree.Size[b]) })
		}
	}
}

// split returns each block with the rotations that it has in the whole.
func (a *arranger) split(realNodes int) []*block {
	edges, next := a.whole.EdgeList(), a.nextInBlock()
	localNode, localEdge := make([]int, a.whole.Nodes()), make([]int, len(edges))
	blocks := make([]*block, len(a.tree.Order))
	for i := range blocks {
		b := &block{nodes: a.tree.Nodes[i], edges: a.tree.Edges[i], anchor: None}
		b.Embedding = unordered(len(b.nodes), a.tree.LocalEdges(i, edges, localNode))
		b.load, b.crossing = make([]int, len(b.nodes)), make([]bool, len(b.nodes))
		for k, v := range b.nodes {
			b.load[k], b.crossing[k] = a.tree.Load[v], v >= realNodes
			if v == a.tree.Anchor[i] {
				b.anchor = k
			}
		}
		for k, e := range b.edges {
			localEdge[e] = k
		}
		for d := range b.Darts() {
			after := next[b.global(d)]
			after = 2*localEdge[after/2] + after&1
			b.next[d], b.prev[after], b.first[b.tail[d]] = after, d, d
		}
		blocks[i] = b
	}
	return blocks
}

// nextInBlock returns for each dart the next one of the same block round its tail.
func (a *arranger) nextInBlock() []int {
	m := a.whole
	next, latest := graphs.Sequence(m.Darts()), graphs.Filled(len(a.tree.Order), None)
	for v := range m.Nodes() {
		for d := range m.Around(v) {
			b := a.tree.OfEdge[d/2]
			if b == None {
				continue
			}
			if before := latest[b]; before != None && m.Tail(before) == v {
				next[d], next[before] = next[before], d
			}
			latest[b] = d
		}
	}
	return next
}

// join puts the blocks together, each in a corner of its parent. Siblings never nest.
func (a *arranger) join(blocks []*block) Arrangement {
	whole := Arrangement{Embedding: unordered(a.whole.Nodes(), a.whole.EdgeList()), Outer: min(0, a.whole.Darts()-1)}
	rooms := make([]faceRoom, len(blocks))
	for i, b := range blocks {
		rooms[i] = newFaceRoom(b)
		whole.Depth += b.Depth
	}
	for i, b := range blocks {
		for v, node := range b.nodes {
			if v == b.anchor {
				continue
			}
			corners := rooms[i].corners(v)
			for k, children := range a.assign(a.hanging[node], corners, rooms[i]) {
				whole.linkLast(b.global(corners[k]))
				for _, child := range children {
					for _, d := range rooms[child].corners(blocks[child].anchor) {
						whole.linkLast(blocks[child].global(d))
					}
				}
			}
		}
		if i == a.tree.Order[0] {
			whole.Outer = b.global(b.Outer)
		}
	}
	for e, b := range a.tree.OfEdge {
		if b == None {
			whole.linkLast(2 * e)
			whole.linkAfter(2*e+1, 2*e)
		}
	}
	return whole
}

// assign returns the blocks that go into each corner of a node. The last corner is the roomiest.
func (a *arranger) assign(children, corners []int, room faceRoom) [][]int {
	assigned, inCorner := make([][]int, len(corners)), make([]int, len(corners))
	for _, child := range children {
		size, best := a.tree.Size[child], len(corners)-1
		if a.Spread && len(a.tree.Edges[child]) == 1 {
			crowding := func(k int) float64 { return float64(inCorner[k]) + room.crowding(corners[k], size) }
			for k := range corners {
				if crowding(k) < crowding(best) {
					best = k
				}
			}
		}
		assigned[best] = append(assigned[best], child)
		inCorner[best] += size
		room.taken[room.faces.Of[corners[best]]] += size
	}
	if a.Balance {
		for _, ranked := range assigned {
			interleave(ranked)
		}
	}
	return assigned
}

// interleave puts the first item of a list in the middle, the next two in the
// middles of the halves, and so on.
func interleave(ranked []int) {
	if len(ranked) < 2 {
		return
	}
	order := graphs.Sequence(len(ranked))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(bits.Reverse(uint(a+1)), bits.Reverse(uint(b+1))) })
	for place, rank := range order {
		order[place] = ranked[rank]
	}
	copy(ranked, order)
}

// A faceRoom knows how much room the faces of a block have for what hangs from it.
type faceRoom struct {
	block *block
	faces Faces
	taken []int // by face: the nodes put into it
}

func newFaceRoom(b *block) faceRoom {
	faces := b.Faces()
	faces.Size[faces.Of[b.Outer]] = b.Darts() + 1 // larger than any other
	return faceRoom{b, faces, make([]int, faces.Len())}
}

// corners returns the darts round a node, ending with the one in the outer face or else in the largest.
func (r faceRoom) corners(v int) []int {
	darts, last := slices.Collect(r.block.Around(v)), 0
	for k, d := range darts {
		if r.faces.Size[r.faces.Of[d]] > r.faces.Size[r.faces.Of[darts[last]]] {
			last = k
		}
	}
	return append(darts[last+1:], darts[:last+1]...)
}

// crowding says how tight a dart's face would be with some more nodes in it.
func (r faceRoom) crowding(d, nodes int) float64 {
	face := r.faces.Of[d]
	if face == r.faces.Of[r.block.Outer] {
		return 0
	}
	return float64(float64(r.taken[face]+nodes) * confinement(r.faces.Size[face]))
}

// confinement is how much worse a node is off inside a face with some sides than
// outside the drawing. The room in a face grows as the square of its sides.
func confinement(sides int) float64 {
	const sidesThatFeelOpen = 16
	return sidesThatFeelOpen * sidesThatFeelOpen / (float64(sides) * float64(sides))
}
