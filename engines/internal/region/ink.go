package region

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
)

// ink is what a cluster's label must not touch besides features: edges and other text.
type ink struct {
	strokes                []stroke
	strokeIndex, textIndex *geom.Index
}

// A stroke is a straight stretch of an edge.
type stroke struct {
	from, to geom.Point
	radius   float64
	edge     int
}

// lineOf returns an edge as a polyline from the centre of its tail to that of its head.
func lineOf(g *model.Graph, d *model.Drawing, e int, tolerance float64) []geom.Point {
	var between []geom.Point
	if d.Routes != nil && d.Routes[e] != nil {
		between = d.Routes[e].Flatten(tolerance)
	}
	return slices.Concat([]geom.Point{d.Pos[g.Edges[e].Tail]}, between, []geom.Point{d.Pos[g.Edges[e].Head]})
}

func isVisible(edge *model.Edge) bool { return !strings.Contains(edge.Attrs.Get("style"), "invis") }

func newInk(g *model.Graph, d *model.Drawing) *ink {
	const tolerance, arrowRadius = 0.5, 4
	const mostEdges = 50_000 // beyond that, no label could avoid them
	k := &ink{}
	var boxes, texts []geom.Box
	text := func(center *geom.Point, size geom.Point) {
		if center != nil {
			texts = append(texts, geom.BoxAt(*center, size))
		}
	}
	for e := 0; e < len(g.Edges) && len(g.Edges) <= mostEdges; e++ {
		edge := &g.Edges[e]
		if !isVisible(edge) {
			continue
		}
		line, radius := lineOf(g, d, e, tolerance), edge.Width/2
		if edge.TailArrow+edge.HeadArrow > 0 {
			radius = max(edge.Width, arrowRadius)
		}
		for i := 1; i < len(line); i++ {
			k.strokes = append(k.strokes, stroke{line[i-1], line[i], radius, e})
			boxes = append(boxes, geom.Bounds(line[i-1], line[i]).Grow(radius))
		}
		if d.Labels != nil {
			text(d.Labels[e], edge.Label)
		}
		if d.Tips != nil && edge.TailEnd != nil {
			text(d.Tips[e].TailLabel, edge.TailEnd.Label)
		}
		if d.Tips != nil && edge.HeadEnd != nil {
			text(d.Tips[e].HeadLabel, edge.HeadEnd.Label)
		}
	}
	for v, center := range d.XLabels {
		text(center, g.Nodes[v].XLabel)
	}
	for _, mark := range d.Marks {
		if mark.Text != "" {
			text(&mark.At, nodesize.Text(mark.Text, mark.FontName, max(mark.FontSize, 14)))
		}
	}
	k.strokeIndex, k.textIndex = geom.NewIndex(boxes), geom.NewIndex(texts)
	return k
}

// strokesThrough counts the strokes that touch a box, up to a few.
func (s *shader) strokesThrough(box geom.Box) (count int) {
	const enough = 4
	for i := range s.ink.strokeIndex.Near(box) {
		s.budget--
		if k := &s.ink.strokes[i]; box.Grow(k.radius).MeetsSegment(k.from, k.to) {
			if count++; count == enough {
				break
			}
		}
	}
	return count
}

func (s *shader) meetsText(box geom.Box) bool {
	for range s.ink.textIndex.Near(box) {
		return true
	}
	return false
}

// crossesForeignEdge reports whether a segment crosses an edge that has neither end in a cluster.
func (s *shader) crossesForeignEdge(cluster int, a, b geom.Point) bool {
	for i := range s.ink.strokeIndex.Along(a, b, 0) {
		s.budget--
		k := &s.ink.strokes[i]
		edge := &s.graph.Edges[k.edge]
		if !s.tree.Holds(cluster, edge.Tail) && !s.tree.Holds(cluster, edge.Head) &&
			geom.SegmentsCross(a, b, k.from, k.to) {
			return true
		}
	}
	return false
}
