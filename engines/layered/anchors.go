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
		targets[i] = g.straightOn(e) - x - offsets[i]
	}
	for i, fit := range isotonic(targets) {
		at := geom.Clamp(fit, -room.X, room.X-offsets[len(ends)-1]) + offsets[i]
		*g.exit(ends[i]) = exit{at: geom.Pt(at, signed(side, room.Y)), x: at}
	}
	if hasArch || g.vertices[g.vertexOf[v]].upright[side] {
		return // these have had their room measured
	}
	g.centreEnd(v, side, ends, shrink)
	if g.style == option.OrthoEdges {
		g.dropSmallJogs(v, ends)
	}
}

// straightOn returns the x at which an end would have to leave for its edge to be vertical.
func (g *grid) straightOn(e endOf) float64 {
	w := &g.ways[e.link]
	if len(w.chain) == 2 {
		return g.vertices[g.next(e)].x + w.exits[1-e.end].x
	}
	return g.vertices[g.next(e)].x
}

// centreEnd gives the middle of a side to the edge that leads straight on from it, which spreading would tilt.
// The others make way, unless that crowds them and the file does not favour that edge.
func (g *grid) centreEnd(v, side int, ends []endOf, shrink float64) {
	const tolerance, crowded = 0.05, 0.7
	isAligned := func(e endOf) bool {
		return math.Abs(g.vertices[g.next(e)].x-g.center(v).X) < tolerance &&
			(len(g.ways[e.link].chain) > 2 || math.Abs(g.ways[e.link].exits[1-e.end].offset()) < tolerance)
	}
	middle := slices.IndexFunc(ends, isAligned)
	if middle < 0 || len(ends) == 1 || slices.ContainsFunc(ends[middle+1:], isAligned) {
		return
	}
	offsets, l := make([]float64, len(ends)), &g.links[ends[middle].link]
	for i := 1; i < len(ends); i++ {
		offsets[i] = offsets[i-1] + g.endGap(ends[i-1], ends[i])
	}
	needed := [2]float64{offsets[middle], offsets[len(ends)-1] - offsets[middle]}
	room := g.anchorRoom(v, side, 2*max(needed[left], needed[right]))
	favoured := l.grouped || !slices.ContainsFunc(ends, func(e endOf) bool {
		return e != ends[middle] && g.links[e.link].weight >= l.weight
	})
	if room.X < crowded*shrink*max(needed[left], needed[right]) && !favoured {
		return
	}
	for i, e := range ends {
		at, toward := 0.0, right
		if i < middle {
			toward = left
		}
		if i != middle {
			least := math.Abs(offsets[i]-offsets[middle]) * min(1, room.X/max(needed[toward], 1e-9))
			at = signed(toward, min(max(signed(toward, g.exit(e).x), least), room.X))
		}
		*g.exit(e) = exit{at: geom.Pt(at, signed(side, room.Y)), x: at}
	}
}

// dropSmallJogs moves each end that is nearly in line with its right-angled edge into line, where there is room.
func (g *grid) dropSmallJogs(v int, ends []endOf) {
	const corner = 5 // of the side, kept free
	for i, e := range ends {
		x, at := g.exit(e), g.straightOn(e)-g.center(v).X
		keepsGap := func(j int) bool {
			return j < 0 || j == len(ends) || float64(j-i)*(g.exit(ends[j]).x-at) >= 0.7*g.endGap(e, ends[j])
		}
		if math.Abs(at-x.x) < laneGap && keepsGap(i-1) && keepsGap(i+1) &&
			g.contains(v, geom.Pt(at+math.Copysign(corner+float64(g.links[e.link].width/2), at), x.at.Y)) {
			x.x, x.at.X = at, at
		}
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
