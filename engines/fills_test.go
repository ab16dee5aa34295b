package engines

import (
	"math"
	"slices"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

func distanceToPath(path model.Path, p model.Point) float64 {
	least, line := math.Inf(1), path.Flatten(0.05)
	for i := 1; i < len(line); i++ {
		least = min(least, geom.Nearest(line[i-1], line[i], p).Dist(p))
	}
	return least
}

func TestRingFillsFollowTheirEdges(t *testing.T) {
	const rings = "a -- b -- c -- d -- a; c -- e -- f -- d; "
	for _, text := range []string{
		rings + "splines=polyline", rings + "splines=curved", rings + "splines=line",
		"a [shape=box, height=1.5]; a:n -- b -- c -- d -- a:s; scale=1.5",
	} {
		drawing, err := drawText(t, "graph { "+text+" }", "ring")
		if err != nil {
			t.Fatal(err)
		}
		for e, route := range drawing.Routes {
			if route == nil {
				continue
			}
			for _, p := range route.Flatten(0.05) {
				isAlong := func(mark model.Mark) bool { return mark.Fill != "" && distanceToPath(mark.Path, p) < 0.5 }
				if !slices.ContainsFunc(drawing.Marks, isAlong) {
					t.Errorf("%s: edge %d leaves the fills at %v", text, e, p)
					break
				}
			}
		}
	}
}

func TestAClusterThatIsARingKeepsItsLook(t *testing.T) {
	const other = "subgraph cluster_y { d e }"
	for _, c := range []struct {
		look, beside string
		isShaded     bool
	}{
		{"", "", false}, {"", other, false}, {"bgcolor=pink", "", false}, {"bgcolor=pink", other, true},
		{`URL="x.html"`, "", true}, {"label=<<b>X</b>>", "", true}, {`style=filled; fillcolor="red:blue"`, "", true},
	} {
		drawing, err := drawText(t,
			"graph { subgraph cluster_x { label=X; a -- b -- c -- a; "+c.look+" } c -- d -- e; "+c.beside+" }", "ring")
		if err != nil {
			t.Fatal(err)
		}
		isShaded := drawing.Regions != nil && len(drawing.Regions[0]) > 0
		hasRingLabel := slices.ContainsFunc(drawing.Marks, func(mark model.Mark) bool { return mark.Text == "X" })
		if isShaded != c.isShaded || hasRingLabel == isShaded {
			t.Errorf("%q beside %q: shaded %v, labelled as a ring %v", c.look, c.beside, isShaded, hasRingLabel)
		}
	}
}

func TestAClassSparesOnlyABoxItsTint(t *testing.T) {
	for engine, want := range map[string]bool{"planar": true, "groups": true, "layered": false} {
		drawing, err := drawText(t, "graph { subgraph cluster_x { class=site; a -- b } b -- c }", engine)
		if err != nil {
			t.Fatal(err)
		}
		if got := drawing.Tints[0].Fill != ""; got != want {
			t.Errorf("%s: tinted is %v", engine, got)
		}
	}
}
