// Package planardraw draws a graph as a spring layout would, but with only the
// crossings of its planarization, and with every edge clear of the nodes. The
// engines planar and thick are built on it.
//
// Draw lists the stages. Each bounds its work, so the time is about quadratic up to
// a few hundred nodes and grows little beyond a few thousand.
package planardraw

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/planardraw/internal/relax"
	"gvlayout/internal/planarity"
	"gvlayout/internal/stress"
)

const (
	// MaxNodes is the size of the largest graph that Draw is meant for.
	MaxNodes = 20_000
	// With spareCrossings more than one for every two edges, curves that dodge each
	// other are harder to follow than straight lines.
	spareCrossings = 1000
)

// Options returns the options that Draw honours.
func Options() []model.Option { return []model.Option{option.NodeSep, option.Start} }

// Fit returns the outline that a node needs, given the directions and widths in
// which its edges leave it.
type Fit func(node int, spokes []relax.Spoke) geom.Shape

// Draw lays out a connected simple graph. With a Fit, which may be nil, the nodes
// change size as it asks. A graph too far from planar gets a plain stress layout
// and a warning.
func Draw(ctx context.Context, g *model.Graph, fit Fit) (*model.Drawing, error) {
	if len(g.Nodes) < 3 {
		return inRow(g), nil
	}
	plan, err := planarize(ctx, g)
	if errors.Is(err, planarity.ErrTooManyCrossings) {
		return ByStress(ctx, g, "the graph is too far from planar")
	} else if err != nil {
		return nil, err
	}

	// From here on no stage adds a crossing.
	job := &job{ctx: ctx, fit: fit, plan: plan, unplaced: newLayout(g, plan)}
	embeddings := job.chooseEmbeddings(option.Random(g, 0))
	best := job.bestCandidate(embeddings)
	best = job.bestOrientation(best)
	job.refine(best)
	drawn := job.finish(best)

	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if size := drawn.Bounds().Size(); !(max(size.X, size.Y) < geom.LargestExtent) {
		return ByStress(ctx, g, "a drawing without further crossings would be too large for Graphviz")
	}
	drawing := &model.Drawing{Pos: drawn.Pos[:drawn.Nodes], Routes: drawn.routes()}
	if fit != nil {
		drawing.Shapes = drawn.Shapes[:drawn.Nodes]
	}
	return drawing, nil
}

// planarize returns a simple plane graph whose extra nodes are the crossings.
func planarize(ctx context.Context, g *model.Graph) (*planarity.Planarization, error) {
	plan, err := planarity.Planarize(ctx, len(g.Nodes), g.Pairs(), planarity.Options{Seed: option.Seed(g)})
	if err != nil {
		return nil, err
	}
	if plan.Crossings() > spareCrossings+len(g.Edges)/2 {
		return nil, planarity.ErrTooManyCrossings
	}
	plan.SplitRepeats()
	return plan, nil
}

// inRow draws one node or two.
func inRow(g *model.Graph) *model.Drawing {
	pos := make([]geom.Point, len(g.Nodes))
	for _, edge := range g.Edges {
		visible := nodeGap(g) + max(visibleLength, edge.TailArrow+edge.HeadArrow+edge.Label.X+slenderness*edge.Width)
		pos[edge.Head].X = (g.Nodes[0].Shape.Size.X+g.Nodes[1].Shape.Size.X)/2 + visible
	}
	return &model.Drawing{Pos: pos}
}

// ByStress is the last resort, in which edges cross freely and may pass under
// nodes. The drawing has a warning that starts with the cause.
func ByStress(ctx context.Context, g *model.Graph, cause string) (*model.Drawing, error) {
	network := stress.Network{Nodes: len(g.Nodes), Edges: g.Pairs(), Seed: option.Seed(g)}
	for _, edge := range g.Edges {
		apart := g.Nodes[edge.Tail].Shape.Radius() + g.Nodes[edge.Head].Shape.Radius()
		network.Lengths = append(network.Lengths, 2*(apart+nodeGap(g)))
	}
	pos, err := stress.Layout(ctx, network)
	if err != nil {
		return nil, err
	}
	if err := stress.Separate(ctx, pos, g.Shapes(), nodeGap(g), nil); err != nil {
		return nil, err
	}
	warning := cause + ", so it is drawn by stress alone and edges may cover nodes"
	return &model.Drawing{Pos: pos, Warnings: []string{warning}}, nil
}

// Spoke is an edge as it leaves a node.
type Spoke = relax.Spoke
