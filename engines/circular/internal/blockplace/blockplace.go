// Package blockplace draws each biconnected block on a circle of its own and the
// tree of blocks around its centre: Six and Tollis's CIRCULAR-withRadial.
//
// The paper leaves the radial step open. Here directions are chosen first, from
// the root outward, so that the true shapes of the nodes can be used. Then, from
// the leaves inward, each subtree is pushed out along its direction just until it
// is clear. Nothing overlaps, and edges cross only inside a block.
package blockplace

import (
	"context"
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// Input is a connected simple graph and its blocks.
type Input struct {
	Graph  *model.Graph
	Blocks [][]int // the nodes of each, in their order round its circle
	Root   int     // a node, or model.None
	Gap    float64 // between nodes
}

const (
	// trials is how many ways up a small drawing is tried, since a long subtree
	// wastes the page when it runs diagonally and wide labels stack best sideways.
	trials     = 8
	trialNodes = 1200 // over all trials
	// pageRatio is the shape of page on which the trials are compared.
	pageRatio = 1.5
)

// Layout draws the graph, in about linear time.
func Layout(ctx context.Context, input Input) (*model.Drawing, error) {
	count, tries := len(input.Graph.Nodes), trials
	if count == 1 {
		return &model.Drawing{Pos: make([]model.Point, 1)}, nil
	}
	for tries > 1 && (tries*count > trialNodes || input.Root != model.None) {
		tries /= 2
	}
	var best *tree
	for trial := range tries {
		blocks := newTree(input)
		blocks.assignAngles(math.Pi/2 - math.Pi*float64(trial)/float64(tries))
		if err := blocks.assignDistances(ctx); err != nil {
			return nil, err
		}
		blocks.place()
		if best == nil || blocks.pageCost() < best.pageCost() {
			best = blocks
		}
	}
	return &model.Drawing{Pos: best.positions, Routes: best.routes()}, nil
}

// place turns the offsets within blocks into positions.
func (t *tree) place() {
	t.positions = make([]geom.Point, len(t.Graph.Nodes))
	for _, b := range t.blocks {
		for place := b.firstOwn(); place < len(b.nodes); place++ {
			t.positions[b.nodes[place]] = t.origin(b).Add(b.offset(place))
		}
	}
}

// origin returns the point that a block's offsets are measured from.
func (t *tree) origin(b *block) geom.Point {
	if b.isRoot {
		return geom.Point{}
	}
	return t.positions[b.nodes[0]]
}

// pageCost rates a drawing by its area and by the height of the page that it needs.
func (t *tree) pageCost() float64 {
	bounds := geom.BoundsOfShapes(t.positions, t.Graph.Shapes())
	return math.Sqrt(bounds.Area()) + max(bounds.Size().X/pageRatio, bounds.Size().Y)/2
}

func (t *tree) routes() []geom.Path {
	routes := make([]geom.Path, len(t.Graph.Edges))
	for _, b := range t.blocks {
		if !b.isCircle() {
			continue
		}
		center := t.positions[b.nodes[0]].Sub(b.circle.At(0))
		for i, route := range b.circle.Routes(b.shapes, b.chords) {
			for k := range route {
				route[k] = route[k].Add(center)
			}
			routes[b.edges[i]] = route
		}
	}
	return routes
}
