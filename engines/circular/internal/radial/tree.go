package radial

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// tree is the block-cutpoint tree, hung from its root.
type tree struct {
	Input
	limbs     []*limb   // each after the one that it hangs from
	hanging   [][]*limb // from each node
	weight    []int     // how many nodes hang from each node
	positions []geom.Point
}

// limb is a circle, a bridge, or a lone node at the root.
type limb struct {
	// nodes run counter-clockwise. Except at the root, the first is the joint: the
	// cut node that the limb hangs from, which its parent places.
	nodes  []int
	isRoot bool
	edges  []int
	weight int // its own nodes and all that hang from them

	// Set by aim.
	heading  float64 // from the joint to the middle of the limb
	opening  float64 // half the angle at the joint that a circle may fill
	nearest  float64 // the least length of a bridge
	drift    float64 // how far the heading has turned since the root
	shapes   []geom.Shape
	chords   []circleorder.Chord
	circle   circleorder.Circle
	branches []branch // counter-clockwise

	// Set by fit.
	length  float64 // of a bridge
	growths int     // of a circle
	body    []piece // covers all that weight counts, measured from the joint
}

// branch is a limb that hangs from the node at a place of its parent.
type branch struct {
	*limb
	place int
}

func (l *limb) isCircle() bool { return len(l.nodes) > 2 }

func (l *limb) isLeaf() bool { return l.weight == 1 }

// firstOwn returns the first place that is not the joint.
func (l *limb) firstOwn() int {
	if l.isRoot {
		return 0
	}
	return 1
}

// offset returns where a place lies from the joint, or from the root's centre.
func (l *limb) offset(place int) geom.Point {
	switch {
	case !l.isCircle():
		return geom.Polar(float64(place)*l.length, l.heading)
	case l.isRoot:
		return l.circle.At(place)
	default:
		return l.circle.At(place).Sub(l.circle.At(0))
	}
}

// leadingShare is the share of the nodes from which the largest block is the centre.
const leadingShare = 1.0 / 8

// newTree hangs the blocks from the centre of the drawing. That is the largest
// circle through the root, or the root itself if it is on none. With no root given
// it is a block that leads in size, or else is found at the node that balances
// the tree. Where circles meet like petals, their common node is the centre.
func newTree(input Input) *tree {
	if input.Root != model.None {
		return hangAround(input, input.Root)
	}
	largest := largestBlock(input.Blocks, func([]int) bool { return true })
	t := hangFrom(input, largest, 0)
	if largest == model.None || float64(len(input.Blocks[largest])) < leadingShare*float64(len(input.Graph.Nodes)) {
		t = hangAround(input, t.centroid())
	}
	if v := slices.IndexFunc(t.limbs[0].nodes, t.bearsPetals); v >= 0 {
		return hangFrom(input, model.None, t.limbs[0].nodes[v])
	}
	return t
}

func hangAround(input Input, root int) *tree {
	return hangFrom(input, largestBlock(input.Blocks, func(block []int) bool { return slices.Contains(block, root) }), root)
}

// bearsPetals reports whether several circles, with over half the graph, hang from a node.
func (t *tree) bearsPetals(v int) bool {
	circles, weight := 0, 0
	for _, l := range t.hanging[v] {
		if l.isCircle() {
			circles, weight = circles+1, weight+l.weight
		}
	}
	return circles > 1 && 2*weight > len(t.Graph.Nodes)
}

// largestBlock returns the largest eligible block that is no bridge, or None.
func largestBlock(blocks [][]int, eligible func([]int) bool) int {
	largest, size := model.None, 2
	for b, block := range blocks {
		if len(block) > size && eligible(block) {
			largest, size = b, len(block)
		}
	}
	return largest
}

// hangFrom builds the tree from a block, or from a node if the block is None.
func hangFrom(input Input, rootBlock, rootNode int) *tree {
	count := len(input.Graph.Nodes)
	t := &tree{Input: input, hanging: make([][]*limb, count), weight: make([]int, count)}
	blocksAt := make([][]int, count)
	for b, block := range input.Blocks {
		for _, v := range block {
			blocksAt[v] = append(blocksAt[v], b)
		}
	}
	startingAt := func(b, v int) []int {
		nodes := slices.Clone(input.Blocks[b])
		circleorder.Rotate(nodes, max(0, slices.Index(nodes, v)))
		return nodes
	}
	t.limbs = []*limb{{nodes: []int{rootNode}, isRoot: true}}
	if rootBlock != model.None {
		t.limbs[0].nodes = startingAt(rootBlock, rootNode)
	}
	blockOf := []int{rootBlock}
	for i := 0; i < len(t.limbs); i++ {
		for _, v := range t.limbs[i].nodes[t.limbs[i].firstOwn():] {
			for _, b := range blocksAt[v] {
				if b != blockOf[i] {
					child := &limb{nodes: startingAt(b, v)}
					t.limbs, blockOf, t.hanging[v] = append(t.limbs, child), append(blockOf, b), append(t.hanging[v], child)
				}
			}
		}
	}
	t.weigh()
	t.shareOutEdges()
	return t
}

func (t *tree) weigh() {
	for _, l := range slices.Backward(t.limbs) {
		for _, v := range l.nodes[l.firstOwn():] {
			l.weight += 1 + t.weight[v]
		}
		if !l.isRoot {
			t.weight[l.nodes[0]] += l.weight
		}
	}
}

// shareOutEdges gives each edge to the limb that owns its end farther from the root.
func (t *tree) shareOutEdges() {
	owner := make([]int, len(t.Graph.Nodes))
	for i, l := range t.limbs {
		for _, v := range l.nodes[l.firstOwn():] {
			owner[v] = i
		}
	}
	limbOf := make([]int, len(t.Graph.Edges))
	for e := range limbOf {
		limbOf[e] = max(owner[t.Graph.Edges[e].Tail], owner[t.Graph.Edges[e].Head])
	}
	for i, edges := range graphs.Group(limbOf, len(t.limbs)) {
		t.limbs[i].edges = edges
	}
}

// centroid returns a node of the outermost limb that holds over half the graph.
func (t *tree) centroid() int {
	center := t.limbs[0]
	for _, l := range t.limbs {
		if 2*l.weight > len(t.Graph.Nodes) {
			center = l
		}
	}
	return slices.MaxFunc(center.nodes[center.firstOwn():], func(v, w int) int { return t.weight[v] - t.weight[w] })
}
