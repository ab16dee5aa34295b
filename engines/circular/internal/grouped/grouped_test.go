package grouped

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/quality"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func refined(t rapid.TB, g *model.Graph, effort float64) *model.Drawing {
	drawing, err := Refined(context.Background(), g, effort)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func published(t rapid.TB, g *model.Graph) *model.Drawing {
	drawing, err := Published(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

// anyClustered returns a simple graph with nested, empty and labelled clusters, and nodes in none.
func anyClustered(t *rapid.T) *model.Graph {
	nodes := rapid.IntRange(1, 30).Draw(t, "nodes")
	random := generate.Seeded(rapid.Uint64().Draw(t, "seed"))
	g := model.NewGraph(nodes, generate.ErdosRenyi(nodes, random.IntN(2*nodes), random))
	for c := range rapid.IntRange(0, 7).Draw(t, "clusters") {
		cluster := model.Cluster{Parent: max(model.None, random.IntN(2*c+1)-c-1), Margin: 8}
		if random.IntN(3) > 0 {
			cluster.Label = geom.Pt(float64(10+random.IntN(200)), 18)
			cluster.Attrs = cluster.Attrs.With("labelloc", []string{"t", "b", ""}[random.IntN(3)])
		}
		g.Clusters = append(g.Clusters, cluster)
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = random.IntN(len(g.Clusters)+1) - 1
		g.Nodes[v].Shape = model.Shape{
			Size: geom.Pt(float64(10+random.IntN(140)), float64(10+random.IntN(60))), Round: random.IntN(2) == 0,
		}
	}
	return g
}

func outline(drawing *model.Drawing, c int) geom.Circle {
	box := drawing.Frames[c].Box
	return geom.Circle{Center: box.Center(), Radius: box.Size().X / 2}
}

func checkNesting(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	for c := range g.Clusters {
		circle := outline(drawing, c)
		for v, node := range g.Nodes {
			for _, corner := range node.Shape.Outline(drawing.Pos[v]) {
				if inside := corner.Dist(circle.Center) < circle.Radius; inside != g.Within(node.Cluster, c) {
					t.Fatalf("node %d is on the wrong side of the outline of cluster %d", v, c)
				}
			}
		}
		for outer := range c {
			around := outline(drawing, outer)
			nested := g.Within(c, outer)
			if nested && circle.Reach(around.Center) > around.Radius || !nested && circle.Gap(around) < 0 {
				t.Fatalf("the outlines of clusters %d and %d meet", outer, c)
			}
		}
	}
}

func checkLabels(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	for c, cluster := range g.Clusters {
		if cluster.Label == (geom.Point{}) {
			continue
		}
		label, at, circle := model.Shape{Size: cluster.Label}, drawing.Frames[c].Label, outline(drawing, c)
		if slices.ContainsFunc(label.Outline(at),
			func(p geom.Point) bool { return p.Dist(circle.Center) > circle.Radius }) {
			t.Fatalf("the label of cluster %d juts out", c)
		}
		for v, node := range g.Nodes {
			if label.Overlaps(at, node.Shape, drawing.Pos[v]) {
				t.Fatalf("the label of cluster %d covers node %d", c, v)
			}
		}
	}
}

func checkTracks(t rapid.TB, g *model.Graph, drawing *model.Drawing) {
	for c := range g.Clusters {
		var radii []float64
		for v, node := range g.Nodes {
			if node.Cluster == c {
				radii = append(radii, drawing.Pos[v].Dist(outline(drawing, c).Center))
			}
		}
		innermost := !slices.ContainsFunc(g.Clusters, func(inner model.Cluster) bool { return inner.Parent == c })
		if innermost && len(radii) > 1 && slices.Max(radii)-slices.Min(radii) > 1e-6 {
			t.Fatalf("the nodes of cluster %d are at radii %v", c, radii)
		}
	}
}

func TestClustersAreNestedCircles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyClustered(t)
		for _, drawing := range []*model.Drawing{published(t, g), refined(t, g, 0.05)} {
			checkNesting(t, g, drawing)
			checkLabels(t, g, drawing)
			checkTracks(t, g, drawing)
			if overlaps := quality.Count(quality.New(g, drawing).Overlaps); overlaps > 0 {
				t.Fatalf("%d pairs of nodes overlap", overlaps)
			}
		}
	})
}

func TestEdgesAvoidNodesAndForeignCircles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyClustered(t)
		drawing := refined(t, g, 0.05)
		for e, v := range quality.New(g, drawing).Through {
			t.Fatalf("edge %s runs through node %d", g.EdgeName(e), v)
		}
		for e, edge := range g.Edges {
			line := []geom.Point{drawing.Pos[edge.Tail], drawing.Pos[edge.Head]}
			if drawing.Routes[e] != nil {
				line = drawing.Routes[e].Flatten(0.1)
			}
			for c := range g.Clusters {
				circle := outline(drawing, c)
				own := g.Within(g.Nodes[edge.Tail].Cluster, c) || g.Within(g.Nodes[edge.Head].Cluster, c)
				for i := 1; i < len(line) && !own; i++ {
					if geom.Nearest(line[i-1], line[i], circle.Center).Dist(circle.Center) < circle.Radius {
						t.Fatalf("edge %s enters cluster %d", g.EdgeName(e), c)
					}
				}
			}
		}
	})
}

// sites returns cycles of a size, one cluster each, joined by some further edges.
func sites(count, size int, links ...[2]int) *model.Graph {
	edges := slices.Clone(links)
	for v := range count * size {
		edges = append(edges, [2]int{v, v/size*size + (v+1)%size})
	}
	g := model.NewGraph(count*size, edges)
	g.Clusters = graphs.Filled(count, model.Cluster{Parent: model.None, Margin: 8})
	for v := range g.Nodes {
		g.Nodes[v].Cluster = v / size
	}
	return g
}

