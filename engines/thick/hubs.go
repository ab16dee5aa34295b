package thick

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planardraw"
)

const (
	// hubToEdge is how many times as high as its widest edge a node is at least.
	hubToEdge = 1.6
	// rimToEdges is how many times as long as its edges are wide a node's outline is at least.
	rimToEdges = 1.8
	// arrowRoom is how many times its width an edge with an arrowhead keeps clear.
	arrowRoom = 1.5
	// growthStep is the factor by which a node grows until it holds its edges.
	growthStep = 1.03
	// mostGrowth bounds that growth, for edges that leave in all but the same direction.
	mostGrowth = 1000
)

// withRoomForEdges returns a copy of a graph whose nodes would hold their edges
// if those were spread evenly.
func withRoomForEdges(g *model.Graph) *model.Graph {
	enlarged := new(*g)
	enlarged.Nodes, enlarged.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	total, widest := make([]float64, len(g.Nodes)), make([]float64, len(g.Nodes))
	for e := range enlarged.Edges {
		edge := &enlarged.Edges[e]
		if edge.TailArrow+edge.HeadArrow > 0 {
			edge.Width *= arrowRoom
		}
		for _, v := range [...]int{edge.Tail, edge.Head} {
			total[v], widest[v] = total[v]+edge.Width, max(widest[v], edge.Width)
		}
	}
	for v := range enlarged.Nodes {
		node := &enlarged.Nodes[v]
		node.Shape = atLeast(node.Shape, max(hubToEdge*widest[v], rimToEdges*total[v]/math.Pi))
	}
	return enlarged
}

// atLeast returns a shape with no side shorter than a diameter. A wide node thus
// grows higher first, which costs least room.
func atLeast(shape geom.Shape, diameter float64) geom.Shape {
	shape.Size = geom.Pt(max(shape.Size.X, diameter), max(shape.Size.Y, diameter))
	return shape
}

// grownForEdges returns a shape grown until every two neighbouring edges part inside it.
func grownForEdges(shape geom.Shape, spokes []planardraw.Spoke) geom.Shape {
	diameter := max(1, min(shape.Size.X, shape.Size.Y))
	limit := mostGrowth * diameter
	for k, spoke := range spokes {
		fork, forks := forkBetween(spoke, spokes[(k+1)%len(spokes)])
		for forks && !shape.Contains(fork) && diameter < limit {
			diameter *= growthStep
			shape = atLeast(shape, diameter)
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
