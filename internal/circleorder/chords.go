package circleorder

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/portable"
)

// Chord is an edge between two different places of a circle.
type Chord struct {
	From, To int
	Width    float64 // of the pen
}

const (
	// leastFlatness keeps arcs from leaving their nodes straight for the centre,
	// where those of one node would lie on top of each other.
	leastFlatness = math.Pi / 12
	// A node that no arc gets round is given firstRoom times its radius on both
	// sides, and then more by roomGrowth, up to roomRounds times.
	firstRoom  = 0.6
	roomGrowth = 1.25
	roomRounds = 12
)

// Fit returns a small circle on which the shapes are at least the gap apart, with
// room for Routes to lead every chord past them. Each has a sector to itself, so
// any larger radius will do as well. Spacing is equal where that costs little. A
// single shape stands at the origin.
func (s Spacing) Fit(chords []Chord) Circle { return s.clearOf(chords, s.withRoom) }

// clearOf spaces the nodes again and again, with more room for those that a chord cannot get round.
func (s Spacing) clearOf(chords []Chord, space func(room []float64) Circle) Circle {
	room := make([]float64, len(s.Shapes))
	copy(room, s.Room)
	circle := space(room)
	for round := 0; round < roomRounds && len(chords) > 0; round++ {
		wider, obstacles := slices.Clone(room), newRim(circle, s.Shapes)
		for _, chord := range chords {
			span, margin := circle.spanOf(chord), clearance(chord)
			if bow, blocker := obstacles.bowToClear(span, margin); bow > 0 && span.flatness(bow) < leastFlatness {
				wider[blocker] = max(wider[blocker], firstRoom*(s.Shapes[blocker].Radius()+margin),
					roomGrowth*room[blocker])
			}
		}
		if slices.Equal(wider, room) {
			break
		}
		room, circle = wider, space(wider)
	}
	return circle
}

// Routes returns for each chord a circular arc that bows inward past the nodes,
// or nil where a straight line will do. It takes about O(m log n).
//
// The arcs cross just where the straight chords would. Two circles meet at most
// twice, so arcs whose ends alternate cross once. Of two nested arcs, the outer
// stays clear of the inner if it meets the rim at a steeper angle, so a chord
// is also bowed as far as the arcs beneath it require.
func (c Circle) Routes(shapes []geom.Shape, chords []Chord) []geom.Path {
	obstacles := newRim(c, shapes)
	spans, flatness := make([]span, len(chords)), make([]float64, len(chords))
	for i, chord := range chords {
		spans[i], flatness[i] = c.spanOf(chord), math.Inf(1)
		if bow, _ := obstacles.bowToClear(spans[i], clearance(chord)); bow > 0 {
			flatness[i] = max(leastFlatness, spans[i].flatness(bow))
		}
	}
	inheritFlatness(spans, flatness, len(shapes))
	routes, degree := make([]geom.Path, len(chords)), make([]int, len(shapes))
	for _, chord := range chords {
		degree[chord.From]++
		degree[chord.To]++
	}
	for i, span := range spans {
		if bow := span.bow(flatness[i]); bow > leastBow {
			crowded := max(degree[chords[i].From], degree[chords[i].To]) > crowdedDegree
			routes[i] = arcBetween(obstacles.center(span.from), obstacles.center(span.to), bow, crowded)
			if span.from != chords[i].From {
				routes[i] = routes[i].Reversed()
			}
		}
	}
	return routes
}

// crowdedDegree is the number of arcs at a node from which they run closer
// together than a Bézier piece follows its circle.
const crowdedDegree = 500

// leastBow is the angle below which an arc cannot be told from its chord.
const leastBow = 1e-4

// span is the shorter way between a chord's ends, counter-clockwise. Places
// count on past the last, so from is less than to.
type span struct {
	from, to int
	angle    float64 // at the centre
}

func (c Circle) spanOf(chord Chord) span {
	from, to := min(chord.From, chord.To), max(chord.From, chord.To)
	angle := c.Angles[to] - c.Angles[from]
	if angle > math.Pi {
		return span{to, from + len(c.Angles), 2*math.Pi - angle}
	}
	return span{from, to, angle}
}

// flatness is how far short of a right angle an arc meets the rim, given its
// bow: the angle that it makes with its chord. The figure is scaled so that of
// two arcs that are equally flat the longer is a little steeper, which fans out
// the arcs of one node.
func (s span) flatness(bow float64) float64 {
	return (math.Pi/2 - s.angle/2 - bow) / (1 - s.angle/(2*math.Pi))
}

// bow is the inverse of flatness; it is negative if the straight chord is steep enough.
func (s span) bow(flatness float64) float64 {
	return math.Pi/2 - s.angle/2 - float64(flatness*(1-s.angle/(2*math.Pi)))
}

// inheritFlatness lowers each span's flatness to the least among those inside
// it. It sweeps the far ends over two turns, with a Fenwick tree of minima over the near ends.
func inheritFlatness(spans []span, flatness []float64, places int) {
	count := len(spans)
	ends := make([]int, 2*count) // each span, then its copy a turn later
	for i, span := range spans {
		ends[i], ends[count+i] = span.to, span.to+places
	}
	least := graphs.Filled(2*places+1, math.Inf(1))
	for _, ending := range graphs.Group(ends, 3*places) {
		for _, i := range ending {
			for at := spans[i%count].from + i/count*places + 1; at > 0; at -= at & -at {
				least[at] = min(least[at], flatness[i%count])
			}
		}
		for _, i := range ending {
			for at := spans[i%count].from + 1; i < count && at < len(least); at += at & -at {
				flatness[i] = min(flatness[i], least[at])
			}
		}
	}
}

// arcBetween returns the arc that leaves the line from a to b at an angle, to its left.
func arcBetween(a, b geom.Point, bow float64, precise bool) geom.Path {
	center := a.Lerp(b, 0.5).Sub(b.Sub(a).Perp().Scale(0.5 / portable.Tan(bow)))
	arc := geom.Arc(center, center.Dist(a), a.Sub(center).Angle(), -2*bow)
	if precise {
		arc = geom.ArcInPieces(center, center.Dist(a), a.Sub(center).Angle(), -2*bow, 2*arc.Pieces())
	}
	arc[0], arc[len(arc)-1] = a, b
	return arc
}
