package layered

import (
	"context"

	"gvlayout/engines/model"
)

// layout runs these stages, in a frame in which the edges flow down and y grows downward.
//
//  1. rankNodes breaks cycles and gives each node a rank, so that edges are short.
//  2. orderRows lists the nodes, passing edges and cluster borders of each rank, with few crossings.
//  3. fitPage spreads wide ranks over several rows, and calls place for each way that it tries.
//  4. place gives labels their rows, and all their coordinates.
//  5. draw routes the edges, without adding a crossing, and turns the drawing to rankdir.
//
// With a previous drawing, recall stands in for the first three.
func layout(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	d := newDiagram(ctx, g)
	arrange := d.arrange
	if d.memory = d.remember(); d.memory != nil {
		arrange = d.recall
	}
	grid, err := arrange()
	if err != nil {
		return nil, err
	}
	return grid.draw()
}

// arrange is stages 1 to 4.
func (d *diagram) arrange() (*grid, error) {
	rank, err := d.rankNodes()
	if err != nil {
		return nil, err
	}
	layers, err := d.orderRows(rank)
	if err != nil {
		return nil, err
	}
	return d.fitPage(layers)
}
