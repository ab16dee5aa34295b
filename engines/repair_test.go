package engines_test

import (
	"testing"

	"gvlayout/internal/quality"
)

func TestLayeredUntanglesOnlyAfterAnEdgeHasGoneOrAddedACrossing(t *testing.T) {
	const previous = `digraph { bb="0,0,200,200"; r [pos="100,180"]; a [pos="50,100"]; b [pos="150,100"]
		c [pos="50,20"]; d [pos="150,20"]; r -> a -> d; r -> b -> c; a -> c }`
	for edges, wantCrossed := range map[string]bool{
		"a -> c; d [label=longer]": true,
		"":                         false,
		"a -> c; r -> e":           true,
		"a -> c; a -> d":           false,
	} {
		at := placesOf(results(t, "digraph { r -> a -> d; r -> b -> c; "+edges+" }", "layered", previous))
		if crossed := (at["a"].X < at["b"].X) == (at["c"].X < at["d"].X); crossed != wantCrossed {
			t.Errorf("with %q, crossed is %v: %v", edges, crossed, at)
		}
	}
}

func TestBlocksStayWhenAnEdgeIsRemoved(t *testing.T) {
	const rest = "a -- b -- c -- d -- e -- f; c -- g -- h -- i -- g; e -- j; "
	previous := results(t, "graph {"+rest+"f -- a }", "blocks", "")
	after := placesOf(results(t, "graph {"+rest+"}", "blocks", filter(t, "graph {"+rest+"f -- a }", "blocks", "")))
	before := placesOf(previous)
	for name, at := range before {
		if moved := at.Sub(before["a"]).Dist(after[name].Sub(after["a"])); moved > 0.1 {
			t.Errorf("%s moved by %.1f points", name, moved)
		}
	}
}

func TestGroupsUntanglesANewLightEdgeBesideHeavyOnes(t *testing.T) {
	const star = `subgraph cluster_star { hub -- {a b c d e f g h i j k} } hub -- x [weight=5000]; `
	previous := filter(t, "graph {"+star+"}", "groups", "")
	for _, leaf := range []string{"c", "e", "g", "i", "k"} {
		result := results(t, "graph {"+star+"a -- "+leaf+" }", "groups", previous)
		if count := quality.Count(quality.New(result.Graph, result.Drawing).Crossings); count > 0 {
			t.Errorf("a -- %s: %d crossings", leaf, count)
		}
	}
}
