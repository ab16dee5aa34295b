package force

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/springs"
)

var stressRounds = model.Option{Name: "maxiter", Type: model.Integer, Default: "30", Min: 0, Max: math.MaxInt32,
	Help: "rounds of reducing stress; more than 1000 count as 1000"}

const mostStressRounds = 1000

// problem is what the stages share and none changes.
type problem struct {
	*model.Graph
	nest    *nesting
	network springs.Network // has the nodes, and after them one for each cluster
	gap     float64         // the least between two nodes
	// stretch widens the layout of the network, because wide nodes need more room sideways.
	stretch float64
	// exact says that the user has given lengths or places, so the scale is not ours to choose.
	exact bool
}

// layoutForce reduces stress, makes room for nodes and cluster boxes from the
// inside out, and then moves them off edges and out of crossings.
func layoutForce(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	p, err := newProblem(g)
	if err != nil {
		return nil, err
	}
	s, err := p.bestScene(ctx)
	if err != nil {
		return nil, err
	}
	return &model.Drawing{Pos: s.pos[:len(g.Nodes)], Frames: s.frames(), Anchored: p.network.Pinned != nil}, nil
}

func newProblem(g *model.Graph) (*problem, error) {
	places, pinned, err := readPins(g)
	if err != nil {
		return nil, err
	}
	p := &problem{Graph: g, nest: newNesting(g), gap: 2 * option.Margin(g), stretch: 1, exact: pinned != nil || hasLengths(g)}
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

func (p *problem) bestScene(ctx context.Context) (*scene, error) {
	pos, err := springs.Layout(ctx, p.network)
	if err != nil {
		return nil, err
	}
	s := newScene(p, pos)
	if option.Raw(p.Graph) {
		s.fitAllBoxes()
		return s, nil
	}
	if err := s.makeRoom(ctx); err != nil {
		return nil, err
	}
	_, err = polish(ctx, s, 0)
	return s, err
}
