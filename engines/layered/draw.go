package layered

import (
	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// draw returns the drawing of a placed grid. If edges leave a cluster's label no room, it makes some and starts again.
func (g *grid) draw() (*model.Drawing, error) {
	const mostRounds = 4
	drawing := &model.Drawing{Pos: make([]point, len(g.Nodes)), Rigid: true, Warnings: g.warnings,
		Shaped: g.style != option.LineEdges} // the shared steps straighten what they can, and warn of the rest
	for round, crowded := 0, true; crowded && round < mostRounds; round++ {
		if round > 0 {
			if err := g.settle(); err != nil {
				return nil, err
			}
		}
		if drawing.Routes = g.route(); g.ctx.Err() != nil {
			return nil, g.ctx.Err()
		}
		drawing.Frames, crowded = g.frames(drawing.Routes)
	}
	for v := range drawing.Pos {
		drawing.Pos[v] = g.turnBack(g.center(v))
	}
	drawing.Labels, drawing.Warnings = g.labels(), append(drawing.Warnings, g.moveWarnings(drawing.Pos)...)
	return drawing, g.ctx.Err()
}

// route returns each edge's route, from tail to head and in the drawing's frame.
func (g *grid) route() []model.Path {
	routes := g.routeDescending()
	for e := 0; e < len(routes) && g.ctx.Err() == nil; e++ {
		if g.ways[e].kind == descending {
			routes[e] = g.withLeads(e, routes[e])
		} else {
			routes[e] = g.routeFlat(e)
		}
		for i, p := range routes[e] {
			routes[e][i] = g.turnBack(p)
		}
		if g.links[e].reversed {
			routes[e] = routes[e].Reversed()
		}
	}
	return routes
}

// routeDescending returns the route of each descending link between its first and last gate.
func (g *grid) routeDescending() []model.Path {
	// Beyond these, comparing curves costs more than all the rest, and edges keep to their lanes.
	const mostVertices, mostCrossings = 30_000, 30_000
	gates, routes := g.gates(), make([]model.Path, len(g.ways))
	if g.style == option.OrthoEdges {
		for e, line := range g.orthoLines(gates) {
			if line != nil {
				routes[e] = geom.Polyline(line...)
			}
		}
		return routes
	}
	inLanes := len(g.vertices) > mostVertices || g.layers.Faults(g.ctx) > mostCrossings*ordering.Crossing
	curves := make([]curve, len(gates))
	for e := 0; e < len(gates) && g.ctx.Err() == nil; e++ {
		switch exits := &g.ways[e].exits; {
		case gates[e] == nil:
		case inLanes:
			routes[e] = laneRoute(gates[e], g.isSmooth())
		case g.isSmooth():
			line, drops := taut(gates[e])
			curves[e] = newCurve(line, drops, [2]bool{exits[upper].kind != free, exits[lower].kind != free})
		default:
			line, _ := taut(gates[e])
			routes[e] = geom.Polyline(line...)
		}
	}
	if g.isSmooth() && !inLanes {
		g.smooth(gates, curves)
	}
	for e := range curves {
		if curves[e].corners != nil {
			routes[e] = curves[e].path()
		}
	}
	return routes
}

// withLeads extends a route to the ports at its ends.
func (g *grid) withLeads(e int, route model.Path) model.Path {
	for i, end := range g.links[e].ends {
		lead := shifted(g.ways[e].exits[i].lead(1-i, g.size[end.node]), g.center(end.node))
		if len(lead) > 1 && i == upper {
			route = append(g.corners(lead, clearance), route[1:]...)
		} else if len(lead) > 1 {
			route = append(route, g.corners(lead, clearance).Reversed()[1:]...)
		}
	}
	return route
}

// labels returns the places that were kept for the labels of descending links and loops.
// The shared steps find the room beside flat links.
func (g *grid) labels() (labels []*point) {
	for e := range g.ways {
		w, l := &g.ways[e], &g.links[e]
		beside, offset := w.label, l.width/2+labelGap+l.label.X/2
		if w.kind == loop && l.label != (point{}) {
			beside, offset = w.chain[0], offset+w.level
		}
		if beside == model.None {
			continue
		}
		if labels == nil {
			labels = make([]*point, len(g.ways))
		}
		at := &g.vertices[beside]
		labels[e] = new(g.turnBack(geom.Pt(at.x+signed(g.labelSide(), offset), g.bands[at.row].y)))
	}
	return labels
}
