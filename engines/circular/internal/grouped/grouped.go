// Package grouped draws each cluster of a graph on a circle of its own, after
// Six and Tollis, "A Framework for User-Grouped Circular Drawings", sections 3 to 5.
package grouped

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
	"gvlayout/internal/typical"
)

// Published is CIRCULARwithFORCES: groups are placed by forces, ordered by
// CIRCULAR, turned and flipped, and then nodes slide along their circles.
func Published(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	n := newDiscTree(g)
	n.orderRings(ctx, func(ring circleorder.Graph, _ int) []int {
		return circleorder.SixTollis(ctx, ring.Nodes, ring.Edges)
	})
	if err := n.placeGroups(ctx, 0); err != nil {
		return nil, err
	}
	n.turnGroups(ctx)
	n.slideOnTracks(ctx)
	if option.Raw(g) {
		return n.drawing(nil), ctx.Err()
	}
	if err := n.removeOverlaps(ctx); err != nil {
		return nil, err
	}
	n.moveLabelsOffEdges()
	return n.drawing(nil), nil
}

// Refined runs the same stages with searches that count crossings. Effort scales the searches; 1 is usual.
//
//  1. orderRings puts each group's nodes on its circle.
//  2. placeGroups places the circles side by side, or one inside another, without overlap.
//  3. turnGroups turns and flips each circle toward its neighbours.
//  4. reduceCrossings anneals the whole drawing, and leaves it without overlap.
//  5. refit makes room for the true sizes. Until then nodes have a typical one, so that a longer
//     label does not change the searches.
//  6. routes leads the edges around nodes, labels and foreign circles.
func Refined(ctx context.Context, g *model.Graph, effort float64) (*model.Drawing, error) {
	// Above this many nodes and edges, the rings share a fixed effort.
	const fullEffortSize = 5000
	// Fewer nodes and groups than this have few arrangements, and need less.
	const fullEffortItems = 32
	plain, _ := typical.Sized(g)
	n := newDiscTree(plain)
	ringEffort := effort * min(1, fullEffortSize/float64(len(g.Nodes)+len(g.Edges)))
	n.orderRings(ctx, func(ring circleorder.Graph, id int) []int {
		return circleorder.Best(ctx, ring, ringEffort, option.Random(g, id))
	})
	effort *= min(1, float64(len(n.items))/fullEffortItems)
	if err := n.placeGroups(ctx, effort); err != nil {
		return nil, err
	}
	n.turnGroups(ctx)
	if err := n.reduceCrossings(ctx, effort); err != nil {
		return nil, err
	}
	if plain != g {
		if err := n.refit(ctx, g); err != nil {
			return nil, err
		}
	}
	return n.drawing(n.routes(ctx)), ctx.Err()
}

// Hinted is Refined with a place for every node, which takes the place of all stages but the last.
// If the engine made the previous drawing itself, the nodes that the user has moved in it stay.
func Hinted(
	ctx context.Context, g *model.Graph, places []model.Hint, effort float64, isOwn bool,
) (*model.Drawing, error) {
	n := newDiscTree(g)
	n.keepsTracks = hint.Has(g, model.Previous)
	var displaced []int
	if isOwn {
		if isLoose := n.findLoose(); isLoose != nil {
			drawing, err := drawWithLoose(ctx, g, places, effort, isLoose)
			if drawing != nil || err != nil {
				return drawing, err
			}
			displaced = slices.DeleteFunc(graphs.Sequence(len(g.Nodes)), func(v int) bool { return !isLoose[v] })
		}
	}
	if err := n.followPlaces(ctx, places, effort); err != nil {
		return nil, err
	}
	drawing := n.drawing(n.routes(ctx))
	if isOwn {
		n.reroute(ctx, drawing)
	}
	drawing.Warnings = mend.Displaced(g, displaced, "the cluster has no free room")
	return drawing, ctx.Err()
}

// drawWithLoose is Hinted with some nodes left where they are; nil if there is no room for them.
func drawWithLoose(
	ctx context.Context, g *model.Graph, places []model.Hint, effort float64, isLoose []bool,
) (*model.Drawing, error) {
	n := newDiscTreeWithout(g, isLoose)
	n.keepsTracks = true
	n.reserveOutlines()
	if err := n.followPlaces(ctx, places, effort); err != nil {
		return nil, err
	}
	displaced, succeeded := n.placeLoose(ctx)
	if !succeeded {
		return nil, ctx.Err()
	}
	drawing := n.drawing(n.routes(ctx))
	n.reroute(ctx, drawing)
	drawing.Warnings = mend.Displaced(g, displaced, "a node, a label or the outline of a cluster is in the way")
	return drawing, ctx.Err()
}

func (n *discTree) drawing(routes []model.Path) *model.Drawing {
	drawing := &model.Drawing{
		Routes: routes, Pos: make([]model.Point, len(n.graph.Nodes)),
		Frames: make([]model.Frame, len(n.graph.Clusters)),
	}
	for v, id := range n.itemOf {
		drawing.Pos[v] = n.pos[id]
	}
	for id := range n.items {
		if it := &n.items[id]; it.cluster != model.None {
			drawing.Frames[it.cluster] = model.Frame{Box: n.disc(id).Box(), Round: true, Label: n.pos[id].Add(it.label)}
		}
	}
	n.placeProxies(drawing)
	return drawing
}

// placeProxies moves each node that stands for a cluster onto the outline, where
// it is in nobody's way. Its edges still aim at the cluster's centre.
func (n *discTree) placeProxies(drawing *model.Drawing) {
	for e, ends := range n.ends {
		for side, v := range [2]int{n.graph.Edges[e].Tail, n.graph.Edges[e].Head} {
			group, other := ends[side], ends[1-side]
			if n.items[group].kind == leaf {
				continue
			}
			way, radius := n.pos[other].Sub(n.pos[group]), n.items[group].radius
			if n.holds(group, other) {
				radius = max(radius, way.Len()+1) // without a margin, a member of no size may be on the outline
			}
			drawing.Pos[v] = n.pos[group].Add(way.Unit().Scale(radius))
			if drawing.Routes == nil {
				drawing.Routes = make([]model.Path, len(n.ends))
			}
			if drawing.Routes[e] == nil && !n.holds(group, other) && !n.holds(other, group) {
				drawing.Routes[e] = geom.Polyline(n.pos[ends[0]], n.pos[ends[1]])
			}
		}
	}
}
