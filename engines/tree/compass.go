package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/portable"
	"gvlayout/internal/spanning"
	"gvlayout/internal/stress"
)

// A rootedFunc draws the spanning tree of a root, or with None that of the root which it would pick.
type rootedFunc func(ctx context.Context, g *model.Graph, hints sketch, root int) (*hierarchy, *model.Drawing)

// drawRound draws a graph round a root. A tree can follow a map only as
// far as its branches lead away from that, so on a map several roots are tried.
func drawRound(ctx context.Context, g *model.Graph, hints sketch, draw rootedFunc) (*hierarchy, *model.Drawing, error) {
	hasty, best, most := new(*g), model.None, math.Inf(-1)
	hasty.Attrs = g.Attrs.With(effort.Name, "0")
	for _, root := range hints.mapRoots(g) {
		if _, trial := draw(ctx, hasty, hints, root); ctx.Err() != nil {
			return nil, nil, ctx.Err()
		} else if likeness := hints.likeness(g, trial); likeness > most {
			best, most = root, likeness
		}
	}
	tree, drawing := draw(ctx, g, hints, best)
	return tree, drawing, ctx.Err()
}

// mapRoots returns the roots to try on a map: hubs, and nodes near its middle. It is nil if the root is not free.
func (s sketch) mapRoots(g *model.Graph) (roots []int) {
	const usual, budget = 4, 600 // of each kind, and of nodes for each kind
	if _, marked := markedRoot(g); hint.Strongest(g) != model.Geographic || marked || !spanning.IsRootFree(g) {
		return nil
	}
	count := min(len(g.Nodes), withEffort(g, min(usual, budget/len(g.Nodes))))
	hubs := spanning.Hubs(g, graphs.New(len(g.Nodes), g.Pairs()))[:count]
	for _, root := range slices.Concat(hubs, s.nearestToMiddle()[:count]) {
		if !slices.Contains(roots, root) {
			roots = append(roots, root)
		}
	}
	return roots
}

// likeness is greater the better a drawing keeps the directions of the hints, along edges
// and from the middle to each node. Doubling the area costs as much as turning one edge in seven by a right angle.
func (s sketch) likeness(g *model.Graph, drawing *model.Drawing) (likeness float64) {
	const areaWeight = 0.2
	cosine := func(a, b model.Point) float64 { return a.Unit().Dot(b.Unit()) }
	pos := drawing.Pos
	for _, edge := range g.Edges {
		likeness += cosine(pos[edge.Head].Sub(pos[edge.Tail]), hint.Bearing(g, edge.Tail, edge.Head)) /
			float64(len(g.Edges))
	}
	middle, hinted := stress.Centroid(pos), stress.Centroid(s.pos)
	for v, at := range pos {
		likeness += cosine(at.Sub(middle), s.pos[v].Sub(hinted)) / float64(len(pos))
	}
	return likeness - float64(areaWeight*portable.Log(max(1, area(g, drawing))))
}

// followHeadings nests the subtrees so that each edge runs as the hints have it. An edge that has to turn
// takes its subtree with it, so the edges below are aimed again, and the nearest of a few rounds is kept.
func (s *scene) followHeadings(ctx context.Context, hints sketch) (best []model.Point) {
	const usualRounds, damping = 5, 0.7
	wanted, most, rounds := hints.headings(s.hierarchy), math.Inf(-1), 1
	if s.size() <= mostTightened && !hints.previous {
		rounds = max(1, withEffort(s.graph, usualRounds))
	}
	for round := 0; round < rounds && (best == nil || ctx.Err() == nil); round++ {
		pos := s.nestOutlines(ctx, s.shape, wanted, 0)
		if likeness := hints.likeness(s.graph, &model.Drawing{Pos: s.byNode(pos)}); best == nil || likeness > most {
			best, most = pos, likeness
		}
		for v := s.firstChild[1]; v < s.size(); v++ {
			parent := s.parent[v]
			hinted := hints.pos[s.node[v]].Sub(hints.pos[s.node[parent]])
			turn := turnBetween(pos[parent].Sub(pos[s.parent[parent]]), hinted.Unit())
			if math.Abs(turn-wanted[v]) < math.Pi { // else it would go round the other side of the edge above
				wanted[v] += float64(damping * (turn - wanted[v]))
			}
		}
	}
	return best
}

// aimAgain turns the bearings of a level back toward the hints, by as much as each parent had to leave its own.
func (c *circles) aimAgain(depth int) {
	const most = math.Pi / 6 // more would make the edges flat, and so the circle large
	for v := c.levels[depth][0]; v < c.levels[depth][1] && c.hintedWay != nil && depth > 1; v++ {
		c.bearing[v] += geom.Clamp(turnBetween(c.pos[c.parent[v]], c.hintedWay[c.parent[v]]), -most, most)
	}
}
