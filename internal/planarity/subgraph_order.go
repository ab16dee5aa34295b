package planarity

import (
	"cmp"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/stress"
)

// cycleReach is how many edges the search for a short cycle looks at.
const cycleReach = 200

// shortCyclesFirst orders the edges by the shortest cycle through each. The
// edges that spoil a nearly planar network are mostly its long-range links, and
// those lie on no short cycle.
func (s *search) shortCyclesFirst() []int {
	c := s.core
	finder := cycleFinder{
		Adjacency: graphs.New(c.nodes, c.edges), seenBy: graphs.Filled(c.nodes, None), depth: make([]int, c.nodes),
	}
	length := make([]int, len(c.edges))
	for e := 0; e < len(length) && s.ctx.Err() == nil; e++ {
		length[e] = finder.shortestThrough(e)
	}
	order := s.random.Perm(len(c.edges))
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(length[e], length[f]) })
	return order
}

type cycleFinder struct {
	*graphs.Adjacency
	seenBy, depth, queue []int
}

// shortestThrough returns the length of the shortest cycle through edge e, or
// more than any if a search over cycleReach edges finds none.
func (f *cycleFinder) shortestThrough(e int) int {
	source, target := f.Edges[e][0], f.Edges[e][1]
	if f.Degree(source) > f.Degree(target) {
		source, target = target, source
	}
	f.queue, f.seenBy[source], f.depth[source] = append(f.queue[:0], source), e, 0
	for i, left := 0, cycleReach; i < len(f.queue) && left > 0; i++ {
		v := f.queue[i]
		neighbors := f.Neighbors(v)[:min(left, f.Degree(v))]
		left -= len(neighbors)
		for j, w := range neighbors {
			switch {
			case f.seenBy[w] == e || f.Incident(v)[j] == e:
			case w == target:
				return f.depth[v] + 2
			default:
				f.queue, f.seenBy[w], f.depth[w] = append(f.queue, w), e, f.depth[v]+1
			}
		}
	}
	return f.Len() + 1
}

// isLargeAndMapLike reports whether a core is sparse and without hubs, as road and power networks are.
func (c *core) isLargeAndMapLike() bool {
	const leastNodes, mostEdgesPerNode, greatestDegree = 200, 5, 32
	degree := make([]int, c.nodes)
	for _, ends := range c.edges {
		degree[ends[0]]++
		degree[ends[1]]++
	}
	return c.nodes >= leastNodes && len(c.edges) <= mostEdgesPerNode*c.nodes && slices.Max(degree) <= greatestDegree
}

// uncrossedFirst begins with edges that do not cross each other in a stress layout.
// That finds the natural embedding of a map-like network with many overpasses,
// which a planarity test alone is free to twist. It returns nil if the layout is
// full of crossings, where the search would take quadratic time and find nothing.
func (s *search) uncrossedFirst() ([]int, error) {
	edges := s.core.edges
	at, err := stress.Layout(s.ctx, stress.Network{Nodes: s.core.nodes, Edges: edges, Seed: s.random.Uint64()})
	if err != nil {
		return nil, err
	}
	boxes, length := make([]geom.Box, len(edges)), make([]float64, len(edges))
	for e, ends := range edges {
		boxes[e], length[e] = geom.Bounds(at[ends[0]], at[ends[1]]), at[ends[0]].Dist(at[ends[1]])
	}
	order := graphs.Sequence(len(edges))
	slices.SortStableFunc(order, func(e, f int) int { return cmp.Compare(length[e], length[f]) })
	index, taken := geom.NewIndex(boxes), make([]bool, len(edges))
	const looksPerEdge, looksAtLeast = 50, 5_000_000
	looksLeft := looksAtLeast + looksPerEdge*len(edges)
	crossesTaken := func(a, b geom.Point) bool {
		for f := range index.Along(a, b, 0) {
			if looksLeft--; taken[f] && geom.SegmentsCross(a, b, at[edges[f][0]], at[edges[f][1]]) {
				return true
			}
		}
		return false
	}
	var uncrossed, crossed []int
	for _, e := range order {
		if looksLeft < 0 || s.ctx.Err() != nil {
			return nil, s.ctx.Err()
		}
		if taken[e] = !crossesTaken(at[edges[e][0]], at[edges[e][1]]); taken[e] {
			uncrossed = append(uncrossed, e)
		} else {
			crossed = append(crossed, e)
		}
	}
	return append(uncrossed, crossed...), nil
}
