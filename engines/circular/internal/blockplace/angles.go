package blockplace

import (
	"math"
	"slices"

	"gvlayout/internal/circleorder"
	"gvlayout/internal/graphs"
)

const (
	degree = math.Pi / 180

	// A bridge asks for leafAngle times the root of its weight, up to subtreeAngle.
	leafAngle    = 45 * degree
	subtreeAngle = 100 * degree
	// widestWedge is the most that the blocks at the end of a bridge spread over.
	widestWedge = 270 * degree
	// circleFill is how much of its angle a circle may fill, to leave room for its nodes' sizes.
	circleFill = 0.85

	// A node gets a mean radius of room for each hubAngle that its blocks ask for, up to mostHubRoom.
	hubAngle       = 120 * degree
	mostHubRoom    = 3
	largestRegular = 6

	// A node from which heavyLoad others hang faces within widestTurn of its circle's heading.
	heavyLoad  = 16
	widestTurn = 75 * degree
)

// assignAngles gives every block its heading and every circle its spacing, from the root
// outward. Afterwards the rays along which blocks leave one parent diverge, and
// miss the parent's nodes.
func (t *tree) assignAngles(rootHeading float64) {
	t.blocks[0].heading = rootHeading
	placeOf := make([]int, len(t.Graph.Nodes))
	for _, b := range t.blocks {
		if b.isCircle() {
			if t.Places == nil {
				t.mirrorAgainstDrift(b)
			}
			t.spaceCircle(b, placeOf)
			for _, w := range t.wedgesRound(b) {
				t.divideWedge(b, w)
			}
			continue
		}
		place := len(b.nodes) - 1
		half := min(t.wantedAt(b.nodes[place]), widestWedge) / 2
		if b.isRoot {
			half = math.Pi
		}
		t.divideWedge(b, wedge{place: place, from: b.heading - half, to: b.heading + half})
	}
}

// wanted returns the angle that a block would like at its anchor.
func (b *block) wanted() float64 {
	if b.isCircle() {
		return (math.Pi - 2*math.Pi/float64(len(b.nodes)+1)) / circleFill
	}
	return min(leafAngle*math.Sqrt(float64(b.weight)), subtreeAngle)
}

// demand is a block's weight in dividing a wedge that is narrower than was wanted. A circle then
// lines up its nodes across its angle, so it needs a leaf's share for each.
func (b *block) demand() float64 {
	if b.isCircle() {
		return max(b.wanted(), leafAngle*min(float64(b.weight), 2*float64(len(b.nodes))))
	}
	return b.wanted()
}

func (t *tree) wantedAt(v int) (angle float64) {
	for _, b := range t.hanging[v] {
		angle += b.wanted()
	}
	return angle
}

// mirrorAgainstDrift puts a circle's heaviest node on the side that turns the
// subtree back outward, so that a chain of circles does not curl up.
func (t *tree) mirrorAgainstDrift(b *block) {
	heaviest := 1
	for place := 1; place < len(b.nodes); place++ {
		if t.load[b.nodes[place]] > t.load[b.nodes[heaviest]] {
			heaviest = place
		}
	}
	if turnsLeft := 2*heaviest > len(b.nodes); turnsLeft == (b.drift > 0) {
		slices.Reverse(b.nodes[1:])
	}
}

// span returns the arc on which a circle's own nodes may stand. It keeps them
// within the circle's opening, and keeps those with large subtrees facing away from
// the parent; otherwise each circle of a chain has to outgrow the next.
func (t *tree) span(b *block) float64 {
	span := 4 * b.opening // an arc subtends twice the angle at the centre that it does at the rim
	count := len(b.nodes)
	for place := 1; place < count; place++ {
		if t.load[b.nodes[place]] > max(heavyLoad, count) && 2*place != count {
			offCenter := math.Abs(float64(2*place-count)) / float64(count-2)
			span = min(span, 2*widestTurn/offCenter)
		}
	}
	return span
}

func (t *tree) spaceCircle(b *block, placeOf []int) {
	for place, v := range b.nodes {
		placeOf[v], b.shapes = place, append(b.shapes, t.Graph.Nodes[v].Shape)
	}
	for _, e := range b.edges {
		edge := &t.Graph.Edges[e]
		b.chords = append(b.chords, circleorder.Chord{
			From: placeOf[edge.Tail], To: placeOf[edge.Head], Width: edge.Width,
		})
	}
	spacing := circleorder.Spacing{Shapes: b.shapes, Room: t.roomForHubs(b), Gap: t.Gap, First: b.heading}
	if !b.isRoot {
		spacing.First, spacing.Span = b.heading-math.Pi, t.span(b)
	}
	b.circle = spacing.Fit(b.chords)
}

// roomForHubs holds off the neighbours of nodes with many blocks, which would narrow their wedges.
// A small circle gives all the same room, to stay regular.
func (t *tree) roomForHubs(b *block) []float64 {
	room, meanRadius := make([]float64, len(b.nodes)), 0.0
	for _, shape := range b.shapes {
		meanRadius += shape.Radius() / float64(len(room))
	}
	for place := b.firstOwn(); place < len(room); place++ {
		room[place] = meanRadius * min(t.wantedAt(b.nodes[place])/hubAngle, mostHubRoom)
	}
	if len(room) <= largestRegular {
		return graphs.Filled(len(room), slices.Max(room)/2)
	}
	return room
}