func TestRingsTurnAndFlipToFaceEachOther(t *testing.T) {
	for _, links := range [][][2]int{{{0, 11}, {1, 12}}, {{0, 12}, {1, 11}}, {{5, 8}, {4, 15}}} {
		g := sites(2, 8, links...)
		for _, drawing := range []*model.Drawing{published(t, g), refined(t, g, 1)} {
			if crossings := quality.Count(quality.New(g, drawing).Crossings); crossings > 0 {
				t.Errorf("links %v give %d crossings", links, crossings)
			}
		}
	}
}

func TestSearchSavesCrossings(t *testing.T) {
	var links [][2]int
	for _, ends := range generate.ErdosRenyi(64, 30, generate.Seeded(1)) {
		if ends[0]/8 != ends[1]/8 {
			links = append(links, ends)
		}
	}
	g := sites(8, 8, links...)
	before, after := quality.Count(quality.New(g, published(t, g)).Crossings),
		quality.Count(quality.New(g, refined(t, g, 1)).Crossings)
	if 5*after > 4*before {
		t.Errorf("the search leaves %d of %d crossings", after, before)
	}
}

func TestHeavyEdgesAreSparedCrossings(t *testing.T) {
	// Of the three ways to pair off four nodes, one must cross.
	pairs := [][2]int{{0, 1}, {2, 3}, {0, 2}, {1, 3}, {0, 3}, {1, 2}}
	for light := 0; light < len(pairs); light += 2 {
		g := model.NewGraph(4, pairs)
		g.Clusters = []model.Cluster{{Parent: model.None}}
		for v := range g.Nodes {
			g.Nodes[v].Cluster = 0
		}
		g.Edges[light].Weight, g.Edges[light+1].Weight = 0.1, 0.1
		for e, f := range quality.New(g, refined(t, g, 1)).Crossings {
			if min(e, f) != light {
				t.Errorf("edges %d and %d cross, not the light pair at %d", e, f, light)
			}
		}
	}
}

func TestNodeThatStandsForAClusterTakesNoPlace(t *testing.T) {
	g := sites(2, 4)
	plain := outline(refined(t, g, 0), 1)
	g.Nodes = append(g.Nodes, model.Node{Cluster: 1})
	g.Edges = append(g.Edges, model.Edge{Tail: 0, Head: 8, Weight: 1, HeadEnd: &model.End{Cluster: 1}})
	drawing := refined(t, g, 1)
	circle, route := outline(drawing, 1), drawing.Routes[8]
	if circle.Radius > plain.Radius*1.1 || math.Abs(drawing.Pos[8].Dist(circle.Center)-circle.Radius) > 1e-6 {
		t.Errorf("the stand-in is at %v in %v, which has radius %v without it", drawing.Pos[8], circle, plain.Radius)
	}
	if route[len(route)-1].Dist(circle.Center) > 1e-6 {
		t.Errorf("its edge %v does not aim at the centre of %v", route, circle)
	}
}

func TestCancelledLayoutFails(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Refined(ctx, sites(3, 5, [2]int{0, 5}), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// cliqueChain returns cliques of consecutive nodes, each joined to the next by one edge.
func cliqueChain(count, size int) *model.Graph {
	var edges [][2]int
	for v := 1; v < count*size; v++ {
		for w := min(v-1, v/size*size); w < v; w++ {
			edges = append(edges, [2]int{w, v})
		}
	}
	return model.NewGraph(count*size, edges)
}

func communities(t *testing.T, g *model.Graph) [][]int {
	found, err := Communities(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestCommunitiesAreThePlantedOnes(t *testing.T) {
	want := slices.Collect(slices.Chunk(graphs.Sequence(48), 8))
	if got := communities(t, cliqueChain(6, 8)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCommunitiesFollowWeights(t *testing.T) {
	g := model.NewGraph(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}})
	g.Edges[1].Weight, g.Edges[3].Weight = 9.5, 9.5
	if got, want := communities(t, g), [][]int{{0, 3}, {1, 2}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCommunitiesOfALargeGraphKeepCliquesWhole(t *testing.T) {
	const size = 10
	g, cut := cliqueChain(200, size), 0
	community := make([]int, len(g.Nodes))
	found := communities(t, g)
	for c, nodes := range found {
		for _, v := range nodes {
			community[v] = c
		}
	}
	for _, edge := range g.Edges {
		if community[edge.Tail] != community[edge.Head] {
			cut++
		}
	}
	if len(found) < 10 || cut > len(g.Edges)/20 {
		t.Errorf("%d communities cut %d of %d edges", len(found), cut, len(g.Edges))
	}
}

func TestCommunitiesRepeat(t *testing.T) {
	// A grid is all ties, which any dependence on map order would break differently.
	g := model.NewGraph(144, generate.Grid(12, 12))
	first := communities(t, g)
	for range 10 {
		if again := communities(t, g); !reflect.DeepEqual(again, first) {
			t.Fatalf("got %v, then %v", first, again)
		}
	}
}

func BenchmarkRefined(b *testing.B) {
	for _, count := range []int{10, 100, 1000} {
		b.Run(fmt.Sprint(count, "x20"), func(b *testing.B) {
			links := generate.Tree(count, generate.Seeded(1))
			for i, ends := range links {
				links[i] = [2]int{ends[0]*20 + i%20, ends[1] * 20}
			}
			g := sites(count, 20, links...)
			for b.Loop() {
				refined(b, g, 1)
			}
		})
	}
}
