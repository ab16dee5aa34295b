package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// mostTightened is the size above which moving subtrees one by one takes too long.
	mostTightened = 1500
	// sceneBudget bounds the pairs of nodes that one pass over a scene looks at.
	sceneBudget = 30_000_000
)

// A scene is a tree with straight edges, in which subtrees are moved as long as that makes no fault.
type scene struct {
	*hierarchy
	graph  *model.Graph
	shape  []model.Shape
	gap    float64
	pos    []model.Point
	budget int
}

func newScene(g *model.Graph, tree *hierarchy) *scene {
	return &scene{hierarchy: tree, graph: g, shape: tree.shapesOf(paddedShapes(g)), gap: nodeGap(g, tree)}
}

// width returns the width of the edge above a node.
func (s *scene) width(v int) float64 {
	if v == 0 {
		return 0
	}
	return s.graph.Edges[s.edge[v]].Width
}

// shownLength returns how much of the edge above a node must be seen between its ends.
func (s *scene) shownLength(v int) float64 {
	const least = 22
	edge := &s.graph.Edges[s.edge[v]]
	return max(least, s.gap, shownLength(edge)) + max(edge.Label.X, edge.Label.Y)/2
}

// above returns the far end of the edge above a node; for the root, its centre.
func (s *scene) above(v int) model.Point { return s.pos[max(0, s.parent[v])] }

// box returns what a node and the edge above it may touch.
func (s *scene) box(v int) model.Box {
	return geom.BoxAt(s.pos[v], s.shape[v].Size).Union(geom.Bounds(s.above(v))).Grow(s.gap + s.width(v))
}

// touch reports whether two nodes, or one and the edge above the other, are nearer than a share of the usual gaps.
func (s *scene) touch(v, w int, share float64) bool {
	if v > w {
		v, w = w, v
	}
	gap := s.gap
	if s.parent[w] == v {
		gap = s.shownLength(w)
	}
	hits := func(edge, node int) bool {
		return edge > 0 && s.parent[edge] != node &&
			blocks(s.shape[node], s.pos[node], s.above(edge), s.pos[edge], s.width(edge)/2+float64(share*3.5))
	}
	return !areApart(s.shape[v], s.pos[v], s.shape[w], s.pos[w], share*gap) || hits(v, w) || hits(w, v)
}

func (s *scene) cross(v, w int) bool {
	return s.parent[v] != s.parent[w] && s.parent[v] != w && s.parent[w] != v &&
		geom.SegmentsCross(s.above(v), s.pos[v], s.above(w), s.pos[w])
}

// areClear reports whether no node of one list, or its edge, has a fault with one of the other.
func (s *scene) areClear(moved, others []int, share float64) bool {
	boxes := make([]model.Box, len(others))
	for i, w := range others {
		boxes[i] = s.box(w)
	}
	s.budget -= len(moved) * len(others)
	for _, v := range moved {
		box := s.box(v)
		for i, w := range others {
			if v != w && box.Meets(boxes[i]) && (s.touch(v, w, share) || s.cross(v, w)) {
				return false
			}
		}
	}
	return true
}

// tighten shortens edges, from the leaves up. The leaves of one parent move together, so that they stay a neat fan.
func (s *scene) tighten(ctx context.Context) {
	const usualPasses, worthwhile = 2, 0.2
	s.budget = withEffort(s.graph, sceneBudget)
	for pass, passes := 0, withEffort(s.graph, usualPasses); pass < passes && s.size() <= mostTightened; pass++ {
		for v := s.size() - 1; v >= 0 && s.budget > 0 && ctx.Err() == nil; v-- {
			if s.isLeaf(v) {
				continue
			}
			s.pullTogether(v)
			var leaves []int
			for child, end := s.children(v); child < end && end-s.firstChild[v] > 1; child++ {
				if s.isLeaf(child) {
					leaves = append(leaves, child)
				} else {
					way := s.pos[v].Sub(s.pos[child])
					s.pull(s.appendSubtree(nil, child), false, worthwhile, func(int) model.Point { return way })
				}
			}
			s.pull(leaves, true, 0, func(leaf int) model.Point { return s.pos[v].Sub(s.pos[leaf]) })
		}
	}
}

