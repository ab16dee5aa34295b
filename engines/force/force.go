package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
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
	// stretch widens the layout of the network, because wide nodes need more room sideways.
	stretch float64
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
//  1. newProblem reads the pins and gives each edge a length.
//  2. minimizeStress places the nodes by their distances in the graph. The raw geometry ends here.
//  3. removeOverlaps makes room for nodes and cluster boxes, from the inside out.
//  4. anneal moves them off edges and out of crossings, in the best of a few results of stages 2 and 3.
//  5. routes leads the edges that still meet a node around it.
func layoutForce(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	p, err := newProblem(g)
	if err != nil {
		return nil, err
	}
	var s *placement
	switch {
	case option.Raw(g):
		if s, err = p.minimizeStress(ctx, 0); err == nil {
			s.fitAllBoxes()
		}
	case p.affordsAnnealing():
		s, err = p.annealedPlacement(ctx)
	default:
		s, err = p.arrange(ctx, 0)
	}
	if err != nil {
		return nil, err
	}
	drawing := &model.Drawing{Pos: s.pos[:len(g.Nodes)], Frames: s.frames(), Anchored: p.network.Pinned != nil}
	if !option.Raw(g) {
		drawing.Routes = s.routes(ctx)
	}
	return drawing, ctx.Err()
}

func newProblem(g *model.Graph) (*problem, error) {
	places, pinned, err := readPins(g)
	if err != nil {
		return nil, err
	}
	p := &problem{
		Graph: g, tree: clustertree.Of(g), corners: labelCorners(g), loops: loopRooms(g),
		gap: 2 * option.Margin(g), stretch: 1, exact: pinned != nil || hasLengths(g),
	}
	if !p.exact {
		p.stretch = stretchFor(g)
	}
	p.network = p.springs()
	p.network.Seed = option.Seed(g)
	p.network.Rounds = max(1, min(stressRounds.Int(g.Attrs), mostStressRounds))
	if pinned != nil {
		p.network.Start = append(places, make([]geom.Point, len(g.Clusters))...)
		p.network.Pinned = append(pinned, make([]bool, len(g.Clusters))...)
	}
	return p, nil
}

func (p *problem) isPinned(v int) bool { return p.network.Pinned != nil && p.network.Pinned[v] }

// minimizeStress returns the placement for one seed, in which items may overlap.
func (p *problem) minimizeStress(ctx context.Context, start int) (*placement, error) {
	network := p.network
	network.Seed ^= uint64(start) << 56
	pos, err := stress.Layout(ctx, network)
	if err != nil {
		return nil, err
	}
	p.orient(pos)
	shapes := append(p.Shapes(), make([]geom.Shape, len(p.Clusters))...)
	return &placement{problem: p, pos: pos, shapes: shapes}, nil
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
	var distances [][]float32
	var err error
	if p.tree.Root <= stress.FullLimit {
		if distances, err = stress.Distances(ctx, p.network); err != nil {
			return nil, err
		}
	}
	var best *evaluator
	least := unlimited
	for start := range p.startCount() {
		s, err := p.arrange(ctx, start)
		if err != nil {
			return nil, err
		}
		ev := newEvaluator(s, distances)
		cost, _ := ev.totalCost(ctx, 0, p.budget()/5)
		if !ev.page.Empty() {
			// Otherwise the start that happened to grow most would look the tidiest.
			cost *= ev.page.Size().Len()
		}
		if best == nil || cost < least {
			best, least = ev, cost
		}
	}
	return best.placement, anneal(ctx, best, p.budget())
}
