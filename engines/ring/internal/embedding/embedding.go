// Package embedding chooses, among the embeddings of a plane graph, one in which
// little lies inside anything else.
//
// A node's depth is the number of edges between it and the outer face. In a
// drawing, all those edges have to bend around it. Planarize lowers the sum of the
// depths by a local search whose work is bounded for any size.
package embedding

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// reembed changes the embedding of a planarization to lower its depth. Crossings stay crossings.
func reembed(p *planarity.Planarization, random *rand.Rand) Result {
	p.Unfold() // exact for outerplanar blocks, and a good start for the rest
	result := Result{Planarization: p}
	tree := newBlockTree(p.Embedding)
	rotations := make([][]int, p.Nodes())
	hanging := make([][][]int, p.Nodes()) // the darts of each block below a node
	for i, b := range tree.Order {
		block := tree.extract(b, p.RealNodes)
		block.improve(random, searchBudget*len(block.edges)/p.Edges())
		if i == 0 {
			result.Outer = block.global(block.outer)
		}
		result.depth += block.depth(block.outer)
		for v, darts := range block.openRotations() {
			if node := block.nodes[v]; v == block.anchor {
				hanging[node] = append(hanging[node], darts)
			} else {
				rotations[node] = darts
			}
		}
	}
	for v, blocks := range hanging {
		rotations[v] = append(rotations[v], tree.largestInTheMiddle(blocks)...)
	}
	p.Embedding = planarity.FromRotations(p.EdgeList(), rotations)
	return result
}

// A blockTree takes the blocks out of an embedding.
type blockTree struct {
	graphs.BlockTree
	whole  *planarity.Embedding
	darts  [][]int // of each block, node by node in the order of the rotations
	local  []int   // each node's number in the block at hand
	within []int   // each edge's number in its block
}

func newBlockTree(m *planarity.Embedding) *blockTree {
	t := &blockTree{BlockTree: m.Blocks().Hang(), whole: m, local: make([]int, m.Nodes()), within: make([]int, m.Edges())}
	t.darts = make([][]int, len(t.Order))
	for v := range m.Nodes() {
		for d := range m.Around(v) {
			t.darts[t.OfEdge[d/2]] = append(t.darts[t.OfEdge[d/2]], d)
		}
	}
	return t
}

// extract returns a block by itself.
func (t *blockTree) extract(b, realNodes int) *block {
	one := &block{nodes: t.Nodes[b], edges: t.Edges[b], anchor: planarity.None, rotation: make([][]int, len(t.Nodes[b]))}
	for i, v := range one.nodes {
		t.local[v], one.load, one.crossing = i, append(one.load, t.Load[v]), append(one.crossing, v >= realNodes)
		if v == t.Anchor[b] {
			one.anchor = i
		}
	}
	for i, e := range one.edges {
		t.within[e], one.tail = i, append(one.tail, t.local[t.whole.Tail(2*e)], t.local[t.whole.Head(2*e)])
	}
	for _, d := range t.darts[b] {
		v := t.local[t.whole.Tail(d)]
		one.rotation[v] = append(one.rotation[v], 2*t.within[d/2]+d%2)
	}
	return one
}

// largestInTheMiddle joins the darts of the blocks that hang from one node, so
// that the large ones lead away from the parent and the leaves stand beside them.
func (t *blockTree) largestInTheMiddle(blocks [][]int) []int {
	size := func(darts []int) int { return t.Size[t.OfEdge[darts[0]/2]] }
	slices.SortStableFunc(blocks, func(a, b []int) int { return cmp.Compare(size(a), size(b)) })
	var sides [2][][]int
	for i, darts := range blocks {
		sides[i%2] = append(sides[i%2], darts)
	}
	slices.Reverse(sides[1])
	return slices.Concat(append(sides[0], sides[1]...)...)
}