// pullTogether shortens all the edges to a node's children by one share, so that like subtrees stay alike.
func (s *scene) pullTogether(v int) {
	const mostMoved = 300
	moved, way := s.appendSubtree(nil, v)[1:], make([]model.Point, s.size())
	converge := s.firstChild[v+1]-s.firstChild[v] > 1
	for _, w := range moved {
		if way[w] = way[s.parent[w]]; s.parent[w] == v {
			way[w] = s.pos[v].Sub(s.pos[w])
		}
	}
	if !converge || len(moved) <= mostMoved {
		s.pull(moved, converge, 0, func(w int) model.Point { return way[w] })
	}
}

// pull moves nodes by as large a share of their ways as it can, if that is not below the least.
// Unless they converge, they keep clear of each other.
func (s *scene) pull(moved []int, converge bool, least float64, wayOf func(v int) model.Point) {
	const halvings = 5
	from, ways, swept := geom.Pick(s.pos, moved), make([]model.Point, len(moved)), geom.EmptyBox()
	isMoved := make([]bool, s.size())
	for i, v := range moved {
		ways[i], isMoved[v] = wayOf(v), true
		swept = swept.Union(s.box(v)).Union(s.box(v).Shift(ways[i]))
	}
	var near []int
	for w := 0; len(moved) > 0 && w < s.size(); w++ {
		if (converge || !isMoved[w]) && swept.Meets(s.box(w)) {
			near = append(near, w)
		}
	}
	put := func(share float64) {
		for i, v := range moved {
			s.pos[v] = from[i].Add(ways[i].Scale(share))
		}
	}
	good, bad := 0.0, 1.0
	for range halvings {
		if put((good + bad) / 2); s.areClear(moved, near, 1) {
			good = (good + bad) / 2
		} else {
			bad = (good + bad) / 2
		}
	}
	if good < least {
		good = 0
	}
	put(good)
}

// mendingShare is the share of the usual gaps below which a previous drawing has a fault.
const mendingShare = 0.25

// mend starts from previous positions. It swings or pushes out the subtrees that have a fault, small ones
// first, and reports whether none is left. Edges that crossed before may go on crossing.
func (s *scene) mend(ctx context.Context, previous []model.Point) bool {
	s.pos, s.budget = previous, sceneBudget
	faulty, size := s.faulty(), s.subtreeSizes()
	slices.SortStableFunc(faulty, func(v, w int) int { return size[v] - size[w] })
	for left := faulty; len(left) > 0; {
		if len(faulty) == 0 || s.budget < 0 || ctx.Err() != nil {
			return false
		}
		if v := faulty[0]; v > 0 && slices.Contains(left, v) && s.swing(v) {
			left = s.faulty()
		}
		faulty = faulty[1:]
	}
	return true
}

// faulty lists the nodes that have a fault, or whose edge has.
func (s *scene) faulty() (faulty []int) {
	boxes := make([]model.Box, s.size())
	for v := range boxes {
		boxes[v] = s.box(v)
	}
	isNew := func(v int) bool { return v > 0 && s.graph.Edges[s.edge[v]].Hint == nil }
	index := geom.NewIndex(boxes)
	for v := 0; v < s.size() && s.budget >= 0; v++ {
		for w := range index.Near(boxes[v]) {
			if s.budget--; v != w && (s.touch(v, w, mendingShare) || (isNew(v) || isNew(w)) && s.cross(v, w)) {
				faulty = append(faulty, v)
				break
			}
		}
	}
	if s.budget < 0 {
		return []int{0}
	}
	return faulty
}

// swing turns a subtree round its parent and pushes it out, by the least that clears it, and reports whether any does.
func (s *scene) swing(v int) bool {
	const rings, step, mostTurns, turnStep = 8, 18, 12, math.Pi / 12
	moved, all := s.appendSubtree(nil, v), graphs.Sequence(s.size())
	from, pivot := geom.Pick(s.pos, moved), s.above(v)
	out := s.pos[v].Sub(pivot).Unit()
	for effort := 1; effort <= rings+mostTurns && s.budget > 0; effort++ {
		for turns := -min(effort, mostTurns); turns <= min(effort, mostTurns); turns++ {
			pushes := effort - max(turns, -turns)
			if pushes > rings {
				continue
			}
			turn := geom.Polar(1, float64(turns)*turnStep)
			for i, w := range moved {
				s.pos[w] = pivot.Add(from[i].Sub(pivot).Add(out.Scale(float64(pushes * step))).Turn(turn))
			}
			if s.areClear(moved, all, 2*mendingShare) {
				return true
			}
		}
	}
	for i, w := range moved {
		s.pos[w] = from[i]
	}
	return false
}
