package circular

import (
	"context"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// keptDrawing is an engine's own previous drawing, while it is fitted to the edited graph.
type keptDrawing struct {
	*model.Drawing
	graph    *model.Graph
	gap      float64
	isPlaced []bool
	isChord  []bool // of each edge, whether seat has routed it
}

// isDrawnBy reports whether an engine made the previous drawing of some of the nodes.
func isDrawnBy(g *model.Graph, engine string) bool {
	return g.Attrs.Get(hint.DrawnBy) == engine && hint.Has(g, model.Previous)
}

func newKeptDrawing(g *model.Graph, gap float64) *keptDrawing {
	k := &keptDrawing{
		Drawing: &model.Drawing{Pos: hint.Positions(g), Routes: make([]model.Path, len(g.Edges))},
		graph:   g, gap: gap, isPlaced: make([]bool, len(g.Nodes)), isChord: make([]bool, len(g.Edges)),
	}
	for v := range g.Nodes {
		k.isPlaced[v] = mend.WasDrawn(&g.Nodes[v])
	}
	return k
}

// ring is some nodes of a drawing that are to stand on one circle, as a graph of their own.
type ring struct {
	*model.Graph
	nodes, edges []int // in the whole graph
}

// ringOf returns the nodes with those of some edges that join two of them.
func (k *keptDrawing) ringOf(nodes, edges []int) ring {
	isAll := func(list []int, count int) bool { return len(list) == count && slices.IsSorted(list) }
	if isAll(nodes, len(k.graph.Nodes)) && isAll(edges, len(k.graph.Edges)) {
		return ring{k.graph, nodes, edges}
	}
	r, local := ring{Graph: new(*k.graph), nodes: nodes}, make(map[int]int, len(nodes))
	r.Nodes, r.Edges = make([]model.Node, 0, len(nodes)), nil
	for i, v := range nodes {
		r.Nodes, local[v] = append(r.Nodes, k.graph.Nodes[v]), i
	}
	for _, e := range edges {
		edge := k.graph.Edges[e]
		tail, hasTail := local[edge.Tail]
		if head, hasHead := local[edge.Head]; hasTail && hasHead {
			edge.Tail, edge.Head = tail, head
			r.Edges, r.edges = append(r.Edges, edge), append(r.edges, e)
		}
	}
	return r
}

// placesOn returns where the nodes of a ring stand, seen from the centre of a circle. Only those on it are firm.
func (k *keptDrawing) placesOn(track geom.Circle, r ring) []model.Hint {
	places := make([]model.Hint, len(r.nodes))
	for i, v := range r.nodes {
		places[i].At = k.Pos[v].Sub(track.Center).Unit().Scale(track.Radius)
		if k.isPlaced[v] && mend.IsOn(track, k.Pos[v]) {
			places[i].Kind = model.Previous
		}
	}
	return places
}

// keepCircle returns the angles for an order of a ring, of which those on a track change least.
func (k *keptDrawing) keepCircle(track geom.Circle, r ring, order []int, extra []float64) circleorder.Circle {
	drawn := circleorder.Drawn{Radius: track.Radius}
	if !option.MinDist.IsSet(r.Attrs) {
		drawn.Squeeze = option.Points(option.MinDist, r.Attrs) / 2
	}
	places, spacing := k.placesOn(track, r), circleorder.Spacing{Gap: k.gap, Extra: extra}
	spacing.Shapes = make([]model.Shape, 0, len(order))
	for _, i := range order {
		drawn.Angles = append(drawn.Angles, places[i].At.Angle())
		drawn.IsKnown = append(drawn.IsKnown, places[i].Kind == model.Previous)
		spacing.Shapes = append(spacing.Shapes, r.Nodes[i].Shape)
	}
	return spacing.Keep(drawn, chordsOf(r.Graph, order))
}

// seat puts the nodes of a ring on a circle about a centre, and bows its chords.
func (k *keptDrawing) seat(r ring, order []int, center geom.Point, circle circleorder.Circle) {
	shapes := make([]model.Shape, len(order))
	for place, i := range order {
		v, at := r.nodes[i], center.Add(circle.At(place))
		if shapes[place], k.isPlaced[v] = r.Nodes[i].Shape, true; at.Dist(k.Pos[v]) > mend.OnTrack {
			k.Pos[v] = at
		}
	}
	for i, route := range circle.Routes(shapes, chordsOf(r.Graph, order)) {
		for j := range route {
			route[j] = route[j].Add(center)
		}
		k.Routes[r.edges[i]], k.isChord[r.edges[i]] = route, true
	}
}

// pushAside parts the nodes that overlap, and warns where that is not for a change of the graph.
func (k *keptDrawing) pushAside(ctx context.Context, isLoose []bool) {
	g, stood := k.graph, slices.Clone(k.Pos)
	pushed := mend.PushAside(ctx, g, k.Pos, isLoose)
	for e := 0; len(pushed) > 0 && e < len(g.Edges); e++ {
		if edge := &g.Edges[e]; k.Pos[edge.Tail] != stood[edge.Tail] || k.Pos[edge.Head] != stood[edge.Head] {
			k.Routes[e], k.isChord[e] = nil, false
		}
	}
	hasSlid := func(v int) bool { return mend.WasDrawn(&g.Nodes[v]) && stood[v] != g.Nodes[v].Hint.At }
	// Where a circle has made room, nodes beside it give way as a matter of course.
	isRoutine := isLoose == nil && slices.ContainsFunc(graphs.Sequence(len(g.Nodes)), hasSlid)
	k.Warnings = mend.Displaced(g, slices.DeleteFunc(pushed, func(v int) bool {
		node := &g.Nodes[v]
		return !hint.IsPlacedByHand(node) && (isRoutine || hasSlid(v) || !mend.WasDrawn(node) || mend.HasGrown(node))
	}), "another node is in the way")
}

// displaced returns the nodes that a drawing has far from their previous places, where a user may have put them.
func displaced(g *model.Graph, drawing *model.Drawing) []int {
	const far = 72 // points
	shift := hint.Return(g, drawing.Pos)
	return slices.DeleteFunc(graphs.Sequence(len(g.Nodes)), func(v int) bool {
		return !mend.WasDrawn(&g.Nodes[v]) || drawing.Pos[v].Add(shift).Dist(g.Nodes[v].Hint.At) < far
	})
}
