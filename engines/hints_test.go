package engines_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout"
	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("12") }

// failer is a test, or one check of a property.
type failer interface {
	Fatalf(format string, args ...any)
}

func results(t failer, text, engine, previous string) *gvlayout.Result {
	options := gvlayout.Options{Engine: engine}
	if previous != "" {
		options.Previous = []byte(previous)
	}
	all, err := gvlayout.LayoutDOT(context.Background(), strings.NewReader(text), options)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return all[0]
}

func filter(t failer, text, engine, previous string) string {
	var output bytes.Buffer
	if err := results(t, text, engine, previous).WriteDOT(&output); err != nil {
		t.Fatalf("%v", err)
	}
	return output.String()
}

func placesOf(result *gvlayout.Result) map[string]model.Point {
	places := map[string]model.Point{}
	for v, node := range result.Graph.Nodes {
		places[node.Name] = result.Drawing.Pos[v]
	}
	return places
}

func forEachRecommended(t *testing.T, test func(t *testing.T, engine model.Engine)) {
	t.Parallel()
	for _, engine := range engines.All() {
		if engine.Recommended {
			t.Run(engine.Name, func(t *testing.T) {
				t.Parallel()
				test(t, engine)
			})
		}
	}
}

// statements returns a random undirected graph with clusters, labels, ports and parallel edges, in two spellings.
func statements(random *rand.Rand) (one, other string) {
	nodes := 2 + random.IntN(16)
	var lines, mirrored []string
	for v := range nodes {
		line := fmt.Sprintf("n%d", v)
		if random.IntN(4) == 0 {
			line = fmt.Sprintf("subgraph cluster_%d { %s }", random.IntN(2), line)
		}
		lines, mirrored = append(lines, line), append(mirrored, line)
	}
	for range random.IntN(2 * nodes) {
		tail, head, attrs := fmt.Sprint("n", random.IntN(nodes)), fmt.Sprint("n", random.IntN(nodes)), ""
		if random.IntN(5) == 0 {
			attrs = fmt.Sprintf(" [label=%d]", random.IntN(100))
		} else if random.IntN(8) == 0 && tail != head {
			tail += ":n"
		}
		lines, mirrored = append(lines, tail+" -- "+head+attrs), append(mirrored, head+" -- "+tail+attrs)
	}
	random.Shuffle(len(mirrored), func(i, j int) { mirrored[i], mirrored[j] = mirrored[j], mirrored[i] })
	return "graph {\n" + strings.Join(lines, "\n") + "\n}", "graph {\n" + strings.Join(mirrored, "\n") + "\n}"
}

func TestTheOrderOfStatementsDoesNotMatter(t *testing.T) {
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		if engine.Ordered {
			t.Skip("order has a meaning")
		}
		rapid.Check(t, func(t *rapid.T) {
			one, other := statements(testenv.Random(t))
			want := placesOf(results(t, one, engine.Name, ""))
			for name, at := range placesOf(results(t, other, engine.Name, "")) {
				if at != want[name] {
					t.Fatalf("%s is at %v or %v\n%s\n%s", name, at, want[name], one, other)
				}
			}
		})
	})
}

func TestAnUnchangedGraphKeepsItsBytes(t *testing.T) {
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		first := filter(t, "graph { a -- b -- c -- d -- a -- c; x -- y }", engine.Name, "")
		const edited = "graph { a -- b -- c -- d -- a -- c; x -- y; d -- e }"
		second := filter(t, edited, engine.Name, first)
		if third := filter(t, "// a comment\n"+edited, engine.Name, second); third != second {
			t.Errorf("%s\nwant\n%s", third, second)
		}
	})
}

