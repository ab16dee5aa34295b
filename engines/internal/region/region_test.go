package region

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/finish"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("40") }

// onGrid returns a drawing of a grid graph, with the clusters that homeOf names.
func onGrid(side int, parents []int, homeOf func(x, y int) int) (*model.Graph, *model.Drawing) {
	g, d := model.NewGraph(side*side, generate.Grid(side, side)), &model.Drawing{}
	for _, parent := range parents {
		g.Clusters = append(g.Clusters, model.Cluster{Parent: parent, Margin: 8, Label: geom.Pt(40, 15)})
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = homeOf(v%side, v/side)
		d.Pos = append(d.Pos, geom.Pt(float64(v%side), float64(v/side)).Scale(120))
	}
	return g, d
}

// scattered returns nodes of mixed sizes near the points of a grid, in random nested clusters.
func scattered(random *rand.Rand, side, clusters int) (*model.Graph, *model.Drawing) {
	parents := make([]int, clusters)
	for c := range parents {
		parents[c] = max(random.IntN(2*c+1)-c-1, model.None)
	}
	g, d := onGrid(side, parents, func(int, int) int { return random.IntN(clusters+1) - 1 })
	for v := range g.Nodes {
		size := geom.Pt(4+80*random.Float64(), 4+60*random.Float64())
		g.Nodes[v].Shape = model.Shape{Size: size, Round: random.IntN(2) == 0}
		d.Pos[v] = d.Pos[v].Add(geom.Pt(random.Float64(), random.Float64()).Scale(30))
	}
	return g, d
}

func shade(t rapid.TB, g *model.Graph, d *model.Drawing) {
	if err := Shade(context.Background(), g, d); err != nil || d.Warnings != nil {
		t.Fatal(err, d.Warnings)
	}
}

// inCluster returns a test of whether a point is in any piece.
func inCluster(pieces []model.Region) func(geom.Point) bool {
	var tests []func(geom.Point) bool
	for _, piece := range pieces {
		tests = append(tests, finish.InRegion(piece))
	}
	return func(p geom.Point) bool {
		return slices.ContainsFunc(tests, func(holds func(geom.Point) bool) bool { return holds(p) })
	}
}

func TestRegionsHoldJustTheirMembersAndSiblingsStayApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side, clusters := rapid.IntRange(1, 5).Draw(t, "side"), rapid.IntRange(1, 6).Draw(t, "clusters")
		g, d := scattered(testenv.Random(t), side, clusters)
		shade(t, g, d)
		for c := range g.Clusters {
			holds := inCluster(d.Regions[c])
			for v, node := range g.Nodes {
				if holds(d.Pos[v]) != g.Within(node.Cluster, c) {
					t.Fatalf("node %d is in the region of cluster %d: %v", v, c, holds(d.Pos[v]))
				}
			}
			for other, pieces := range d.Regions {
				if g.Within(other, c) || g.Within(c, other) {
					continue
				}
				for _, piece := range pieces {
					if slices.ContainsFunc(piece.Outline.Flatten(1), holds) {
						t.Fatalf("the outline of cluster %d enters cluster %d", other, c)
					}
				}
			}
		}
	})
}

func TestLabelsAreInsideAndClearOfNodesAndEdges(t *testing.T) {
	g, d := onGrid(6, []int{model.None, model.None, 1, 1}, func(x, y int) int { return x / 3 * (2 + y/3) })
	shade(t, g, d)
	for c, pieces := range d.Regions {
		if len(pieces) != 1 || pieces[0].Label == nil {
			t.Fatalf("cluster %d is %d pieces, or has no label", c, len(pieces))
		}
		label := geom.BoxAt(*pieces[0].Label, g.Clusters[c].Label)
		for other := range g.Clusters {
			for _, corner := range label.Corners() {
				if inCluster(d.Regions[other])(corner) != g.Within(c, other) {
					t.Errorf("the label of cluster %d is on the wrong side of the outline of %d", c, other)
				}
			}
		}
		for e, edge := range g.Edges {
			if label.MeetsSegment(d.Pos[edge.Tail], d.Pos[edge.Head]) ||
				label.Meets(geom.BoxAt(d.Pos[edge.Head], g.Nodes[edge.Head].Shape.Size)) {
				t.Errorf("the label of cluster %d meets edge %s or its head", c, g.EdgeName(e))
			}
		}
	}
}

