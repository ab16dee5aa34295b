package tree

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/quality"
)

// regrafted lets a branch that has a new parent go there, as if it were new, where that saves crossings.
func regrafted(layout layoutFunc) layoutFunc {
	return func(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
		kept, err := layout(ctx, g)
		if err != nil || !hint.Has(g, model.Previous) || option.Raw(g) {
			return kept, err
		}
		branches := graftedBranches(g)
		if len(branches) == 0 {
			return kept, nil
		}
		moving := crossingBranches(ctx, g, kept, branches)
		if moving == nil {
			return kept, ctx.Err()
		}
		moved, err := layout(ctx, withoutPlaces(g, moving))
		if err == nil && countCrossings(ctx, g, moved) < countCrossings(ctx, g, kept) {
			moved.Warnings = kept.Warnings
			return moved, nil
		}
		return kept, err
	}
}

// graftedBranches returns, by its edge, each old piece that only one new edge ties to the larger rest.
// A piece with a node that the user has placed is none.
func graftedBranches(g *model.Graph) map[int][]int {
	var fresh []int
	pieces := graphs.NewSets(len(g.Nodes))
	for e, edge := range g.Edges {
		if isNewEdge(g, e) {
			fresh = append(fresh, e)
		} else {
			pieces.Join(edge.Tail, edge.Head)
		}
	}
	if fresh == nil {
		return nil
	}
	piece := make([]int, len(g.Nodes))
	for v := range piece {
		piece[v] = pieces.Find(v)
	}
	members, ties, trunk := graphs.Group(piece, len(piece)), make([][]int, len(piece)), 0
	for _, e := range fresh {
		if tail, head := piece[g.Edges[e].Tail], piece[g.Edges[e].Head]; tail != head {
			ties[tail], ties[head] = append(ties[tail], e), append(ties[head], e)
		}
	}
	for p := range members {
		if len(members[p]) > len(members[trunk]) {
			trunk = p
		}
	}
	isFirm := func(v int) bool { return g.Nodes[v].Hint.Kind != model.Previous || hint.IsPlacedByHand(&g.Nodes[v]) }
	branches := map[int][]int{}
	for p, nodes := range members {
		if p != trunk && len(ties[p]) == 1 && !slices.ContainsFunc(nodes, isFirm) {
			branches[ties[p][0]] = nodes
		}
	}
	return branches
}

// crossingBranches marks the nodes of the branches whose edge crosses another; nil if there is none.
func crossingBranches(ctx context.Context, g *model.Graph, drawing *model.Drawing, branches map[int][]int) []bool {
	var marked []bool
	for e, f := range quality.New(g, drawing).Crossings {
		for _, v := range slices.Concat(branches[e], branches[f]) {
			if marked == nil {
				marked = make([]bool, len(g.Nodes))
			}
			marked[v] = true
		}
		delete(branches, e)
		if delete(branches, f); len(branches) == 0 || ctx.Err() != nil {
			break
		}
	}
	return marked
}

// withoutPlaces returns a copy in which some nodes and their edges are new.
func withoutPlaces(g *model.Graph, isNew []bool) *model.Graph {
	edited := new(*g)
	edited.Nodes, edited.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for v := range edited.Nodes {
		if isNew[v] {
			edited.Nodes[v].Hint = model.Hint{}
		}
	}
	for e := range edited.Edges {
		if edge := &edited.Edges[e]; isNew[edge.Tail] || isNew[edge.Head] {
			edge.Hint = nil
		}
	}
	return edited
}
