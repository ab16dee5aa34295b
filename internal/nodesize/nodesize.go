// Package nodesize sizes nodes and labels as Graphviz draws them.
//
// Text is measured from built-in tables, so results are the same on every
// machine. Where a font name comes out differently from one machine to the
// next, the widest outcome counts; the default font is taken as DejaVu Serif.
// Lines are taller from Graphviz 8.0.4 on; without a version there is room for either.
package nodesize

import (
	"cmp"
	"math"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// Body is a measured node.
type Body struct {
	Shape  geom.Shape
	Slack  float64 // as in model.Node
	fields []field
}

const (
	defaultWidth, minWidth   = 0.75, 0.01 // inches
	defaultHeight, minHeight = 0.5, 0.02
	maxInches                = 1e4
	maxPoints                = maxInches * option.PointsPerInch
)

// style holds the attributes that decide a node's size, gathered in one pass.
type style struct {
	ruler                                Ruler
	names                                Names
	image, shapeFile                     string
	label                                string
	html                                 bool
	shape, width, height, fixedSize      string
	fontName, fontSize, margin, labelLoc string
	peripheries, regular, orientation    string
	sides, skew, distortion, rankDir     string
}

func (s *style) read(attrs model.Attrs) {
	s.label = `\N`
	for i := range attrs {
		switch attr := &attrs[i]; attr.Name {
		case "label":
			s.label, s.html = attr.Value, attr.HTML
		case "shape":
			s.shape = attr.Value
		case "width":
			s.width = attr.Value
		case "height":
			s.height = attr.Value
		case "fixedsize":
			s.fixedSize = attr.Value
		case "fontname":
			s.fontName = attr.Value
		case "fontsize":
			s.fontSize = attr.Value
		case "margin":
			s.margin = attr.Value
		case "labelloc":
			s.labelLoc = attr.Value
		case "peripheries":
			s.peripheries = attr.Value
		case "regular":
			s.regular = attr.Value
		case "orientation":
			s.orientation = attr.Value
		case "sides":
			s.sides = attr.Value
		case "skew":
			s.skew = attr.Value
		case "distortion":
			s.distortion = attr.Value
		case "image":
			s.image = attr.Value
		case "shapefile":
			s.shapeFile = attr.Value
		case "rankdir":
			s.rankDir = attr.Value
		}
	}
}

// measured is a node's label, set with one leading.
type measured struct {
	inner  geom.Point // the size of the innermost periphery that holds it
	text   geom.Point // without the node's margin
	markup *content
	record *compartment
}

func (s *style) measure(form *form, l leading) (m measured) {
	f := newFont(s.fontName, s.fontSize).with(l)
	switch {
	case form.kind == recordKind:
		return s.record(f)
	case s.html:
		m.markup = s.ruler.parseHTML(s.label, f, s.names)
		m.text = m.markup.measure()
	default:
		m.text = f.block(s.names.expand(s.label))
	}
	needed := s.padded(form, m.text)
	if image := s.ruler.image(cmp.Or(s.shapeFile, s.image)); image != (geom.Point{}) {
		needed = larger(needed, image.Add(geom.Pt(2, 2)))
	}
	m.inner = s.innerSize(form, needed)
	return m
}

func (s *style) padded(form *form, text geom.Point) geom.Point {
	if form.bare {
		return text
	}
	return s.pad(text)
}

// body returns the node at an inner size, with the fields of its label in place.
func (s *style) body(form *form, m measured, inner geom.Point) Body {
	if m.record != nil {
		return Body{Shape: geom.Shape{Size: geom.Pt(inner.X, inner.Y+recordExtraHeight)},
			fields: m.record.appendFields(nil, geom.BoxAt(geom.Point{}, inner), s.across())}
	}
	body, label := Body{Shape: form.outline(inner)}, s.padded(form, m.text)
	if s.fixedSize == "shape" {
		body.Shape.Size = larger(body.Shape.Size, capped(label))
	}
	if m.markup != nil {
		body.fields = m.markup.appendFields(nil, geom.BoxAt(geom.Point{}, m.text))
		s.shiftFields(form, &body, label)
	}
	return body
}

// Inches returns the width and height attributes that make Graphviz draw the
// node at an outer size: exactly for the size that Node gave, and otherwise to
// the nearest point, as far as the label and a regular shape allow. With
// fixedsize=shape the outer size includes the label, so the given size is kept.
func Inches(attrs model.Attrs, size geom.Point) geom.Point {
	var s style
	s.read(attrs)
	switch form := s.form(); {
	case form.kind == recordKind:
		size.Y -= recordExtraHeight
	case s.fixedSize == "shape" && form.kind != pointKind:
		size = s.givenSize(&form)
	default:
		size = form.innerFor(size)
	}
	return geom.Pt(size.X/option.PointsPerInch, size.Y/option.PointsPerInch)
}

// innerSize returns the size of the innermost periphery, before any skew.
func (s *style) innerSize(form *form, label geom.Point) geom.Point {
	size := s.givenSize(form)
	if s.fixedSize != "shape" && !isTrue(s.fixedSize) {
		centered := !strings.HasPrefix(s.labelLoc, "t") && !strings.HasPrefix(s.labelLoc, "b")
		size = larger(size, capped(form.around(label, size.Y, centered)))
	}
	if form.regular {
		side := max(size.X, size.Y)
		return geom.Pt(side, side)
	}
	return size
}

// givenSize returns what width and height ask for.
func (s *style) givenSize(form *form) geom.Point {
	if form.bare {
		return geom.Point{}
	}
	if form.regular {
		side := wholePoints(max(number(s.width, 0, minWidth, maxInches), number(s.height, 0, minHeight, maxInches)))
		if side == 0 {
			side = wholePoints(defaultHeight)
		}
		return geom.Pt(side, side)
	}
	return geom.Pt(wholePoints(number(s.width, defaultWidth, minWidth, maxInches)),
		wholePoints(number(s.height, defaultHeight, minHeight, maxInches)))
}

func (s *style) pointSize() geom.Point {
	const defaultSide = 0.05
	unset := math.Inf(1)
	side := min(number(s.width, unset, minWidth, maxInches), number(s.height, unset, minHeight, maxInches))
	if side == unset {
		side = defaultSide
	}
	return geom.Pt(side, side).Scale(option.PointsPerInch)
}

// pad adds the node's margin to a label that is not empty.
func (s *style) pad(label geom.Point) geom.Point {
	if label == (geom.Point{}) {
		return label
	}
	margin := geom.Pt(8, 4)
	if s.margin != "" {
		if x, rest, ok := leadingNumber(s.margin); ok {
			x = min(max(x, 0), maxInches)
			y := x
			if second, ok := strings.CutPrefix(rest, ","); ok {
				y = number(second, x, 0, maxInches)
			}
			margin = geom.Pt(wholePoints(x), wholePoints(y))
		}
	}
	return label.Add(margin.Scale(2))
}

// shiftFields moves a table's cells to the top or bottom of a box, as labelloc asks.
func (s *style) shiftFields(form *form, body *Body, label geom.Point) {
	spare := max(0, form.innerFor(body.Shape.Size).Y-form.around(label, 0, false).Y) / 2
	if strings.HasPrefix(s.labelLoc, "b") {
		spare = -spare
	} else if !strings.HasPrefix(s.labelLoc, "t") {
		return
	}
	for i := range body.fields {
		body.fields[i].box = body.fields[i].box.Shift(geom.Pt(0, spare))
	}
}

func wholePoints(inches float64) float64 {
	return math.Floor(float64(inches*option.PointsPerInch) + 0.5)
}

func larger(a, b geom.Point) geom.Point { return geom.Pt(max(a.X, b.X), max(a.Y, b.Y)) }

// capped rounds a size up to whole points, and down to the largest allowed.
func capped(size geom.Point) geom.Point {
	return geom.Pt(min(math.Ceil(size.X), maxPoints), min(math.Ceil(size.Y), maxPoints))
}
