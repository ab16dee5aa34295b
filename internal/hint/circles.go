package hint

import (
	"fmt"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// DrawnCircles is the attribute in which reading notes the round outlines of the previous drawing:
// all of them in the graph, and its own in a cluster. It is never written.
const DrawnCircles = "_drawncircles"

// Regrouped is the node attribute in which reading notes that the node was in
// another cluster in the previous drawing. It is never written.
const Regrouped = "_regrouped"

// Outline is a circle round a cluster or community in the previous drawing.
type Outline struct {
	geom.Circle
	Pen string
}

// OutlinesText returns the value of DrawnCircles for some outlines.
func OutlinesText(outlines ...Outline) string {
	var text strings.Builder
	for _, o := range outlines {
		fmt.Fprintf(&text, "%g %g %g %q\n", o.Center.X, o.Center.Y, o.Radius, o.Pen)
	}
	return text.String()
}

// Outlines returns those that are noted among the attributes of a graph or cluster.
func Outlines(attrs model.Attrs) (outlines []Outline) {
	for line := range strings.Lines(attrs.Get(DrawnCircles)) {
		var o Outline
		_, err := fmt.Sscanf(line, "%g %g %g %q", &o.Center.X, &o.Center.Y, &o.Radius, &o.Pen)
		if err == nil && o.Radius > 0 && o.Reach(geom.Point{}) <= Farthest {
			outlines = append(outlines, o)
		}
	}
	return outlines
}
