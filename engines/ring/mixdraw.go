package ring

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
)

// mixDraw is Algorithm MixDraw: the rings of a longest path of the tree stand
// in a row, and every other ring is drawn inside one of them.
func mixDraw(ctx context.Context, tree *contactTree) (*circle, error) {
	start := tree.farthestRing(tree.center())
	circles := tree.circles(start)
	row := pathTo(circles, tree.farthestRing(start))
	for i := 1; i < len(row); i++ {
		splitContact(row[i-1], row[i])
	}
	// The row comes last, since its rings may have taken on subtrees of their neighbours.
	for _, c := range circles {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if c != row[len(row)-1] && c.exit() == model.None {
			tree.nestChildren(c)
		}
	}
	for i, c := range row {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		tree.nestChildren(c)
		c.fit(tree.roomForChildren(c), func(radius float64) []float64 { return c.rowGaps(radius, i > 0) })
	}
	return row[0], nil
}

// farthestRing returns the end of the heaviest path from a ring, where a ring weighs its nodes.
func (t *contactTree) farthestRing(from int) int {
	search, distance, farthest := t.BreadthFirst(from), make([]int, t.Len()), from
	for _, vertex := range search.Order[1:] {
		distance[vertex] = distance[search.Parent[vertex]]
		if vertex < len(t.cover) {
			if distance[vertex] += len(t.cover[vertex].Nodes); distance[vertex] > distance[farthest] {
				farthest = vertex
			}
		}
	}
	return farthest
}

// pathTo returns the circles from the root to a ring. It takes each from its
// parent's subtrees and makes it the next of that slot.
func pathTo(circles []*circle, ring int) (row []*circle) {
	for _, c := range circles {
		if c.ring == ring {
			row = append(row, c)
		}
		for i := 0; i < len(c.slots) && len(row) > 0; i++ {
			at, below := &c.slots[i], row[len(row)-1]
			if child := slices.Index(at.subtrees, below); child >= 0 {
				at.subtrees, at.next = slices.Delete(at.subtrees, child, child+1), below
				row = append(row, c)
			}
		}
	}
	slices.Reverse(row)
	for i := 1; i < len(row); i++ {
		row[i-1].weight -= row[i].weight
	}
	return row
}

// splitContact is step 3: the other subtrees at the contact node of two rings of
// the row go, heaviest first, to the one whose subcover is lighter.
func splitContact(left, right *circle) {
	exit := &left.slots[left.exit()]
	subtrees := exit.subtrees
	exit.subtrees = nil
	slices.SortStableFunc(subtrees, heavierFirst)
	for _, child := range subtrees {
		left.weight -= child.weight
	}
	for _, child := range subtrees {
		parent, at := left, exit
		if left.weight > right.weight {
			parent, at = right, &right.slots[0]
		}
		parent.addSubtree(child)
		at.subtrees = append(at.subtrees, child)
	}
}

// exit returns the slot at which the row goes on, or None.
func (c *circle) exit() int {
	return slices.IndexFunc(c.slots, func(s slot) bool { return s.next != nil })
}

// rowGaps puts the contacts with the rings on either side opposite each other.
// It returns nil if the slots do not fit.
func (c *circle) rowGaps(radius float64, entered bool) []float64 {
	gaps, exit := c.leastGaps(radius), c.exit()
	if entered {
		keepBack(gaps, 0, c.margin, radius)
	}
	if exit != model.None {
		keepBack(gaps, exit, c.margin, radius)
	}
	if entered && exit != model.None {
		if evenOut(gaps[:exit], math.Pi) && evenOut(gaps[exit:], math.Pi) {
			return gaps
		}
	} else if evenOut(gaps, fullTurn) {
		return gaps
	}
	return nil
}
