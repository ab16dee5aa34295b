package radial

import (
	"math"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/graphs"
)

const (
	degree = math.Pi / 180

	// A bridge asks for leafAngle times the root of its weight, up to branchAngle.
	leafAngle   = 45 * degree
	branchAngle = 100 * degree
	// widestFan is the most that the limbs at the end of a bridge spread over.
	widestFan = 270 * degree
	// circleFill is how much of its angle a circle may fill, to leave room for its nodes' sizes.
	circleFill = 0.85

	// A node gets a mean radius of room for each hubAngle that its limbs ask for, up to mostHubRoom.
	hubAngle       = 120 * degree
	mostHubRoom    = 3
	largestRegular = 6

	// A node from which heavyLoad others hang faces within widestTurn of its circle's heading.
	heavyLoad  = 16
	widestTurn = 75 * degree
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

// pressure is a limb's claim when there is less than it wanted. A circle then
// lines up its nodes across its angle, so it needs a leaf's share for each.
func (l *limb) pressure() float64 {
	if l.isCircle() {
		return max(l.wanted(), leafAngle*min(float64(l.weight), 2*float64(len(l.nodes))))
	}
	return l.wanted()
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

// span returns the arc on which a circle's own nodes may stand. It keeps them
// within the circle's opening, and keeps those that bear much facing away from
// the parent; otherwise each circle of a chain has to outgrow the next.
func (t *tree) span(l *limb) float64 {
	span := 4 * l.opening // an arc subtends twice the angle at the centre that it does at the rim
	count := len(l.nodes)
	for place := 1; place < count; place++ {
		if t.weight[l.nodes[place]] >= max(heavyLoad, count) && 2*place != count {
			offCenter := math.Abs(float64(2*place-count)) / float64(count-2)
			span = min(span, 2*widestTurn/offCenter)
		}
	}
	return span
}

func (t *tree) space(l *limb, placeOf []int) {
	for place, v := range l.nodes {
		placeOf[v], l.shapes = place, append(l.shapes, t.Graph.Nodes[v].Shape)
	}
	for _, e := range l.edges {
		edge := &t.Graph.Edges[e]
		l.chords = append(l.chords, circleorder.Chord{From: placeOf[edge.Tail], To: placeOf[edge.Head], Width: edge.Width})
	}
	spacing := circleorder.Spacing{Shapes: l.shapes, Room: t.roomForHubs(l), Gap: t.Gap, First: l.heading}
	if !l.isRoot {
		spacing.First, spacing.Span = l.heading-math.Pi, t.span(l)
	}
	l.circle = spacing.Fit(l.chords)
}

// roomForHubs holds off the neighbours of nodes with many limbs, which would
// hem in their fans. A small circle gives all the same room, to stay regular.
func (t *tree) roomForHubs(l *limb) []float64 {
	room, meanRadius := make([]float64, len(l.nodes)), 0.0
	for _, shape := range l.shapes {
		meanRadius += shape.Radius() / float64(len(room))
	}
	for place := l.firstOwn(); place < len(room); place++ {
		room[place] = meanRadius * min(t.wantedAt(l.nodes[place])/hubAngle, mostHubRoom)
	}
	if len(room) <= largestRegular {
		return graphs.Filled(len(room), slices.Max(room)/2)
	}
	return room
}
