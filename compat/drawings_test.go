package compat

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gvlayout"
	"gvlayout/dotio"
	"gvlayout/engines/model"
	"gvlayout/internal/hint"
	"gvlayout/internal/testenv"
)

// In drawings, ENGINE.gv is a source, ENGINE.gv.dot what the release made of it, and ENGINE.gv.json its figures.
func engineOf(source string) string { return strings.TrimSuffix(filepath.Base(source), ".gv") }

func only(t *testing.T, documents []*dotio.Document, err error) *model.Graph {
	t.Helper()
	if err != nil || len(documents) != 1 || len(documents[0].Warnings) > 0 {
		t.Fatalf("want one graph and no warning: %v", err)
	}
	return documents[0].Graph
}

// read returns a graph with what an engine set undone.
func read(t *testing.T, text []byte) *model.Graph {
	documents, err := dotio.Read("drawing", bytes.NewReader(text), dotio.Defaults{})
	return only(t, documents, err)
}

func readDrawn(t *testing.T, text []byte) *model.Graph {
	documents, err := dotio.ReadDrawn("drawing", bytes.NewReader(text), dotio.Defaults{})
	return only(t, documents, err)
}

// content lists all that a graph says, apart from its geometry.
func content(g *model.Graph) (facts []string) {
	geometry := strings.Fields("pos pin inputscale width height bb lp xlp head_lp tail_lp " +
		"layout notranslate _background " + hint.DrawnAs + " " + hint.DrawnCircles + " " + hint.DrawnIn)
	isGeometry := func(entry string) bool { return slices.Contains(geometry, strings.Split(entry, "=")[0]) }
	add := func(object string, attrs model.Attrs) {
		facts = append(facts, object)
		for _, attr := range attrs {
			holds := attr.Value == attrs.Get(attr.Name)
			if attr.Name == "_gvlayout" { // its list has sizes too
				attr.Value = strings.Join(slices.DeleteFunc(strings.Fields(attr.Value), isGeometry), " ")
			}
			if attr.Value != "" && holds && !isGeometry(attr.Name) {
				facts = append(facts, fmt.Sprintf("%s %s=%q", object, attr.Name, attr.Value))
			}
		}
	}
	add("graph "+g.Name, g.Attrs)
	for _, node := range g.Nodes {
		add("node "+node.Name, node.Attrs)
	}
	for e, edge := range g.Edges {
		add(fmt.Sprint("edge ", e, " ", g.EdgeName(e)), edge.Attrs)
	}
	for _, sub := range g.Subgraphs {
		add(fmt.Sprint("subgraph ", sub.Name, " of ", len(sub.Nodes)), sub.Attrs)
	}
	return facts
}

func checkSameContent(t *testing.T, got, want *model.Graph) {
	t.Helper()
	has, wanted := content(got), content(want)
	for _, fact := range slices.Concat(has, wanted) {
		if !slices.Contains(has, fact) {
			t.Fatalf("lost: %s", fact)
		} else if !slices.Contains(wanted, fact) {
			t.Fatalf("left over: %s", fact)
		}
	}
}

func TestOldDrawingsAreReadWhole(t *testing.T) {
	for _, source := range recorded(t, "drawings/*.gv") {
		t.Run(source, func(t *testing.T) {
			checkSameContent(t, read(t, testenv.ReadFile(t, source+".dot")), read(t, testenv.ReadFile(t, source)))
		})
	}
}

// checkMeasured wants the figures that the release gave: counts exactly, and the others to a hundredth.
// It sized text for Graphviz 2.43 alone.
func checkMeasured(t *testing.T, now command, source string) {
	var got, want map[string]json.RawMessage
	report := now.run(t, testenv.ReadFile(t, source+".dot"), "stats", "--json", "-Ggraphviz=2.43")
	if err := errors.Join(json.Unmarshal(report, &got),
		json.Unmarshal(testenv.ReadFile(t, source+".json"), &want)); err != nil {
		t.Fatal(err)
	}
	for _, key := range slices.Sorted(maps.Keys(want)) {
		is, _ := strconv.ParseFloat(string(got[key]), 64)
		was, _ := strconv.ParseFloat(string(want[key]), 64)
		if !bytes.Equal(got[key], want[key]) && (was == math.Trunc(was) || math.Abs(is-was) > was/100) {
			t.Errorf("%s is %s, and was %s", key, got[key], want[key])
		}
	}
}

func layOut(t *testing.T, file, engine string) *model.Graph {
	var output bytes.Buffer
	input := bytes.NewReader(testenv.ReadFile(t, file))
	if err := gvlayout.Filter(t.Context(), &output, input, gvlayout.Options{Engine: engine, Name: file}); err != nil {
		t.Fatal(err)
	}
	return readDrawn(t, output.Bytes())
}

// An old drawing must come out styled as its source does, by its own engine and by one that styles nothing.
func TestOldDrawingsAreLaidOutAgain(t *testing.T) {
	const ours = "F 1 8 -gvlayout " // starts our part of _background
	for _, source := range recorded(t, "drawings/*.gv") {
		for _, engine := range []string{engineOf(source), "circular"} {
			t.Run(source+" by "+engine, func(t *testing.T) {
				again, fresh := layOut(t, source+".dot", engine), layOut(t, source, engine)
				checkSameContent(t, again, fresh)
				got := strings.Split(again.Attrs.Get("_background"), ours)
				want := strings.Split(fresh.Attrs.Get("_background"), ours)
				if len(got) != len(want) || strings.TrimSpace(got[0]) != strings.TrimSpace(want[0]) {
					t.Errorf("_background has the parts %.200q, want %.200q", got, want)
				}
				for v, node := range fresh.Nodes {
					if pos := node.Attrs.Get("pos"); engine == "force" && node.Attrs.Get("pin") != "" &&
						again.Nodes[v].Attrs.Get("pos") != pos {
						t.Errorf("node %s left its pin at %s", node.Name, pos)
					}
				}
			})
		}
	}
}
