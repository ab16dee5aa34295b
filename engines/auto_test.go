package engines_test

import (
	"strings"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
)

func TestAutoPicksByTheRules(t *testing.T) {
	for text, want := range map[string]string{
		`graph { a [pos="1,1!"]; c [pos="3,1!"]; a -- b -- c }`:                "force",
		`graph { splines=ortho; a [pos="1,1!"]; c [pos="3,1!"]; a -- b -- c }`: "ortho",
		"graph { a -- b [len=3]; b -- c }":                                     "force",
		"graph { subgraph ring_a { a -- b -- c -- a } }":                       "ring",
		"graph { layout=dot; a -- b -- c -- a }":                               "layered",
		"digraph { layout=neato; a -> b }":                                     "force",
		"graph { layout=fdp; a -- b }":                                         "force",
		"graph { layout=sfdp; a -- b }":                                        "force",
		"graph { layout=circo; a -- b }":                                       "blocks",
		"graph { layout=circo; oneblock=true; a -- b }":                        "circular",
		"digraph { layout=twopi; a -> b }":                                     "radial",
		"graph { layout=neato; splines=ortho; a -- b }":                        "ortho",
		"graph { splines=ortho; a -- b -- c -- a }":                            "ortho",
		"digraph { splines=ortho; a -> b -> c }":                               "layered",
		"graph { {rank=same; a b} a -- c; b -- c }":                            "layered",
		"graph { rankdir=LR; a -- b -- c -- a }":                               "layered",
		"graph { a:e -- b:w; b:e -- c:w; a:e -- c:w }":                         "layered",
		"digraph { subgraph cluster_a { a -> b } b -> c }":                     "layered",
		"digraph { a -> b -> c; a -> c }":                                      "layered",
		"digraph { a -> b -> c -> a }":                                         "layered",
		"digraph { a -> c; b -> c }":                                           "layered",
		"digraph { a -> b [minlen=3]; a -> c }":                                "layered",
		"digraph { a -> {b c} }":                                               "tree",
		"digraph { subgraph cluster_key { key } a -> b -> c }":                 "tree",
		"digraph { a -> b -> c -> a -> c -> b -> a }":                          "planar",
		"digraph { edge [dir=none]; a -> b -> c -> a }":                        "planar",
		"digraph { edge [dir=both]; subgraph cluster_a { a -> b } b -> c }":    "ortho",
		"digraph { a [lat=1, lon=1]; b [lat=2, lon=1]; a -> b }":               "planar",
		"graph { subgraph cluster_a { a -- b } b -- c }":                       "groups",
		"graph { a -- b [weight=9]; b -- c }":                                  "thick",
		"graph { a:n -- b -- c -- a }":                                         "ortho",
		"graph { {a b c} -- {d e f} }":                                         "planar",
		generated(400, generate.Tree(400, generate.Seeded(1))):                 "bubble",
		generated(30, generate.ErdosRenyi(30, 150, generate.Seeded(1))):        "force",
	} {
		if _, drawing := layout(t, text, ""); drawing.Engine != want || drawing.Reason == "" {
			t.Errorf("%.70s: %s because %s, want %s", text, drawing.Engine, drawing.Reason, want)
		}
	}
}

func TestAutoShowsRingsClustersAndWeightsAtOnce(t *testing.T) {
	_, drawing := layout(t, `graph { subgraph ring_a { a -- b [weight=10]; b -- c -- d -- a }
		subgraph cluster_north { a b } d -- e }`, "")
	if drawing.Engine != "ring" || len(drawing.Regions) != 1 || len(drawing.Regions[0]) == 0 ||
		drawing.EdgeAttrs[0].Get("penwidth") == drawing.EdgeAttrs[1].Get("penwidth") || drawing.Warnings != nil {
		t.Errorf("%s: regions %v, edges %v, warnings %q",
			drawing.Engine, drawing.Regions, drawing.EdgeAttrs, drawing.Warnings)
	}
}

func TestAutoHoldsALonePinWithAnyEngine(t *testing.T) {
	_, drawing := layout(t, `digraph { b [pos="2,1!"]; a -> b -> c; a -> c }`, "")
	if drawing.Engine != "layered" || drawing.Pos[0].Dist(model.Point{X: 144, Y: 72}) > 1e-9 ||
		drawing.Warnings != nil {
		t.Errorf("%s puts it at %v, with warnings %q", drawing.Engine, drawing.Pos[0], drawing.Warnings)
	}
}

func TestAutoKeepsTheEngineOfThePreviousDrawingWhileItWillDo(t *testing.T) {
	const square = "graph { a -- b -- c -- d -- a }"
	previous := filter(t, square, "circular", "")
	got := filter(t, "graph { a -- b -- c -- d -- a -- e }", "", previous)
	if !strings.Contains(got, "engine=circular") {
		t.Errorf("after an edit:\n%s", got)
	}
	got = filter(t, "graph { {rank=same; a b} a -- b -- c }", "", previous)
	if !strings.Contains(got, "engine=layered") {
		t.Errorf("with ranks:\n%s", got)
	}
}

func TestAutoCurlsAStripUnlessTheFileGivesItsShape(t *testing.T) {
	const chain = "a -- b -- c -- d -- e -- f -- g -- h -- i -- j -- k -- l -- m -- n -- o -- p -- q -- r -- s -- t"
	for attr, curls := range map[string]bool{
		"": true, "scale=1.1": false, "normalize=true": false, "packmode=array": false,
	} {
		text := "graph { " + attr + " " + chain + " }"
		_, chosen := layout(t, text, "")
		_, named := layout(t, text, chosen.Engine)
		if curled := chosen.Bounds.Size().X < named.Bounds.Size().X; curled != curls {
			t.Errorf("%q: auto draws %v, and %s %v", attr, chosen.Bounds.Size(), chosen.Engine, named.Bounds.Size())
		}
	}
}

func TestAutoKeepsAnEngineThatIgnoredAWishBefore(t *testing.T) {
	for _, text := range []string{"digraph { rankdir=LR; a -> b -> c -> a; ", "graph { a -- b [weight=9]; b -- c; "} {
		previous := filter(t, text+"}", "ring", "")
		appended := strings.TrimSuffix(previous, "}\n") + "d }"
		for _, got := range []string{filter(t, text+"d }", "", previous), filter(t, appended, "", "")} {
			if !strings.Contains(got, "engine=ring") {
				t.Errorf("after an edit:\n%s", got)
			}
		}
	}
}
