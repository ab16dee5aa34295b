package engines_test

import "testing"

func TestLayeredUntanglesOnlyAfterAnEdgeHasComeOrGone(t *testing.T) {
	const previous = `digraph { bb="0,0,200,200"; r [pos="100,180"]; a [pos="50,100"]; b [pos="150,100"]
		c [pos="50,20"]; d [pos="150,20"]; r -> a -> d; r -> b -> c; a -> c }`
	for edges, wantCrossed := range map[string]bool{
		"a -> c; d [label=longer]": true,
		"":                         false,
		"a -> c; r -> e":           false,
	} {
		at := placesOf(results(t, "digraph { r -> a -> d; r -> b -> c; "+edges+" }", "layered", previous))
		if crossed := (at["a"].X < at["b"].X) == (at["c"].X < at["d"].X); crossed != wantCrossed {
			t.Errorf("with %q, crossed is %v: %v", edges, crossed, at)
		}
	}
}
