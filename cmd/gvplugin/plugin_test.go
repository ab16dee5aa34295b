package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/engines"
	"gvlayout/internal/graphviz"
	"gvlayout/internal/testenv"
)

// Graphviz reads the table of engines as plain data, before any Go can run.
func TestHeaderListsEveryEngine(t *testing.T) {
	header := "// Generated from the table of engines by: go test ./cmd/gvplugin -update\n"
	for _, engine := range engines.All() {
		header += fmt.Sprintf("ENGINE(%s, %q)\n", strings.ReplaceAll(engine.Name, "-", "_"), engine.Name)
	}
	testenv.Golden(t, "engines.h", []byte(header))
}

func dot(input string, args ...string) (string, error) {
	command := exec.Command("dot", args...)
	command.Stdin = strings.NewReader(input)
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestPlugin(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the plugin")
	}
	t.Setenv("GVBINDIR", testenv.PluginFolder(t))
	testenv.Run(t, nil, "./plugin.sh", "install")
	t.Run("draws as the filter does", testAgreesWithFilter)
	t.Run("several graphs and formats", func(t *testing.T) {
		output, err := dot(strings.Repeat("graph { label=net; a -- b -- c -- a }", 3), "-Kring", "-Tsvg", "-Tplain")
		if err != nil || strings.Count(output, `class="edge ring`) != 9 || strings.Count(output, "stop\n") != 3 {
			t.Errorf("%v\n%s", err, output)
		}
	})
	t.Run("layout attribute, in Latin-1", func(t *testing.T) {
		output, err := dot("graph { layout=groups; charset=latin1; groupby=site; "+
			"node [site=\"Z\xfcrich\"]; caf\xe9 -- b }", "-Tsvg")
		if err != nil || !strings.Contains(output, ">Zürich<") || !strings.Contains(output, ">café<") {
			t.Errorf("%v\n%s", err, output)
		}
	})
	t.Run("sizes are the host's", func(t *testing.T) {
		const input = `digraph { a [shape=box, label=<<b>illegibility</b> illustrated>]; a -> b [label=x] }`
		width := regexp.MustCompile(`node a \S+ \S+ (\d\.\d)`)
		ours, _ := dot(input, "-Ktree", "-Tplain")
		theirs, _ := dot(input, "-Tplain")
		if got := width.FindStringSubmatch(ours); got == nil || got[1] != width.FindStringSubmatch(theirs)[1] {
			t.Errorf("%s\nwant the width in\n%s", ours, theirs)
		}
	})
	t.Run("-Glayout beats the file, also a drawing of ours", func(t *testing.T) {
		drawn, _ := dot("graph { layout=blocks; a -- b -- c -- a }", "-Glayout=circular")
		output, err := dot(drawn, "-Glayout=ring", "-Tsvg")
		if err != nil || !strings.Contains(output, `class="edge ring`) ||
			!regexp.MustCompile(`<svg width="\d{2,3}pt"`).MatchString(output) {
			t.Errorf("%v\n%s", err, output)
		}
	})
	t.Run("errors", func(t *testing.T) {
		output, err := dot("graph { a -- b [weight=-1] }", "-Kforce", "-Tsvg")
		if err == nil || !strings.Contains(output, `Error: gvlayout: edge "a" -- "b": weight="-1"`) {
			t.Errorf("%v\n%s", err, output)
		}
	})
	testenv.Run(t, nil, "./plugin.sh", "uninstall")
	if output, err := dot("graph { a }", "-Kring"); err == nil {
		t.Errorf("still installed:\n%s", output)
	}
}

// With sizes fixed, the host's and our estimates are the same, and so must the drawings be.
func testAgreesWithFilter(t *testing.T) {
	const input = `digraph { node [fixedsize=true]; z
		subgraph cluster_a { label=A; subgraph cluster_b { label=B; b -> c } d }
		d -> b [label=x]; c -> d [weight=3]; z -> y -> b -> z; x -> w -> v -> x }`
	host, err := graphviz.NewRenderer(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	for _, engine := range engines.All() {
		var filtered bytes.Buffer
		refusal := gvlayout.Filter(t.Context(), &filtered, strings.NewReader(input),
			gvlayout.Options{Engine: engine.Name, Graph: map[string]string{"graphviz": host.Version}})
		want, _ := dot(filtered.String(), "-Tplain")
		got, err := dot(input, "-q", "-K"+engine.Name, "-Tplain")
		if (err == nil) != (refusal == nil) || err == nil && got != want {
			t.Errorf("%s: %v\n%s\nwant\n%s", engine.Name, err, got, want)
		}
	}
}
