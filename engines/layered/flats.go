package layered

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// sortFlats decides for each link within a row whether it is a loop, a line or an arch.
func (g *grid) sortFlats() {
	solids := make([]int, len(g.vertices)+1) // before each vertex
	for i := range g.vertices {
		if solids[i+1] = solids[i]; g.vertices[i].kind == isNode || g.vertices[i].kind == isLabel {
			solids[i+1]++
		}
	}
	lines := make([][]int, len(g.Nodes)) // to the right neighbour
	for e := range g.ways {
		w, l := &g.ways[e], &g.links[e]
		from, to := min(w.chain[0], w.chain[1]), max(w.chain[0], w.chain[1])
		if g.vertices[from].row != g.vertices[to].row {
			continue
		}
		others := &lines[g.vertices[from].item]
		_, tailFaces := g.flatEnd(e, 0)
		_, headFaces := g.flatEnd(e, 1)
		crowded := len(*others) > 0 && (l.label != point{} || g.links[(*others)[0]].label != point{})
		switch {
		case from == to && l.ends[0].port == nil && l.ends[1].port == nil:
			w.kind = loop
		case from < to && solids[to] == solids[from+1] && tailFaces && headFaces && !crowded:
			w.kind, *others = flatLine, append(*others, e)
		default:
			w.kind = arch
			if g.facing(l.ends[0])+g.facing(l.ends[1]) > 0 {
				w.over = lower
			}
		}
	}
	for _, parallel := range lines {
		g.spreadLines(slices.DeleteFunc(parallel, func(e int) bool { return g.links[e].invisible }))
	}
}

// facing is positive for an end whose port is on the lower side of its node, and negative for one on the upper.
func (g *grid) facing(e end) float64 {
	if e.port == nil {
		return 0
	}
	return cmp.Or(e.port.Side.Y, e.port.Field.Center().Y/max(g.size[e.node].Y, 1))
}

// flatEnd returns where an end of a flat link meets its node, and whether it can head straight for the other.
func (g *grid) flatEnd(e, i int) (at point, faces bool) {
	w, end := &g.ways[e], g.links[e].ends[i]
	outward := geom.Pt(1, 0)
	if w.chain[i] > w.chain[1-i] {
		outward.X = -1
	}
	switch port := end.port; {
	case port == nil:
		return geom.Pt(0, w.level), true
	case port.Side != point{}:
		return port.At, port.Side.Dot(outward) > 0.1
	default:
		return middleOf(port.Field, outward), touches(port.Field, g.size[end.node], outward)
	}
}

// spreadLines puts the lines between two neighbours one above the other.
func (g *grid) spreadLines(parallel []int) {
	if len(parallel) < 2 || g.concentrate {
		return
	}
	const share = 0.6 // of the lower node's height
	ends, step := &g.links[parallel[0]].ends, 0.0
	for _, e := range parallel {
		step = max(step, laneGap+2+g.links[e].width)
	}
	step = min(step, share*min(g.size[ends[0].node].Y, g.size[ends[1].node].Y)/float64(len(parallel)-1))
	for i, e := range parallel {
		g.ways[e].level = float64(step * (float64(i) - float64(len(parallel)-1)/2))
	}
}

// flatRoom returns the gap that a flat link needs between its nodes.
func (g *grid) flatRoom(e int) float64 {
	l := &g.links[e]
	room := float64(g.nodeSep * float64(l.minLen))
	if l.invisible {
		return room
	}
	marks := l.ends[0].arrow + l.ends[1].arrow + l.ends[0].label.X + l.ends[1].label.X
	if l.label != (point{}) {
		marks += l.label.X + labelGap
	}
	return max(room, marks+clearance)
}

const loopReach = 20

// measureLoops nests the loops of each node on one side, each with its label outside it.
func (g *grid) measureLoops() {
	nested := make([]float64, len(g.Nodes))
	for e := range g.ways {
		w, l := &g.ways[e], &g.links[e]
		if w.kind != loop {
			continue
		}
		v, at := l.ends[0].node, &g.vertices[w.chain[0]]
		w.level = max(g.size[v].X/2+loopReach+l.width, at.reach[g.labelSide()]+laneGap+2) + l.width/2
		at.reach[g.labelSide()] = w.level + l.width/2
		if l.label != (point{}) {
			at.reach[g.labelSide()] += labelGap + l.label.X
		}
		// The ends climb toward the node's corners, but never reach them.
		nested[v]++
		y := float64(g.size[v].Y * (0.42 - 0.5/(nested[v]+1)))
		w.exits[0].at, w.exits[1].at = geom.Pt(0, -y), geom.Pt(0, y)
		rise := max(l.label.Y/2, y+laneGap+l.width/2)
		at.rise = [2]float64{max(at.rise[upper], rise), max(at.rise[lower], rise)}
	}
}

