package engines_test

import (
	"fmt"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func layout(t *testing.T, text, engine string) (*model.Graph, *model.Drawing) {
	t.Helper()
	documents, err := dotio.Read("test.gv", strings.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	drawing, err := engines.Layout(t.Context(), documents[0].Graph, engine)
	if err != nil {
		t.Fatal(err)
	}
	return documents[0].Graph, drawing
}

func generated(nodes int, edges [][2]int) string {
	return string(dotio.Marshal(model.NewGraph(nodes, edges)))
}

func TestAutoTakesARingCoverTooLargeForRing(t *testing.T) {
	const nodes = 6000
	edges, rings := generate.RingCover(nodes, 10, generate.Seeded(1))
	g := model.NewGraph(nodes, edges)
	g.Subgraphs = []model.Subgraph{{Name: "ring_first", Nodes: rings[0]}}
	if _, drawing := layout(t, string(dotio.Marshal(g)), ""); drawing.Engine != "ring-out" {
		t.Errorf("%s because %s", drawing.Engine, drawing.Reason)
	}
}

func TestSloppyValuesWarnUnlessTheEngineWasNamed(t *testing.T) {
	g, drawing := layout(t, `digraph { layout=rnig; rankdir=TD; nodesep="0.5in"; a -> b }`, "")
	got := fmt.Sprint(drawing.Warnings)
	if len(drawing.Warnings) != 3 || !strings.Contains(got, `did you mean "ring"`) {
		t.Errorf("warnings: %s", got)
	}
	if _, err := engines.Layout(t.Context(), g, "tree"); !strings.Contains(fmt.Sprint(err), "nodesep") {
		t.Errorf("got %v", err)
	}
}

func TestAutoDrawsPlanarNetworksClean(t *testing.T) {
	files := testenv.Shared(t, "data/zoo/planar/*.dot")
	for i := 0; i < len(files); i += 5 {
		picture := quality.New(layout(t, string(testenv.ReadFile(t, files[i])), engines.Auto))
		faults := quality.Count(picture.Crossings) + quality.Count(picture.Overlaps) + quality.Count(picture.Through)
		if faults > 0 {
			t.Errorf("%s has %d faults", files[i], faults)
		}
	}
}

func TestComponentsKeepTheirOwnEdgesAndClusters(t *testing.T) {
	g, drawing := layout(t, "digraph { compound=true; subgraph cluster_a { a -> b } c -> d [label=x]; "+
		"subgraph cluster_b { e; f } c -> e [lhead=cluster_b] }", "force")
	tip, frame := *drawing.Tips[2].HeadArrow, drawing.Frames[1].Box
	if !frame.Grow(0.1).Contains(tip) || frame.Grow(-0.1).Contains(tip) || frame.Meets(drawing.Frames[0].Box) ||
		drawing.Labels[1] == nil {
		t.Errorf("%s ends at %v, with frames %v", g.EdgeName(2), tip, drawing.Frames)
	}
}

func TestAComponentOverTheLimitIsRefusedAtOnce(t *testing.T) {
	for _, engine := range engines.All() {
		if nodes := max(engine.MaxNodes, engine.MaxEdges) + 2; engine.Instead != "" {
			_, err := engines.Layout(t.Context(), model.NewGraph(nodes, generate.Grid(1, nodes)), engine.Name)
			if !strings.Contains(fmt.Sprint(err), "use engine "+engine.Instead) {
				t.Errorf("%s: %v", engine.Name, err)
			}
		}
	}
}

func TestForceTurnsAShortPathAlongRankdir(t *testing.T) {
	for rankdir, sign := range map[string]float64{"LR": 1, "RL": -1} {
		_, drawing := layout(t, "digraph { rankdir="+rankdir+"; a -> b -> c }", "force")
		if sign*(drawing.Pos[2].X-drawing.Pos[0].X) <= 0 {
			t.Errorf("%s: %v", rankdir, drawing.Pos)
		}
	}
}
