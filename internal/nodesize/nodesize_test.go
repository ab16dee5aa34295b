package nodesize

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func TestLines(t *testing.T) {
	for attrs, want := range map[string][]string{
		"":                           {"a"},
		"label=":                     nil,
		`label=\N in \G\l\n&lt;\\\l`: {"a in G", "", `<\`},
		`label=<<table><tr><td><b>x</b> y<br/>z</td><td>\N&amp;</td></tr></table>>`: {"x y", "z", "a&"},
	} {
		if got := Lines(attrsOf(attrs), "label", Names{Graph: "G", Node: "a"}); !slices.Equal(got, want) {
			t.Errorf("%s: %q, want %q", attrs, got, want)
		}
	}
}

func TestEndLabelsHaveTheirOwnFont(t *testing.T) {
	attrs := attrsOf(`fontsize=10;labelfontsize=20;label=\T`).With("headlabel", `\H \L`)
	names := Names{Tail: "from", Head: "to", Edge: "from->to"}
	if got, want := Label(attrs, "label", names), Text("from", "", 10); got != want {
		t.Errorf("label is %v, want %v", got, want)
	}
	if got, want := Label(attrs, "headlabel", names), Text("to from", "", 20); got != want {
		t.Errorf("headlabel is %v, want %v", got, want)
	}
}

func TestCellsFollowTheLabelToTheTop(t *testing.T) {
	body := Node(attrsOf(`shape=box;height=3;labelloc=t;label=<<table port="p"><tr><td>x</td></tr></table>>`), Names{})
	if top := body.Port("p:n").At.Y; top != 108-4 {
		t.Errorf("the table ends at %v, not a margin below the top of the node", top)
	}
}

func TestAbsurdNodesHaveFiniteSizes(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"<table>", "</table>", "<tr>", `<td port="a" colspan="99999" rowspan='0'>`,
		"<td/>",
		"</td>", `<font point-size="1e999">`, "</font>", "<br/>", "<!--", "<td a=", "<", ">", "{", "}", "|", "<a>", `\`,
		"&#", ";",
		"x", "\xff", " ", strings.Repeat("{", 500), strings.Repeat("<table><tr><td>", 500)})
	numbers := rapid.SampledFrom([]string{"", "NaN", "inf", "1e300", "-1e999", "0", "-3", "2", "3", "true", "1,1e99",
		"e"})
	rapid.Check(t, func(t *rapid.T) {
		attrs := model.Attrs{
			{Name: "shape",
				Value: rapid.SampledFrom([]string{"", "polygon", "star", "record", "point", "plain"}).Draw(t, "shape")},
			{Name: "label", Value: strings.Join(rapid.SliceOf(pieces).Draw(t, "label"), ""),
				HTML: rapid.Bool().Draw(t, "html")},
		}
		for name := range strings.FieldsSeq("width height fontsize margin sides skew " +
			"distortion orientation peripheries regular fixedsize") {
			attrs = attrs.With(name, numbers.Draw(t, name))
		}
		body := Node(attrs, Names{Node: "a"})
		points := append(body.Shape.Outline(geom.Point{}), Inches(attrs, body.Shape.Size),
			Label(attrs, "label", Names{}), body.Port("ne").At)
		if port := body.Port("a:s"); port != nil {
			points = append(points, port.At)
		}
		size := body.Shape.Size
		if size.X < 0 || size.Y < 0 || slices.ContainsFunc(points, func(p geom.Point) bool { return !p.Finite() }) {
			t.Fatalf("size %v, points %v", size, points)
		}
	})
}

func TestCommonNodesDoNotAllocate(t *testing.T) {
	for _, list := range []string{"", "shape=point", "shape=box;fontname=Helvetica;fontsize=10;label=router"} {
		attrs := attrsOf(list)
		if count := testing.AllocsPerRun(10, func() { Node(attrs, Names{Node: "n12345"}) }); count > 0 {
			t.Errorf("%q: %v allocations", list, count)
		}
	}
}

func BenchmarkPlainNode(b *testing.B) {
	for b.Loop() {
		Node(nil, Names{Node: "n12345"})
	}
}
