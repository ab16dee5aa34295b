// Package pack puts rectangles close together in a block of a page's proportions.
package pack

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	// usualAspect is the width over height that the block should have if there is no page.
	usualAspect = 4.0 / 3
	// manyRectangles fill any strip well, so one width is enough to try.
	manyRectangles = 2000
)

// Rectangles returns the lower left corner for each size; the block's own is
// the origin. The tallest go first, from the top left, each as high as it fits
// under a skyline. Several widths are tried. Once ctx is done the result is of no use.
func Rectangles(ctx context.Context, sizes []geom.Point) []geom.Point {
	// The cost is mostly the area, and partly that of the page that the block needs.
	return cheapest(ctx, sizes, usualAspect, func(block geom.Point) float64 {
		return float64(3*block.X*block.Y) + pageArea(block, usualAspect)
	})
}

// OnPage is Rectangles for a page of a given width over height, which the block fits at the largest scale.
func OnPage(ctx context.Context, sizes []geom.Point, aspect float64) []geom.Point {
	return cheapest(ctx, sizes, aspect, func(block geom.Point) float64 {
		return float64(block.X*block.Y)/100 + pageArea(block, aspect)
	})
}

func cheapest(ctx context.Context, sizes []geom.Point, aspect float64, cost func(geom.Point) float64) []geom.Point {
	if len(sizes) < 2 {
		return make([]geom.Point, len(sizes))
	}
	order := graphs.Sequence(len(sizes))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[b].Y, sizes[a].Y) })
	var best []geom.Point
	var bestBlock geom.Point
	for _, width := range stripWidths(sizes, order, aspect) {
		if corners, block := fillStrip(ctx, sizes, order, width); best == nil || cost(block) < cost(bestBlock) {
			best, bestBlock = corners, block
		}
	}
	for i := range best {
		best[i].Y = bestBlock.Y - best[i].Y - sizes[i].Y
	}
	return best
}

// pageArea returns the area of the least page of this shape that holds a block.
func pageArea(block geom.Point, aspect float64) float64 {
	width := max(block.X, block.Y*aspect)
	return width * width / aspect
}

func stripWidths(sizes []geom.Point, order []int, aspect float64) []float64 {
	area, widest := 0.0, 0.0
	for _, size := range sizes {
		area, widest = area+float64(size.X*size.Y), max(widest, size.X)
	}
	ideal := math.Sqrt(area * aspect)
	widths := []float64{max(widest, ideal)}
	if len(sizes) > manyRectangles {
		return widths
	}
	for _, factor := range []float64{0.7, 0.85, 1.1, 1.2, 1.35, 1.5} {
		widths = append(widths, max(widest, ideal*factor))
	}
	row := 0.0
	for _, i := range order[:min(len(order), 6)] {
		row += sizes[i].X
		widths = append(widths, max(widest, row), widest+sizes[i].X)
	}
	return widths
}

// A segment is a level stretch of the skyline, up to where the next one starts.
type segment struct{ start, depth float64 }

// fillStrip returns top left corners with y growing downward, and the size of the block.
func fillStrip(
	ctx context.Context, sizes []geom.Point, order []int, width float64,
) (corners []geom.Point, block geom.Point) {
	corners = make([]geom.Point, len(sizes))
	skyline := []segment{{}}
	for _, i := range order {
		if ctx.Err() != nil {
			break
		}
		first, after, depth := highestPlace(skyline, sizes[i].X, width)
		corners[i] = geom.Pt(skyline[first].start, depth)
		far := corners[i].Add(sizes[i])
		block = geom.Pt(max(block.X, far.X), max(block.Y, far.Y))
		replacement := []segment{{corners[i].X, far.Y}}
		if after == len(skyline) || skyline[after].start > far.X {
			replacement = append(replacement, segment{far.X, skyline[after-1].depth})
		}
		skyline = slices.Replace(skyline, first, after, replacement...)
		skyline = slices.CompactFunc(skyline, func(a, b segment) bool { return a.depth == b.depth })
	}
	return corners, block
}

// highestPlace returns the run of segments on which a rectangle rests least deep.
func highestPlace(skyline []segment, span, width float64) (first, after int, depth float64) {
	depth = math.Inf(1)
	for i, from := range skyline {
		if i > 0 && from.start+span > width*(1+1e-9) {
			break
		}
		j, deepest := i+1, from.depth
		for ; j < len(skyline) && skyline[j].start < from.start+span && deepest < depth; j++ {
			deepest = max(deepest, skyline[j].depth)
		}
		if deepest < depth {
			first, after, depth = i, j, deepest
		}
	}
	return first, after, depth
}
