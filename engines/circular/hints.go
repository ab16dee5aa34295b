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
