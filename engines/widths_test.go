package engines

import (
	"math"
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

func TestSolidArrowheadsOfWideEdgesArePaintedUpToTheNode(t *testing.T) {
	for _, kind := range []string{"normal", "vee", "open", "diamond", "dot", "box", "odot"} {
		drawing, err := drawText(t,
			"digraph { thick=true; node [shape=box]; a -> b [weight=5, color=blue, arrowhead="+kind+"] }", "layered")
		if err != nil {
			t.Fatal(err)
		}
		m := slices.IndexFunc(drawing.Marks, func(mark model.Mark) bool {
			return mark.Fill == "blue" && len(mark.Path) > 0 &&
				mark.Path[0].Y < drawing.Pos[0].Lerp(drawing.Pos[1], 0.5).Y
		})
		if isPainted := drawing.Tips[0].HeadPainted; isPainted != (kind != "odot") || isPainted && m < 0 {
			t.Errorf("%s: painted is %v, mark %d", kind, isPainted, m)
		} else if isPainted {
			head, top := geom.Bounds(drawing.Marks[m].Path...), drawing.Pos[1].Y+drawing.Shapes[1].Size.Y/2
			if math.Abs(head.Min.Y-top) > 1 || math.Abs(head.Size().X-20) > 0.1 || head.Max.Y < drawing.Routes[0][3].Y {
				t.Errorf("%s: the head is %v, the node's top at %v", kind, head, top)
			}
		}
	}
}

func TestTheLegendAndCapacitiesSuitADarkPage(t *testing.T) {
	for page, want := range map[string]string{"bgcolor=black; fontcolor=white": "white", "bgcolor=black": "#6f8fb0"} {
		drawing, err := drawText(t, "graph { thick=true; "+page+"; a -- b [weight=5, load=1]; b -- c }", "planar")
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(drawing.Marks,
			func(mark model.Mark) bool { return mark.Text == "5" && mark.Pen == want }) {
			t.Errorf("%s: the legend is not %s", page, want)
		}
		if capacity := drawing.Marks[0].Pen; len(capacity) != len("#rrggbbaa") {
			t.Errorf("%s: the capacity is opaque %s", page, capacity)
		}
	}
}
