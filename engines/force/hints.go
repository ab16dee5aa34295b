package force

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// rounding is by how much the gaps of a previous drawing may have shrunk when it was written, in points.
const rounding = 0.1

// How firmly each kind of hint holds a node.
var (
	onMap       = anchoring{stiffness: 1, bearing: 3, reach: 1.5, sweeps: 24}
	asSuggested = anchoring{stiffness: 4, bearing: 3, reach: 1, sweeps: 12}
	asBefore    = anchoring{stiffness: 0.08, leaving: 0.25, reach: 3, sweeps: 24}
)

// followHints starts from the hints and keeps close to them. If most nodes have none, or only
// pins are given, it holds the nodes that have one and lays out the others afresh.
func followHints(ctx context.Context, g *model.Graph) (*placement, error) {
	hinted, count := make([]bool, len(g.Nodes)), 0
	for v := range g.Nodes {
		hinted[v] = g.Nodes[v].Hint.Kind != model.NoHint
		count += oneIf(hinted[v])
	}
	onlyPins := !hint.Has(g, model.Previous) && !hint.Has(g, model.Suggested) && !hint.Has(g, model.Geographic)
	if onlyPins || 2*count < len(g.Nodes) {
		p := newProblem(g, true)
		p.network.Start = p.hintedPlaces(ctx)
		p.hold(hinted)
		return p.search(ctx)
	}
	p := newProblem(g, hasLengths(g))
	p.gap = max(0, p.gap-rounding)
	p.hold(hint.Pinned(g))
	s := p.placedAt(p.hintedPlaces(ctx))
	if option.Raw(g) {
		s.fitAllBoxes()
		return s, nil
	}
	if hint.Has(g, model.Previous) {
		s.joinClusters(ctx)
	}
	if err := s.removeOverlaps(ctx, false); err != nil {
		return nil, err
	}
	if hint.Has(g, model.Previous) {
		return s, newEvaluator(s, nil).settleChanges(ctx)
	}
	how := onMap
	if hint.Has(g, model.Suggested) {
		how = asSuggested
	}
	if err := s.openUp(ctx); err != nil {
		return nil, err
	}
	return s, newEvaluator(s, nil).settle(ctx, graphs.Sequence(p.tree.Root), how)
}

// openUp enlarges a map in which many edges run through nodes, since the nodes may not move far to get off them.
func (s *placement) openUp(ctx context.Context) error {
	const steps, growth, toleratedShare = 3, 1.13, 0.3
	if s.network.Pinned != nil || !s.affordsAnnealing() {
		return nil
	}
	for step := 0; step < steps && float64(s.throughCount()) > toleratedShare*float64(len(s.Edges)); step++ {
		s.scale(geom.Pt(growth, growth))
		if err := s.removeOverlaps(ctx, false); err != nil {
			return err
		}
	}
	return nil
}

// hold keeps nodes from moving in the searches.
func (p *problem) hold(nodes []bool) {
	if nodes != nil {
		p.network.Pinned = slices.Concat(nodes, make([]bool, len(p.Clusters)))
	}
}

func (p *problem) isHeld(item int) bool { return p.network.Pinned != nil && p.network.Pinned[item] }

// hintedPlaces returns a start for each item. Hints that are at true scale are taken as they are.
func (p *problem) hintedPlaces(ctx context.Context) []geom.Point {
	var pos []geom.Point
	if hint.Has(p.Graph, model.Previous) || hint.Has(p.Graph, model.Pinned) && !hint.Has(p.Graph, model.Geographic) {
		pos = hint.Positions(p.Graph)
	} else {
		pos = hint.Schematic(ctx, p.Graph, quantile(p.network.Lengths, 0.5)+visibleLength/2, neighborGap+p.gap)
		p.meetPins(pos)
	}
	// Only an empty cluster keeps this place. The others are fitted to what they hold.
	beside := geom.BoundsOfShapes(pos, p.Shapes()).Grow(visibleLength).Max
	return append(pos, graphs.Filled(len(p.Clusters), beside)...)
}

// meetPins warps a map so that the pinned nodes are at their pins. Each other node moves as the nearest ones do.
func (p *problem) meetPins(pos []geom.Point) {
	const mostPins = 500
	var from, shifts []geom.Point
	for v := 0; v < len(pos) && len(from) < mostPins; v++ {
		if h := p.Nodes[v].Hint; h.Kind == model.Pinned {
			from, shifts = append(from, pos[v]), append(shifts, h.At.Sub(pos[v]))
		}
	}
	for v := 0; v < len(pos) && from != nil; v++ {
		var sum geom.Point
		total := 0.0
		for i, pin := range from {
			weight := 1 / (1 + pos[v].Sub(pin).Dot(pos[v].Sub(pin)))
			sum, total = sum.Add(shifts[i].Scale(weight)), total+weight
		}
		if pos[v] = pos[v].Add(sum.Scale(1 / total)); p.Nodes[v].Hint.Kind == model.Pinned {
			pos[v] = p.Nodes[v].Hint.At
		}
	}
}

// settleChanges lets new nodes find a better place, and the nodes around a new edge move if that saves a crossing.
func (ev *evaluator) settleChanges(ctx context.Context) error {
	held, free := make([]bool, len(ev.Nodes)), make([]bool, len(ev.Nodes))
	for v := range ev.Nodes {
		kind := ev.Nodes[v].Hint.Kind
		// A node that has lost the hints of all its edges is where the user has just put it.
		held[v] = kind == model.Pinned || kind == model.Previous &&
			!slices.ContainsFunc(ev.adjacency.Incident(v), func(e int) bool { return ev.Edges[e].Hint != nil })
		free[v] = kind < model.Previous
	}
	ev.hold(held)
	isPlacedByUser := func(v int) bool { return held[v] && ev.Nodes[v].Hint.Kind == model.Previous }
	for e := 0; e < len(ev.Edges) && ev.steps < ev.budget()/2 && ctx.Err() == nil; e++ {
		s := &ev.drawn[e]
		if ev.Edges[e].Hint != nil || isPlacedByUser(s.tail) || isPlacedByUser(s.head) {
			continue
		}
		for f := range ev.drawn {
			if other := &ev.drawn[f]; geom.SegmentsCross(s.from, s.to, other.from, other.to) {
				free[s.tail], free[s.head], free[other.tail], free[other.head] = true, true, true, true
			}
		}
		ev.steps += len(ev.drawn)
	}
	items := slices.DeleteFunc(graphs.Sequence(len(free)), func(v int) bool { return !free[v] })
	return ev.settle(ctx, items, asBefore)
}
