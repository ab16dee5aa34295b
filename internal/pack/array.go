package pack

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Array is Graphviz's packmode=array: rectangles in the cells of a grid.
type Array struct {
	ByUser, ByInput bool // sort by the caller's keys, and not by size
	byColumn        bool
	count           int        // of columns, or of rows if byColumn; 0 for a square grid
	align           geom.Point // within a cell, from 0 at the left or bottom to 1
}

// ParseArray reads a packmode such as array_ut3, and reports whether it is one for an array.
func ParseArray(mode string) (Array, bool) {
	flags, isArray := strings.CutPrefix(mode, "array")
	digits := strings.TrimLeft(flags, "_ctblrui")
	count, err := strconv.ParseUint(cmp.Or(digits, "0"), 10, 31)
	if !isArray || err != nil {
		return Array{}, false
	}
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	side := func(low, high string) float64 {
		if has(low) {
			return 0
		} else if has(high) {
			return 1
		}
		return 0.5
	}
	return Array{has("u"), has("i"), has("c"), int(count), geom.Pt(side("l", "r"), side("b", "t"))}, true
}

// Place returns the lower left corner for each size; the block's own is the
// origin. The cells fill from the top left, with the largest or the least key first.
func (a Array) Place(sizes []geom.Point, keys []float64) []geom.Point {
	order := graphs.Sequence(len(sizes))
	slices.SortStableFunc(order, func(i, j int) int {
		if a.ByUser || a.ByInput {
			return cmp.Compare(keys[i], keys[j])
		}
		return cmp.Compare(sizes[j].X+sizes[j].Y, sizes[i].X+sizes[i].Y)
	})
	count := cmp.Or(a.count, int(math.Ceil(math.Sqrt(float64(len(sizes))))))
	cell := func(place int) (column, row int) {
		if a.byColumn {
			return place / count, place % count
		}
		return place % count, place / count
	}
	// Each first holds the extent of a column or row, and then where the next one starts.
	rights, bottoms := make([]float64, len(sizes)+1), make([]float64, len(sizes)+1)
	for place, i := range order {
		column, row := cell(place)
		rights[column+1], bottoms[row+1] = max(rights[column+1], sizes[i].X), max(bottoms[row+1], sizes[i].Y)
	}
	for i := range sizes {
		rights[i+1], bottoms[i+1] = rights[i+1]+rights[i], bottoms[i+1]+bottoms[i]
	}
	corners := make([]geom.Point, len(sizes))
	for place, i := range order {
		column, row := cell(place)
		spare := geom.Pt(rights[column+1]-rights[column], bottoms[row+1]-bottoms[row]).Sub(sizes[i])
		corners[i] = geom.Pt(rights[column]+float64(a.align.X*spare.X),
			bottoms[len(sizes)]-bottoms[row+1]+float64(a.align.Y*spare.Y))
	}
	return corners
}
