package graphs

import "slices"

// BlockTree is the block-cutpoint tree of each component of a graph, hung from a block or from a node.
type BlockTree struct {
	Blocks
	Order  []int // the blocks, each after its parent
	Anchor []int // of each block: its node toward the root, or -1 if the block is the root
	Size   []int // of each block: its nodes and all below, less the anchor
	Load   []int // of each node: itself and all that hang from it
}

// Hang hangs each component from its largest block. The order is breadth first.
func (b Blocks) Hang() BlockTree {
	t, joints := b.unhung()
	sizes := make([]int, len(b.Nodes))
	for block, nodes := range b.Nodes {
		sizes[block] = len(nodes)
	}
	for _, root := range Descending(sizes) {
		if t.Anchor[root] < 0 {
			t.descend(joints, root)
		}
	}
	t.weigh()
	return t
}

// HangFromBlock hangs a connected graph from one of its blocks.
func (b Blocks) HangFromBlock(root int) BlockTree {
	t, joints := b.unhung()
	t.descend(joints, root)
	t.weigh()
	return t
}

// HangFromNodes hangs each component from its node among the roots, which is the anchor of all its blocks.
func (b Blocks) HangFromNodes(roots ...int) BlockTree {
	t, joints := b.unhung()
	isRoot := make([]bool, len(b.Cut))
	for _, root := range roots {
		isRoot[root] = true
	}
	for block, nodes := range b.Nodes {
		if at := slices.IndexFunc(nodes, func(v int) bool { return isRoot[v] }); at >= 0 {
			t.Anchor[block] = nodes[at]
			t.descend(joints, block)
		}
	}
	t.weigh()
	return t
}

// Hanging lists for each node the blocks whose anchor it is, in rising order.
func (t *BlockTree) Hanging() [][]int { return Group(t.Anchor, len(t.Cut)) }

// unhung returns a tree in which no block has a place yet, and the forest that joins blocks to their cut nodes.
func (b Blocks) unhung() (BlockTree, *Adjacency) {
	count := len(b.Nodes)
	var memberships [][2]int
	for block, nodes := range b.Nodes {
		for _, v := range nodes {
			if b.Cut[v] {
				memberships = append(memberships, [2]int{block, count + v})
			}
		}
	}
	t := BlockTree{Blocks: b, Anchor: Filled(count, -1), Size: make([]int, count), Load: Filled(len(b.Cut), 1)}
	return t, New(count+len(b.Cut), memberships)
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
