package main

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"gvlayout/internal/testenv"
)

func TestALatin1GraphGivesValidSVG(t *testing.T) {
	testenv.Tool(t, "dot")
	svg := succeed(t, "graph { charset=latin1; \"K\xf6ln\" -- b }", "-Tsvg")
	if !utf8.ValidString(svg) || !strings.Contains(svg, ">Köln</text>") {
		t.Errorf("%q", svg)
	}
}

func TestAPictureFileHoldsOneGraph(t *testing.T) {
	testenv.Tool(t, "dot")
	t.Chdir(t.TempDir())
	const two = "graph { first } graph { second }"
	got := command(t, two, "-o", "a.svg", "-o", "a.dot")
	if svg := readFile(t, "a.svg"); strings.Count(svg, "<svg") != 1 || !strings.Contains(svg, "first") ||
		!strings.Contains(got.err, "a.svg shows only the first of 2") ||
		!strings.Contains(readFile(t, "a.dot"), "second") {
		t.Errorf("%+v\n%s", got, svg)
	}
	if got := command(t, two, "--strict", "-o", "b.svg"); got.code != exitBadInput || exists("b.svg") {
		t.Errorf("with --strict: %+v", got)
	}
}

func TestGraphvizsFaultsCountAndNameTheFile(t *testing.T) {
	testenv.Tool(t, "dot")
	const colour, label = "graph { a [color=blurple] }", "graph { a [label=<<b>x</i>>] }"
	for _, c := range []struct {
		text, flag string
		code       int
		want       string
	}{
		{colour, "-v", exitOK, "blurple"}, {colour, "--strict", exitBadInput, "blurple"},
		{label, "-q", exitBadInput, "mismatched tag"},
	} {
		got := command(t, "", "-Tsvg", c.flag, writeFile(t, "net.gv", c.text))
		if got.code != c.code || !strings.Contains(got.err, c.want) || !strings.Contains(got.err, "net.gv: Graphviz") {
			t.Errorf("%s %s: %+v", c.flag, c.text, got)
		}
	}
}

func TestThePastedLineDrawsAutosPick(t *testing.T) {
	testenv.Tool(t, "dot")
	const body = "subgraph cluster_x { a; b } a -- b [weight=9]; b -- c -- a }"
	line := regexp.MustCompile(`<code>(.*?)</code>`).FindStringSubmatch(succeed(t, "graph { "+body, "compare"))[1]
	if got, want := succeed(t, "graph { "+line+"; "+body, "-Tsvg"), succeed(t, "graph { "+body, "-Tsvg"); got != want {
		t.Errorf("%s draws\n%s\nwant\n%s", line, got, want)
	}
}
