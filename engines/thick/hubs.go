package thick

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw"
	"gvlayout/internal/widths"
)

const (
	// arrowRoom is how many times its width an edge with an arrowhead keeps clear.
	arrowRoom = 1.5
	// growthStep is the factor by which a node grows until it holds its edges.
	growthStep = 1.03
	// mostGrowth bounds that growth, for edges that leave in all but the same direction.
	mostGrowth = 1000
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
	for v, shape := range widths.Holding(enlarged) {
		enlarged.Nodes[v].Shape = shape
	}
	return enlarged
}

// grownForEdges returns a shape grown until every two neighbouring edges part inside it.
func grownForEdges(shape geom.Shape, spokes []planardraw.Spoke) geom.Shape {
	diameter := max(1, min(shape.Size.X, shape.Size.Y))
	limit := mostGrowth * diameter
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
func forkBetween(first, second planardraw.Spoke) (geom.Point, bool) {
	along, other := geom.Polar(1, first.Angle), geom.Polar(1, second.Angle)
	sin := along.Cross(other)
	if sin <= 0 || along.Dot(other) <= 0 {
		return geom.Point{}, false
	}
	return along.Scale(second.Width / 2).Add(other.Scale(first.Width / 2)).Scale(1 / sin), true
}
