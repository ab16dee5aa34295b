package tree

import (
	"context"
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

const (
	noticeable = 30   // points that a node moves
	fewShare   = 0.05 // of the nodes
)

// held lets a layout keep to a drawing that it made before. A layout follows hints only as far as they show one
// spanning tree in its own style, which they need not once an edge is gone or a node was moved by hand.
//
//  1. patch leaves each node where it was, and fits in what is new. If nothing is disturbed, that is all;
//     and so it is if few nodes move in a graph far from a tree, where it would take long to route all edges again.
//  2. The layout draws the graph from the same hints. That is tidier, and is taken unless it moves many more nodes,
//  3. or unless strays finds a node that it would have moved even without the edit.
//
// A branch with a new parent may go through all this again, as new nodes.
func held(layout layoutFunc, tracksOf tracksFunc) layoutFunc {
	return regrafted(heldInPlace(layout, tracksOf))
}

func heldInPlace(layout layoutFunc, tracksOf tracksFunc) layoutFunc {
	return func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
		if g.Attrs.Get(hint.DrawnBy) == "" || !hint.Has(g, model.Previous) || option.Raw(g) {
			return layout(ctx, g)
		}
		if 2*countKnown(g) < len(g.Nodes) {
			return redraw(ctx, g, layout)
		}
		patched, disturbed, err := patch(ctx, g, tracksOf)
		if err != nil || !disturbed || !isNearTree(g) && movesFew(g, patched) {
			return patched, err
		}
		redrawn, err := layout(ctx, g)
		if err != nil || !isBetter(ctx, g, redrawn, patched) {
			return patched, err
		}
		if moved, err := strays(ctx, g, layout); err != nil || moved != nil {
			return patched, err
		}
		return redrawn, nil
	}
}

// redraw is for a graph that is mostly new, where a patch would be a tangle.
func redraw(ctx context.Context, g *model.Graph, layout layoutFunc) (*model.Drawing, error) {
	moved, err := strays(ctx, g, layout)
	if err != nil {
		return nil, err
	}
	drawing, err := layout(ctx, g)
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
	return slices.DeleteFunc(graphs.Descending(away), func(v int) bool { return away[v] <= distance })
}

func movesFew(g *model.Graph, drawing *model.Drawing) bool {
	return float64(len(displaced(g, drawing, noticeable))) <= fewShare*float64(len(g.Nodes))
}

// isBetter weighs the nodes that two drawings move against their crossings. The first wins a close call.
func isBetter(ctx context.Context, g *model.Graph, first, second *model.Drawing) bool {
	const crossingShare = 0.15
	crossings := [2]int{countCrossings(ctx, g, first), countCrossings(ctx, g, second)}
	if len(g.Edges) < len(g.Nodes) && crossings[0] != crossings[1] {
		return crossings[0] < crossings[1]
	}
	more := len(displaced(g, first, noticeable)) - len(displaced(g, second, noticeable))
	saved := float64(crossings[1]-crossings[0]) / float64(1+min(crossings[0], crossings[1]))
	return float64(more)/float64(len(g.Nodes)) <= fewShare+float64(crossingShare*saved)
}

// countCrossings stops where one more no longer matters.
func countCrossings(ctx context.Context, g *model.Graph, drawing *model.Drawing) (count int) {
	const many = 5000
	if ctx.Err() != nil {
		return 0
	}
	for range quality.New(g, drawing).Crossings {
		if count++; count == many || ctx.Err() != nil {
			break
		}
	}
	return count
}

// strays names the nodes that a layout does not leave in their previous places even without the edit.
func strays(ctx context.Context, g *model.Graph, layout layoutFunc) (names []string, err error) {
	const rounding = 1
	former := beforeEdit(g)
	drawing, err := layout(ctx, former)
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
	former.Nodes, former.Edges, former.Subgraphs = nil, nil, nil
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
