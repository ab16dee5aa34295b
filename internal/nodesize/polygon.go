package nodesize

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

// corners returns the innermost periphery of a polygon, counter-clockwise. It
// is stretched to fill the size, and a skewed one may stick out beyond it.
func (f *form) corners(size geom.Point) []geom.Point {
	sector := 2 * math.Pi / float64(f.sides)
	widening := portable.Hypot(math.Abs(f.distortion)+math.Abs(f.skew), 1)
	taper := f.distortion * math.Sqrt2 / portable.Cos(sector/2)
	turn, step := geom.Polar(1, f.orientation*math.Pi/180), geom.Polar(1, sector)
	corners := make([]geom.Point, f.sides)
	regular := geom.Polar(0.5, (sector-math.Pi)/2) // the right end of a level base
	for i := range corners {
		x := float64(regular.X*(widening+float64(regular.Y*taper))) + float64(regular.Y*f.skew)/2
		corners[i] = geom.Pt(x, regular.Y).Turn(turn)
		regular = regular.Turn(step)
	}
	unit := span(corners)
	for i, corner := range corners {
		corners[i] = geom.Pt(corner.X*size.X/min(unit.X, 1), corner.Y*size.Y/min(unit.Y, 1))
	}
	return corners
}

// span returns the size of the smallest box about the origin that holds the corners.
func span(corners []geom.Point) (size geom.Point) {
	for _, corner := range corners {
		size = larger(size, geom.Pt(2*math.Abs(corner.X), 2*math.Abs(corner.Y)))
	}
	return size
}

// enclose returns the shape whose sides run at a distance outside those of a polygon. It reuses the slice.
func enclose(corners []geom.Point, distance float64) geom.Shape {
	inner := span(corners)
	if distance > 0 {
		first, previous := corners[0], corners[len(corners)-1]
		for i, corner := range corners {
			next := first
			if i+1 < len(corners) {
				next = corners[i+1]
			}
			in, out := corner.Sub(previous).Unit(), next.Sub(corner).Unit()
			const sharpest = 1e-6
			corners[i] = corner.Sub(in.Add(out).Perp().Scale(distance / max(1+in.Dot(out), sharpest)))
			previous = corner
		}
	}
	size := larger(inner, span(corners))
	for i, corner := range corners {
		corners[i] = geom.Pt(corner.X/size.X, corner.Y/size.Y)
	}
	return geom.Shape{Size: geom.Pt(min(size.X, maxPoints), min(size.Y, maxPoints)), Corners: corners}
}

// Proportions of a five-pointed star whose tips lie on a circle of radius 1.
const (
	starNotch  = 2 - math.Phi       // radius of the inner corners
	starWidth  = 1.902113032590307  // 2 cos 18°
	starHeight = 1 + math.Phi/2     // 1 + sin 54°
	starCore   = 1.1180339887498949 // sin 18° + sin 54°: the label's room, in units of starNotch
)

func starAround(label geom.Point) geom.Point {
	radius := max(label.X/starWidth, label.Y/starCore) / starNotch
	return geom.Pt(starWidth, starHeight).Scale(radius)
}

// starCorners returns the smallest regular star that is as wide and as high as the size.
func starCorners(size geom.Point) []geom.Point {
	radius := max(size.X/starWidth, size.Y/starHeight)
	center := geom.Pt(0, radius*(starHeight/2-1))
	corners := make([]geom.Point, 10)
	for i := range corners {
		reach := radius
		if i%2 == 1 {
			reach *= starNotch
		}
		corners[i] = center.Add(geom.Polar(reach, math.Pi/10*float64(1+2*i)))
	}
	return corners
}
