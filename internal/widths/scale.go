package widths

import (
	"math"
	"strconv"

	"gvlayout/engines/model"
	"gvlayout/internal/option"
	"gvlayout/internal/portable"
)

var (
	weightScaleOption = model.Option{Name: "weightscale", Type: model.Choice, Default: "linear",
		Choices: []string{"linear", "sqrt", "log"}, Help: "how an edge's width follows its weight"}
	minPenWidthOption = model.Option{Name: "minpenwidth", Type: model.Number, Default: "1", Max: 1000,
		Help: "least width of an edge however light, in points"}
)

// A Rule turns weights into pen widths. It is applied to a whole graph,
// since the scale must be one for all components.
type Rule struct{ unit, widest model.Option }

// NewRule takes an engine's defaults, in points, for the width of a unit
// weight and for the greatest width.
func NewRule(unit, widest string) Rule {
	return Rule{
		unit: model.Option{Name: "unitwidth", Type: model.Number, Default: unit, Min: 0.1, Max: 1000,
			Help: "width of a unit weight where maxpenwidth allows it, in points"},
		widest: model.Option{Name: "maxpenwidth", Type: model.Number, Default: widest, Min: 0.1, Max: 10000,
			Help: "greatest width of an edge, in points; all widths are scaled down to meet it"},
	}
}

// Options returns the attributes that steer the rule.
func (r Rule) Options() []model.Option {
	return []model.Option{weightScaleOption, r.unit, minPenWidthOption, r.widest}
}

// Unit returns the width of a unit weight that a graph asks for.
func (r Rule) Unit(g *model.Graph) float64 { return r.unit.Float(g.Attrs) }

// Measure sets the Width of each edge that has no penwidth of its own, and sizes the arrowheads to match.
func (r Rule) Measure(g *model.Graph) {
	scale := r.scale(g)
	for e := range g.Edges {
		if edge := &g.Edges[e]; !hasOwnWidth(edge) {
			edge.Width = scale.width(edge.Weight)
		}
	}
	lengthenArrows(g)
}

// WritePens writes the widths that Measure chose as penwidth.
func WritePens(g *model.Graph, drawing *model.Drawing) {
	if drawing.EdgeAttrs == nil {
		drawing.EdgeAttrs = make([]model.Attrs, len(g.Edges))
	}
	plain := map[float64]model.Attrs{} // shared by the edges that have no other attributes
	for e := range g.Edges {
		switch edge := &g.Edges[e]; {
		case hasOwnWidth(edge):
		case drawing.EdgeAttrs[e] != nil:
			drawing.EdgeAttrs[e] = option.Replace(drawing.EdgeAttrs[e], "penwidth", widthText(edge.Width))
		default:
			if plain[edge.Width] == nil {
				plain[edge.Width] = model.Attrs{{Name: "penwidth", Value: widthText(edge.Width)}}
			}
			drawing.EdgeAttrs[e] = plain[edge.Width]
		}
	}
}

func widthText(width float64) string { return strconv.FormatFloat(width, 'f', -1, 64) }

func hasOwnWidth(edge *model.Edge) bool { return edge.Attrs.Get("penwidth") != "" }

// A widthScale is a Rule fitted to the weights of one graph.
type widthScale struct {
	kind               string
	lightest, heaviest float64 // of the positive weights that set a width; zero if there are none
	unitWeight         float64
	unitWidth          float64
	thinnest           float64
}

// scale fits the rule to a graph, alike before and after Measure. Small weights
// are taken at face value; otherwise the lightest is the unit.
func (r Rule) scale(g *model.Graph) widthScale {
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
