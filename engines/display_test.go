package engines_test

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func clusterFile(t *testing.T, name string) string {
	return string(testenv.ReadFile(t, "testdata/clusters/"+name+".gv"))
}

func eachRecommended(t *testing.T, test func(t *testing.T, engine string)) {
	for _, engine := range engines.All() {
		if engine.Recommended {
			t.Run(engine.Name, func(t *testing.T) { test(t, engine.Name) })
		}
	}
}

// inOutline reports whether a point is in a cluster's frame or region.
func inOutline(d *model.Drawing, c int, p model.Point) bool {
	if d.Frames != nil && d.Frames[c] != (model.Frame{}) {
		frame := d.Frames[c]
		return model.Shape{Size: frame.Box.Size(), Round: frame.Round}.Contains(p.Sub(frame.Box.Center()))
	}
	return d.Regions != nil &&
		slices.ContainsFunc(d.Regions[c], func(piece model.Region) bool { return finish.InRegion(piece)(p) })
}

func clusterLabels(d *model.Drawing) (boxes []model.Box) {
	for c, cluster := range d.Clusters {
		if d.Frames != nil && d.Frames[c] != (model.Frame{}) {
			boxes = append(boxes, geom.BoxAt(d.Frames[c].Label, cluster.Label))
		} else if d.Regions != nil && len(d.Regions[c]) > 0 && d.Regions[c][0].Label != nil {
			boxes = append(boxes, geom.BoxAt(*d.Regions[c][0].Label, cluster.Label))
		}
	}
	return boxes
}

func checkClear(t *testing.T, g *model.Graph, d *model.Drawing, labels []model.Box) {
	t.Helper()
	shapes := d.Shapes
	if shapes == nil {
		shapes = g.Shapes()
	}
	for i, label := range labels {
		for v, shape := range shapes {
			if shape.Overlaps(d.Pos[v], model.Shape{Size: label.Size()}.Grow(-1), label.Center()) {
				t.Errorf("label %d is on node %q", i, g.Nodes[v].Name)
			}
		}
		if slices.ContainsFunc(labels[:i], label.Grow(-1).Meets) {
			t.Errorf("label %d is on another", i)
		}
	}
}

func TestRegionsCapacitiesAndWeakPointsShowTogether(t *testing.T) {
	text := strings.Replace(clusterFile(t, "rings-regions-capacities"), "{",
		"{ groupby=region; thick=true; weakpoints=true;", 1)
	eachRecommended(t, func(t *testing.T, engine string) {
		g, d := layout(t, text, engine)
		for c, cluster := range g.Clusters {
			for v, node := range g.Nodes {
				if inOutline(d, c, d.Pos[v]) != (node.Cluster == c) {
					t.Errorf("%s is on the wrong side of the outline of %s", node.Name, cluster.Name)
				}
			}
			if d.Tints[c].Fill == "" {
				t.Errorf("%s has no tint", cluster.Name)
			}
		}
		if labels := clusterLabels(d); len(labels) != 6 {
			t.Errorf("%d labels", len(labels))
		} else {
			checkClear(t, g, d, labels)
		}
		for e, edge := range g.Edges {
			attrs := d.EdgeAttrs[e]
			width, _ := strconv.ParseFloat(attrs.Get("penwidth"), 64)
			isBridge := slices.Contains([]string{"Aberdeen", "Norwich", "Inverness"}, g.Nodes[edge.Head].Name)
			if math.Abs(width-max(1, 24*edge.Weight/400)) > 0.01 || attrs.Get("color") == "" ||
				strings.Contains(attrs.Get("class"), "weak-link") != isBridge {
				t.Errorf("%s has %v", g.EdgeName(e), attrs)
			}
		}
		if !slices.ContainsFunc(d.Marks, func(mark model.Mark) bool { return mark.Text == "400" }) {
			t.Error("there is no legend")
		}
		if overlaps := quality.Count(quality.New(g, d).Overlaps); overlaps > 0 {
			t.Errorf("%d overlaps", overlaps)
		}
	})
}

func TestAClusterInTwoComponentsIsShownInBoth(t *testing.T) {
	const text = "graph { tint=false; subgraph cluster_x { a; subgraph cluster_y { c } } a -- b; c -- d }"
	eachRecommended(t, func(t *testing.T, engine string) {
		g, d := layout(t, text, engine)
		for v, node := range g.Nodes {
			if inOutline(d, 0, d.Pos[v]) != (node.Cluster != model.None) ||
				inOutline(d, 1, d.Pos[v]) != (node.Name == "c") {
				t.Errorf("%s is on the wrong side of an outline", node.Name)
			}
		}
		if d.Tints != nil {
			t.Errorf("tints %v", d.Tints)
		}
	})
}

func TestLheadHoldsOnlyWithCompound(t *testing.T) {
	text := clusterFile(t, "lhead-no-compound")
	eachRecommended(t, func(t *testing.T, engine string) {
		if g, _ := layout(t, text, engine); g.Edges[0].HeadEnd != nil {
			t.Errorf("the edge stops at %v", g.Edges[0].HeadEnd)
		}
		_, d := layout(t, strings.Replace(text, "compound=false", "compound=true", 1), engine)
		tip, route := *d.Tips[0].HeadArrow, d.Routes[0]
		step := tip.Sub(route[len(route)-1]).Unit()
		if inOutline(d, 0, tip.Sub(step)) || !inOutline(d, 0, tip.Add(step)) {
			t.Errorf("the tip at %v is not on the outline", tip)
		}
	})
}

