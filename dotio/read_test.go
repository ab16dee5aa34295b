package dotio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines/model"
)

func readOne(t testing.TB, text string, defaults Defaults) *Document {
	t.Helper()
	documents, err := Read("test.gv", strings.NewReader(text), defaults)
	if err != nil {
		t.Fatal(err)
	}
	return documents[0]
}

func forms(t testing.TB) map[string][]byte {
	files, _ := filepath.Glob("testdata/forms/*.gv")
	texts := map[string][]byte{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(file)] = text
	}
	return texts
}

// summary lists nodes and edges with the attributes that hold, geometry aside.
func summary(g *model.Graph) string {
	attrs := func(all model.Attrs) string {
		var kept []string
		for _, attr := range all {
			if holds, _ := all.Find(attr.Name); holds.Value != "" && !(*geometry)(nil).drops(onNodes, attr.Name) {
				kept = append(kept, attr.Name+"="+holds.Value)
			}
		}
		if slices.Sort(kept); kept == nil {
			return ""
		}
		return fmt.Sprint(slices.Compact(kept))
	}
	var words []string
	for _, node := range g.Nodes {
		words = append(words, node.Name+attrs(node.Attrs))
	}
	for _, edge := range g.Edges {
		words = append(words, g.Nodes[edge.Tail].Name+">"+g.Nodes[edge.Head].Name+attrs(edge.Attrs))
	}
	return strings.Join(words, " ")
}

func TestForms(t *testing.T) {
	const swiss = "Zürich Genève Zürich>Genève[weight=2.5]"
	texts := forms(t)
	for file, want := range map[string]string{
		"attribute-separators.gv": "a[color=red shape=box] b a>b[color=blue label=x style=dashed]",
		"default-scopes.gv": "a b[color=red] c[color=blue] d[color=blue] " +
			"e[color=red] f[color=blue] c>d[style=bold] e>a",
		"edge-keys.gv":          "a b a>b[color=red key=k style=bold] a>b",
		"joined-strings.gv":     "a[label=core switch] b a>b",
		"keyword-case.gv":       "a[shape=box] b[shape=box] a>b",
		"latin1.gv":             "café Zürich café>Zürich",
		"node-lists.gv":         "a b c d e[shape=box] f[shape=box] a>c a>d b>c b>d",
		"preprocessor-lines.gv": "a b a>b[URL=http://x/#y]",
		"quoted-and-bare.gv":    "a b node 1.0 1 -.5  a>b a>b node>1.0 1>1 -.5>",
		"utf16be.gv":            swiss,
		"utf16le-crlf.gv":       swiss,
		"utf8-bom.gv":           swiss,
		"windows-1252.gv":       swiss,
	} {
		if got := summary(readOne(t, string(texts[file]), Defaults{}).Graph); got != want {
			t.Errorf("%s:\n got %s\nwant %s", file, got, want)
		}
	}
}

