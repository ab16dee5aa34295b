package circleorder

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
)

// SixTollis orders a graph by CIRCULAR-Nonbiconnected, with CIRCULAR and its
// crossing reduction for each block (Six and Tollis, "A Framework for
// User-Grouped Circular Drawings", 2.1 and 2.2). An outerplanar graph gets no
// crossing. Sparse graphs take O(m log n), plus a bounded reduction.
func SixTollis(ctx context.Context, nodes int, edges [][2]int) []int {
	edges, _ = graphs.Simplify(nodes, edges)
	g := Graph{Nodes: nodes, Edges: edges}.simplified()
	return joinBlocks(g, orderBlocks(g, func(block Graph) []int {
		share := float64(len(block.Edges)) / float64(len(g.Edges))
		adjacency := graphs.New(block.Nodes, block.Edges)
		order := circular(ctx, adjacency)
		relocate(ctx, block, adjacency, order, int(share*relocationSteps))
		newSwapper(adjacency, order, int(share*swapSteps)).round(ctx)
		return order
	}))
}

// circular is the first phase of CIRCULAR, for a biconnected simple graph.
func circular(ctx context.Context, block *graphs.Adjacency) []int {
	var rim [][2]int
	for e, inner := range findPairEdges(ctx, block) {
		if !inner {
			rim = append(rim, block.Edges[e])
		}
	}
	return mergeRemaining(block, longestTreePath(graphs.New(block.Len(), rim)))
}

// depthFirstForest returns the nodes in preorder, and the parent of each or -1.
func depthFirstForest(g *graphs.Adjacency) (preorder, parent []int) {
	parent = graphs.Filled(g.Len(), -1)
	reached, cursor := make([]bool, g.Len()), make([]int, g.Len())
	for root := range g.Len() {
		if reached[root] {
			continue
		}
		reached[root], preorder = true, append(preorder, root)
		for v := root; v >= 0; {
			if cursor[v] == g.Degree(v) {
				v = parent[v]
				continue
			}
			w := g.Neighbors(v)[cursor[v]]
			cursor[v]++
			if !reached[w] {
				reached[w], parent[w], preorder = true, v, append(preorder, w)
				v = w
			}
		}
	}
	return preorder, parent
}

// longestTreePath returns the longest path of a depth-first forest.
func longestTreePath(g *graphs.Adjacency) []int {
	preorder, parent := depthFirstForest(g)
	height, deepest := make([]int, g.Len()), graphs.Sequence(g.Len())
	length, top, ends := 0, 0, [2]int{}
	for _, v := range slices.Backward(preorder) {
		above := parent[v]
		if above < 0 {
			continue
		}
		if through := height[above] + height[v] + 1; through > length {
			length, top, ends = through, above, [2]int{deepest[above], deepest[v]}
		}
		if height[v]+1 > height[above] {
			height[above], deepest[above] = height[v]+1, deepest[v]
		}
	}
	var legs [2][]int
	for side, end := range ends {
		for v := end; v != top; v = parent[v] {
			legs[side] = append(legs[side], v)
		}
	}
	slices.Reverse(legs[1])
	return slices.Concat(legs[0], []int{top}, legs[1])
}

// mergeRemaining lays the path on the circle and puts each other node between
// two of its neighbours, or else next to one. Nodes are taken breadth first from
// the path, so none needs the paper's last resort, a random place.
func mergeRemaining(g *graphs.Adjacency, path []int) []int {
	circle := newCyclicList(g.Len())
	circle.start(path[0])
	for i, v := range path[1:] {
		circle.insert(v, path[i], forward)
	}
	neighborOf := graphs.Filled(g.Len(), -1)
	for queue := slices.Clone(path); len(queue) > 0; queue = queue[1:] {
		for _, v := range g.Neighbors(queue[0]) {
			if circle.holds(v) {
				continue
			}
			for _, w := range g.Neighbors(v) {
				neighborOf[w] = v
			}
			anchor := queue[0]
			for _, w := range g.Neighbors(v) {
				if circle.holds(w) && neighborOf[circle[forward][w]] == v {
					anchor = w
					break
				}
			}
			circle.insert(v, anchor, forward)
			queue = append(queue, v)
		}
	}
	return circle.appendFrom(nil, path[0])
}

const (
	relocationSteps  = 50_000_000
	relocationPasses = 10
)

// relocate is Six and Tollis's crossing reduction: each node moves next to one
// of its neighbours if that saves crossings. A pass takes O(nm), so only those
// that fit the budget are made.
func relocate(ctx context.Context, g Graph, adjacency *graphs.Adjacency, order []int, steps int) {
	sifter := newSifter(g, order)
	for range min(relocationPasses, steps/(g.Nodes*g.size())) {
		moved := false
		for v := 0; v < g.Nodes && ctx.Err() == nil; v++ {
			sifter.lift(sifter.place[v], 1)
			best := 0
			for _, w := range adjacency.Neighbors(v) {
				for gap := sifter.place[w]; gap <= sifter.place[w]+1; gap++ {
					if sifter.cost[gap] < sifter.cost[best] {
						best = gap
					}
				}
			}
			sifter.drop(best)
			moved = moved || best != 0
		}
		if !moved {
			return
		}
	}
}
