package dotio

import (
	"slices"
	"strings"
	"testing"

	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
)

func TestFollowNotesCirclesAndChangedClusters(t *testing.T) {
	const drawn = `graph { layout=nop2; _background="e 1 1 1 1 F 1 8 -gvlayout c 3 -red e 10 20 30 30 "
		subgraph cluster_hidden { style=invis; c [pos="90,0"] }
		subgraph cluster_a { a [pos="0,20"]; b [pos="20,20"] } }`
	previous, err := ReadDrawn("drawn", strings.NewReader(drawn), Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	edited, err := ReadDrawn("edited", strings.NewReader("graph { subgraph cluster_a { a } b }"), Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	edited[0].Follow(previous)
	g, want := edited[0].Graph, []hint.Outline{{Circle: geom.Circle{Center: geom.Pt(10, 20), Radius: 30}, Pen: "red"}}
	if all, own := hint.Outlines(g.Attrs), hint.Outlines(g.Clusters[0].Attrs); !slices.Equal(all, want) ||
		!slices.Equal(own, want) {
		t.Errorf("the graph has %v and the cluster %v, want %v", all, own, want)
	}
	if g.Nodes[0].Attrs.Get(hint.Regrouped) != "" || g.Nodes[1].Attrs.Get(hint.Regrouped) == "" {
		t.Error("only b has left its cluster")
	}
}
