package tree

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/spanning"
)

// arrangeRadial runs these stages.
//
//  1. radialHierarchy picks the root and a breadth-first tree, and orders siblings so that few other edges cross.
//  2. aimFreely or aimByHints gives each node the angle from its parent that it would like.
//  3. placeLevels finds, from the root outward, a small circle on which each level is clear of faults.
//  4. routeExtraEdges then leads the other edges around the nodes.
func arrangeRadial(ctx context.Context, g *model.Graph, hints sketch) (*hierarchy, *model.Drawing, error) {
	if option.Raw(g) {
		tree := radialHierarchy(ctx, g, hints, model.None)
		return nil, &model.Drawing{Pos: tree.byNode(rawCircles(g, tree))}, ctx.Err()
	}
	return drawRound(ctx, g, hints, drawCircles)
}

func drawCircles(ctx context.Context, g *model.Graph, hints sketch, root int) (*hierarchy, *model.Drawing) {
	tree := radialHierarchy(ctx, g, hints, root)
	c := newCircles(g, tree, tree.shapesOf(paddedShapes(g)))
	if hints.pos != nil {
		c.aimByHints(hints)
	} else {
		c.aimFreely(ctx)
	}
	c.looksAhead = !c.isCoarse
	c.placeLevels(ctx)
	drawing := c.drawing()
	hints.shift(drawing, tree.node[0])
	return tree, drawing
}

func radialHierarchy(ctx context.Context, g *model.Graph, hints sketch, root int) *hierarchy {
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	if root == model.None {
		root = radialRoot(g, adjacency, hints)
	}
	tree := newHierarchy(adjacency, root, false,
		hints.spanningTree(g, adjacency, root, spanning.BusierParent(g, adjacency)), clockwise)
	switch {
	case option.Raw(g):
		return tree
	case hints.pos != nil:
		return tree.sortedBy(adjacency, hints.bearings(tree))
	}
	return gathered(ctx, g, adjacency, tree, true)
}

// radialRoot goes by the options, the previous drawing, the arrows and other hints, in that order.
func radialRoot(g *model.Graph, adjacency *graphs.Adjacency, hints sketch) int {
	root, marked := markedRoot(g)
	if !marked {
		root = spanning.Middle(g, adjacency)
	}
	if !spanning.IsRootFree(g) {
		return spanning.Middle(g, adjacency)
	}
	if hints.previous {
		if center := hints.centerOfCircles(root); center != model.None {
			return center
		}
	} else if hints.pos != nil && !marked {
		return hints.middleNode()
	}
	return root
}

// markedRoot returns the only source of a directed graph, or else its only sink.
func markedRoot(g *model.Graph) (root int, marked bool) {
	sources, sinks := spanning.Terminals(g)
	switch {
	case g.Directed && len(sources) == 1:
		return sources[0], true
	case g.Directed && len(sinks) == 1:
		return sinks[0], true
	}
	return model.None, false
}

// circleSteps returns the least distance from each circle to the next, as twopi reads ranksep.
// The last holds for all further ones.
func circleSteps(g *model.Graph) (steps []float64) {
	for field := range strings.SplitSeq(circleSep.Text(g.Attrs), ":") {
		number, _, _ := strings.Cut(strings.TrimSpace(field), " ")
		if inches, err := strconv.ParseFloat(number, 64); err == nil && 0 <= inches && inches <= circleSep.Max {
			steps = append(steps, inches*option.PointsPerInch)
		}
	}
	if steps == nil {
		return []float64{0}
	}
	return steps
}

// rawCircles ignores sizes. It has the tree and the equal steps of the hyperbolic embedding, whose true
// angles shrink too fast to be seen; so each subtree gets an angle by its number of leaves.
func rawCircles(g *model.Graph, tree *hierarchy) []model.Point {
	step := circleSteps(g)[0]
	if step == 0 {
		step = option.PointsPerInch
	}
	leaves, before, pos := tree.leafCounts(), make([]int, tree.size()), make([]model.Point, tree.size())
	for v := 1; v < tree.size(); v++ {
		if before[v] = before[tree.parent[v]]; v > tree.firstChild[tree.parent[v]] {
			before[v] = before[v-1] + leaves[v-1]
		}
		pos[v] = geom.Polar(step*float64(tree.depth[v]), math.Pi*float64(2*before[v]+leaves[v])/float64(leaves[0]))
	}
	return pos
}

