// Package insertion adds edges to a finished drawing, across as few others as it can.
//
// An edge may go a long way round, or one of its ends may move into a face of the other.
// Neither looks for room: the engine makes that afterwards, without changing what crosses.
package insertion

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// A Drawing has a polyline for each edge, from the centre of its first end to that of its second.
type Drawing struct {
	Pos    []geom.Point
	Shapes []geom.Shape
	Lines  [][]geom.Point // nil for an edge that has none yet, or does not show

	IsNew     []bool // of each edge: it has no previous line, or has left it
	Relocated []bool // of each node: it has left its place, to save a crossing

	graph     *model.Graph
	edges     [][2]int
	adjacency *graphs.Adjacency
	budget    int
}

// New starts from places for a graph's nodes, and lines for some edges between them. It takes the slices over.
func New(g *model.Graph, pos []geom.Point, edges [][2]int, lines [][]geom.Point) *Drawing {
	d := &Drawing{
		Pos: pos, Shapes: g.Shapes(), Lines: lines, IsNew: make([]bool, len(edges)), Relocated: make([]bool, len(pos)),
		graph: g, edges: edges, adjacency: graphs.New(len(pos), edges), budget: detourBudget,
	}
	for e, line := range lines {
		d.IsNew[e] = line == nil
	}
	return d
}

// Insert gives an edge its line. The work of all calls is bounded, and later edges are then straight.
func (d *Drawing) Insert(e int) {
	ends := d.edges[e]
	d.Lines[e] = d.find(ends, math.Inf(1))
	if d.budget > 0 && d.price(e) > d.Pos[ends[0]].Dist(d.Pos[ends[1]])+movingDetour {
		d.moveAnEnd(e)
	}
}

// Nudge is too small to see, and keeps given places from coinciding or lying on one line.
func Nudge(point int) geom.Point {
	const size = 1e-3
	return geom.Polar(size, float64(point))
}
