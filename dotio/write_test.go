package dotio

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func writeText(t testing.TB, document *Document, drawing *model.Drawing) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, document, drawing); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func atOrigin(document *Document) *model.Drawing {
	return &model.Drawing{Pos: make([]model.Point, len(document.Graph.Nodes)), Clusters: document.Graph.Clusters}
}

func rewrite(t testing.TB, document *Document) string {
	return writeText(t, document, atOrigin(document))
}

func TestStaleGeometryIsReplaced(t *testing.T) {
	got := rewrite(t, readOne(t, string(forms(t)["already-laid-out.gv"]), Defaults{}))
	want := `graph {
	graph [overlap=false];
	a [pos="0,0"];
	b [pos="0,0"];
	a -- b;
	c [pos="0,0"];
	b -- c;
	graph [layout=nop2, notranslate=true, bb="0,0,0,0"];
}
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestEncodingsOnTheWayOut(t *testing.T) {
	texts := forms(t)
	for file, want := range map[string]string{
		"latin1.gv": "caf\xe9", "windows-1252.gv": "Zürich", "utf16be.gv": "Zürich",
	} {
		if got := rewrite(t, readOne(t, string(texts[file]), Defaults{})); !strings.Contains(got, want) {
			t.Errorf("%s: %q lacks %q", file, got, want)
		}
	}
}

func TestTheUsersBackgroundIsKeptAndOursReplaced(t *testing.T) {
	text := `graph { _background="e 1 1 5 5"; a }`
	for _, label := range []string{"first", "second"} {
		document := readOne(t, text, Defaults{})
		drawing := atOrigin(document)
		drawing.Marks = []model.Mark{{Text: label}}
		text = writeText(t, document, drawing)
	}
	if !strings.Contains(text, `"e 1 1 5 5 `) || !strings.Contains(text, "6 -second") ||
		strings.Contains(text, "first") {
		t.Errorf("got\n%s", text)
	}
}

func TestTextStaysTextInGraphviz(t *testing.T) {
	for _, charset := range []string{"utf8", "latin1"} {
		document := readOne(t, "graph { charset="+charset+"; a }", Defaults{})
		drawing := atOrigin(document)
		drawing.Marks = []model.Mark{{Text: `é" E 0 0 9 9 <b>`, At: geom.Pt(5, 5)}, {Text: `C:\dir\"x\`},
			{Text: strings.Repeat("long ", 5000) + "end"}}
		svg, messages := testenv.Run(t, []byte(writeText(t, document, drawing)), "neato", "-n", "-Tsvg")
		for _, want := range []string{">é&quot; E 0 0 9 9 &lt;b&gt;</text>", "&quot;x", "long end</text>"} {
			if !strings.Contains(string(svg), want) || len(messages) > 0 {
				t.Errorf("%s: no %s in\n%s%.1500s", charset, want, messages, svg)
			}
		}
	}
}

func drawStatements(t *rapid.T, depth int) string {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "") }
	end := func() string {
		if depth < 3 && pick("node", "node", "subgraph") == "subgraph" {
			return pick("", "subgraph s", "subgraph t") + "{" + drawStatements(t, depth+1) + "}"
		}
		return pick("a", "b", `"c"`, "d:p", "a:q:n, e", `"f\"\\"`)
	}
	var text strings.Builder
	for range rapid.IntRange(0, 4).Draw(t, "") {
		attrs := pick("[x=1]", "[x=2; y=3]", `[y=""]`, "[z=<h>]")
		switch pick("default", "node", "edge", "edge") {
		case "default":
			fmt.Fprintln(&text, pick("node", "edge"), attrs)
		case "node":
			fmt.Fprintln(&text, end(), pick("", attrs))
		case "edge":
			fmt.Fprintln(&text, end(), "->", end(), pick("", attrs))
		}
	}
	return text.String()
}

// Graphviz's gvpr lists what its reader found, which must be what we found, and what it finds in our output.
func TestMeaningAgreesWithGraphviz(t *testing.T) {
	const list = `
		N { print($.name, " ", aget($, "x"), " ", aget($, "y"), " ", aget($, "z")); }
		E { print($.tail.name, ">", $.head.name, " ", aget($, "x"), " ", aget($, "y"), " ", aget($, "tailport"), " ",
			aget($, "headport")); }`
	facts := func(text string) string {
		output, _ := testenv.Run(t, []byte(text), "gvpr", "-q", list)
		return sortedLines(string(output))
	}
	testenv.Tool(t, "gvpr")
	rapid.Check(t, func(rt *rapid.T) {
		text := rapid.SampledFrom([]string{"", "strict "}).Draw(rt, "") + "digraph {" + drawStatements(rt, 0) + "}"
		document := readOne(t, text, Defaults{})
		var ours strings.Builder
		for _, node := range document.Graph.Nodes {
			fmt.Fprintln(&ours, node.Name, node.Attrs.Get("x"), node.Attrs.Get("y"), node.Attrs.Get("z"))
		}
		for _, edge := range document.Graph.Edges {
			fmt.Fprintln(&ours, document.Graph.Nodes[edge.Tail].Name+">"+document.Graph.Nodes[edge.Head].Name,
				edge.Attrs.Get("x"), edge.Attrs.Get("y"), edge.Attrs.Get("tailport"), edge.Attrs.Get("headport"))
		}
		want, read, written := facts(text), sortedLines(ours.String()), facts(rewrite(t, document))
		if read != want || written != want {
			rt.Fatalf("%s\nGraphviz:\n%s\nread:\n%s\nwritten:\n%s", text, want, read, written)
		}
	})
}

func sortedLines(text string) string { return strings.Join(slices.Sorted(strings.Lines(text)), "") }

func TestALongScriptIsWrittenWholeAndInOrder(t *testing.T) {
	var text strings.Builder
	for i := range 9000 {
		fmt.Fprintf(&text, "subgraph s%d { %d -- %d [key=k] } %d [x=%d]; %d -- %d [key=k, y=1]\n", i%7, i, i/2, i/3, i,
			i/2, i/4)
	}
	document := readOne(t, "graph {"+text.String()+"}", Defaults{})
	written := rewrite(t, document)
	if summary(readOne(t, written, Defaults{}).Graph) != summary(document.Graph) ||
		strings.Count(written, "pos=") != 9000 {
		t.Errorf("the graph changed, with %d positions", strings.Count(written, "pos="))
	}
}
