package layered_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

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
	results, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(text),
		gvlayout.Options{Engine: "layered"})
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
		truth := map[byte]bool{'<': step.X > 1, '^': step.Y < -1,
			'=': math.Abs(step.Y) < 0.1, '|': math.Abs(step.X) < 0.1}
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
		if slices.ContainsFunc(boxes[:i], box.Meets) ||
			slices.ContainsFunc(geom.Boxes(d.Pos, d.graph.Shapes()), box.Meets) {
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
		{"{rank=same; a:w -> b:e}; r -> {a b}", "b<a"},
		{"{rank=same; a:w -> b:e; a -> b [style=invis]}", "a<b"},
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
