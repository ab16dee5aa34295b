package hint

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Schematic returns a place for every node on a schematic map of the hints. Links and
// neighbouring places keep their directions, crowded parts open up until nodes are about a gap
// apart, and on a geographic map long links shrink. A usual link has the given length. A few
// nodes may still overlap, and pins count as suggestions. It stops early once the context is done.
func Schematic(ctx context.Context, g *model.Graph, link, gap float64) []geom.Point {
	m := &schematic{Graph: g, truth: Positions(g), link: link, gap: gap}
	m.addLinks()
	m.addNeighbors(ctx)
	m.start()
	m.solve(ctx)
	return m.pos
}

// Bearing returns the unit direction from one node to another that their hints give; zero if they give none.
func Bearing(g *model.Graph, from, to int) geom.Point {
	const samePlace = 0.01
	a, b := g.Nodes[from].Hint, g.Nodes[to].Hint
	if a.Kind == model.NoHint || b.Kind == model.NoHint || a.At.Dist(b.At) < samePlace {
		return geom.Point{}
	}
	return b.At.Sub(a.At).Unit()
}

type schematic struct {
	*model.Graph
	truth, pos []geom.Point
	link, gap  float64
	terms      []term
}

// A term wants one node at some distance and direction from another.
type term struct {
	from, to     int
	direction    geom.Point
	length       float64
	least        float64 // the length below which the nodes are too close
	along, aside float64 // the weights of errors in length and in direction
	free         bool    // any direction will do
}

const (
	// The weights of terms, as shares of that of a usual link's direction.
	linkLength, neighborLength, neighborDirection, crowding = 0.3, 0.01, 0.15, 2.0
	// leastLinkShare is how much shorter than the usual one a link may be.
	leastLinkShare = 0.85
)

// newTerm returns a term without weights. It is long enough for the two nodes and the gap.
func (m *schematic) newTerm(from, to int, median float64) term {
	t := term{from: from, to: to, direction: Bearing(m.Graph, from, to)}
	share := m.truth[from].Dist(m.truth[to]) / median
	if t.free = t.direction == (geom.Point{}); t.free {
		t.direction, share = m.outward(to).Sub(m.outward(from)).Unit(), 0
	} else if m.Nodes[from].Hint.Kind == model.Geographic {
		share = math.Sqrt(share)
	}
	t.least = m.Nodes[from].Shape.Border(t.direction).Len() + m.Nodes[to].Shape.Border(t.direction).Len() + m.gap
	t.length = max(t.least+m.gap, m.link*max(share, leastLinkShare))
	return t
}

// outward returns a node's true place, moved a little in a direction of its own to part it from others there.
func (m *schematic) outward(v int) geom.Point {
	const goldenAngle, little = 2.399963229728653, 0.1
	return m.truth[v].Add(geom.Polar(little, float64(v)*goldenAngle))
}

func (m *schematic) medianLink() float64 {
	return cmp.Or(medianLink(m.Graph, hintsOf(m.Graph)), usualLink)
}

func (m *schematic) addLinks() {
	median := m.medianLink()
	for e := range m.Edges {
		if edge := &m.Edges[e]; edge.Tail != edge.Head {
			t := m.newTerm(edge.Tail, edge.Head, median)
			t.aside = m.link / t.length
			t.along = float64(linkLength * t.aside)
			m.terms = append(m.terms, t)
		}
	}
}

