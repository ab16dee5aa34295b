package hint

import (
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/planarity"
)

// Sketch returns the drawing that the hints suggest, for planarity.Trace, with the nodes at the
// given places. Edges keep their previous routes, and those that had none are free.
func Sketch(g *model.Graph, pos []geom.Point) planarity.Sketch {
	const flatness = 1
	sketch := planarity.Sketch{
		Pos: pos, Edges: g.Pairs(), Bends: make([][]geom.Point, len(g.Edges)), Free: make([]bool, len(g.Edges)),
	}
	for e := range g.Edges {
		drawn := g.Edges[e].Hint
		if sketch.Free[e] = drawn == nil; drawn != nil && drawn.Route != nil {
			sketch.Bends[e] = drawn.Route.Flatten(flatness)
		}
	}
	return sketch
}
