// Package orthogonal draws graphs with horizontal and vertical edges, by the
// topology-shape-metrics approach of Tamassia, "On embedding a graph in the grid
// with the minimum number of bends" (1987).
//
// Nodes are boxes of a given size, and several edges may share a side, as in
// the Kandinsky model of Fößmeier and Kaufmann (1995). Bend minimisation and
// compaction are both minimum-cost flows, and take about quadratic time in the
// number of edges and crossings at worst.
//
// The same router and flows revise a previous floorplan, in the files named plan*.go.
package orthogonal

import (
	"context"
	"math/rand/v2"

	"gvlayout/engines/model"
	"gvlayout/internal/hint"
)

// Options steer Draw.
type Options struct {
	Seed        uint64
	NodeGap     float64     // the least distance between nodes, in points
	Flow        model.Point // the way that directed edges should run where it costs no bend
	Concentrate bool        // merge like edges that leave a node by the same side
	Effort      float64     // scales the searches; 0 leaves them out
	Page        model.Point // whose shape the drawing should have; zero without one
}

// rowGap is between the packed members of a cluster.
func (o Options) rowGap() float64 { return max(o.NodeGap, 2*leastMargin/point) }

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
	if hint.Strongest(g) != model.NoHint {
		return drawFromHints(ctx, g, options)
	}
	return drawByShape(ctx, g, options)
}

// drawByShape is the topology-shape-metrics approach. A graph with hints must have no clusters or ports.
func drawByShape(ctx context.Context, g *model.Graph, options Options) (*model.Drawing, error) {
	// Packing. The members of a cluster that have no edges are one node, and no cluster is empty.
	packed := packIsolated(g, options.rowGap())

	// Bundling. Parallel edges that can run side by side are one bundle.
	bundles := bundleEdges(packed.graph)

	// Topology. Bundles and cluster borders are embedded in the plane, with a vertex at every crossing.
	embedded, err := planarize(ctx, withUsualSizes(packed.graph), bundles, options)
	if err != nil {
		return nil, err
	}

	// Shape. The outer face, all angles and all bends are chosen, and a first layout has no overlap.
	random := rand.New(rand.NewPCG(options.Seed, 0))
	best, err := embedded.findShape(ctx, random)
	if err != nil {
		return nil, err
	}

	// Local search. The shape has the same crossings, and its layout scores no worse.
	if best, err = embedded.improveShape(ctx, best, random); err != nil {
		return nil, err
	}

	// Metrics. Nodes have their true sizes, wires are short, and whatever has slack is centred in it.
	drawing, err := best.shape.compacted(ctx, packed.graph)
	if err != nil {
		return nil, err
	}
	return packed.unpack(drawing), nil
}
