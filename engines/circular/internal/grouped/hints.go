package grouped

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

// What it costs, in crossings, to take a node homeReach points from where its hint put it.
const (
	geographicPull = 0.7
	firmPull       = 0.35 // for a previous drawing, whose nodes are moved only to save crossings
	suggestedPull  = 1.5
	homeReach      = 100.0
)

// followPlaces stands each group where its members' places are, and orders each
// ring as they lie about it. A short search then saves crossings close by.
func (n *discTree) followPlaces(ctx context.Context, places []model.Hint, effort float64) error {
	bounds := geom.EmptyBox()
	for v, id := range n.itemOf {
		n.pos[id], bounds = places[v].At, bounds.Union(geom.Bounds(places[v].At))
	}
	for id := len(n.items) - 1; id >= 0 && ctx.Err() == nil; id-- {
		switch it := &n.items[id]; {
		case it.kind == leaf:
			continue
		case len(it.children) == 0 && n.pos[id] == (geom.Point{}):
			n.pos[id] = bounds.Grow(homeReach).Max
			if outline, isOutlined := n.drawnOutline(id); isOutlined {
				n.pos[id] = outline.Center
			}
		case it.kind == ring && len(it.children) > 0:
			n.findTrack(id)
			n.respace(id)
		case it.kind == container:
			if !n.keepsTracks {
				n.scaleToTouch(id)
			} else {
				n.seatNewGroups(ctx, id)
			}
			if err := n.separate(ctx, id, n.childDiscs(id)); err != nil {
				return err
			}
		}
		n.enclose(id)
	}
	if n.isTooLargeToSearch(effort) || ctx.Err() != nil {
		return ctx.Err()
	}
	if n.keepsTracks {
		// Beside a few heavy edges the others weigh so little that no crossing of theirs would pay for a move.
		defer func(weights []float64) { n.weight = weights }(slices.Clone(n.weight))
		for e, weight := range n.weight {
			n.weight[e] = max(weight, 1)
		}
	}
	return n.searchNearPlaces(ctx, effort)
}

// searchNearPlaces anneals with each node drawn toward where it stands, and takes it all back if that does not pay.
func (n *discTree) searchNearPlaces(ctx context.Context, effort float64) error {
	u := n.newCrossingSearch()
	if u.home, u.movable = slices.Clone(n.pos), n.unsettled(u); len(u.movable) == 0 {
		return nil
	}
	u.schedule = schedule{
		hot: 0.5, cold: 0.004, random: option.Random(n.graph, len(n.items)),
		mostMoves: effort * movesPerItem * float64(min(len(u.movable), len(n.items)/3+10)),
		mostWork:  effort * crossingWork / 3,
	}
	if n.keepsTracks {
		u.hot, u.mostMoves, u.mostWork = 0.3, u.mostMoves/2, u.mostWork/2
	}
	before := u.totalCost()
	if u.run(ctx); u.totalCost() >= before {
		copy(n.pos, u.home)
	}
	return n.removeOverlaps(ctx)
}

// totalCost sums the crossings, and how far all nodes are from home.
func (u *crossingSearch) totalCost() float64 {
	u.moved = graphs.Sequence(len(u.items))
	cost := u.awayFromHome()
	for e, weight := range u.crossing {
		cost += float64(weight*u.weight[e]) / 2
	}
	return cost
}

// findTrack centres a ring on the circle that its nodes had in the previous drawing, or else among them.
func (n *discTree) findTrack(id int) {
	it := &n.items[id]
	var before []geom.Point
	for _, child := range it.children {
		if n.staysInGroup(child) {
			before = append(before, n.pos[child])
		}
	}
	if track, found := n.drawnTrack(id); found {
		n.pos[id], it.track = track.Center, track.Radius
	} else if it.reserved.Radius > 0 {
		return
	} else if before != nil {
		n.pos[id] = stress.Centroid(before)
	} else {
		n.pos[id] = stress.Centroid(geom.Pick(n.pos, it.children))
	}
}

