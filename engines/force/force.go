package force

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/parallel"
	"gvlayout/internal/stress"
	"gvlayout/internal/typical"
)

var stressRounds = model.Option{Name: "maxiter", Type: model.Integer, Default: "30", Min: 0, Max: math.MaxInt32,
	Help: "rounds of reducing stress; more than 1000 count as 1000"}

const mostStressRounds = 1000

// problem is what the stages share and none changes.
type problem struct {
	*model.Graph
	tree    *clustertree.Tree // its items are what is placed
	network stress.Network    // has the nodes, and after them one for each cluster
	corners []geom.Point      // where each cluster has its label
	loops   []geom.Point      // the size that they add to each item
	gap     float64           // the least between two nodes
	effort  float64
	// stretch widens the layout of the network, because wide nodes need more room sideways.
	stretch float64
	// wide says that the true nodes are so wide that a page could not show the text of many.
	wide bool
	// exact says that the user has given lengths or places, so the scale is not ours to choose.
	exact bool
}

// prepareForce notes what a part cannot see of the whole graph.
func prepareForce(_ context.Context, whole *model.Graph) error {
	noteWholeSize(whole)
	noteLoops(whole)
	return nil
}

// layoutForce runs these stages.
//
//  1. typical.Sized gives the nodes one size, so that a longer label does not change the search.
//  2. newProblem gives each edge a length.
//  3. minimizeStress places the nodes by their distances in the graph. The raw geometry ends here.
//  4. removeOverlaps makes room for nodes and cluster boxes, from the inside out.
//  5. anneal moves them off edges and out of crossings, in the best of a few results of stages 3 and 4.
//  6. refit makes room for the true sizes.
//  7. fitPage turns and squeezes the drawing toward the page, if there is one.
//  8. routes leads the edges that still meet a node around it.
//
// With hints, followHints takes the place of all but the last.
func layoutForce(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	place := placeAfresh
	if hint.Strongest(g) != model.NoHint {
		place = followHints
	}
	s, err := place(ctx, g)
	if err != nil {
		return nil, err
	}
	drawing := &model.Drawing{Pos: s.pos[:len(g.Nodes)], Frames: s.frames(), Anchored: hint.Has(g, model.Pinned)}
	if !option.Raw(g) {
		drawing.Routes, _ = s.routes(ctx)
	}
	return drawing, ctx.Err()
}

func placeAfresh(ctx context.Context, g *model.Graph) (*placement, error) {
	p, excess := newProblem(g, hasLengths(g)), geom.Point{}
	isPlanned := !option.Raw(g) && p.affordsAnnealing()
	if isPlanned {
		var plain *model.Graph
		if plain, excess = typical.Sized(g); plain != g {
			wide := p.wide // rounding would hide it in a common range of widths
			p = newProblem(plain, p.exact)
			p.wide = wide
		}
	}
	s, err := p.search(ctx)
	// Clusters relax even if no size differs, or else the first longer label would move them.
	if err == nil && isPlanned && (p.Graph != g || len(g.Clusters) > 0) {
		s, err = s.refit(ctx, g, excess)
	}
	if sheet, asked := page.Of(g); err == nil && asked && !option.Raw(g) {
		return s.fitPage(ctx, sheet)
	}
	return s, err
}

func newProblem(g *model.Graph, exact bool) *problem {
	p := &problem{
		Graph: g, tree: clustertree.Of(g), corners: labelCorners(g), loops: loopRooms(g),
		gap: gapFor(g), stretch: 1, exact: exact, effort: searchEffort.Float(g.Attrs),
	}
	if !p.exact {
		p.stretch = stretchFor(g)
		p.wide = p.stretch > wideStretch
	}
	p.network = p.springs()
	p.network.Seed = option.Seed(g)
	p.network.Rounds = max(1, min(stressRounds.Int(g.Attrs), mostStressRounds))
	return p
}

// search runs stages 3 to 5, or as many as the graph asks for and the budget affords.
func (p *problem) search(ctx context.Context) (*placement, error) {
	switch {
	case option.Raw(p.Graph):
		s, err := p.minimizeStress(ctx, 0)
		if err == nil {
			s.fitAllBoxes()
		}
		return s, err
	case p.affordsAnnealing():
		return p.annealedPlacement(ctx)
	}
	return p.arrange(ctx, 0)
}

// minimizeStress returns the placement for one seed, in which items may overlap.
func (p *problem) minimizeStress(ctx context.Context, start int) (*placement, error) {
	network := p.network
	network.Seed ^= uint64(start) << 56
	pos, err := stress.Layout(ctx, network)
	if err != nil {
		return nil, err
	}
	p.orient(pos)
	return p.placedAt(pos), nil
}

// arrange returns the placement for one seed, free of overlaps.
func (p *problem) arrange(ctx context.Context, start int) (*placement, error) {
	s, err := p.minimizeStress(ctx, start)
	if err != nil {
		return nil, err
	}
	return s, s.removeOverlaps(ctx, !p.exact)
}

// annealedPlacement anneals the most promising of a few placements.
func (p *problem) annealedPlacement(ctx context.Context) (*placement, error) {
	closeness, err := p.closeness(ctx)
	if err != nil {
		return nil, err
	}
	count := p.startCount()
	starts, costs, failures := make([]*evaluator, count), make([]float64, count), make([]error, count)
	parallel.Each(count, func(start int) {
		var s *placement
		if s, failures[start] = p.arrange(ctx, start); failures[start] == nil {
			starts[start] = newEvaluator(s, closeness)
			starts[start].page = s.targetPage()
			costs[start] = starts[start].startCost(ctx)
		}
	})
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	best := starts[max(0, slices.Index(costs, slices.Min(costs)))]
	return best.placement, anneal(ctx, best, p.budget())
}

// startCost is what the placements to anneal are compared by.
func (ev *evaluator) startCost(ctx context.Context) float64 {
	cost, _ := ev.totalCost(ctx, 0, ev.budget()/5)
	if ev.page.Empty() {
		return cost
	}
	// Otherwise the start that happened to grow most would look the tidiest.
	return cost * ev.page.Size().Len()
}

// closeness returns one over the distance between every two items; nil if there are too many.
func (p *problem) closeness(ctx context.Context) ([][]float32, error) {
	if p.tree.Root > stress.FullLimit {
		return nil, nil
	}
	rows, err := stress.Distances(ctx, p.network)
	for v, row := range rows {
		for w, distance := range row {
			if v != w {
				row[w] = 1 / distance
			}
		}
	}
	return rows, err
}