// aimByHints takes the angles from the hints, and from a previous drawing the circles too.
func (c *circles) aimByHints(hints sketch) {
	c.bearing, c.hinted = hints.bearings(c.hierarchy), true
	if hints.previous {
		c.formerRadius = c.keyed(func(v int) float64 {
			if c.graph.Nodes[c.node[v]].Hint.Kind != model.Previous {
				return 0
			}
			return hints.pos[c.node[v]].Dist(hints.pos[c.node[0]])
		})
		return
	}
	for _, node := range c.node {
		c.hintedWay = append(c.hintedWay, hints.pos[node].Sub(hints.pos[c.node[0]]))
	}
}

// aimFreely takes the angles from a tidy tree, and turns it to take least room or to fit the page.
// It decides on a trial with nodes of one size, so that a longer label does not turn the picture.
func (c *circles) aimFreely(ctx context.Context) {
	trial := newCircles(c.graph, c.hierarchy, uniformShapes(c.shape))
	radii := trial.estimateRadii()
	if c.size() > largeTree {
		c.bearing = trial.tidyBearings(radii, 1)
		return
	}
	place := func(spread float64) {
		trial.bearing = trial.tidyBearings(radii, spread)
		trial.placeLevels(ctx)
	}
	sheet, paged := page.Of(c.graph)
	if !paged {
		place(1)
		c.bearing = trial.turned(uprightTurn(trial.pos, trial.shape))
		return
	}
	// Long branches fit a page better side by side than opposite each other.
	const worthwhile = 1.03
	var best []float64
	largest := 0.0
	for _, spread := range []float64{1, 0.5, 0.25, 0} {
		if spread < 1 && slices.Equal(trial.bearing, trial.tidyBearings(radii, spread)) {
			break // the branches fill the turn
		}
		place(spread)
		turn := sheet.BestTurn(trial.pos, trial.shape)
		for _, turn := range []model.Point{uprightTurn(trial.pos, trial.shape), turn, turn.Perp()} {
			c.bearing = trial.turned(turn)
			c.placeLevels(ctx)
			if scale := sheet.Scale(geom.BoundsOfShapes(c.pos, c.shape).Size()); scale > largest*worthwhile {
				best, largest = c.bearing, scale
			}
		}
	}
	if best != nil {
		c.bearing = best
	}
}

// turned returns the bearings with the whole tree turned about the root.
func (c *circles) turned(turn model.Point) []float64 {
	return c.keyed(func(v int) float64 {
		if c.parent[v] == 0 {
			return c.bearing[v] + turn.Angle()
		}
		return c.bearing[v]
	})
}

// girth returns the room that a node takes on its circle, averaged over the places where it might stand.
func (c *circles) girth(v int) float64 { return (c.shape[v].Size.X+c.shape[v].Size.Y)/2 + c.gap }

func (c *circles) estimateRadii() []float64 {
	radii := make([]float64, len(c.levels))
	for depth := 1; depth < len(radii); depth++ {
		first, end := c.levels[depth][0], c.levels[depth][1]
		radii[depth] = max(radii[depth-1]+max(c.girth(first), c.leastStep(depth)),
			c.girth(first)*float64(end-first)/(2*math.Pi))
	}
	return radii
}

// tidyBearings runs Walker's algorithm on angles. If that leaves part of the turn
// free, the given share of it goes between the root's branches.
func (c *circles) tidyBearings(radii []float64, spread float64) []float64 {
	room := make([]breadth, c.size())
	for v := 1; v < c.size(); v++ {
		room[v].half = c.girth(v) / (2 * radii[c.depth[v]])
	}
	angle, widest := placeWalker(c.hierarchy, room), 0.0
	for _, level := range c.levels[1:] {
		first, last := level[0], level[1]-1
		widest = max(widest, angle[last]-angle[first]+room[first].half+room[last].half)
	}
	scale, between := min(1, 2*math.Pi/widest), spread*max(0, 2*math.Pi-widest)/float64(c.firstChild[1]-1)
	return c.keyed(func(v int) float64 {
		bearing := float64(scale * (angle[v] - angle[c.parent[v]]))
		if c.parent[v] == 0 {
			bearing += float64(between * float64(v-1))
		}
		return bearing
	})
}
