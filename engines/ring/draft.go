package ring

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/insertion"
	"gvlayout/internal/ringcover"
)

// isPlaced reports whether the hints give the drawing itself: a previous one, or pins on most nodes.
func isPlaced(g *model.Graph) bool {
	pinned, _ := hinted(g, model.Pinned)
	return hint.Has(g, model.Previous) || 2*len(pinned) > len(g.Nodes)
}

// newDraft returns the drawing that the hints give, completed with what they lack.
func newDraft(ctx context.Context, network *ringcover.Network) (*insertion.Drawing, error) {
	pos, visible := hint.Positions(network.Graph), visibleEdges(network)
	for v := range pos {
		pos[v] = pos[v].Add(insertion.Nudge(v))
	}
	d := insertion.New(network.Graph, pos, network.Edges, previousLines(network, pos))
	for link, edges := range visible {
		if edges == 0 {
			d.Lines[link] = nil
		}
	}
	for link, edges := range visible {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if d.Lines[link] == nil && edges > 0 {
			d.Insert(link)
		}
	}
	for link, ends := range network.Edges {
		if d.Lines[link] == nil {
			d.Lines[link] = geom.Pick(d.Pos, ends[:])
		}
	}
	return d, nil
}
