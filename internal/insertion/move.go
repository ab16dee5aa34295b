package insertion

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// movingDetour is the detour, in points, that moving a node has to save.
const movingDetour = 250

// mayMove reports whether a node has few edges, and is not where the user has put it.
// One that the user has moved has lost the lines of all its edges.
func (d *Drawing) mayMove(v int) bool {
	const mostEdges = 4
	own, kind := d.adjacency.Incident(v), d.graph.Nodes[v].Hint.Kind
	isOld := func(e int) bool { return !d.IsNew[e] }
	isOurs := kind < model.Suggested || kind == model.Previous && slices.ContainsFunc(own, isOld)
	return isOurs && len(own) <= mostEdges
}

// moveAnEnd saves a new edge crossings or a long way round, if that takes only moving one end into a face of the other.
func (d *Drawing) moveAnEnd(e int) {
	ends := d.edges[e]
	if d.adjacency.Degree(ends[0]) > d.adjacency.Degree(ends[1]) {
		ends = [2]int{ends[1], ends[0]}
	}
	for end, v := range ends {
		other := ends[1-end]
		if d.mayMove(v) && d.graph.Nodes[v].Cluster == d.graph.Nodes[other].Cluster && d.moveBeside(v, other) {
			return
		}
	}
}

// moveBeside tries a node in each corner of another, and reports whether that was worth it.
func (d *Drawing) moveBeside(v, other int) bool {
	own := slices.DeleteFunc(slices.Clone(d.adjacency.Incident(v)), func(e int) bool { return d.Lines[e] == nil })
	measure := func() (cost float64) {
		for _, e := range own {
			cost += d.price(e)
		}
		return cost
	}
	takeLines := func() (lines [][]geom.Point) {
		for _, e := range own {
			lines, d.Lines[e] = append(lines, d.Lines[e]), nil
		}
		return lines
	}
	worthwhile := measure() - movingDetour
	best, bestLines, least := d.Pos[v], takeLines(), worthwhile
	for _, spot := range d.spotsRound(other) {
		d.Pos[v] = spot
		cost := 0.0
		for k := 0; k < len(own) && cost < least; k++ {
			d.Lines[own[k]] = d.find(d.edges[own[k]], least-cost)
			cost += d.price(own[k])
		}
		if lines := takeLines(); cost < least {
			best, bestLines, least = spot, lines, cost
		}
	}
	moved := least < worthwhile
	d.Pos[v], d.Relocated[v] = best, d.Relocated[v] || moved
	for i, e := range own {
		d.Lines[e], d.IsNew[e] = bestLines[i], d.IsNew[e] || moved
	}
	return moved
}

// spotsRound returns a place or two in each of the widest corners between the edges of a node, short of any
// other line. It may be too tight there, but the neighbours can make way.
func (d *Drawing) spotsRound(v int) (spots []geom.Point) {
	const mostSpots, gap = 6, 40
	var angles []float64
	for _, e := range d.adjacency.Incident(v) {
		if line := d.Lines[e]; line != nil && line[0] == d.Pos[v] {
			angles = append(angles, line[1].Sub(d.Pos[v]).Angle())
		} else if line != nil {
			angles = append(angles, line[len(line)-2].Sub(d.Pos[v]).Angle())
		}
	}
	if slices.Sort(angles); angles == nil {
		angles = []float64{0}
	}
	widths := make([]float64, len(angles))
	for i, next := range append(slices.Clone(angles[1:]), angles[0]+2*math.Pi) {
		widths[i] = next - angles[i]
	}
	var directions []float64
	for _, i := range graphs.Descending(widths)[:min(len(widths), mostSpots)] {
		// Right behind a leaf, an edge to its neighbour would run through its centre, and on neither side.
		if widths[i] > 3*math.Pi/2 {
			directions = append(directions, angles[i]+widths[i]/4, angles[i]+3*widths[i]/4)
		} else {
			directions = append(directions, angles[i]+widths[i]/2)
		}
	}
	for _, direction := range directions {
		heading := geom.Polar(1, direction)
		reach := heading.Scale(d.Shapes[v].Border(heading).Len() + gap)
		for reach.Len() > 1 && d.crossed([]geom.Point{d.Pos[v], d.Pos[v].Add(reach.Scale(1.2))}, -1) > 0 {
			reach = reach.Scale(0.6)
		}
		spots = append(spots, d.Pos[v].Add(reach))
	}
	return spots
}

// price is the length of an edge, and the detours that its crossings are worth.
func (d *Drawing) price(e int) float64 {
	return geom.Length(d.Lines[e]) + float64(crossingDetour*d.crossed(d.Lines[e], e))
}
