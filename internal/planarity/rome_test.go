package planarity_test

import (
	"bytes"
	"os"
	"testing"

	"gvlayout/dotio"
	"gvlayout/internal/planarity"
	"gvlayout/internal/testenv"
)

func TestPlanarizeRome(t *testing.T) {
	const mostCrossings, planarGraphs = 2400, 76
	crossings, planar := 0, 0
	for _, file := range testenv.Shared(t, "data/rome/*.dot") {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		documents, err := dotio.Read(file, bytes.NewReader(text), dotio.Defaults{})
		if err != nil {
			t.Fatal(err)
		}
		g := documents[0].Graph
		p, err := planarity.Planarize(t.Context(), len(g.Nodes), g.Pairs(), planarity.Options{})
		if err != nil || !p.IsPlanar() {
			t.Fatalf("%s has no plane embedding: %v", file, err)
		}
		count := p.Crossings()
		if crossings += count; count == 0 {
			planar++
		}
	}
	t.Logf("%d crossings, %d planar graphs", crossings, planar)
	if crossings > mostCrossings || planar != planarGraphs {
		t.Errorf("want at most %d crossings and %d planar graphs", mostCrossings, planarGraphs)
	}
}
