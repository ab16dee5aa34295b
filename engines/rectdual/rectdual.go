package rectdual

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/orthogonal"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
)

// A mode is how much of its room a node takes.
type mode int

const (
	tiled      mode = iota // all of it
	visibility             // a box that each of its edges meets head on
	oneBend                // a smaller box, which edges may reach round a corner
)

var planEffort = option.Effort(100, "work spent on making the floorplan compact; 0 keeps the paper's first labelling")

func dualEngine(name, summary string, how mode) model.Engine {
	options := []model.Option{option.Start, planEffort}
	if how != tiled {
		options = append(options, option.NodeSep)
	}
	engine := model.Engine{
		Name: name, Summary: summary, Options: options,
		Clusters: model.BoxesClusters, Multigraph: true, IgnoresPorts: true, Recommended: how == tiled,
		Honors: []string{"splines=ortho"},
		Layout: func(ctx context.Context, g *model.Graph) (*model.Drawing, error) { return layoutDual(ctx, g, how) },
	}
	if how == tiled {
		engine.Prepare = keepPlansWhole
	}
	return engine
}

// A builder holds the combinatorial floorplan of a graph. It has one subplan for the top
// level and one for each cluster, which is a single room in its parent's subplan.
type builder struct {
	graph  *model.Graph
	mode   mode
	gap    int // between a box and the walls of its room
	hinted bool

	boxes     []nodeBox
	bundles   [][]int   // the edges between each pair of nodes, and the loops at each node
	subplans  []subplan // the top level, then the clusters
	roomCount int       // in all subplans, before crossovers are added
	links     []link
	first     []int // link of each edge
}

// layoutDual draws for rectdual, visibility and onebend.
func layoutDual(ctx context.Context, g *model.Graph, how mode) (*model.Drawing, error) {
	// Node sizes. Every node is a rectangle with a least size.
	b := newBuilder(g, how)

	// Revision, for rectdual only. A previous floorplan has been edited in place, unless too much has changed.
	drawing, moved, err := b.revisedPlan(ctx)
	if drawing == nil && err == nil {
		drawing, err = b.newPlan(ctx)
	}
	if err == nil {
		const near, reason = 18, "rooms must fill the floorplan; engine ortho moves a node exactly"
		drawing.Warnings = append(drawing.Warnings, strayWarnings(g, drawing, moved, near, reason)...)
	}
	return drawing, err
}

// newPlan runs the stages of the paper.
func (b *builder) newPlan(ctx context.Context) (*model.Drawing, error) {
	g := b.graph

	// Planarization. Each cluster and the top level is a plane graph, with a vertex at every crossing.
	if err := b.planarize(ctx); errors.Is(err, planarity.ErrTooManyCrossings) {
		return onDiagonal(g, orthogonal.Options{NodeGap: option.Points(option.NodeSep, g.Attrs)}), nil
	} else if err != nil {
		return nil, err
	}

	// Dualization. Each plane graph has a rectangular dual: every room knows its neighbours on each side.
	if err := b.findDuals(ctx); err != nil {
		return nil, err
	}

	// Routing. Every edge is a chain of links through walls, and the links in each wall are in order.
	b.chainLinks()

	// Sizing. Walls, links and boxes have coordinates at which every label fits and nothing overlaps.
	sized, err := b.findLengths(ctx)

	// Bending, for onebend only. Stretched boxes have shrunk, and their outer edges turn round a corner.
	if err == nil && b.mode == oneBend && sized.chooseBends() {
		sized, err = b.findLengths(ctx)
	}
	if err != nil {
		return nil, err
	}
	drawing := sized.drawing()
	if b.hinted {
		orthogonal.MoveToHints(g, drawing)
	}
	return drawing, nil
}

func newBuilder(g *model.Graph, how mode) *builder {
	b := &builder{graph: g, mode: how, boxes: nodeBoxes(g, how), hinted: hint.Strongest(g) != model.NoHint}
	if how != tiled {
		b.gap = max(1, int(option.Points(option.NodeSep, g.Attrs)/2))
	}
	return b
}
