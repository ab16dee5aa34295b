package finish

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// portStub is how far an edge runs straight out of a port, before any arrowhead.
const portStub = 8

// routeToPorts makes edges leave and enter at their ports, going round their
// own nodes where a port faces away.
func (s *sheet) routeToPorts() {
	const cornerReach = 40
	for e := 0; !s.Rigid && e < len(s.graph.Edges); e++ {
		edge := &s.graph.Edges[e]
		tailPort, headPort := special(edge.TailEnd).Port, special(edge.HeadEnd).Port
		if tailPort == nil && headPort == nil || edge.Tail == edge.Head {
			continue
		}
		line := s.route(e).Flatten(2)
		if tailPort != nil {
			line = s.leave(line, edge.Tail, tailPort, edge.TailArrow)
		}
		if headPort != nil {
			slices.Reverse(line)
			line = s.leave(line, edge.Head, headPort, edge.HeadArrow)
			slices.Reverse(line)
		}
		s.setRoute(e, geom.Rounded(line, cornerReach))
	}
}

// leave replaces the start of a line by a way out of the port.
func (s *sheet) leave(line []model.Point, v int, port *model.Port, arrow float64) []model.Point {
	box := s.box(v)
	for line = line[1:]; len(line) > 2 && box.Grow(portStub).Contains(line[0]); {
		line = line[1:]
	}
	start, side := s.attach(v, port, line[0])
	// An edge that heads outward anyway needs no corner.
	const outwardEnough = 0.35
	if side == (model.Point{}) || line[0].Sub(start).Unit().Dot(side) > outwardEnough {
		return slices.Concat([]model.Point{start}, line)
	}
	stub := start.Add(side.Scale(portStub + arrow))
	return slices.Concat([]model.Point{start, stub}, around(box, stub, line[0]), line)
}

// attach returns where an edge that heads for a target meets a port, and the
// direction in which it leaves; zero for a field in the node's interior.
func (s *sheet) attach(v int, port *model.Port, target model.Point) (at, side model.Point) {
	if port.Side != (model.Point{}) {
		return s.Pos[v].Add(port.At), port.Side
	}
	// Borders and spacing keep a table's outer cells this far inside it.
	const tableRim = 12
	field, body := port.Field.Shift(s.Pos[v]), s.box(v)
	at, best := field.Center(), math.Inf(1)
	for _, outward := range []model.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
		middle := field.Center().Add(outward.Scale(model.Shape{Size: field.Size()}.Extent(outward)))
		beyond := middle.Add(outward.Scale(tableRim))
		if body.Contains(beyond) {
			continue
		}
		way := slices.Concat([]model.Point{beyond}, around(body, beyond, target), []model.Point{target})
		if length := geom.Length(way); length < best {
			at, side, best = middle, outward, length
		}
	}
	return at, side
}

// around returns the corners to pass on the shortest way round a box.
func around(box model.Box, from, to model.Point) (best []model.Point) {
	if !box.MeetsSegment(from, to) {
		return nil
	}
	corners, shortest := box.Grow(portStub*1.5).Corners(), math.Inf(1)
	for i, first := range corners {
		for _, way := range [][]model.Point{{first}, {first, corners[(i+1)%4]}, {first, corners[(i+3)%4]}} {
			last := way[len(way)-1]
			length := from.Dist(first) + first.Dist(last) + last.Dist(to)
			if length < shortest && !box.MeetsSegment(from, first) && !box.MeetsSegment(last, to) {
				best, shortest = way, length
			}
		}
	}
	return best
}
