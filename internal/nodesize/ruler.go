package nodesize

import (
	"math"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// A Ruler measures for one renderer. The zero Ruler allows for any Graphviz, and gives images no size.
type Ruler struct {
	Version option.Version
	Image   func(name string) geom.Point // in points; zero if unknown
}

// leading is a rule for the height of a line of text.
type leading uint8

const (
	tightLeading    leading = iota // Graphviz before 8.0.4
	nominalLeading                 // builds without Pango, such as WebAssembly; common fonts come close
	generousLeading                // later builds with Pango, in DejaVu
)

func (l leading) height(size float64) float64 {
	const ascent, descent = 1901.0 / unitsPerEm, 483.0 / unitsPerEm
	switch l {
	case tightLeading:
		return math.Floor(float64(1.1*size) + 0.5)
	case nominalLeading:
		return float64(blankLeading * size)
	default:
		em := size * pixelsPerPoint
		return (math.Ceil(ascent*em) + math.Ceil(descent*em)) / pixelsPerPoint
	}
}

func (r Ruler) image(name string) geom.Point {
	if r.Image == nil || name == "" {
		return geom.Point{}
	}
	return r.Image(name)
}

// leading returns the rule that leaves room enough.
func (r Ruler) leading() leading {
	if r.Version.Before(option.TallText) {
		return tightLeading
	}
	return nominalLeading
}

// Node is Ruler.Node for the zero Ruler.
func Node(attrs model.Attrs, names Names) Body { return Ruler{}.Node(attrs, names) }

// Node measures a node from its attributes. A record also reads the graph's
// rankdir from them. Sizes that follow from a label are rounded up to whole
// points, the only ones that Graphviz can be told to draw.
func (r Ruler) Node(attrs model.Attrs, names Names) Body {
	s := style{ruler: r, names: names}
	s.read(attrs)
	form := s.form()
	if form.kind == pointKind {
		return Body{Shape: form.outline(s.pointSize())}
	}
	tight := s.measure(&form, tightLeading)
	if r.leading() == tightLeading {
		return s.body(&form, tight, tight.inner)
	}
	nominal := s.measure(&form, nominalLeading)
	inner := s.roomFor(&form, tight, nominal)
	body := s.body(&form, nominal, inner)
	if r.Version != 0 {
		return body
	}
	if s.showsOnlyLabel() {
		body.Slack = inner.Y - tight.inner.Y
		inner = tight.inner
	}
	if body.fields != nil {
		body.agreeWith(s.body(&form, tight, inner).fields)
	}
	return body
}

// roomFor returns an inner size that holds the label with any leading.
func (s *style) roomFor(form *form, tight, nominal measured) geom.Point {
	const absorbed = 6 // by the least gap that engines leave between nodes
	inner := nominal.inner
	if inner.Y > tight.inner.Y+absorbed {
		inner.Y = max(inner.Y, s.measure(form, generousLeading).inner.Y-absorbed)
	}
	// Taller text needs a wider ellipse. The estimate of its width has that much to spare, unless it is monospaced.
	if family := newFont(s.fontName, "").family; family != monoFamily && family != typewriterFamily {
		if inner.X = tight.inner.X; form.regular {
			upright := form.around(s.padded(form, nominal.text), 0, false).Y
			inner.Y = min(inner.Y, max(tight.inner.Y, math.Ceil(upright)))
		}
	}
	if form.regular {
		inner.X = max(inner.X, inner.Y)
		inner.Y = inner.X
	}
	return inner
}

// agreeWith cuts each field down to the part that it has on the oldest Graphviz
// too. Where that is too little to aim at, the field is put where the oldest has it.
func (b Body) agreeWith(oldest []field) {
	const leastShare = 1.0 / 3
	for i := range b.fields {
		f, old := &b.fields[i], oldest[i].box
		common := old
		common.Min.Y, common.Max.Y = max(old.Min.Y, f.box.Min.Y), min(old.Max.Y, f.box.Max.Y)
		if f.box, f.unsure = common, common.Max.Y-common.Min.Y < leastShare*old.Size().Y; f.unsure {
			f.box = old
		}
	}
}

// showsOnlyLabel reports whether the node has no outline apart from its label's, so that it cannot be seen to grow.
func (s *style) showsOnlyLabel() bool {
	return s.shape == "plain" || s.shape == "none" || s.shape == "plaintext" || s.hugsTable()
}

func (s *style) hugsTable() bool {
	return s.html && s.margin != "" && s.pad(geom.Pt(1, 1)) == geom.Pt(1, 1) && s.form().kind == boxKind &&
		s.shape != "none" && s.shape != "plaintext" && strings.Contains(strings.ToLower(s.label), "<table")
}

// HugsTable reports whether a node is a box drawn tight round a table. Any larger size would show as a second frame.
func HugsTable(attrs model.Attrs) bool {
	var s style
	s.read(attrs)
	return s.hugsTable()
}

// HasImage reports whether a node's size may depend on an image, which the zero Ruler cannot measure.
func HasImage(attrs model.Attrs) bool {
	label, _ := attrs.Find("label")
	return attrs.Get("image") != "" || attrs.Get("shapefile") != "" ||
		label.HTML && strings.Contains(strings.ToLower(label.Value), "<img")
}
