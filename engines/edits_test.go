package engines_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// plant is a network with rings, spurs and two further components. It lacks its closing brace.
const plant = `graph { node [shape=box]; c1 -- c2 -- c3 -- c4 -- c1 -- c3; c1 -- a -- press -- lathe -- b -- c2
	c3 -- office -- sales -- hr -- c4; office -- printer; hr -- payroll; lathe -- { s1 s2 }
	c4 -- gate [label=fibre]; gate -- { camera barrier }; l1 -- l2 -- l3 -- l1; l3 -- scope; spare; `

func TestPinnedComponentsMakeRoomForEachOther(t *testing.T) {
	const pins = `c1 [pos="0,0!"]; c2 [pos="2,0!"]; c3 [pos="2,2!"]; c4 [pos="0,2!"]
		l1 [pos="1,1!"]; spare [pos="4,4!"] }`
	for _, engine := range []string{"planar", "thick", "ring", "ortho", "force"} {
		for _, previous := range []string{"", filter(t, plant+"}", engine, "")} {
			result := results(t, plant+pins, engine, previous)
			picture, at := quality.New(result.Graph, result.Drawing), placesOf(result)
			if faults := quality.Count(picture.Overlaps) + quality.Count(picture.Through); faults > 0 ||
				picture.Detached() != nil || at["l1"].Dist(model.Point{X: 72, Y: 72}) > 0.01 {
				t.Errorf("%s: %d faults in %v", engine, faults, at)
			}
		}
	}
}

func TestPinsThatAreApartLeaveNoOverlapUnsaid(t *testing.T) {
	for _, engine := range []string{"planar", "ring", "ortho", "force"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				random, text := testenv.Random(t), "graph { "
				for c, cell := range random.Perm(9)[:2+random.IntN(4)] {
					text += fmt.Sprintf("n%d_0 [pos=\"%.1f,%.1f!\"]\n", c, 1.6*float64(cell%3), 1.3*float64(cell/3))
					for v := range random.IntN(6) {
						text += fmt.Sprintf("n%d_%d -- n%d_%d\n", c, v+1, c, random.IntN(v+1))
					}
				}
				result := results(t, text+"}", engine, "")
				overlaps := quality.Count(quality.New(result.Graph, result.Drawing).Overlaps)
				if overlaps > 0 && result.Drawing.Warnings == nil {
					t.Fatalf("overlaps in\n%s}", text)
				}
			})
		})
	}
}

// checkClearThroughEdits adds statements to a graph that lacks its closing brace, one after the other.
func checkClearThroughEdits(t *testing.T, engine, text string, edits ...string) {
	t.Helper()
	previous := filter(t, text+"}", engine, "")
	for _, edit := range edits {
		text += "\n" + edit
		result := results(t, text+"}", engine, previous)
		if through := quality.Count(quality.New(result.Graph, result.Drawing).Through); through > 0 {
			t.Errorf("%s: %d edges through nodes after %s", engine, through, edit)
		}
		previous = filter(t, text+"}", engine, previous)
	}
}

func TestEdgesKeepClearOfWideNodesThroughEdits(t *testing.T) {
	text := "graph { node [shape=box]\n"
	for v, letters := range []int{20, 45, 0, 5, 5, 45, 0, 20, 20, 5, 0, 20, 0, 20, 0, 0, 45, 20, 45, 0} {
		text += fmt.Sprintf("n%d [label=n%[1]d%s]\n", v, strings.Repeat("x", letters))
	}
	text += `n14 -- n15; n0 -- n1; n2 -- n15; n0 -- n11; n3 -- n11; n4 -- n5; n8 -- n16; n18 -- n19; n10 -- n15
		n7 -- n11; n1 -- n7; n6 -- n13; n0 -- n13; n9 -- n11; n2 -- n8; n11 -- n18; n10 -- n17; n9 -- n19; n7 -- n14
		n4 -- n12; n2 -- n7; n11 -- n19; n1 -- n4; n8 -- n17; n17 -- n19; n12 -- n16; n18 -- n9; n8 -- n2; n14 -- n13
		n8 -- n18; n10 -- n18; n0 -- n1; n6 -- n15; n19 -- n12; n10 -- n9; n12 -- n11; n15 -- n4; n16 -- n13; n2 -- n5
		n9 -- n19; n7 -- n3; n12 -- n15; n16 -- n2; n13 -- n1; n0 -- n13`
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		checkClearThroughEdits(t, engine.Name, text,
			"new1 [shape=ellipse]; n19 -- new1", `new1 [label="new1 a much longer name"]`)
	})
}

