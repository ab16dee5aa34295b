package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/planardraw/internal/relax"
	"gvlayout/internal/planarity"
)

const (
	// leastGap is the room, in points, that a finished drawing has at its tightest.
	leastGap = 4
	// edgeGapShare is the room wanted beside an edge, as a share of that between nodes.
	edgeGapShare = 0.6
	// visibleLength is the length, in points, wanted of an edge between its nodes, beyond nodesep.
	visibleLength = 28
	// crossingSize is the room, in points, that a crossing takes beyond the width of its edges.
	crossingSize = 6
	// extraGapShare is the scene's ExtraGap as a share of the length of an edge.
	extraGapShare = 0.27
	// labelShare is the length of edge that a label needs, as a share of its width plus its height.
	labelShare = 0.6
	// slenderness is how many times as long as wide an edge must show, to read as a line.
	slenderness = 2
	// Up to mostStaggered neighbours of a hub fit in two rows. Far more need one.
	mostStaggered = 40
)

// layout is a drawing in the making, in which each edge is a chain of segments.
// The segments are in the order of the chains.
type layout struct {
	relax.Scene
	graph  *model.Graph
	chains [][]int // the points of each edge, from tail to head
}

// newLayout returns the layout, still without positions, of a planarized graph.
func newLayout(g *model.Graph, plan *planarity.Planarization) *layout {
	s := newScene(g)
	s.Roomy = plan.Nodes() <= mostRoomy
	s.Shapes = append(g.Shapes(), make([]geom.Shape, plan.Nodes()-len(g.Nodes))...)
	for e, darts := range plan.Chains {
		s.chains[e] = []int{g.Edges[e].Tail}
		for _, d := range darts {
			s.chains[e] = append(s.chains[e], plan.Head(d))
		}
		for _, v := range s.chains[e][1:len(darts)] {
			s.Shapes[v] = disc(max(s.Shapes[v].Size.X, g.Edges[e].Width+crossingSize))
		}
		s.addJoints(s.chains[e], false)
	}
	s.addDiameters()
	s.addSegments()
	s.ExtraGap = extraGapShare * s.Unit
	if s.Groups != nil {
		s.gatherClusters()
	}
	return s
}

// newScene returns a layout that has only its gaps.
func newScene(g *model.Graph) *layout {
	s := &layout{graph: g, chains: make([][]int, len(g.Edges))}
	s.Nodes, s.NodeGap = len(g.Nodes), nodeGap(g)
	s.EdgeGap = max(edgeGapShare*s.NodeGap, 2*leastGap)
	if len(g.Clusters) > 0 {
		s.Groups, s.GroupGap = make([]int, len(g.Nodes)), groupGap
		for v := range g.Nodes {
			s.Groups[v] = g.Nodes[v].Cluster
		}
	}
	return s
}

func (s *layout) addDiameters() {
	for _, shape := range s.Shapes {
		s.Diameters = append(s.Diameters, min(shape.Size.X, shape.Size.Y))
	}
}

func nodeGap(g *model.Graph) float64 { return max(option.Points(option.NodeSep, g.Attrs), 2*leastGap) }

func disc(diameter float64) geom.Shape {
	return geom.Shape{Size: geom.Pt(diameter, diameter), Round: true}
}

func (s *layout) addJoints(chain []int, smooth bool) {
	for k := 1; k < len(chain)-1; k++ {
		s.Joints = append(s.Joints, relax.Joint{Before: chain[k-1], At: chain[k], After: chain[k+1], Smooth: smooth})
	}
}

func (s *layout) addSegments() {
	radius, around := s.radii(), s.neighborRadii()
	for e, chain := range s.chains {
		edge := &s.graph.Edges[e]
		clears := make([]float64, len(chain))
		clears[len(chain)-1] = edge.HeadArrow + slenderness*edge.Width/2 + labelLength(edge)
		clears[1] += edge.TailArrow + slenderness*edge.Width/2
		for k := 1; k < len(chain); k++ {
			from, to := chain[k-1], chain[k]
			length := radius[from] + radius[to] + s.NodeGap + max(visibleLength, clears[k])
			s.Unit += length
			length = max(length, around[from], around[to])
			s.Segments = append(s.Segments, relax.Segment{
				From: from, To: to, Width: edge.Width, Length: length, Clear: clears[k] + leastGap,
			})
		}
	}
	s.Unit /= float64(len(s.Segments))
}

func labelLength(edge *model.Edge) float64 {
	return float64(labelShare * (edge.Label.X + edge.Label.Y))
}

// radii returns how much of the length of a segment each point takes up. Nodes
// count as three quarters of the way to the average one, since even lengths read better.
func (s *layout) radii() []float64 {
	radius, mean := make([]float64, len(s.Shapes)), 0.0
	for v, shape := range s.Shapes[:s.Nodes] {
		radius[v] = (shape.Size.X + shape.Size.Y) / 4
		mean += radius[v] / float64(s.Nodes)
	}
	for v := range radius[:s.Nodes] {
		radius[v] = (radius[v] + float64(3*mean)) / 4
	}
	return radius
}

// neighborRadii returns the distance at which each node's neighbours find room around it.
func (s *layout) neighborRadii() []float64 {
	around, degree := make([]float64, len(s.Shapes)), make([]float64, len(s.Shapes))
	for _, edge := range s.graph.Edges {
		for _, ends := range [...][2]int{{edge.Tail, edge.Head}, {edge.Head, edge.Tail}} {
			size := s.Shapes[ends[1]].Size
			around[ends[0]] += (math.Sqrt(size.X*size.Y) + s.NodeGap) / (2 * math.Pi)
			degree[ends[0]]++
		}
	}
	for v := range around {
		around[v] /= 1 + mostStaggered/max(mostStaggered, degree[v])
	}
	return around
}

// at returns a copy of the layout with other positions.
func (s *layout) at(pos []geom.Point) *layout {
	moved := *s
	moved.Pos, moved.Shapes, moved.Segments = pos, slices.Clone(s.Shapes), slices.Clone(s.Segments)
	return &moved
}

// line returns the positions along an edge.
func (s *layout) line(e int) []geom.Point { return geom.Pick(s.Pos, s.chains[e]) }
