package hint_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/hint"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// chain returns a path whose nodes have these attributes, given as names and values in turn.
func chain(nodes ...[]string) *model.Graph {
	g := model.NewGraph(len(nodes), generate.Grid(1, len(nodes)))
	for v, words := range nodes {
		for i := 0; i < len(words); i += 2 {
			g.Nodes[v].Attrs = g.Nodes[v].Attrs.With(words[i], words[i+1])
		}
	}
	return g
}

func TestCoordinatesInEverySpelling(t *testing.T) {
	for _, words := range [][]string{
		{"lat", "-33.5", "lon", "-70.5"}, {"Latitude", "-33.5", "LONGITUDE", "289.5"},
		{"lat", "33.5S", "lng", "70.5 w"},
		{"LAT", "33.5° S", "long", "-70,5"},
	} {
		if at, ok := hint.Location(&chain(words).Nodes[0]); !ok || at != (model.Point{X: 289.5, Y: -33.5}) {
			t.Errorf("%q: %v", words, at)
		}
	}
	for _, words := range [][]string{
		{"lat", "north", "lon", "1"}, {"lat", "NaN", "lon", "1"}, {"lat", "1", "lon", "400"}, {"lat", "1"},
		{"lng", "1"},
	} {
		g, warnings, err := hint.Read(chain(words), "", true)
		if err != nil || len(warnings) != 1 || hint.Strongest(g) != model.NoHint {
			t.Errorf("%q: %v, %q", words, err, warnings)
		}
	}
}

// A chain that goes east in short steps, for less than a full turn, must go east on the map wherever it starts.
func TestTheMapIsCutWhereNoLinkPasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := testenv.Random(t)
		longitude, nodes := 360*random.Float64(), make([][]string, 2+random.IntN(5))
		for v := range nodes {
			longitude += 1 + 69*random.Float64()
			nodes[v] = []string{"lat", fmt.Sprint(v), "lon", fmt.Sprint(math.Mod(longitude, 360) - 180)}
		}
		g, _, _ := hint.Read(chain(nodes...), "", true)
		for v := 1; v < len(nodes); v++ {
			if step := g.Nodes[v].Hint.At.Sub(g.Nodes[v-1].Hint.At); !(step.X > 0 && step.Y > 0) {
				t.Fatalf("%q: step %d is %v", nodes, v, step)
			}
		}
	})
}

func TestTheFirmerSourceWins(t *testing.T) {
	g := chain([]string{"pos", "1,1!"}, []string{"pos", "2,1"}, []string{"pos", "3,1", "lat", "0", "lon", "0"},
		[]string{"lat", "1", "lon", "1"}, nil)
	g.Nodes[0].Hint, g.Nodes[1].Hint = model.Hint{Kind: model.Previous}, model.Hint{Kind: model.Previous}
	for _, c := range []struct {
		attrs    model.Attrs
		pinsHold bool
		want     []model.HintKind
	}{
		{nil, true, []model.HintKind{model.Pinned, model.Previous, model.Suggested, model.Geographic, 0}},
		{nil, false, []model.HintKind{model.Previous, model.Previous, model.Suggested, model.Geographic, 0}},
		{model.Attrs{}.With("hints", "false").With("geography", "false"), true,
			[]model.HintKind{model.Pinned, 0, 0, 0, 0}},
		{model.Attrs{}.With(hint.DrawnBy, "ring"), false,
			[]model.HintKind{model.Suggested, model.Suggested, model.Suggested, model.Geographic, 0}},
	} {
		g.Attrs = c.attrs
		hinted, _, _ := hint.Read(g, "planar", c.pinsHold)
		for v, want := range c.want {
			if got := hinted.Nodes[v].Hint.Kind; got != want {
				t.Errorf("%v, pins hold %v: node %d has kind %d, want %d", c.attrs, c.pinsHold, v, got, want)
			}
		}
	}
}

func TestANewNodeFindsFreeRoomNearItsNeighbour(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const side, step = 4, 200
		neighbor := rapid.IntRange(0, side*side-1).Draw(t, "neighbour")
		g := model.NewGraph(side*side+1, append(generate.Grid(side, side), [2]int{neighbor, side * side}))
		for v := range side * side {
			at := model.Point{X: float64(v % side * step), Y: float64(v / side * step)}
			g.Nodes[v].Hint = model.Hint{At: at, Kind: model.Previous}
		}
		pos, shape := hint.Positions(g), g.Nodes[0].Shape
		at := pos[side*side]
		for _, edge := range g.Edges[:len(g.Edges)-1] {
			if shape.MeetsSegment(at, pos[edge.Tail], pos[edge.Head]) || shape.Overlaps(at, shape, pos[edge.Tail]) ||
				pos[edge.Tail] != g.Nodes[edge.Tail].Hint.At || at.Dist(pos[neighbor]) > step {
				t.Fatalf("at %v", at)
			}
		}
	})
}

func TestReversingAnEdgesAttributes(t *testing.T) {
	attrs := model.Attrs{}.With("arrowhead", "dot").With("taillabel", "t").With("dir", "back").With("color", "red:blue")
	want := model.Attrs{}.With("arrowtail", "dot").With("headlabel", "t").With("dir", "forward").
		With("color", "blue:red")
	if got := hint.ReversedAttrs(attrs); !reflect.DeepEqual(got, want) ||
		!reflect.DeepEqual(hint.ReversedAttrs(got), attrs) {
		t.Errorf("%v", got)
	}
}
