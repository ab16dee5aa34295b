package layered

import (
	"math"
	"slices"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/internal/geom"
	"gvlayout/internal/page"
)

// fitPage places the layers. If the drawing is too wide for its page, it tries ever narrower
// limits on the rows, and keeps the one that gives the largest text.
//
// Without a page a square one stands in, and a fold must gain more, since ranks are easier to read in one row.
func (d *diagram) fitPage(layers *ordering.Layers) (*grid, error) {
	const mostTries, mostVertices, narrowing = 6, 20_000, 0.72
	paper, asked := page.Of(d.Graph)
	gain := 1.04
	if !asked {
		paper, gain = page.Page{Size: geom.Pt(900, 1000)}, 1.12
	}
	paper.Size = d.turnSize(paper.Size)
	best, err := d.place(layers, 0)
	if err != nil || !fold.Bool(d.Attrs) || len(best.vertices) > mostVertices || d.isSketched() {
		return best, err
	}
	widths, size := d.rowWidths(layers), best.extent()
	largest, limit := paper.Scale(size), min(size.X, 1.3*slices.Max(widths))
	var last []int
	for try := 0; try < mostTries && largest < 1 && size.X*paper.Size.Y > size.Y*paper.Size.X; try++ {
		limit *= narrowing
		parts := d.partsFor(layers, widths, limit)
		if slices.Equal(parts, last) {
			continue
		}
		folded := layers.Clone()
		folded.Fold(d.ctx, parts)
		next, err := d.place(folded, ordering.Tune("SQ", 8))
		if err != nil {
			return nil, err
		}
		if last, size = parts, next.extent(); paper.Scale(size) > gain*largest {
			best, largest = next, paper.Scale(size)
		}
	}
	return best, nil
}

// rowWidths returns the width that the nodes of each row take; zero for a row that must stay whole.
func (d *diagram) rowWidths(layers *ordering.Layers) []float64 {
	widths := make([]float64, len(layers.Rows))
	for v, r := range layers.Rank {
		widths[r] += d.size[v].X + d.nodeSep
	}
	for v, r := range layers.Rank {
		if d.ranked[v] || layers.HasFlats(v) {
			widths[r] = 0
		}
	}
	for _, l := range d.links {
		if l.invisible { // it is there to line nodes up
			widths[layers.Rank[l.ends[upper].node]], widths[layers.Rank[l.ends[lower].node]] = 0, 0
		}
	}
	return widths
}

// partsFor returns over how many rows each must be spread to be within a limit.
func (d *diagram) partsFor(layers *ordering.Layers, widths []float64, limit float64) []int {
	const mostParts, leastNodes = 8, 2
	nodes, parts := make([]int, len(widths)), make([]int, len(widths))
	for _, r := range layers.Rank {
		nodes[r]++
	}
	for r, width := range widths {
		parts[r] = max(1, min(int(min(math.Ceil(width/max(limit, 1)), mostParts)), nodes[r]/leastNodes))
	}
	return parts
}

// extent returns the width and height of a placed grid.
func (g *grid) extent() point {
	from, to := math.Inf(1), math.Inf(-1)
	for _, at := range g.vertices {
		from, to = min(from, at.x-at.reach[left]), max(to, at.x+at.reach[right])
	}
	return geom.Pt(to-from, g.bands[len(g.bands)-1].edge(lower)-g.bands[0].edge(upper))
}
