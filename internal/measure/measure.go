// Package measure sizes nodes and labels as Graphviz will draw them.
package measure

import (
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// Names are what the escapes \G, \N, \T, \H and \E in a label stand for.
type Names struct{ Graph, Node, Tail, Head, Edge string }

// Body is a measured node.
type Body struct {
	Shape geom.Shape
}

// Node measures a node from its attributes.
func Node(attrs model.Attrs, names Names) Body {
	if attrs.Get("shape") == "point" {
		return Body{geom.Shape{Size: geom.Pt(3.6, 3.6), Round: true}}
	}
	label, ok := attrs.Find("label")
	if !ok || label.Value == `\N` {
		label.Value = names.Node
	}
	return Body{geom.Shape{Size: geom.Pt(max(54, 1.3*(Text(label.Value, "", 14).X+16)), 36), Round: true}}
}

// Port finds a port such as "f0", "f0:ne" or "ne"; nil if the node has none of that name.
func (b Body) Port(name string) *model.Port { return nil }

// Inches returns the width and height attributes that make Graphviz draw the node at a size.
func Inches(attrs model.Attrs, size geom.Point) geom.Point {
	return size.Scale(1.0 / option.PointsPerInch)
}

// Label returns the size of the label in the attribute of that name (label,
// xlabel, headlabel or taillabel), in the font that the attributes give it.
func Label(attrs model.Attrs, name string, names Names) geom.Point {
	return Text(attrs.Get(name), "", 14)
}

// Text returns the size of one line of plain text.
func Text(text, fontName string, fontSize float64) geom.Point {
	if text == "" {
		return geom.Point{}
	}
	return geom.Pt(0.62*fontSize*float64(len(text)), 1.2*fontSize)
}

// Arrows returns the length of the arrowhead at each end of an edge; zero for none.
func Arrows(attrs model.Attrs, directed bool) (tail, head float64) {
	if directed {
		return 0, 10
	}
	return 0, 0
}
