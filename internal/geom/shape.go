package geom

import "gvlayout/engines/model"

// Shape is model.Shape, which has the methods.
type Shape = model.Shape

// Boxes returns the box of each shape at its centre.
func Boxes(centers []Point, shapes []Shape) []Box {
	boxes := make([]Box, len(centers))
	for i, center := range centers {
		boxes[i] = BoxAt(center, shapes[i].Size)
	}
	return boxes
}

// BoundsOfShapes returns the smallest box around shapes at their centres.
func BoundsOfShapes(centers []Point, shapes []Shape) Box {
	bounds := EmptyBox()
	for i, center := range centers {
		bounds = bounds.Union(BoxAt(center, shapes[i].Size))
	}
	return bounds
}
