package layered

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A gate is the range of x in which an edge may pass the upper or lower side of a row.
// A descending link has one at each end, and one at each side of a row between them.
type gate struct {
	y     float64
	home  float64    // where the placement has the edge; always within the range
	limit [2]float64 // left and right, with room for the edges between it and the next obstacle
	wall  [2]float64 // how near a curve may come to those obstacles
	stack [2]float64 // the room that the edges between take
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
		for i := range 4 {
			(&fence{grid: g, gates: gates, row: r, side: i / 2, from: i % 2}).limit()
		}
	}
	return gates
}

// A fence moves along one side of a row, and notes what the next edge must keep clear of.
// Its coordinates are negated when it comes from the right.
type fence struct {
	*grid
	gates           [][]gate
	row, side, from int

	solid    float64  // the far side of the last node or label
	borders  []border // those since then
	last     float64  // the far side of the last edge
	lastLink int
}

type border struct {
	x       float64
	cluster int // an item of the tree
}

// limit sets the limits that come from the left or right, along one side of a row.
func (f *fence) limit() {
	f.solid, f.last, f.lastLink = math.Inf(-1), math.Inf(-1), model.None
	row, inward := f.grid.row(f.row), 1-f.from
	for i := range row {
		at := &row[i+f.from*(len(row)-1-2*i)]
		x := signed(inward, at.x)
		switch e, _ := f.layers.Edge(at.item); {
		case at.kind == isLabel && f.from == f.labelSide():
			f.block(x - f.links[e].width/2 - labelGap + 1)
			f.pass(e, 0, x)
		case at.kind == isLabel:
			f.pass(e, f.fit.clearance, x-f.labelPlay(e, f.side))
			f.block(x + at.reach[inward])
		case at.held:
			f.pass(e, f.fit.clearance, x)
		case at.kind == isLane:
			f.pass(e, f.fit.clearance, math.Inf(-1))
		case at.kind == isNode:
			f.passNode(at, x)
		default:
			f.passBorder(at, x)
		}
	}
}

func (f *fence) block(x float64) { f.solid, f.borders = max(f.solid, x), f.borders[:0] }

func (f *fence) passNode(at *vertex, x float64) {
	const keep = 4 // an edge may come this close to the neighbour of its own node
	ends, half := f.ends[at.item][f.side], float64(f.size[at.item].X/2)
	if at.flanked[f.from] {
		f.solid = max(f.solid, x-half-keep)
	}
	for j := range ends {
		if end := ends[j+f.from*(len(ends)-1-2*j)]; f.ways[end.link].kind == descending {
			least := math.Inf(-1)
			if at.upright[f.side] {
				least = math.Inf(1)
			}
			f.pass(end.link, keep, least)
		}
	}
	if at.flanked[1-f.from] {
		half = at.reach[1-f.from]
	}
	f.block(x + half)
}

func (f *fence) passBorder(at *vertex, x float64) {
	c, _, _ := f.layers.Border(at.item)
	b, cluster, side := &f.boxes[c], &f.Clusters[c], int(at.kind-isLeftBorder)
	inside := 0.0
	if side == f.from {
		inside = f.labelStrip(c, side) + cluster.Margin/2
		if b.reserved && !f.sideways() && side == b.corner && f.row == b.rows[f.labelEdge(c)] {
			f.block(x + cluster.Margin + cluster.Label.X)
		}
	}
	if f.labelStrip(c, side) > 0 {
		f.block(x + inside)
	} else {
		f.borders = append(f.borders, border{x + inside, f.tree.Item(c)})
	}
}

// wall returns the nearest obstacle for a link. It may cross anywhere the side of a cluster that it enters or leaves.
func (f *fence) wall(l *link) float64 {
	for _, b := range slices.Backward(f.borders) {
		if f.tree.Holds(b.cluster, l.ends[upper].node) == f.tree.Holds(b.cluster, l.ends[lower].node) {
			return max(b.x, f.solid)
		}
	}
	return f.solid
}

// pass limits a link's gate so that it keeps some way from the wall, and is at least at some x.
func (f *fence) pass(e int, keep, least float64) {
	l, inward := &f.links[e], 1-f.from
	i := f.row - f.vertices[f.ways[e].chain[0]].row
	at, gap, wall := &f.gates[e][2*i+f.side], f.fit.lane+l.width/2, f.wall(l)+l.width/2
	if f.lastLink != model.None && f.runTogether(f.layers.EdgeItem(e), f.layers.EdgeItem(f.lastLink)) {
		gap = -l.width / 2
	}
	at.y, at.home = f.bands[f.row].edge(f.side), f.laneX(e, i)
	home := signed(inward, at.home)
	alone := min(home, max(wall+keep, least))
	limit := min(home, max(alone, f.last+gap))
	at.limit[f.from], at.wall[f.from] = signed(inward, limit), signed(inward, min(home, wall+max(2, keep/2)))
	if limit > alone {
		at.stack[f.from] = min(limit-alone, geom.LargestExtent)
	}
	if !l.invisible {
		f.last, f.lastLink = max(f.last, limit+l.width/2), e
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
//
// Edges that turn side by side into a nearly level run would lie almost on top of each other there.
// So it also returns how far each corner had better move up or down, out of its row, for them to nest.
func taut(gates []gate) (line []point, drops []float64) {
	line, drops = []point{{X: gates[0].home, Y: gates[0].y}}, []float64{0}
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
		drop := 0.0
		if stack := 0.7 * gates[next].stack[side]; stack > 0 {
			room := float64(0.45 * (gates[next+2*(next%2)-1].y - gates[next].y))
			drop = room * stack / (math.Abs(room) + float64(stack))
		}
		drops = append(drops, drop)
	}
	return line, drops
}
