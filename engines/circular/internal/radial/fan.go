package radial

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// fan is the range of directions for the limbs that hang from one place.
type fan struct {
	place    int
	from, to float64
}

const (
	// shareRounds is how often a fan is shared out, since how broad a node is
	// depends on the direction that it gets.
	shareRounds = 4
	// Breadth counts between these bounds, in points, lest one node starve the others.
	leastBreadth, mostBreadth = 18, 108
	// leastFill is the least of its usual angle that a circle keeps for itself.
	leastFill = 0.3
	// bridgeGaps is the length of the shortest bridge between its nodes' outlines, in gaps.
	bridgeGaps = 1.5
	// Leaves stand on one arc if it is no farther off than arcReach times their
	// breadth, or if their fan is as wide as wideFan. Otherwise they are staggered.
	arcReach = 5
	wideFan  = 180 * degree
)

// spread shares out a fan among the limbs at its node.
func (t *tree) spread(parent *limb, f fan) {
	limbs := interleave(t.hanging[parent.nodes[f.place]], parent)
	shares := make([]float64, len(limbs))
	squeeze := max(0, 1-(f.to-f.from)/t.wantedAt(parent.nodes[f.place]))
	for round := range shareRounds {
		total := 0.0
		for i, l := range limbs {
			if shares[i] = l.wanted() + float64(squeeze*(l.pressure()-l.wanted())); round > 0 {
				shares[i] *= max(leastBreadth, min(t.breadth(l), mostBreadth))
			}
			total += shares[i]
		}
		border := f.from
		for i, l := range limbs {
			share := (f.to - f.from) * shares[i] / total
			l.heading, l.opening = border+share/2, min(l.fill(squeeze)*share, math.Pi)/2
			border += share
		}
	}
	for _, l := range limbs {
		if !parent.isRoot {
			l.drift = parent.drift + l.heading - parent.heading
		}
		parent.branches = append(parent.branches, branch{l, f.place})
	}
	t.setNearest(limbs, f)
}

// fill returns how much of its angle a circle may take for its own nodes. In a
// tight fan, what hangs from them needs its share too.
func (l *limb) fill(squeeze float64) float64 {
	own := math.Sqrt(float64(len(l.nodes)-1) / float64(l.weight))
	return circleFill * (1 - float64(squeeze*(1-max(own, leastFill))))
}

// breadth returns how far the first node of a limb reaches to either side of its heading.
func (t *tree) breadth(l *limb) float64 {
	return t.Graph.Nodes[l.nodes[1]].Shape.Extent(geom.Polar(1, l.heading).Perp()) + t.margin()
}

// interleave orders the limbs at a node counter-clockwise: the heaviest in the
// middle, and the leaves shared among the gaps, clockwise as the input has them.
// An uneven choice goes to the side that turns the heaviest against the drift.
func interleave(hanging []*limb, parent *limb) []*limb {
	leaves := slices.DeleteFunc(slices.Clone(hanging), func(l *limb) bool { return !l.isLeaf() })
	boughs := slices.DeleteFunc(slices.Clone(hanging), (*limb).isLeaf)
	slices.SortStableFunc(boughs, func(a, b *limb) int { return b.weight - a.weight })
	var sides [2][]*limb
	for i, l := range boughs {
		sides[i%2] = append(sides[i%2], l)
	}
	slices.Reverse(sides[0])
	boughs = slices.Concat(sides[0], sides[1])
	gaps := len(boughs) + 1
	if len(parent.nodes) == 1 {
		gaps = max(1, len(boughs)) // a full turn has no ends
	}
	mirrored := parent.drift < 0
	if !mirrored {
		slices.Reverse(leaves)
	}
	ordered, taken := make([]*limb, 0, len(hanging)), 0
	for gap := range gaps {
		upTo := (gap + 1) * len(leaves) / gaps
		ordered, taken = append(ordered, leaves[taken:upTo]...), upTo
		if gap < len(boughs) {
			ordered = append(ordered, boughs[gap])
		}
	}
	if mirrored {
		slices.Reverse(ordered)
	}
	return ordered
}

// setNearest gives each bridge a length that shows and holds its label, and leaves the same length.
func (t *tree) setNearest(limbs []*limb, f fan) {
	var arc, broadest float64
	for i, l := range limbs {
		if l.isCircle() {
			continue
		}
		along := geom.Polar(1, l.heading)
		joint, tip := t.Graph.Nodes[l.nodes[0]].Shape, t.Graph.Nodes[l.nodes[1]].Shape
		l.nearest = joint.Border(along).Len() + float64(bridgeGaps*t.Gap) + tip.Border(along.Scale(-1)).Len()
		l.nearest += 2 * geom.Shape{Size: t.Graph.Edges[l.edges[0]].Label}.Extent(along)
		if i == 0 || !l.isLeaf() || !limbs[i-1].isLeaf() {
			continue
		}
		if breadth := (t.breadth(limbs[i-1]) + t.breadth(l)) / 2; breadth <= mostBreadth {
			arc = max(arc, breadth/portable.Sin((l.heading-limbs[i-1].heading)/2))
			broadest = max(broadest, breadth)
		}
	}
	arc = min(arc, max(arcReach*broadest, arc*(f.to-f.from)/wideFan))
	for _, l := range limbs {
		if l.isLeaf() {
			l.nearest = max(l.nearest, arc)
		}
	}
}
