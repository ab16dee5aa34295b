package planardraw

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
	"gvlayout/internal/stress"
)

// giveUp ends the job with a drawing by stress, in which pins still hold.
func (j *Job) giveUp(cause string) {
	pinned := hint.Pinned(j.graph)
	if j.drawing, j.err = ByStress(j.ctx, j.graph, cause); j.err == nil && pinned != nil {
		d := newDraft(j.graph, j.drawing.Pos)
		d.moveToPins()
		j.drawing.Anchored, j.err = true, stress.Separate(j.ctx, d.pos, d.shapes, nodeGap(j.graph), pinned)
	}
}

// ByStress is the last resort, in which edges cross freely and may pass under
// nodes. The drawing has a warning that starts with the cause.
func ByStress(ctx context.Context, g *model.Graph, cause string) (*model.Drawing, error) {
	place := separatedByStress
	if len(g.Nodes) > MaxNodes {
		place = sketchedInRows
	}
	pos, err := place(ctx, g)
	if err != nil {
		return nil, err
	}
	warning := cause + ", so it is drawn by stress alone and edges may cover nodes"
	return &model.Drawing{Pos: pos, Warnings: []string{warning}}, nil
}

func separatedByStress(ctx context.Context, g *model.Graph) ([]geom.Point, error) {
	network := stress.Network{Nodes: len(g.Nodes), Edges: g.Pairs(), Seed: option.Seed(g)}
	for _, edge := range g.Edges {
		apart := g.Nodes[edge.Tail].Shape.Radius() + g.Nodes[edge.Head].Shape.Radius()
		network.Lengths = append(network.Lengths, 2*(apart+nodeGap(g)))
	}
	pos, err := stress.Layout(ctx, network)
	if err != nil {
		return nil, err
	}
	return pos, stress.Separate(ctx, pos, g.Shapes(), nodeGap(g), nil)
}

// sketchedInRows is for a graph too large to wait for. Stress heaps up the nodes of one that is far
// from planar, and pushing them apart takes ten times as long as the rest. So a rough
// layout only gives their order, and they stand in the rows of a square.
func sketchedInRows(ctx context.Context, g *model.Graph) ([]geom.Point, error) {
	const rounds = 2
	pos, err := stress.Layout(ctx, stress.Network{
		Nodes: len(g.Nodes), Edges: g.Pairs(), Seed: option.Seed(g), Rounds: rounds,
	})
	if err != nil {
		return nil, err
	}
	rooms, area := make([]geom.Point, len(pos)), 0.0
	for v := range rooms {
		rooms[v] = g.Nodes[v].Shape.Size.Add(geom.Pt(1, 1).Scale(nodeGap(g)))
		area += float64(rooms[v].X * rooms[v].Y)
	}
	waiting, bottom := graphs.Sequence(len(pos)), 0.0
	slices.SortFunc(waiting, func(v, w int) int { return cmp.Or(cmp.Compare(pos[v].Y, pos[w].Y), v-w) })
	for len(waiting) > 0 {
		count, size := 0, geom.Point{}
		for ; count < len(waiting) && size.X < math.Sqrt(area); count++ {
			size = geom.Pt(size.X+rooms[waiting[count]].X, max(size.Y, rooms[waiting[count]].Y))
		}
		row, left := waiting[:count], -size.X/2
		slices.SortFunc(row, func(v, w int) int { return cmp.Or(cmp.Compare(pos[v].X, pos[w].X), v-w) })
		for _, v := range row {
			pos[v], left = geom.Pt(left+rooms[v].X/2, bottom+size.Y/2), left+rooms[v].X
		}
		waiting, bottom = waiting[count:], bottom+size.Y
	}
	return pos, nil
}
