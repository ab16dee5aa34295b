// Package quality measures how readable a drawing is.
package quality

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
)

// slack is the depth, in points, up to which contact is not visible.
const slack = 0.75

// Picture is a drawing as it will be rendered. Loops and invisible
// edges are left out. It is not safe for concurrent use.
type Picture struct {
	Page   geom.Point   // that it is to fit: the graph's size, or else 7 by 9 inches
	Before []model.Hint // where each node was in a previous drawing; nil without one

	bounds geom.Box // with labels and outlines, if that is known
	graph  *model.Graph
	pos    []geom.Point
	shapes []geom.Shape
	links  []link

	roundCores map[geom.Point]geom.Shape // by size, since most nodes share a few
}

// link is an edge from outline to outline, arrowheads included.
type link struct {
	edge, tail, head int
	line             []geom.Point
	width            float64
}

// reach is how far from its line an edge visibly covers things.
func (l link) reach() float64 { return max(l.width/2-slack, 0.01) }

// New prepares a drawing for measuring. It may be an engine's own, not yet clipped.
func New(g *model.Graph, d *model.Drawing) *Picture {
	const flatness = 0.03
	p := &Picture{graph: g, pos: d.Pos, shapes: d.Shapes, roundCores: map[geom.Point]geom.Shape{}}
	size, sized := page.ParseSize(page.Size.Text(g.Attrs))
	if p.Page, p.bounds = size, d.Bounds; !sized {
		p.Page = geom.Pt(7, 9).Scale(option.PointsPerInch)
	}
	if p.shapes == nil {
		p.shapes = g.Shapes()
	}
	for e, edge := range g.Edges {
		if edge.Tail == edge.Head || strings.Contains(edge.Attrs.Get("style"), "invis") {
			continue
		}
		line := []geom.Point{d.Pos[edge.Tail], d.Pos[edge.Head]}
		if d.Routes != nil && d.Routes[e] != nil {
			line = d.Routes[e].Flatten(flatness)
		}
		if d.Tips != nil {
			line = slices.Concat(optional(d.Tips[e].TailArrow), line, optional(d.Tips[e].HeadArrow))
		}
		line = p.clipped(slices.Compact(line), edge.Tail)
		slices.Reverse(line)
		line = p.clipped(line, edge.Head)
		if slices.Reverse(line); len(line) > 1 {
			p.links = append(p.links, link{e, edge.Tail, edge.Head, line, drawnWidth(edge, d, e)})
		}
	}
	return p
}

func optional(p *geom.Point) []geom.Point {
	if p == nil {
		return nil
	}
	return []geom.Point{*p}
}

func drawnWidth(edge model.Edge, d *model.Drawing, e int) float64 {
	if d.EdgeAttrs != nil {
		if width, err := strconv.ParseFloat(d.EdgeAttrs[e].Get("penwidth"), 64); err == nil {
			return width
		}
	}
	return edge.Width
}

// clipped returns the line from where it first leaves a node.
func (p *Picture) clipped(line []geom.Point, v int) []geom.Point {
	inside := func(q geom.Point) bool { return p.shapes[v].Contains(q.Sub(p.pos[v])) }
	out := slices.IndexFunc(line, func(q geom.Point) bool { return !inside(q) })
	if out <= 0 {
		return line
	}
	from, to := line[out-1], line[out]
	for halvings := 0; from.Dist(to) > 1e-3 && halvings < 60; halvings++ {
		if middle := from.Lerp(to, 0.5); inside(middle) {
			from = middle
		} else {
			to = middle
		}
	}
	line[out-1] = to
	return slices.Compact(line[out-1:])
}

// core is a node without the rim in which contact is not visible.
func (p *Picture) core(v int) geom.Shape {
	shape := p.shapes[v]
	if !shape.Round && shape.Corners == nil || min(shape.Size.X, shape.Size.Y) < 16*slack {
		return shape.Grow(-slack)
	}
	if known, found := p.roundCores[shape.Size]; found && shape.Round {
		return known
	}
	outline, core := shape.Outline(geom.Point{}), geom.Shape{Size: shape.Size}
	for i, corner := range outline {
		before := corner.Sub(outline[(i+len(outline)-1)%len(outline)]).Unit().Perp()
		after := outline[(i+1)%len(outline)].Sub(corner).Unit().Perp()
		inset := corner.Add(before.Add(after).Scale(slack / max(1+before.Dot(after), 0.1)))
		core.Corners = append(core.Corners, geom.Pt(inset.X/shape.Size.X, inset.Y/shape.Size.Y))
	}
	if shape.Round {
		p.roundCores[shape.Size] = core
	}
	return core
}

func (p *Picture) nodeIndex() *geom.Index { return geom.NewIndex(geom.Boxes(p.pos, p.shapes)) }

// Overlaps yields the pairs of nodes that overlap.
func (p *Picture) Overlaps(yield func(v, w int) bool) {
	index := p.nodeIndex()
	for v := range p.pos {
		for w := range index.Near(geom.BoxAt(p.pos[v], p.shapes[v].Size)) {
			if v < w && p.core(v).Overlaps(p.pos[v], p.core(w), p.pos[w]) && !yield(v, w) {
				return
			}
		}
	}
}

// Through yields each edge that, at its drawn width, runs through a node other than its ends.
func (p *Picture) Through(yield func(edge, node int) bool) {
	index, lastEdge := p.nodeIndex(), slices.Repeat([]int{model.None}, len(p.pos))
	for _, l := range p.links {
		reach := l.reach()
		for i := 1; i < len(l.line); i++ {
			for v := range index.Along(l.line[i-1], l.line[i], reach) {
				if v == l.tail || v == l.head || lastEdge[v] == l.edge || !p.touches(v, l.line[i-1], l.line[i], reach) {
					continue
				}
				if lastEdge[v] = l.edge; !yield(l.edge, v) {
					return
				}
			}
		}
	}
}

// touches reports whether a stretch of line, with flat ends, comes within reach of a node's core.
func (p *Picture) touches(v int, a, b geom.Point, reach float64) bool {
	core, side := p.core(v), b.Sub(a).Unit().Perp().Scale(reach)
	return core.MeetsSegment(p.pos[v], a.Add(side), b.Add(side)) ||
		core.MeetsSegment(p.pos[v], a.Sub(side), b.Sub(side)) ||
		geom.InPolygon([]geom.Point{a.Add(side), b.Add(side), b.Sub(side), a.Sub(side)}, p.pos[v])
}

// Intruders yields each node that lies in the convex hull of a cluster that it does not belong to.
func (p *Picture) Intruders(yield func(node, cluster int) bool) {
	g, index := p.graph, p.nodeIndex()
	members := make([][]geom.Point, len(g.Clusters))
	for v, node := range g.Nodes {
		for c := node.Cluster; c != model.None; c = g.Clusters[c].Parent {
			members[c] = append(members[c], p.pos[v])
		}
	}
	for c, points := range members {
		hull := geom.Hull(points)
		for v := range index.Near(geom.Bounds(hull...)) {
			if len(hull) > 2 && !g.Within(g.Nodes[v].Cluster, c) && geom.InPolygon(hull, p.pos[v]) && !yield(v, c) {
				return
			}
		}
	}
}

// Count returns how many faults one of the Picture's methods yields.
func Count(faults iter.Seq2[int, int]) (count int) {
	for range faults {
		count++
	}
	return count
}
