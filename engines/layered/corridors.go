package layered

import (
	"math"

	"gvlayout/engines/model"
)

// A gate is the range of x in which an edge may pass the upper or lower side of a row.
// A descending link has one at each end, and one at each side of a row between them.
type gate struct {
	y     float64
	home  float64    // where the placement has the edge; always within the range
	limit [2]float64 // left and right, with room for the edges between it and the next obstacle
	wall  [2]float64 // the same without that room
}

// gates returns those of each descending link.
//
// Along a side of a row the limits rise in the order of the edges. So the shortest
// lines through the gates cross only where that order changes, and then once.
func (g *grid) gates() [][]gate {
	gates := make([][]gate, len(g.ways))
	for e := range g.ways {
		w := &g.ways[e]
		if w.kind != descending {
			continue
		}
		gates[e] = make([]gate, 2*len(w.chain))
		for i, at := range [...]int{0, len(gates[e]) - 1} {
			v := g.links[e].ends[i].node
			lead := w.exits[i].lead(1-i, g.size[v])
			p := g.center(v).Add(lead[len(lead)-1])
			gates[e][at] = gate{y: p.Y, home: p.X, limit: [2]float64{p.X, p.X}, wall: [2]float64{p.X, p.X}}
		}
	}
	for r := 0; r < len(g.bands) && g.ctx.Err() == nil; r++ {
		for side := range 2 {
			g.limitGates(gates, r, side, left)
			g.limitGates(gates, r, side, right)
		}
	}
	return gates
}

// A fence moves along one side of a row, and notes what the next edge must keep clear of.
// Its coordinates are negated when it comes from the right.
type fence struct {
	wall, last float64 // the last obstacle, and the outer side of the last edge
	lastLink   int
}

// limitGates sets the limits that come from the left or right, along one side of a row.
func (g *grid) limitGates(gates [][]gate, r, side, from int) {
	const endClearance = 4 // an edge may come this close to the neighbour of its own node
	f, inward := fence{wall: math.Inf(-1), last: math.Inf(-1), lastLink: model.None}, 1-from
	pass := func(e int, keep, least float64) {
		w, l := &g.ways[e], &g.links[e]
		i := r - g.vertices[w.chain[0]].row
		at, gap := &gates[e][2*i+side], g.fit.lane+l.width/2
		if f.lastLink != model.None && g.runTogether(g.layers.EdgeItem(e), g.layers.EdgeItem(f.lastLink)) {
			gap = -l.width / 2
		}
		at.y, at.home = g.bands[r].edge(side), g.laneX(e, i)
		home := signed(inward, at.home)
		limit := min(home, max(f.wall+keep+l.width/2, f.last+gap, least))
		at.limit[from], at.wall[from] = signed(inward, limit), signed(inward, min(home, f.wall+max(2, keep/2)+l.width/2))
		if !l.invisible {
			f.last, f.lastLink = max(f.last, limit+l.width/2), e
		}
	}
	row := g.row(r)
	for i := range row {
		at := &row[i+from*(len(row)-1-2*i)]
		x := signed(inward, at.x)
		e, _ := g.layers.Edge(at.item)
		switch at.kind {
		case isLane:
			if at.held {
				pass(e, g.fit.clearance, x)
			} else {
				pass(e, g.fit.clearance, math.Inf(-1))
			}
		case isLabel:
			if from == g.labelSide() {
				f.wall = x - g.links[e].width/2 - labelGap + 1
				pass(e, 0, x)
			} else {
				pass(e, g.fit.clearance, x-g.labelPlay(e, side))
				f.wall = x + at.reach[inward]
			}
		case isNode:
			ends, half := g.ends[at.item][side], g.size[at.item].X/2
			if at.flanked[from] {
				f.wall = max(f.wall, x-half-endClearance)
			}
			for j := range ends {
				if end := ends[j+from*(len(ends)-1-2*j)]; g.ways[end.link].kind == descending {
					pass(end.link, endClearance, math.Inf(-1))
				}
			}
			if f.wall = x + half; at.flanked[inward] {
				f.wall = x + at.reach[inward]
			}
		default:
			c, _, _ := g.layers.Border(at.item)
			if f.wall = x; int(at.kind-isLeftBorder) == from {
				f.wall += g.labelStrip(c, from) + g.Clusters[c].Margin/2
				if b := &g.boxes[c]; b.reserved && !g.sideways() && from == b.corner && side == g.labelEdge(c) && r == b.rows[side] {
					f.wall += g.Clusters[c].Label.X + g.Clusters[c].Margin/2
				}
			}
		}
	}
}

// labelPlay returns how far an edge may draw back from its label at one side of the label's row. It may slant
// along a long label, as long as it stays close at the other side.
func (g *grid) labelPlay(e, side int) float64 {
	const least, slant = 6, 0.2
	w := &g.ways[e]
	away := func(side int) float64 { return signed(1-g.labelSide(), g.laneX(e, side*(len(w.chain)-1))) }
	if away(side) > away(1-side) {
		return least + float64(slant*g.links[e].label.Y)
	}
	return least
}

// taut returns the corners of the shortest line through some gates.
func taut(gates []gate) []point {
	line := []point{{X: gates[0].home, Y: gates[0].y}}
	for apex := 0; apex < len(gates)-1; {
		// The funnel narrows until one of its sides passes the other.
		from := line[len(line)-1]
		slope, at := [2]float64{math.Inf(-1), math.Inf(1)}, [2]int{}
		next, side := len(gates)-1, left
		for i := apex + 1; i < len(gates); i++ {
			depth := max(gates[i].y-from.Y, 1e-6)
			low, high := (gates[i].limit[left]-from.X)/depth, (gates[i].limit[right]-from.X)/depth
			if low > slope[right]+1e-9 {
				next, side = at[right], right
				break
			} else if high < slope[left]-1e-9 {
				next, side = at[left], left
				break
			}
			if low >= slope[left] {
				slope[left], at[left] = low, i
			}
			if high <= slope[right] {
				slope[right], at[right] = high, i
			}
		}
		line, apex = append(line, point{X: gates[next].limit[side], Y: gates[next].y}), next
	}
	return line
}
