package option

import (
	"strings"

	"gvlayout/engines/model"
)

// Splines declares Graphviz's splines, which the shared steps honour for every engine.
var Splines = model.Option{Name: "splines", Default: "true",
	Takes: "true, line (or false), polyline, curved, ortho or none",
	Help:  "how edges are drawn; true leaves it to the engine"}

// EdgeStyle is what splines asks for.
type EdgeStyle int

// The edge styles.
const (
	AnyEdges EdgeStyle = iota
	NoEdges
	LineEdges
	PolylineEdges
	CurvedEdges
	OrthoEdges
)

// Edges returns the style that a graph asks for. As in Graphviz, an empty splines means none.
func Edges(g *model.Graph) EdgeStyle {
	attr, found := g.Attrs.Find(Splines.Name)
	if !found {
		return AnyEdges
	}
	switch strings.ToLower(attr.Value) {
	case "", "none":
		return NoEdges
	case "line", "false", "no", "0":
		return LineEdges
	case "polyline":
		return PolylineEdges
	case "curved":
		return CurvedEdges
	case "ortho":
		return OrthoEdges
	}
	return AnyEdges
}
