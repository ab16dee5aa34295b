package layered

import (
	"math"
	"slices"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/internal/geom"
	"gvlayout/internal/page"
)

// A fit says how tightly a grid is packed.
type fit struct {
	squeeze   int     // the price of width, in edges
	lane      float64 // between edges that run side by side
	clearance float64 // between an edge and a node that it passes
	flattest  float64 // how far an edge may run sideways for each point of the gap between two rows
}

var (
	roomy  = fit{lane: 10, clearance: 14, flattest: 7}
	narrow = fit{squeeze: 12, lane: 8, clearance: 11, flattest: 12}
	short  = fit{lane: 10, clearance: 14, flattest: 30}
)

// paper returns the page in the diagram's frame. If the author asked for none, a square one stands in.
func (d *diagram) paper() (paper page.Page, asked bool) {
	const side = 800
	if paper, asked = page.Of(d.Graph); !asked {
		paper.Size = geom.Pt(side, side)
	}
	paper.Size = d.turnSize(paper.Size)
	return paper, asked
}

// isTooWide reports whether it is the width of a drawing that has it shrunk to fit a page.
func isTooWide(size point, paper page.Page) bool {
	return size.X > paper.Size.X && size.X*paper.Size.Y > size.Y*paper.Size.X
}

// fitPage places the layers. If the drawing is too wide for its page, it tries ever narrower
// limits on the rows, and keeps the one that gives the largest text.
//
// A rank is easier to read in one row. So without a page only a strip is folded, and a fold must gain more.
func (d *diagram) fitPage(layers *ordering.Layers) (*grid, error) {
	const mostVertices = 20_000
	const stripLength, stripAspect = 1200, 1.5
	best, err := d.place(layers, roomy, nil)
	if err != nil || len(best.vertices) > mostVertices {
		return best, err
	}
	paper, asked := d.paper()
	switch size := best.extent(); {
	case asked && isTooWide(size, paper):
		return d.tryFolds(layers, best, 1.04)
	case asked && paper.Scale(size) < 1:
		best.fit = short
		best.placeRows()
	case size.X > stripLength && size.X > stripAspect*size.Y && !d.isSketched():
		return d.tryFolds(layers, best, 1.12)
	}
	return best, nil
}

// tryFolds returns the narrowest grid whose text is larger by some factor than that of the best before it.
func (d *diagram) tryFolds(layers *ordering.Layers, best *grid, gain float64) (*grid, error) {
	const mostTries, narrowing = 8, 0.72
	const legible = 0.7 // a scale at which larger text is not worth a fold
	paper, asked := d.paper()
	widths, size := d.rowWidths(layers), best.extent()
	largest, limit := paper.Scale(size), slices.Max(widths)
	if !asked {
		limit *= narrowing
	}
	var last []int
	for try, misses := 0, 0; try < mostTries && misses < 2 && isTooWide(size, paper); try++ {
		if try > 0 && largest >= legible {
			break
		}
		parts := d.partsFor(layers, widths, limit)
		if limit *= narrowing; slices.Equal(parts, last) {
			continue
		}
		folded := layers.Clone()
		next, err := d.place(folded, narrow, folded.Fold(d.ctx, parts))
		if err != nil {
			return nil, err
		}
		if last, size, misses = parts, next.extent(), misses+1; paper.Scale(size) > gain*largest {
			best, largest, misses = next, paper.Scale(size), 0
		}
	}
	// Height that the page has to spare makes flat edges steeper.
	tight := best.fit.flattest
	best.fit.flattest = roomy.flattest
	if best.placeRows(); paper.Scale(best.extent()) < largest {
		best.fit.flattest = tight
		best.placeRows()
	}
	return best, nil
}

// rowWidths returns the width that the nodes of each row take; zero for a row that must stay whole.
func (d *diagram) rowWidths(layers *ordering.Layers) []float64 {
	widths := make([]float64, len(layers.Rows))
	if !fold.Bool(d.Attrs) || d.equally {
		return widths
	}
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
	const mostParts = 8
	nodes, parts := make([]int, len(widths)), make([]int, len(widths))
	for _, r := range layers.Rank {
		nodes[r]++
	}
	for r, width := range widths {
		parts[r] = max(1, min(int(min(math.Ceil(width/max(limit, 1)), mostParts)), nodes[r]))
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

// rowsAreDear guesses whether a further row would shrink the text on the page. It goes by the
// median node, rounded, so that one longer label does not change the answer.
func (d *diagram) rowsAreDear(rank []int) bool {
	const grain, slack = 18, 1.2
	median := func(length func(size point) float64) float64 {
		lengths := make([]float64, len(d.size))
		for v, size := range d.size {
			lengths[v] = length(size)
		}
		slices.Sort(lengths)
		return float64(grain * math.Ceil(lengths[len(lengths)/2]/grain))
	}
	width := median(func(size point) float64 { return size.X }) + d.nodeSep
	widths := make([]float64, slices.Max(rank)+1)
	for _, r := range rank {
		widths[r] += width
	}
	height := (median(func(size point) float64 { return size.Y }) + d.rankSep) * float64(len(widths))
	paper, _ := d.paper()
	return d.sideways() && height > paper.Size.Y/2 ||
		slack*height > paper.Size.Y && !isTooWide(geom.Pt(slices.Max(widths), slack*height), paper)
}
