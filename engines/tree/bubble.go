package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/page"
	"gvlayout/internal/spanning"
)

// arrangeBubble runs these stages.
//
//  1. bubbleHierarchy picks the root and a breadth-first tree, and orders siblings so that few other edges cross.
//  2. scene.mend keeps a previous drawing, if moving a few subtrees clears it of faults. Then stage 5 follows.
//  3. growOutward gives each subtree a wedge of its own, and turns and curls the whole to fit.
//  4. scene.tighten draws each subtree toward its parent, as far as the true shapes allow.
//  5. routeExtraEdges then leads the edges that are not in the tree around the nodes.
func arrangeBubble(ctx context.Context, g *model.Graph, hints sketch) (*hierarchy, *model.Drawing, error) {
	if option.Raw(g) {
		tree := breadthFirstHierarchy(g)
		return nil, &model.Drawing{Pos: tree.byNode(thesisBubbles(tree))}, nil
	}
	return drawRound(ctx, g, hints, drawBubbles)
}

func drawBubbles(ctx context.Context, g *model.Graph, hints sketch, root int) (*hierarchy, *model.Drawing) {
	tree := bubbleHierarchy(ctx, g, hints, root)
	s := newScene(g, tree)
	if hints.previous && s.mend(ctx, geom.Pick(hints.pos, tree.node)) {
		return tree, &model.Drawing{Pos: tree.byNode(s.pos)}
	}
	s.pos = growOutward(ctx, s, hints)
	s.tighten(ctx)
	drawing := &model.Drawing{Pos: tree.byNode(s.pos)}
	hints.shift(drawing, tree.node[0])
	return tree, drawing
}

func bubbleRoot(g *model.Graph, adjacency *graphs.Adjacency, hints sketch) int {
	if _, marked := markedRoot(g); hints.pos != nil && !hints.previous && !marked && spanning.IsRootFree(g) {
		return hints.middleNode()
	}
	root, _ := spanning.Root(g, adjacency, g.Directed)
	return root
}

func bubbleHierarchy(ctx context.Context, g *model.Graph, hints sketch, root int) *hierarchy {
	adjacency := graphs.New(len(g.Nodes), g.Pairs())
	if root == model.None {
		root = bubbleRoot(g, adjacency, hints)
	}
	parentEdge := hints.spanningTree(g, adjacency, root, nil)
	if hints.previous { // an edge that had to go round nodes was not in the tree
		parentEdge = spanning.Tree(adjacency, root, func(e int) bool {
			return g.Edges[e].Hint == nil || g.Edges[e].Hint.Route != nil
		}, fellowParent(g, adjacency, nil))
	}
	tree := newHierarchy(adjacency, root, false, parentEdge, clockwise)
	switch {
	case hints.pos != nil:
		return tree.sortedBy(adjacency, hints.headings(tree))
	case len(g.Edges) >= len(g.Nodes) || len(g.Clusters) > 0:
		return gathered(ctx, g, adjacency, tree, true)
	case tree.size() > hugeTree:
		return tree
	}
	return tree.sortedBy(adjacency, tree.largestInMiddle())
}

// largestInMiddle returns keys that turn each family round until its largest subtree is in the
// middle, which keeps long branches from curling up.
func (h *hierarchy) largestInMiddle() []float64 {
	size, key := h.subtreeSizes(), make([]float64, h.size())
	for v := 1; v < h.size(); v++ {
		first, end := h.children(v)
		largest, count := first+(end-first)/2, end-first
		for child := first; child < end; child++ {
			if size[child] > size[largest] {
				largest = child
			}
		}
		for child := first; child < end; child++ {
			key[child] = float64((child - largest + count + count/2) % count)
		}
	}
	return key
}

func (h *hierarchy) subtreeSizes() []int {
	size := graphs.Filled(h.size(), 1)
	for v := h.size() - 1; v > 0; v-- {
		size[h.parent[v]] += size[v]
	}
	return size
}

// growOutward returns positions that are clear of faults, however the nodes are turned.
func growOutward(ctx context.Context, s *scene, hints sketch) []model.Point {
	turned := func(pos []model.Point, turn model.Point) []model.Point {
		for v := range pos {
			pos[v] = pos[v].Turn(turn)
		}
		return pos
	}
	sheet, paged := page.Of(s.graph)
	switch {
	case s.size() > hugeTree: // circles are quicker than outlines
		lengths, heading := nestBubbles(s.graph, s.hierarchy, shortestLengths)
		return placeFromRoot(s.hierarchy, lengths, heading)
	case hints.pos != nil:
		return s.followHeadings(ctx, hints)
	case !paged:
		// A trial with nodes of one size decides, so that a longer label does not turn the picture.
		uniform := uniformShapes(s.shape)
		return turned(s.nestOutlines(ctx, s.shape, nil, 0), uprightTurn(s.nestOutlines(ctx, uniform, nil, 0), uniform))
	}
	const worthwhile, mostCurls = 1.04, 6
	var best []model.Point
	largest := 0.0
	for curl := range mostCurls {
		pos := s.nestOutlines(ctx, s.shape, nil, float64(curl)*(math.Pi/3)/float64(max(len(s.levels), 6)))
		s.pos = turned(pos, sheet.BestTurn(pos, s.shape))
		before := slices.Clone(s.pos)
		if s.size() <= mostTightened/mostCurls {
			s.tighten(ctx)
		}
		scale := min(1, sheet.Scale(geom.BoundsOfShapes(s.pos, s.shape).Size()))
		if best == nil || scale > largest*worthwhile {
			best, largest = before, scale
		}
	}
	return best
}
