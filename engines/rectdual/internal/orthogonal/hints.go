package orthogonal

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// drawFromHints chooses how to follow hints. Those that hold nodes in place leave only the routes
// open. The others give a shape, unless clusters or ports have their own say in the embedding.
func drawFromHints(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	hinted := 0
	for v := range g.Nodes {
		if g.Nodes[v].Hint.Kind != model.NoHint {
			hinted++
		}
	}
	if hinted == 1 {
		return drawAfresh(ctx, g, options)
	}
	followed := g
	if 2*hinted < len(g.Nodes) && !hint.Has(g, model.Previous) || 4*hinted < len(g.Nodes) {
		fresh, err := drawByShape(ctx, hint.Without(g), options)
		if err != nil {
			return nil, err
		}
		followed = withSuggestions(g, fresh.Pos)
	}
	traceable := len(g.Clusters) == 0 && !slices.Contains(portedNodes(g), true)
	if hint.Strongest(g) >= model.Previous || !traceable {
		drawing, err := drawInPlace(ctx, followed, options)
		if errors.Is(err, errNoFrames) {
			drawing, err = drawInPlace(ctx, withoutClusters(followed), options) // the shared steps shade regions
		}
		if !errors.Is(err, errCramped) {
			return drawing, err
		}
	}
	if !traceable {
		drawing, err := drawAfresh(ctx, g, options)
		if err == nil {
			drawing.Warnings = []string{"the hints leave too little room for ports, labels or clusters, so they are ignored"}
		}
		return drawing, err
	}
	drawing, err := drawByShape(ctx, followed, options)
	if err == nil {
		moveToHints(g, drawing)
	}
	return drawing, err
}

// drawAfresh uses the hints only to say where the drawing lies.
func drawAfresh(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	drawing, err := drawByShape(ctx, hint.Without(g), options)
	if err == nil {
		moveToHints(g, drawing)
	}
	return drawing, err
}

// moveToHints shifts a drawing until its firmest hints are right on average. That is exact for a single pin.
func moveToHints(g *model.Graph, d *model.Drawing) {
	var sum geom.Point
	strongest, count := hint.Strongest(g), 0.0
	for v := range g.Nodes {
		if own := g.Nodes[v].Hint; own.Kind == strongest {
			sum, count = sum.Add(own.At.Sub(d.Pos[v])), count+1
		}
	}
	shift(d, sum.Scale(1/count))
	if v := firmestNode(g); strongest == model.Pinned {
		d.Pos[v], d.Anchored = g.Nodes[v].Hint.At, true
	}
}

func withoutClusters(g *model.Graph) *model.Graph {
	flat := *g
	flat.Nodes, flat.Clusters = slices.Clone(g.Nodes), nil
	for v := range flat.Nodes {
		flat.Nodes[v].Cluster = model.None
	}
	return &flat
}

// withSuggestions gives the nodes without hints their places in a fresh drawing, which is turned
// and mirrored to suit the hints, and then warped to meet them.
func withSuggestions(g *model.Graph, pos []geom.Point) *model.Graph {
	const rounds = 200
	pos, moves := orientedToHints(g, pos), make([]geom.Point, len(pos))
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	for range rounds {
		for v := range g.Nodes {
			if own := g.Nodes[v].Hint; own.Kind != model.NoHint {
				moves[v] = own.At.Sub(pos[v])
			} else if degree := adjacency.Degree(v); degree > 0 {
				var sum geom.Point
				for _, w := range adjacency.Neighbors(v) {
					sum = sum.Add(moves[w])
				}
				moves[v] = sum.Scale(1 / float64(degree))
			}
		}
	}
	suggested := *g
	suggested.Nodes = slices.Clone(g.Nodes)
	for v := range suggested.Nodes {
		if own := &suggested.Nodes[v].Hint; own.Kind == model.NoHint {
			*own = model.Hint{At: pos[v].Add(moves[v]), Kind: model.Suggested}
		}
	}
	return &suggested
}

// orientedToHints returns the best of the eight ways to lay a drawing over the hints.
func orientedToHints(g *model.Graph, pos []geom.Point) (best []geom.Point) {
	least := 0.0
	for way := range 2 * headings {
		laid := &model.Drawing{Pos: slices.Clone(pos)}
		for v, at := range pos {
			if way >= headings {
				at.X = -at.X
			}
			laid.Pos[v] = at.Turn(vector{}.step(east.turned(way), point).inPoints())
		}
		var mean geom.Point
		var misses []geom.Point
		for v := range g.Nodes {
			if own := g.Nodes[v].Hint; own.Kind != model.NoHint {
				misses = append(misses, own.At.Sub(laid.Pos[v]))
				mean = mean.Lerp(misses[len(misses)-1], 1/float64(len(misses)))
			}
		}
		spread := 0.0
		for _, miss := range misses {
			spread += miss.Dist(mean)
		}
		if shift(laid, mean); best == nil || spread < least {
			best, least = laid.Pos, spread
		}
	}
	return best
}
