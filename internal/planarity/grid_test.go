package planarity

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

// looseEmbedding draws a planar multigraph with loops and several components.
func looseEmbedding(t *rapid.T) *Embedding {
	nodes, edges := planarGraph(t)
	edges = edges[rapid.IntRange(0, len(edges)).Draw(t, "dropped"):]
	edges = append(edges, edges[:len(edges)/4]...)
	m, _ := Embed(nodes, append(edges, [2]int{1, 1}, [2]int{1, 1}))
	return m
}

func TestBiconnectLeavesOneSimpleBlock(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := looseEmbedding(t)
		m.SplitRepeats()
		m.biconnect()
		checkEmbedding(t, m)
		blocks := m.Blocks()
		simple, _ := graphs.Simplify(m.Nodes(), m.EdgeList())
		if len(blocks.Nodes[0]) != m.Nodes() || len(simple) != m.Edges() {
			t.Fatalf("%d blocks, %d repeated edges", len(blocks.Nodes), m.Edges()-len(simple))
		}
	})
}

func TestTriangulateGivesAMaximalSimpleGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := looseEmbedding(t)
		m.Triangulate()
		checkEmbedding(t, m)
		simple, _ := graphs.Simplify(m.Nodes(), m.EdgeList())
		if len(simple) != m.Edges() || len(simple) != 3*m.Nodes()-6 {
			t.Fatalf("%d nodes, %d edges, %d of them distinct", m.Nodes(), m.Edges(), len(simple))
		}
	})
}

func TestGridDrawingShowsTheEmbedding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := planarGraph(t)
		m, _ := Embed(nodes, edges)
		outer := rapid.IntRange(0, m.Darts()-1).Draw(t, "outer")
		at := m.GridDrawing(outer)
		if size := geom.Bounds(at...).Size(); size != geom.Pt(float64(2*nodes-4), float64(nodes-2)) {
			t.Fatalf("%d nodes take %v", nodes, size)
		}
		for e, a := range edges {
			for _, b := range edges[:e] {
				apart := !slices.Contains(a[:], b[0]) && !slices.Contains(a[:], b[1])
				if apart && geom.SegmentGap(at[a[0]], at[a[1]], at[b[0]], at[b[1]]) < 1e-9 {
					t.Fatalf("%v meets %v", a, b)
				}
			}
		}
		faces := m.Faces()
		for f, start := range faces.First {
			area := 0.0
			for d := range m.Boundary(start) {
				area += at[m.Tail(d)].Cross(at[m.Head(d)])
			}
			if (area > 0) == (f == faces.Of[outer]) {
				t.Fatalf("face %d has area %v", f, area)
			}
		}
	})
}

func TestGridDrawingOfTheSmallestGraphs(t *testing.T) {
	for nodes := range 4 {
		m, _ := Embed(nodes, nil)
		if at := m.GridDrawing(m.Unfold()); len(slices.Compact(at)) != nodes {
			t.Errorf("%d nodes are at %v", nodes, at)
		}
	}
}

func TestUnfoldKeepsAnEmbeddingPlanar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := looseEmbedding(t)
		m.Unfold()
		checkEmbedding(t, m)
	})
}

func TestUnfoldPutsAllOfAnOuterplanarGraphOutside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := rapid.IntRange(3, 40).Draw(t, "nodes")
		random := testenv.Random(t)
		m, _ := Embed(nodes, generate.Shuffle(nodes, generate.Outerplanar(nodes, random.Float64(), random), random))
		outside := map[int]bool{}
		for d := range m.Boundary(m.Unfold()) {
			outside[m.Tail(d)] = true
		}
		if len(outside) != nodes {
			t.Fatalf("%d of %d nodes are outside", len(outside), nodes)
		}
	})
}
