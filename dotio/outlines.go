package dotio

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/nodesize"
)

// A cluster is drawn partly by Graphviz and partly in the background. Graphviz draws
// only rectangles, but only it can set an HTML label or carry a link, an id or a class.

func (g *geometry) isTinted() bool {
	return slices.ContainsFunc(g.drawing.Tints, func(tint model.Tint) bool { return tint != model.Tint{} })
}

// firstLabel returns the place of the label that Graphviz may set, and the piece that has it.
func (g *geometry) firstLabel(c int) (center *model.Point, piece int) {
	if frame := entry(g.drawing.Frames, c); frame != (model.Frame{}) && g.drawing.Clusters[c].Label != (model.Point{}) {
		return &frame.Label, model.None
	}
	for i, region := range entry(g.drawing.Regions, c) {
		if region.Label != nil {
			return region.Label, i
		}
	}
	return nil, model.None
}

func hasAny(attrs model.Attrs, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return attrs.Get(name) != "" })
}

// setCluster sets what Graphviz is to draw of a cluster. One that gets no bb is left out.
func (g *geometry) setCluster(c int) {
	frame, regions := entry(g.drawing.Frames, c), entry(g.drawing.Regions, c)
	if frame == (model.Frame{}) && len(regions) == 0 {
		return
	}
	cluster, box, onOutline := g.drawing.Clusters[c], frame.Box, geom.Pt(frame.Box.Center().X, frame.Box.Max.Y)
	users := g.scopeOf[c].attrs
	label, _ := g.firstLabel(c)
	if len(regions) > 0 {
		// A region's own rectangle would take the clicks of its neighbours, so its label stands for it.
		if box, onOutline = geom.Bounds(regions[0].Outline...), regions[0].Outline[0]; label != nil {
			box = geom.BoxAt(*label, cluster.Label)
		}
	}
	text, _ := users.Find("label")
	linked := hasAny(users, "URL", "href", "tooltip")
	switch {
	case !g.painted:
	case g.isNative(c) && linked:
		g.setBlank(users, "")
	case g.isNative(c):
		// Graphviz still sets the label, HTML and all. Its rectangle shrinks to a point on our
		// outline, or to a speck if it is rounded, which takes a division by its size.
		if box = geom.Bounds(onOutline); strings.Contains(users.Get("style"), "rounded") ||
			strings.Contains(users.Get("style"), "diagonals") {
			box = box.Grow(0.02)
		}
	case strings.Contains(cluster.Attrs.Get("style"), "invis"):
		return
	case text.HTML && label != nil && g.colorBehind(c) != "":
		// Only newer versions take this for a cluster. They cover the plain text that the others need.
		box = geom.BoxAt(*label, cluster.Label)
		g.setBlank(users, g.colorBehind(c))
	case linked || hasAny(users, "id", "class"):
		g.set("fontcolor", "transparent")
		g.setBlank(users, "")
	default:
		return
	}
	g.set("bb", boxText(box))
	g.setPoint("lp", label)
}

// setBlank makes Graphviz's rectangle show nothing but a background, and still take clicks.
func (g *geometry) setBlank(users model.Attrs, background string) {
	g.set("peripheries", "0")
	g.set("style", "")
	g.set("bgcolor", cmp.Or(background, almostTransparent))
	g.recordUndo(users)
}

// almostTransparent is filled in SVG, where a shape without a fill takes no clicks.
const almostTransparent = "#ffffff01"

// colorBehind returns the colour on which a cluster's label stands, if that is one solid colour.
func (g *geometry) colorBehind(c int) string {
	fill := ""
	for ; c != model.None && fill == ""; c = g.drawing.Clusters[c].Parent {
		fill = g.lookOf(c).fill
	}
	fill = cmp.Or(fill, g.Graph.Attrs.Get("bgcolor"), "white")
	if strings.Contains(fill, ":") || fill == "transparent" || fill[0] == '#' && len(fill) > len("#rrggbb") {
		return ""
	}
	return fill
}

// paintCluster draws what Graphviz will not: the outline and labels, or only the tint behind its own rectangle.
func (g *geometry) paintCluster(canvas *canvas, c int) {
	cluster, frame, look := g.drawing.Clusters[c], entry(g.drawing.Frames, c), g.lookOf(c)
	if strings.Contains(cluster.Attrs.Get("style"), "invis") {
		return
	}
	if !g.painted {
		if look = (clusterLook{fill: entry(g.drawing.Tints, c).Fill, rounded: look.rounded}); look.fill == "" {
			return
		}
	}
	if frame != (model.Frame{}) {
		canvas.frame(frame, look)
	}
	first, firstPiece := g.firstLabel(c)
	for i, region := range entry(g.drawing.Regions, c) {
		if canvas.region(region, look); region.Label != nil && i != firstPiece {
			canvas.label(*region.Label, cluster)
		}
	}
	if first != nil && !g.isNative(c) {
		canvas.label(*first, cluster)
	}
}

func (c *canvas) frame(frame model.Frame, look clusterLook) {
	const cornerRadius = 12
	mark, middle := look.mark(frame.Box), frame.Box.Center()
	if frame.Round {
		c.operation(c.pen(mark, "eE"), middle.X, middle.Y, frame.Box.Size().X/2, frame.Box.Size().Y/2)
		return
	}
	start := []model.Point{{X: middle.X, Y: frame.Box.Min.Y}}
	corners := slices.Concat(start, frame.Box.Corners()[1:], []model.Point{frame.Box.Min}, start)
	if mark.Path = geom.Polyline(corners...); look.rounded {
		mark.Path = geom.Rounded(corners, cornerRadius)
	}
	c.paint(mark)
}

func (c *canvas) region(region model.Region, look clusterLook) {
	mark := look.mark(geom.Bounds(region.Outline...))
	if mark.Path = region.Outline; len(region.Holes) == 0 {
		c.paint(mark)
		return
	}
	c.paint(model.Mark{Path: withHoles(region), Fill: mark.Fill})
	mark.Fill = ""
	for _, mark.Path = range append([]model.Path{region.Outline}, region.Holes...) {
		c.paint(mark)
	}
}

// withHoles returns one closed path that fills a region, since xdot has no holes. It
// runs from the outline to each hole, round that, and back the same way.
func withHoles(region model.Region) model.Path {
	path := region.Outline
	for _, hole := range region.Holes {
		from, to, shortest := 0, 0, math.Inf(1)
		for i := 0; i < len(path); i += 3 {
			for j := 0; j < len(hole); j += 3 {
				if distance := path[i].Dist(hole[j]); distance < shortest {
					from, to, shortest = i, j, distance
				}
			}
		}
		path = slices.Concat(path[:from], geom.Polyline(path[from], hole[to]), hole[to+1:], hole[1:to+1],
			geom.Polyline(hole[to], path[from])[1:], path[from+1:])
	}
	return path
}

func (c *canvas) label(center model.Point, cluster model.Cluster) {
	lines := nodesize.Lines(cluster.Attrs, "label", nodesize.Names{Graph: cluster.Name})
	size, _ := nonNegative(cluster.Attrs.Get("fontsize"))
	for i, line := range lines {
		rise := cluster.Label.Y * (0.5 - (float64(i)+0.5)/float64(len(lines)))
		c.paint(model.Mark{Text: line, At: center.Add(geom.Pt(0, rise)), Pen: colorOf(cluster.Attrs, "fontcolor"),
			FontName: cluster.Attrs.Get("fontname"), FontSize: min(size, maxLength)})
	}
}
