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
	"gvlayout/internal/graphs"
	"gvlayout/internal/page"
	"gvlayout/internal/typical"
)

// Input is a connected simple graph and the settings for it.
type Input struct {
	Graph    *model.Graph
	Ordering circleorder.Graph // the same graph, with its weights
	Places   []model.Hint      // of every node; nil without hints
	Effort   float64           // of the search for each block's order
	Root     int               // a node, or model.None
	Gap      float64           // between nodes
}

const (
	// trials is how many ways up a small drawing is tried, since a long subtree
	// wastes the page when it runs diagonally and wide labels stack best sideways.
	trials     = 8
	trialNodes = 1200 // over all trials
	// pageRatio is the shape of page on which the trials are compared, unless one is asked for.
	pageRatio = 1.5
	upright   = math.Pi / 2
)

// Layout draws the graph. All but the first stage take about linear time.
//
//  1. orderBlocks orders the nodes of each block round its circle.
//  2. newTree hangs the blocks from the centre of the drawing.
//  3. assignAngles gives each block a wedge of its own.
//  4. assignDistances pushes each block out until nothing overlaps.
//  5. place and routes give the positions and bow the chords.
//
// Stages 2 to 5 are run several ways up, for the one that suits the hints or the page best.
func Layout(ctx context.Context, input Input) (*model.Drawing, error) {
	if len(input.Graph.Nodes) == 1 {
		return &model.Drawing{Pos: make([]model.Point, 1)}, nil
	}
	ordered, choose := input.orderBlocks(ctx), input.headingForPage
	if input.Places != nil {
		choose = input.headingForPlaces
	}
	heading, err := choose(ctx, ordered)
	if err != nil {
		return nil, err
	}
	t, err := input.arrange(ctx, ordered, heading)
	if err != nil {
		return nil, err
	}
	return &model.Drawing{Pos: t.positions, Routes: t.routes()}, ctx.Err()
}

// arrange runs stages 2 to 5, with the root at a heading.
func (input Input) arrange(ctx context.Context, ordered graphs.Blocks, heading float64) (*tree, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	t := newTree(input, ordered)
	t.assignAngles(heading)
	if err := t.assignDistances(ctx); err != nil {
		return nil, err
	}
	t.place()
	return t, nil
}

// headingForPlaces turns the drawing toward the hints. It changes as it turns, hence the rounds.
func (input Input) headingForPlaces(ctx context.Context, ordered graphs.Blocks) (float64, error) {
	const rounds = 4
	heading := upright
	for range rounds {
		t, err := input.arrange(ctx, ordered, heading)
		if err != nil {
			return 0, err
		}
		heading += circleorder.TurnToward(t.positions, input.Places)
	}
	return heading, nil
}

// headingForPage returns the way up that suits a page best. Where none is asked for, the true sizes
// of the nodes decide only the last few degrees, so that a longer label does not turn the picture.
func (input Input) headingForPage(ctx context.Context, ordered graphs.Blocks) (float64, error) {
	const fineTurn = 3.5 * degree
	plain, _ := typical.Sized(input.Graph)
	tries, affordable := trials, trialNodes/len(input.Graph.Nodes)
	if _, asked := page.Of(input.Graph); asked {
		plain, tries, affordable = input.Graph, 2*tries, max(4, 2*affordable)
	}
	for tries > 1 && (tries > affordable || input.Root != model.None) {
		tries /= 2
	}
	if tries == 1 {
		return upright, nil
	}
	headings, coarse := make([]float64, tries), input
	for trial := range headings {
		headings[trial] = upright - math.Pi*float64(trial)/float64(tries)
	}
	coarse.Graph = plain
	best, err := coarse.bestHeading(ctx, ordered, headings...)
	if err != nil || plain == input.Graph {
		return best, err
	}
	return input.bestHeading(ctx, ordered, best, best-fineTurn, best+fineTurn)
}

// bestHeading rates each by the scale on the page, or else by its area and the height of the page that it needs.
func (input Input) bestHeading(ctx context.Context, ordered graphs.Blocks, headings ...float64) (float64, error) {
	sheet, asked := page.Of(input.Graph)
	best, least := headings[0], math.Inf(1)
	for _, heading := range headings {
		t, err := input.arrange(ctx, ordered, heading)
		if err != nil {
			return 0, err
		}
		size := geom.BoundsOfShapes(t.positions, t.Graph.Shapes()).Size()
		cost := math.Sqrt(size.X*size.Y) + max(size.X/pageRatio, size.Y)/2
		if asked {
			cost = 1 / sheet.Scale(size)
		}
		if cost < least {
			best, least = heading, cost
		}
	}
	return best, nil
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