// scaleToTouch draws a container's children together or apart, until about half that are linked just touch.
func (n *discTree) scaleToTouch(id int) {
	const least, most, touchingShare = 0.3, 4, 0.45
	discs := n.childDiscs(id)
	links, _ := n.subgraph(id)
	if len(links) == 0 {
		return
	}
	factors := make([]float64, len(links))
	for e, ends := range links {
		a, b := discs[ends[0]], discs[ends[1]]
		factors[e] = (a.Radius + b.Radius) / max(1, a.Center.Dist(b.Center))
	}
	slices.Sort(factors)
	factor := geom.Clamp(factors[int(touchingShare*float64(len(links)))], least, most)
	middle := stress.Centroid(geom.Pick(n.pos, n.items[id].children))
	for _, child := range n.items[id].children {
		n.moveTo(child, middle.Lerp(n.pos[child], factor))
	}
}

// unsettled returns the items that the search may move. After a previous drawing, those are the new
// nodes and, with their nodes, the rings at the ends of two crossing edges of which one is new,
// and the rings with a crossing that have gained or lost an edge.
func (n *discTree) unsettled(u *crossingSearch) (ids []int) {
	isCrossing := make([]bool, len(n.items))
	for e := range n.ends {
		for f := 0; f < len(n.ends) && n.isNew(e) && u.crossing[e] > 0; f++ {
			if u.segments[e].crossed(u.segments[f:f+1]) == 0 {
				continue
			}
			for _, id := range [...]int{n.ends[e][0], n.ends[e][1], n.ends[f][0], n.ends[f][1]} {
				isCrossing[n.items[id].parent] = n.items[n.items[id].parent].kind == ring
			}
		}
	}
	for _, id := range n.all(ring) {
		isCrossing[id] = isCrossing[id] || slices.ContainsFunc(n.items[id].children, n.isRelinked) && u.isCrossed(id)
	}
	for id := 1; id < len(n.items); id++ {
		it := &n.items[id]
		isNew := it.kind == leaf && n.hintOf(id) < model.Previous
		if !n.keepsTracks || isNew || isCrossing[id] && it.reserved.Radius == 0 || isCrossing[it.parent] {
			ids = append(ids, id)
		}
	}
	return ids
}

// isNew reports whether an edge was not in the previous drawing. Those of a node that has been moved only lack a hint.
func (n *discTree) isNew(e int) bool {
	isChanged := func(v int) bool {
		node := &n.graph.Nodes[v]
		return node.Hint.Kind < model.Previous || node.Attrs.Get(hint.Relinked) != ""
	}
	edge := &n.graph.Edges[e]
	return edge.Hint == nil && isChanged(edge.Tail) && isChanged(edge.Head)
}

func (n *discTree) isRelinked(id int) bool {
	return n.items[id].kind == leaf && n.graph.Nodes[n.items[id].node].Attrs.Get(hint.Relinked) != ""
}

// isCrossed reports whether an edge at a node of a ring crosses another.
func (u *crossingSearch) isCrossed(id int) bool {
	return slices.ContainsFunc(slices.Concat(u.items[id].links, u.items[id].outward),
		func(e int) bool { return u.crossing[e] > noCrossing })
}

func (n *discTree) hintOf(id int) model.HintKind {
	if n.items[id].kind != leaf {
		return model.NoHint
	}
	return n.graph.Nodes[n.items[id].node].Hint.Kind
}

// awayFromHome is the cost of how far the moved nodes are from where the hints put them.
func (u *crossingSearch) awayFromHome() (cost float64) {
	pulls := [...]float64{model.Geographic: geographicPull, model.Suggested: suggestedPull,
		model.Previous: firmPull, model.Pinned: suggestedPull}
	for i := 0; i < len(u.moved) && u.home != nil; i++ {
		id := u.moved[i]
		kind, distance := u.hintOf(id), u.pos[id].Dist(u.home[id])
		if kind == model.Previous {
			distance = min(distance, 2*homeReach) // one node that goes far disturbs less than many that slide
		}
		cost += float64(pulls[kind] * distance / homeReach)
	}
	return cost
}
