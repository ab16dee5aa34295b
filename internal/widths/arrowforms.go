package widths

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// An arrowForm is a solid arrowhead. The zero value is one that we cannot paint.
type arrowForm struct {
	length float64 // from the base to the tip, in widths of the edge
	// side is half the outline, from the tip to the base. X is a share of the length, counted
	// from the base, and Y a share of half the breadth, so that the edge itself reaches to 0.5.
	side []model.Point
}

// formOf returns the form of the arrowhead in an attribute.
func formOf(edge *model.Edge, name string) arrowForm {
	stem := geom.Pt(-0.1, 0.5) // reaches back into the edge, or a curve would leave a crack
	switch edge.Attrs.Get(name) {
	case "", "normal":
		return arrowForm{1.2, []model.Point{{Y: 1}}}
	case "vee", "open":
		return arrowForm{2, []model.Point{{Y: 1}, {X: 0.3, Y: 0.5}, stem}}
	case "diamond":
		return arrowForm{2.4, []model.Point{{X: 0.5, Y: 1}, {X: 0.25, Y: 0.5}, stem}}
	case "box":
		return arrowForm{ArrowSpread, []model.Point{{X: 1, Y: 1}, {Y: 1}}}
	case "dot":
		const steps = 24 // to half a turn; the edge's side meets the circle a sixth short of that
		var side []model.Point
		for k := 1; k <= steps*5/6; k++ {
			p := geom.Polar(1, math.Pi*float64(k)/steps)
			side = append(side, geom.Pt((1+p.X)/2, p.Y))
		}
		return arrowForm{ArrowSpread, append(side, stem)}
	}
	return arrowForm{}
}

// mark is the filled form. It has no pen, which would jut out past the tip.
func (f arrowForm) mark(base, tip model.Point, width float64, color string) model.Mark {
	const narrowest = 7 // points, as Graphviz's own
	heading := tip.Sub(base).Unit()
	base, barb := base.Sub(heading.Scale(joinOverlap)), heading.Perp().Scale(max(width*ArrowSpread, narrowest)/2)
	corners := make([]model.Point, 2*len(f.side)+2)
	last := len(corners) - 1
	corners[0], corners[last] = tip, tip
	for i, p := range f.side {
		middle, across := base.Lerp(tip, p.X), barb.Scale(p.Y)
		corners[1+i], corners[last-1-i] = middle.Add(across), middle.Sub(across)
	}
	return model.Mark{Path: geom.Polyline(corners...), Fill: color}
}
