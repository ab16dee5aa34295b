package widths

import (
	"math"
	"slices"
	"testing"

	"gvlayout/engines/model"
)

func TestWidthsFollowWeights(t *testing.T) {
	for name, test := range map[string]struct {
		attrs   model.Attrs
		weights []float64
		want    []string
	}{
		"small weights at face value": {nil, []float64{0, 2, 5}, []string{"1", "4", "10"}},
		"the lightest is the unit":    {nil, []float64{1000, 2500}, []string{"2", "5"}},
		"fractions":                   {nil, []float64{0.01, 0.04}, []string{"2", "8"}},
		"scaled down to the widest":   {nil, []float64{1, 25000, 100000}, []string{"1", "8", "32"}},
		"all zero":                    {nil, []float64{0, 0}, []string{"1", "1"}},
		"extremes":                    {nil, []float64{5e-324, math.MaxFloat64}, []string{"1", "32"}},
		"square root": {
			model.Attrs{{Name: "weightscale", Value: "sqrt"}}, []float64{10, 90}, []string{"2", "6"},
		},
		"logarithm": {
			model.Attrs{{Name: "weightscale", Value: "log"}}, []float64{0, 10, 80}, []string{"1", "2", "8"},
		},
		"a maximum": {
			model.Attrs{{Name: "maxpenwidth", Value: "5"}}, []float64{4, 10}, []string{"2", "5"},
		},
	} {
		g := model.NewGraph(2, make([][2]int, len(test.weights)))
		g.Attrs = test.attrs
		for e, weight := range test.weights {
			g.Edges[e].Weight = weight
		}
		if got := writtenWidths(t, g); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

func TestOwnPenWidthIsKeptAndSetsNoScale(t *testing.T) {
	g := model.NewGraph(2, make([][2]int, 2))
	g.Edges[0].Weight = 3
	g.Edges[1].Weight, g.Edges[1].Width, g.Edges[1].Attrs = 1e6, 7, model.Attrs{{Name: "penwidth", Value: "7"}}
	if got := writtenWidths(t, g); !slices.Equal(got, []string{"6", ""}) || g.Edges[1].Width != 7 {
		t.Errorf("wrote %q, and the second edge is %v wide", got, g.Edges[1].Width)
	}
}

func writtenWidths(t *testing.T, g *model.Graph) (widths []string) {
	rule, drawing := NewRule("2", "32"), &model.Drawing{}
	rule.Measure(g)
	WritePens(g, drawing)
	for _, attrs := range drawing.EdgeAttrs {
		widths = append(widths, attrs.Get("penwidth"))
	}
	return widths
}
