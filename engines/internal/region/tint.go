package region

import (
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

// TintOption turns tints off.
var TintOption = model.Option{Name: "tint", Type: model.Flag, Default: "true",
	Help: "give each cluster that has no colour a pale one that differs from its neighbours'"}

// palette has no strong red, which is kept for weak points.
var palette = [...]model.Tint{
	{Pen: "#8fb3dc", Fill: "#e0ecf9"}, {Pen: "#e2b57c", Fill: "#fdeed9"}, {Pen: "#93c58f", Fill: "#e2f3df"},
	{Pen: "#b9a2d8", Fill: "#ede5f8"}, {Pen: "#cfc562", Fill: "#faf7cf"}, {Pen: "#7cc4c1", Fill: "#d9f3f1"},
	{Pen: "#e0a0bd", Fill: "#fbe4ee"}, {Pen: "#a9aeb6", Fill: "#ebedf0"}, {Pen: "#bfa48c", Fill: "#efe4da"},
}

// Tint sets the Tints of a packed drawing. A cluster keeps the colour that it had in the previous
// drawing, and each other in turn takes the one that is farthest from it so far.
func Tint(g *model.Graph, d *model.Drawing) {
	const reach, mostNeighbors, nearest = 400, 200, 20
	if len(g.Clusters) == 0 || !TintOption.Bool(g.Attrs) {
		return
	}
	boxes, owners := outlineBoxes(d)
	index := geom.NewIndex(boxes)
	colors, uses := previousColors(g), [len(palette)]int{}
	for _, color := range colors {
		if color != model.None {
			uses[color]++
		}
	}
	d.Tints = make([]model.Tint, len(g.Clusters))
	for i := 0; i < len(owners); {
		c, clash := owners[i], [len(palette)]float64{}
		for ; i < len(owners) && owners[i] == c; i++ {
			seen := 0
			for j := range index.Near(boxes[i].Grow(reach)) {
				if color := colors[owners[j]]; color != model.None {
					gap := nearest + boxGap(boxes[i], boxes[j]) + float64(boxes[i].Center().Dist(boxes[j].Center())/16)
					clash[color] = max(clash[color], 1/gap)
				}
				if seen++; seen == mostNeighbors {
					break
				}
			}
		}
		if parent := g.Clusters[c].Parent; parent != model.None && colors[parent] != model.None {
			clash[colors[parent]] = 1
		}
		if !isPlain(g.Clusters[c], g.Attrs.Get("bgcolor")) || isBox(d, c) && g.Clusters[c].Attrs.Get("class") != "" {
			continue
		}
		if colors[c] != model.None && clash[colors[c]] < 1 { // unless its parent now has that colour
			d.Tints[c] = onPage(palette[colors[c]], g)
			continue
		}
		best := 0
		for color := range palette {
			if clash[color] < clash[best] || clash[color] == clash[best] && uses[color] < uses[best] {
				best = color
			}
		}
		colors[c], d.Tints[c] = best, onPage(palette[best], g)
		uses[best]++
	}
}

// previousColors returns each cluster's place in the palette in the previous drawing, or None.
func previousColors(g *model.Graph) []int {
	colors := slices.Repeat([]int{model.None}, len(g.Clusters))
	if !hint.Has(g, model.Previous) {
		return colors
	}
	for c, cluster := range g.Clusters {
		pen := cluster.Attrs.Get(hint.DrawnTint)
		if color := slices.IndexFunc(palette[:], func(tint model.Tint) bool { return tint.Pen == pen }); color >= 0 {
			colors[c] = color
		}
	}
	return colors
}

// outlineBoxes returns the box of each frame and each piece, and its cluster, in the order of the clusters.
func outlineBoxes(d *model.Drawing) (boxes []geom.Box, owners []int) {
	for c := range max(len(d.Frames), len(d.Regions)) {
		if d.Frames != nil && d.Frames[c] != (model.Frame{}) {
			boxes, owners = append(boxes, d.Frames[c].Box), append(owners, c)
		}
		for i := 0; d.Regions != nil && i < len(d.Regions[c]); i++ {
			boxes, owners = append(boxes, geom.Bounds(d.Regions[c][i].Outline...)), append(owners, c)
		}
	}
	return boxes, owners
}

// isBox reports whether a cluster is a rectangle. No other outline can be styled through its class.
func isBox(d *model.Drawing, c int) bool {
	return d.Frames != nil && d.Frames[c] != (model.Frame{}) && !d.Frames[c].Round
}

// isPlain reports whether the user has left a cluster's colours alone. One without an outline is
// meant not to show, and a tint would show in every layer.
func isPlain(cluster model.Cluster, page string) bool {
	attrs := cluster.Attrs
	isSet := func(name string) bool { return attrs.Get(name) != "" }
	hasStyle := func(style string) bool { return strings.Contains(attrs.Get("style"), style) }
	return !slices.ContainsFunc([]string{"color", "pencolor", "fillcolor", "layer"}, isSet) &&
		!slices.ContainsFunc([]string{"filled", "radial", "striped", "invis"}, hasStyle) &&
		(isBlank(attrs.Get("bgcolor")) || attrs.Get("bgcolor") == page) && // clusters inherit the graph's
		attrs.Get("peripheries") != "0" && attrs.Get("penwidth") != "0"
}

// isBlank reports whether a background leaves the page white.
func isBlank(color string) bool {
	return slices.Contains([]string{"", "white", "transparent", "#ffffff"}, strings.ToLower(color))
}

// onPage lets a page of another colour show through, since its text may be pale.
func onPage(tint model.Tint, g *model.Graph) model.Tint {
	if color := g.Attrs.Get("bgcolor"); !isBlank(color) || color == "transparent" {
		tint.Fill = tint.Pen + "40"
	}
	return tint
}
