package ring_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

// checkClean draws a fixed sample, since each drawing takes some hundredths of a second.
func checkClean(t *testing.T, graph func(t *rapid.T) *model.Graph) {
	for seed := range 30 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { drawClean(t, "ring", rapid.Custom(graph).Example(seed)) })
	}
}

func TestTreeCoversAreClean(t *testing.T) {
	checkClean(t, func(t *rapid.T) *model.Graph {
		g, _ := randomCover(t, 60)
		return g
	})
}

func TestPlanarNetworksAreClean(t *testing.T) {
	checkClean(t, func(t *rapid.T) *model.Graph {
		random := testenv.Random(t)
		nodes := rapid.IntRange(1, 40).Draw(t, "nodes")
		g := model.NewGraph(nodes, generate.Planar(nodes, random.Float64()*random.Float64(), random))
		for e := range g.Edges {
			g.Edges[e].Weight = float64(random.IntN(4))
		}
		return g
	})
}

func TestMeshesHaveFewerCrossingsThanOnACircle(t *testing.T) {
	// The complete graph on n nodes has n choose 4 crossings on any circle.
	for nodes, onCircle := range map[int]int{5: 5, 7: 35, 10: 210} {
		g := model.NewGraph(nodes, generate.ErdosRenyi(nodes, nodes*nodes, generate.Seeded(1)))
		picture := quality.New(g, draw(t, "ring", g))
		if crossings := quality.Count(picture.Crossings); crossings >= onCircle || quality.Count(picture.Overlaps) > 0 {
			t.Errorf("K%d: %d crossings, %d overlaps", nodes, crossings, quality.Count(picture.Overlaps))
		}
	}
}

func TestRingsThatCanBeRoundAre(t *testing.T) {
	for name, c := range map[string]struct {
		text    string
		circles []string
	}{
		"dual homing": {`subgraph ring_east { a -- p -- q -- r -- b }
			subgraph ring_west { d -- s -- t -- u -- v -- f; e }
			subgraph ring_core { a -- b -- c -- d -- e -- f -- a } t -- mast -- relay`,
			[]string{"a b c d e f", "a p q r b", "d s t u v f"}},
		"two shared nodes and no shared link": {`u -- a -- b -- v -- c -- d -- u [ring=x]
			u -- e -- f -- g -- v -- h -- i -- j -- u [ring=y]`,
			[]string{"u a b v c d", "u e f g v h i j"}},
		"a ring of rings": {`a -- a1 -- a2 -- b -- a3 -- a [ring=w]; b -- b1 -- b2 -- c -- b3 -- b [ring=x]
			c -- c1 -- c2 -- d -- c3 -- c [ring=y]; d -- d1 -- d2 -- e -- d3 -- d [ring=z]
			e -- e1 -- e2 -- a -- e3 -- e [ring=v]`,
			[]string{"a a1 a2 b a3", "b b1 b2 c b3", "c c1 c2 d c3", "d d1 d2 e d3", "e e1 e2 a e3"}},
		"chords": {`subgraph ring1 { a -- b -- c -- d -- e -- f -- g -- h -- a } a -- c; c -- g`,
			[]string{"a b c d e f g h"}},
		"a heavy backbone": {`a -- b -- c -- d -- e -- f -- a [weight=100]; a -- d
			d -- p -- q -- r -- s -- t -- u -- v -- f`,
			[]string{"a b c d e f"}},
	} {
		t.Run(name, func(t *testing.T) {
			g := parse(t, "graph {"+c.text+"}")
			drawing := drawClean(t, "ring", g)
			for _, names := range c.circles {
				if !onOneCircle(drawing, nodesNamed(g, names)) {
					t.Errorf("%s are not on one circle", names)
				}
			}
		})
	}
}

func TestSpursStandOutsideAndRunStraight(t *testing.T) {
	g := parse(t, `graph { a -- b -- c -- d -- e -- f -- g -- h -- a -- x -- y -- z }`)
	drawing := drawClean(t, "ring", g)
	ring, spur := placesOf(drawing, nodesNamed(g, "a b c d e f g h")), placesOf(drawing, nodesNamed(g, "a x y z"))
	if geom.InPolygon(ring, spur[1]) || geom.Length(spur) > 1.01*spur[0].Dist(spur[3]) {
		t.Errorf("the spur runs along %.0f", spur)
	}
}

func TestARingInTwoComponentsIsAnError(t *testing.T) {
	g := parse(t, `graph { subgraph ring1 { a -- b -- c -- a; x -- y -- z -- x } }`)
	_, err := engines.Layout(t.Context(), g, "ring")
	if want := `nothing in it joins "a" to "x"`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestRealNetworksAreCleanAndCompact(t *testing.T) {
	for _, name := range []string{"Abilene", "Belnet2006", "Colt", "GtsCe"} {
		text, err := os.ReadFile(testenv.Shared(t, "data/zoo/planar/"+name+".dot")[0])
		if err != nil {
			t.Fatal(err)
		}
		g := parse(t, string(text))
		if area := quality.New(g, drawClean(t, "ring", g)).Area(); area > 12 {
			t.Errorf("%s takes %.1f square inches a node", name, area)
		}
	}
}

func BenchmarkAnyNetwork(b *testing.B) {
	for _, nodes := range []int{10, 100, 1000} {
		g := model.NewGraph(nodes, generate.Planar(nodes, 0.15, generate.Seeded(1)))
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			for b.Loop() {
				draw(b, "ring", g)
			}
		})
	}
}

func TestAPreviewOfADualHomedNetworkIsClean(t *testing.T) {
	const paths = 150
	var edges [][2]int
	for v := range paths {
		edges = append(edges, [2]int{v, paths}, [2]int{v, paths + 1})
	}
	g := model.NewGraph(paths+2, edges)
	g.Attrs = g.Attrs.With("effort", "0.2")
	if drawing := drawClean(t, "ring", g); drawing.Warnings != nil {
		t.Errorf("the warnings are %q", drawing.Warnings)
	}
}

func TestAWideBundleDoesNotMeander(t *testing.T) {
	const nodes, parallel = 12, 20
	for seed := range uint64(4) {
		links := generate.Planar(nodes, 0.8, generate.Seeded(seed))
		g := model.NewGraph(nodes, slices.Concat(links, slices.Repeat(links[:6], parallel)))
		for e, route := range draw(t, "ring", g).Routes {
			if route == nil {
				continue
			}
			line := route.Flatten(1)
			if length, chord := geom.Length(line), line[0].Dist(line[len(line)-1]); length > math.Pi*chord {
				t.Fatalf("seed %d: %s is %.0f long, and its ends are %.0f apart", seed, g.EdgeName(e), length, chord)
			}
		}
	}
}
