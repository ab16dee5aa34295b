package ring

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/ringcover"
)

// isPlaced reports whether the hints give the drawing itself: a previous one, or pins on most nodes.
func isPlaced(g *model.Graph) bool {
	pinned, _ := hinted(g, model.Pinned)
	return hint.Has(g, model.Previous) || 2*len(pinned) > len(g.Nodes)
}

// movingDetour is the detour, in points, that moving a node has to save.
const movingDetour = 250

// A draft is the drawing that the hints give, completed with what they lack.
type draft struct {
	detourFinder
	network   *ringcover.Network
	visible   []int  // the edges of each link that show
	isNew     []bool // of each link: it has no previous line, or has left it
	relocated []bool // of each node: it has left its hint, to save a crossing
}

func newDraft(ctx context.Context, network *ringcover.Network) (*draft, error) {
	g := network.Graph
	d := &draft{
		detourFinder: detourFinder{pos: hint.Positions(g), shapes: g.Shapes(), budget: detourBudget},
		network:      network, visible: visibleEdges(network),
		isNew: make([]bool, len(network.Edges)), relocated: make([]bool, len(g.Nodes)),
	}
	for v := range d.pos {
		d.pos[v] = d.pos[v].Add(nudge(v))
	}
	d.lines = previousLines(network, d.pos)
	for link := range d.lines {
		if d.isNew[link] = d.lines[link] == nil; d.visible[link] == 0 {
			d.lines[link] = nil
		}
	}
	for link, ends := range network.Edges {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if d.lines[link] != nil || d.visible[link] == 0 {
			continue
		}
		d.lines[link] = d.find(ends)
		if d.budget > 0 && d.price(link) > d.pos[ends[0]].Dist(d.pos[ends[1]])+movingDetour {
			d.moveAnEnd(link)
		}
	}
	for link, ends := range network.Edges {
		if d.lines[link] == nil {
			d.lines[link] = geom.Pick(d.pos, ends[:])
		}
	}
	return d, nil
}

// moveAnEnd saves a new link crossings or a long way round, if that takes only moving one end into a face of the other.
func (d *draft) moveAnEnd(link int) {
	ends := d.network.Edges[link]
	if d.network.Degree(ends[0]) > d.network.Degree(ends[1]) {
		ends = [2]int{ends[1], ends[0]}
	}
	for end, v := range ends {
		if d.mayMove(v) && d.moveBeside(v, ends[1-end]) {
			return
		}
	}
}

// mayMove reports whether a node has few links, and is not where the user has put it.
func (d *draft) mayMove(v int) bool {
	const mostLinks = 4
	own, kind := d.network.Incident(v), d.network.Graph.Nodes[v].Hint.Kind
	isOld := func(link int) bool { return !d.isNew[link] }
	isOurs := kind < model.Suggested || kind == model.Previous && slices.ContainsFunc(own, isOld)
	return isOurs && len(own) <= mostLinks
}

// moveBeside tries a node in each corner of another, and reports whether that was worth it.
func (d *draft) moveBeside(v, other int) bool {
	own := slices.DeleteFunc(slices.Clone(d.network.Incident(v)), func(link int) bool { return d.lines[link] == nil })
	measure := func() (cost float64) {
		for _, link := range own {
			cost += d.price(link)
		}
		return cost
	}
	takeLines := func() (lines [][]model.Point) {
		for _, link := range own {
			lines, d.lines[link] = append(lines, d.lines[link]), nil
		}
		return lines
	}
	worthwhile := measure() - movingDetour
	best, bestLines, least := d.pos[v], takeLines(), worthwhile
	for _, spot := range d.spotsRound(other) {
		d.pos[v] = spot
		for _, link := range own {
			d.lines[link] = d.find(d.network.Edges[link])
		}
		cost := measure()
		if lines := takeLines(); cost < least {
			best, bestLines, least = spot, lines, cost
		}
	}
	moved := least < worthwhile
	d.pos[v], d.relocated[v] = best, d.relocated[v] || moved
	for i, link := range own {
		d.lines[link], d.isNew[link] = bestLines[i], d.isNew[link] || moved
	}
	return moved
}

// spotsRound returns a place in each of the widest corners between the links of a node, short of any
// other line. It may be too tight there, but the neighbours can make way.
func (d *draft) spotsRound(v int) (spots []model.Point) {
	const mostSpots, gap = 6, 40
	var angles []float64
	for _, link := range d.network.Incident(v) {
		if line := d.lines[link]; line != nil && line[0] == d.pos[v] {
			angles = append(angles, line[1].Sub(d.pos[v]).Angle())
		} else if line != nil {
			angles = append(angles, line[len(line)-2].Sub(d.pos[v]).Angle())
		}
	}
	if slices.Sort(angles); angles == nil {
		angles = []float64{0}
	}
	widths := make([]float64, len(angles))
	for i, next := range append(slices.Clone(angles[1:]), angles[0]+2*math.Pi) {
		widths[i] = next - angles[i]
	}
	for _, i := range graphs.Descending(widths)[:min(len(widths), mostSpots)] {
		heading := geom.Polar(1, angles[i]+widths[i]/2)
		reach := heading.Scale(d.shapes[v].Border(heading).Len() + gap)
		for reach.Len() > 1 && d.crossed([]model.Point{d.pos[v], d.pos[v].Add(reach.Scale(1.2))}, model.None) > 0 {
			reach = reach.Scale(0.6)
		}
		spots = append(spots, d.pos[v].Add(reach))
	}
	return spots
}

// price is the length of a link, and the detours that its crossings are worth.
func (d *draft) price(link int) float64 {
	return geom.Length(d.lines[link]) + float64(crossingDetour*d.crossed(d.lines[link], link))
}
