package geom

import (
	"math"

	"gvlayout/engines/model"
)

// Box is model.Box, which has the methods.
type Box = model.Box

// EmptyBox returns the box that holds nothing, to start a union from.
func EmptyBox() Box {
	return Box{Min: Pt(math.Inf(1), math.Inf(1)), Max: Pt(math.Inf(-1), math.Inf(-1))}
}

// BoxAt returns the box of a size around a centre.
func BoxAt(center, size Point) Box {
	half := size.Scale(0.5)
	return Box{Min: center.Sub(half), Max: center.Add(half)}
}

// Bounds returns the smallest box around the points.
func Bounds(points ...Point) Box {
	box := EmptyBox()
	for _, p := range points {
		box = box.Union(Box{Min: p, Max: p})
	}
	return box
}
