package engines_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gvlayout/dotio"
	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
)

type drawnDOT struct {
	*model.Graph
	*model.Drawing
	text string
}

const chords = "; b -> c -> d -> a -> c; d -> e -> f -> g -> d; g -> h [label=x]; a -> e"

// withEveryEngine calls check with each drawing of a digraph that an engine gives.
func withEveryEngine(t *testing.T, body string, check func(t *testing.T, d drawnDOT)) {
	t.Helper()
	for _, engine := range engines.All() {
		text := body
		if strings.HasPrefix(engine.Name, "ring-") { // these draw nothing but rings
			text = strings.ReplaceAll(body, chords, "") + "; b -> p -> q -> a"
		}
		t.Run(engine.Name, func(t *testing.T) { check(t, drawDOT(t, engine.Name, text)) })
	}
}

func drawDOT(t *testing.T, engine, body string) drawnDOT {
	t.Helper()
	documents, err := dotio.Read("", strings.NewReader("digraph {"+body+"}"), dotio.Defaults{})
	if err != nil {
		t.Fatal(err)
	}
	drawing, err := engines.Layout(t.Context(), documents[0].Graph, engine)
	var text strings.Builder
	if err == nil {
		err = dotio.Write(&text, documents[0], drawing)
	}
	if err != nil {
		t.Fatal(err)
	}
	return drawnDOT{documents[0].Graph, drawing, text.String()}
}

func offLine(path model.Path) bool {
	return slices.ContainsFunc(path, func(p model.Point) bool {
		return geom.Nearest(path[0], path[len(path)-1], p).Dist(p) > 0.5
	})
}

func isCurved(route model.Path) bool {
	for piece := range route.Pieces() {
		if offLine(route[3*piece : 3*piece+4]) {
			return true
		}
	}
	return false
}

func (d drawnDOT) through() int { return quality.Count(quality.New(d.Graph, d.Drawing).Through) }

func TestSplinesShapesEdges(t *testing.T) {
	const edges = "a -> b" + chords
	for style, holds := range map[string]func(drawnDOT) bool{
		"none": func(d drawnDOT) bool {
			return strings.Count(d.text, "pos=") == len(d.Nodes) && strings.Contains(d.text, "splines=none")
		},
		"line": func(d drawnDOT) bool {
			return !slices.ContainsFunc(d.Routes, offLine) || d.Shaped && !slices.ContainsFunc(d.Routes, isCurved) ||
				strings.Contains(strings.Join(d.Warnings, " "), "keep their bends")
		},
		"polyline": func(d drawnDOT) bool { return !slices.ContainsFunc(d.Routes, isCurved) },
		"curved":   func(d drawnDOT) bool { return slices.ContainsFunc(d.Routes, isCurved) },
	} {
		t.Run(style, func(t *testing.T) {
			withEveryEngine(t, "splines="+style+";"+edges, func(t *testing.T, d drawnDOT) {
				if !holds(d) {
					t.Errorf("not so:\n%s", d.text)
				}
				if d.through() > 0 && d.through() > drawDOT(t, d.Engine, edges).through() {
					t.Errorf("%d edges run through nodes, more than without splines", d.through())
				}
			})
		})
	}
}

func TestUnclippedEdgesReachTheCentre(t *testing.T) {
	withEveryEngine(t, "a -> b [label=x, headclip=false]; b -> p [label=y, tailclip=false]",
		func(t *testing.T, d drawnDOT) {
			if d.Engine == "rectdual" {
				t.Skip("its edges are never clipped")
			}
			for _, end := range []model.Point{*d.Tips[0].HeadArrow, d.Routes[1][0]} {
				if end.Dist(d.Pos[1]) > 3 {
					t.Errorf("an edge ends at %v, and b is at %v", end, d.Pos[1])
				}
			}
			if d.Routes[0][0].Dist(d.Pos[0]) < 5 {
				t.Error("the other end is not clipped")
			}
		})
}

// As in neato, the label is 50 points from the tip, a quarter turn counter-clockwise from the edge.
func TestEndLabelsGoWhereTheyAreAsked(t *testing.T) {
	withEveryEngine(t, "a -> b [headlabel=H, labeldistance=5, labelangle=90]", func(t *testing.T, d drawnDOT) {
		if d.Engine == "rectdual" {
			t.Skip("that place is in a room")
		}
		tip := *d.Tips[0].HeadArrow
		back, toLabel := d.Routes[0][len(d.Routes[0])-1].Sub(tip).Unit(), d.Tips[0].HeadLabel.Sub(tip)
		if math.Abs(toLabel.Len()-50) > 0.01 || toLabel.Unit().Dot(geom.Pt(-back.Y, back.X)) < 0.97 {
			t.Errorf("the edge leaves by %v, and its label is at %v", back, toLabel)
		}
	})
}

func TestAnEdgeKeepsBothItsLabels(t *testing.T) {
	withEveryEngine(t, "a -> b [label=one, xlabel=two]", func(t *testing.T, d drawnDOT) {
		label, xlabel := geom.BoxAt(*d.Labels[0], d.Edges[0].Label), geom.BoxAt(*d.Tips[0].XLabel, d.Edges[0].XLabel)
		if label.Shared(xlabel) > 0.02*label.Area() ||
			!strings.Contains(d.text, " lp=") || !strings.Contains(d.text, " xlp=") {
			t.Errorf("%v and %v in\n%s", label, xlabel, d.text)
		}
	})
}

func TestOldDrawingOperationsAreDropped(t *testing.T) {
	d := drawDOT(t, "circular", `_draw_="P 1 900 900 "; subgraph cluster_a { _ldraw_=x; a [_draw_=x, _ldraw_=x] }
		a -> b [_draw_=x, _hdraw_=x, _tdraw_=x, _hldraw_=x, _tldraw_=x]`)
	if strings.Contains(d.text, "draw_") {
		t.Error(d.text)
	}
}
