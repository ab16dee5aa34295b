package circleorder

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

// largestPlainBlock is the size up to which a block has only one cyclic order.
const largestPlainBlock = 3

// orderBlocks returns the blocks of a simple graph, with the nodes of each in the order
// that arrange finds for that block alone.
func orderBlocks(g Graph, arrange func(block Graph) []int) graphs.Blocks {
	blocks := graphs.New(g.Nodes, g.Edges).Blocks()
	local := make([]int, g.Nodes)
	for b, members := range blocks.Nodes {
		if len(members) <= largestPlainBlock {
			continue
		}
		block := Graph{Nodes: len(members), Edges: blocks.LocalEdges(b, g.Edges, local)}
		for _, e := range blocks.Edges[b] {
			block.Weights = append(block.Weights, g.Weights[e])
		}
		order := arrange(block)
		for i, v := range order {
			order[i] = members[v]
		}
		blocks.Nodes[b] = order
	}
	return blocks
}

// leafRoots returns a node of each component that lies in a leaf block and in no other, so that a chain of
// blocks is laid end to end. Isolated nodes come last.
func leafRoots(g Graph, blocks graphs.Blocks) (roots []int) {
	component, count := graphs.New(g.Nodes, g.Edges).Components()
	hasRoot := make([]bool, count)
	take := func(v int) {
		if !hasRoot[component[v]] && !blocks.Cut[v] {
			hasRoot[component[v]], roots = true, append(roots, v)
		}
	}
	// The first block listed of each component is a leaf.
	for _, nodes := range blocks.Nodes {
		for _, v := range nodes {
			take(v)
		}
	}
	for v := range g.Nodes {
		take(v)
	}
	return roots
}

// joinBlocks is CIRCULAR-Nonbiconnected: it breaks each block's circle at the
// cut node that it hangs from and lays it on an arc beside that node. Chords of
// different blocks then never cross, so the best orders of the blocks make a
// best order of the graph.
func joinBlocks(g Graph, blocks graphs.Blocks) []int {
	roots, circle := leafRoots(g, blocks), newCyclicList(g.Nodes)
	for _, root := range roots {
		circle.start(root)
	}
	tree := blocks.HangFromNodes(roots...)
	hanging := tree.Hanging()
	outward := make([]int, g.Nodes) // the way in which each node's own block was laid
	endsBlock := make([]bool, g.Nodes)
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		way := outward[v]
		slices.SortStableFunc(hanging[v], func(a, b int) int { return cmp.Compare(tree.Size[b], tree.Size[a]) })
		for _, b := range hanging[v] {
			Rotate(tree.Nodes[b], slices.Index(tree.Nodes[b], v))
			arc := tree.Nodes[b][1:]
			if tree.Load[arc[0]] > tree.Load[arc[len(arc)-1]] {
				slices.Reverse(arc) // what hangs from the last node does not split the block
			}
			queue = append(queue, arc...)
			for _, w := range slices.Backward(arc) {
				circle.insert(w, v, way)
				outward[w] = way
			}
			endsBlock[arc[len(arc)-1]] = len(arc) > 1
			if !endsBlock[v] {
				way = 1 - way // using both sides halves the chords
			}
		}
	}
	order := make([]int, 0, g.Nodes)
	for _, root := range roots {
		order = circle.appendFrom(order, root)
	}
	return order
}

// Rotate turns an order so that it starts with what stood at a place.
func Rotate(order []int, place int) {
	slices.Reverse(order[:place])
	slices.Reverse(order[place:])
	slices.Reverse(order)
}
