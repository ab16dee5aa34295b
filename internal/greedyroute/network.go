// Package greedyroute measures how well messages find their way when each node
// knows only the coordinates of its neighbours (Haase, "Evaluation of Graph
// Drawings as Embeddings for Routing in Distributed Systems", 2012, chapters 4 to 6).
package greedyroute

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/graphs"
)

// Space gives each node an identifier, and says how far apart two are.
type Space struct {
	Name        string      // "ring", "plane", "nd" or "hyperbolic"
	Identifiers [][]float64 // of each node, all of one length
	period      float64     // of a ring; zero otherwise

	// The hyperbolic space has these in place of Identifiers.
	Bits   int // that the longest address needs
	plane  Plane
	points [][]Point // of each node, in each embedding
	depth  int       // of the deepest tree
}

// Ring returns the space in which a node's identifier is its place in a cyclic order.
// Nodes that the order leaves out get 0.
func Ring(nodes int, order []int) Space {
	space := Space{Name: "ring", Identifiers: slices.Repeat([][]float64{{0}}, nodes), period: float64(len(order))}
	for place, v := range order {
		space.Identifiers[v] = []float64{float64(place)}
	}
	return space
}

// axisGap is the distance along the first axis, and so a bound on the whole.
func (s *Space) axisGap(a, b float64) float64 {
	gap := math.Abs(a - b)
	if s.period > 0 {
		return min(gap, s.period-gap)
	}
	return gap
}

// distance returns a measure that grows with the distance between two nodes; in flat spaces, its square.
func (s *Space) distance(v, w int) float64 {
	if s.points != nil {
		return s.hyperbolicDistance(v, w)
	}
	a, b := s.Identifiers[v], s.Identifiers[w]
	gap := s.axisGap(a[0], b[0])
	sum := float64(gap * gap)
	for axis := 1; axis < len(a); axis++ {
		sum += float64((a[axis] - b[axis]) * (a[axis] - b[axis]))
	}
	return sum
}

// Network is an undirected graph whose nodes have identifiers.
type Network struct {
	space     Space
	neighbors [][]int // sorted along the first axis; in the hyperbolic space by number

	// For the hyperbolic space.
	directories []directory // of each node's neighbours
	horizons    []horizon
}

// NewNetwork ignores direction, loops and repeated edges.
func NewNetwork(edges [][2]int, space Space) *Network {
	nodes := len(space.Identifiers)
	if space.points != nil {
		nodes = len(space.points[0])
	}
	simple, _ := graphs.Simplify(nodes, edges)
	adjacency, n := graphs.New(nodes, simple), &Network{space: space, neighbors: make([][]int, nodes)}
	if space.points != nil {
		n.horizons = make([]horizon, nodes)
	}
	for v := range nodes {
		if n.neighbors[v] = adjacency.Neighbors(v); space.points != nil {
			slices.Sort(n.neighbors[v])
			n.directories = append(n.directories, space.newDirectory(n.neighbors[v]))
			continue
		}
		slices.SortStableFunc(n.neighbors[v], func(a, b int) int {
			return cmp.Compare(space.Identifiers[a][0], space.Identifiers[b][0])
		})
	}
	return n
}

// LargestComponent returns the nodes of the largest component; of equals, the first.
func LargestComponent(nodes int, edges [][2]int) []int {
	if nodes == 0 {
		return nil
	}
	components := graphs.Group(graphs.New(nodes, edges).Components())
	return slices.MaxFunc(components, func(a, b []int) int { return len(a) - len(b) })
}

// A candidate is a node and its distance to the target.
type candidate struct {
	node     int
	distance float64
}

// closer returns the neighbour of v that is closest to the target, if it beats
// best and is not to be skipped. It works outward from the target along the
// first axis, so it looks at few of a hub's neighbours.
func (n *Network) closer(v, target int, best candidate, skip []int) candidate {
	if n.directories != nil {
		return n.space.closest(n.directories[v], target, best, skip)
	}
	around, axis := n.neighbors[v], n.space.Identifiers[target][0]
	start, _ := slices.BinarySearchFunc(around, axis, func(w int, axis float64) int {
		return cmp.Compare(n.space.Identifiers[w][0], axis)
	})
	for _, step := range [...]int{1, -1} {
		for i, seen := start+min(step, 0), 0; seen < len(around); i, seen = i+step, seen+1 {
			if n.space.period == 0 && (i < 0 || i == len(around)) {
				break
			}
			w := around[(i+len(around))%len(around)]
			if gap := n.space.axisGap(n.space.Identifiers[w][0], axis); gap*gap > best.distance {
				break
			}
			// The target itself wins even if another node has the same identifier.
			squared := n.space.distance(w, target)
			if w == target || squared < best.distance && !slices.Contains(skip, w) {
				best = candidate{w, squared}
			}
		}
	}
	return best
}
