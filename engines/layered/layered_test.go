package layered_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func TestMain(m *testing.M) {
	testenv.SeedProperties("60")
	m.Run()
}

type fataler interface{ Fatalf(string, ...any) }

// A drawn is a graph with its drawing.
type drawn struct {
	*model.Drawing
	graph   *model.Graph
	picture *quality.Picture
	text    string
}

func draw(t fataler, text string) drawn {
	results, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(text), gvlayout.Options{Engine: "layered"})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	var out strings.Builder
	if err := results[0].WriteDOT(&out); err != nil {
		t.Fatalf("%v", err)
	}
	g, d := results[0].Graph, results[0].Drawing
	return drawn{d, g, quality.New(g, d), out.String()}
}

func drawFile(t *testing.T, name string) drawn {
	return draw(t, string(testenv.ReadFile(t, "testdata/"+name+".gv")))
}

func (d drawn) at(name string) model.Point {
	return d.Pos[slices.IndexFunc(d.graph.Nodes, func(node model.Node) bool { return node.Name == name })]
}

// holds checks claims such as "a<b" (a is left of b), "a^b" (above), "a=b" (in one row) and "a|b" (in one column).
func (d drawn) holds(t *testing.T, claims string) {
	t.Helper()
	for claim := range strings.FieldsSeq(claims) {
		i := strings.IndexAny(claim, "<^=|")
		step := d.at(claim[i+1:]).Sub(d.at(claim[:i]))
		truth := map[byte]bool{'<': step.X > 1, '^': step.Y < -1, '=': math.Abs(step.Y) < 0.1, '|': math.Abs(step.X) < 0.1}
		if !truth[claim[i]] {
			t.Errorf("%s does not hold: the step between them is %.1f", claim, step)
		}
	}
}

// fault describes an overlap, an edge through a node or off its ends, or a label on something; empty if there is none.
func (d drawn) fault() string {
	for v, w := range d.picture.Overlaps {
		return fmt.Sprintf("nodes %s and %s overlap", d.graph.Nodes[v].Name, d.graph.Nodes[w].Name)
	}
	for e, v := range d.picture.Through {
		return fmt.Sprintf("edge %s runs through %s", d.graph.EdgeName(e), d.graph.Nodes[v].Name)
	}
	for _, e := range d.picture.Detached() {
		return fmt.Sprintf("edge %s is detached", d.graph.EdgeName(e))
	}
	for c, frame := range d.Frames {
		for v, node := range d.graph.Nodes {
			if box := geom.BoxAt(d.Pos[v], node.Shape.Size); d.graph.Within(node.Cluster, c) != frame.Box.Meets(box) {
				return fmt.Sprintf("node %s is on the wrong side of %s", node.Name, d.graph.Clusters[c].Name)
			}
		}
	}
	return ""
}

// covered describes a label of an edge or cluster that a node or an edge touches; empty if there is none.
func (d drawn) covered() string {
	var boxes []model.Box
	for e, at := range d.Labels {
		if at != nil {
			boxes = append(boxes, geom.BoxAt(*at, d.graph.Edges[e].Label))
		}
	}
	for c, frame := range d.Frames {
		boxes = append(boxes, geom.BoxAt(frame.Label, d.graph.Clusters[c].Label))
	}
	for i, box := range boxes {
		if box = box.Grow(-1); box.Empty() {
			continue
		}
		if slices.ContainsFunc(boxes[:i], box.Meets) || slices.ContainsFunc(geom.Boxes(d.Pos, d.graph.Shapes()), box.Meets) {
			return fmt.Sprintf("the label at %.0f is covered", box.Center())
		}
		for e, route := range d.Routes {
			for line := route.Flatten(0.1); len(line) > 1; line = line[1:] {
				if box.MeetsSegment(line[0], line[1]) {
					return fmt.Sprintf("edge %s runs through the label at %.0f", d.graph.EdgeName(e), box.Center())
				}
			}
		}
	}
	return ""
}

func TestFilesThatOtherEnginesSpoil(t *testing.T) {
	for name, claims := range map[string]string{
		"legend-rows":      "k1=t1 k2=t2 k3=t3 k1<t1 k2<t2 k3<t3 k1^k2 k2^k3 k1|k2 k2|k3",
		"near-tree-root":   "uplink^modem modem^east modem^west",
		"ports-face-away":  "feed<lead lead<pump feed<spur spur<fan cell<tail tail<pump feed=lead lead=pump",
		"rank-minlen":      "a^b b=c b<c c^d",
		"rank-same-tiers":  "top1=top2 low1=low2 low2=low3 top1^low1",
		"ranksep-equally":  "a^b a|b",
		"tree-port-labels": "hub<desk1 desk1|desk10 desk1^desk2 desk9^desk10",
	} {
		t.Run(name, func(t *testing.T) {
			d := drawFile(t, name)
			if d.holds(t, claims); d.fault() != "" || len(d.Warnings) > 0 {
				t.Error(d.fault(), d.Warnings)
			}
		})
	}
}

func TestMinLenCountsRanks(t *testing.T) {
	d := drawFile(t, "rank-minlen")
	// Two gaps of ranksep, with an empty rank between them.
	if gap := d.at("b").Y - d.at("d").Y - 36; gap < 72 || gap > 80 {
		t.Errorf("d is %.1f below b", gap)
	}
}

func TestWiresRunFromPortToPort(t *testing.T) {
	d := drawFile(t, "ports-face-away")
	for e, edge := range d.graph.Edges {
		route := d.Routes[e]
		if route[0].Dist(d.Pos[edge.Tail].Add(edge.TailEnd.Port.At)) > 1 ||
			route[len(route)-1].Dist(d.Pos[edge.Head].Add(edge.HeadEnd.Port.At)) > 1 ||
			!slices.IsSortedFunc(route.Flatten(0.1), func(p, q model.Point) int { return int(p.X - q.X) }) {
			t.Errorf("edge %s takes the route %.0f", d.graph.EdgeName(e), route)
		}
	}
}