// stackArches gives each arch a level above those that it spans, and returns how far they and the labels of
// flat lines rise from the row at each vertex.
func (g *grid) stackArches() [][2]float64 {
	rise := make([][2]float64, len(g.vertices))
	for i := range rise {
		rise[i] = g.vertices[i].rise
	}
	var flats []int
	for e := range g.ways {
		if kind := g.ways[e].kind; (kind == arch || kind == flatLine) && !g.links[e].invisible {
			flats = append(flats, e)
		}
	}
	span := func(e int) int {
		return max(g.ways[e].chain[0]-g.ways[e].chain[1], g.ways[e].chain[1]-g.ways[e].chain[0]) * int(g.ways[e].kind-1)
	}
	slices.SortStableFunc(flats, func(a, b int) int { return span(a) - span(b) })
	for i := 0; i < len(flats) && g.ctx.Err() == nil; i++ {
		w, l := &g.ways[flats[i]], &g.links[flats[i]]
		under := rise[min(w.chain[0], w.chain[1]) : max(w.chain[0], w.chain[1])+1]
		top := float64(l.width / 2)
		if w.kind == arch {
			w.level = 0
			for j, end := range l.ends {
				w.level = max(w.level, g.vertices[w.chain[j]].rise[w.over]+end.arrow)
			}
			for _, below := range under {
				w.level = max(w.level, below[w.over])
			}
			w.level += clearance + l.width/2
			top += w.level
		}
		if l.label != (point{}) {
			top += l.label.Y + labelGap
		}
		for j := range under {
			under[j][w.over] = max(under[j][w.over], top)
		}
	}
	return rise
}

// routeFlat returns the route of a link within a row.
func (g *grid) routeFlat(e int) model.Path {
	switch g.ways[e].kind {
	case loop:
		return g.routeLoop(e)
	case arch:
		return g.routeArch(e)
	}
	tail, _ := g.flatEnd(e, 0)
	head, _ := g.flatEnd(e, 1)
	ends := &g.links[e].ends
	from, to := g.center(ends[0].node), g.center(ends[1].node)
	way := math.Copysign(1, to.X-from.X)
	middle := (from.X + to.X + float64(way*(g.size[ends[0].node].X-g.size[ends[1].node].X)/2)) / 2
	from, to = from.Add(tail), to.Add(head)
	switch {
	case from.Y == to.Y:
		return geom.Polyline(from, to)
	case g.isSmooth():
		return model.Path{from, geom.Pt(middle, from.Y), geom.Pt(middle, to.Y), to}
	default:
		return geom.Polyline(from, geom.Pt(middle, from.Y), geom.Pt(middle, to.Y), to)
	}
}

func (d *diagram) isSmooth() bool {
	return d.style != option.OrthoEdges && d.style != option.PolylineEdges && d.style != option.LineEdges
}

// corners returns a path along a polyline, rounded if the style is smooth.
func (d *diagram) corners(line []point, reach float64) model.Path {
	if len(line) == 1 {
		return line
	} else if d.isSmooth() {
		return geom.Rounded(line, reach)
	}
	return geom.Polyline(line...)
}

func (g *grid) routeLoop(e int) model.Path {
	w, v := &g.ways[e], g.links[e].ends[0].node
	y, apex := w.exits[1].at.Y, signed(g.labelSide(), w.level)
	var path model.Path
	if g.isSmooth() {
		rim := signed(g.labelSide(), g.size[v].X/2)
		from, to := g.border(v, geom.Pt(rim, -y)), g.border(v, geom.Pt(rim, y))
		middle, bulge := lerp(rim, apex, 0.55), y+laneGap
		path = model.Path{from, geom.Pt(middle, -bulge), geom.Pt(apex, -bulge+1), geom.Pt(apex, 0),
			geom.Pt(apex, bulge-1), geom.Pt(middle, bulge), to}
	} else {
		path = geom.Polyline(geom.Pt(0, -y), geom.Pt(apex, -y), geom.Pt(apex, y), geom.Pt(0, y))
	}
	return shifted(path, g.center(v))
}

func (g *grid) routeArch(e int) model.Path {
	w, l := &g.ways[e], &g.links[e]
	var halves [2][]point
	reach := 2.0 * clearance
	for i, end := range l.ends {
		x := w.exits[i]
		halves[i] = x.lead(w.over, g.size[end.node])
		if x.kind != free {
			halves[i], reach = halves[i][:max(1, len(halves[i])-1)], clearance
		}
		halves[i] = shifted(append(halves[i], geom.Pt(x.x, signed(w.over, w.level))), g.center(end.node))
		reach = min(reach, max(clearance, g.size[end.node].X/2-math.Abs(x.x)+g.nodeSep/2))
	}
	tail, head := w.exits[0], w.exits[1]
	if l.isLoop() && tail.kind == beside && head.kind == beside && tail.side == head.side {
		// Two ports on one side of a node are joined on that side.
		halves[0], halves[1] = halves[0][:2], halves[1][:2]
		outer := signed(tail.side, max(signed(tail.side, halves[0][1].X), signed(tail.side, halves[1][1].X)))
		if halves[0][1].X, halves[1][1].X = outer, outer; tail.at == head.at {
			halves[0][1].Y, halves[1][1].Y = halves[0][1].Y-clearance, halves[1][1].Y+clearance
		}
	} else if a, b := &halves[0][len(halves[0])-1], &halves[1][len(halves[1])-1]; a.Dist(*b) < laneGap && l.isLoop() {
		a.X, b.X = a.X-laneGap, b.X+laneGap
	}
	slices.Reverse(halves[1])
	return g.corners(slices.Concat(halves[0], halves[1]), reach)
}

// shifted moves points in place.
func shifted(points []point, offset point) []point {
	for i := range points {
		points[i] = points[i].Add(offset)
	}
	return points
}
