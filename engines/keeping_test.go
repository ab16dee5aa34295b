package engines_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

const staff = `digraph { node [shape=box]; CEO -> { CTO CFO COO }; CTO -> Platform; CTO -> Mobile; CTO -> Security
	Platform -> Alice; Platform -> Bob; Platform -> Carol; Mobile -> Dan; Mobile -> Erin; CFO -> { Payroll Audit }
	COO -> { Sales Support }; Sales -> { EMEA APAC }; Support -> { Tier1 Tier2 }; `

const campus = `graph { node [shape=box]
	subgraph cluster_hq { label=HQ; core1; core2; fw; dmz }
	subgraph cluster_dc { label="Data centre"; spine1; spine2; leaf1; leaf2; leaf3 }
	core1 -- core2 -- fw -- core1; fw -- { dmz isp }; core1 -- spine1; core2 -- spine2
	{ spine1 spine2 } -- { leaf1 leaf2 leaf3 }; leaf1 -- nas; leaf3 -- backup; isp -- a -- b -- isp; a -- printer; `

// movedOver lists the nodes of the first drawing that are over a distance away in the second.
func movedOver(distance float64, before, after map[string]model.Point) (names []string) {
	for name, at := range before {
		if now, stays := after[name]; stays && now.Dist(at) > distance {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func TestLayeredKeepsTheDirectionOfUndirectedEdges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, edges := testenv.Random(t), []string{}
		nodes := 4 + random.IntN(8)
		for v := range nodes {
			edges = append(edges, fmt.Sprintf("n%d -- n%d", v, (v+1)%nodes))
		}
		text := func() string { return "graph { " + strings.Join(edges, "; ") + " }" }
		before, drawn := placesOf(results(t, text(), "layered", "")), filter(t, text(), "layered", "")
		gone := random.IntN(nodes)
		edges = slices.Delete(edges, gone, gone+1)
		if moved := movedOver(1, before, placesOf(results(t, text(), "layered", drawn))); moved != nil {
			t.Fatalf("%v moved in %s", moved, text())
		}
	})
}

func TestANewClusterTakesFreeRoomInGroups(t *testing.T) {
	before, drawn := placesOf(results(t, staff+"}", "groups", "")), filter(t, staff+"}", "groups", "")
	for _, parent := range []string{"Mobile", "CEO", "Sales", "Bob", "CFO"} {
		result := results(t, staff+"subgraph cluster_new { x -> { y z } }"+parent+" -> x }", "groups", drawn)
		if moved := movedOver(1, before, placesOf(result)); moved != nil || len(result.Warnings) > 0 {
			t.Errorf("at %s: %v moved; %q", parent, moved, result.Warnings)
		}
	}
}

func TestAnEditOfTheGraphIsNoMoveByHand(t *testing.T) {
	for _, engine := range []string{"groups", "blocks", "circular"} {
		drawn := filter(t, staff+"}", engine, "")
		for _, edit := range []string{"subgraph cluster_new { CEO Bob Tier1 Audit }",
			"node [width=3]; CTO -> { x y z }", "subgraph cluster_a { CTO subgraph cluster_b { Dan Sales } }"} {
			if result := results(t, staff+edit+"}", engine, drawn); len(result.Warnings) > 0 {
				t.Errorf("%s after %s: %q", engine, edit, result.Warnings)
			}
		}
	}
}

func TestANodeBetweenTwoPinsStepsOutAlone(t *testing.T) {
	const text = "graph { node [shape=box]; a -- b -- c -- d -- e; a -- p; a -- q; "
	const previous = text + `bb="0,0,600,300"; a [pos="72,72"]; b [pos="172,72"]; c [pos="272,72"]; d [pos="372,72"]
		e [pos="472,72"]; p [pos="72,0"]; q [pos="72,144"] }`
	at := placesOf(results(t, text+`p [pos="1,0.5!"]; q [pos="1,1.5!"] }`, "force", previous))
	if at["e"].Dist(model.Point{X: 472, Y: 72}) > 1 {
		t.Errorf("the nodes are at %v", at)
	}
}

