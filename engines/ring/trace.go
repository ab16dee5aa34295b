package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/edgeroute"
	"gvlayout/internal/geom"
)

const (
	flatness = 0.05 // points by which a checked polyline may differ from its curve
	// If anything still touches, the drawing grows by this factor, at most so often.
	// An overlap of nodes is worth more growths than a link that grazes one.
	growth, mostGrowths, mostGrowthsForLinks = 1.08, 120, 14
)

// trace turns the settled foam into positions and curves, and checks them against
// the real shapes. The foam's own lines never cross, so a curve at fault can fall
// back on its line, and after that a larger drawing cures what is left.
func (l *lather) trace() {
	retreats := make([]int, len(l.strandOf))
	for round := range mostGrowths {
		l.copyOut(retreats)
		faulty, cramped := slices.Compact(l.faults()), l.plan.nodesOverlap()
		retreated := false
		for _, link := range faulty {
			if retreats[link] == len(cornerReaches) || l.plan.routes[link] == nil {
				cramped = cramped || round < mostGrowthsForLinks
			} else {
				retreats[link]++
				retreated = true
			}
		}
		if cramped {
			l.enlarge(growth)
		} else if !retreated {
			return
		}
	}
}

// isSound reports whether the foam can be traced as it is.
func (l *lather) isSound() bool {
	l.copyOut(make([]int, len(l.strandOf)))
	return l.faults() == nil && !l.plan.nodesOverlap()
}

// cornerReaches are the ways to round off a link's line, for each time that its curve was at fault.
var cornerReaches = [...]float64{200, 12, 2}

func (l *lather) copyOut(retreats []int) {
	copy(l.plan.pos, l.Pos)
	curves := l.Curves()
	for link, strand := range l.strandOf {
		if strand == model.None {
			continue
		}
		if l.plan.routes[link] = curves[strand]; retreats[link] > 0 {
			l.plan.routes[link] = geom.Rounded(l.Line(l.Strands[strand].Beads), cornerReaches[retreats[link]-1])
		}
	}
	for r, cell := range l.Cells {
		if cell.Core != model.None {
			l.plan.labels[r].at = l.Pos[cell.Core]
		}
	}
}

// A stroke is a straight piece of a link as drawn.
type stroke struct {
	link     int
	from, to model.Point
}

// faults lists the links that run through a node, and the curves that cross a link which they should not.
func (l *lather) faults() (faulty []int) {
	var strokes []stroke
	var boxes []model.Box
	for link, ends := range l.plan.network.Edges {
		if l.isLoose(link) {
			continue
		}
		line := []model.Point{l.Pos[ends[0]], l.Pos[ends[1]]}
		if route := l.plan.routes[link]; route != nil {
			line = route.Flatten(flatness)
		}
		for i, to := range line[1:] {
			strokes, boxes = append(strokes, stroke{link, line[i], to}), append(boxes, geom.Bounds(line[i], to))
		}
	}
	index, nodes := geom.NewIndex(boxes), l.plan.nodeIndex()
	for i, s := range strokes {
		for v := range nodes.Along(s.from, s.to, 0) {
			if !slices.Contains(l.plan.network.Edges[s.link][:], v) && l.plan.network.Graph.Nodes[v].Shape.MeetsSegment(l.Pos[v], s.from, s.to) {
				faulty = append(faulty, s.link)
			}
		}
		if l.plan.routes[s.link] == nil {
			continue
		}
		for j := range index.Near(boxes[i]) {
			if l.crossWrongly(s, strokes[j]) {
				faulty = append(faulty, s.link)
			}
		}
	}
	return faulty
}

// crossWrongly reports whether two strokes cross although their links have no crossing in the embedding.
func (l *lather) crossWrongly(a, b stroke) bool {
	if a.link == b.link || !geom.SegmentsCross(a.from, a.to, b.from, b.to) {
		return false
	}
	for _, v := range l.plan.network.Edges[a.link] {
		if at, _ := geom.LinesMeet(a.from, a.to, b.from, b.to); l.plan.network.Graph.Nodes[v].Shape.Grow(flatness).Contains(at.Sub(l.Pos[v])) {
			return false // hidden, or only the rounding of a common end
		}
	}
	beads, others := l.Strands[l.strandOf[a.link]].Beads, l.Strands[l.strandOf[b.link]].Beads
	return !slices.ContainsFunc(beads[1:len(beads)-1], func(bead int) bool { return slices.Contains(others, bead) })
}

func (p *picture) nodeIndex() *geom.Index {
	return geom.NewIndex(geom.Boxes(p.pos, p.network.Graph.Shapes()))
}

func (p *picture) nodesOverlap() bool {
	index, nodes := p.nodeIndex(), p.network.Graph.Nodes
	for v, at := range p.pos {
		for w := range index.Near(geom.BoxAt(at, nodes[v].Shape.Size)) {
			if w > v && nodes[v].Shape.Overlaps(at, nodes[w].Shape, p.pos[w]) {
				return true
			}
		}
	}
	return false
}

// routeLooseLinks leads the links that are not part of the foam around the nodes.
func (p *picture) routeLooseLinks(ctx context.Context, isLoose func(link int) bool) error {
	const clearance, mostRouted = 6, 2000
	var loose []int
	var trips []edgeroute.Trip
	for link, ends := range p.network.Edges {
		if isLoose(link) {
			loose, trips = append(loose, link), append(trips, edgeroute.Trip{From: p.pos[ends[0]], To: p.pos[ends[1]]})
		}
	}
	if len(loose) == 0 || len(loose) > mostRouted {
		return nil
	}
	routes, err := edgeroute.New(edgeroute.Obstacles(p.pos, p.network.Graph.Shapes()), clearance).Routes(ctx, trips)
	for i, route := range routes {
		p.routes[loose[i]] = route
	}
	return err
}
