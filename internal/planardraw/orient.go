package planardraw

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// portWeight is how many arrows pointing the right way a port facing its edge is worth.
const portWeight = 3

// symmetry is one of the eight ways to turn or mirror a square: where the two axes go.
type symmetry struct{ right, up geom.Point }

func (m symmetry) apply(p geom.Point) geom.Point { return m.right.Scale(p.X).Add(m.up.Scale(p.Y)) }

// orient lays the long axis level, and mirrors the layout so that ports face their
// edges and arrows run in the reading direction. Only ports can stand it upright.
func (s *layout) orient() {
	s.turn(levelling(s.Pos))
	ports, flow := s.preferredAxes()
	best, bestScore := symmetry{geom.Pt(1, 0), geom.Pt(0, 1)}, 0.0
	for _, right := range [...]geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		for _, up := range [...]geom.Point{right.Perp(), right.Perp().Scale(-1)} {
			m := symmetry{right, up}
			score := float64(portWeight * (ports.right.Dot(right) + ports.up.Dot(up)))
			if right.Y == 0 {
				score += m.apply(flow).Dot(readingDirection(s.graph))
			}
			if score > bestScore {
				best, bestScore = m, score
			}
		}
	}
	for v := range s.Pos {
		s.Pos[v] = best.apply(s.Pos[v])
	}
}

// levelling returns the turn that lays level the long side of the smallest rectangle around some points.
func levelling(pos []geom.Point) (turn geom.Point) {
	const mostTried = 90
	hull, least := geom.Hull(pos), math.Inf(1)
	for k := 0; k < len(hull); k += 1 + len(hull)/mostTried {
		side := hull[(k+1)%len(hull)].Sub(hull[k]).Unit()
		back, box := geom.Pt(side.X, -side.Y), geom.EmptyBox()
		for _, corner := range hull {
			box = box.Union(geom.Bounds(corner.Turn(back)))
		}
		if box.Area() < least {
			if turn, least = back, box.Area(); box.Size().Y > box.Size().X {
				turn = back.Perp()
			}
		}
	}
	return turn
}

func (s *layout) turn(unit geom.Point) {
	for v := range s.Pos {
		s.Pos[v] = s.Pos[v].Turn(unit)
	}
}

// preferredAxes returns where the ports would like each axis to go, and the sum of the
// directions of the arrows.
func (s *layout) preferredAxes() (ports symmetry, flow geom.Point) {
	lean := func(end *model.End, v, toward int) {
		if end == nil || end.Port == nil {
			return
		}
		faces, heading := end.Port.Side, s.Pos[toward].Sub(s.Pos[v]).Unit()
		if faces == (geom.Point{}) {
			faces = end.Port.At.Scale(1 / (1 + s.Shapes[v].Radius()))
		}
		ports.right, ports.up = ports.right.Add(faces.Scale(heading.X)), ports.up.Add(faces.Scale(heading.Y))
	}
	for e, chain := range s.chains {
		edge := &s.graph.Edges[e]
		lean(edge.TailEnd, edge.Tail, chain[1])
		lean(edge.HeadEnd, edge.Head, chain[len(chain)-2])
		if s.graph.Directed {
			flow = flow.Add(s.Pos[edge.Head].Sub(s.Pos[edge.Tail]).Unit())
		}
	}
	return ports, flow
}

// readingDirection is down and to the right, unless the file was written for another rankdir.
func readingDirection(g *model.Graph) geom.Point {
	switch g.Attrs.Get("rankdir") {
	case "BT":
		return geom.Pt(1, 1)
	case "RL":
		return geom.Pt(-1, -1)
	default:
		return geom.Pt(1, -1)
	}
}
