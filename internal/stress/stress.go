// Package stress places the nodes of a graph so that distances on the page
// follow distances in the graph, and moves sized nodes apart.
//
// Its linear algebra is written out because gonum's runs through assembly whose
// rounding differs between processors.
package stress

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/geom"
)

// Network is a graph whose edges are springs. Only Nodes and Edges are required.
// It should be connected: separate components are kept near each other, but not packed.
type Network struct {
	Nodes   int
	Edges   [][2]int  // loops and repeats are allowed
	Lengths []float64 // of each edge, positive; nil means 1
	Seed    uint64
	Rounds  int // of improvement; zero means a default

	Start  []geom.Point // a layout to improve gently; nil to start afresh
	Pinned []bool       // the nodes that stay at Start; if there are any, the others start afresh
}

const (
	// FullLimit is the most nodes for which Layout weighs every pair.
	FullLimit     = 500
	defaultRounds = 30
	largeNetwork  = 30_000 // nodes, beyond which a search no longer fits the processor's cache
)

// Layout returns positions, in the unit of the lengths, that make stress small:
// the sum over pairs of the squared relative error of drawn against graph distance.
// Without Start the drawing lies around the origin with its long axis level.
//
// It takes O(n² log n + nm) time up to FullLimit nodes and O((n + m) log n) above.
// The only error is the context's.
func Layout(ctx context.Context, network Network) ([]geom.Point, error) {
	if network.Nodes <= 1 {
		pos := make([]geom.Point, network.Nodes)
		copy(pos, network.Start)
		return pos, ctx.Err()
	}
	if network.Rounds <= 0 {
		network.Rounds = defaultRounds
	}
	if network.Nodes > largeNetwork && network.Start == nil {
		return layoutRenumbered(ctx, network)
	}
	return layout(ctx, network)
}

// layoutRenumbered numbers the nodes breadth first, so that most neighbours in the
// graph are neighbours in memory.
func layoutRenumbered(ctx context.Context, network Network) ([]geom.Point, error) {
	number, edges := newLinks(network).breadthFirstNumbers(), network.Edges
	network.Edges = make([][2]int, len(edges))
	for e, ends := range edges {
		network.Edges[e] = [2]int{number[ends[0]], number[ends[1]]}
	}
	placed, err := layout(ctx, network)
	if err != nil {
		return nil, err
	}
	pos := make([]geom.Point, network.Nodes)
	for v := range pos {
		pos[v] = placed[number[v]]
	}
	return pos, nil
}

func layout(ctx context.Context, network Network) ([]geom.Point, error) {
	s := &system{Network: network, links: newLinks(network), random: rand.New(rand.NewPCG(network.Seed, 0))}
	s.pivots = s.random.Perm(s.Nodes)[:pivotCount(s.Nodes)]
	var err error
	if s.distances, err = s.links.distancesFrom(ctx, s.pivots); err != nil {
		return nil, err
	}
	s.placeAtStart()
	if s.Nodes <= FullLimit {
		err = s.relaxAllPairs(ctx)
	} else {
		err = s.relaxSparsely(ctx)
	}
	return s.result(), err
}

// system is a network being laid out, in units of its mean edge length.
type system struct {
	Network
	links     *links
	random    *rand.Rand
	pivots    []int
	distances [][]float32 // from each pivot to each node
	pos       []geom.Point
	afresh    bool // the positions are only a guess, so large moves are welcome
}

func (s *system) isPinned(v int) bool { return s.Pinned != nil && s.Pinned[v] }

// placeAtStart sets the first positions. A little noise parts nodes that have
// the same distances to all pivots, and lets a straight drawing bend.
func (s *system) placeAtStart() {
	const noise = 0.05
	var pins []int
	given := make([]geom.Point, len(s.Start))
	for v, at := range s.Start {
		given[v] = at.Scale(1 / s.links.unit)
		if s.isPinned(v) {
			pins = append(pins, v)
		}
	}
	s.pos, s.afresh = given, s.Start == nil || pins != nil
	if s.afresh {
		s.pos = pivotMDS(s.pivots, s.distances, s.random)
	}
	if pins != nil {
		alignTo(s.pos, given, pins)
	}
	for v := range s.pos {
		if s.isPinned(v) {
			s.pos[v] = given[v]
		} else {
			jitter := geom.Pt(float64(s.random.Float64())-0.5, float64(s.random.Float64())-0.5)
			s.pos[v] = s.pos[v].Add(jitter.Scale(noise))
		}
	}
}

func (s *system) result() []geom.Point {
	if s.Start == nil {
		Level(s.pos)
	}
	for v := range s.pos {
		s.pos[v] = s.pos[v].Scale(s.links.unit)
		if s.isPinned(v) {
			s.pos[v] = s.Start[v]
		}
	}
	return s.pos
}
