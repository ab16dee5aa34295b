package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

const hexagon = "graph { a -- b -- c -- d -- e -- f -- a }"

func TestKeepAndCheck(t *testing.T) {
	t.Chdir(writeFolder(t, map[string]string{"one.gv": hexagon, "two.gv": square}))
	check := func(code int, listed string) {
		t.Helper()
		if got := command(t, "", "--check", "--keep", "-O", "one.gv", "two.gv"); got.code != code || got.out != listed {
			t.Fatalf("%+v, want exit %d and %q", got, code, listed)
		}
	}
	check(exitBadInput, "one.gv.dot: missing\ntwo.gv.dot: missing\n")
	if exists("one.gv.dot") {
		t.Fatal("--check wrote a file")
	}
	succeed(t, "", "--keep", "-O", "one.gv", "two.gv")
	check(exitOK, "")
	testenv.WriteFile(t, "before.dot", testenv.ReadFile(t, "one.gv.dot"))

	testenv.WriteFile(t, "one.gv", []byte(strings.Replace(hexagon, "}", "c -- new }", 1)))
	check(exitBadInput, "one.gv.dot: would change\n")
	succeed(t, "", "--keep", "-O", "one.gv", "two.gv")
	check(exitOK, "")
	succeed(t, "", "stats", "--previous", "before.dot", "--max", "moved=0", "one.gv.dot")
}

func TestMovedCountsTheNodesThatMoved(t *testing.T) {
	drawing := func(d string) string {
		return `graph { a [pos="0,0"]; b [pos="100,0"]; c [pos="200,0"]; d [pos="` + d + `"]; a -- b -- c -- d }`
	}
	got := command(t, drawing("200,100"), "stats", "--previous", writeFile(t, "old.dot", drawing("300,0")),
		"--max", "moved=0.2")
	if got.code != exitBadInput || !strings.Contains(got.err, "moved=0.25 is over the limit of 0.2\n  node \"d\"") {
		t.Errorf("%+v", got)
	}
	if got := command(t, drawing("0,99"), "stats", "--max", "moved=0"); got.code != exitBadInput {
		t.Errorf("a guard with nothing to compare passes: %+v", got)
	}
}

func TestAnEditedPosMovesItsNodeAndItsEdges(t *testing.T) {
	for _, engine := range []string{"planar", "ring", "ortho", "force"} {
		drawn := succeed(t, "graph { edge [label=x]; a -- b -- c -- d -- a -- e }", "-K", engine)
		edited := regexp.MustCompile(`(?m)^(\te \[.*pos=")[^"]*`).ReplaceAllString(drawn, "${1}-400,-300")
		if got := command(t, edited, "stats", "--max", "detached=0"); !strings.Contains(got.err, `edge "a" -- "e"`) {
			t.Errorf("%s: stats passes a detached edge: %+v", engine, got)
		}
		again := succeed(t, edited)
		succeed(t, again, "stats", "--max", "detached=0,overlaps=0,moved=0.2",
			"--previous", writeFile(t, "e.dot", edited))
		if !strings.Contains(again, `pos="-400,-300"`) || !strings.Contains(again, "engine="+engine) {
			t.Errorf("%s:\n%s", engine, again)
		}
	}
}

func TestAPreviousDrawingByGraphviz(t *testing.T) {
	theirs, _ := testenv.Run(t, []byte(hexagon), "circo", "-Tdot")
	previous := writeFile(t, "circo.dot", string(theirs))
	succeed(t, hexagon, "stats", "-Kplanar", "--previous", previous, "--max", "moved=0")
}

func TestFaultsInThePreviousDrawing(t *testing.T) {
	other := writeFile(t, "other.dot", succeed(t, "graph { x -- y }"))
	for _, c := range []struct {
		args    []string
		code    int
		message string
	}{
		{[]string{"--previous", other}, exitOK, "has a position for none of this graph's nodes"},
		{[]string{"--previous", other, "--strict", "-q"}, exitBadInput, "has a position for none"},
		{[]string{"--previous", "missing.dot"}, exitBadInput, "missing.dot: "},
		{[]string{"--previous", os.DevNull}, exitBadInput, "holds no graph"},
		{[]string{"--previous", writeFile(t, "bad.dot", "graph {\na -- }")}, exitBadInput, "bad.dot:2:6: "},
		{[]string{"--keep"}, exitBadUsage, "needs a DOT file among the outputs"},
		{[]string{"--check"}, exitBadUsage, "needs -O"},
	} {
		got := command(t, hexagon, c.args...)
		if got.code != c.code || !strings.Contains(got.err, c.message) || (got.out == "") == (c.code == exitOK) {
			t.Errorf("%q: %+v, want exit %d with %q", c.args, got, c.code, c.message)
		}
	}
}

func TestVerboseSaysWhenAFreshStartPays(t *testing.T) {
	// Each node is linked to the one three places on round a circle: one cycle, drawn as a star.
	const star = "graph { 0 -- 3 -- 6 -- 2 -- 5 -- 1 -- 4 -- 0 }"
	previous := writeFile(t, "star.dot", succeed(t, "graph { 0 -- 1 -- 2 -- 3 -- 4 -- 5 -- 6 -- 0 }", "-Kcircular"))
	if got := command(t, star, "-v", "--previous", previous); !strings.Contains(got.err, "would give 0 crossings") {
		t.Errorf("%+v", got)
	}
}

func TestStatsMeasuresWhatTheFilterDraws(t *testing.T) {
	const text = `graph { layout=circular; size="1,1"; node [fontsize=20]; a -- b -- c -- d -- a -- c; b -- d }`
	got := decode[measurement](t, succeed(t, text, "stats", "--layout", "--json"))[0]
	want := decode[measurement](t, succeed(t, succeed(t, text), "stats", "--json"))[0]
	if got.Engine != "circular" || got.Crossings != 1 || want.Crossings != 1 ||
		got.Scale > 0.6 || got.LabelSize < 19.9*got.Scale || got.LabelSize > 20.1*got.Scale {
		t.Errorf("%+v, want %+v", got.Report, want.Report)
	}
	if got := command(t, text, "stats", "--layout", "--min", "label_size=19"); got.code != exitBadInput {
		t.Errorf("%+v", got)
	}
	succeed(t, text, "stats", "--layout", "--min", "label_size=20", "--page", "9,9")
}

func TestKeepFollowsGraphsThatChangePlaces(t *testing.T) {
	const one, two = "graph one { a -- b -- c -- a }\n", "graph two { a -- b -- c -- d }\n"
	t.Chdir(writeFolder(t, map[string]string{"all.gv": one + two}))
	succeed(t, "", "--keep", "-O", "all.gv")
	first, second := testenv.ReadFile(t, "all.gv.dot"), testenv.ReadFile(t, "all.gv.2.dot")
	testenv.WriteFile(t, "first.dot", first)
	testenv.WriteFile(t, "all.gv", []byte("graph { x -- y }\n"+two+strings.Replace(one, "}", "; c -- d }", 1)))
	succeed(t, "", "--strict", "--keep", "-O", "all.gv")
	if got := testenv.ReadFile(t, "all.gv.2.dot"); string(got) != string(second) {
		t.Errorf("%s\nwant\n%s", got, second)
	}
	succeed(t, "", "stats", "--previous", "first.dot", "--max", "moved=0", "all.gv.3.dot")
}
