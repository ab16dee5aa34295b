package ring

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	// radiusGrowth is the ratio between the radii that OutDraw tries for a ring.
	radiusGrowth = 1.12
	// An almost-cycle leaves its circle at most petalWidth radii to the side of
	// its axis, which is petalDepth radii behind the tangent.
	petalWidth, petalDepth = 0.6, 0.2
)

// outDraw is Algorithm OutDraw. Each subtree lies in an enclosing cycle that
// touches the parent ring from outside, at their contact node. The root's nodes
// go all the way round, as in the paper's Figure 4(b).
func outDraw(tree *contactTree) *hoop {
	hoops := tree.hoops(tree.center())
	root := hoops[len(hoops)-1]
	for _, h := range hoops {
		for i := range h.seats {
			h.seats[i].guest = tree.outsideGuest(&h.seats[i])
		}
	}
	root.fit(tree.leastRadius(root), root.evenGaps)
	return root
}

// outsideGuest sizes the rings that hang from a seat. Several cannot all touch
// it as circles, so they get a contact each on a fork, and become almost-cycles.
func (t *contactTree) outsideGuest(at *seat) *hoop {
	if len(at.children) == 0 {
		return nil
	}
	if len(at.children) == 1 {
		return t.enclose(at.children[0])
	}
	slices.SortStableFunc(at.children, heavierFirst)
	fork := &hoop{ring: model.None, kind: forkHoop, seats: make([]seat, 1+len(at.children))}
	fork.seats[0] = seat{node: at.node, link: model.None}
	for i, child := range at.children {
		child.kind = petalHoop
		fork.carry(child)
		// The heaviest goes in the middle, and the others to either side in turn.
		place := (len(at.children)+1)/2 + (i+1)/2*(i%2*2-1)
		fork.seats[place] = seat{node: model.None, link: model.None, guest: t.enclose(child)}
	}
	return t.enclose(fork)
}

// leastRadius leaves room for the nodes and for the label in the middle.
func (t *contactTree) leastRadius(h *hoop) float64 {
	return max(h.crowdedRadius(), t.labelRadius(h)+h.margin)
}

// enclose picks the radius that makes the hoop's enclosing cycle smallest. The
// paper doubles the radius instead, which grows exponentially with the depth.
func (t *contactTree) enclose(h *hoop) *hoop {
	largest := 0.0
	for i := range h.seats {
		largest = max(largest, h.seats[i].guestReach())
	}
	h.reach = math.Inf(1)
	for radius := t.leastRadius(h); radius+largest < h.reach; radius *= radiusGrowth {
		depth := h.margin
		if h.kind == petalHoop {
			depth += float64(petalDepth * radius)
		}
		gaps := h.leastGaps(radius)
		keepBack(gaps, 0, depth, radius)
		if !h.turnGuestsAway(gaps) {
			continue
		}
		if reach := h.enclosingRadius(gaps, radius, depth); reach < h.reach {
			h.settle(radius, reach, gaps)
		}
	}
	return h
}

// turnGuestsAway widens the gaps so that the guests stand together opposite the
// parent, the largest nearest the axis, and reports whether they fit. An only
// child is in line with its parent, as in the paper's Figure 4(a).
func (h *hoop) turnGuestsAway(gaps []float64) bool {
	first := slices.IndexFunc(h.seats, func(s seat) bool { return s.guest != nil })
	if first < 0 || portable.Sum(gaps) > fullTurn {
		return evenOut(gaps, fullTurn)
	}
	var last int
	var angle, span, moment, mass float64
	for i := first; i < len(h.seats); i++ {
		if reach := h.seats[i].guestReach(); reach > 0 {
			last, span = i, angle
			moment, mass = moment+float64(angle*reach*reach), mass+float64(reach*reach)
		}
		angle += gaps[i]
	}
	before, after := gaps[:first], gaps[last:]
	start := min(max(math.Pi-moment/mass, portable.Sum(before)), fullTurn-span-portable.Sum(after))
	evenOut(before, start)
	evenOut(after, fullTurn-span-start)
	return true
}

// enclosingRadius returns the radius of the least circle that touches the hoop
// at its first seat and holds all guests. It is infinite if one of them comes
// within some depth of the tangent there, beyond which the ancestors lie.
func (h *hoop) enclosingRadius(gaps []float64, radius, depth float64) float64 {
	enclosing, angle := radius, 0.0
	for i := range h.seats {
		if reach := h.seats[i].guestReach(); reach > 0 {
			center := geom.Pt(radius, 0).Sub(geom.Polar(radius+reach, angle))
			if center.X-reach < depth {
				return math.Inf(1)
			}
			enclosing = max(enclosing, (center.Dot(center)-float64(reach*reach))/(2*(center.X-reach)))
		}
		angle += gaps[i]
	}
	return enclosing
}
