package planarity

import (
	"bytes"
	"os"
	"testing"

	"gvlayout/dotio"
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
		count := planarize(t, len(g.Nodes), g.Pairs(), Options{}).Crossings()
		if crossings += count; count == 0 {
			planar++
		}
	}
	t.Logf("%d crossings, %d planar graphs", crossings, planar)
	if crossings > mostCrossings || planar != planarGraphs {
		t.Errorf("want at most %d crossings and %d planar graphs", mostCrossings, planarGraphs)
	}
}
