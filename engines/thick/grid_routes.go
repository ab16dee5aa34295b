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
			routes[e] = g.laneRoute(edge, chain, lane)
		default:
			routes[e] = g.laneRoute(edge, chain, lane).Reversed()
		}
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

// laneRoute is straight from hub to hub, and curves through the unseen hub of each crossing.
func (g *grid) laneRoute(edge *model.Edge, chain []int, lane float64) model.Path {
	route := geom.Polyline(g.lanePort(chain[0], lane), g.lanePort(chain[0]^1, -lane))
	for _, d := range chain[1:] {
		entry, before := route[len(route)-1], route[len(route)-2]
		exit, end := g.lanePort(d, lane), g.lanePort(d^1, -lane)
		route = append(route, g.handle(g.Tail(d), before, entry, exit), g.handle(g.Tail(d), end, exit, entry), exit).LineTo(end)
	}
	return g.reachCircles(route, edge, g.Tail(chain[0]), g.Head(chain[len(chain)-1]))
}

// handle returns the control point that carries a line from outside on through a
// port into the hub of a crossing. Edges head inwards in both x and y, so the line
// stays in the hub for at least as long as it takes to reach the far side's axis.
func (g *grid) handle(crossing int, outside, at, farPort model.Point) model.Point {
	const share = 0.45
	radius := float64(g.hubs[crossing].radius) * g.pitch()
	return at.Add(at.Sub(outside).Unit().Scale(min(share*max(at.Dist(farPort), radius), radius)))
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
	radius := back.Sub(out).Dot(heading.Perp()) / 2
	center := out.Lerp(back, 0.5).Add(heading.Scale(g.loopLength(edge) - radius))
	turn := geom.Arc(center, radius, heading.Angle()-math.Pi/2, math.Pi)
	route := append(geom.Polyline(out, turn[0]), turn[1:]...).LineTo(back)
	return g.reachCircles(route, edge, edge.Tail, edge.Tail)
}

// reachCircles carries both ends of a route on from their ports to round hubs.
func (g *grid) reachCircles(route model.Path, edge *model.Edge, tail, head int) model.Path {
	if !g.round {
		return route
	}
	return g.reachCircle(g.reachCircle(route, edge, head).Reversed(), edge, tail).Reversed()
}

// reachCircle bends the straight end of a route towards the centre of a hub.
func (g *grid) reachCircle(route model.Path, edge *model.Edge, v int) model.Path {
	last := len(route) - 1
	start, corner, center := route[last-3], route[last], g.center(v)
	end := center
	if keepsShape(&g.graph.Nodes[v]) {
		end = center.Add(corner.Sub(center).Unit().Scale(float64(g.hubs[v].radius)*g.unit - 1))
	}
	return append(route[:last-3], geom.Rounded([]model.Point{start, corner, end}, edge.Width+g.unit)...)
}

// finishGrid writes the widths, and sinks the square ends of edges into solid
// hubs of their colour, where they would leave a notch against the slanted side.
func finishGrid(g *model.Graph, drawing *model.Drawing) {
	gridWidths.finish(g, drawing)
	solid := make([]bool, len(g.Nodes))
	for v := range solid {
		solid[v] = isSolid(&g.Nodes[v])
	}
	for e, route := range drawing.Routes {
		edge, last := &g.Edges[e], len(route)-1
		if edge.Attrs.Get("color") != "" {
			continue
		}
		if solid[edge.Tail] && edge.TailArrow == 0 {
			route[0] = route[0].Add(route[0].Sub(route[1]).Unit().Scale(edge.Width / 2))
		}
		if solid[edge.Head] && edge.HeadArrow == 0 {
			route[last] = route[last].Add(route[last].Sub(route[last-1]).Unit().Scale(edge.Width / 2))
		}
	}
}
