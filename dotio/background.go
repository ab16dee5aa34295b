package dotio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
)

// ourBackground starts our part of _background, so that a later run can tell
// it from the user's. It only selects a font, and draws nothing.
const ourBackground = "F 1 8 -gvlayout "

const (
	defaultFontName = "Times-Roman"
	defaultFontSize = 14
	transparent     = "#ffffff00"
)

// background returns the user's xdot operations followed by ours.
func (g *geometry) background() string {
	users, _, _ := strings.Cut(g.Graph.Attrs.Get("_background"), ourBackground)
	if !g.painted && !g.needsBounds() && !g.isTinted() {
		return users
	}
	if users != "" && !strings.HasSuffix(users, " ") {
		users += " "
	}
	canvas := canvas{out: []byte(users + ourBackground), latin1: g.latin1}
	// Two specks hold the page open. A line between them would show in viewers that paint "transparent" black.
	for _, corner := range []model.Point{g.drawing.Bounds.Min, g.drawing.Bounds.Max} {
		canvas.paint(model.Mark{Path: geom.Polyline(corner, corner)})
	}
	for c := range g.drawing.Clusters {
		g.paintCluster(&canvas, c)
	}
	for _, mark := range g.drawing.Marks {
		canvas.paint(mark)
	}
	return string(canvas.out)
}

// needsBounds reports whether the page must be fixed by a background. Graphviz
// leaves no room for wide pens, and without a background ratio stretches the drawing.
func (g *geometry) needsBounds() bool {
	const pagePadding = 4
	return len(g.drawing.Pos) > 0 && g.Graph.Attrs.Get("ratio") != "" ||
		slices.ContainsFunc(g.Graph.Edges, func(edge model.Edge) bool { return edge.Width > 2*pagePadding }) ||
		slices.ContainsFunc(g.drawing.EdgeAttrs,
			func(attrs model.Attrs) bool { return penWidth(attrs) > 2*pagePadding })
}

// canvas writes xdot operations.
type canvas struct {
	out    []byte
	latin1 bool
}

func (c *canvas) operation(name string, numbers ...float64) {
	c.out = append(append(c.out, name...), ' ')
	for _, number := range numbers {
		c.out = append(appendNumber(c.out, number), ' ')
	}
}

// text writes a string with its length, which is what keeps it from being read as operations.
func (c *canvas) text(text string) {
	// DOT cannot spell a backslash before a quote, and versions of Graphviz differ on
	// whether one counts toward the length. A look-alike is safe in all.
	text = strings.ReplaceAll(text, `\`, "\u2216")
	if c.latin1 {
		text = fromLatin1(text) // Graphviz takes xdot as UTF-8 whatever the charset
		c.out = strconv.AppendInt(c.out, int64(len([]rune(text))), 10)
	} else {
		c.out = strconv.AppendInt(c.out, int64(len(text)), 10)
	}
	c.out = append(append(append(c.out, " -"...), text...), ' ')
}

func (c *canvas) setting(name, value string) {
	c.operation(name)
	c.text(value)
}

// pen sets up for an outline, and returns the operation's name in the case that fills or does not.
func (c *canvas) pen(mark model.Mark, operation string) string {
	c.setting("S", cmp.Or(mark.Style, "solid"))
	c.setting("S", "setlinewidth("+string(appendNumber(nil, cmp.Or(mark.Width, 1)))+")")
	c.setting("c", cmp.Or(mark.Pen, transparent))
	if mark.Fill == "" {
		return operation[:1]
	}
	c.setting("C", mark.Fill)
	return operation[1:]
}

func (c *canvas) paint(mark model.Mark) {
	if len(mark.Path) > 0 {
		c.operation(c.pen(mark, "Bb"), float64(len(mark.Path)))
		for _, p := range mark.Path {
			c.out = append(appendNumber(append(appendNumber(c.out, p.X), ' '), p.Y), ' ')
		}
	}
	if mark.Text != "" {
		const baselineDrop = 0.3 // below the centre, as a share of the font size
		name, size := cmp.Or(mark.FontName, defaultFontName), cmp.Or(mark.FontSize, defaultFontSize)
		c.operation("F", size)
		c.text(name)
		c.setting("c", cmp.Or(mark.Pen, "black"))
		c.operation("T", mark.At.X, mark.At.Y-float64(baselineDrop*size), 0, nodesize.Text(mark.Text, name, size).X)
		c.text(mark.Text)
	}
}