func TestBundlesOfARingKeepClearOfWideNodesThroughEdits(t *testing.T) {
	const nodes, edges = 20, 45
	for seed := uint64(555); seed < 580; seed++ {
		random, text := generate.Seeded(seed), "graph { node [shape=box]\n"
		for v := range nodes {
			text += fmt.Sprintf("%d [width=%g]\n", v, [...]float64{0.75, 1.3, 3.2, 6.2}[random.IntN(4)])
		}
		for range edges {
			text += fmt.Sprintf("%d -- %d\n", random.IntN(nodes/2), nodes/2+random.IntN(nodes/2))
		}
		checkClearThroughEdits(t, "ring", text, "added -- 3")
	}
}

func TestARenamedNodeKeepsItsPlace(t *testing.T) {
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		const text = "graph { a -- b -- c -- d -- e -- a; c -- f; d -- g -- h }"
		before := placesOf(results(t, text, engine.Name, ""))
		after := placesOf(results(t, strings.ReplaceAll(text, "f", "A"), engine.Name, filter(t, text, engine.Name, "")))
		if after["A"].Dist(before["f"]) > 5 {
			t.Errorf("f was at %v, and A is at %v", before["f"], after["A"])
		}
	})
}

func TestASmallComponentGoesToItsNewNeighbour(t *testing.T) {
	const ring = `a -- b -- c -- d -- e -- f -- a; spare; `
	const previous = `graph { bb="0,0,600,300"; a [pos="30,100"]; b [pos="30,200"]; c [pos="130,250"]
		d [pos="230,200"]; e [pos="230,100"]; f [pos="130,50"]; spare [pos="500,150"]; ` + ring + "}"
	for _, engine := range []string{"planar", "force", "ortho"} {
		at := placesOf(results(t, "graph {"+ring+"spare -- a }", engine, previous))
		if at["spare"].Dist(at["a"]) > 200 {
			t.Errorf("%s leaves it across the ring: %v", engine, at)
		}
		if at := placesOf(results(t, "graph {"+ring+"spare -- d }", engine, previous)); at["spare"].X < 480 {
			t.Errorf("%s moves it, though nothing is in the way: %v", engine, at)
		}
	}
}

func TestNewComponentsDoNotMakeAStrip(t *testing.T) {
	text, previous := "graph { a -- b -- c -- a; ", ""
	for i := range 12 {
		text += fmt.Sprintf("x%d -- y%d; ", i, i)
		previous = filter(t, text+"}", "force", previous)
	}
	kept, fresh := results(t, text+"}", "force", previous).Drawing.Bounds.Size(),
		results(t, text+"}", "force", "").Drawing.Bounds.Size()
	if kept.X > 2*kept.Y || kept.X*kept.Y > 1.5*fresh.X*fresh.Y {
		t.Errorf("the drawing measures %v, and a fresh one %v", kept, fresh)
	}
}

func TestANewFlowStartsLevelWithTheOthers(t *testing.T) {
	for rankDir, flow := range map[string]model.Point{"TB": {Y: -1}, "BT": {Y: 1}, "LR": {X: 1}, "RL": {X: -1}} {
		text := "digraph { rankdir=" + rankDir + "; a -> b -> c -> d; "
		at := placesOf(results(t, text+"x -> y }", "layered", filter(t, text+"}", "layered", "")))
		if ahead := at["x"].Sub(at["a"]).Dot(flow); ahead < -1 || ahead > 1 {
			t.Errorf("%s: x starts %g points after a", rankDir, ahead)
		}
	}
}

