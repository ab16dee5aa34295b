package circleorder

import (
	"cmp"
	"slices"

	"gvlayout/internal/graphs"
)

// largestPlainBlock is the size up to which a block has only one cyclic order.
const largestPlainBlock = 3

// orderBlocks returns the nodes of each block of a simple graph, in the order
// that arrange finds for that block alone.
func orderBlocks(g Graph, arrange func(block Graph) []int) [][]int {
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
	return blocks.Nodes
}

// blockForest is the block-cutpoint tree of each component, hung from one of
// its leaves so that a chain of blocks is laid end to end.
type blockForest struct {
	cycles   [][]int // the nodes of each block; the one that it hangs from is first
	children [][]int // the blocks that hang from each node, heaviest first
	weight   []int   // how many nodes hang from each node
	topDown  []int   // every node, after the one that its block hangs from
	roots    []int
}

func newBlockForest(nodes int, cycles [][]int) *blockForest {
	forest := &blockForest{cycles: cycles, children: make([][]int, nodes), weight: make([]int, nodes)}
	for b, cycle := range cycles {
		for _, v := range cycle {
			forest.children[v] = append(forest.children[v], b)
		}
	}
	reached := make([]bool, nodes)
	// The first block listed of each component is a leaf, so it has a node that is in no other.
	for _, cycle := range cycles {
		if !reached[cycle[0]] {
			free := slices.IndexFunc(cycle, func(v int) bool { return len(forest.children[v]) == 1 })
			forest.hangFrom(cycle[free], reached)
		}
	}
	for v := range nodes {
		if !reached[v] {
			forest.hangFrom(v, reached)
		}
	}
	forest.weigh()
	return forest
}

func (f *blockForest) hangFrom(root int, reached []bool) {
	f.roots, f.topDown = append(f.roots, root), append(f.topDown, root)
	for next := len(f.topDown) - 1; next < len(f.topDown); next++ {
		v := f.topDown[next]
		reached[v] = true
		for _, b := range f.children[v] {
			Rotate(f.cycles[b], slices.Index(f.cycles[b], v))
			for _, w := range f.cycles[b][1:] {
				f.children[w] = slices.DeleteFunc(f.children[w], func(other int) bool { return other == b })
				f.topDown = append(f.topDown, w)
			}
		}
	}
}

func (f *blockForest) weigh() {
	blockWeight := make([]int, len(f.cycles))
	for _, v := range slices.Backward(f.topDown) {
		for _, b := range f.children[v] {
			for _, w := range f.cycles[b][1:] {
				blockWeight[b] += 1 + f.weight[w]
			}
			f.weight[v] += blockWeight[b]
		}
		slices.SortStableFunc(f.children[v], func(a, b int) int { return cmp.Compare(blockWeight[b], blockWeight[a]) })
	}
}

// joinBlocks is CIRCULAR-Nonbiconnected: it breaks each block's circle at the
// cut node that it hangs from and lays it on an arc beside that node. Chords of
// different blocks then never cross, so the best orders of the blocks make a
// best order of the graph.
func joinBlocks(nodes int, cycles [][]int) []int {
	forest := newBlockForest(nodes, cycles)
	circle := newCyclicList(nodes)
	for _, root := range forest.roots {
		circle.start(root)
	}
	outward := make([]int, nodes) // the way in which each node's own block was laid
	endsBlock := make([]bool, nodes)
	for _, v := range forest.topDown {
		way := outward[v]
		for _, b := range forest.children[v] {
			arc := cycles[b][1:]
			if forest.weight[arc[0]] > forest.weight[arc[len(arc)-1]] {
				slices.Reverse(arc) // what hangs from the last node does not split the block
			}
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
	order := make([]int, 0, nodes)
	for _, root := range forest.roots {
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
