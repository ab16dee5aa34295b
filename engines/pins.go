package engines

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/pack"
)

// joinCollidingParts draws parts with pins again, as one, where they run into each other. Packing cannot move
// them, so only the engine can make room. Invisible edges between their pins give it a connected graph.
func joinCollidingParts(ctx context.Context, engine model.Engine, g *model.Graph, parts []part) []part {
	const rounds = 3 // since a joined part may run into a further one
	tied := new(*g)
	for round := 0; round < rounds && len(parts) > 1 && !option.Raw(g); round++ {
		ties := tiesBetween(ctx, parts)
		if ties == nil {
			break
		}
		tied.Edges = slices.Concat(tied.Edges, ties)
		joined := split(new(*tied), engine)
		for i := range joined {
			joined[i].setTiesApart(len(g.Edges))
		}
		if drawParts(ctx, engine, joined) != nil {
			break // the engine refuses so large a part
		}
		parts = joined
	}
	return parts
}

// tiesBetween returns edges that join the parts with pins that collide, and close no cycle.
func tiesBetween(ctx context.Context, parts []part) (ties []model.Edge) {
	var anchored []*part
	var bounds []geom.Box
	for i := range parts {
		if p := &parts[i]; p.drawing.Anchored && len(p.nodes) > 0 {
			anchored, bounds = append(anchored, p), append(bounds, p.drawing.Bounds)
		}
	}
	if len(anchored) < 2 {
		return nil
	}
	footprints := make([]*pack.Footprint, len(anchored))
	for i, p := range anchored {
		footprints[i] = pack.FootprintOf(p.graph, p.drawing)
	}
	index, joined := geom.NewIndex(bounds), graphs.NewSets(len(anchored))
	for i := 0; i < len(anchored) && ctx.Err() == nil; i++ {
		if len(anchored[i].nodes) == 1 {
			continue // a lone pin has nothing that could give way
		}
		for _, j := range slices.Sorted(index.Near(bounds[i])) {
			if joined.Find(i) != joined.Find(j) && footprints[j].Collides(footprints[i]) {
				joined.Join(i, j)
				ties = append(ties, tie(anchored[i], anchored[j]))
			}
		}
	}
	return ties
}

// tie returns a short invisible edge between pins of two parts.
func tie(a, b *part) model.Edge {
	head := b.nearestPin(a.drawing.Bounds.Center())
	tail := a.nearestPin(b.drawing.Pos[head])
	return model.Edge{Tail: a.nodes[tail], Head: b.nodes[head], Weight: 1,
		Attrs: model.Attrs{{Name: "style", Value: "invis"}}}
}

func (p *part) nearestPin(to model.Point) (nearest int) {
	isPinned := func(v int) bool { return p.graph.Nodes[v].Hint.Kind == model.Pinned }
	for v, at := range p.drawing.Pos {
		if isPinned(v) && (!isPinned(nearest) || at.Dist(to) < p.drawing.Pos[nearest].Dist(to)) {
			nearest = v
		}
	}
	return nearest
}

// setTiesApart takes from a part the edges beyond those that the whole graph has.
func (p *part) setTiesApart(edges int) {
	if p.nodes != nil || p.clusters != nil {
		edges, _ = slices.BinarySearch(p.edges, edges)
		p.edges = p.edges[:edges]
	}
	p.graph.Edges, p.ties = p.graph.Edges[:edges:edges], p.graph.Edges[edges:]
}

// withTies returns a part's graph as its engine must see it.
func withTies(g *model.Graph, ties []model.Edge) *model.Graph {
	if len(ties) == 0 {
		return g
	}
	tied := new(*g)
	tied.Edges = slices.Concat(g.Edges, ties)
	return tied
}

// dropTies leaves in an engine's drawing only the graph's own edges.
func dropTies(g *model.Graph, d *model.Drawing) {
	edges := len(g.Edges)
	d.Routes, d.Labels = d.Routes[:min(edges, len(d.Routes))], d.Labels[:min(edges, len(d.Labels))]
	d.EdgeAttrs = d.EdgeAttrs[:min(edges, len(d.EdgeAttrs))]
}