func TestNewCoordinatesComeBeforeThePreviousDrawing(t *testing.T) {
	const links = "a -- b -- c -- a; c -- d }"
	const places = "a [lat=50, lon=0]; b [lat=50, lon=4]; c [lat=52, lon=2]; "
	north, south := "graph {"+places+"d [lat=54, lon=2]; "+links, "graph {"+places+"d [lat=52, lon=-3]; "+links
	if at := placesOf(results(t, south, "planar", filter(t, north, "planar", ""))); at["d"].X > at["c"].X-50 {
		t.Errorf("d has not gone west: %v", at)
	}
	unmapped := strings.Replace(north, "{", "{ geography=false; ", 1)
	for _, edit := range [][2]string{{"graph {" + links, north}, {north, unmapped}, {unmapped, north}} {
		got, want := filter(t, edit[1], "planar", filter(t, edit[0], "planar", "")), filter(t, edit[1], "planar", "")
		if got != want {
			t.Errorf("after %s\n%s\nwant\n%s", edit[0], got, want)
		}
	}
}

func TestSettingsThatChangeComeBeforeThePreviousDrawing(t *testing.T) {
	spaced := filter(t, "digraph { ranksep=3; a -> b }", "layered", "")
	at := placesOf(results(t, "digraph { a -> b }", "layered", spaced))
	if at["a"].Dist(at["b"]) > 100 {
		t.Errorf("ranksep is gone, but not its gap: %v", at)
	}
	const sorted = "graph { packmode=array_u2; a [sortv=%d]; b [sortv=2] }"
	at = placesOf(results(t, fmt.Sprintf(sorted, 3), "force", filter(t, fmt.Sprintf(sorted, 1), "force", "")))
	if at["a"].X < at["b"].X {
		t.Errorf("sortv is ignored: %v", at)
	}
}

func TestAFloorplanStaysWhileItShowsTheGraph(t *testing.T) {
	for _, text := range []string{plant, strings.NewReplacer("graph", "digraph", "--", "->").Replace(plant)} {
		grown := text + "sales -- crm; "
		if strings.HasPrefix(text, "di") {
			grown = text + "sales -> crm; "
		}
		first := filter(t, text+"}", "rectdual", "")
		result := results(t, grown+"}", "rectdual", first)
		if crossings := quality.Count(quality.New(result.Graph, result.Drawing).Crossings); crossings > 0 {
			t.Errorf("a new leaf costs %d crossings", crossings)
		}
		second := filter(t, grown+"}", "rectdual", first)
		body := func(text string) string { return text[:strings.Index(text, "\tgraph [layout")] }
		const comment = "\tspare [comment=new];\n"
		third := filter(t, grown+"spare [comment=new] }", "rectdual", second)
		if got := strings.Replace(body(third), comment, "", 1); got != body(second) {
			t.Errorf("%s\nwant\n%s", got, second)
		}
	}
}

func TestAutoCurlsALongNetwork(t *testing.T) {
	var path, ladder string
	for i := range 20 {
		path += fmt.Sprintf("n%d -- n%d -- n%d; ", 2*i, 2*i+1, 2*i+2)
		ladder += fmt.Sprintf("a%d -- { b%[1]d a%d }; b%[1]d -- b%[2]d; ", i, i+1)
	}
	for _, text := range []string{path, ladder} {
		g, drawing := layout(t, "graph {"+text+"}", "auto")
		size := drawing.Bounds.Size()
		if max(size.X/size.Y, size.Y/size.X) > 3 || quality.Count(quality.New(g, drawing).Crossings) > 0 {
			t.Errorf("%v for %s", size, text)
		}
	}
}

func TestClustersKeepTheirTints(t *testing.T) {
	const first, rest = "subgraph cluster_a { a -- b } ", "subgraph cluster_c { c -- d } b -- c; d -- e -- f "
	tintOf := func(text, engine, previous, cluster string) model.Tint {
		d := results(t, "graph {"+text+"}", engine, previous).Drawing
		return d.Tints[slices.IndexFunc(d.Clusters, func(c model.Cluster) bool { return c.Name == cluster })]
	}
	for _, engine := range []string{"planar", "force", "layered"} {
		previous := filter(t, "graph {"+first+rest+"}", engine, "")
		want := tintOf(first+rest, engine, "", "cluster_c")
		for _, edited := range []string{"a -- b; " + rest, "subgraph cluster_0 { e f } " + first + rest} {
			if got := tintOf(edited, engine, previous, "cluster_c"); got != want {
				t.Errorf("%s: %v became %v in %s", engine, want, got, edited)
			}
		}
		if tintOf("subgraph cluster_0 { e f } "+first+rest, engine, previous, "cluster_0") == want {
			t.Errorf("%s: a new cluster has its neighbour's tint", engine)
		}
	}
}