// Hints may be anything that a file can say, and no engine may give up the truth for them.
func TestAnyHintsLeaveNoOverlap(t *testing.T) {
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		rapid.Check(t, func(t *rapid.T) {
			random := testenv.Random(t)
			text, _ := statements(random)
			previous, places, spread := "", "", []float64{0, 2, 10}[random.IntN(3)]
			form := []string{`n%d [pos="%.0f,%.0f"]`, "n%d [lat=%.0f, lon=%.0f]", ""}[random.IntN(3)]
			for v := 0; form != "" && v < 2+random.IntN(40); v++ {
				places += fmt.Sprintf(form+"\n", v, spread*random.Float64(), spread*random.Float64())
			}
			if form == "" {
				unrelated, _ := statements(random)
				previous = filter(t, unrelated, engine.Name, "")
			}
			text = strings.TrimSuffix(text, "}") + places + "}"
			result := results(t, text, engine.Name, previous)
			picture := quality.New(result.Graph, result.Drawing)
			if overlaps := quality.Count(picture.Overlaps); overlaps > 0 || picture.Detached() != nil {
				t.Fatalf("%d overlaps, detached %v\n%s\n%s", overlaps, picture.Detached(), text, previous)
			}
		})
	})
}

func TestComponentsStayWhereTheyWere(t *testing.T) {
	const components = "a -- b -- c -- a; d -- e; f; g -- h -- i; "
	forEachRecommended(t, func(t *testing.T, engine model.Engine) {
		before := placesOf(results(t, "graph {"+components+"}", engine.Name, ""))
		previous := filter(t, "graph {"+components+"}", engine.Name, "")
		after := results(t, "graph { A -- B -- C -- D; "+components+"}", engine.Name, previous)
		for name, at := range before {
			if now := placesOf(after)[name]; now.Dist(at) > 18 {
				t.Errorf("%s moved from %v to %v", name, at, now)
			}
		}
		if overlaps := quality.Count(quality.New(after.Graph, after.Drawing).Overlaps); overlaps > 0 {
			t.Errorf("%d overlaps", overlaps)
		}
	})
}

func TestIslandsKeepTheirCompassDirections(t *testing.T) {
	at := placesOf(results(t, `graph { a [lat=50, lon=0]; b [lat=50, lon=3]; c [lat=52, lon=1]; a -- b -- c -- a
		west [lat=51, lon=-40]; south [lat=10, lon=1] }`, "planar", ""))
	if at["west"].X > at["a"].X || at["south"].Y > at["a"].Y || at["west"].Dist(at["a"]) > 400 {
		t.Errorf("%v", at)
	}
}

func TestPinsHoldAndSurviveASecondRun(t *testing.T) {
	for _, engine := range []string{"planar", "thick", "ring", "ortho", "force"} {
		for _, pins := range []string{`a [pos="1,2!"]`, `a [pos="1,2!"]; d [pos="6,2", pin=true]`} {
			text := "graph { " + pins + "; a -- b -- c -- d -- e -- a; c -- f }"
			for range 2 {
				at := placesOf(results(t, text, engine, ""))
				if at["a"].Dist(model.Point{X: 72, Y: 144}) > 0.01 ||
					strings.Contains(pins, "d ") && at["d"].Dist(model.Point{X: 432, Y: 144}) > 0.01 {
					t.Errorf("%s on\n%s\ngives %v", engine, text, at)
				}
				text = filter(t, text, engine, "")
			}
		}
	}
}

func TestGrownSizesDoNotSurviveIntoTheNextEngine(t *testing.T) {
	text := generated(12, generate.Planar(12, 0.6, generate.Seeded(1)))
	text = strings.Replace(text, "{", "{ node [shape=box, width=1];", 1)
	for _, engine := range []string{"rectdual", "ortho", "visibility", "thick"} {
		documents, err := dotio.Read("", strings.NewReader(filter(t, text, engine, "")), dotio.Defaults{})
		if err != nil {
			t.Fatal(err)
		}
		for _, node := range documents[0].Graph.Nodes {
			if node.Shape.Size.Dist(model.Point{X: 72, Y: 36}) > 0.1 {
				t.Errorf("after %s, %s measures %v", engine, node.Name, node.Shape.Size)
			}
		}
	}
}

func TestANewDirectionComesBeforeThePreviousDrawing(t *testing.T) {
	previous := filter(t, "digraph { a -> b -> c; a -> c }", "layered", "")
	const sideways = "digraph { rankdir=LR; a -> b -> c; a -> c }"
	if got, want := filter(t, sideways, "layered", previous), filter(t, sideways, "layered", ""); got != want {
		t.Errorf("%s\nwant\n%s", got, want)
	}
}