func TestAMoveByHandAmongClustersIsExactOrNamed(t *testing.T) {
	for _, engine := range []string{"tree", "bubble", "radial"} {
		before, drawn := placesOf(results(t, campus+"}", engine, "")), filter(t, campus+"}", engine, "")
		t.Run(engine, rapid.MakeCheck(func(t *rapid.T) {
			name := rapid.SampledFrom([]string{"leaf2", "core1", "dmz", "isp", "spine1"}).Draw(t, "node")
			random := testenv.Random(t)
			to := before[name].Add(model.Point{X: float64(random.IntN(400) - 200), Y: float64(random.IntN(400) - 200)})
			result := results(t, withNodeAt(drawn, name, to), engine, "")
			if at := placesOf(result)[name]; at.Dist(to) > 1 && len(result.Warnings) == 0 {
				t.Fatalf("%s is at %v, want %v", name, at, to)
			}
		}))
	}
}

func TestABranchGoesToItsNewParent(t *testing.T) {
	for _, engine := range []string{"tree", "bubble", "radial"} {
		drawn := filter(t, staff+"}", engine, "")
		for _, edit := range [][2]string{{"Mobile -> Dan", "Support -> Dan"}, {"CTO -> Mobile", "CFO -> Mobile"},
			{"CTO -> Platform", "Sales -> Platform"}, {"Platform -> Bob", "Audit -> Bob"}} {
			result := results(t, strings.Replace(staff, edit[0], edit[1], 1)+"}", engine, drawn)
			if crossings := crossingsOf(result.Graph, result.Drawing); crossings > 0 || len(result.Warnings) > 0 {
				t.Errorf("%s with %s: %d crossings, %q", engine, edit[1], crossings, result.Warnings)
			}
		}
	}
}

func crossingsOf(g *model.Graph, drawing *model.Drawing) (count int) {
	for range quality.New(g, drawing).Crossings {
		count++
	}
	return count
}

func TestTreeTakesNoRowsFromADrawingWithout(t *testing.T) {
	previous := staff + `bb="0,0,999,999"; `
	radial := placesOf(results(t, staff+"}", "radial", ""))
	for _, name := range slices.Sorted(maps.Keys(radial)) {
		previous += fmt.Sprintf("%s [pos=\"%.1f,%.1f\"]\n", name, radial[name].X, radial[name].Y)
	}
	rows := map[float64]bool{}
	for _, at := range placesOf(results(t, staff+"}", "tree", previous+"}")) {
		rows[math.Round(at.Y)] = true
	}
	if len(rows) != 4 {
		t.Errorf("the rows are at %v", rows)
	}
}

func TestANodeGoesToItsNewClusterInForce(t *testing.T) {
	before, drawn := placesOf(results(t, campus+"}", "force", "")), filter(t, campus+"}", "force", "")
	edited := strings.NewReplacer("; dmz }", " }", "; leaf3 }", "; leaf3; dmz }").Replace(campus)
	moved := movedOver(36, before, placesOf(results(t, edited+"}", "force", drawn)))
	if !slices.Contains(moved, "dmz") || len(moved) > 3 {
		t.Errorf("%v moved", moved)
	}
}

func TestLayeredKeepsAnEdgeThatRanOutsideItsCluster(t *testing.T) {
	const text = "digraph { subgraph cluster_c { a -> b -> c }; a -> c; b -> x; a -> y -> x; "
	const previous = `digraph { bb="0,0,300,260"; subgraph cluster_c { bb="0,0,70,260"
		a [pos="35,234"]; b [pos="35,162"]; c [pos="35,26"] }; y [pos="125,162"]; x [pos="125,94"]
		a -> b -> c; b -> x; a -> y -> x; a -> c [pos="e,62,28 62,232 260,220 260,40 72,29"] }`
	result := results(t, text+"a [color=red] }", "layered", previous)
	if crossings := crossingsOf(result.Graph, result.Drawing); crossings > 0 {
		t.Errorf("%d crossings", crossings)
	}
}

func TestOnlyAGapThatTheEngineTakesMovesNodes(t *testing.T) {
	for engine, takes := range map[string]bool{"force": false, "tree": true, "layered": true} {
		before, drawn := placesOf(results(t, staff+"}", engine, "")), filter(t, staff+"}", engine, "")
		moved := movedOver(1, before, placesOf(results(t, staff+"nodesep=0.6 }", engine, drawn)))
		if takes != (moved != nil) {
			t.Errorf("%s moved %v", engine, moved)
		}
	}
}
