package engines

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/testenv"
)

func drawText(t *testing.T, text, engine string) (*model.Drawing, error) {
	t.Helper()
	documents, err := dotio.Read("test.gv", strings.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	return Layout(t.Context(), documents[0].Graph, engine)
}

// probes has, for each wish, ways to ask for it in the graphs of probeBases. A
// pair is a statement without the wish and one with it.
var probes = map[string][][2]string{
	"pin":         {{`a [pos="0,0"]; e [pos="9,7"]`, `a [pos="0,0!"]; e [pos="9,7!"]`}},
	wishClusters:  {{"", "subgraph cluster_x { b e }"}},
	"rankdir":     {{"", "rankdir=LR"}, {"", "rankdir=BT"}},
	"rank":        {{"", "{rank=same; a e}"}},
	"minlen":      {{"a -> z", "a -> z [minlen=4]"}},
	"constraint":  {{"e -> z", "e -> z [constraint=false]"}, {"a -> z; e -> z", "a -> z; e -> z [constraint=false]"}},
	"newrank":     {{newRankProbe, newRankProbe + "; newrank=true"}},
	"clusterrank": {{"subgraph cluster_x { b e }", "subgraph cluster_x { b e } clusterrank=none"}},
	"TBbalance":   {{"a -> z", "a -> z; TBbalance=max"}, {"z -> e", "z -> e; TBbalance=min"}},
	"group":       {{"", "a [group=x]; b [group=x]; d [group=x]"}, {"", "a [group=x]; c [group=x]"}},
	"ordering":    {{orderingProbe, orderingProbe + "; ordering=out"}, {apartProbe, apartProbe + "; ordering=out"}},
	wishPorts:     {{"a -> z", "a:nw -> z:se"}, {"a -> b", "a:e -> b:e"}},
	wishOrtho:     {{"", "splines=ortho"}},
	"concentrate": {{fanProbe, fanProbe + "; concentrate=true"}},
	"samehead":    {{"a -> z; e -> z", "a -> z [samehead=1]; e -> z [samehead=1]"}},
	"sametail":    {{"z -> a; z -> e", "z -> a [sametail=1]; z -> e [sametail=1]"}},
	wishWeight:    {{"a -> z -> e", "a -> z; z -> e [weight=50]"}, {"a -> z", "a -> z [weight=50]"}},
	"len":         {{"a -> z", "a -> z [len=5]"}},
	"nodesep":     {{"", "nodesep=2"}},
	"ranksep":     {{"", "ranksep=3"}},
	"mindist":     {{"", "mindist=2"}},
	"sep":         {{"", `sep="+60"`}},
	"root":        {{"", "root=e"}, {"", "root=b"}, {"", "root=h"}},
	"start": {{"", "start=2"}, {"", "start=3"}, {"rootchoice=random", "rootchoice=random; start=5"},
		{denseProbe, denseProbe + "; start=2"}},
	"effort": {{searchProbe(2) + "effort=0", searchProbe(2) + "effort=3"},
		{searchProbe(1) + "effort=0", searchProbe(1) + "effort=3"},
		{searchProbe(1) + "size=3; effort=0", searchProbe(1) + "size=3; effort=3"}},
	"area": {{"", "a [area=20]"}},
	"dim":  {{"", "dim=3"}},
	"pos": {{"", `a [pos="0,0"]; b [pos="-1,1"]; c [pos="1,1"]; d [pos="0,2"]; e [pos="2,3"]`},
		{"", `a [pos="0,2"]; b [pos="1,1"]; c [pos="-1,1"]; d [pos="1,0"]; e [pos="-1,0"]`}},
	"lat":        {{"", "a [lat=0, lon=0]; b [lat=1, lon=2]; c [lat=1, lon=-1]; d [lat=2, lon=0]; e [lat=3, lon=-2]"}},
	"ratio":      {{wideProbe + "; ratio=0.1", wideProbe + "; ratio=10"}},
	"thick":      {{"a -> z [weight=9]", "a -> z [weight=9]; thick=true"}},
	"weakpoints": {{"weakpoints=false", "weakpoints=true"}},
}

const (
	newRankProbe  = "subgraph cluster_x { x -> y } subgraph cluster_y { u -> v -> w } {rank=same; x w} a -> {x u}"
	orderingProbe = "z -> {x y w}; u -> {x w}; v -> y"
	apartProbe    = "a -> {x y w}; subgraph cluster_x { x w }"
	fanProbe      = "a -> b; a -> b; a -> {e x y w}; e -> {x y w}; b -> a"
	denseProbe    = "{a b} -> {p q r s}; {c d} -> {r s t u}; {e a} -> {u v p}; {p s u} -> {x y}; {q t v} -> {y z}"
	wideProbe     = "a -> {p q r s t u v w x y z}"
)

// searchProbe returns statements of a graph that leaves a search much to find. With one link a node it is a tree.
func searchProbe(links int) (text string) {
	const nodes = 40
	random := generate.Seeded(1)
	for v := 1; v < nodes; v++ {
		for range links {
			text += fmt.Sprintf("n%d -> n%d; ", random.IntN(v), v)
		}
	}
	return text
}

var probeBases = []string{
	"a -> {b c}; b -> d; c -> e",
	"a -> b -> c -> a; c -> d -> e -> c",
	"a -> b -> d -> c -> a; d -> e -> f -> g -> d; g -> h -> i -> j -> g",
	"a -> {b c f}; b -> {d g}; c -> {d e h}; d -> e; f -> {g h e}; g -> {e i}; h -> {i j b}; i -> j -> d",
}

// isTheOnlyWay reports whether an engine grants a wish because it never draws otherwise.
func isTheOnlyWay(engine model.Engine, name string) bool {
	switch name {
	case "oneblock":
		return true
	case wishOrtho:
		return engine.Name != "layered"
	case "newrank":
		return engine.Name == "layered" // it always ranks the whole graph at once
	case "thick":
		return declares(engine, "unitwidth")
	}
	return false
}

func TestWhatAnEngineHonoursChangesItsDrawing(t *testing.T) {
	for _, engine := range All()[1:] {
		t.Run(engine.Name, func(t *testing.T) {
			t.Parallel()
			for _, w := range wishes() {
				if w.isGrantedBy(engine) && !isTheOnlyWay(engine, w.name) && !changesADrawing(t, engine, w) {
					t.Errorf("%s changes no drawing", w.name)
				}
			}
		})
	}
}

func changesADrawing(t *testing.T, engine model.Engine, w wish) bool {
	geometry := func(base, statement string) *model.Drawing {
		drawing, err := drawText(t, "digraph {"+base+";\n"+statement+"}", engine.Name)
		if err == nil {
			drawing.Warnings, drawing.Clusters = nil, nil
		}
		return drawing
	}
	for _, base := range probeBases {
		for _, probe := range probes[w.name] {
			if without, with := geometry(base, probe[0]), geometry(base, probe[1]); without != nil && with != nil &&
				!reflect.DeepEqual(without, with) {
				return true
			}
		}
	}
	return false
}

func TestEnginesDeclareOnlyWhatTheTableKnows(t *testing.T) {
	for _, engine := range All() {
		for _, name := range engine.Honors {
			if !slices.ContainsFunc(wishes(), func(w wish) bool { return w.name == name }) {
				t.Errorf("%s honours %q, which is no wish", engine.Name, name)
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ engine, statements, want string }{
		{"planar", "", ""},
		{"planar", "overlap=false; splines=true; nodesep=0.5; size=7; mclimit=2; pack=true", ""},
		{"planar", "a -> c [constraint=false]", ""},
		{"planar", "rankdir=LR; {rank=same; a b}",
			"engine planar ignores rankdir and rank; engine layered honours them"},
		{"planar", "a -> c [minlen=2, len=2]",
			"engine planar ignores minlen and len; engine force honours len, and engine layered honours minlen"},
		{"planar", "a -> c [weight=2]", "engine planar ignores weight; thick=true shows weight as width"},
		{"planar", "thick=true; a -> c [weight=2]", ""},
		{"planar", "rotation=30", "engine planar ignores rotation; no engine honours it"},
		{"layered", `a [pos="0,0!"]; c [pos="0,-2!"]`,
			"engine layered takes pins as suggestions only; engine force honours them"},
		{"tidy", "a [lat=1, lon=1]; b [lat=2, lon=1]", "engine tidy ignores geography; engine force honours it"},
		{"planar", "quantum=0.5", "engine planar ignores quantum; no engine honours it"},
		{"planar", "rankdir=LR", "engine planar ignores rankdir; engine layered honours it"},
		{"planar", "splines=ortho", "engine planar ignores splines=ortho; engine ortho honours it"},
		{"planar", "root=a", "engine planar ignores root; engine radial honours it"},
		{"planar", "unitwidth=5; a -> c [load=1]", "unitwidth and load will show only with thick=true"},
		{"planar", "thick=true; unitwidth=5; a -> c [load=1]", ""},
		{"thick", "legend=true; a -> c [load=1]", ""},
		{"planar", "legend=false", ""},
		{"tidy", "legend=false; a -> c [load=1]", "load will show only with engine thick"},
		{"planar", `layers="x:y"; subgraph cluster_p { layer=x; a }`,
			`the outline of cluster "cluster_p" shows in every`},
		{"layered", `layers="x:y"; subgraph cluster_p { layer=x; a }`, ""},
		{"force", "splines=curvy", `splines="curvy" is not `},
		{"force", "splines=Spline", ""},
		{"force", "sep=wide", `sep="wide" is not `},
		{"force", "pack=-3", `pack="-3" is not `},
		{"force", "packmode=grid", `packmode="grid" is not `},
		{"force", "size=A4", `size="A4" is not `},
		{"force", "weakpoint=true", `graph attribute "weakpoint" means nothing here; did you mean "weakpoints"?`},
		{"force", "Thick=true", `graph attribute "Thick" means nothing here; did you mean "thick"?`},
		{"force", "a [lat=91, lon=0]", `node "a": lat="91" is not a latitude from -90 to 90; it is ignored`},
	} {
		drawing, err := drawText(t, "digraph { a -> b -> c; "+c.statements+" }", c.engine)
		if err != nil {
			t.Fatal(err)
		}
		if got := drawing.Warnings; len(got) != min(1, len(c.want)) || len(got) > 0 &&
			!strings.HasPrefix(got[0], c.want) {
			t.Errorf("%s on %s: %q, want %q", c.engine, c.statements, got, c.want)
		}
	}
}

func TestTheManualsTableIsCurrent(t *testing.T) {
	const page, start, end = "../docs/attributes.md", "<!-- Generated by: go test ./engines -update -->\n", "\n## "
	before, rest, _ := strings.Cut(string(testenv.ReadFile(t, page)), start)
	_, after, _ := strings.Cut(rest, end)
	recommended := slices.DeleteFunc(All(), func(engine model.Engine) bool { return !engine.Recommended })
	table := "\n| Attribute |"
	for _, engine := range recommended {
		table += " " + engine.Name + " |"
	}
	table += " Paper engines |\n|---|" + strings.Repeat(":-:|", len(recommended)) + "---|\n"
	for _, w := range wishes() {
		table += fmt.Sprintf("| `%s` |", w.name)
		var others, lacking []string
		for _, engine := range All()[1:] {
			switch granted := w.isGrantedBy(engine); {
			case engine.Recommended && granted:
				table += " ● |"
			case engine.Recommended:
				table += " |"
			case granted:
				others = append(others, engine.Name)
			default:
				lacking = append(lacking, engine.Name)
			}
		}
		if len(lacking) < len(others) {
			others = []string{strings.TrimSuffix("all but "+strings.Join(lacking, ", "), " but ")}
		}
		table += " " + strings.Join(others, ", ") + " |\n"
	}
	testenv.Golden(t, page, []byte(before+start+table+end+after))
}