func TestPointsCloseTogetherStayInTheirRegions(t *testing.T) {
	g, d := onGrid(4, []int{model.None, model.None}, func(x, y int) int { return (x + y) % 2 })
	for v := range g.Nodes {
		g.Nodes[v].Shape, d.Pos[v] = model.Shape{Size: geom.Pt(3.6, 3.6), Round: true}, d.Pos[v].Scale(0.15)
	}
	shade(t, g, d)
	for v, node := range g.Nodes {
		if !inCluster(d.Regions[node.Cluster])(d.Pos[v]) || inCluster(d.Regions[1-node.Cluster])(d.Pos[v]) {
			t.Errorf("node %d is on the wrong side of an outline", v)
		}
	}
}

func TestARingRoundAStrangerHasAHole(t *testing.T) {
	g, d := onGrid(3, []int{model.None}, func(x, y int) int { return -(x % 2 * y % 2) })
	shade(t, g, d)
	if pieces := d.Regions[0]; len(pieces) != 1 || len(pieces[0].Holes) != 1 || inCluster(pieces)(d.Pos[4]) {
		t.Errorf("got %d pieces, the first with %d holes", len(pieces), len(pieces[0].Holes))
	}
}

func TestACorridorWindsRoundAWall(t *testing.T) {
	g, d := onGrid(3, []int{model.None, model.None}, func(x, _ int) int { return x % 2 })
	shade(t, g, d)
	if len(d.Regions[0]) != 1 || len(d.Regions[1]) != 1 {
		t.Errorf("got %d and %d pieces", len(d.Regions[0]), len(d.Regions[1]))
	}
}

func TestAWalledOffPieceHasItsOwnLabel(t *testing.T) {
	g, d := onGrid(5, []int{model.None, model.None}, func(x, y int) int { return max(x-2, 2-x, y-2, 2-y) % 2 })
	for v := range d.Pos {
		d.Pos[v] = d.Pos[v].Scale(1.5)
		if g.Nodes[v].Cluster == 1 {
			g.Nodes[v].Shape = model.Shape{Size: geom.Pt(175, 175)}
		}
	}
	shade(t, g, d)
	if pieces := d.Regions[0]; len(pieces) != 2 || pieces[0].Label == nil || pieces[1].Label == nil {
		t.Errorf("got %d pieces, or one without a label", len(pieces))
	}
}

func TestAnEnginesOwnOutlineIsKeptAndLabelled(t *testing.T) {
	g, d := onGrid(2, []int{model.None}, func(int, int) int { return 0 })
	outline := geom.Arc(geom.Pt(60, 60), 130, 0, 6.2832)
	d.Regions = [][]model.Region{{{Outline: outline}}}
	shade(t, g, d)
	if piece := d.Regions[0][0]; !slices.Equal(piece.Outline, outline) || piece.Label == nil ||
		!finish.InRegion(piece)(*piece.Label) {
		t.Errorf("got %v", piece)
	}
}

func TestNeighboursDifferInTint(t *testing.T) {
	const side = 6
	g, d := onGrid(side, slices.Repeat([]int{model.None}, side*side), func(x, y int) int { return y*side + x })
	g.Clusters[0].Attrs = model.Attrs{{Name: "color", Value: "red"}}
	shade(t, g, d)
	Tint(g, d)
	for e, edge := range g.Edges {
		if d.Tints[edge.Tail] == d.Tints[edge.Head] {
			t.Errorf("both ends of %s are %v", g.EdgeName(e), d.Tints[edge.Tail])
		}
	}
	if d.Tints[0] != (model.Tint{}) {
		t.Errorf("a red cluster is tinted %v", d.Tints[0])
	}
}

func BenchmarkShade(b *testing.B) {
	for _, side := range []int{15, 100} {
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			g, d := onGrid(side, slices.Repeat([]int{model.None}, side*side/25),
				func(x, y int) int { return y/5*side/5 + x/5 })
			for b.Loop() {
				d.Regions = nil
				shade(b, g, d)
			}
		})
	}
}
