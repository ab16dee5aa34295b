package widths

import (
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/option"
)

var legendOption = model.Option{Name: "legend", Type: model.Flag, Default: "true",
	Help: "add a key to the widths below the drawing, if they differ"}

const (
	mostLegendEntries = 5
	// The lengths of a legend, in points.
	legendFontSize, legendSample, legendGap = 14, 42, 12
	// digitWidth is on the safe side for any font, as a share of its size.
	digitWidth  = 0.65
	legendColor = "#555555"
)

// paintLegend adds a row of sample strokes, each with its weight, under the drawing.
func paintLegend(g *model.Graph, drawing *model.Drawing, scale widthScale) {
	weights := legendWeights(g, scale)
	if !legendOption.Bool(g.Attrs) || len(weights) == 0 || len(weights) == 1 && !legendOption.IsSet(g.Attrs) {
		return
	}
	height := max(scale.width(slices.Max(weights)), legendFontSize)
	at := drawing.Bounds.Min.Sub(geom.Pt(0, float64(2*legendGap)+float64(height/2)))
	for _, weight := range weights {
		text := weightText(weight)
		end, textWidth := at.Add(geom.Pt(legendSample, 0)), float64(digitWidth*legendFontSize*float64(len(text)))
		drawing.Marks = append(drawing.Marks,
			model.Mark{Path: geom.Polyline(at, end), Pen: calmColor, Width: scale.width(weight)},
			model.Mark{Text: text, At: end.Add(geom.Pt((legendGap+textWidth)/2, 0)), Pen: textColor(g),
				FontName: g.Attrs.Get("fontname"), FontSize: legendFontSize})
		at = end.Add(geom.Pt(textWidth+float64(2*legendGap), 0))
	}
}

// textColor is the graph's own, or else one that can be read on its page.
func textColor(g *model.Graph) string {
	switch own := g.Attrs.Get("fontcolor"); {
	case own != "":
		return option.Color(g.Attrs, own)
	case isOnColor(g):
		return calmColor
	}
	return legendColor
}

// isOnColor reports whether the page has a colour other than white, and so may be dark.
func isOnColor(g *model.Graph) bool {
	return !slices.Contains([]string{"", "white", "#ffffff"}, strings.ToLower(g.Attrs.Get("bgcolor")))
}

// legendWeights returns some of the weights in use, from the lightest to the
// heaviest, whose widths are about evenly spaced. Of those that all have the
// least width it takes the heaviest.
func legendWeights(g *model.Graph, scale widthScale) (chosen []float64) {
	var weights []float64
	for e := range g.Edges {
		if !hasOwnWidth(&g.Edges[e]) {
			weights = append(weights, g.Edges[e].Weight)
		}
	}
	slices.Sort(weights)
	var distinct []float64
	for k, weight := range weights {
		if k == len(weights)-1 || scale.width(weight) < scale.width(weights[k+1]) {
			distinct = append(distinct, weight)
		}
	}
	if len(distinct) <= mostLegendEntries {
		return distinct
	}
	thinnest, widest := scale.width(distinct[0]), scale.width(distinct[len(distinct)-1])
	for k, next := 0, 0; k < mostLegendEntries-1; k++ {
		for scale.width(distinct[next]) < thinnest+float64((widest-thinnest)*float64(k)/(mostLegendEntries-1)) {
			next++
		}
		chosen = append(chosen, distinct[next])
	}
	return slices.Compact(append(chosen, distinct[len(distinct)-1]))
}

// weightText writes a weight in full unless that is long.
func weightText(weight float64) string {
	const longest = 12
	if text := strconv.FormatFloat(weight, 'f', -1, 64); len(text) <= longest {
		return text
	}
	return strconv.FormatFloat(weight, 'g', 4, 64)
}
