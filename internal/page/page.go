// Package page gives engines the shape that a drawing should have.
package page

import (
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// The options that give the page.
var (
	Size = model.Option{Name: "size", Takes: `"W,H" in inches`,
		Help: "the page: the drawing takes its shape, so that the text on it is as large as it can be"}
	Ratio = model.Option{Name: "ratio", Takes: "height over width, or fill, compress, expand or auto",
		Help: "a number is the shape to aim for; the drawing is never distorted"}
)

// Page is the room that a drawing has, in points.
type Page struct{ Size geom.Point }

// Of returns the page that a part should fit. There is none if the part has hints, which come first.
func Of(part *model.Graph) (Page, bool) {
	if hint.Strongest(part) != model.NoHint {
		return Page{}, false
	}
	return Asked(part.Attrs)
}

// Asked returns the page that a graph's size and ratio give. With both, it is
// the largest page of that ratio within the size.
func Asked(attrs model.Attrs) (Page, bool) {
	const columnWidth = 7 * option.PointsPerInch
	size, sized := ParseSize(Size.Text(attrs))
	ratio, shaped := positive(Ratio.Text(attrs))
	if !shaped {
		return Page{size}, sized
	}
	width := float64(columnWidth)
	if sized {
		width = min(size.X, size.Y/ratio)
	}
	return Page{geom.Pt(width, float64(width*ratio))}, true
}

// The bounds of a side of the page, in inches, and of its ratio.
const least, most = 1e-6, 1e6

// ParseSize reads "W,H" in inches as points. As in Graphviz, one number is a square, and a ! may follow.
func ParseSize(text string) (geom.Point, bool) {
	inches, ok := option.ParsePair(strings.TrimSuffix(strings.TrimSpace(text), "!"), least, most)
	return inches.Scale(option.PointsPerInch), ok
}

// IsRatio reports whether a value of ratio is one that Graphviz knows.
func IsRatio(text string) bool {
	_, isNumber := positive(text)
	return isNumber || text == "fill" || text == "compress" || text == "expand" || text == "auto"
}

func positive(text string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return number, err == nil && least <= number && number <= most
}

// Aspect returns the width over the height.
func (p Page) Aspect() float64 { return p.Size.X / p.Size.Y }

// Scale returns the factor by which a drawing of this size just fills the page one way. It may be over 1.
func (p Page) Scale(size geom.Point) float64 {
	return min(p.Size.X/max(size.X, 1), p.Size.Y/max(size.Y, 1))
}

// BestTurn returns the unit vector, for Point.Turn, that fits the nodes on the
// page at the largest scale. The nodes stay upright, so those that are not
// round may overlap after the turn.
func (p Page) BestTurn(pos []geom.Point, shapes []geom.Shape) geom.Point {
	const steps = 60
	best, largest, turned := geom.Pt(1, 0), 0.0, make([]geom.Point, len(pos))
	for step := range steps {
		turn := geom.Polar(1, float64(step)*math.Pi/steps)
		for v := range pos {
			turned[v] = pos[v].Turn(turn)
		}
		if scale := p.Scale(geom.BoundsOfShapes(turned, shapes).Size()); scale > largest {
			best, largest = turn, scale
		}
	}
	return best
}
