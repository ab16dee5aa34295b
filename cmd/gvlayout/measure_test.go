package main

import (
	"encoding/xml"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// crossed is a square with both diagonals, and a spur.
const crossed = `graph "<a> \"b\"" { a [pos="0,0"]; b [pos="200,0"]; c [pos="200,200"]; d [pos="0,200"]
	e [pos="100,241.4"]; a -- b -- c -- d -- a -- c; b -- d -- e }`

func TestStatsOfAKnownDrawing(t *testing.T) {
	got := decode[measurement](t, succeed(t, crossed, "stats", "--json"))[0]
	if got.Graph != `<a> "b"` || got.Crossings != 1 || *got.CircularCrossings != 1 || !got.Planar || got.Bridges != 1 ||
		got.CutNodes != 1 || got.Components != 1 {
		t.Errorf("%+v %+v", got, got.Report)
	}
}

func TestWideEdgesOccludeWithoutCrossing(t *testing.T) {
	const apart = `a [pos="0,0"]; b [pos="300,0"]; c [pos="100,20"]; d [pos="200,20"]; a -- b; c -- d`
	const fan = `a [pos="0,0", width=1]; b [pos="300,0"]; c [pos="0,300"]; d [pos="300,30"]; a -- b`
	for _, test := range []struct {
		body        string
		width, want int
	}{
		{apart, 21, 0}, // contact one point deep is not visible
		{apart, 23, 1},
		{fan + "; a -- c", 20, 0},
		{fan + "; a -- d", 20, 1},
		{fan + "; a -- d", 2, 0},
	} {
		text := fmt.Sprintf("graph { node [shape=point]; edge [penwidth=%d]; %s }", test.width, test.body)
		got := decode[measurement](t, succeed(t, text, "stats", "--json"))[0]
		if got.Occlusions != test.want || got.Crossings != 0 {
			t.Errorf("%s: %+v, want %d occlusions", text, *got.Report, test.want)
		}
	}
}

func TestMaxNamesTheOffenders(t *testing.T) {
	succeed(t, crossed, "stats", "--max", "crossings=1,overlaps=0")
	got := command(t, crossed, "stats", "--max=crossings=0", "--max", "bridges=0")
	for _, want := range []string{`edge "a" -- "c" crosses edge "b" -- "d"`,
		"bridges=1 is over the limit of 0\n  edge \"d\" -- \"e\""} {
		if got.code != exitBadInput || !strings.Contains(got.err, want) {
			t.Errorf("%+v lacks %s", got, want)
		}
	}
}

func TestAllComparesEveryEngine(t *testing.T) {
	got := decode[measurement](t, succeed(t, crossed, "stats", "-Kall", "--json"))
	for i, name := range engineNames() {
		if got[i].Engine != name || (got[i].Report == nil) == (got[i].Refused == "") {
			t.Errorf("%s: %+v", name, got[i])
		}
	}
}

// The judge measures what Graphviz renders, with another geometry library.
func TestStatsAgreeWithTheJudge(t *testing.T) {
	t.Parallel()
	judge, rome := testenv.Shared(t, "tools/judge")[0], testenv.Shared(t, "data/rome/*.dot")
	testenv.Python(t, "scipy", "shapely")
	var files []string
	for i := 0; i < len(rome); i += 12 {
		engine := []string{"neato", "dot", "sfdp"}[len(files)%3]
		drawn, _ := testenv.Run(t, nil, engine, "-Tdot", rome[i])
		files = append(files, writeFile(t, filepath.Base(rome[i]), string(drawn)))
	}
	table, _ := testenv.Run(t, nil, judge, append([]string{"--render", "neato -n2 -Tjson", "--figures",
		"overlaps,crossings,through,area,stress", "cat"}, files...)...)
	for i, row := range strings.Split(string(table), "\n")[1 : len(files)+1] {
		var want quality.Report
		_, err := fmt.Sscan(row, new(string), new(float64), &want.Overlaps, &want.Crossings, &want.Through, &want.Area,
			&want.Stress)
		if err != nil {
			t.Fatal(err)
		}
		got := decode[measurement](t, succeed(t, "", "stats", "--json", files[i]))[0].Report
		if got.Overlaps != want.Overlaps || got.Crossings != want.Crossings || got.Through != want.Through ||
			math.Abs(got.Area/want.Area-1) > 1e-3 || math.Abs(got.Stress-want.Stress) > 1e-3 {
			t.Errorf("%+v, but the judge has %s", *got, row)
		}
	}
}

func TestRouteReportsAndPlots(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "hops.svg")
	got := decode[routingResult](t,
		succeed(t, crossed, "route", "--json", "--attempts", "3", "--space", "plane", "--plot", plot))[0]
	if got.Space != "plane" || got.Greedy.Attempts != 15 || got.Lookahead.Success != 1 || got.Lookahead.Stretch != 1 {
		t.Errorf("%+v", got)
	}
	err := xml.Unmarshal([]byte(readFile(t, plot)), new(struct{}))
	if err != nil || !strings.Contains(readFile(t, plot), "&lt;a&gt;") {
		t.Errorf("the plot is not sound SVG with the graph's name: %v", err)
	}
	for space, args := range map[string][]string{"ring": {"-Kcircular"}, "nd": {"-Kfr", "-Gdim=3"},
		"plane": {"-Kballoon"}} {
		got := decode[routingResult](t, succeed(t, crossed, append([]string{"route", "--json"}, args...)...))[0]
		if got.Space != space {
			t.Errorf("%v routes in the %s space", args, got.Space)
		}
	}
}

func TestRouteShowsWhereAMessageIsStuck(t *testing.T) {
	got := command(t, crossed, "route", "--from", "c", "--to", "e", "--space", "plane")
	if !strings.Contains(got.err, `stuck at "c"`) ||
		!strings.Contains(got.out, `c [pos="200,200", color="`+stuckColor) {
		t.Errorf("%+v", got)
	}
	got = command(t, crossed, "route", "--from=c", "--to=e", "--method=lookahead", "-Kplanar")
	if !strings.Contains(got.err, `arrives after 2 hops: "c" "d" "e"`) || strings.Count(got.out, "class=route") != 5 ||
		!strings.Contains(got.out, "nop2") {
		t.Errorf("%+v", got)
	}
}

func TestGeneratedGraphsAreOfTheirKind(t *testing.T) {
	for kind, holds := range map[string]func(*quality.Report) bool{
		"erdos-renyi":     func(r *quality.Report) bool { return r.Edges == 120 },
		"barabasi-albert": func(r *quality.Report) bool { return r.Edges == 117 && r.Components == 1 },
		"rings":           func(r *quality.Report) bool { return r.Planar && r.Bridges == 0 && r.CutNodes > 0 },
		"planar":          func(r *quality.Report) bool { return r.Planar && r.Components == 1 && r.Edges > 90 },
		"tree":            func(r *quality.Report) bool { return r.Bridges == 59 },
		"grid":            func(r *quality.Report) bool { return r.Planar && r.Edges == 104 },
	} {
		text := succeed(t, "", "generate", kind, "-n60", "--seed", "7", "--max-weight", "9")
		got := decode[measurement](t, succeed(t, text, "stats", "-Ktree", "--json"))[0]
		if got.Nodes != 60 || !holds(got.Report) {
			t.Errorf("%s: %+v", kind, *got.Report)
		}
		if text != succeed(t, "", "generate", kind, "-n60", "--seed=7", "--max-weight=9") ||
			text == succeed(t, "", "generate", kind, "-n60", "--max-weight=9") {
			t.Errorf("%s does not follow its seed", kind)
		}
	}
}
