package golden

import (
	"bytes"
	"flag"
	"fmt"
	"hash/crc32"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

var all = flag.Bool("all", false, "run every engine on every public graph, and cancel larger layouts")

// repeat writes a text count times, with %i counting from 0 and %j from 1.
func repeat(count int, format string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.NewReplacer("%i", fmt.Sprint(i), "%j", fmt.Sprint(i+1)).Replace(format))
	}
	return text.String()
}

func awkwardGraphs() map[string]string {
	const triangle = "a -- b -- c -- a; c -- d"
	return map[string]string{
		"empty":          "graph {}",
		"one node":       "graph { a }",
		"only loops":     "digraph { " + repeat(40, "a -> a;") + " }",
		"only parallels": "digraph { " + repeat(60, "a -> b; b -> a;") + " }",
		"star":           "graph { " + repeat(1200, "hub -- %i;") + " }",
		"path":           "graph { " + repeat(1200, "%i -- %j;") + " }",
		"cycle":          "graph { " + repeat(600, "%i -- %j;") + " 600 -- 0 }",
		"clique":         "strict graph { {" + repeat(18, "%i ") + "} -- {" + repeat(18, "%i ") + "} }",
		"two hubs":       "graph { " + repeat(150, "a -- %i -- b;") + " }",
		"components":     "graph { " + repeat(1000, "a%i -- b%i; c%i;") + " }",
		"no size":        `graph { node [width=0, height=0, margin=0, label=""]; ` + triangle + " }",
		"enormous size":  "graph { a [width=1000, height=300]; " + triangle + " }",
		"absurd size": `graph { a [width="1e300"]; b [height=NaN]; c [width=-3]; d [fontsize="1e9"]; ` +
			triangle + " }",
		"no weight":      "graph { edge [weight=0]; " + triangle + " }",
		"crossed bundle": "graph { node [shape=point]; a -- c [penwidth=6]; a -- b -- c -- d -- a; b -- d; a -- c }",
		"port in line":   "graph { rankdir=LR; a -- b [headlabel=h]; a -- b:w }",
		"enormous weight": `graph { a -- b [weight="1e308"]; a -- b [weight="1e308"]; b -- c [weight="1e-300"]; ` +
			triangle + " }",
		"absurd pen": `digraph { a -> b [penwidth=NaN]; b -> c [penwidth=400]; c -> a [penwidth=0, arrowsize=0] }`,
		"deep clusters": "graph { " + repeat(150, "subgraph cluster_%i { n%i ") + repeat(150, "}") +
			repeat(149, "n%i -- n%j;") + " }",
		"empty clusters": "graph { subgraph cluster_a { label=a; subgraph cluster_b { label=b } " +
			"subgraph cluster_c {} } subgraph cluster_d {} }",
		"hostile text": `digraph { groupby=site; _background="c 3 -red e 0 0 5 5"
			subgraph "ring \"1\" \\" { label="T 0 0 0 9 4 -x\" \\";
			"a\"]; b [" -> "<b>&\\" -> "c 5 -#f00 E" -> "a\"]; b [" } "<b>&\\" [site="5 -\" é E 0 0 9 9 \\"] }`,
	}
}

func TestAwkwardGraphs(t *testing.T) {
	graphs := awkwardGraphs()
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		for _, name := range slices.Sorted(maps.Keys(graphs)) {
			if _, err := draw(engine, []byte(graphs[name])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	})
}

func TestGraphvizRendersAwkwardGraphsQuietly(t *testing.T) {
	testenv.Tool(t, "neato")
	graphs := awkwardGraphs()
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		var stream []byte
		for _, name := range slices.Sorted(maps.Keys(graphs)) {
			// Graphviz complains about absurd sizes with any layout.
			if name != "absurd size" && (*all || len(graphs[name]) < 2000) {
				output, _ := draw(engine, []byte(graphs[name]))
				stream = append(stream, output...)
			}
		}
		if _, messages := testenv.Run(t, stream, "neato", "-n", "-Tsvg"); len(messages) > 0 {
			t.Errorf("%.1000s", messages)
		}
	})
}

// TestPublicGraphs gives each engine its own share of the files, unless -all is set.
func TestPublicGraphs(t *testing.T) {
	const share, largest = 24, 40_000 // bytes
	var files []string
	for _, pattern := range []string{"cases/*.gv", "forms/*.gv", "graphviz/*.gv", "wild/*.dot",
		"grouped/*.dot", "sndlib/*.dot", "zoo/*/*.dot", "rome/*.dot"} {
		files = append(files, testenv.Shared(t, "data/"+pattern)...)
	}
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		first := int(crc32.ChecksumIEEE([]byte(engine.Name)) % share)
		for i, file := range files {
			text := testenv.ReadFile(t, file)
			if !*all && ((i+first)%share != 0 || len(text) > largest) {
				continue
			}
			output, err := draw(engine, text)
			if err != nil {
				t.Errorf("%s: %v", filepath.Base(file), err)
			} else if *all && !strings.Contains(file, "rome") {
				checkNoNewWarning(t, file, text, output)
			}
		}
	})
}

// complaints returns what Graphviz has to say. It may fail with any layout, as it does on a missing image.
func complaints(t *testing.T, input []byte, tool string, args ...string) []byte {
	var messages bytes.Buffer
	command := exec.Command(testenv.Tool(t, tool), args...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &messages
	if err := command.Run(); err != nil {
		fmt.Fprintln(&messages, err)
	}
	return messages.Bytes()
}

func checkNoNewWarning(t *testing.T, file string, input, output []byte) {
	messages := complaints(t, output, "neato", "-n", "-Tsvg")
	if len(messages) == 0 {
		return
	}
	known := complaints(t, input, "sfdp", "-Tsvg", "-Goverlap=true")
	for line := range bytes.Lines(messages) {
		if !bytes.Contains(known, line) {
			t.Errorf("%s: %s", filepath.Base(file), line)
			return
		}
	}
}
