package nodesize

import (
	"math"

	"gvlayout/internal/geom"
	"gvlayout/internal/portable"
)

type kind uint8

const (
	ellipseKind kind = iota
	boxKind
	polygonKind
	starKind
	cylinderKind
	pointKind
	recordKind
)

// form is a node's shape without its size.
type form struct {
	kind                          kind
	regular                       bool
	bare                          bool // no margin and no least size
	peripheries, sides            int
	orientation, distortion, skew float64
}

const (
	peripheryGap   = 4
	maxPeripheries = 1000
	smoothSides    = 120 // a polygon that passes for a curve
	smallest       = 0.1 // points; a polygon with no extent has no angles
	maxSlant       = 100 // of skew and distortion
)

func polygon(sides int, orientation float64) form {
	return form{kind: polygonKind, sides: sides, orientation: orientation}
}

// namedForm returns the form of one of Graphviz's shapes. Those that it draws
// within a rectangle, and unknown names, are boxes.
func namedForm(name string) form {
	switch name {
	case "", "ellipse", "oval":
		return form{}
	case "circle", "Mcircle":
		return form{regular: true}
	case "doublecircle":
		return form{regular: true, peripheries: 2}
	case "point":
		return form{kind: pointKind}
	case "plain":
		return form{kind: polygonKind, sides: 4, bare: true}
	case "record", "Mrecord":
		return form{kind: recordKind}
	case "square", "Msquare":
		return form{kind: polygonKind, sides: 4, regular: true}
	case "star":
		return form{kind: starKind}
	case "cylinder":
		return form{kind: cylinderKind}
	case "egg":
		return form{kind: polygonKind, sides: smoothSides, distortion: -0.3}
	case "triangle":
		return polygon(3, 0)
	case "invtriangle":
		return polygon(3, 180)
	case "diamond", "Mdiamond":
		return polygon(4, 45)
	case "trapezium":
		return form{kind: polygonKind, sides: 4, distortion: -0.4}
	case "invtrapezium":
		return form{kind: polygonKind, sides: 4, distortion: -0.4, orientation: 180}
	case "parallelogram":
		return form{kind: polygonKind, sides: 4, skew: 0.6}
	case "house":
		return form{kind: polygonKind, sides: 5, distortion: -0.64}
	case "invhouse":
		return form{kind: polygonKind, sides: 5, distortion: -0.64, orientation: 180}
	case "pentagon":
		return polygon(5, 0)
	case "hexagon":
		return polygon(6, 0)
	case "septagon":
		return polygon(7, 0)
	case "octagon":
		return polygon(8, 0)
	case "doubleoctagon":
		return form{kind: polygonKind, sides: 8, peripheries: 2}
	case "tripleoctagon":
		return form{kind: polygonKind, sides: 8, peripheries: 3}
	default:
		return polygon(4, 0)
	}
}

func (s *style) form() form {
	f := namedForm(s.shape)
	if s.shapeFile != "" {
		f = namedForm("box")
	}
	f.regular = f.kind != recordKind && (f.regular || isTrue(s.regular))
	if s.peripheries != "" {
		f.peripheries = whole(s.peripheries, f.peripheries, 0, maxPeripheries)
	}
	if f.kind != polygonKind {
		return f
	}
	f.orientation += number(s.orientation, 0, -360, 1e6)
	if s.shape == "polygon" {
		f.sides = whole(s.sides, 4, 0, smoothSides)
		f.skew, f.distortion = number(s.skew, 0, -maxSlant, maxSlant), number(s.distortion, 0, -maxSlant, maxSlant)
	}
	switch even := f.skew == 0 && f.distortion == 0; {
	case f.sides < 3 && even:
		f.kind = ellipseKind
	case f.sides < 3:
		f.sides = smoothSides
	case f.sides == 4 && even && int(math.Round(f.orientation))%90 == 0:
		f.kind = boxKind
		if int(math.Round(f.orientation))%180 != 0 {
			f.peripheries = 0 // Graphviz draws those of a box on its side inward
		}
	}
	return f
}

// around returns the size that the form needs to hold a label, given the height that the node has anyway.
func (f *form) around(label geom.Point, height float64, centered bool) geom.Point {
	const cylinderStretch = 1.375
	switch f.kind {
	case cylinderKind:
		return geom.Pt(label.X, label.Y*cylinderStretch)
	case starKind:
		return starAround(label)
	case ellipseKind, polygonKind:
	default:
		return label
	}
	size := label.Scale(math.Sqrt2)
	if height > size.Y && centered { // spare height lets the ellipse be narrower
		filled := label.Y / height
		size = geom.Pt(label.X/math.Sqrt(1-float64(filled*filled)), label.Y)
	}
	if f.kind == polygonKind {
		return size.Scale(1 / portable.Cos(math.Pi/float64(f.sides)))
	}
	return size
}

// rim returns what the peripheries add on each side.
func (f *form) rim() float64 { return float64(peripheryGap * max(0, f.peripheries-1)) }

// outline returns the outermost periphery of the form at an inner size.
func (f *form) outline(inner geom.Point) geom.Shape {
	switch f.kind {
	case polygonKind:
		return enclose(f.corners(larger(inner, geom.Pt(smallest, smallest))), f.rim())
	case starKind:
		return enclose(starCorners(inner), f.rim())
	default:
		size := inner.Add(geom.Pt(f.rim(), f.rim()).Scale(2))
		return geom.Shape{Size: size, Round: f.kind == ellipseKind || f.kind == pointKind}
	}
}

// innerFor is the inverse of outline. For polygons it is found by iteration,
// since what the peripheries add depends on the angles and so on the size.
func (f *form) innerFor(outer geom.Point) geom.Point {
	const rounds, closeEnough = 100, 1e-6
	if f.kind != polygonKind && f.kind != starKind {
		return larger(outer.Sub(geom.Pt(f.rim(), f.rim()).Scale(2)), geom.Point{})
	}
	inner := larger(outer, geom.Pt(smallest, smallest))
	for range rounds {
		if f.regular {
			side := min(inner.X, inner.Y)
			inner = geom.Pt(side, side)
		}
		got := f.outline(inner).Size
		if got.Dist(outer) < closeEnough {
			break
		}
		inner = larger(geom.Pt(inner.X*outer.X/got.X, inner.Y*outer.Y/got.Y), geom.Pt(smallest, smallest))
	}
	if f.kind == starKind { // the larger side decides, so neither may be rounded up
		if !f.regular {
			inner = span(starCorners(inner))
		}
		return geom.Pt(math.Floor(inner.X+smallest/10), math.Floor(inner.Y+smallest/10))
	}
	return inner
}
