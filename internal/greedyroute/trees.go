package greedyroute

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/spanning"
)

// HyperbolicEngine is the engine whose raw geometry lies in the space HyperbolicSpace.
const HyperbolicEngine, HyperbolicSpace = "radial", "hyperbolic"

// Hyperbolic embeds some breadth-first trees of a component: the one that the radial engine draws, then those of
// the nodes with most edges. The distance between two nodes is the least in any of them. That still falls with
// each step along the tree that gives it, so greedy routing always arrives.
func Hyperbolic(ctx context.Context, g *model.Graph, members []int, trees int) (Space, error) {
	if err := spanning.RootChoice.Check(g.Attrs); err != nil {
		return Space{}, err
	}
	members = slices.Sorted(slices.Values(members))
	part := induced(g, members)
	adjacency := graphs.New(len(members), part.Pairs())
	middle := spanning.Middle(part, adjacency)
	others := slices.DeleteFunc(spanning.Hubs(part, adjacency), func(v int) bool { return v == middle })
	roots := append([]int{middle}, others...)
	space := Space{Name: HyperbolicSpace, plane: planeFor(adjacency)}
	for _, root := range roots[:min(trees, len(roots))] {
		if err := ctx.Err(); err != nil {
			return Space{}, err
		}
		var branches [][2]int
		for _, e := range spanning.Tree(adjacency, root, nil, spanning.BusierParent(part, adjacency)) {
			if e != model.None {
				branches = append(branches, adjacency.Edges[e])
			}
		}
		points := make([]Point, len(g.Nodes))
		for v, point := range embedTree(graphs.New(len(members), branches).BreadthFirst(root)) {
			points[members[v]], space.depth = point, max(space.depth, point.circle)
		}
		space.points, space.Bits = append(space.points, points), space.Bits+space.plane.addressBits(points)
	}
	return space, nil
}

// induced returns a component as a simple graph of its own.
func induced(g *model.Graph, members []int) *model.Graph {
	local, edges := graphs.Filled(len(g.Nodes), model.None), make([][2]int, 0, len(g.Edges))
	for i, v := range members {
		local[v] = i
	}
	for e := range g.Edges {
		if tail, head := local[g.Edges[e].Tail], local[g.Edges[e].Head]; tail != model.None && head != model.None {
			edges = append(edges, [2]int{tail, head})
		}
	}
	edges, _ = graphs.Simplify(len(members), edges)
	part := model.NewGraph(len(members), edges)
	for i, v := range members {
		part.Nodes[i] = g.Nodes[v]
	}
	part.Attrs = g.Attrs
	return part
}

// LongestRoute returns the most hops that greedy routing can take if it is sure to arrive, and else zero.
func (s *Space) LongestRoute() int { return 2 * s.depth }

func (s *Space) hyperbolicDistance(v, w int) float64 {
	least := math.Inf(1)
	for _, points := range s.points {
		least = min(least, s.plane.Distance(points[v], points[w]))
	}
	return least
}

// A directory is a set of nodes: in each embedding circle by circle, and on each circle by angle.
type directory [][][]int32

func (s *Space) newDirectory(nodes []int) directory {
	listed := make(directory, len(s.points))
	for tree, points := range s.points {
		sorted := make([]int32, len(nodes))
		for i, v := range nodes {
			sorted[i] = int32(v)
		}
		slices.SortFunc(sorted, func(v, w int32) int {
			return cmp.Or(points[v].circle-points[w].circle, compareAngles(points[v], points[w]), int(v-w))
		})
		for first, i := 0, 1; i <= len(sorted); i++ {
			if i == len(sorted) || points[sorted[i]].circle != points[sorted[first]].circle {
				listed[tree], first = append(listed[tree], sorted[first:i]), i
			}
		}
	}
	return listed
}

// closest returns the listed node that is closest to the target, if it beats best and is not to be skipped.
// On a circle distance grows with the angle, so only the nearest node on either side needs a look.
func (s *Space) closest(listed directory, target int, best candidate, skip []int) candidate {
	step := float64(s.plane.baseBits()) * math.Ln2
	for tree, circles := range listed {
		points := s.points[tree]
		for _, circle := range circles {
			if math.Abs(float64(points[circle[0]].circle-points[target].circle))*step > best.distance {
				continue
			}
			start, _ := slices.BinarySearchFunc(circle, points[target], func(v int32, to Point) int {
				return compareAngles(points[v], to)
			})
			for _, side := range []int{1, -1}[:min(2, len(circle))] {
				for seen := range circle {
					w := int(circle[(start+min(side, 0)+side*seen+len(circle))%len(circle)])
					if slices.Contains(skip, w) {
						continue
					}
					if distance := s.plane.Distance(points[w], points[target]); distance < best.distance {
						best = candidate{w, distance}
					}
					break
				}
			}
		}
	}
	return best
}

// hubDegree is the degree above which a node lists its neighbours' neighbours, rather than ask each neighbour.
const hubDegree = 24

// A horizon is what a hub sees within two hops.
type horizon struct {
	once   sync.Once
	listed directory
}

// lookAheadFromHub returns the neighbour that leads to the closest node within two hops, if that beats best.
func (n *Network) lookAheadFromHub(hub, target int, best candidate) (next int) {
	seen := &n.horizons[hub]
	seen.once.Do(func() {
		var nodes []int
		for _, via := range n.neighbors[hub] {
			nodes = append(nodes, n.neighbors[via]...)
		}
		slices.Sort(nodes)
		seen.listed = n.space.newDirectory(slices.Compact(nodes))
	})
	further := n.space.closest(seen.listed, target, best, nil)
	for i := 0; further != best; i++ {
		via := n.neighbors[further.node][i]
		if _, shared := slices.BinarySearch(n.neighbors[hub], via); shared {
			return via
		}
	}
	return best.node
}
