package golden

import (
	"bytes"
	"fmt"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

// places returns the geometry in a stream of graphs, by the name of what it belongs to.
func places(t *testing.T, text []byte) map[string][]model.Point {
	documents, err := dotio.ReadDrawn("output", bytes.NewReader(text), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	found := map[string][]model.Point{}
	for i, document := range documents {
		drawing, err := document.Placed()
		if err != nil {
			t.Fatal(err)
		}
		g, parallel := document.Graph, map[string]int{}
		for v, node := range g.Nodes {
			found[fmt.Sprint(i, " node ", node.Name)] = drawing.Pos[v : v+1]
		}
		for e, route := range drawing.Routes {
			parallel[g.EdgeName(e)]++
			var label model.Point
			if _, err := fmt.Sscanf(g.Edges[e].Attrs.Get("lp"), "%f,%f", &label.X, &label.Y); err == nil {
				route = append(route, label)
			}
			for _, tip := range []*model.Point{drawing.Tips[e].TailArrow, drawing.Tips[e].HeadArrow} {
				if tip != nil {
					route = append(route, *tip)
				}
			}
			found[fmt.Sprint(i, " edge ", g.EdgeName(e), parallel[g.EdgeName(e)])] = route
		}
		for _, cluster := range g.Clusters {
			var box model.Box
			bb := cluster.Attrs.Get("bb")
			if _, err := fmt.Sscanf(bb, "%f,%f,%f,%f", &box.Min.X, &box.Min.Y, &box.Max.X, &box.Max.Y); err == nil {
				found[fmt.Sprint(i, " cluster ", cluster.Name)] = []model.Point{box.Min, box.Max}
			}
		}
	}
	return found
}

func TestGraphvizDrawsTheGeometryThatWeWrote(t *testing.T) {
	testenv.Tool(t, "neato")
	// These settings would each have Graphviz move or reroute something.
	meddling := []byte(`digraph { layout=circo; splines=ortho; ratio=fill; size="30,9"; overlap=scale
		a -> b -> c -> a [label=x]; c -> d }`)
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		stream, _ := draw(engine, meddling)
		for _, file := range glob(t, "inputs/*.gv") {
			output, err := draw(engine, testenv.ReadFile(t, file))
			if err != nil {
				t.Fatalf("%s: %v", file, err)
			}
			stream = append(stream, output...)
		}
		for _, command := range [][]string{{"neato", "-n"}, {"neato", "-n2"}, {"dot"}} {
			rendered, _ := testenv.Run(t, stream, command[0], append(command[1:], "-Tdot")...)
			drawn := places(t, rendered)
			for name, written := range places(t, stream) {
				for i, p := range written {
					// Graphviz prints five digits.
					if len(drawn[name]) != len(written) || drawn[name][i].Dist(p) > 0.02+p.Len()/1e4 {
						t.Fatalf("%v: graph %s is at %v, but we wrote %v", command, name, drawn[name], written)
					}
				}
			}
		}
	})
}

func TestFilteringKeepsTheGraph(t *testing.T) {
	tool, binary := testenv.Shared(t, "tools/same-graph")[0], testenv.Binary(t)
	testenv.Tool(t, "dot")
	t.Parallel()
	args := []string{binary + " -K circular"}
	for _, pattern := range []string{"forms/*.gv", "cases/*.gv", "wild/*.dot", "graphviz/*.gv"} {
		args = append(args, testenv.Shared(t, "data/"+pattern)...)
	}
	if report, _ := testenv.Run(t, nil, tool, args...); !bytes.HasSuffix(report, []byte(" 0 failed\n")) {
		t.Errorf("%s", report)
	}
}
