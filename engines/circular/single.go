package circular

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/option"
)

var circularEngine = model.Engine{
	Name:     "circular",
	Summary:  "all nodes on one circle, in the order with the fewest crossings found",
	Options:  []model.Option{option.MinDist, searchEffort, option.Start},
	Prepare:  shareEffort,
	Layout:   layoutCircular,
	Clusters: model.GathersClusters,
	OnCircle: true,
}

var sixTollisEngine = model.Engine{
	Name:     "circular-st",
	Summary:  "one circle, ordered by Six and Tollis's CIRCULAR with crossing reduction",
	Options:  []model.Option{option.MinDist, option.Overlap},
	Layout:   layoutSixTollis,
	OnCircle: true,
}

var swapEngine = model.Engine{
	Name:     "circular-swap",
	Summary:  "one circle, in a random order improved by swapping neighbours",
	Options:  []model.Option{option.MinDist, option.Overlap, option.Start},
	Layout:   layoutSwap,
	OnCircle: true,
}

// layoutCircular has three stages: order the nodes, space them on the circle, and bow the chords that would cut one.
func layoutCircular(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	order := orderNodes(ctx, g)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return drawClearOfNodes(ctx, g, order)
}

// orderNodes returns the order with the fewest crossings found in which each cluster is consecutive.
func orderNodes(ctx context.Context, g *model.Graph) []int {
	return readClockwise(circleorder.Best(ctx, orderingProblem(g), searchEffort.Float(g.Attrs), option.Random(g, 0)))
}

// drawClearOfNodes draws an order so that no nodes overlap and no chord cuts one.
func drawClearOfNodes(ctx context.Context, g *model.Graph, order []int) (*model.Drawing, error) {
	chords, spacing := chordsOf(g, order), spacingOf(g, order)
	circle := spacing.Fit(chords)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	routes := circle.Routes(spacing.Shapes, chords)
	return &model.Drawing{Pos: positionsOn(circle, order), Routes: routes}, ctx.Err()
}

func layoutSixTollis(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	return drawAsPublished(ctx, g, circleorder.SixTollis(ctx, len(g.Nodes), g.Pairs()))
}

func layoutSwap(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	order := option.Random(g, 0).Perm(len(g.Nodes))
	circleorder.Swap(ctx, order, g.Pairs())
	return drawAsPublished(ctx, g, order)
}

// orderingProblem returns the graph with its weights, and its clusters as groups.
func orderingProblem(g *model.Graph) circleorder.Graph {
	problem := circleorder.Graph{Nodes: len(g.Nodes), Edges: g.Pairs()}
	for e := range g.Edges {
		problem.Weights = append(problem.Weights, g.Edges[e].Weight)
	}
	for v := range g.Nodes {
		problem.Group = append(problem.Group, g.Nodes[v].Cluster)
	}
	for c := range g.Clusters {
		problem.GroupParent = append(problem.GroupParent, g.Clusters[c].Parent)
	}
	return problem
}

// twelveOClock is the angle of the first node.
const twelveOClock = math.Pi / 2

// readClockwise turns and mirrors an order so that the first node of the input
// leads, and the earlier of its two neighbours follows it clockwise.
func readClockwise(order []int) []int {
	circleorder.Rotate(order, slices.Index(order, 0))
	if rest := order[1:]; len(rest) > 0 && rest[0] < rest[len(rest)-1] {
		slices.Reverse(rest)
	}
	return order
}

func chordsOf(g *model.Graph, order []int) []circleorder.Chord {
	place := circleorder.Places(order)
	chords := make([]circleorder.Chord, len(g.Edges))
	for e := range g.Edges {
		edge := &g.Edges[e]
		chords[e] = circleorder.Chord{From: place[edge.Tail], To: place[edge.Head], Width: edge.Width}
	}
	return chords
}

// rawDistance is how far apart the papers' equal spacing puts nodes with
// overlap=true, beyond mindist: the width of a default node.
const rawDistance = 54

// drawAsPublished draws a paper's order; with overlap=true also its equal spacing and straight chords.
func drawAsPublished(ctx context.Context, g *model.Graph, order []int) (*model.Drawing, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if order = readClockwise(order); option.Raw(g) {
		return &model.Drawing{
			Pos: positionsOn(circleorder.Even(len(order), rawDistance+gapOnCircle(g), twelveOClock), order),
		}, nil
	}
	return drawClearOfNodes(ctx, g, order)
}

func spacingOf(g *model.Graph, order []int) circleorder.Spacing {
	shapes := make([]model.Shape, len(order))
	for place, v := range order {
		shapes[place] = g.Nodes[v].Shape
	}
	return circleorder.Spacing{Shapes: shapes, Gap: gapOnCircle(g), First: twelveOClock}
}

func positionsOn(circle circleorder.Circle, order []int) []model.Point {
	positions := make([]model.Point, len(order))
	for place, v := range order {
		positions[v] = circle.At(place)
	}
	return positions
}