func TestTailLabelsStandAtTheirOwnRightAngledEdges(t *testing.T) {
	d := drawFile(t, "tree-port-labels")
	if slanted, crossings := d.picture.Slanted(), quality.Count(d.picture.Crossings); slanted+crossings > 0 {
		t.Errorf("%d edges are slanted, and %d cross", slanted, crossings)
	}
	for e, tips := range d.Tips {
		for f, route := range d.Routes {
			if f != e && route[0].Dist(*tips.TailLabel) <= d.Routes[e][0].Dist(*tips.TailLabel) {
				t.Errorf("the label of %s is nearer to %s", d.graph.EdgeName(e), d.graph.EdgeName(f))
			}
		}
	}
}

func TestAttributesMeanWhatTheyDoInDot(t *testing.T) {
	for _, c := range []struct{ text, claims string }{
		{"a -> {b c d}", "b<c c<d a|c"},
		{"a -> b -> c -> a", "a^b b^c"},
		{"rankdir=LR; a -> {b c}", "a<b b|c b^c"},
		{"rankdir=RL; a -> b", "b<a a=b"},
		{"rankdir=BT; a -> {b c}", "b^a b<c"},
		{"a -> b -> c; {rank=min; c}", "c^b c=a"},
		{"a -> b; {rank=source; s}", "s^a"},
		{"a -> b -> c; a -> d; {rank=max; d}", "c=d"},
		{"a -> b; x -> y; {rank=sink; y}", "b^y"},
		{"a -> b; x -> y; {rank=same; b; x}", "b=x"},
		{"a -> b [minlen=0]", "a=b a<b"},
		{"a -> b; a -> c; b -> c [constraint=false]", "b=c"},
		{"a -> b; a -> c [weight=9]", "a|c"},
		{"a [group=g]; c [group=g]; a -> {b c d e}", "a|c"},
		{"ordering=out; b; c; d; a -> d; a -> b; a -> c; x -> d; x -> c", "d<b b<c"},
		{"ordering=in; b; c; d; d -> a; b -> a; c -> a", "d<b b<c"},
		{"{rank=same; c -> b -> a}; r -> {a b c}", "c<b b<a"},
		{"subgraph cluster_c { p -> q -> p }; s -> q", "p^q"},
		{"subgraph cluster_c { x; y }; a -> x; a -> b -> y", "x=y"},
		{"newrank=true; subgraph cluster_c { x; y }; a -> x; a -> b -> y", "x=b b^y"},
		{"subgraph cluster_c { a -> b; {rank=max; z} }; b -> c", "z=b z^c"},
	} {
		t.Run(c.text, func(t *testing.T) { draw(t, "digraph {"+c.text+"}").holds(t, c.claims) })
	}
}

func TestEquallySpacesTheMiddlesOfRanks(t *testing.T) {
	d := draw(t, `digraph { ranksep="1 equally"; a [height=2]; a -> b -> c [label=x]; c -> d }`)
	pitch := d.at("a").Y - d.at("b").Y
	if math.Abs(d.at("b").Y-d.at("c").Y-pitch) > 0.1 || math.Abs(d.at("c").Y-d.at("d").Y-pitch) > 0.1 || pitch < 162 {
		t.Errorf("the nodes are at %.1f", d.Pos)
	}
}

func TestSameHeadJoinsEnds(t *testing.T) {
	d := draw(t, `digraph { edge [samehead=h]; {a b c} -> z }`)
	if d.Tips[0].HeadArrow.Dist(*d.Tips[2].HeadArrow) > 0.5 {
		t.Errorf("the tips are at %.1f and %.1f", *d.Tips[0].HeadArrow, *d.Tips[2].HeadArrow)
	}
}

func TestAWideRankIsFoldedUnlessTheAuthorFixedIt(t *testing.T) {
	var leaves strings.Builder
	for i := range 60 {
		fmt.Fprintf(&leaves, " leaf%d", i)
	}
	aspect := func(settings, rank string) float64 {
		size := draw(t, fmt.Sprintf("digraph { %s root -> {%s %s} }", settings, rank, &leaves)).Bounds.Size()
		return size.X / size.Y
	}
	if folded := aspect("", ""); folded > 4 {
		t.Errorf("the drawing is %.1f times as wide as high", folded)
	}
	if whole := min(aspect("fold=false", ""), aspect("", "rank=same")); whole < 15 {
		t.Errorf("a rank that must stay whole is only %.1f times as wide as high", whole)
	}
}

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
		fmt.Fprintf(&text, "n%d -> n%d [penwidth=%s", random.IntN(head), head, oneOf("1", "1", "1", "6"))
		if labels && random.IntN(3) == 0 {
			fmt.Fprintf(&text, " label=%q", oneOf("x", "a long label"))
		}
		if ports && random.IntN(3) == 0 {
			fmt.Fprintf(&text, " tailport=%s headport=%s", oneOf("n", "e", "s", "w", "se"), oneOf("n", "e", "s", "w", "c"))
		}
		text.WriteString("]\n")
	}
	return text.String()
}

func TestRandomFlowsAreClean(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flag := func(name string) bool { return rapid.Bool().Draw(t, name) }
		text := fmt.Sprintf("digraph { %s\n%s}", rapid.SampledFrom([]string{"", "", "splines=ortho", "splines=polyline",
			`size="3,9"`}).Draw(t, "settings"), randomFlow(testenv.Random(t), flag("labels"), flag("clusters"), flag("ports")))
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
