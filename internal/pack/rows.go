package pack

import (
	"math"

	"gvlayout/internal/geom"
)

// Rows is for drawings that flow in a unit direction along an axis. It returns
// the lower left corner for each size; the block's own is the origin. They stand
// side by side in their order, level where the flow starts, and wrap to further
// rows so that the block fits a page of this width over height. Without a page, a
// row wraps only once it is a strip. Rows are a gap apart.
func Rows(sizes []geom.Point, flow geom.Point, gap, aspect float64, paged bool) []geom.Point {
	const strip, columnWidth, trials = 2.5, 7 * 72, 40
	// The work is done for a downward flow, with y growing downward.
	turned := func(p geom.Point) geom.Point {
		if flow.X != 0 {
			return geom.Pt(p.Y, p.X)
		}
		return p
	}
	upright := make([]geom.Point, len(sizes))
	for i, size := range sizes {
		upright[i] = turned(size)
	}
	corners, block := wrap(upright, math.Inf(1), gap)
	if length := block.X; paged || length > max(strip*block.Y, columnWidth) {
		for i := 1; i < trials; i++ {
			width := length * float64(i*i) / (trials * trials)
			other, size := wrap(upright, width, gap)
			if pageArea(turned(size), aspect) < pageArea(turned(block), aspect) {
				corners, block = other, size
			}
		}
	}
	block = turned(block)
	for i, corner := range corners {
		if corners[i] = turned(corner); flow.X < 0 {
			corners[i].X = block.X - corners[i].X - sizes[i].X
		}
		if flow.Y <= 0 {
			corners[i].Y = block.Y - corners[i].Y - sizes[i].Y
		}
	}
	return corners
}

// wrap fills rows up to a width, or that of the widest size, like words in a paragraph.
func wrap(sizes []geom.Point, width, gap float64) (corners []geom.Point, block geom.Point) {
	for _, size := range sizes {
		width = max(width, size.X)
	}
	var at geom.Point
	for _, size := range sizes {
		if at.X+size.X > width {
			at = geom.Pt(0, block.Y+gap)
		}
		corners, at.X = append(corners, at), at.X+size.X
		block = geom.Pt(max(block.X, at.X), max(block.Y, at.Y+size.Y))
	}
	return corners, block
}
