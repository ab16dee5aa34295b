package ring

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// radiusGrowth is the ratio between the radii that OutDraw tries for a ring.
	radiusGrowth = 1.12
	// An almost-cycle leaves its circle at most almostCycleWidth radii to the side of
	// its axis, which is almostCycleDepth radii behind the tangent.
	almostCycleWidth, almostCycleDepth = 0.6, 0.2
)

// outDraw is Algorithm OutDraw. Each subtree lies in an enclosing cycle that
// touches the parent ring from outside, at their contact node. The root's nodes
// go all the way round, as in the paper's Figure 4(b).
func outDraw(ctx context.Context, tree *contactTree) (*circle, error) {
	circles := tree.circles(tree.center())
	root := circles[len(circles)-1]
	for _, c := range circles {
		for i := range c.slots {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			c.slots[i].child = tree.outsideChild(&c.slots[i])
		}
	}
	root.fit(tree.leastRadius(root), root.evenGaps)
	return root, nil
}

// outsideChild sizes the rings that hang from a slot. Several cannot all touch
// it as circles, so they get a contact each on a fork, and become almost-cycles.
func (t *contactTree) outsideChild(at *slot) *circle {
	if len(at.subtrees) == 0 {
		return nil
	}
	if len(at.subtrees) == 1 {
		return t.enclose(at.subtrees[0])
	}
	slices.SortStableFunc(at.subtrees, heavierFirst)
	fork := &circle{ring: model.None, kind: forkCircle, slots: make([]slot, 1+len(at.subtrees))}
	fork.slots[0] = slot{node: at.node, link: model.None}
	for i, child := range at.subtrees {
		child.kind = almostCycle
		fork.addSubtree(child)
		// The heaviest goes in the middle, and the others to either side in turn.
		place := (len(at.subtrees)+1)/2 + (i+1)/2*(i%2*2-1)
		fork.slots[place] = slot{node: model.None, link: model.None, child: t.enclose(child)}
	}
	return t.enclose(fork)
}

// leastRadius leaves room for the nodes and for the label in the middle.
func (t *contactTree) leastRadius(c *circle) float64 {
	return max(c.crowdedRadius(), t.labelRadius(c)+c.margin)
}

// enclose picks the radius that makes the circle's enclosing cycle smallest. The
// paper doubles the radius instead, which grows exponentially with the depth.
func (t *contactTree) enclose(c *circle) *circle {
	largest := 0.0
	for i := range c.slots {
		largest = max(largest, c.slots[i].childRadius())
	}
	c.enclosing = math.Inf(1)
	for radius := t.leastRadius(c); radius+largest < c.enclosing; radius *= radiusGrowth {
		depth := c.margin
		if c.kind == almostCycle {
			depth += float64(almostCycleDepth * radius)
		}
		gaps := c.leastGaps(radius)
		keepBack(gaps, 0, depth, radius)
		if !c.turnChildrenAway(gaps) {
			continue
		}
		if enclosing := c.enclosingRadius(gaps, radius, depth); enclosing < c.enclosing {
			c.setGeometry(radius, enclosing, gaps)
		}
	}
	return c
}

// turnChildrenAway widens the gaps so that the children stand together opposite the
// parent, the largest nearest the axis, and reports whether they fit. An only
// child is in line with its parent, as in the paper's Figure 4(a).
func (c *circle) turnChildrenAway(gaps []float64) bool {
	first := slices.IndexFunc(c.slots, func(s slot) bool { return s.child != nil })
	if first < 0 || portable.Sum(gaps) > fullTurn {
		return evenOut(gaps, fullTurn)
	}
	var last int
	var angle, span, moment, mass float64
	for i := first; i < len(c.slots); i++ {
		if enclosing := c.slots[i].childRadius(); enclosing > 0 {
			last, span = i, angle
			moment, mass = moment+float64(angle*enclosing*enclosing), mass+float64(enclosing*enclosing)
		}
		angle += gaps[i]
	}
	before, after := gaps[:first], gaps[last:]
	start := min(max(math.Pi-moment/mass, portable.Sum(before)), fullTurn-span-portable.Sum(after))
	evenOut(before, start)
	evenOut(after, fullTurn-span-start)
	return true
}

// enclosingRadius returns the radius of the least circle that touches the circle
// at its first slot and holds all children. It is infinite if one of them comes
// within some depth of the tangent there, beyond which the ancestors lie.
func (c *circle) enclosingRadius(gaps []float64, radius, depth float64) float64 {
	least, angle := radius, 0.0
	for i := range c.slots {
		if enclosing := c.slots[i].childRadius(); enclosing > 0 {
			center := geom.Pt(radius, 0).Sub(geom.Polar(radius+enclosing, angle))
			if center.X-enclosing < depth {
				return math.Inf(1)
			}
			least = max(least, (center.Dot(center)-float64(enclosing*enclosing))/(2*(center.X-enclosing)))
		}
		angle += gaps[i]
	}
	return least
}
