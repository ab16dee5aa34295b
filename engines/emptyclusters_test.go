package engines_test

import (
	"slices"
	"testing"

	"gvlayout/engines/model"
)

func TestLayeredLeavesOutEmptyClusters(t *testing.T) {
	_, want := layout(t, "digraph { subgraph cluster_a { a } a -> b }", "layered")
	_, got := layout(t, `digraph { compound=true; subgraph cluster_e { label=E; subgraph cluster_f {} }
		subgraph cluster_a { a; subgraph cluster_i { label=I } } a -> b }`, "layered")
	if !slices.Equal(got.Pos, want.Pos) || !slices.Equal(got.Frames, []model.Frame{{}, {}, want.Frames[0], {}}) {
		t.Errorf("nodes at %v in %v, want %v in %v", got.Pos, got.Frames, want.Pos, want.Frames)
	}
}
