package tree

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/spanning"
)

// A sketch is where the hints put the nodes of the graph. The zero sketch has no hints.
type sketch struct {
	pos      []model.Point
	previous bool            // they come from a drawing, at its true scale
	flowless bool            // they say nothing of the direction in which levels follow each other
	skeletal bool            // that drawing is taken to show the tree that was written first
	lines    [][]model.Point // of the edges that had a route; set by unwrap
}

func sketchOf(g *model.Graph) sketch {
	kind := hint.Strongest(g)
	if kind == model.NoHint {
		return sketch{}
	}
	return sketch{pos: hint.Positions(g), previous: kind >= model.Previous}
}

// spanningTree keeps to the edges of the previous drawing, so that a new one moves nothing. With
// other hints each node takes the nearest parent. The rule decides in all other cases.
func (s sketch) spanningTree(
	g *model.Graph, adjacency *graphs.Adjacency, root int, rule func(node, e, than int) bool,
) []int {
	var isNew func(e int) bool
	if s.previous {
		isNew = func(e int) bool { return g.Edges[e].Hint == nil }
	} else if s.pos != nil {
		rule = func(node, e, than int) bool {
			at := s.pos[node]
			return at.Dist(s.pos[adjacency.Across(e, node)]) < at.Dist(s.pos[adjacency.Across(than, node)])
		}
	}
	return spanning.Tree(adjacency, root, isNew, fellowParent(g, adjacency, rule))
}

// drift returns how far a drawing has moved the nodes, in all.
func (s sketch) drift(drawing *model.Drawing) (total float64) {
	for v, at := range drawing.Pos {
		total += at.Dist(s.pos[v])
	}
	return total
}

// middleNode returns the node that is nearest to the mean of all.
func (s sketch) middleNode() int {
	var mean model.Point
	for _, at := range s.pos {
		mean = mean.Add(at.Scale(1 / float64(len(s.pos))))
	}
	best := 0
	for v, at := range s.pos {
		if at.Dist(mean) < s.pos[best].Dist(mean) {
			best = v
		}
	}
	return best
}

// nearestToMiddle lists the nodes from the middle one outward.
func (s sketch) nearestToMiddle() []int {
	nearness, middle := make([]float64, len(s.pos)), s.pos[s.middleNode()]
	for v, at := range s.pos {
		nearness[v] = -at.Dist(middle)
	}
	return graphs.Descending(nearness)
}

// circleTolerance is how far apart, in points, rounding may leave the radii of nodes on one circle.
const circleTolerance = 0.05

// centerOfCircles returns the node round which the others lie on the fewest circles; of equals, the usual root.
// It returns None if that is not markedly fewer circles than nodes.
func (s sketch) centerOfCircles(usual int) int {
	distances := make([]float64, len(s.pos))
	circles := func(center int) (count int) {
		for v, at := range s.pos {
			distances[v] = at.Dist(s.pos[center])
		}
		slices.Sort(distances)
		for i := 1; i < len(distances); i++ {
			if distances[i]-distances[i-1] > circleTolerance {
				count++
			}
		}
		return count
	}
	best, fewest := usual, circles(usual)
	for _, v := range s.likelyCenters() {
		if count := circles(v); count < fewest {
			best, fewest = v, count
		}
	}
	if 4*fewest > 3*len(s.pos) {
		return model.None
	}
	return best
}

// likelyCenters returns the nodes from which most of a sample are equally far, or in a small sketch all nodes.
// Some multiple of the root of n nodes is sample enough, as in the birthday problem.
func (s sketch) likelyCenters() []int {
	const kept, perRoot, budget, slots = 6, 6, 500_000, 1 << 12
	nodes := s.nearestToMiddle()
	if len(nodes) <= smallGraph {
		return nodes
	}
	sample := make([]model.Point, int(perRoot*math.Sqrt(float64(len(nodes)))))
	for i := range sample {
		sample[i] = s.pos[nodes[i*len(nodes)/len(sample)]]
	}
	// Only so many can be tried, and those nearest to the middle are the likeliest.
	nodes = nodes[:min(len(nodes), max(kept, budget/len(sample)))]
	alike, seen := make([]float64, len(nodes)), make([][2]uint32, slots) // who last saw which radius
	for i, v := range nodes {
		for _, at := range sample {
			radius := uint32(min(at.Dist(s.pos[v])/circleTolerance, math.MaxInt32))
			if sight := [2]uint32{uint32(i + 1), radius}; seen[radius%slots] == sight {
				alike[i]++
			} else {
				seen[radius%slots] = sight
			}
		}
	}
	return fittest(nodes, alike, kept)
}

// fittest returns at most so many nodes, those of greatest fitness, in the order that they had.
func fittest(nodes []int, fitness []float64, most int) []int {
	chosen := graphs.Descending(fitness)[:min(len(nodes), most)]
	slices.Sort(chosen)
	for i, place := range chosen {
		chosen[i] = nodes[place]
	}
	return chosen
}

// turnBetween returns the angle from one direction to another, the shorter way round.
func turnBetween(from, to model.Point) float64 { return geom.Pt(from.Dot(to), from.Cross(to)).Angle() }

// keyed returns a value for each node of the tree but the root.
func (h *hierarchy) keyed(key func(v int) float64) []float64 {
	keys := make([]float64, h.size())
	for v := 1; v < h.size(); v++ {
		keys[v] = key(v)
	}
	return keys
}

// bearings returns how far round the root the hints put each node from its parent.
// For the root's children it is measured from the east.
func (s sketch) bearings(tree *hierarchy) []float64 {
	from := func(v int) model.Point { return s.pos[tree.node[v]].Sub(s.pos[tree.node[0]]).Unit() }
	return tree.keyed(func(v int) float64 { return turnBetween(from(tree.parent[v]), from(v)) })
}

// headings returns how far the hints turn the edge above each node from the edge above its parent.
// For the root's children it is measured from the east.
func (s sketch) headings(tree *hierarchy) []float64 {
	along := func(v int) model.Point {
		return s.pos[tree.node[v]].Sub(s.pos[tree.node[max(0, tree.parent[v])]]).Unit()
	}
	return tree.keyed(func(v int) float64 { return turnBetween(along(tree.parent[v]), along(v)) })
}

// shift moves a drawing so that a node is at its hint.
func (s sketch) shift(drawing *model.Drawing, node int) {
	if s.pos != nil {
		moveBy(drawing, s.pos[node].Sub(drawing.Pos[node]))
	}
}

func moveBy(drawing *model.Drawing, offset model.Point) {
	for v := range drawing.Pos {
		drawing.Pos[v] = drawing.Pos[v].Add(offset)
	}
	for _, route := range drawing.Routes {
		for i := range route {
			route[i] = route[i].Add(offset)
		}
	}
	for _, label := range drawing.Labels {
		if label != nil {
			*label = label.Add(offset)
		}
	}
}

// isNear reports whether two lengths differ by no more than the rounding of a written drawing.
func isNear(a, b float64) bool { return math.Abs(a-b) < 0.5 }
