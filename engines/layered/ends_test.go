package layered_test

import (
	"math"
	"slices"
	"testing"

	"gvlayout/internal/geom"
)

func TestAnEdgeBetweenAlignedNodesIsNotTilted(t *testing.T) {
	for _, text := range []string{
		"a -> b [weight=9]; a -> c; d -> b",
		"node [shape=circle width=0.3 label=\"\"]; a [group=g]; b [group=g]; a -> {b c d e f}",
		"splines=ortho; node [shape=box]; a -> b [weight=9]; a -> {c d}",
	} {
		d := draw(t, "digraph {"+text+"}")
		d.holds(t, "a|b")
		for _, p := range d.Routes[0] {
			if math.Abs(p.X-d.at("a").X) > 0.1 {
				t.Errorf("%s: the edge from %.1f takes the route %.1f", text, d.at("a"), d.Routes[0])
				break
			}
		}
	}
}

func TestRightAngledEdgesHaveNoTinyJogs(t *testing.T) {
	d := draw(t, `digraph { splines=ortho; node [shape=box]; a -> {b c} }`)
	for e, route := range d.Routes {
		if width := geom.Bounds(route...).Size().X; width > 0.1 && width < 5 {
			t.Errorf("edge %s steps aside by %.1f", d.graph.EdgeName(e), width)
		}
	}
}

func TestConcentrateJoinsParallelEdges(t *testing.T) {
	for text, joined := range map[string]bool{
		"a -> b; a -> b":                     true,
		"a -> b; b -> a":                     true,
		"{rank=same; a -> b; b -> a}":        true,
		"a -> b [label=x]; a -> b [label=y]": false,
		"concentrate=false; a -> b; a -> b":  false,
	} {
		d := draw(t, "digraph { concentrate=true;"+text+"}")
		size := geom.Bounds(d.Routes[0]...).Union(geom.Bounds(d.Routes[1]...)).Size()
		if (min(size.X, size.Y) < 0.1) != joined {
			t.Errorf("%s: the edges take %.1f", text, size)
		}
	}
}

func TestJoinedRightAngledEdgesShareATrack(t *testing.T) {
	d := draw(t, "digraph { concentrate=true; splines=ortho; node [shape=box]; a -> b; a -> b; a -> {c d e f} -> g }")
	if !slices.EqualFunc(d.Routes[0], d.Routes[1], func(p, q geom.Point) bool { return p.Dist(q) < 0.1 }) {
		t.Errorf("the edges take the routes %.1f and %.1f", d.Routes[0], d.Routes[1])
	}
}

func TestALoopAtOnePortIsLargerThanItsArrowhead(t *testing.T) {
	for _, port := range []string{"n", "e", "s", "w"} {
		d := draw(t, "digraph { a:"+port+" -> a:"+port+" }")
		if size := geom.Bounds(d.Routes[0].Flatten(0.1)...).Size(); max(size.X, size.Y) < 15 {
			t.Errorf("the loop at %s takes %.1f", port, size)
		}
	}
}