func TestLabelsOfCompoundEdgesStandOnWhatShows(t *testing.T) {
	for _, engine := range []string{"auto", "layered", "ortho", "force", "planar", "tree"} {
		t.Run(engine, func(t *testing.T) {
			g, d := layout(t, clusterFile(t, "cluster-edge-label-adrift"), engine)
			labels := clusterLabels(d)
			for e := 2; e < 4; e++ {
				label, line := geom.BoxAt(*d.Labels[e], g.Edges[e].Label), d.Routes[e].Flatten(0.25)
				near := false
				for i := 1; i < len(line); i++ {
					near = near || label.Grow(12).MeetsSegment(line[i-1], line[i])
				}
				if labels = append(labels, label); !near || inOutline(d, 0, label.Center()) {
					t.Errorf("the label of %s is at %v", g.EdgeName(e), label)
				}
			}
			checkClear(t, g, d, labels)
		})
	}
}

func TestPinsThatLeaveFramesNoRoomHideNoLabel(t *testing.T) {
	g, d := layout(t, clusterFile(t, "pinned-frames-hide-labels"), "auto")
	labels := clusterLabels(d)
	if len(labels) != 3 || !strings.Contains(strings.Join(d.Warnings, "\n"), "no room") {
		t.Fatalf("%d labels, warnings %q", len(labels), d.Warnings)
	}
	checkClear(t, g, d, labels)
	for c, label := range labels {
		for other := range labels {
			if inOutline(d, other, label.Center()) != (other == c) {
				t.Errorf("label %d is on the wrong side of outline %d", c, other)
			}
		}
	}
}

func written(t *testing.T, text, engine string) []byte {
	documents, err := dotio.Read("test.gv", strings.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	drawing, err := engines.Layout(t.Context(), documents[0].Graph, engine)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := dotio.Write(&out, documents[0], drawing); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestAClusterByAttributeKeepsItsLabelAndLink(t *testing.T) {
	for _, engine := range []string{"force", "planar"} {
		out := written(t, clusterFile(t, "cluster-true"), engine)
		// Versions that know cluster=true draw the label and the link from these.
		if s, _, _ := bytes.Cut(out, []byte("cluster_g")); !bytes.Contains(s, []byte("bb=")) ||
			!bytes.Contains(s, []byte("lp=")) {
			t.Errorf("%s gave s no place:\n%s", engine, out)
		}
		svg, _ := testenv.Run(t, out, testenv.Tool(t, "neato"), "-n", "-Tsvg")
		if !regexp.MustCompile(`(?s)stop-color:red.*stop-color:blue.*<path fill="url`).Match(svg) ||
			!bytes.Contains(svg, []byte(">Bold<")) {
			t.Errorf("%s lost the gradient or the label:\n%s", engine, svg)
		}
	}
}

func TestARegionKeepsItsClustersStyle(t *testing.T) {
	out := written(t, `graph { subgraph cluster_a { label=<<i>A</i>>; style="dashed,filled,rounded"; color=blue
		fillcolor=yellow; URL="a.html"; tooltip=tip; id=first; class=mine; a -- b }
		subgraph cluster_b { style=rounded; c } b -- c }`, "planar")
	svg, _ := testenv.Run(t, out, testenv.Tool(t, "neato"), "-n", "-Tsvg")
	for _, want := range []string{`<path fill="yellow" stroke="blue" stroke-dasharray`, `font-style="italic"`,
		`xlink:href="a.html"`, `xlink:title="tip"`, `id="first" class="cluster mine"`} {
		if !bytes.Contains(svg, []byte(want)) || bytes.Contains(svg, []byte("nan")) {
			t.Errorf("no %s, or no number, in\n%s", want, svg)
		}
	}
}

func TestWideEdgesStayOutsideNodesAndArrowheadsMeetThem(t *testing.T) {
	const text = `digraph { thick=true; node [shape=box, width=2]
		a -> b -> c -> a [weight=10, dir=none]; c -> d [weight=3]; d -> a [weight=8] }`
	eachRecommended(t, func(t *testing.T, engine string) {
		g, d := layout(t, text, engine)
		if engine == "rectdual" {
			t.Skip("its edges are doors, which are meant to reach into the rooms")
		}
		inside := func(v int, p model.Point, depth float64) bool {
			return d.Shapes[v].Grow(-depth).Contains(p.Sub(d.Pos[v]))
		}
		for e, edge := range g.Edges {
			route := d.Routes[e]
			across := route.At(0.01).Sub(route[0]).Unit().Perp().Scale(edge.Weight)
			if inside(edge.Tail, route[0].Add(across), 1) || inside(edge.Tail, route[0].Sub(across), 1) {
				t.Errorf("%s shows inside its tail", g.EdgeName(e))
			}
			meets := func(mark model.Mark) bool {
				return len(mark.Path) == 10 && inside(edge.Head, mark.Path[0], -0.5) &&
					!inside(edge.Head, mark.Path[0], 0.5)
			}
			if edge.HeadArrow > 0 && (!d.Tips[e].HeadPainted || !slices.ContainsFunc(d.Marks, meets)) {
				t.Errorf("no painted arrowhead meets the head of %s", g.EdgeName(e))
			}
		}
	})
}

func TestColoursDivideAWideEdge(t *testing.T) {
	_, d := layout(t, `graph { thick=true; a -- b [weight=9, color="red:blue:green"] }`, "planar")
	stripes := slices.DeleteFunc(slices.Clone(d.Marks), func(mark model.Mark) bool { return mark.Pen == "" })
	if len(stripes) != 3 || stripes[0].Width != 6 || math.Abs(stripes[0].Path[0].Dist(stripes[2].Path[0])-12) > 0.01 {
		t.Errorf("the stripes are %v", stripes)
	}
}
