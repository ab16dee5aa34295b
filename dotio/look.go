package dotio

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

// A clusterLook is the style that Graphviz would give a cluster's rectangle, or else its tint.
type clusterLook struct {
	pen, line       string
	width           float64
	fill            string  // a colour, or the two of a gradient with a colon between them
	share, angle    float64 // of the gradient: how much its first colour takes, zero for a blend; degrees
	radial, rounded bool
}

// colorOf returns the first colour in an attribute, without its share.
func colorOf(attrs model.Attrs, name string) string {
	first, _, _ := strings.Cut(attrs.Get(name), ":")
	first, _, _ = strings.Cut(first, ";")
	return option.Color(attrs, first)
}

func (g *geometry) lookOf(c int) clusterLook {
	attrs, tint := g.drawing.Clusters[c].Attrs, entry(g.drawing.Tints, c)
	has := func(style string) bool { return strings.Contains(attrs.Get("style"), style) }
	look := clusterLook{pen: cmp.Or(colorOf(attrs, "pencolor"), colorOf(attrs, "color"), tint.Pen, "black"),
		width: penWidth(attrs), radial: has("radial"), rounded: has("rounded")}
	for _, line := range []string{"dashed", "dotted"} {
		if has(line) {
			look.line = line
		}
	}
	if attrs.Get("peripheries") == "0" || look.width == 0 {
		look.pen = ""
	}
	switch {
	case tint.Fill != "":
		look.fill = tint.Fill
	case has("filled") || has("radial") || has("striped"):
		look.setFill(attrs, cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), attrs.Get("bgcolor"), "lightgrey"))
	default:
		look.setFill(attrs, attrs.Get("bgcolor"))
	}
	return look
}

// setFill reads a colour, or a list such as "red;0.3:blue".
func (l *clusterLook) setFill(attrs model.Attrs, list string) {
	first, second, _ := strings.Cut(list, ":")
	second, _, _ = strings.Cut(second, ":")
	first, firstShare, _ := strings.Cut(first, ";")
	second, secondShare, _ := strings.Cut(second, ";")
	if l.fill = option.Color(attrs, cmp.Or(first, second)); first == "" || second == "" {
		return
	}
	l.fill += ":" + option.Color(attrs, second)
	if share, ok := nonNegative(firstShare); ok {
		l.share = min(share, 1)
	} else if share, ok := nonNegative(secondShare); ok {
		l.share = max(1-share, 0)
	}
	if angle, err := strconv.Atoi(attrs.Get("gradientangle")); err == nil {
		l.angle = float64(angle % 360)
	}
}

// mark returns the pen and fill of an outline within a box.
func (l clusterLook) mark(box model.Box) model.Mark {
	mark := model.Mark{Pen: l.pen, Fill: l.fill, Width: l.width, Style: l.line}
	first, second, isGradient := strings.Cut(l.fill, ":")
	if !isGradient {
		return mark
	}
	// Graphviz reads only the angle from the points, and takes the second stop for the share.
	var spec canvas
	center, radius, brackets := box.Center(), box.Size().Len()/2, "[]"
	if l.radial {
		brackets = "()"
		spec.operation(brackets[:1], center.X, center.Y, radius/4, center.X, center.Y, radius, 2)
	} else {
		reach := geom.Polar(radius, l.angle*math.Pi/180)
		from, to := center.Sub(reach), center.Add(reach)
		spec.operation(brackets[:1], from.X, from.Y, to.X, to.Y, 2)
	}
	for _, color := range []string{first, second} {
		spec.out = append(appendNumber(spec.out, l.share), ' ')
		spec.text(color)
	}
	mark.Fill = string(spec.out) + brackets[1:]
	return mark
}
