package orthogonal

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Staircase draws any graph in O(m log m) time, without regard to crossings.
// The nodes descend a diagonal, each in a row and a column of its own, and each
// edge bends once, above or below it. Clusters are stretches of the diagonal.
// Loops, ports, labels and frames are left to the caller.
func Staircase(g *model.Graph, options Options) *model.Drawing {
	order := diagonalOrder(g)
	step := make([]int, len(order))
	for i, v := range order {
		step[v] = i
	}
	sides := staircaseSides(g, step)
	drawing := &model.Drawing{Pos: make([]model.Point, len(order)), Shapes: g.Shapes(),
		Routes: make([]model.Path, len(g.Edges))}
	for v, darts := range sides {
		drawing.Shapes[v] = grown(drawing.Shapes[v], vector{
			max(len(darts[north]), len(darts[south])) * snugPitch / 2,
			max(len(darts[east]), len(darts[west])) * snugPitch / 2})
	}
	placeOnDiagonal(g, order, max(options.NodeGap, 2*leastStraight/point), drawing)
	starts, leaves := make([]model.Point, 2*len(g.Edges)), make([]heading, 2*len(g.Edges))
	for v := range sides {
		for side := range heading(headings) {
			for i, d := range sides[v][side] {
				offset := vector{}.step(side.turned(left), (2*i+1-len(sides[v][side]))*snugPitch/2)
				starts[d], leaves[d] = drawing.Pos[v].Add(offset.inPoints()), side
			}
		}
	}
	for e, edge := range g.Edges {
		tail, head := starts[2*e], starts[2*e+1]
		bend := geom.Pt(head.X, tail.Y)
		if leaves[2*e].axis() == vertical {
			bend = geom.Pt(tail.X, head.Y)
		}
		if edge.Tail != edge.Head {
			drawing.Routes[e] = geom.Polyline(tail, bend, head)
		}
	}
	return drawing
}

// diagonalOrder keeps each cluster together, and otherwise follows a breadth-first search.
func diagonalOrder(g *model.Graph) []int {
	depth := graphs.New(len(g.Nodes), g.Pairs()).BreadthFirst(0).Depth
	paths := make([][]int, len(g.Clusters)+1) // from the top down to each cluster, after that of no cluster
	for c, cluster := range g.Clusters {
		paths[c+1] = append(slices.Clip(paths[cluster.Parent+1]), c)
	}
	order := graphs.Sequence(len(g.Nodes))
	slices.SortStableFunc(order, func(v, w int) int {
		return cmp.Or(slices.Compare(paths[g.Nodes[v].Cluster+1], paths[g.Nodes[w].Cluster+1]), depth[v]-depth[w])
	})
	return order
}

// staircaseSides returns the edge ends on each side of each node, counter-clockwise,
// so that those of one side do not cross. Every other edge goes above the diagonal.
func staircaseSides(g *model.Graph, step []int) [][headings][]int {
	sides := make([][headings][]int, len(step))
	pairs := g.Pairs()
	ends := graphs.Sequence(2 * len(pairs))
	reach := func(d int) int { return step[pairs[d/2][1-d&1]] - step[pairs[d/2][d&1]] }
	slices.SortStableFunc(ends, func(a, b int) int { return abs(reach(a)) - abs(reach(b)) })
	for _, d := range ends {
		forward, backward := east, north
		if d/2&1 == 1 {
			forward, backward = south, west
		}
		if own := &sides[pairs[d/2][d&1]]; reach(d) > 0 {
			own[forward] = append(own[forward], d)
		} else if reach(d) < 0 {
			own[backward] = append(own[backward], d)
		}
	}
	for v := range sides {
		slices.Reverse(sides[v][north])
		slices.Reverse(sides[v][south])
	}
	return sides
}

// placeOnDiagonal places the nodes corner to corner, with room for the frames that begin or end between them.
func placeOnDiagonal(g *model.Graph, order []int, gap float64, drawing *model.Drawing) {
	var corner model.Point
	before := model.None
	for _, v := range order {
		room := geom.Pt(gap, gap)
		for from, to := before, g.Nodes[v].Cluster; from != to; from = g.Clusters[from].Parent {
			from, to = max(from, to), min(from, to)
			room = room.Add(g.Clusters[from].Label).Add(geom.Pt(2, 2).Scale(g.Clusters[from].Margin))
		}
		half := drawing.Shapes[v].Size.Scale(0.5)
		drawing.Pos[v] = corner.Add(geom.Pt(room.X+half.X, -room.Y-half.Y))
		corner, before = drawing.Pos[v].Add(geom.Pt(half.X, -half.Y)), g.Nodes[v].Cluster
	}
}
