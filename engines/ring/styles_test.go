package ring_test

import (
	"slices"
	"strings"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

// twoRings has the edges a-b (shared), b-c, c-a, a-p, p-q, q-b, q-spur.
const twoRings = `subgraph ring_core { label="The\ncore"; a -- b -- c -- a }
	subgraph ring_east { a -- p -- q -- b } q -- spur`

func hasClass(attrs model.Attrs, class string) bool {
	return slices.Contains(strings.Fields(attrs.Get("class")), class)
}

func TestRingsGetAColourAndAClassEach(t *testing.T) {
	edges := draw(t, "ring", parse(t, "graph { edge [class=mine]; "+twoRings+"}")).EdgeAttrs
	core, east := edges[1].Get("color"), edges[3].Get("color")
	if core == east || edges[2].Get("color") != core || edges[5].Get("color") != east {
		t.Errorf("the edges have %v", edges)
	}
	if shared := edges[0].Get("color"); shared != core+":"+east && shared != east+":"+core {
		t.Errorf("the shared link is %q", shared)
	}
	for e, classes := range map[int]string{
		0: "mine ring ring-core ring-east shared-link", 1: "mine ring ring-core", 6: "mine weak-link",
	} {
		if got := edges[e].Get("class"); !slices.Equal(slices.Sorted(strings.FieldsSeq(got)), strings.Fields(classes)) {
			t.Errorf("edge %d has the classes %q, want %q", e, got, classes)
		}
	}
}

func TestWeakPointsAreTheBridgesAndCutNodes(t *testing.T) {
	g := model.NewGraph(30, generate.Planar(30, 0.12, generate.Seeded(3)))
	drawing := draw(t, "ring", g)
	picture := quality.New(g, drawing)
	for e, attrs := range drawing.EdgeAttrs {
		weak := slices.Contains(picture.Bridges(), e)
		if hasClass(attrs, "weak-link") != weak || hasClass(attrs, "ring") == weak {
			t.Errorf("edge %s has %v", g.EdgeName(e), attrs)
		}
	}
	for v, attrs := range drawing.NodeAttrs {
		if hasClass(attrs, "weak-node") != slices.Contains(picture.CutNodes(), v) {
			t.Errorf("node %d has %v", v, attrs)
		}
	}
}

func TestADoubledLinkIsNotWeak(t *testing.T) {
	attrs := draw(t, "ring", parse(t, `graph { a -- b; a -- b }`)).EdgeAttrs[0]
	if attrs.Get("class") != "doubled-link" {
		t.Errorf("the link has %v", attrs)
	}
}

func TestTheUsersColoursStay(t *testing.T) {
	drawing := draw(t, "ring", parse(t, "graph { edge [color=grey]; node [color=navy, style=filled]; "+twoRings+"}"))
	for _, attrs := range slices.Concat(drawing.EdgeAttrs, drawing.NodeAttrs) {
		if attrs.Get("color") != "" || attrs.Get("fillcolor") != "" {
			t.Errorf("%v is written over the user's colours", attrs)
		}
	}
	if slices.ContainsFunc(drawing.Marks, func(mark model.Mark) bool { return mark.Fill != "" }) {
		t.Error("a ring is tinted")
	}
	drawing = draw(t, "ring", parse(t, `graph { subgraph ring1 { color=purple; a -- b -- c -- a } }`))
	if color := drawing.EdgeAttrs[0].Get("color"); color != "purple" {
		t.Errorf("the subgraph's colour became %q", color)
	}
}

func TestOptionsLeaveOnlyTheClasses(t *testing.T) {
	drawing := draw(t, "ring", parse(t, "graph { ringcolors=false; ringlabels=false; weakpoints=false; "+twoRings+"}"))
	for _, attr := range slices.Concat(slices.Concat(drawing.EdgeAttrs, drawing.NodeAttrs)...) {
		if attr.Name != "class" {
			t.Errorf("%s is set", attr.Name)
		}
	}
	if len(drawing.Marks) > 0 {
		t.Errorf("%d marks are drawn", len(drawing.Marks))
	}
}

func TestLabelsAreInsideTheirRingsAndClearOfNodes(t *testing.T) {
	g := parse(t, `graph { label=Title
		subgraph ring1 { label=<A <b>long</b> name &amp; more>; a -- b -- c -- d -- a }
		subgraph ring_east { c -- p -- q -- r -- c } subgraph ring_west { a -- x -- y -- a } }`)
	members := map[string]string{"A long name & more": "a b c", "east": "c p q", "west": "a x y"}
	for _, engine := range append([]string{"ring"}, paperEngines...) {
		drawing, labels := draw(t, engine, g), 0
		for _, mark := range drawing.Marks {
			if members[mark.Text] == "" {
				continue
			}
			labels++
			three := placesOf(drawing, nodesNamed(g, members[mark.Text]))
			center, radius := circleThrough(three[0], three[1], three[2])
			text := model.Shape{Size: geom.Pt(0.45*float64(len(mark.Text)), 0.8).Scale(mark.FontSize)}
			covered := slices.ContainsFunc(drawing.Pos, func(at model.Point) bool {
				return text.Overlaps(mark.At, g.Nodes[0].Shape, at)
			})
			if mark.At.Dist(center) > radius || covered {
				t.Errorf("%s: %q is outside its ring or under a node", engine, mark.Text)
			}
		}
		if labels != len(members) {
			t.Errorf("%s: %d labels", engine, labels)
		}
	}
}

func TestAClusterThatIsARingHasNoRegion(t *testing.T) {
	drawing := draw(t, "ring", parse(t, `graph { subgraph cluster_a { a -- b -- c -- d -- e -- a }
		subgraph cluster_b { x -- y } a -- w -- x }`))
	if len(drawing.Regions[0]) != 0 || len(drawing.Regions[1]) != 1 {
		t.Errorf("the regions are %v", drawing.Regions)
	}
}
