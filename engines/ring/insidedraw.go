package ring

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/portable"
)

// innerDepth is the share of its radius by which an inner ring's other nodes
// stand back from the contact node. The outer ring passes close by there, and
// this lets it clear them with a radius that is larger by only a constant.
const innerDepth = 0.35

// insideDraw is Algorithm InsideDraw: each ring touches its parent from within.
func insideDraw(tree *contactTree) *hoop {
	hoops := tree.hoops(tree.center())
	root := hoops[len(hoops)-1]
	for _, h := range hoops {
		tree.nestChildren(h)
	}
	root.fit(tree.roomForGuests(root), root.evenGaps)
	return root
}

// nestChildren sizes the rings that hang from a hoop. Several at one node go
// one inside the other, the lightest innermost, as in the paper's Figure 6(b).
func (t *contactTree) nestChildren(h *hoop) {
	for i := range h.seats {
		at := &h.seats[i]
		slices.SortStableFunc(at.children, heavierFirst)
		for rank, child := range slices.Backward(at.children) {
			child.nested = len(at.children) - rank
			child.seats[0].guest, child.seats[0].inside = at.guest, true
			if at.guest != nil {
				child.carry(at.guest)
			}
			child.fit(t.roomForGuests(child), child.innerGaps)
			at.guest, at.inside = child, true
		}
	}
}

func (h *hoop) innerGaps(radius float64) []float64 {
	gaps := h.leastGaps(radius)
	if keepBack(gaps, 0, h.margin+float64(innerDepth*radius), radius); evenOut(gaps, fullTurn) {
		return gaps
	}
	return nil
}

// roomForGuests returns the radius at which a ring clears the nodes of the rings
// inside it. Where those take up the middle, it gives the label a seat.
func (t *contactTree) roomForGuests(h *hoop) float64 {
	radius, crowded := t.leastRadius(h), false
	for i := range h.seats {
		if guest := h.seats[i].guest; guest != nil {
			nearest := min(guest.seats[1].angle, fullTurn-guest.seats[len(guest.seats)-1].angle)
			depth, margin := float64(guest.radius*(1-portable.Cos(nearest))), guest.margin
			radius, crowded = max(radius, guest.radius+margin, (float64(guest.radius*depth)-margin*margin/2)/(depth-margin)), true
		}
	}
	if room := t.labelRadius(h); crowded && room > 0 {
		label := &hoop{ring: model.None, kind: labelHoop, radius: room + h.margin/2, reach: room + h.margin/2}
		h.seats = slices.Insert(h.seats, len(h.seats)-1, seat{node: model.None, link: model.None, guest: label, inside: true})
	}
	return radius
}
