package golden

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("40") }

func oneOf(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// randomDOT returns a graph with any of the things that engines must cope with.
func randomDOT(nodes, edges int, random *rand.Rand) []byte {
	var text bytes.Buffer
	directed, rich := random.IntN(2), random.IntN(3) > 0
	fmt.Fprintf(&text, "%s {\n", []string{"graph", "digraph"}[directed])
	sometimes := func(choices ...string) string {
		if !rich || random.IntN(3) > 0 {
			return ""
		}
		return oneOf(random, choices...)
	}
	depth, clustered := 0, random.IntN(3) == 0
	for v := range nodes {
		for ; clustered && random.IntN(4) == 0; depth++ {
			fmt.Fprintf(&text, "subgraph cluster_%d_%d { %s\n", v, depth, sometimes(`label="a site"`, "margin=20"))
			if random.IntN(8) == 0 {
				fmt.Fprintf(&text, "subgraph cluster_empty_%d_%d { label=empty }\n", v, depth)
			}
		}
		fmt.Fprintf(&text, "%d [%s]\n", v, sometimes("shape=box", "shape=point", "shape=diamond",
			"shape=triangle", "shape=doublecircle", `label="a rather long label"`, `label="1\n2\n3\n4"`,
			"width=3, height=2", `shape=record, label="<p> in|{a|<q> b}"`, "xlabel=note"))
		for ; depth > 0 && random.IntN(3) == 0; depth-- {
			text.WriteString("}\n")
		}
	}
	text.WriteString(strings.Repeat("}\n", depth))
	for i := 0; nodes > 0 && i < edges; i++ {
		fmt.Fprintf(&text, "%d%s %s %d%s [%s]\n", random.IntN(nodes), sometimes("", "", ":n", ":p"),
			[]string{"--", "->"}[directed], random.IntN(nodes), sometimes("", "", ":w", ":q:se"),
			sometimes("weight=0", "weight=40", "weight=0.01", "label=link", "penwidth=6", "dir=both",
				"headlabel=h, taillabel=t"))
	}
	text.WriteString("}\n")
	return text.Bytes()
}

func TestPromisesHoldOnRandomGraphs(t *testing.T) {
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		rapid.Check(t, func(t *rapid.T) {
			nodes := rapid.IntRange(0, 24).Draw(t, "nodes")
			edges := rapid.IntRange(0, 2*nodes).Draw(t, "edges")
			text := randomDOT(nodes, edges, generate.Seeded(rapid.Uint64().Draw(t, "seed")))
			first, err := draw(engine, text)
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			if second, _ := draw(engine, text); !bytes.Equal(first, second) {
				t.Fatalf("two runs differ on\n%s", text)
			}
		})
	})
}

// FuzzPipeline accepts any error, except one that blames gvlayout.
func FuzzPipeline(f *testing.F) {
	all := engines.All()
	for i, file := range glob(f, "inputs/*.gv") {
		f.Add(testenv.ReadFile(f, file), uint8(3*i))
	}
	f.Fuzz(func(t *testing.T, text []byte, engine uint8) {
		var input *model.InputError
		var located *dotio.Error
		_, err := draw(all[int(engine)%len(all)], text)
		if err != nil && !errors.As(err, &input) && (!errors.As(err, &located) || located.Unwrap() != nil) {
			t.Fatal(err)
		}
	})
}