// addNeighbors ties each node to the nearest in each of several directions, and to those at its own place.
func (m *schematic) addNeighbors(ctx context.Context) {
	const sectors, window = 6, 150
	order := graphs.Sequence(len(m.truth))
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(m.truth[v].X, m.truth[w].X) })
	joined, median := graphs.PairSet{}, m.medianLink()
	for _, t := range m.terms {
		joined.Add(t.from, t.to)
	}
	for i := 0; i < len(order) && ctx.Err() == nil; i++ {
		v, at, nearest := order[i], m.truth[order[i]], graphs.Filled(sectors+1, model.None)
		for _, w := range order[max(0, i-window):min(len(order), i+window)] {
			sector := sectors
			if bearing := Bearing(m.Graph, v, w); bearing != (geom.Point{}) {
				sector = int(3*(bearing.X+1)/2.001) + sectors/2*int(math.Ceil(max(0, bearing.Y)))
			}
			known := nearest[sector]
			if w != v && (known == model.None || at.Dist(m.truth[w]) < at.Dist(m.truth[known])) {
				nearest[sector] = w
			}
		}
		for _, w := range nearest {
			if w != model.None && joined.Add(v, w) {
				t := m.newTerm(v, w, median)
				nearness := m.link / t.length * m.link / t.length
				t.along, t.aside = float64(neighborLength*nearness), float64(neighborDirection*nearness)
				m.terms = append(m.terms, t)
			}
		}
	}
}

// start satisfies the terms of a spanning tree of the shortest ones.
func (m *schematic) start() {
	slices.SortStableFunc(m.terms, func(a, b term) int {
		return cmp.Compare(m.truth[a.from].Dist(m.truth[a.to]), m.truth[b.from].Dist(m.truth[b.to]))
	})
	sets := graphs.NewSets(len(m.truth))
	var pairs [][2]int
	var spans []geom.Point
	for _, t := range m.terms {
		if sets.Join(t.from, t.to) {
			pairs, spans = append(pairs, [2]int{t.from, t.to}), append(spans, t.direction.Scale(t.length))
		}
	}
	tree, reached := graphs.New(len(m.truth), pairs), make([]bool, len(m.truth))
	m.pos = slices.Clone(m.truth)
	for root := range m.pos {
		for queue := []int{root}; len(queue) > 0 && (queue[0] != root || !reached[root]); queue = queue[1:] {
			v := queue[0]
			reached[v] = true
			for k, w := range tree.Neighbors(v) {
				if e := tree.Incident(v)[k]; !reached[w] {
					if m.pos[w], queue = m.pos[v].Add(spans[e]), append(queue, w); pairs[e][0] != v {
						m.pos[w] = m.pos[v].Sub(spans[e])
					}
				}
			}
		}
	}
}

// solve lowers the sum of the terms' squared errors by gradient descent with momentum.
func (m *schematic) solve(ctx context.Context) {
	const steps, momentum, damping = 200, 0.9, 0.5
	force, speed := make([]geom.Point, len(m.pos)), make([]geom.Point, len(m.pos))
	stiffness := make([]float64, len(m.pos))
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		clear(force)
		clear(stiffness)
		for i := range m.terms {
			t := &m.terms[i]
			pull, weight := t.pull(m.pos[t.to].Sub(m.pos[t.from]))
			force[t.to], force[t.from] = force[t.to].Add(pull), force[t.from].Sub(pull)
			stiffness[t.to] += weight
			stiffness[t.from] += weight
		}
		for v := range m.pos {
			if stiffness[v] > 0 {
				move := force[v].Scale(damping / stiffness[v])
				speed[v] = speed[v].Scale(momentum).Add(move)
				m.pos[v] = m.pos[v].Add(speed[v].Scale(momentum)).Add(move)
			}
		}
	}
}

// pull returns the force on a term's second node, and how fast at most it changes.
func (t *term) pull(span geom.Point) (force geom.Point, stiffness float64) {
	direction := t.direction
	if t.free {
		direction = span.Unit()
	}
	length := span.Dot(direction)
	push := float64(t.along*(t.length-length)) + float64(crowding*max(0, t.least-length))
	force = direction.Scale(push).Sub(direction.Perp().Scale(float64(t.aside * span.Dot(direction.Perp()))))
	if length < t.least+t.least/4 {
		return force, max(t.aside, t.along+crowding)
	}
	return force, max(t.aside, t.along)
}
