package hint

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Informative returns a part without hints if they are too few to say anything about its shape.
func Informative(part *model.Graph) *model.Graph {
	bounds := geom.EmptyBox()
	for v := range part.Nodes {
		if h := part.Nodes[v].Hint; h.Kind >= model.Previous {
			return part
		} else if h.Kind != model.NoHint {
			bounds = bounds.Union(geom.Bounds(h.At))
		}
	}
	if bounds.Empty() || bounds.Size() != (geom.Point{}) {
		return part
	}
	return Without(part)
}

// Return gives the shift that takes most of a part's nodes back to where they were drawn before.
func Return(part *model.Graph, pos []geom.Point) geom.Point {
	var xs, ys []float64
	for v := range part.Nodes {
		if h := part.Nodes[v].Hint; h.Kind >= model.Previous {
			xs, ys = append(xs, h.At.X-pos[v].X), append(ys, h.At.Y-pos[v].Y)
		}
	}
	return geom.Pt(graphs.Median(xs), graphs.Median(ys))
}

// Landmarks are nodes that have their final places. They tie hints without a scale to the page.
type Landmarks struct{ hinted, drawn []geom.Point }

// Add notes a part that has been placed.
func (l *Landmarks) Add(part *model.Graph, pos []geom.Point) {
	const most = 2000
	for v := 0; v < len(part.Nodes) && len(l.hinted) < most; v++ {
		if h := part.Nodes[v].Hint; h.Kind != model.NoHint {
			l.hinted, l.drawn = append(l.hinted, h.At), append(l.drawn, pos[v])
		}
	}
}

// Offset returns the shift that puts a part in the right direction from the
// nearest landmark. The gap between them is no more than two usual links.
func (l *Landmarks) Offset(part *model.Graph, pos []geom.Point) (offset geom.Point) {
	least := math.Inf(1)
	for v := range part.Nodes {
		h := part.Nodes[v].Hint
		for i := 0; h.Kind != model.NoHint && i < len(l.hinted); i++ {
			if distance := h.At.Dist(l.hinted[i]); distance < least {
				step := h.At.Sub(l.hinted[i]).Scale(min(1, 2*usualLink/max(distance, 1)))
				least, offset = distance, l.drawn[i].Add(step).Sub(pos[v])
			}
		}
	}
	return offset
}
