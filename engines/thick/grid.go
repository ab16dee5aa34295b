package thick

import (
	"context"
	"errors"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/widths"
)

var (
	gridWidths = widths.NewRule("6", "72")
	hubOption  = model.Option{Name: "hub", Type: model.Choice, Default: "diamond",
		Choices: []string{"diamond", "circle"}, Help: "shape of the nodes"}
)

func gridEngine() model.Engine {
	return model.Engine{
		Name:    "thick-grid",
		Summary: "hubs and edges as large as their weight, on a grid (Barequet, Goodrich and Riley)",
		Options: append(gridWidths.Options(), hubOption, option.NodeSep, option.Start),
		Prepare: prepareGrid,
		Layout:  layoutGrid,
		Finish:  finishGrid,

		Multigraph:   true,
		IgnoresPorts: true,
	}
}

func prepareGrid(_ context.Context, g *model.Graph) error {
	gridWidths.Measure(g)
	return nil
}

func finishGrid(g *model.Graph, drawing *model.Drawing) {
	widths.WritePens(g, drawing)
	widths.PaintArrows(g, drawing)
	extendEnds(g, drawing)
	if drawing.Bounds.Size().X > geom.LargestExtent {
		drawing.Warnings = append(drawing.Warnings, "the drawing is over 10 million points wide, "+
			"which Graphviz may fail to render; a smaller unitwidth, maxpenwidth or fontsize narrows it")
	}
}

// A grid is a drawing by the method of Barequet, Goodrich and Riley, "Drawing
// Planar Graphs with Large Vertices and Thick Edges" (2004). Each node is a
// diamond, its hub. The sides of a hub are cut into slots, one for each unit of
// its radius, and each edge has a port of as many slots as it is wide.
type grid struct {
	*planarity.Planarization
	graph *model.Graph
	round bool    // circles are drawn inside the diamonds
	unit  float64 // the width of an edge that fills one slot, in points

	pipes [][]int // the graph's edges in each edge that was planarized
	hubs  []hub   // by node of the triangulation
	cost  []int   // by edge of the triangulation: its slots, or dummyCost
	ports []port  // by dart
}

// dummyCost is the cost of an edge that only completes the triangulation. With the
// free slot that follows every port, it takes no room at all.
const dummyCost = -1

// A hub is measured in grid units.
type hub struct {
	x, y, radius int
	clearance    int // to the hubs beside and below it
	// The slots taken on the upper sides, counted from the corners at mid-height.
	usedLeft, usedRight int
}

// A port is where the middle of an edge meets a hub.
type port struct {
	x     float64 // from the hub's centre, in grid units
	upper bool    // on an upper side
}

// layoutGrid lists the stages of thick-grid. It takes near-linear time on a planar graph.
func layoutGrid(ctx context.Context, part *model.Graph) (*model.Drawing, error) {
	g := &grid{graph: part, round: hasRoundHubs(part), unit: gridWidths.Unit(part)}
	if err := g.planarize(ctx); errors.Is(err, planarity.ErrTooManyCrossings) {
		return g.drawByStress(ctx)
	} else if err != nil {
		return nil, err
	}
	bases := g.candidateBases()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g.Triangulate()
	g.sizeHubs()
	g.placeOnBestBase(bases)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return g.drawing(), nil
}

func hasRoundHubs(g *model.Graph) bool { return hubOption.Text(g.Attrs) == "circle" }

// planarize embeds the pipes. Parallel edges run side by side in one pipe, and a
// loop runs out and back in a pipe of its own, which leads to a node never drawn.
func (g *grid) planarize(ctx context.Context) (err error) {
	nodes := len(g.graph.Nodes)
	ends, pipeOf := graphs.Simplify(nodes, g.graph.Pairs())
	for e, pipe := range pipeOf {
		if pipe == model.None {
			pipeOf[e], ends = len(ends), append(ends, [2]int{g.graph.Edges[e].Tail, nodes})
			nodes++
		}
	}
	g.pipes = graphs.Group(pipeOf, len(ends))
	g.Planarization, err = planarity.Planarize(ctx, nodes, ends, planarity.Options{Seed: option.Seed(g.graph)})
	if err != nil {
		return err
	}
	g.SplitRepeats()
	return nil
}
