package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

type result struct {
	code     int
	out, err string
}

func command(t *testing.T, input string, args ...string) result {
	t.Helper()
	var out, messages bytes.Buffer
	code := run(t.Context(), append([]string{"gvlayout"}, args...), streams{strings.NewReader(input), &out, &messages})
	return result{code, out.String(), messages.String()}
}

func succeed(t *testing.T, input string, args ...string) string {
	t.Helper()
	got := command(t, input, args...)
	if got.code != exitOK {
		t.Fatalf("%v: %+v", args, got)
	}
	return got.out
}

func decode[T any](t *testing.T, text string) (values []T) {
	t.Helper()
	for line := range strings.Lines(text) {
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		values = append(values, value)
	}
	return values
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o640); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t *testing.T, path string) string { return string(testenv.ReadFile(t, path)) }

const square = "graph { a -- b -- c -- d -- a }"

func TestFlagsAttachedOrApartBeforeOrAfter(t *testing.T) {
	file := writeFile(t, "square.gv", square)
	want := succeed(t, square, "-K", "force", "-G", "start=3", "-N", "label=x, y", "-E", "constraint")
	for _, args := range [][]string{
		{"-Kforce", "-Gstart=3", "-Nlabel=x, y", "-Econstraint=true", file},
		{file, "-Gstart=3", "-q1", "-K", "force", "-Nlabel=x, y", "-Econstraint"},
		{"-Kforce", "-", "-Gstart=3", "-Nlabel=x, y", "-Econstraint", "-o-"},
	} {
		if got := succeed(t, square, args...); got != want || !strings.Contains(got, `label="x, y"`) {
			t.Errorf("%v gives\n%s\nwant\n%s", args, got, want)
		}
	}
}

func TestWhichEngineRuns(t *testing.T) {
	for want, args := range map[string][]string{
		"tree laid":   {"graph { layout=tree; a }"},
		"force laid":  {"graph { layout=tree; a }", "-Kforce"},
		"bubble laid": {"graph { layout=tree; a }", "-Glayout=bubble"},
		"auto chose":  {"graph { layout=circo; a }"},
	} {
		if got := command(t, args[0], append(args[1:], "-v")...); !strings.Contains(got.err, want) {
			t.Errorf("%v: %+v", args, got)
		}
	}
}

func TestFailuresExplainAndWriteNothing(t *testing.T) {
	for _, test := range []struct {
		input, args string
		code        int
		message     string
	}{
		{square, "-Kcirclar", exitBadUsage, `did you mean "circular"?`},
		{square, "engines sfdp", exitBadUsage, `did you mean "force"?`},
		{square, "-Z", exitBadUsage, "unknown flag -Z"},
		{square, "-K", exitBadUsage, "-K needs a value"},
		{square, "-G=3", exitBadUsage, "no attribute name"},
		{square, "-Ktree -Gnodesep=wide", exitBadUsage, `engine tree: nodesep="wide" is not a number`},
		{square, "-Ktree stats", exitBadUsage, "must come first"},
		{square, "stats --max crosings=0", exitBadUsage, `no figure "crosings"`},
		{square, "route --attempts 0", exitBadUsage, "--attempts 0"},
		{square, "route --from a", exitBadUsage, "go together"},
		{square, "generate --nodes x tree", exitBadUsage, "invalid value"},
		{square, "generate lattice", exitBadUsage, "erdos-renyi"},
		{square, "missing.gv", exitBadInput, "missing.gv: "},
		{square, "stats", exitBadInput, `<stdin>:1:9: node "a" has no pos`},
		{square, "route -Ktree --from a --to z", exitBadInput, `no node "z"`},
		{"", "", exitBadInput, "holds no graph"},
		{square + "\ngraph { a -- }", "", exitBadInput, "<stdin>:2:14: unexpected }"},
		{"graph {\n nodesep=wide }", "-Ktree", exitBadInput, `<stdin>:2:2: engine tree: nodesep="wide"`},
	} {
		got := command(t, test.input, strings.Fields(test.args)...)
		if got.code != test.code || got.out != "" || !strings.Contains(got.err, test.message) {
			t.Errorf("%s: %+v, want exit %d with %s", test.args, got, test.code, test.message)
		}
	}
}

func TestAnOutputFileIsReplacedOnlyOnSuccess(t *testing.T) {
	file := writeFile(t, "out.gv", "precious")
	if got := command(t, "graph {", "-o", file); got.code != exitBadInput || readFile(t, file) != "precious" {
		t.Errorf("%+v left %q", got, readFile(t, file))
	}
	succeed(t, square, "-o"+file)
	neighbours, _ := os.ReadDir(filepath.Dir(file))
	if readFile(t, file) != succeed(t, square) || len(neighbours) != 1 {
		t.Errorf("left %q among %v", readFile(t, file), neighbours)
	}
}

func TestQuietSilencesWarnings(t *testing.T) {
	const input = "graph { subgraph cluster_a { x } subgraph cluster_b { x } }"
	loud, quiet := command(t, input), command(t, input, "-q")
	if !strings.Contains(loud.err, "warning: <stdin>:1:55") || quiet.err != "" {
		t.Errorf("%q and %q", loud.err, quiet.err)
	}
}

func TestAClosedPipeEndsItQuietly(t *testing.T) {
	script := `"$0" generate tree -n 20000 | "$0" -K tree | head -c 5`
	out, messages := testenv.Run(t, nil, "sh", "-c", script, testenv.Binary(t))
	if string(out) != "graph" || len(messages) > 0 {
		t.Errorf("%q and %q", out, messages)
	}
}

func TestProgressMakesWayForMessages(t *testing.T) {
	var terminal strings.Builder
	p := &progress{out: &terminal, enabled: true}
	p.show("reading")
	p.redraw()
	p.print("warning")
	p.stop()
	p.redraw()
	if got := terminal.String(); !strings.HasPrefix(got, eraseLine+"gvlayout: reading (") ||
		!strings.HasSuffix(got, eraseLine+"gvlayout: warning\n") {
		t.Errorf("%q", got)
	}
}

func TestEnginesListsEveryEngineAndItsOptions(t *testing.T) {
	list := succeed(t, "", "engines")
	for _, name := range engineNames() {
		if !strings.Contains("\n"+list, "\n"+name+" ") ||
			!strings.Contains(succeed(t, "", "engines", name), "groupby") {
			t.Errorf("%s is not described", name)
		}
	}
}
