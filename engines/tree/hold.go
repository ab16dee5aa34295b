package tree

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

const (
	noticeable = 30   // points that a node moves
	fewShare   = 0.05 // of the nodes
	smallGraph = 48   // nodes, among which trying everything costs next to nothing
)

// held lets a layout keep to a drawing that it made before. A layout follows hints only as far as they show one
// spanning tree in its own style, which they need not once an edge is gone or a node was moved by hand.
//
//  1. patch leaves each node where it was, and fits in what is new. If nothing is disturbed or it is seamless,
//     that is all; and so it is if few nodes move in a graph far from a tree, whose edges take long to route.
//  2. So it is too if strays finds a node that the layout would have moved even without the edit.
//  3. The layout draws the graph from the same hints. That is tidier, and is taken unless it moves many more nodes.
//
// A branch with a new parent may go through all this again, as new nodes.
func held(arrange arranger, tracksOf tracksFunc) layoutFunc {
	return regrafted(heldInPlace(arrange, tracksOf))
}

func heldInPlace(arrange arranger, tracksOf tracksFunc) layoutFunc {
	return func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
		hints := sketchOf(g)
		if g.Attrs.Get(hint.DrawnBy) == "" || !hint.Has(g, model.Previous) || option.Raw(g) {
			return arrange.draw(ctx, g, hints)
		}
		if 2*countKnown(g) < len(g.Nodes) {
			return redraw(ctx, g, hints, arrange)
		}
		p := newPatcher(ctx, g, hints, tracksOf)
		patched, disturbed, err := p.patch()
		if err != nil || !disturbed || !isNearTree(g) && movesFew(g, patched, fewShare) || p.isSeamless(patched) {
			return patched, err
		}
		if moved, err := strays(ctx, g, arrange); err != nil || moved != nil {
			return patched, err
		}
		redrawn, err := arrange.draw(ctx, g, hints)
		if err != nil || !isBetter(ctx, g, redrawn, patched) {
			return patched, err
		}
		return redrawn, nil
	}
}

// isSeamless reports whether a patch of a large drawing leaves a layout nothing to gain: it moves next to no node,
// keeps all routes, and what it changes crosses nothing. In rows, only a layout puts a new node in its written order.
func (p *patcher) isSeamless(drawing *model.Drawing) bool {
	const slightShare, mostChanged = 0.01, 64
	if len(p.Nodes) <= smallGraph || p.rerouted || !movesFew(p.Graph, drawing, slightShare) ||
		countKnown(p.Graph) < len(p.Nodes) && p.tracks().areRows() {
		return false
	}
	changed := slices.DeleteFunc(graphs.Sequence(len(p.Edges)), func(e int) bool {
		edge := &p.Edges[e]
		return edge.Hint != nil && p.shift(edge.Tail) == model.Point{} && p.shift(edge.Head) == model.Point{}
	})
	return len(changed) <= mostChanged &&
		!slices.ContainsFunc(changed, func(e int) bool { return p.isCrossed(drawing, e) })
}

// isCrossed reports whether an edge crosses one with which it has no node in common.
func (p *patcher) isCrossed(drawing *model.Drawing, e int) bool {
	edge, line := &p.Edges[e], coarseLine(p.Graph, drawing, e)
	box := geom.Bounds(line...)
	for f := range p.Edges {
		tail, head := p.Edges[f].Tail, p.Edges[f].Head
		if tail == edge.Tail || tail == edge.Head || head == edge.Tail || head == edge.Head ||
			!box.Meets(geom.Bounds(drawing.Routes[f]...).Union(geom.Bounds(p.pos[tail], p.pos[head]))) {
			continue
		}
		if geom.CountCrossings(line, coarseLine(p.Graph, drawing, f)) > 0 {
			return true
		}
	}
	return false
}

// coarseLine returns a polyline that follows an edge closely enough to tell what it crosses.
func coarseLine(g *model.Graph, drawing *model.Drawing, e int) []model.Point {
	const flatness = 0.5
	if drawing.Routes != nil && drawing.Routes[e] != nil {
		return drawing.Routes[e].Flatten(flatness)
	}
	return []model.Point{drawing.Pos[g.Edges[e].Tail], drawing.Pos[g.Edges[e].Head]}
}

// redraw is for a graph that is mostly new, where a patch would be a tangle.
func redraw(ctx context.Context, g *model.Graph, hints sketch, arrange arranger) (*model.Drawing, error) {
	moved, err := strays(ctx, g, arrange)
	if err != nil {
		return nil, err
	}
	drawing, err := arrange.draw(ctx, g, hints)
	if err == nil && moved != nil {
		drawing.Warnings = append(drawing.Warnings, fmt.Sprintf(
			"node %q cannot stay where it was, since most nodes of its component are new", moved[0]))
	}
	return drawing, err
}

func isKnown(g *model.Graph, v int) bool { return g.Nodes[v].Hint.Kind >= model.Previous }

func countKnown(g *model.Graph) (count int) {
	for v := range g.Nodes {
		if isKnown(g, v) {
			count++
		}
	}
	return count
}

