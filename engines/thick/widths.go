package thick

import (
	"context"
	"math"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/portable"
)

var (
	weightScaleOption = model.Option{Name: "weightscale", Type: model.Choice, Default: "linear",
		Choices: []string{"linear", "sqrt", "log"}, Help: "how an edge's width follows its weight"}
	minPenWidthOption = model.Option{Name: "minpenwidth", Type: model.Number, Default: "1", Max: 1000,
		Help: "least width of an edge however light, in points"}
)

// A widthRule turns weights into pen widths. Its prepare and finish are an
// engine's Prepare and Finish: the scale must be one for all components.
type widthRule struct{ unit, widest model.Option }

// newWidthRule takes an engine's defaults, in points, for the width of a unit
// weight and for the greatest width.
func newWidthRule(unit, widest string) widthRule {
	return widthRule{
		unit: model.Option{Name: "unitwidth", Type: model.Number, Default: unit, Min: 0.1, Max: 1000,
			Help: "width of a unit weight where maxpenwidth allows it, in points"},
		widest: model.Option{Name: "maxpenwidth", Type: model.Number, Default: widest, Min: 0.1, Max: 10000,
			Help: "greatest width of an edge, in points; all widths are scaled down to meet it"},
	}
}

func (r widthRule) options() []model.Option {
	return []model.Option{weightScaleOption, r.unit, minPenWidthOption, r.widest}
}

// prepare sets the Width of each edge that has no penwidth of its own, and sizes the arrowheads to match.
func (r widthRule) prepare(_ context.Context, g *model.Graph) error {
	scale := r.scale(g)
	for e := range g.Edges {
		if edge := &g.Edges[e]; !hasOwnWidth(edge) {
			edge.Width = scale.width(edge.Weight)
		}
	}
	lengthenArrows(g)
	return nil
}

// finish writes the widths that prepare chose as penwidth.
func (widthRule) finish(g *model.Graph, drawing *model.Drawing) {
	if drawing.EdgeAttrs == nil {
		drawing.EdgeAttrs = make([]model.Attrs, len(g.Edges))
	}
	written := map[float64]model.Attrs{}
	for e := range g.Edges {
		edge := &g.Edges[e]
		if hasOwnWidth(edge) {
			continue
		}
		if written[edge.Width] == nil {
			written[edge.Width] = model.Attrs{{Name: "penwidth", Value: strconv.FormatFloat(edge.Width, 'f', -1, 64)}}
		}
		if others := drawing.EdgeAttrs[e]; others == nil {
			drawing.EdgeAttrs[e] = written[edge.Width]
		} else {
			drawing.EdgeAttrs[e] = others.With("penwidth", written[edge.Width][0].Value)
		}
	}
}

func hasOwnWidth(edge *model.Edge) bool { return edge.Attrs.Get("penwidth") != "" }

// A widthScale is a widthRule fitted to the weights of one graph.
type widthScale struct {
	kind               string
	lightest, heaviest float64 // of the positive weights that set a width; zero if there are none
	unitWeight         float64
	unitWidth          float64
	thinnest           float64
}

// scale fits the rule to a graph, alike before and after prepare. Small weights
// are taken at face value; otherwise the lightest is the unit.
func (r widthRule) scale(g *model.Graph) widthScale {
	// Past this ratio all lighter edges are the thinnest anyway, and it keeps quotients finite.
	const widestRatio = 1e15
	unit, widest := r.unit.Float(g.Attrs), r.widest.Float(g.Attrs)
	s := widthScale{kind: weightScaleOption.Text(g.Attrs), unitWeight: 1}
	s.thinnest = min(minPenWidthOption.Float(g.Attrs), widest)
	s.lightest, s.heaviest = weightRange(g)
	atFaceValue := s.kind == "linear" && s.lightest >= 1 && s.heaviest*unit <= widest
	if s.heaviest > 0 && !atFaceValue {
		s.unitWeight = max(s.lightest, s.heaviest/widestRatio)
	}
	s.unitWidth = min(unit, widest/max(s.units(s.heaviest), 1))
	return s
}

func weightRange(g *model.Graph) (lightest, heaviest float64) {
	lightest = math.Inf(1)
	for e := range g.Edges {
		if edge := &g.Edges[e]; edge.Weight > 0 && !hasOwnWidth(edge) {
			lightest, heaviest = min(lightest, edge.Weight), max(heaviest, edge.Weight)
		}
	}
	return min(lightest, heaviest), heaviest
}

// units returns how many times as wide as the unit weight a weight is.
func (s widthScale) units(weight float64) float64 {
	switch ratio := weight / s.unitWeight; {
	case s.kind == "sqrt":
		return math.Sqrt(ratio)
	case s.kind == "log" && ratio > 1:
		return 1 + portable.Log(ratio)/math.Ln2
	default:
		return ratio
	}
}

// width returns the pen width of a weight, to the hundredth of a point that is written.
func (s widthScale) width(weight float64) float64 {
	return math.Round(100*max(s.unitWidth*s.units(weight), s.thinnest)) / 100
}