func TestNewPaintChangesNoRouteOrLabel(t *testing.T) {
	const text = `digraph { node [shape=record]; r [label="<a>a|<b>b"]; r:a -> x [label=first]; r:b -> y
		x -> y [label=one]; x -> y [label=two]; y -> x; y -> z -> r [headlabel=back]; z -> z [label=again]; `
	geometry := regexp.MustCompile(`(pos|lp)="[^"]*"`)
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		if engine.Name == "thick" {
			return // its edges are fitted to the nodes anew
		}
		before := filter(t, text+"}", engine.Name, "")
		for _, after := range []string{
			filter(t, text+"bgcolor=ivory; x [color=red, tooltip=hot] }", engine.Name, before),
			filter(t, before, engine.Name, ""),
		} {
			was, is := geometry.FindAllString(before, -1), geometry.FindAllString(after, -1)
			if !slices.Equal(was, is) {
				t.Errorf("%v\nbecame\n%v", was, is)
			}
		}
	})
}

func TestANewRankIsNoMerePaint(t *testing.T) {
	const text = "digraph { a -> b -> c; a -> d; "
	at := placesOf(results(t, text+"{ rank=same; c; d } }", "layered", filter(t, text+"{ c; d } }", "layered", "")))
	if at["c"].Y != at["d"].Y {
		t.Errorf("the places are %v", at)
	}
}

func TestANewLinkTakesNoNodeOutOfItsCluster(t *testing.T) {
	const text = `graph { subgraph cluster_dc { { s1 s2 } -- { l1 l2 l3 l4 } } s1 -- c1 -- c2 -- s2
		c1 -- fw -- c2; fw -- isp -- far; `
	for _, engine := range []string{"planar", "ring"} {
		previous, before := filter(t, text+"}", engine, ""), placesOf(results(t, text+"}", engine, ""))
		for _, leaf := range []string{"l1", "l2", "l3", "l4"} {
			if at := placesOf(results(t, text+leaf+" -- far }", engine, previous)); at[leaf].Dist(before[leaf]) > 40 {
				t.Errorf("%s moves %s from %v to %v", engine, leaf, before[leaf], at[leaf])
			}
		}
	}
}

func TestANewMapLeavesNoNodeInItsOldPlace(t *testing.T) {
	const links = "graph { a -- b -- c -- d -- a; d -- e; "
	const mapped = links + "a [lat=0, lon=0]; b [lat=9, lon=1]; c [lat=8, lon=12]; d [lat=-1, lon=9] }"
	if filter(t, mapped, "planar", filter(t, links+"}", "planar", "")) != filter(t, mapped, "planar", "") {
		t.Error("the map differs from a fresh one")
	}
}

func TestLabelsStayWhenALeafIsAddedElsewhere(t *testing.T) {
	const text = `digraph { a -> b [label=open]; b -> c [label=send]; c -> a [label=close]; a -> c [label=reset]
		c -> d [label=wait]; d -> a [label=time]; b -> b [label=again]; d -> e -> f; `
	before := results(t, text+"}", "planar", "")
	after := results(t, text+"f -> g }", "planar", filter(t, text+"}", "planar", ""))
	for e, was := range before.Drawing.Labels {
		if is := after.Drawing.Labels[e]; was != nil && is.Dist(*was) > 0.1 {
			t.Errorf("the label of %s went from %v to %v", before.Graph.EdgeName(e), *was, *is)
		}
	}
}

func TestWideEdgesAreNoSignOfAMoveByHand(t *testing.T) {
	const text = `digraph { thick=true; a -> b [weight=400, load=20]; b -> c [weight=40, load=30]
		c -> a [weight=200, load=10]; c -> d [weight=400]; d -> a [weight=10] }`
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		edited := strings.Replace(filter(t, text, engine.Name, ""), "{", "{ comment=edited;", 1)
		if again := filter(t, edited, engine.Name, ""); strings.Contains(again, "moved=") {
			t.Errorf("a node counts as moved:\n%s", again)
		}
	})
}
