package blockplace

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// wedge is the range of directions for the blocks that hang from one place.
type wedge struct {
	place    int
	from, to float64
}

const (
	// shareRounds is how often a wedge is shared out, since how broad a node is
	// depends on the direction that it gets.
	shareRounds = 4
	// Breadth counts between these bounds, in points, lest one node starve the others.
	leastBreadth, mostBreadth = 18, 108
	// leastFill is the least of its usual angle that a circle keeps for itself.
	leastFill = 0.3
	// bridgeGaps is the length of the shortest bridge between its nodes' outlines, in gaps.
	bridgeGaps = 1.5
	// Leaves stand on one arc if it is no farther off than arcReach times their
	// breadth, or if their wedge is as wide as wideWedge. Otherwise they are staggered.
	arcReach  = 5
	wideWedge = 180 * degree
)

// divideWedge shares out a wedge among the blocks at its node.
func (t *tree) divideWedge(parent *block, w wedge) {
	blocks := t.orderHanging(parent, w.place)
	shares := make([]float64, len(blocks))
	shortage := max(0, 1-(w.to-w.from)/t.wantedAt(parent.nodes[w.place]))
	for round := range shareRounds {
		total := 0.0
		for i, b := range blocks {
			if shares[i] = b.wanted() + float64(shortage*(b.demand()-b.wanted())); round > 0 {
				shares[i] *= max(leastBreadth, min(t.breadth(b), mostBreadth))
			}
			total += shares[i]
		}
		border := w.from
		for i, b := range blocks {
			share := (w.to - w.from) * shares[i] / total
			b.heading, b.opening = border+share/2, min(b.fill(shortage)*share, math.Pi)/2
			border += share
		}
	}
	for _, b := range blocks {
		if !parent.isRoot {
			b.drift = parent.drift + b.heading - parent.heading
		}
		parent.children = append(parent.children, child{b, w.place})
	}
	t.setLeastLengths(blocks, w)
}

// fill returns how much of its angle a circle may take for its own nodes. In a
// tight wedge, what hangs from them needs its share too.
func (b *block) fill(shortage float64) float64 {
	own := math.Sqrt(float64(len(b.nodes)-1) / float64(b.weight))
	return circleFill * (1 - float64(shortage*(1-max(own, leastFill))))
}

// breadth returns how far the first node of a block reaches to either side of its heading.
func (t *tree) breadth(b *block) float64 {
	return t.Graph.Nodes[b.nodes[1]].Shape.Extent(geom.Polar(1, b.heading).Perp()) + t.margin()
}

// interleave orders the blocks at a node counter-clockwise: the heaviest in the
// middle, and the leaves shared among the gaps, clockwise as they come.
// An uneven choice goes to the side that turns the heaviest against the drift.
func interleave(hanging []*block, parent *block) []*block {
	leaves := slices.DeleteFunc(slices.Clone(hanging), func(b *block) bool { return !b.isLeaf() })
	subtrees := slices.DeleteFunc(slices.Clone(hanging), (*block).isLeaf)
	slices.SortStableFunc(subtrees, func(x, y *block) int { return y.weight - x.weight })
	var sides [2][]*block
	for i, b := range subtrees {
		sides[i%2] = append(sides[i%2], b)
	}
	slices.Reverse(sides[0])
	subtrees = slices.Concat(sides[0], sides[1])
	gaps := len(subtrees) + 1
	if len(parent.nodes) == 1 {
		gaps = max(1, len(subtrees)) // a full turn has no ends
	}
	mirrored := parent.drift < 0
	if !mirrored {
		slices.Reverse(leaves)
	}
	ordered, taken := make([]*block, 0, len(hanging)), 0
	for gap := range gaps {
		upTo := (gap + 1) * len(leaves) / gaps
		ordered, taken = append(ordered, leaves[taken:upTo]...), upTo
		if gap < len(subtrees) {
			ordered = append(ordered, subtrees[gap])
		}
	}
	if mirrored {
		slices.Reverse(ordered)
	}
	return ordered
}

// setLeastLengths gives each bridge a length that shows and holds its label, and leaves the same length.
func (t *tree) setLeastLengths(blocks []*block, w wedge) {
	var arc, broadest float64
	for i, b := range blocks {
		if b.isCircle() {
			continue
		}
		along := geom.Polar(1, b.heading)
		tail, head := t.Graph.Nodes[b.nodes[0]].Shape, t.Graph.Nodes[b.nodes[1]].Shape
		b.leastLength = tail.Border(along).Len() + float64(bridgeGaps*t.Gap) + head.Border(along.Scale(-1)).Len()
		b.leastLength += 2 * geom.Shape{Size: t.Graph.Edges[b.edges[0]].Label}.Extent(along)
		if i == 0 || !b.isLeaf() || !blocks[i-1].isLeaf() {
			continue
		}
		if breadth := (t.breadth(blocks[i-1]) + t.breadth(b)) / 2; breadth <= mostBreadth {
			arc = max(arc, breadth/portable.Sin((b.heading-blocks[i-1].heading)/2))
			broadest = max(broadest, breadth)
		}
	}
	arc = min(arc, max(arcReach*broadest, arc*(w.to-w.from)/wideWedge))
	for _, b := range blocks {
		if b.isLeaf() {
			b.leastLength = max(b.leastLength, arc)
		}
	}
}
