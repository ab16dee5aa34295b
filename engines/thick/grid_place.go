package thick

import (
	"slices"

	"gvlayout/internal/planarity"
)

// baseTrialNodes bounds the hubs that are placed in search of the best base.
const baseTrialNodes = 5000

// candidateBases chooses the outer face, and returns darts from all round it.
func (g *grid) candidateBases() []int {
	outer := g.Unfold()
	if outer == planarity.None {
		return []int{0}
	}
	boundary := slices.Collect(g.Boundary(outer))
	bases := make([]int, min(len(boundary), max(1, baseTrialNodes/g.Nodes())))
	for i := range bases {
		bases[i] = boundary[i*len(boundary)/len(bases)]
	}
	return bases
}

// placeOnBestBase keeps the narrowest drawing. As all are right-angled triangles,
// that is also about the lowest.
func (g *grid) placeOnBestBase(bases []int) {
	sized, best := g.hubs, *g
	leastWidth := 0
	for i, base := range bases {
		g.hubs = slices.Clone(sized)
		g.placeHubs(g.CanonicalOrder(base))
		left, right := &g.hubs[g.Head(base)], &g.hubs[g.Tail(base)]
		if width := left.radius + right.x + right.radius; i == 0 || width < leastWidth {
			best, leastWidth = *g, width
		}
	}
	*g = best
}

// placeHubs adds the hubs in canonical order and gives each edge its ports.
//
// The top of the drawing is always a zigzag of slopes 1 and -1, made of the upper
// sides of hubs and of edges. Later shifts only flatten those edges, so each meets
// its hubs at 45 degrees or more and fits its ports.
func (g *grid) placeHubs(order planarity.Ordering) {
	g.ports = make([]port, g.Darts())
	contour := planarity.NewContour(g.Embedding, order)
	base := g.FaceNext(order.Left[order.Order[2]])
	g.attachBelow(base, rightSide)
	g.attachBelow(base^1, leftSide)
	left, right := &g.hubs[g.Tail(base)], &g.hubs[g.Head(base)]
	contour.Widen(order.Order[2], 0, left.radius+max(left.clearance, right.clearance)+right.radius)
	for _, v := range order.Order[2:] {
		g.placeHub(v, order.Left[v], order.Right[v], contour)
	}
	for v, x := range contour.Abscissas() {
		g.hubs[v].x = x
	}
}

// The two sides of a hub, as factors of x.
const leftSide, rightSide = -1, 1

// placeHub puts v where the upper borders of its outermost edges meet, after
// shifting the hubs below apart until it fits there.
func (g *grid) placeHub(v, toLeft, toRight int, contour *planarity.Contour) {
	own, left, right := &g.hubs[v], &g.hubs[g.Head(toLeft)], &g.hubs[g.Head(toRight)]
	g.attachBelow(toLeft, leftSide)
	g.attachBelow(toRight, rightSide)
	g.attachAbove(toLeft^1, rightSide, &left.usedRight)
	g.attachAbove(toRight^1, leftSide, &right.usedLeft)
	// The heights at which those borders would pass over the centres of the two neighbours.
	leftRise, rightRise := left.y-left.radius+2*left.usedRight, right.y-right.radius+2*right.usedLeft

	// The lower sides of v must pass over the tops of all hubs between.
	second, lastButOne := g.Head(g.Next(toLeft)), g.Head(g.Prev(toRight))
	leftGap := max(0, own.depthOver(&g.hubs[second])-leftRise-contour.Offset(second))
	rightGap := max(0, own.depthOver(&g.hubs[lastButOne])-rightRise-contour.Offset(g.Head(toRight)))
	span := contour.Span(v) + leftGap + rightGap
	if second == g.Head(toRight) {
		// One edge lies below. Both gaps stretch it, and however flat it becomes, it must miss v.
		span -= min(leftGap, rightGap)
		span = max(span, 2*(max(left.y, right.y)+2*own.radius+1)-leftRise-rightRise)
	}
	span += (span + leftRise + rightRise) & 1
	contour.Widen(v, leftGap, span-contour.Span(v)-leftGap)

	run := (span + rightRise - leftRise) / 2
	own.y = leftRise + run - own.radius
	contour.Place(v, run)
	g.attachCovered(v, toLeft, toRight, contour)
}

// depthOver returns how high h's upper side must pass over the centre of a hub
// below, for its lower side to clear that hub.
func (h *hub) depthOver(below *hub) int {
	return below.y + below.radius + max(h.clearance, below.clearance) + 2*h.radius
}

// attachBelow gives a dart the port that hangs from a corner at mid-height.
func (g *grid) attachBelow(d int, side float64) {
	radius, half := float64(g.hubs[g.Tail(d)].radius), float64(float64(g.cost[d/2])/2)
	g.ports[d] = port{x: side * (radius - half)}
}

// attachAbove gives a dart the lowest free port of an upper side.
func (g *grid) attachAbove(d int, side float64, used *int) {
	*used += g.cost[d/2] + 1
	radius, height := float64(g.hubs[g.Tail(d)].radius), float64(*used)-float64(g.cost[d/2])/2
	g.ports[d] = port{x: side * (radius - height), upper: true}
}

// attachCovered gives ports to the edges from v down to the hubs that it covers.
// An edge is vertical if there is room for that. Otherwise it leaves v as near its
// lower end as the other ports allow, from the side that faces there.
func (g *grid) attachCovered(v, toLeft, toRight int, contour *planarity.Contour) {
	radius := g.hubs[v].radius
	freeFrom, freeTo := -radius+g.cost[toLeft/2]+1, radius
	for d := toRight; d != toLeft; d = g.Prev(d) {
		freeTo -= g.cost[d/2] + 1
	}
	for d := g.Next(toLeft); d != toRight; d = g.Next(d) {
		cost := g.cost[d/2]
		freeTo += cost + 1
		half, belowX := float64(float64(cost)/2), float64(contour.Offset(g.Head(d)))
		upper := min(max(belowX, float64(freeFrom)+half), float64(freeTo)-half)
		lower := min(max(upper-belowX, -half), half)
		g.ports[d], g.ports[d^1] = port{x: upper}, port{x: lower, upper: true}
		freeFrom += cost + 1
	}
}