// isNewEdge tells a new edge from one that has only lost its route, because a node was moved by hand.
func isNewEdge(g *model.Graph, e int) bool {
	edge := &g.Edges[e]
	isRelinked := func(v int) bool { return !isKnown(g, v) || g.Nodes[v].Attrs.Get(hint.Relinked) != "" }
	return edge.Hint == nil && isRelinked(edge.Tail) && isRelinked(edge.Head)
}

// displaced lists the nodes that a drawing has further than a distance from where they were, the furthest first.
func displaced(g *model.Graph, drawing *model.Drawing, distance float64) []int {
	shift, away := hint.Return(g, drawing.Pos), make([]float64, len(g.Nodes))
	for v, at := range drawing.Pos {
		if isKnown(g, v) {
			away[v] = at.Add(shift).Dist(g.Nodes[v].Hint.At)
		}
	}
	far := slices.DeleteFunc(graphs.Sequence(len(away)), func(v int) bool { return away[v] <= distance })
	slices.SortStableFunc(far, func(v, w int) int { return cmp.Compare(away[w], away[v]) })
	return far
}

func movesFew(g *model.Graph, drawing *model.Drawing, share float64) bool {
	return float64(len(displaced(g, drawing, noticeable))) <= share*float64(len(g.Nodes))
}

// isBetter weighs the nodes that a layout and a patch move against their crossings. The layout wins a close call.
func isBetter(ctx context.Context, g *model.Graph, redrawn, patched *model.Drawing) bool {
	const crossingShare = 0.15
	isTree := len(g.Edges) < len(g.Nodes)
	more := len(displaced(g, redrawn, noticeable)) - len(displaced(g, patched, noticeable))
	share := float64(more) / float64(len(g.Nodes))
	if isTree && share <= fewShare && len(g.Nodes) > smallGraph {
		return true // a layout adds no crossing to a tree
	}
	crossings := [2]int{countCrossings(ctx, g, redrawn), countCrossings(ctx, g, patched)}
	if isTree && crossings[0] != crossings[1] {
		return crossings[0] < crossings[1]
	}
	saved := float64(crossings[1]-crossings[0]) / float64(1+min(crossings[0], crossings[1]))
	return share <= fewShare+float64(crossingShare*saved)
}

// countCrossings stops where one more no longer matters.
func countCrossings(ctx context.Context, g *model.Graph, drawing *model.Drawing) (count int) {
	const many = 5000
	if ctx.Err() != nil {
		return 0
	}
	coarse := &model.Drawing{Pos: drawing.Pos, Routes: make([]model.Path, len(g.Edges))}
	for e, route := range drawing.Routes {
		if route != nil {
			coarse.Routes[e] = geom.Polyline(coarseLine(g, drawing, e)...)
		}
	}
	for range quality.New(g, coarse).Crossings {
		if count++; count == many || ctx.Err() != nil {
			break
		}
	}
	return count
}

// strays names the nodes that a layout does not leave in their previous places even without the edit.
func strays(ctx context.Context, g *model.Graph, arrange arranger) (names []string, err error) {
	const rounding = 1
	former := beforeEdit(g)
	_, drawing, err := arrange(ctx, former, sketchOf(former))
	if err != nil {
		return nil, err
	}
	for _, v := range displaced(former, drawing, rounding) {
		names = append(names, former.Nodes[v].Name)
	}
	return names, nil
}

// beforeEdit returns the known nodes at their previous sizes, with their old edges. To keep it
// connected, each new node merges with a neighbour, and the new edges that join pieces stay.
func beforeEdit(g *model.Graph) *model.Graph {
	former, number := new(*g), graphs.Filled(len(g.Nodes), model.None)
	former.Nodes, former.Edges = make([]model.Node, 0, len(g.Nodes)), make([]model.Edge, 0, len(g.Edges))
	former.Subgraphs = nil
	var queue []int
	for v, node := range g.Nodes {
		if isKnown(g, v) {
			node.Shape.Size = hint.DrawnSize(&node)
			number[v], former.Nodes, queue = len(former.Nodes), append(former.Nodes, node), append(queue, v)
		}
	}
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	for i := 0; i < len(queue); i++ {
		for _, w := range adjacency.Neighbors(queue[i]) {
			if number[w] == model.None {
				number[w], queue = number[queue[i]], append(queue, w)
			}
		}
	}
	pieces := graphs.NewSets(len(former.Nodes))
	for e, edge := range g.Edges {
		if !isNewEdge(g, e) {
			pieces.Join(number[edge.Tail], number[edge.Head])
		}
	}
	for e, edge := range g.Edges {
		edge.Tail, edge.Head = number[edge.Tail], number[edge.Head]
		if !keepsLabel(&edge) {
			edge.Label = model.Point{}
		}
		if !isNewEdge(g, e) || pieces.Join(edge.Tail, edge.Head) {
			former.Edges = append(former.Edges, edge)
		}
	}
	return former
}

// keepsLabel reports whether an edge has the label that it had in the previous drawing.
func keepsLabel(edge *model.Edge) bool {
	return edge.Hint != nil && edge.Attrs.Get("label") == edge.Hint.Attrs.Get("label")
}
