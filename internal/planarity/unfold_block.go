package planarity

import (
	"slices"

	"gvlayout/internal/graphs"
)

const (
	// exposureBudget bounds the edges that one Unfold passes to planarity tests.
	exposureBudget = 500_000
	// exposureStarts is how many faces of a block are tried as the seed of its outer face.
	exposureStarts = 3
)

// A block is a biconnected part of an embedding, with numbers of its own.
type block struct {
	*Embedding
	load     []int
	crossing []bool
	anchor   int // a node that must be outside, or None
}

func (u *unfolding) extract(b int) *block {
	nodes, edges := u.blocks.Nodes[b], u.blocks.Edges[b]
	part := &block{load: make([]int, len(nodes)), crossing: make([]bool, len(nodes)), anchor: None}
	for i, v := range nodes {
		u.local[v], part.load[i], part.crossing[i] = i, u.blocks.Load[v], v >= u.realNodes
		if v == u.blocks.Anchor[b] {
			part.anchor = i
		}
	}
	ends := make([][2]int, len(edges))
	for i, e := range edges {
		u.localEdge[e], ends[i] = i, [2]int{u.local[u.whole.Tail(2*e)], u.local[u.whole.Head(2*e)]}
	}
	m := unordered(len(nodes), ends)
	for d := range m.Darts() {
		next := u.nextInBlock[2*edges[d/2]+d&1]
		next = 2*u.localEdge[next/2] + next&1
		m.next[d], m.prev[next], m.first[m.tail[d]] = next, d, d
	}
	part.Embedding = m
	return part
}

// faceLoads sums the loads round each face; zero for a face without the anchor.
func (b *block) faceLoads(faces Faces) []int {
	loads := make([]int, faces.Len())
	allowed := graphs.Filled(faces.Len(), b.anchor == None)
	if b.anchor != None {
		for d := range b.Around(b.anchor) {
			allowed[faces.Of[d]] = true
		}
	}
	for d, f := range faces.Of {
		if allowed[f] {
			loads[f] += b.load[b.Tail(d)]
		}
	}
	return loads
}

func (b *block) heaviestFace(faces Faces) int {
	loads := b.faceLoads(faces)
	return slices.Index(loads, slices.Max(loads))
}

// expose embeds a block anew so that more load lies round one face. Nodes can
// share a face exactly if the graph stays planar with an apex joined to them all,
// so each of the heaviest faces is grown greedily under that test.
func (u *unfolding) expose(b *block) {
	cost := b.Nodes() * b.Edges()
	if b.Edges() == b.Nodes() || cost > u.budget {
		return
	}
	faces := b.Faces()
	loads := b.faceLoads(faces)
	best, bestLoad := b.Embedding, slices.Max(loads)
	for _, f := range graphs.Descending(loads)[:min(exposureStarts, len(loads))] {
		if loads[f] == 0 || cost > u.budget {
			break
		}
		u.budget -= cost
		if edges, load := b.growFace(faces.First[f], &u.tester); load > bestLoad {
			if m := b.withoutApex(edges); b.keepsCrossings(m) {
				best, bestLoad = m, load
			}
		}
	}
	b.Embedding = best
}

// growFace returns the block's edges followed by those of the apex, and the load
// that the apex reaches.
func (b *block) growFace(start int, t *tester) (edges [][2]int, load int) {
	edges = b.EdgeList()
	apex, onFace := b.Nodes(), make([]bool, b.Nodes())
	for d := range b.Boundary(start) {
		v := b.Tail(d)
		onFace[v], edges, load = true, append(edges, [2]int{apex, v}), load+b.load[v]
	}
	for _, v := range graphs.Descending(b.load) {
		if more := append(edges, [2]int{apex, v}); !onFace[v] && t.test(apex+1, more) {
			edges, load = more, load+b.load[v]
		}
	}
	return edges, load
}

// withoutApex embeds the result of growFace and takes the apex away again.
func (b *block) withoutApex(edges [][2]int) *Embedding {
	m, _ := Embed(b.Nodes()+1, edges)
	darts := b.Darts()
	for d := darts; d < m.Darts(); d++ {
		m.unlink(d)
	}
	return &Embedding{m.tail[:darts], m.next[:darts], m.prev[:darts], m.first[:b.Nodes()]}
}

// keepsCrossings reports whether the same darts are opposite at every crossing.
func (b *block) keepsCrossings(other *Embedding) bool {
	for v, crossing := range b.crossing {
		if d := b.First(v); crossing && b.Next(b.Next(d)) != other.Next(other.Next(d)) {
			return false
		}
	}
	return true
}
