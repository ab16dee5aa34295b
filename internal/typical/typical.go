// Package typical gives the nodes of a graph one rounded size. A search on that
// graph takes the same course when a label gets longer, so the arrangement holds still.
package typical

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// step is the ratio between rounded lengths, which include those of Graphviz's default node.
	step                        = 1.5
	defaultWidth, defaultHeight = 54, 36
	// A node that is this many times wider or higher than the rounded size, or as much smaller, keeps its own.
	widthRange, heightRange = 3.5, 1.6
)

// Sized returns the graph with each ordinary node at the rounded median size,
// copied if it has to change. Excess is the mean by which the true nodes are larger.
func Sized(g *model.Graph) (plain *model.Graph, excess geom.Point) {
	widths, heights := make([]float64, len(g.Nodes)), make([]float64, len(g.Nodes))
	for v := range g.Nodes {
		widths[v], heights[v] = g.Nodes[v].Shape.Size.X, g.Nodes[v].Shape.Size.Y
	}
	usual := geom.Pt(rounded(graphs.Median(widths), defaultWidth), rounded(graphs.Median(heights), defaultHeight))
	plain = g
	for v := range g.Nodes {
		size := g.Nodes[v].Shape.Size
		if size == usual || !isWithin(size.X, usual.X, widthRange) || !isWithin(size.Y, usual.Y, heightRange) {
			continue
		}
		if plain == g {
			plain = new(*g)
			plain.Nodes = slices.Clone(g.Nodes)
		}
		plain.Nodes[v].Shape.Size = usual
		excess = excess.Add(size.Sub(usual).Scale(1 / float64(len(g.Nodes))))
	}
	return plain, excess
}

// rounded returns the length nearest to a true one among a base times the powers of step.
func rounded(length, base float64) float64 {
	const shortest = 1
	for base*base*step < length*length {
		base *= step
	}
	for base*base > length*length*step && base > shortest {
		base /= step
	}
	return base
}

func isWithin(length, usual, factor float64) bool {
	return length <= usual*factor && usual <= length*factor
}
