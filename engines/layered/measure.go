package layered

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// addLabelRows finds a row for each label and bulge, and returns it. A label takes a row that
// its edge passes if that is high enough, and else a new one between two rows.
func (g *grid) addLabelRows(continued []bool) []int {
	l := g.layers
	height, wanted := make([]float64, len(l.Rows)), make([]bool, len(l.Rows))
	for v, r := range l.Rank {
		height[r] = max(height[r], g.size[v].Y)
	}
	rowOf, between := graphs.Filled(len(g.links), model.None), make([]bool, len(g.links))
	spans := l.Spans()
	span := func(e int) (from, to int) {
		// Only the stretch between the clusters that an edge stops at will show.
		var rows, shown [2]int
		for i, end := range g.links[e].ends {
			if rows[i], shown[i] = l.Rank[end.node], l.Rank[end.node]; end.cluster != model.None {
				shown[i] = spans[end.cluster][1-i]
			}
		}
		if shown[upper] < shown[lower] {
			rows = shown
		}
		return rows[upper], rows[lower]
	}
	var labelled []int
	for e := range g.links {
		if from, to := span(e); from < to && (g.links[e].label != point{} || g.links[e].bulges) {
			labelled = append(labelled, e)
		}
	}
	length := func(e int) int { from, to := span(e); return to - from }
	slices.SortStableFunc(labelled, func(a, b int) int { return length(a) - length(b) })
	for _, e := range labelled {
		// Places are counted in half rows, outward from the middle of the edge.
		from, to := span(e)
		rowOf[e], between[e] = (from+to-1)/2, true
		for i := range 2*(to-from) - 1 {
			half := from + to + (i+1)/2*(1-2*(i%2))
			if half%2 == 1 && wanted[half/2] || half%2 == 0 && g.links[e].label.Y <= height[half/2]+clearance {
				rowOf[e], between[e] = half/2, half%2 == 1
				break
			}
		}
		wanted[rowOf[e]] = wanted[rowOf[e]] || between[e]
	}
	renumbered := l.Subdivide(g.ctx, func(r int) bool { return wanted[r] })
	g.bands = make([]band, len(l.Rows))
	for r, continues := range continued {
		g.bands[renumbered[r]].continued = continues
	}
	for _, e := range labelled {
		if rowOf[e] = renumbered[rowOf[e]]; between[e] && g.ctx.Err() == nil {
			rowOf[e]++
			g.bands[rowOf[e]].labels = true
		}
	}
	return rowOf
}

func (g *grid) guessSide(endOf) int { return right }

// nearerSide returns the side of its node that is nearer to where an end leads.
func (g *grid) nearerSide(e endOf) int {
	if g.vertices[g.next(e)].x < g.center(g.links[e.link].ends[e.end].node).X {
		return left
	}
	return right
}

// measure sets the room that each vertex takes, and reports whether an exit had to pick a side.
func (g *grid) measure(preferred func(endOf) int) (picked bool) {
	for i := range g.vertices {
		at := &g.vertices[i]
		var size point
		e, isEdge := g.layers.Edge(at.item)
		if isEdge {
			size.X = g.links[e].width
		} else if at.kind == isNode {
			size = g.size[at.item]
		}
		at.reach, at.rise = [2]float64{size.X / 2, size.X / 2}, [2]float64{size.Y / 2, size.Y / 2}
		if at.kind == isLabel {
			label := g.links[e].label
			at.reach[g.labelSide()] += labelGap + label.X
			at.rise = [2]float64{label.Y / 2, label.Y / 2}
		}
	}
	for v := 0; v < len(g.Nodes) && g.ctx.Err() == nil; v++ {
		picked = g.chooseExits(v, preferred) || picked
	}
	g.measureLoops()
	for v := range g.Nodes {
		at := &g.vertices[g.vertexOf[v]]
		if label := g.turnSize(g.Nodes[v].XLabel); label != (point{}) {
			// The shared steps find this room, on the side that loops leave free.
			at.reach[1-g.labelSide()] += label.X + labelGap
			at.rise = [2]float64{max(at.rise[upper], label.Y/2), max(at.rise[lower], label.Y/2)}
		}
		at.flanked = [2]bool{at.reach[left] > g.size[v].X/2, at.reach[right] > g.size[v].X/2}
		g.measureEndLabels(v)
	}
	return picked
}

// measureEndLabels makes room for the head and tail labels at a node. One or two edges
// on a side run straight out past their labels; more only get a wider node.
func (g *grid) measureEndLabels(v int) {
	const mostReach = 144 // at a hub they cannot all stand at the node anyway
	at := &g.vertices[g.vertexOf[v]]
	for side, ends := range g.ends[v] {
		total, widest, longest := 0.0, 0.0, 0.0
		for _, e := range ends {
			if end := &g.links[e.link].ends[e.end]; end.label != (point{}) {
				width := end.label.X + labelGap + g.links[e.link].width
				total, widest, longest = total+width, max(widest, width), max(longest, end.room())
			}
		}
		if at.upright[side] = total > 0 && len(ends) <= 2; at.upright[side] {
			at.rise[side] = max(at.rise[side], g.size[v].Y/2+longest)
		}
		for i := range at.reach {
			if !at.upright[side] {
				at.reach[i] = max(at.reach[i], min(total/2, mostReach))
			} else if len(ends) == 2 || i == g.labelSide() {
				at.reach[i], at.flanked[i] = max(at.reach[i], g.endsReach(v, side)+widest), true
			}
		}
	}
}
