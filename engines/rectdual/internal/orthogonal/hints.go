package orthogonal

import (
	"context"
	"errors"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/planarity"
)

// drawFromHints chooses how to follow hints. Those that hold nodes in place leave only the routes
// open. The others give a shape, unless clusters or ports have their own say in the embedding.
func drawFromHints(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	if len(g.Nodes) == 1 && len(g.Edges)+len(g.Clusters) == 0 {
		own := g.Nodes[0].Hint
		return &model.Drawing{Pos: []geom.Point{own.At}, Shapes: g.Shapes(), Rigid: true,
			Anchored: own.Kind == model.Pinned}, nil
	} else if countHints(g) == 1 {
		return drawAfresh(ctx, g, options)
	}
	followed, err := withEnoughHints(ctx, g, options)
	if err != nil {
		return nil, err
	}
	var warnings []string
	traceable := len(g.Clusters) == 0 && !slices.Contains(portedNodes(g), true)
	if hint.Strongest(g) >= model.Previous || !traceable {
		drawing, err := drawInPlace(ctx, followed, options)
		if errors.Is(err, errNoFrames) {
			drawing, err = drawInPlace(ctx, withoutClusters(followed), options) // the shared steps shade regions
		}
		if !errors.Is(err, errCramped) {
			return drawing, err
		}
		warnings = []string{"there is no room for everything with the nodes where they were, so they have moved"}
	}
	if traceable {
		if drawing, err := drawByShape(ctx, followed, options); err == nil {
			MoveToHints(g, drawing)
			drawing.Warnings = warnings
			return drawing, nil
		} else if !errors.Is(err, planarity.ErrTooManyCrossings) {
			return nil, err
		}
	}
	drawing, err := drawAfresh(ctx, g, options)
	if err == nil {
		drawing.Warnings = []string{"the places given for the nodes leave no room for the edges, and are ignored"}
	}
	return drawing, err
}

func countHints(g *model.Graph) (count int) {
	for v := range g.Nodes {
		if g.Nodes[v].Hint.Kind != model.NoHint {
			count++
		}
	}
	return count
}

// withEnoughHints adds hints from a fresh drawing if most nodes have none, since those could not be placed one by one.
func withEnoughHints(ctx context.Context, g *model.Graph, options Options) (*model.Graph, error) {
	if hinted := countHints(g); 2*hinted >= len(g.Nodes) || 4*hinted >= len(g.Nodes) && hint.Has(g, model.Previous) {
		return g, nil
	}
	fresh, err := drawByShape(ctx, hint.Without(g), options)
	if errors.Is(err, planarity.ErrTooManyCrossings) {
		return g, nil
	} else if err != nil {
		return nil, err
	}
	return withSuggestions(g, fresh.Pos), nil
}

// drawAfresh uses the hints only to say where the drawing lies.
func drawAfresh(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	drawing, err := drawByShape(ctx, hint.Without(g), options)
	if err == nil {
		MoveToHints(g, drawing)
	}
	return drawing, err
}

// MoveToHints shifts a drawing until its firmest hints are right on average. That is exact for a single pin.
func MoveToHints(g *model.Graph, d *model.Drawing) {
	var sum geom.Point
	strongest, count := hint.Strongest(g), 0.0
	for v := range g.Nodes {
		if own := g.Nodes[v].Hint; own.Kind == strongest {
			sum, count = sum.Add(own.At.Sub(d.Pos[v])), count+1
		}
	}
	if v := firmestNode(g); strongest == model.Pinned {
		Shift(d, sum.Scale(1/count))
		d.Pos[v], d.Anchored = g.Nodes[v].Hint.At, true
	} else {
		Shift(d, geom.Pt(math.Round(sum.X/count), math.Round(sum.Y/count))) // whole lengths stay exact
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
		if Shift(laid, mean); best == nil || spread < least {
			best, least = laid.Pos, spread
		}
	}
	return best
}
