package planarity

import (
	"context"
	"math"
	"slices"

	"gvlayout/internal/graphs"
)

const (
	// exposureBudget bounds the edges that one search passes to planarity tests.
	exposureBudget = 500_000
	// exposureStarts is how many faces of a block are tried as the seed of its outer face.
	exposureStarts = 3
)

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
func (a *arranger) expose(ctx context.Context, b *block) {
	cost := b.Nodes() * b.Edges()
	if b.Edges() <= b.Nodes() || cost > a.testsLeft {
		return
	}
	faces := b.Faces()
	loads := b.faceLoads(faces)
	best, bestLoad := b.Embedding, slices.Max(loads)
	for _, f := range graphs.Descending(loads)[:min(exposureStarts, len(loads))] {
		if loads[f] == 0 || cost > a.testsLeft {
			break
		}
		a.testsLeft -= cost
		if edges, load := b.growFace(ctx, faces.First[f]); load > bestLoad {
			if m := b.withoutApex(edges); b.keepsCrossings(m) {
				best, bestLoad = m, load
			}
		}
	}
	b.Embedding = best
}

// growFace returns the block's edges followed by those of the apex, and the load
// that the apex reaches.
func (b *block) growFace(ctx context.Context, start int) (edges [][2]int, load int) {
	edges = b.EdgeList()
	apex, onFace := b.Nodes(), make([]bool, b.Nodes())
	for d := range b.Boundary(start) {
		v := b.Tail(d)
		onFace[v], edges, load = true, append(edges, [2]int{apex, v}), load+b.load[v]
	}
	var offers [][][2]int
	for _, v := range graphs.Descending(b.load) {
		if !onFace[v] {
			offers = append(offers, [][2]int{{apex, v}})
		}
	}
	grown := NewSubgraph(apex+1, edges, math.MaxInt) // expose has counted the cost
	grown.TakeGroups(ctx, offers)
	for _, ends := range grown.Edges[len(edges):] {
		load += b.load[ends[1]]
	}
	return grown.Edges, load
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
