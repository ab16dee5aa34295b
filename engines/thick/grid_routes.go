package thick

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

func (g *grid) drawing() *model.Drawing {
	drawing := &model.Drawing{Routes: make([]model.Path, len(g.graph.Edges)), Rigid: true}
	g.drawHubs(drawing)
	parallel.Chunks(len(g.pipes), 4096, func(from, to int) {
		for pipe := from; pipe < to; pipe++ {
			g.routePipe(pipe, drawing.Routes)
		}
	})
	return drawing
}

// routePipe gives each edge of a pipe its lane, from right to left.
func (g *grid) routePipe(pipe int, routes []model.Path) {
	chain := g.Chains[pipe]
	border := -float64(g.cost[chain[0]/2]) / 2
	for _, e := range g.pipes[pipe] {
		edge := &g.graph.Edges[e]
		slots := float64(g.laneSlots(edge))
		lane := border + slots/2
		switch {
		case edge.Tail == edge.Head:
			routes[e] = g.loopRoute(edge, chain[0], lane)
		case edge.Tail == g.Tail(chain[0]):
			routes[e] = g.laneRoute(chain, lane)
		default:
			routes[e] = g.laneRoute(chain, lane).Reversed()
		}
		routes[e] = g.reachNodes(routes[e], edge)
		border += slots + 1
	}
}

// lanePort returns where a lane, some slots to the left of a dart's middle, meets the dart's tail.
func (g *grid) lanePort(d int, lane float64) model.Point {
	// A route that starts this many points outside its node needs no clipping.
	const outside = 0.002
	at, radius := g.ports[d], float64(g.hubs[g.Tail(d)].radius)+outside/g.unit
	offset := geom.Pt(at.x+lane, math.Abs(at.x+lane)-radius)
	if at.upper {
		offset = geom.Pt(at.x-lane, radius-math.Abs(at.x-lane))
	}
	return g.center(g.Tail(d)).Add(offset.Scale(g.pitch()))
}

// laneRoute is straight from hub to hub, and curves through the invisible hub of each crossing.
func (g *grid) laneRoute(chain []int, lane float64) model.Path {
	route := geom.Polyline(g.lanePort(chain[0], lane), g.lanePort(chain[0]^1, -lane))
	for _, d := range chain[1:] {
		route = g.passCrossing(route, g.Tail(d), g.lanePort(d, lane), g.lanePort(d^1, -lane))
	}
	return route
}

// passCrossing carries a route from one port of a crossing's hub to another, and on
// to its next end. Both edges swing towards the centre, so that they cross once
// even where all four ports are on one side.
func (g *grid) passCrossing(route model.Path, crossing int, exit, end model.Point) model.Path {
	const straightShare = 0.12 // of the radius, for which an edge keeps its heading
	center, reach := g.center(crossing), straightShare*float64(g.hubs[crossing].radius)*g.pitch()
	entry, before := route[len(route)-1], route[len(route)-2]
	in := entry.Add(entry.Sub(before).Unit().Scale(reach))
	out := exit.Add(exit.Sub(end).Unit().Scale(reach))
	return route.QuadTo(in, in.Lerp(center, 0.25)).QuadTo(center, out.Lerp(center, 0.25)).QuadTo(out, exit).LineTo(end)
}

// loopLength is how far from its hub a loop turns back.
func (g *grid) loopLength(edge *model.Edge) float64 {
	const stem = 12
	return stem + edge.TailArrow + edge.HeadArrow + float64(2*float64(g.laneSlots(edge)+1)*g.pitch())
}

// loopRoute leaves by one lane of a pipe and returns by the mirrored one.
func (g *grid) loopRoute(edge *model.Edge, d int, lane float64) model.Path {
	out, back := g.lanePort(d, lane), g.lanePort(d, -lane)
	heading := g.lanePort(d^1, 0).Sub(g.lanePort(d, 0)).Unit()
	radius := float64(back.Sub(out).Dot(heading.Perp()) / 2)
	center := out.Lerp(back, 0.5).Add(heading.Scale(g.loopLength(edge) - radius))
	turn := geom.Arc(center, radius, heading.Angle()-math.Pi/2, math.Pi)
	return append(geom.Polyline(out, turn[0]), turn[1:]...).LineTo(back)
}

// reachNodes carries the ends of a route on from their ports to nodes that lie inside their hubs.
func (g *grid) reachNodes(route model.Path, edge *model.Edge) model.Path {
	if g.round || isRecord(&g.graph.Nodes[edge.Head]) {
		route = g.bendToCenter(route, edge, edge.Head)
	}
	if g.round || isRecord(&g.graph.Nodes[edge.Tail]) {
		route = g.bendToCenter(route.Reversed(), edge, edge.Tail).Reversed()
	}
	return route
}

// bendToCenter replaces the straight last piece of a route.
func (g *grid) bendToCenter(route model.Path, edge *model.Edge, v int) model.Path {
	last := len(route) - 1
	bent := geom.Rounded([]model.Point{route[last-3], route[last], g.center(v)}, edge.Width+g.unit)
	return append(route[:last-3], bent...)
}

// extendEnds pushes the square ends of clipped edges into solid hubs of their own
// colour, just far enough to leave no notch against the outline.
func extendEnds(g *model.Graph, drawing *model.Drawing) {
	solid := make([]bool, len(g.Nodes))
	for v := range solid {
		solid[v] = isSolid(&g.Nodes[v])
	}
	for e, route := range drawing.Routes {
		edge, last := &g.Edges[e], len(route)-1
		if edge.Attrs.Get("color") != "" {
			continue
		}
		if v := edge.Tail; solid[v] && edge.TailArrow == 0 {
			route[0] = extendedEnd(route[0], route[1], edge.Width, drawing.Pos[v], drawing.Shapes[v])
		}
		if v := edge.Head; solid[v] && edge.HeadArrow == 0 {
			route[last] = extendedEnd(route[last], route[last-1], edge.Width, drawing.Pos[v], drawing.Shapes[v])
		}
	}
}

// extendedEnd returns the end of a route, moved on until both corners of the pen touch the hub.
func extendedEnd(end, before model.Point, width float64, center model.Point, shape model.Shape) model.Point {
	heading, radius, half := end.Sub(before).Unit(), float64(shape.Size.X/2), width/2
	if shape.Round {
		return end.Add(heading.Scale(radius - math.Sqrt(max(0, float64(radius*radius)-float64(half*half)))))
	}
	inward := geom.Pt(math.Copysign(1, center.X-end.X), math.Copysign(1, center.Y-end.Y))
	slant := min(1, math.Abs(heading.Cross(inward))/max(heading.Dot(inward), 1))
	return end.Add(heading.Scale(half * slant))
}
