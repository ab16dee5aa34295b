package radial

import (
	"math"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

const (
	degree = math.Pi / 180

	// A bridge asks for leafAngle times the root of its weight, up to branchAngle.
	leafAngle   = 45 * degree
	branchAngle = 100 * degree
	// widestFan is the most that the limbs at the end of a bridge spread over.
	widestFan = 270 * degree
	// steepestSlant is how far from straight outward a limb may leave a circle.
	steepestSlant = 75 * degree
	// circleFill is how much of its angle a circle may fill, to leave room for its nodes' sizes.
	circleFill = 0.85
	// forwardLean turns limbs that leave a circle away from the circle's parent.
	forwardLean = 0.3
	// bargainRounds is how often neighbours round a circle share out their angles anew.
	bargainRounds = 6
)

// aim gives every limb its heading and every circle its spacing, from the root
// outward. Afterwards the rays along which limbs leave one parent diverge, and
// miss the parent's nodes.
func (t *tree) aim(rootHeading float64) {
	t.limbs[0].heading = rootHeading
	placeOf := make([]int, len(t.Graph.Nodes))
	for _, l := range t.limbs {
		if l.isCircle() {
			t.mirrorAgainstDrift(l)
			t.space(l, placeOf)
			for _, fan := range t.fansRound(l) {
				t.spread(l, fan)
			}
			continue
		}
		place := len(l.nodes) - 1
		half := min(t.wantedAt(l.nodes[place]), widestFan) / 2
		if l.isRoot {
			half = math.Pi
		}
		t.spread(l, fan{place: place, from: l.heading - half, to: l.heading + half})
	}
}

// wanted returns the angle that a limb would like at its joint.
func (l *limb) wanted() float64 {
	if l.isCircle() {
		return (math.Pi - 2*math.Pi/float64(len(l.nodes)+1)) / circleFill
	}
	return min(leafAngle*math.Sqrt(float64(l.weight)), branchAngle)
}

func (t *tree) wantedAt(v int) (angle float64) {
	for _, l := range t.hanging[v] {
		angle += l.wanted()
	}
	return angle
}

// mirrorAgainstDrift puts a circle's heaviest node on the side that turns the
// branch back outward, so that a chain of circles does not curl up.
func (t *tree) mirrorAgainstDrift(l *limb) {
	heaviest := 1
	for place := 1; place < len(l.nodes); place++ {
		if t.weight[l.nodes[place]] > t.weight[l.nodes[heaviest]] {
			heaviest = place
		}
	}
	if turnsLeft := 2*heaviest > len(l.nodes); turnsLeft == (l.drift > 0) {
		slices.Reverse(l.nodes[1:])
	}
}

func (t *tree) space(l *limb, placeOf []int) {
	for place, v := range l.nodes {
		placeOf[v], l.shapes = place, append(l.shapes, t.Graph.Nodes[v].Shape)
	}
	for _, e := range l.edges {
		edge := &t.Graph.Edges[e]
		l.chords = append(l.chords, circleorder.Chord{From: placeOf[edge.Tail], To: placeOf[edge.Head], Width: edge.Width})
	}
	spacing := circleorder.Spacing{Shapes: l.shapes, Gap: t.Gap, First: l.heading}
	if !l.isRoot {
		// An arc subtends twice the angle at the centre that it does at the rim.
		spacing.First, spacing.Span = l.heading-math.Pi, 4*l.opening
	}
	l.circle = spacing.Fit(l.chords)
}

// fan is the range of directions for the limbs that hang from one place.
type fan struct {
	place    int
	from, to float64
}

// spread shares out a fan among the limbs at its node, the heaviest in the middle.
func (t *tree) spread(parent *limb, f fan) {
	v := parent.nodes[f.place]
	byWeight := slices.Clone(t.hanging[v])
	slices.SortStableFunc(byWeight, func(a, b *limb) int { return b.weight - a.weight })
	var sides [2][]*limb
	for i, l := range byWeight {
		sides[i%2] = append(sides[i%2], l)
	}
	slices.Reverse(sides[0])
	limbs := slices.Concat(sides[0], sides[1])
	if parent.drift < 0 {
		slices.Reverse(limbs)
	}
	scale, edge := (f.to-f.from)/t.wantedAt(v), f.from
	for _, l := range limbs {
		share := scale * l.wanted()
		l.heading, l.opening = edge+share/2, min(circleFill*share, math.Pi)/2
		if !parent.isRoot {
			l.drift = parent.drift + l.heading - parent.heading
		}
		parent.branches, edge = append(parent.branches, branch{l, f.place}), edge+share
	}
}

// claim is a fan under negotiation.
type claim struct {
	fan
	wanted, aim     float64
	lowest, highest float64 // the directions that it may take
}

// fansRound returns disjoint fans for the nodes of a circle that have limbs.
// Each starts as the ray straight outward and widens as far as its neighbours let it.
func (t *tree) fansRound(l *limb) []fan {
	var claims []claim
	largest := 0.0
	for _, shape := range l.shapes {
		largest = max(largest, shape.Radius())
	}
	for place := l.firstOwn(); place < len(l.nodes); place++ {
		if len(t.hanging[l.nodes[place]]) > 0 {
			claims = append(claims, t.claimAt(l, place, largest))
		}
	}
	if len(claims) == 0 {
		return nil
	}
	first, last := &claims[0], &claims[len(claims)-1]
	for range bargainRounds {
		for i := 1; i < len(claims); i++ {
			bargain(&claims[i-1], &claims[i], 0)
		}
		if l.isRoot {
			bargain(last, first, 2*math.Pi)
		} else {
			first.from, last.to = first.lowest, last.highest
		}
	}
	fans := make([]fan, len(claims))
	for i, c := range claims {
		width := min(c.wanted, c.to-c.from)
		from := max(c.from, min(c.aim-width/2, c.to-width))
		fans[i] = fan{c.place, from, from + width}
	}
	return fans
}

func (t *tree) claimAt(l *limb, place int, largest float64) claim {
	outward := l.circle.Angles[place]
	c := claim{fan: fan{place, outward, outward}, wanted: t.wantedAt(l.nodes[place]), aim: outward}
	c.lowest, c.highest = outward-t.freeSlant(l, place, -1, largest), outward+t.freeSlant(l, place, 1, largest)
	if !l.isRoot {
		c.aim += forwardLean * (l.heading - outward)
		// Straight back is where the parent lies.
		c.lowest = max(c.lowest, (outward+l.heading-math.Pi)/2)
		c.highest = min(c.highest, (outward+l.heading+math.Pi)/2)
	}
	c.lowest = max(c.lowest, min(outward, c.aim-c.wanted/2))
	c.highest = min(c.highest, max(outward, c.aim+c.wanted/2))
	return c
}

// bargain moves the border between two fans to where both are equally pressed.
// The second's angles are that much of a turn behind.
func bargain(first, second *claim, turn float64) {
	border := first.from + (second.to+turn-first.from)*first.wanted/(first.wanted+second.wanted)
	highest, lowest := first.highest, second.lowest+turn
	border = max(min(highest, lowest), min(border, max(highest, lowest)))
	first.to, second.from = min(border, highest), max(border, lowest)-turn
}

// freeSlant returns how far a ray from a place can turn from straight outward,
// counter-clockwise for side 1 and clockwise for -1, before it grazes a node of
// the circle. Largest is the greatest radius among those.
func (t *tree) freeSlant(l *limb, place, side int, largest float64) float64 {
	count, from := len(l.nodes), l.circle.At(place)
	outward, margin := from.Unit(), t.margin()
	// Seen from the node, outward is along x and the side in question along y.
	local := func(p geom.Point) geom.Point {
		return geom.Pt(outward.Dot(p.Sub(from)), float64(side)*outward.Cross(p.Sub(from)))
	}
	limit := geom.Polar(1, steepestSlant)
	for step := 1; step < count; step++ {
		other := (place + side*step + count) % count
		center := l.circle.At(other)
		if local(center).Y < 0 || limit.Cross(local(center)) > largest+margin {
			break
		}
		for _, corner := range l.shapes[other].Grow(margin).Outline(center) {
			if corner = local(corner); corner.X > 0 && limit.Cross(corner) < 0 {
				limit = corner.Unit()
			}
		}
	}
	return max(limit.Angle(), portable.Asin(margin/l.circle.Radius)/2)
}
