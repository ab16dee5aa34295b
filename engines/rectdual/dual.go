package rectdual

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/orthogonal"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
)

// A manner is how much of its room a node takes.
type manner int

const (
	tiled    manner = iota // all of it
	visible                // a box that each of its edges meets head on
	squeezed               // a smaller box, which edges may reach round a corner
)

var planEffort = option.Effort(100, "work spent on making the floorplan compact; 0 keeps the paper's first labelling")

func dualEngine(name, summary string, how manner) model.Engine {
	options := []model.Option{option.Start, planEffort}
	if how != tiled {
		options = append(options, option.NodeSep)
	}
	return model.Engine{
		Name: name, Summary: summary, Options: options,
		Clusters: model.BoxesClusters, Multigraph: true,
		Layout: func(ctx context.Context, g *model.Graph) (*model.Drawing, error) { return layoutDual(ctx, g, how) },
	}
}

// A building is a graph on its way to a floorplan. It has one floor for the top
// level and one for each cluster, which is a single room on its parent's floor.
type building struct {
	graph  *model.Graph
	manner manner
	gap    int // between a box and the walls of its room

	boxes     []nodeBox
	bundles   [][]int // the edges between each pair of nodes, and the loops at each node
	floors    []floor // the top level, then the clusters
	roomCount int     // on all floors, before passages are added
	links     []link
	first     []int // link of each edge
}

func layoutDual(ctx context.Context, g *model.Graph, how manner) (*model.Drawing, error) {
	b := &building{graph: g, manner: how, boxes: nodeBoxes(g, how)}
	if how != tiled {
		b.gap = max(1, int(option.Points(option.NodeSep, g.Attrs)/2))
	}
	if err := b.divideIntoFloors(ctx); errors.Is(err, planarity.ErrTooManyCrossings) {
		return onDiagonal(g, orthogonal.Options{NodeGap: option.Points(option.NodeSep, g.Attrs)}), nil
	} else if err != nil {
		return nil, err
	}
	if err := b.planFloors(ctx); err != nil {
		return nil, err
	}
	b.threadLinks()
	survey, err := b.survey(ctx)
	if err == nil && how == squeezed && survey.wrapLinks() {
		survey, err = b.survey(ctx)
	}
	if err != nil {
		return nil, err
	}
	return survey.drawing(), nil
}
