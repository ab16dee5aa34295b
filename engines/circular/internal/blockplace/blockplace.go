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
	"gvlayout/internal/circleorder"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// Input is a connected simple graph and the settings for it.
type Input struct {
	Graph    *model.Graph
	Ordering circleorder.Graph // the same graph, with its weights
	Effort   float64           // of the search for each block's order
	Root     int               // a node, or model.None
	Gap      float64           // between nodes
}

const (
	// trials is how many ways up a small drawing is tried, since a long subtree
	// wastes the page when it runs diagonally and wide labels stack best sideways.
	trials     = 8
	trialNodes = 1200 // over all trials
	// pageRatio is the shape of page on which the trials are compared.
	pageRatio = 1.5
)

// Layout draws the graph. All but the first stage take about linear time.
//
//  1. BestBlocks orders the nodes of each block round its circle.
//  2. newTree hangs the blocks from the centre of the drawing.
//  3. assignAngles gives each block a wedge of its own.
//  4. assignDistances pushes each block out until nothing overlaps.
//  5. place and routes give the positions and bow the chords.
//
// A small graph goes through stages 2 to 5 several ways up, and the one that suits a page best is kept.
func Layout(ctx context.Context, input Input) (*model.Drawing, error) {
	if len(input.Graph.Nodes) == 1 {
		return &model.Drawing{Pos: make([]model.Point, 1)}, nil
	}
	ordered := circleorder.BestBlocks(ctx, input.Ordering, input.Effort, option.Random(input.Graph, 0))
	var best *tree
	for _, heading := range rootHeadings(input) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t := newTree(input, ordered)
		t.assignAngles(heading)
		if err := t.assignDistances(ctx); err != nil {
			return nil, err
		}
		t.place()
		if best == nil || t.pageCost() < best.pageCost() {
			best = t
		}
	}
	return &model.Drawing{Pos: best.positions, Routes: best.routes()}, ctx.Err()
}

// rootHeadings returns the ways up to try.
func rootHeadings(input Input) []float64 {
	tries := trials
	for tries > 1 && (tries*len(input.Graph.Nodes) > trialNodes || input.Root != model.None) {
		tries /= 2
	}
	headings := make([]float64, tries)
	for trial := range headings {
		headings[trial] = math.Pi/2 - math.Pi*float64(trial)/float64(tries)
	}
	return headings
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
