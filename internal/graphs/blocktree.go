package graphs

import "slices"

// BlockTree is the blocks of a graph, hung in each component from the largest.
type BlockTree struct {
	Blocks
	Order  []int // the blocks, each after its parent
	Anchor []int // of each block: the cut node toward the root, or -1
	Size   []int // of each block: its nodes and all below, less the anchor
	Load   []int // of each node: itself and all that hang from it
}

// Hang orders the blocks breadth first from their roots, and weighs them.
func (b Blocks) Hang() BlockTree {
	count := len(b.Nodes)
	t := BlockTree{Blocks: b, Anchor: Filled(count, -1), Size: make([]int, count), Load: Filled(len(b.Cut), 1)}
	sizes := make([]int, count)
	var memberships [][2]int
	for block, nodes := range b.Nodes {
		sizes[block] = len(nodes)
		for _, v := range nodes {
			if b.Cut[v] {
				memberships = append(memberships, [2]int{block, count + v})
			}
		}
	}
	joints := New(count+len(b.Cut), memberships)
	for _, root := range Descending(sizes) {
		if t.Anchor[root] < 0 {
			t.descend(joints, root)
		}
	}
	t.weigh()
	return t
}

// descend searches a forest in which the cut nodes are numbered after the blocks.
func (t *BlockTree) descend(joints *Adjacency, root int) {
	t.Order = append(t.Order, root)
	for i := len(t.Order) - 1; i < len(t.Order); i++ {
		parent := t.Order[i]
		for _, joint := range joints.Neighbors(parent) {
			cut := joint - len(t.Nodes)
			if cut == t.Anchor[parent] {
				continue
			}
			for _, child := range joints.Neighbors(joint) {
				if child != parent {
					t.Anchor[child], t.Order = cut, append(t.Order, child)
				}
			}
		}
	}
}

func (t *BlockTree) weigh() {
	for _, block := range slices.Backward(t.Order) {
		anchor := t.Anchor[block]
		for _, v := range t.Nodes[block] {
			if v != anchor {
				t.Size[block] += t.Load[v]
			}
		}
		if anchor >= 0 {
			t.Load[anchor] += t.Size[block]
		}
	}
}
