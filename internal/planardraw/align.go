package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/planardraw/internal/relax"
	"gvlayout/internal/stress"
)

// hintedNodes returns the nodes that have a hint, and their places.
func hintedNodes(g *model.Graph) (nodes []int, places []geom.Point) {
	for v := range g.Nodes {
		if h := g.Nodes[v].Hint; h.Kind != model.NoHint {
			nodes, places = append(nodes, v), append(places, h.At)
		}
	}
	return nodes, places
}

// align turns, mirrors and shifts a layout onto its few hints, by least squares, and ties their
// nodes to them. Hints without a scale of their own take the layout's. One alone needs no tie.
func (s *layout) align(g *model.Graph) {
	nodes, places := hintedNodes(g)
	if len(nodes) < 2 {
		return
	}
	from, to := stress.Centroid(geom.Pick(s.Pos, nodes)), stress.Centroid(places)
	var plain, mirrored geom.Point
	drawn, wanted := 0.0, 0.0
	for k, v := range nodes {
		p, q := s.Pos[v].Sub(from), places[k].Sub(to)
		plain, mirrored = plain.Add(q.Turn(geom.Pt(p.X, -p.Y))), mirrored.Add(q.Turn(p))
		drawn, wanted = drawn+p.Dot(p), wanted+q.Dot(q)
	}
	const clearlyBetter = 1.001
	turn, up := plain.Unit(), 1.0
	if mirrored.Len() > clearlyBetter*plain.Len() {
		turn, up = mirrored.Unit(), -1
	}
	for v, at := range s.Pos {
		s.Pos[v] = geom.Pt(at.X-from.X, float64(up*(at.Y-from.Y))).Turn(turn).Add(to)
	}
	hasScale := isHeld(g)
	s.Anchors = make([]relax.Anchor, len(g.Nodes))
	for k, v := range nodes {
		s.Anchors[v] = relax.Anchor{At: places[k], Strength: byUser}
		if g.Nodes[v].Hint.Kind < model.Previous {
			s.Anchors[v].Strength = makingRoom
		}
		if !hasScale && wanted > 0 {
			s.Anchors[v].At = to.Lerp(places[k], math.Sqrt(drawn/wanted))
		}
	}
}

// isHeld reports whether two or more nodes of a graph have hints that fix its scale.
func isHeld(g *model.Graph) bool {
	nodes, _ := hintedNodes(g)
	return len(nodes) > 1 && hint.Strongest(g) >= model.Previous
}

// settle ends the job with a layout. If that has hints with a scale, it is moved onto them.
func (j *Job) settle(s *layout) {
	g := j.graph
	d := &draft{graph: g, pos: s.Pos[:len(g.Nodes)], shapes: s.Shapes[:len(g.Nodes)], routes: s.routes(j.ctx)}
	if j.ctx.Err() != nil {
		return
	}
	d.routes = d.routes[:len(g.Edges)]
	nodes, places := hintedNodes(g)
	if len(nodes) == 1 && !isPinned(g, nodes[0]) {
		d.shift(places[0].Sub(d.pos[nodes[0]]))
	}
	if d.moveToPins(); isHeld(g) {
		j.mend(d)
		j.endWith(d)
		return
	}
	j.drawing = &model.Drawing{Pos: d.pos, Routes: d.routes, Anchored: len(nodes) == 1 && isPinned(g, nodes[0])}
	if j.wide {
		j.drawing.Shapes = d.shapes
	}
}

// shift moves the whole draft.
func (d *draft) shift(offset geom.Point) {
	for _, points := range append(slices.Clip(d.routes), d.pos) {
		for k := range points {
			points[k] = points[k].Add(offset)
		}
	}
}

// moveToPins shifts the draft onto its pinned nodes, and then puts each exactly.
func (d *draft) moveToPins() {
	var offsets []geom.Point
	for v := range d.pos {
		if isPinned(d.graph, v) {
			offsets = append(offsets, d.graph.Nodes[v].Hint.At.Sub(d.pos[v]))
		}
	}
	if offsets == nil {
		return
	}
	d.shift(stress.Centroid(offsets))
	for v := range d.pos {
		if isPinned(d.graph, v) {
			d.pos[v] = d.graph.Nodes[v].Hint.At
		}
	}
	for e, route := range d.routes {
		if edge := &d.graph.Edges[e]; route != nil {
			route[0], route[len(route)-1] = d.pos[edge.Tail], d.pos[edge.Head]
		}
	}
}
