package layered_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// randomFlow returns the statements of an acyclic graph with nodes of mixed sizes, and the extras that are asked for.
func randomFlow(random *rand.Rand, labels, clusters, ports bool) string {
	oneOf := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var text strings.Builder
	n := 3 + random.IntN(22)
	fmt.Fprintf(&text, "rankdir=%s\n", oneOf("TB", "TB", "LR", "BT", "RL"))
	for v := range n {
		node := fmt.Sprintf("n%d [shape=%s width=%s height=%s]", v, oneOf("box", "ellipse", "diamond"),
			oneOf("0.75", "0.75", "2"), oneOf("0.5", "0.5", "1.2"))
		if clusters && random.IntN(2) == 0 {
			c := random.IntN(3)
			if random.IntN(3) == 0 {
				node = fmt.Sprintf("subgraph cluster_%d_in { label=inner; %s }", c, node)
			}
			node = fmt.Sprintf("subgraph cluster_%d { label=\"cluster number %d\"; %s }", c, c, node)
		}
		fmt.Fprintln(&text, node)
	}
	for i := range n - 1 + random.IntN(n) {
		head := 1 + i%(n-1)
		fmt.Fprintf(&text, "n%d -> n%d [penwidth=%s", random.IntN(head), head, oneOf("1", "1", "1", "6", "24"))
		if labels && random.IntN(3) == 0 {
			fmt.Fprintf(&text, " label=%q", oneOf("x", "a long label"))
		}
		if ports && random.IntN(3) == 0 {
			fmt.Fprintf(&text, " tailport=%s headport=%s",
				oneOf("n", "e", "s", "w", "se"), oneOf("n", "e", "s", "w", "c"))
		}
		text.WriteString("]\n")
	}
	return text.String()
}

func TestRandomFlowsAreClean(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flag := func(name string) bool { return rapid.Bool().Draw(t, name) }
		text := fmt.Sprintf("digraph { %s\n%s}", rapid.SampledFrom([]string{"", "", "splines=ortho", "splines=polyline",
			`size="3,9"`}).Draw(t, "settings"),
			randomFlow(testenv.Random(t), flag("labels"), flag("clusters"), flag("ports")))
		if d := draw(t, text); d.fault() != "" || d.covered() != "" || len(d.picture.Backward()) > 0 {
			t.Fatalf("%s%s; %d edges point backward\n%s", d.fault(), d.covered(), len(d.picture.Backward()), text)
		}
	})
}

func TestCurvesCrossNoMoreThanPolylines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := randomFlow(testenv.Random(t), rapid.Bool().Draw(t, "labels"), false, false)
		curves, lines := draw(t, "digraph {"+text+"}"), draw(t, "digraph { splines=polyline;"+text+"}")
		if a, b := quality.Count(curves.picture.Crossings), quality.Count(lines.picture.Crossings); a > b {
			t.Fatalf("%d crossings as curves, and %d as lines\n%s", a, b, text)
		}
	})
}

func TestANewLeafMovesNoNodeToAnotherRankOrPlaceInIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before := draw(t, "digraph {"+randomFlow(testenv.Random(t), true, rapid.Bool().Draw(t, "clusters"), false)+
			"rankdir=TB }")
		end := strings.LastIndex(before.text, "}")
		after := draw(t, before.text[:end]+"n0 -> newcomer }")
		if after.fault() != "" {
			t.Fatalf("%s\n%s", after.fault(), before.text)
		}
		for v, a := range before.graph.Nodes {
			for w, b := range before.graph.Nodes {
				old, now := before.Pos[w].Sub(before.Pos[v]), after.at(b.Name).Sub(after.at(a.Name))
				if (old.Y == 0) != (now.Y == 0) || old.Y == 0 && old.X*now.X < 0 && v > 0 && w > 0 {
					t.Fatalf("from %s to %s was %.0f, and is %.0f\n%s", a.Name, b.Name, old, now, before.text)
				}
			}
		}
	})
}

func TestSuggestedPositionsOrderTheRows(t *testing.T) {
	draw(t, `digraph { a [pos="1,1"]; b [pos="2,0"]; c [pos="0,0"]; a -> {b c} }`).holds(t, "c<b")
}

func TestTooManyPlacesAreRefused(t *testing.T) {
	var text strings.Builder
	for i := range 3100 {
		fmt.Fprintf(&text, "a -> n%d [minlen=1000]\n", i)
	}
	_, err := gvlayout.LayoutDOT(t.Context(), strings.NewReader("digraph {"+text.String()+"}"),
		gvlayout.Options{Engine: "layered"})
	if err == nil || !strings.Contains(err.Error(), "limit of 3000000") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkFlows(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	for b.Loop() {
		draw(b, "digraph {"+randomFlow(random, true, true, false)+"}")
	}
}
