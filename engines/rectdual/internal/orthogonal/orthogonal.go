// Package orthogonal draws graphs with horizontal and vertical edges, by the
// topology-shape-metrics approach of Tamassia, "On embedding a graph in the grid
// with the minimum number of bends" (1987).
//
// Nodes are boxes of a given size, and several edges may share a side, as in
// the Kandinsky model of Fößmeier and Kaufmann (1995). Bend minimisation and
// compaction are both minimum-cost flows, and take about quadratic time in the
// number of edges and crossings at worst.
package orthogonal

import (
	"context"

	"gvlayout/engines/model"
)

// Options steer Draw.
type Options struct {
	Seed        uint64
	NodeGap     float64     // the least distance between nodes, in points
	Flow        model.Point // the way that directed edges should run where it costs no bend
	Concentrate bool        // merge like edges that leave a node by the same side
}

func (o Options) flow() heading {
	for toward := range heading(headings) {
		if toward.of(o.Flow) > 0 {
			return toward
		}
	}
	return south
}

// Draw lays out a multigraph with its ports, labels and clusters. It fails
// with planarity.ErrTooManyCrossings or the context's error.
func Draw(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	pods := packPods(g, max(options.NodeGap, 2*leastMargin/point))
	embedded, err := planarize(ctx, pods.graph, bundle(pods.graph), options)
	if err != nil {
		return nil, err
	}
	best, err := embedded.findShape(ctx)
	if err != nil {
		return nil, err
	}
	goals := []goal{loosen, loosen, straighten, balance}
	if embedded.isLarge() {
		goals = goals[1:]
	}
	if err := best.compactFor(ctx, goals...); err != nil {
		return nil, err
	}
	return pods.unpack(best.drawing(pods.graph, best.attachment.shapes)), nil
}
