package circular

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// keptCircle fits the previous drawing by circular to the graph. It returns nil if that has no circle
// to go by. Nodes that the user has moved off the circle stay where they are, and are returned too.
func keptCircle(ctx context.Context, g *model.Graph) (drawing *model.Drawing, loose []int) {
	k := newKeptDrawing(g, gapOnCircle(g))
	all := graphs.Sequence(len(g.Nodes))
	drawn := slices.DeleteFunc(slices.Clone(all), func(v int) bool { return !k.isPlaced[v] })
	track, on := mend.CommonCircle(geom.Pick(k.Pos, drawn))
	if on == 0 && len(drawn) < len(all) {
		return nil, nil
	}
	isLoose := movedOff(track, g)
	for _, v := range drawn {
		k.isPlaced[v] = g.Nodes[v].Attrs.Get(hint.Regrouped) == ""
		if isLoose[v] = isLoose[v] && k.isPlaced[v] || on == 0; isLoose[v] {
			loose = append(loose, v)
		}
	}
	if seated := slices.DeleteFunc(all, func(v int) bool { return isLoose[v] }); len(seated) > 0 {
		k.keepOneCircle(ctx, track, k.ringOf(seated, graphs.Sequence(len(g.Edges))))
	}
	if len(loose) > 0 {
		k.returnSeated(isLoose)
	}
	k.pushAside(ctx, isLoose)
	if !mend.NewRouter(g, k.Drawing, nil, nil).Unblock(ctx) {
		return nil, loose
	}
	return k.Drawing, loose
}

// movedOff marks the nodes that are off a circle, and not for having been in another component.
func movedOff(track geom.Circle, g *model.Graph) []bool {
	sets, isOff := graphs.NewSets(len(g.Nodes)), make([]bool, len(g.Nodes))
	isRelinked := func(v int) bool { return g.Nodes[v].Attrs.Get(hint.Relinked) != "" }
	hasNewEdge := false
	for e := range g.Edges {
		if edge := &g.Edges[e]; edge.Hint != nil || !isRelinked(edge.Tail) || !isRelinked(edge.Head) {
			sets.Join(edge.Tail, edge.Head)
		} else {
			hasNewEdge = hasNewEdge || mend.WasDrawn(&g.Nodes[edge.Tail]) || mend.WasDrawn(&g.Nodes[edge.Head])
		}
	}
	reachesCircle := make([]bool, len(g.Nodes))
	for v := range g.Nodes {
		if node := &g.Nodes[v]; mend.WasDrawn(node) && mend.IsOn(track, node.Hint.At) {
			reachesCircle[sets.Find(v)] = true
		} else {
			isOff[v] = mend.WasDrawn(node)
		}
	}
	for v := range isOff {
		isOff[v] = isOff[v] && (reachesCircle[sets.Find(v)] || !hasNewEdge)
	}
	return isOff
}

// keepOneCircle seats a ring on its track. It spaces the nodes anew if the track has become too large, or most are new.
func (k *keptDrawing) keepOneCircle(ctx context.Context, track geom.Circle, r ring) {
	const mostSlack, surelyOn = 1.14, 4 // the first allows 30% more area
	places := k.placesOn(track, r)
	known, isEdited := 0, false
	for i, place := range places {
		if place.Kind == model.Previous {
			known++
		}
		isEdited = isEdited || r.Nodes[i].Attrs.Get(hint.Relinked) != "" || r.Nodes[i].Attrs.Get(hint.DrawnAs) != ""
	}
	if !isEdited && known == len(places) {
		k.leaveOn(track, r, places)
		return
	}
	order := circleorder.Follow(ctx, orderingProblem(r.Graph), loosenNewEdges(r.Graph, places))
	if ctx.Err() != nil {
		return
	}
	isSparse := false
	if isEdited && known >= surelyOn && !mayBeSpread(k.graph) {
		spacing := spacingOf(r.Graph, order, places[order[0]].At.Angle())
		isRoomy := func(chords []circleorder.Chord) bool {
			return track.Radius*float64(len(order)) > mostSlack*spacing.Fit(chords).Radius*float64(len(k.Pos))
		}
		isSparse = isRoomy(nil) && isRoomy(chordsOf(r.Graph, order)) // chords take longer, and only add to the need
	}
	if isSparse || 2*known < len(order) {
		spacing := spacingOf(r.Graph, order, firstAngle(ctx, r.Graph, order, places))
		k.seat(r, order, track.Center, spacing.Fit(chordsOf(r.Graph, order)))
	} else {
		k.seat(r, order, track.Center, k.keepCircle(track, r, order, roomForRegions(r.Graph, order)))
	}
}

// mayBeSpread reports whether the shared steps may have made a drawing larger than its nodes need.
func mayBeSpread(g *model.Graph) bool {
	return g.Attrs.Get("scale") != "" ||
		slices.ContainsFunc(g.Edges, func(edge model.Edge) bool { return edge.Label != geom.Point{} })
}

// leaveOn bows the chords of a ring whose nodes all stay.
func (k *keptDrawing) leaveOn(track geom.Circle, r ring, places []model.Hint) {
	order, angles := graphs.Sequence(len(places)), make([]float64, len(places))
	for i, place := range places {
		angles[i] = place.At.Angle()
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(angles[i], angles[j]) })
	slices.Sort(angles)
	k.seat(r, order, track.Center, circleorder.Circle{Radius: track.Radius, Angles: angles})
}

// returnSeated shifts the circle to where the shared steps would, so that they do not shift the loose nodes with it.
func (k *keptDrawing) returnSeated(isLoose []bool) {
	shift := hint.Return(k.graph, k.Pos)
	for v := range k.Pos {
		if !isLoose[v] {
			k.Pos[v] = k.Pos[v].Add(shift)
		}
	}
	for _, route := range k.Routes {
		for i := range route {
			route[i] = route[i].Add(shift)
		}
	}
}
