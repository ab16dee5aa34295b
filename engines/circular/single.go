package circular

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/circular/internal/mend"
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
)

var circularEngine = model.Engine{
	Name:        "circular",
	Summary:     "all nodes on one circle, in the order with the fewest crossings found",
	Options:     []model.Option{option.MinDist, searchEffort, option.Start},
	Prepare:     shareEffort,
	Layout:      layoutCircular,
	Clusters:    model.GathersClusters,
	Honors:      []string{"weight"},
	Recommended: true,
	OnCircle:    true,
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

// layoutCircular keeps its own previous drawing where it can.
func layoutCircular(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	if !isDrawnBy(g, "circular") {
		return placeOnCircle(ctx, g)
	}
	kept, loose := keptCircle(ctx, g)
	if kept != nil {
		return kept, ctx.Err()
	}
	placed, err := placeOnCircle(ctx, g)
	if err == nil {
		placed.Warnings = mend.Displaced(g, loose, "edges find no way round the nodes there")
	}
	return placed, err
}

// placeOnCircle runs these stages.
//
//  1. orderNodes, or the hints, give the order, in which each cluster is consecutive.
//  2. firstAngle turns the circle to suit the hints or the page.
//  3. drawClearOfNodes spaces the nodes, and bows the chords that would cut one.
func placeOnCircle(ctx context.Context, g *model.Graph) (*model.Drawing, error) {
	var order []int
	places := placesOf(ctx, g)
	if places == nil {
		order = orderNodes(ctx, g)
	} else {
		order = circleorder.Follow(ctx, orderingProblem(g), loosenNewEdges(g, places))
		circleorder.Rotate(order, slices.Index(order, 0))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return drawClearOfNodes(ctx, g, order, firstAngle(ctx, g, order, places))
}

// orderNodes returns the order with the fewest crossings found in which each cluster is consecutive.
func orderNodes(ctx context.Context, g *model.Graph) []int {
	return readClockwise(circleorder.Best(ctx, orderingProblem(g), searchEffort.Float(g.Attrs), option.Random(g, 0)))
}

// firstAngle returns where the first node of an order stands. A circle cannot
// take the shape of a page, but wide nodes can go where the page has room for them.
func firstAngle(ctx context.Context, g *model.Graph, order []int, places []model.Hint) float64 {
	const turnRounds, pageTrials, mostNodesToTurn = 3, 12, 2000
	var chords []circleorder.Chord
	if len(order) <= mostNodesToTurn {
		chords = chordsOf(g, order) // which may need room
	}
	positionsFrom := func(first float64) []model.Point {
		return positionsOn(spacingOf(g, order, first).Fit(chords), order)
	}
	first := twelveOClock
	// The spacing changes as the circle turns, hence the rounds.
	for round := 0; places != nil && round < turnRounds && ctx.Err() == nil; round++ {
		first += circleorder.TurnToward(positionsFrom(first), places)
	}
	sheet, asked := page.Of(g)
	for trial, largest := 0, 0.0; asked && trial < pageTrials && len(order) <= mostNodesToTurn; trial++ {
		const worthTurning = 1.001
		if ctx.Err() != nil {
			break
		}
		angle := twelveOClock + math.Pi*float64(trial)/pageTrials
		if scale := sheet.Scale(geom.BoundsOfShapes(positionsFrom(angle), g.Shapes()).Size()); scale > largest {
			first, largest = angle, scale*worthTurning
		}
	}
	return first
}

// drawClearOfNodes draws an order so that no nodes overlap and no chord cuts one.
func drawClearOfNodes(ctx context.Context, g *model.Graph, order []int, first float64) (*model.Drawing, error) {
	chords, spacing := chordsOf(g, order), spacingOf(g, order, first)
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

// readClockwise turns and mirrors an order so that the first node of the graph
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
	return drawClearOfNodes(ctx, g, order, twelveOClock)
}

func spacingOf(g *model.Graph, order []int, first float64) circleorder.Spacing {
	shapes := make([]model.Shape, len(order))
	for place, v := range order {
		shapes[place] = g.Nodes[v].Shape
	}
	return circleorder.Spacing{Shapes: shapes, Gap: gapOnCircle(g), Extra: roomForRegions(g, order), First: first}
}

// roomForRegions returns the room that the rims of clusters take between each node and the next.
func roomForRegions(g *model.Graph, order []int) []float64 {
	const mostBorders = 8
	if len(g.Clusters) == 0 {
		return nil
	}
	tree, room := clustertree.Of(g), make([]float64, len(order))
	for place, v := range order {
		room[place] = float64(regionRim * float64(tree.BordersBetween(v, order[(place+1)%len(order)], mostBorders)))
	}
	return room
}

func positionsOn(circle circleorder.Circle, order []int) []model.Point {
	positions := make([]model.Point, len(order))
	for place, v := range order {
		positions[v] = circle.At(place)
	}
	return positions
}
