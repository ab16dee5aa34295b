package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/portable"
)

// innerDepth is the share of its radius by which an inner ring's other nodes
// stand back from the contact node. The outer ring passes close by there, and
// this lets it clear them with a radius that is larger by only a constant.
const innerDepth = 0.35

// insideDraw is Algorithm InsideDraw: each ring touches its parent from within.
func insideDraw(ctx context.Context, tree *contactTree) (*circle, error) {
	circles := tree.circles(tree.center())
	root := circles[len(circles)-1]
	for _, c := range circles {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		tree.nestChildren(c)
	}
	root.fit(tree.roomForChildren(root), root.evenGaps)
	return root, nil
}

// nestChildren sizes the rings that hang from a circle. Several at one node go
// one inside the other, the lightest innermost, as in the paper's Figure 6(b).
func (t *contactTree) nestChildren(c *circle) {
	for i := range c.slots {
		at := &c.slots[i]
		slices.SortStableFunc(at.subtrees, heavierFirst)
		for rank, child := range slices.Backward(at.subtrees) {
			child.nested = len(at.subtrees) - rank
			child.slots[0].child, child.slots[0].inside = at.child, true
			if at.child != nil {
				child.addSubtree(at.child)
			}
			child.fit(t.roomForChildren(child), child.innerGaps)
			at.child, at.inside = child, true
		}
	}
}

func (c *circle) innerGaps(radius float64) []float64 {
	gaps := c.leastGaps(radius)
	if keepBack(gaps, 0, c.margin+float64(innerDepth*radius), radius); evenOut(gaps, fullTurn) {
		return gaps
	}
	return nil
}

// roomForChildren returns the radius at which a ring clears the nodes of the rings
// inside it. Where those take up the middle, it gives the label a slot.
func (t *contactTree) roomForChildren(c *circle) float64 {
	radius, crowded := t.leastRadius(c), false
	for i := range c.slots {
		if child := c.slots[i].child; child != nil {
			nearest := min(child.slots[1].angle, fullTurn-child.slots[len(child.slots)-1].angle)
			depth, margin := float64(child.radius*(1-portable.Cos(nearest))), child.margin
			radius = max(radius, child.radius+margin, (float64(child.radius*depth)-margin*margin/2)/(depth-margin))
			crowded = true
		}
	}
	if room := t.labelRadius(c); crowded && room > 0 {
		label := &circle{ring: model.None, kind: labelCircle, radius: room + c.margin/2, enclosing: room + c.margin/2}
		at := slot{node: model.None, link: model.None, child: label, inside: true}
		c.slots = slices.Insert(c.slots, len(c.slots)-1, at)
	}
	return radius
}
