package ring

import (
	"math"
	"slices"

	"gvlayout/engines/model"
)

// mixDraw is Algorithm MixDraw: the rings of a longest path of the tree stand
// in a row, and every other ring is drawn inside one of them.
func mixDraw(tree *contactTree) *hoop {
	start := tree.farthestRing(tree.center())
	hoops := tree.hoops(start)
	row := pathTo(hoops, tree.farthestRing(start))
	for i := 1; i < len(row); i++ {
		splitContact(row[i-1], row[i])
	}
	// The row comes last, since its rings may have taken on subtrees of their neighbours.
	for _, h := range hoops {
		if h != row[len(row)-1] && h.exit() == model.None {
			tree.nestChildren(h)
		}
	}
	for i, h := range row {
		tree.nestChildren(h)
		h.fit(tree.roomForGuests(h), func(radius float64) []float64 { return h.rowGaps(radius, i > 0) })
	}
	return row[0]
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

// pathTo returns the hoops from the root to a ring. It takes each from its
// parent's children and makes it the next of that seat.
func pathTo(hoops []*hoop, ring int) (row []*hoop) {
	for _, h := range hoops {
		if h.ring == ring {
			row = append(row, h)
		}
		for i := 0; i < len(h.seats) && len(row) > 0; i++ {
			at, below := &h.seats[i], row[len(row)-1]
			if child := slices.Index(at.children, below); child >= 0 {
				at.children, at.next = slices.Delete(at.children, child, child+1), below
				row = append(row, h)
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
func splitContact(left, right *hoop) {
	exit := &left.seats[left.exit()]
	children := exit.children
	exit.children = nil
	slices.SortStableFunc(children, heavierFirst)
	for _, child := range children {
		left.weight -= child.weight
	}
	for _, child := range children {
		host, at := left, exit
		if left.weight > right.weight {
			host, at = right, &right.seats[0]
		}
		host.carry(child)
		at.children = append(at.children, child)
	}
}

// exit returns the seat at which the row goes on, or None.
func (h *hoop) exit() int {
	return slices.IndexFunc(h.seats, func(s seat) bool { return s.next != nil })
}

// rowGaps puts the contacts with the rings on either side opposite each other.
// It returns nil if the seats do not fit.
func (h *hoop) rowGaps(radius float64, entered bool) []float64 {
	gaps, exit := h.leastGaps(radius), h.exit()
	if entered {
		keepBack(gaps, 0, h.margin, radius)
	}
	if exit != model.None {
		keepBack(gaps, exit, h.margin, radius)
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