func TestCornersOfTheLanguage(t *testing.T) {
	for text, want := range map[string]string{
		"graph{b;a; x--{a b}; {c d}[color=red] {}}": "b a x c d x>b x>a",
		"graph{1a--2.3.4}":                          "1 a 2.3 .4 a>2.3",
		"graph{node m=[a=b] n}":                     "n[a=b]",
		"graph{a:p--b:q[key=k]; b:r--a:s[key=k]}":   "a b a>b[headport=r key=k tailport=s]",
		"strict graph{a--b[key=1];a--b[key=2,c=d]}": "a b a>b[key=1]",
		"graph{a // x\rb}":                          "a b",
		"graph{a} \x1a":                             "a",
		"g\x00r\x00a\x00p\x00h\x00{\x00a\x00}\x00":  "a",
	} {
		if got := summary(readOne(t, text, Defaults{}).Graph); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestDefaultsWinOverTheTopLevelOnly(t *testing.T) {
	defaults := Defaults{Node: model.Attrs{}.With("shape", "point")}
	got := summary(readOne(t, "graph { node [shape=box]; a; b [shape=oval]; { node [shape=egg]; c } }", defaults).Graph)
	if want := "a[shape=point] b[shape=oval] c[shape=egg]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnUnknownPortAimsAtTheCentre(t *testing.T) {
	edge := readOne(t, "graph { a:swp1 -- b:sw }", Defaults{}).Graph.Edges[0]
	if edge.TailEnd == nil || edge.TailEnd.Port != nil || edge.HeadEnd.Port == nil {
		t.Errorf("%+v and %+v", edge.TailEnd, edge.HeadEnd)
	}
}

func TestClusters(t *testing.T) {
	document := readOne(t, `graph { groupby=country
		subgraph cluster_a { a; subgraph cluster_b { b } { c } }
		subgraph flagged { cluster=true; d; a }
		e [cluster=b]; f [cluster=x]; g [country=NL]; h [country=NL]; i }`, Defaults{})
	var got []string
	for _, node := range document.Graph.Nodes {
		path := node.Name
		for c := node.Cluster; c != model.None; c = document.Graph.Clusters[c].Parent {
			path += "<" + document.Graph.Clusters[c].Name
		}
		got = append(got, path)
	}
	want := "[a<cluster_a b<cluster_b<cluster_a c<cluster_a d<flagged e<cluster_b<cluster_a f<x g<NL h<NL i]"
	if fmt.Sprint(got) != want {
		t.Errorf("got %v\nwant %s", got, want)
	}
	if len(document.Warnings) != 1 ||
		!strings.HasPrefix(document.Warnings[0].Error(), `test.gv:3:39: node "a" is in both`) {
		t.Errorf("warnings: %v", document.Warnings)
	}
}

func numbers(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprint(&text, i, " ")
	}
	return text.String()
}

func TestErrorsNamePlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"graph {\n a -- ;\n}": "2:7: unexpected ;; expected a node or subgraph after --",
		"graph { a -> b }":    "1:11: edges in a graph are written --, not ->",
		"graph { é -- node }": "1:14: unexpected keyword node; " +
			"expected a node or subgraph after -- (a keyword",
		"graph {\n a [label=\"x]\n}":          "2:11: this string is never closed",
		"graph { a [label=<x<b>] }":           "1:18: this HTML string is never closed",
		"graph { /* a }":                      "1:9: this comment is never closed",
		"graph { subgraph { a }":              "1:7: this { is never closed",
		"graph { a [color=red\n b -- c }":     "1:11: this attribute list is never closed",
		"graph { a [label=two words] }":       `1:22: attribute "words" has no value`,
		"graph { a-b }":                       "1:10: unexpected character '-'",
		"graph { a } }":                       "1:13: unexpected }; a DOT graph starts with",
		"<?xml version?>":                     "1:1: unexpected",
		"graph { a \x00 }":                    "1:11: a NUL byte",
		"graph { a -- b [weight=-1] }":        `1:17: edge "a" -- "b": weight="-1" is not a number`,
		"digraph { edge [weight=NaN] a -> b}": `1:17: edge "a" -> "b": weight="NaN"`,
		"graph { a -- b [weight=\"1,5\"] }":   `1:17: edge "a" -- "b": weight="1,5"`,

		"graph {" + strings.Repeat("{", maxNesting+1): "1:208: subgraphs are nested " +
			"deeper than the limit of 200",
		"graph {{" + numbers(4000) + "} --\n{" + numbers(4000) + "}}": "more edges than the limit of 10000000",
		"graph {" + numbers(3*batchTokens) + "\n= = }":                "2:3: unexpected =",
	} {
		_, err := Read("test.gv", strings.NewReader(text), Defaults{})
		if !errors.As(err, new(*Error)) || !strings.HasPrefix(err.Error(), "test.gv:") ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%.60q:\n got %.300v\nwant %s", text, err, want)
		}
	}
}

func TestAnOversizedFileIsRefusedUnread(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "huge.gv"))
	if err != nil {
		t.Fatal(err)
	}
	if err := file.Truncate(maxBytes + 1); err != nil {
		t.Fatal(err)
	}
	_, err = Read("huge.gv", file, Defaults{})
	offset, _ := file.Seek(0, io.SeekCurrent)
	if err == nil || !strings.Contains(err.Error(), "256 MiB") || offset != 0 || file.Close() != nil {
		t.Errorf("got %v after %d bytes", err, offset)
	}
}

func TestBatchesCutBetweenStatements(t *testing.T) {
	const count = batchTokens
	g := readOne(t, "graph {"+strings.Repeat("a:p, b -- subgraph s {c} [x=y] k=v node [z=w]", count)+"}",
		Defaults{}).Graph
	if len(g.Nodes) != 3 || len(g.Edges) != 2*count || g.Edges[2*count-1].Attrs.Get("x") != "y" {
		t.Errorf("%d nodes and %d edges", len(g.Nodes), len(g.Edges))
	}
}

// FuzzRoundTrip wants a located error, or output that reads back as the same graph and then stays the same.
func FuzzRoundTrip(f *testing.F) {
	for _, text := range forms(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		documents, err := Read("fuzz.gv", bytes.NewReader(text), Defaults{})
		if err != nil && !errors.As(err, new(*Error)) {
			t.Fatalf("not located: %v", err)
		}
		for _, document := range documents {
			first := rewrite(t, document)
			again := readOne(t, first, Defaults{})
			// Latin-1 has to spell other characters as entities.
			want, got := summary(document.Graph), summary(again.Graph)
			if got != want && (!document.latin1 || !document.source.unicode) {
				t.Fatalf("%s\nreads as %s\n     not %s", first, got, want)
			}
			if second := rewrite(t, again); summary(readOne(t, second, Defaults{}).Graph) != summary(again.Graph) {
				t.Fatalf("%s\nbecame\n%s", first, second)
			}
		}
	})
}

func BenchmarkReadAndWrite(b *testing.B) {
	var text strings.Builder
	for i := range 300_000 {
		fmt.Fprintf(&text, "n%d -- n%d;\n", i/3, i*7%100_000)
	}
	for b.Loop() {
		rewrite(b, readOne(b, "graph {"+text.String()+"}", Defaults{}))
	}
}
