// Package finish has the steps that turn an engine's drawing of one part into
// a complete one: ports, parallel edges, loops, cluster frames, clipping,
// arrowheads and labels.
package finish

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// Complete returns the finished drawing. If labels find no room, and the engine
// allows it, the drawing is spread by the least factor that gives them some.
// Spreading never adds a crossing or an overlap.
func Complete(
	ctx context.Context, g *model.Graph, raw *model.Drawing, clusters model.ClusterUse,
) (*model.Drawing, error) {
	if !IsSound(g, raw) {
		return nil, errors.New("internal error, please report it with this input: the drawing is malformed")
	}
	// With more labels than this, the trials cost more than a few collisions do.
	const maxLabelsToSpread = 1500
	labels := countLabels(g)
	if labels == 0 || labels > maxLabelsToSpread || raw.Rigid || raw.Anchored || option.Raw(g) || hint.IsAlike(g) {
		newFinisher(ctx, g, raw).complete(clusters)
		return raw, ctx.Err()
	}
	// Doubling the size has to save a collision for every twelve labels or nodes,
	// or for every three if it moves them from where they were.
	price := float64(max(labels, len(g.Nodes))) / 12
	if hint.Has(g, model.Previous) {
		price *= 4
	}
	var best *model.Drawing
	var bestCost float64
	for _, factor := range []float64{1, 1.1, 1.25, 1.4, 1.6, 1.85, 2.2, 2.6} {
		trial := scaled(g, raw, factor)
		s := newFinisher(ctx, g, trial)
		collisions := s.complete(clusters)
		cost := collisions + float64((factor-1)*price)
		if best == nil || cost < bestCost {
			best, bestCost = trial, cost
		}
		if collisions == 0 || s.tangled || ctx.Err() != nil {
			break
		}
	}
	return best, ctx.Err()
}

// IsSound reports whether an engine's drawing has a finite place for every node, and well-formed routes.
func IsSound(g *model.Graph, d *model.Drawing) bool {
	broken := func(p model.Point) bool { return !p.Finite() }
	return len(d.Pos) == len(g.Nodes) && !slices.ContainsFunc(d.Pos, broken) &&
		!slices.ContainsFunc(d.Routes, func(route model.Path) bool {
			return route != nil && (len(route) < 4 || len(route)%3 != 1 || slices.ContainsFunc(route, broken))
		})
}

// A finisher completes the drawing of one part.
type finisher struct {
	ctx   context.Context
	graph *model.Graph
	*model.Drawing
	nodeIndex *geom.Index // built on first use
	tangled   bool        // edges were too dense for labels to be kept off them
}

func newFinisher(ctx context.Context, g *model.Graph, d *model.Drawing) *finisher {
	return &finisher{ctx: ctx, graph: g, Drawing: d}
}

// cancelled tells each step to skip the rest of its work, since the drawing will be thrown away.
func (s *finisher) cancelled() bool { return s.ctx.Err() != nil }

// complete runs the steps, and returns how many labels collide with something.
func (s *finisher) complete(clusters model.ClusterUse) (collisions float64) {
	for _, step := range []func(){
		s.straighten,
		s.routeToPorts,
		s.fanOutBundles,
		s.replaceCurves,
		s.curve,
		s.refitFills,
		s.drawLoops,
		func() { s.frameClusters(clusters) },
		s.clipRoutes,
		s.slideClusterLabels,
		func() { collisions = s.placeLabels() },
		func() { s.Bounds = Bounds(s.graph, s.Drawing) },
	} {
		if s.cancelled() {
			break
		}
		step()
	}
	return collisions
}

func (s *finisher) shape(v int) model.Shape {
	if s.Shapes != nil {
		return s.Shapes[v]
	}
	return s.graph.Nodes[v].Shape
}

func (s *finisher) shapes() []model.Shape {
	if s.Shapes != nil {
		return s.Shapes
	}
	return s.graph.Shapes()
}

func (s *finisher) box(v int) model.Box { return geom.BoxAt(s.Pos[v], s.shape(v).Size) }

func (s *finisher) nodes() *geom.Index {
	if s.nodeIndex == nil {
		s.nodeIndex = geom.NewIndex(geom.Boxes(s.Pos, s.shapes()))
	}
	return s.nodeIndex
}

func (s *finisher) isRouted(e int) bool { return s.Routes != nil && s.Routes[e] != nil }

// route returns an edge's route, spelling out a straight one.
func (s *finisher) route(e int) model.Path {
	if s.isRouted(e) {
		return s.Routes[e]
	}
	return geom.Polyline(s.Pos[s.graph.Edges[e].Tail], s.Pos[s.graph.Edges[e].Head])
}

// flatness is how far, in points, a polyline may stray from the curve it stands for.
const flatness = 0.25

func (s *finisher) line(e int) []model.Point {
	if s.isRouted(e) {
		return s.Routes[e].Flatten(flatness)
	}
	return []model.Point{s.Pos[s.graph.Edges[e].Tail], s.Pos[s.graph.Edges[e].Head]}
}

func (s *finisher) setRoute(e int, route model.Path) { *slot(&s.Routes, e, len(s.graph.Edges)) = route }

// slot returns an item of an optional slice, which is made on first use.
func slot[T any](items *[]T, i, count int) *T {
	if *items == nil {
		*items = make([]T, count)
	}
	return &(*items)[i]
}

// endOrPlain returns an end, or a plain one for nil.
func endOrPlain(end *model.End) model.End {
	if end == nil {
		return model.End{Cluster: model.None}
	}
	return *end
}
