package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/page"
)

// A drawing of over mostStandardized nodes has too few steps to adapt to its true sizes, so it starts with them.
const mostStandardized = 1000

// withStandardNodes returns the graph with all nodes of one size, which depends on theirs only
// coarsely, and without labels on edges. A longer label then does not change the arrangement.
// The nodes beyond the first few stand for the labels of clusters, and are smaller.
func withStandardNodes(g *model.Graph, nodes int) *model.Graph {
	widths, heights := make([]float64, nodes), make([]float64, nodes)
	for v := range nodes {
		widths[v], heights[v] = g.Nodes[v].Shape.Size.X, g.Nodes[v].Shape.Size.Y
	}
	// The classes are wide, and Graphviz's default node and most one-word labels lie well inside theirs.
	size := geom.Pt(
		classOf(widths, []sizeClass{{12, 24}, {54, 58}, {95, 150}, {240, 375}, {600, 0}}),
		classOf(heights, []sizeClass{{12, 24}, {36, 56}, {90, 140}, {220, 350}, {550, 0}}))
	standard := new(*g)
	standard.Nodes, standard.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	if nodes > mostStandardized {
		return standard
	}
	for v := range standard.Nodes {
		if standard.Nodes[v].Shape = (geom.Shape{Size: size, Round: true}); v >= nodes {
			standard.Nodes[v].Shape.Size = size.Scale(0.5)
		}
	}
	for e := range standard.Edges {
		standard.Edges[e].Label = geom.Point{}
	}
	return standard
}

// A sizeClass is the size that stands for all up to a limit. The last class has no limit.
type sizeClass struct{ size, limit float64 }

// classOf returns the size for the median of some lengths, which it sorts.
func classOf(lengths []float64, classes []sizeClass) float64 {
	// One label hardly moves the median of many, so the classes can be narrow.
	const many, step = 300, 4
	if slices.Sort(lengths); len(lengths) > many {
		return float64(step * math.Ceil(lengths[len(lengths)/2]/step))
	}
	for len(classes) > 1 && lengths[len(lengths)/2] > classes[0].limit {
		classes = classes[1:]
	}
	return classes[0].size
}

// resized returns a layout of the graph with its true sizes, arranged as one with standard nodes is.
// Segments stay as much longer than at first as they have become.
func (j *Job) resized(standard *layout) candidate {
	s, atFirst := newLayout(j.scened, j.plan), newLayout(standard.graph, j.plan)
	s.Pos, s.Page = slices.Clone(standard.Pos), standard.Page
	s.Scale(s.Unit / standard.Unit)
	for i := range s.Segments {
		s.Segments[i].Length *= standard.Segments[i].Length / atFirst.Segments[i].Length
	}
	return j.newCandidate(s)
}

// isDemanding reports whether contacts rather than springs will shape the drawing of a graph. They need more steps.
func (j *Job) isDemanding(g *model.Graph) bool {
	const wordsWide, linesHigh = 200, 80 // in points
	_, paged := page.Of(j.graph)
	isLarge := func(node model.Node) bool { return node.Shape.Size.X > wordsWide || node.Shape.Size.Y > linesHigh }
	hasLabel := func(edge model.Edge) bool { return edge.Label != (geom.Point{}) }
	return paged || j.wide && j.plan.Crossings() > 0 || hasMembers(g) || 2*j.plan.Crossings() > len(g.Nodes) ||
		slices.ContainsFunc(g.Nodes, isLarge) || slices.ContainsFunc(g.Edges, hasLabel)
}
