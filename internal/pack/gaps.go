package pack

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
)

// Among returns the lower left corner for a rectangle among boxes that stay where they
// are: in a gap between them if there is one, and else where the page grows least.
// It takes cubic time. An aspect of 0 is the usual one.
func Among(boxes []geom.Box, size geom.Point, aspect float64) (best geom.Point) {
	const rounding = 0.01
	if aspect == 0 {
		aspect = usualAspect
	}
	all := geom.EmptyBox()
	for _, box := range boxes {
		all = all.Union(box)
	}
	lefts, tops := []float64{all.Min.X}, []float64{all.Max.Y}
	for _, box := range boxes {
		lefts, tops = append(lefts, box.Max.X), append(tops, box.Min.Y, box.Max.Y)
	}
	least := math.Inf(1)
	for _, top := range tops {
		for _, left := range lefts {
			corner := geom.Pt(left, top-size.Y)
			place := geom.Bounds(corner, corner.Add(size))
			block := all.Union(place).Size()
			cost := float64(block.X*block.Y) + pageArea(block, aspect)
			if cost < least && !slices.ContainsFunc(boxes, place.Grow(-rounding).Meets) {
				best, least = corner, cost
			}
		}
	}
	return best
}
