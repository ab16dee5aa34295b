package finish

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
)

const (
	portStub      = 10 // how far an edge runs straight out of its node, before any arrowhead
	portClearance = 6  // from the nodes that it goes round
)

// An exit is where an edge meets a port, and the direction in which it leaves.
type exit struct {
	at, side model.Point // side is zero if the edge may leave in any direction
	stub     model.Point // just outside the node; the same as at without a side
}

// faces reports whether an edge can head for a point without a corner at the port.
func (x exit) faces(p model.Point) bool {
	const outwardEnough = 0.35
	return x.side == model.Point{} || p.Sub(x.at).Unit().Dot(x.side) > outwardEnough
}

// routeToPorts makes edges leave and enter at their ports. One that then faces
// away, or meets a node, is led round the nodes afresh.
func (s *finisher) routeToPorts() {
	const gentleCorner, tightCorner = 40, 12
	var router *edgeroute.Router
	for e := 0; !s.Rigid && e < len(s.graph.Edges); e++ {
		edge := &s.graph.Edges[e]
		tailPort, headPort := endOrPlain(edge.TailEnd).Port, endOrPlain(edge.HeadEnd).Port
		isLoop := edge.Tail == edge.Head
		if tailPort == nil && headPort == nil ||
			isLoop && (tailPort == nil || headPort == nil || *tailPort == *headPort) {
			continue
		}
		if s.cancelled() {
			return
		}
		line := s.outsideItsNodes(s.route(e).Flatten(2), edge)
		tail := s.exit(edge.Tail, tailPort, line[1], edge.TailArrow)
		line[0] = tail.stub
		head := s.exit(edge.Head, headPort, line[len(line)-2], edge.HeadArrow)
		line[0], line[len(line)-1] = tail.at, head.at
		if !isLoop && tail.faces(line[1]) && head.faces(line[len(line)-2]) && s.nodesHit(line, edge) == 0 {
			s.setRoute(e, geom.Rounded(line, gentleCorner))
			continue
		}
		if router == nil {
			router = edgeroute.New(edgeroute.Obstacles(s.Pos, s.shapes()), portClearance)
		}
		way, found := router.Find(edgeroute.Trip{From: tail.stub, To: head.stub})
		if line = way.Line(); !found {
			line = s.roundOwnNodes(tail.stub, head.stub, edge)
		}
		if line = slices.Compact(slices.Concat([]model.Point{tail.at}, line, []model.Point{head.at})); len(line) > 1 {
			s.setRoute(e, geom.Rounded(line, tightCorner))
		}
	}
}

// outsideItsNodes drops the corners of a line that lie on or beside the edge's own nodes.
func (s *finisher) outsideItsNodes(line []model.Point, edge *model.Edge) []model.Point {
	last := line[len(line)-1]
	corners := slices.DeleteFunc(line[1:len(line)-1], func(p model.Point) bool {
		return s.box(edge.Tail).Grow(portStub).Contains(p) || s.box(edge.Head).Grow(portStub).Contains(p)
	})
	return append(line[:1+len(corners)], last)
}

func (s *finisher) roundOwnNodes(from, to model.Point, edge *model.Edge) []model.Point {
	line := append([]model.Point{from}, around(s.box(edge.Tail), from, to)...)
	return slices.Concat(line, around(s.box(edge.Head), line[len(line)-1], to), []model.Point{to})
}

func (s *finisher) exit(v int, port *model.Port, target model.Point, arrow float64) exit {
	if port == nil {
		return exit{at: s.Pos[v], stub: s.Pos[v]}
	}
	at, side := s.attach(v, port, target)
	if side == (model.Point{}) {
		return exit{at: at, stub: at}
	}
	inside := s.shape(v).Extent(side) - at.Sub(s.Pos[v]).Dot(side)
	return exit{at, side, at.Add(side.Scale(max(inside, 0) + portStub + arrow))}
}

// attach returns where an edge that heads for a target meets a port, and the
// direction in which it leaves; zero for a field in the node's interior.
func (s *finisher) attach(v int, port *model.Port, target model.Point) (at, side model.Point) {
	if port.Side != (model.Point{}) {
		return s.Pos[v].Add(port.At), port.Side
	}
	// Borders and spacing keep a table's outer cells this far inside it.
	const tableRim = 12
	field, body := port.Field.Shift(s.Pos[v]), geom.BoxAt(s.Pos[v], s.drawnShape(v).Size)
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
	corners, shortest := box.Grow(portStub).Corners(), math.Inf(1)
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
