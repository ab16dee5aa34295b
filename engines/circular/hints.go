package circular

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// placesOf returns a place for every node, with the kind of its hint; nil if no node has one.
func placesOf(ctx context.Context, g *model.Graph) []model.Hint {
	const link, gap = 108, 18 // points
	var pos []model.Point
	switch hint.Strongest(g) {
	case model.NoHint:
		return nil
	case model.Geographic:
		// On the true map a few distant places would set the middle, and crowd all others to one side of it.
		pos = hint.Schematic(ctx, g, link, gap)
	default:
		pos = hint.Positions(g)
	}
	places := make([]model.Hint, len(g.Nodes))
	for v := range places {
		places[v] = model.Hint{At: pos[v], Kind: g.Nodes[v].Hint.Kind}
	}
	return places
}

// loosenNewEdges holds the ends of each new edge of a previous drawing no more firmly
// than a map would, so that they move along their circle if that saves crossings. A node
// that has lost the hints of all its edges is where the user has put it, and stays.
func loosenNewEdges(g *model.Graph, places []model.Hint) []model.Hint {
	if !hint.Has(g, model.Previous) {
		return places
	}
	isUnmoved := make([]bool, len(g.Nodes))
	for e := range g.Edges {
		if edge := &g.Edges[e]; edge.Hint != nil {
			isUnmoved[edge.Tail], isUnmoved[edge.Head] = true, true
		}
	}
	for e := range g.Edges {
		if edge := &g.Edges[e]; edge.Hint == nil && isUnmoved[edge.Tail] && isUnmoved[edge.Head] {
			places[edge.Tail].Kind, places[edge.Head].Kind = model.Geographic, model.Geographic
		}
	}
	return places
}
