package blockplace

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// tree is a graphs.BlockTree with the geometry of each block.
type tree struct {
	Input
	blocks    []*block   // each after the one that it hangs from
	hanging   [][]*block // from each node
	load      []int      // of each node: itself and all that hang from it
	positions []geom.Point
}

// block is a vertex of the tree: a circle, a bridge, or a lone node at the root.
type block struct {
	// nodes run counter-clockwise. Except at the root, the first is the anchor: the
	// cut node that the block hangs from, which its parent places.
	nodes  []int
	isRoot bool
	edges  []int
	weight int // its own nodes and all that hang from them

	// Set by assignAngles.
	heading     float64 // from the anchor to the middle of the block
	bearing     float64 // the same in the hints, from the way out of its parent
	opening     float64 // half the angle at the anchor that a circle may fill
	leastLength float64 // the least length of a bridge
	drift       float64 // how far the heading has turned since the root
	shapes      []geom.Shape
	chords      []circleorder.Chord
	circle      circleorder.Circle
	children    []child // counter-clockwise

	// Set by assignDistances.
	length  float64   // of a bridge
	growths int       // of a circle
	outline []polygon // covers all that weight counts, measured from the anchor
}

// child is a block that hangs from the node at a place of its parent.
type child struct {
	*block
	place int
}

func (b *block) isCircle() bool { return len(b.nodes) > 2 }

func (b *block) isLeaf() bool { return b.weight == 1 }

// firstOwn returns the first place that is not the anchor.
func (b *block) firstOwn() int {
	if b.isRoot {
		return 0
	}
	return 1
}

// offset returns where a place lies from the anchor, or from the root's centre.
func (b *block) offset(place int) geom.Point {
	switch {
	case !b.isCircle():
		return geom.Polar(float64(place)*b.length, b.heading)
	case b.isRoot:
		return b.circle.At(place)
	default:
		return b.circle.At(place).Sub(b.circle.At(0))
	}
}

// leadingShare is the share of the nodes from which the largest block is the centre.
const leadingShare = 1.0 / 8

// newTree hangs the blocks from the centre of the drawing. That is the largest
// circle through the root, or the root itself if it is on none. With no root given
// it is a block that leads in size, or else is found at the node that balances
// the tree. Where several circles hold most of the graph and share a node, that is the centre.
func newTree(input Input, ordered graphs.Blocks) *tree {
	if input.Root != model.None {
		return hangAround(input, ordered, input.Root)
	}
	largest := largestBlock(ordered.Nodes, func([]int) bool { return true })
	t := hangFrom(input, ordered, largest, 0)
	if largest == model.None || float64(len(ordered.Nodes[largest])) < leadingShare*float64(len(input.Graph.Nodes)) {
		t = hangAround(input, ordered, t.centroid())
	}
	if v := slices.IndexFunc(t.blocks[0].nodes, t.joinsCircles); v >= 0 {
		return hangFrom(input, ordered, model.None, t.blocks[0].nodes[v])
	}
	return t
}

func hangAround(input Input, ordered graphs.Blocks, root int) *tree {
	largest := largestBlock(ordered.Nodes, func(nodes []int) bool { return slices.Contains(nodes, root) })
	return hangFrom(input, ordered, largest, root)
}

// joinsCircles reports whether several circles, with over half the graph, hang from a node.
func (t *tree) joinsCircles(v int) bool {
	circles, weight := 0, 0
	for _, b := range t.hanging[v] {
		if b.isCircle() {
			circles, weight = circles+1, weight+b.weight
		}
	}
	return circles > 1 && 2*weight > len(t.Graph.Nodes)
}

// largestBlock returns the largest eligible block that is no bridge, or None.
func largestBlock(blocks [][]int, eligible func([]int) bool) int {
	largest, size := model.None, 2
	for id, nodes := range blocks {
		if len(nodes) > size && eligible(nodes) {
			largest, size = id, len(nodes)
		}
	}
	return largest
}

// hangFrom builds the tree from a block, or from a node if the block is None.
func hangFrom(input Input, ordered graphs.Blocks, rootBlock, rootNode int) *tree {
	count := len(input.Graph.Nodes)
	t := &tree{Input: input, hanging: make([][]*block, count)}
	var hung graphs.BlockTree
	if rootBlock == model.None {
		hung = ordered.HangFromNodes(rootNode)
		t.blocks = []*block{{nodes: []int{rootNode}, isRoot: true, weight: count}}
	} else {
		hung = ordered.HangFromBlock(rootBlock)
	}
	t.load = hung.Load
	blocks := make([]block, len(hung.Nodes))
	for id, anchor := range hung.Anchor {
		b := &blocks[id]
		*b = block{
			nodes: slices.Clone(hung.Nodes[id]), isRoot: anchor < 0, edges: hung.Edges[id], weight: hung.Size[id],
		}
		if b.isRoot {
			anchor = rootNode
		} else {
			t.hanging[anchor] = append(t.hanging[anchor], b)
		}
		circleorder.Rotate(b.nodes, max(0, slices.Index(b.nodes, anchor)))
	}
	for _, id := range hung.Order {
		t.blocks = append(t.blocks, &blocks[id])
	}
	return t
}

// centroid returns a node of the outermost block that holds over half the graph.
func (t *tree) centroid() int {
	center := t.blocks[0]
	for _, b := range t.blocks {
		if 2*b.weight > len(t.Graph.Nodes) {
			center = b
		}
	}
	return slices.MaxFunc(center.nodes[center.firstOwn():], func(v, w int) int { return t.load[v] - t.load[w] })
}
