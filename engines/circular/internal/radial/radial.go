// Package radial draws each biconnected block on a circle of its own and the
// tree of blocks around its centre: Six and Tollis's CIRCULAR-withRadial.
//
// The paper leaves the radial step open. Here directions are settled first, from
// the root outward, so that the true shapes of the nodes can be used. Then, from
// the leaves inward, each branch is pushed out along its direction just until it
// is clear. Nothing overlaps, and edges cross only inside a block.
package radial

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
	// trials is how many ways up a small drawing is tried, since a long branch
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
		blocks.aim(math.Pi/2 - math.Pi*float64(trial)/float64(tries))
		if err := blocks.fit(ctx); err != nil {
			return nil, err
		}
		blocks.place()
		if best == nil || blocks.bulkOnPage() < best.bulkOnPage() {
			best = blocks
		}
	}
	return &model.Drawing{Pos: best.positions, Routes: best.routes()}, nil
}

// place turns the offsets within limbs into positions.
func (t *tree) place() {
	t.positions = make([]geom.Point, len(t.Graph.Nodes))
	for _, l := range t.limbs {
		for place := l.firstOwn(); place < len(l.nodes); place++ {
			t.positions[l.nodes[place]] = t.origin(l).Add(l.offset(place))
		}
	}
}

// origin returns the point that a limb's offsets are measured from.
func (t *tree) origin(l *limb) geom.Point {
	if l.isRoot {
		return geom.Point{}
	}
	return t.positions[l.nodes[0]]
}

// bulkOnPage rates a drawing by its area and by the height of the page that it needs.
func (t *tree) bulkOnPage() float64 {
	bounds := geom.BoundsOfShapes(t.positions, t.Graph.Shapes())
	return math.Sqrt(bounds.Area()) + max(bounds.Size().X/pageRatio, bounds.Size().Y)/2
}

func (t *tree) routes() []geom.Path {
	routes := make([]geom.Path, len(t.Graph.Edges))
	for _, l := range t.limbs {
		if !l.isCircle() {
			continue
		}
		center := t.positions[l.nodes[0]].Sub(l.circle.At(0))
		for i, route := range l.circle.Routes(l.shapes, l.chords) {
			for k := range route {
				route[k] = route[k].Add(center)
			}
			routes[l.edges[i]] = route
		}
	}
	return routes
}
