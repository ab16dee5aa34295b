package layered

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// placeAnchors spreads the free ends along the sides of each node, in their order and as near as they can be
// to where they lead. An edge between two large nodes thus runs straight down.
func (g *grid) placeAnchors() {
	for _, side := range [...]int{lower, upper, lower} {
		for v := 0; v < len(g.Nodes) && g.ctx.Err() == nil; v++ {
			g.spreadEnds(v, side)
		}
	}
}

func (g *grid) spreadEnds(v, side int) {
	var ends []endOf
	for _, e := range g.ends[v][side] {
		if g.exit(e).kind == free && !g.links[e.link].invisible {
			ends = append(ends, e)
		}
	}
	if len(ends) == 0 {
		return
	}
	offsets := make([]float64, len(ends)) // from the first, when all are as close as they like to be
	for i := 1; i < len(ends); i++ {
		offsets[i] = offsets[i-1] + g.endGap(ends[i-1], ends[i])
	}
	needed := offsets[len(ends)-1]
	hasArch := slices.ContainsFunc(ends, func(e endOf) bool { return g.ways[e.link].kind == arch })
	if hasArch {
		needed = max(needed, g.size[v].X/2)
	}
	room := g.anchorRoom(v, side, needed)
	shrink, x := min(1, 2*room.X/max(needed, 1e-9)), g.center(v).X
	targets := make([]float64, len(ends))
	for i, e := range ends {
		offsets[i] = float64(offsets[i] * shrink)
		if targets[i] = g.vertices[g.next(e)].x - x - offsets[i]; len(g.ways[e.link].chain) == 2 {
			targets[i] += g.ways[e.link].exits[1-e.end].x
		}
	}
	for i, fit := range isotonic(targets) {
		at := geom.Clamp(fit, -room.X, room.X-offsets[len(ends)-1]) + offsets[i]
		*g.exit(ends[i]) = exit{at: geom.Pt(at, signed(side, room.Y)), x: at}
	}
}

// endsReach returns how far from a node's middle the ends on one side may come to lie.
func (g *grid) endsReach(v, side int) (reach float64) {
	ends, needed := g.ends[v][side], 0.0
	for i, e := range ends {
		if reach = max(reach, math.Abs(g.exit(e).offset())+g.links[e.link].width/2); i > 0 {
			needed += g.endGap(ends[i-1], e)
		}
	}
	return reach + g.anchorRoom(v, side, needed).X
}

// endGap returns the distance that two neighbouring ends like to keep.
func (g *grid) endGap(a, b endOf) float64 {
	first, second := &g.links[a.link], &g.links[b.link]
	joined := g.next(a) == g.next(b) || len(g.ways[a.link].chain) > 2 && len(g.ways[b.link].chain) > 2 &&
		g.vertices[g.next(a)].x == g.vertices[g.next(b)].x
	if joined && g.runTogether(g.layers.EdgeItem(a.link), g.layers.EdgeItem(b.link)) {
		return 0
	}
	gap := laneGap + (first.width+second.width)/2
	if label := max(first.ends[a.end].label.X, second.ends[b.end].label.X); label > 0 {
		gap += label
	}
	return gap
}

// anchorRoom returns how far from a node's centre its ends may aim: X to either side, and Y toward one side of the row.
// An end aims at the node's medial axis, which for a circle is the centre, unless the ends need more room.
func (g *grid) anchorRoom(v, side int, needed float64) point {
	size := g.size[v]
	room := geom.Pt(max(size.X-max(size.Y, 54), 0)/2, max(size.Y-size.X, 0)/2)
	if shape := g.Nodes[v].Shape; shape.Round || shape.Corners != nil {
		room.X /= 2
	}
	if g.style == option.OrthoEdges {
		room = geom.Pt(max(size.X/2-clearance, size.X/4), 0)
		room.X = max(room.X, min(needed/2, 0.45*size.X))
	}
	room.X = max(room.X, min(needed/2, 0.38*size.X))
	holds := func(x float64) bool { return g.contains(v, geom.Pt(x, signed(side, room.Y)).Scale(1.05)) }
	for range 12 {
		if holds(-room.X) && holds(room.X) {
			return room
		}
		room = geom.Pt(float64(room.X*0.93), float64(room.Y*0.8))
	}
	return point{}
}

// isotonic replaces values by the rising sequence that is nearest in least squares (pool adjacent violators).
func isotonic(values []float64) []float64 {
	type pool struct{ sum, count float64 }
	var pools []pool
	for _, value := range values {
		p := pool{value, 1}
		for n := len(pools); n > 0 && pools[n-1].sum/pools[n-1].count > p.sum/p.count; n-- {
			p, pools = pool{p.sum + pools[n-1].sum, p.count + pools[n-1].count}, pools[:n-1]
		}
		pools = append(pools, p)
	}
	values = values[:0]
	for _, p := range pools {
		for range int(p.count) {
			values = append(values, p.sum/p.count)
		}
	}
	return values
}
