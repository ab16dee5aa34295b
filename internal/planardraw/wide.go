package planardraw

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw/internal/relax"
	"gvlayout/internal/widths"
)

const (
	// arrowRoom is how many times its width an edge with an arrowhead keeps clear.
	arrowRoom = 1.5
	// growthStep is the factor by which a node grows until it holds its edges.
	growthStep = 1.03
	// mostTotalGrowth bounds that growth, for edges that leave in all but the same direction.
	mostTotalGrowth = 1000
)

// withRoomForEdges returns a copy of a graph with room for arrowheads, whose nodes would
// hold their edges if those were spread evenly.
func withRoomForEdges(g *model.Graph) *model.Graph {
	enlarged := new(*g)
	enlarged.Nodes, enlarged.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for e := range enlarged.Edges {
		if edge := &enlarged.Edges[e]; edge.TailArrow+edge.HeadArrow > 0 {
			edge.Width *= arrowRoom
		}
	}
	holdEdges(enlarged)
	return enlarged
}

func holdEdges(g *model.Graph) {
	for v, shape := range widths.Holding(g) {
		g.Nodes[v].Shape = shape
	}
}

// grownForEdges returns a shape grown until every two neighbouring edges part inside it.
func grownForEdges(shape geom.Shape, spokes []relax.Spoke) geom.Shape {
	diameter := max(1, min(shape.Size.X, shape.Size.Y))
	limit := mostTotalGrowth * diameter
	for k, spoke := range spokes {
		fork, forks := forkBetween(spoke, spokes[(k+1)%len(spokes)])
		for forks && !shape.Contains(fork) && diameter < limit {
			diameter *= growthStep
			shape = widths.AtLeast(shape, diameter)
		}
	}
	return shape
}

// forkBetween returns where the facing sides of an edge and the next one
// counter-clockwise meet, from the node's centre, if they form a sharp angle.
func forkBetween(first, second relax.Spoke) (geom.Point, bool) {
	along, other := geom.Polar(1, first.Angle), geom.Polar(1, second.Angle)
	sin := along.Cross(other)
	if sin <= 0 || along.Dot(other) <= 0 {
		return geom.Point{}, false
	}
	return along.Scale(second.Width / 2).Add(other.Scale(first.Width / 2)).Scale(1 / sin), true
}
