package planarity

import (
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/testenv"
)

// multigraph draws a small graph that may have loops, repeats and several components.
func multigraph(t *rapid.T, maxNodes int) (int, [][2]int) {
	nodes := rapid.IntRange(1, maxNodes).Draw(t, "nodes")
	random := testenv.Random(t)
	edges := make([][2]int, random.IntN(4*nodes))
	for e := range edges {
		edges[e] = [2]int{random.IntN(nodes), random.IntN(nodes)}
	}
	return nodes, edges
}

// planarGraph draws a simple, connected planar graph.
func planarGraph(t *rapid.T) (int, [][2]int) {
	nodes := rapid.IntRange(3, 60).Draw(t, "nodes")
	random := testenv.Random(t)
	keep := rapid.SampledFrom([]float64{0, 0.1, 0.3, 0.6, 1}).Draw(t, "keep")
	return nodes, generate.Shuffle(nodes, generate.Planar(nodes, keep, random), random)
}

func checkEmbedding(t rapid.TB, m *Embedding) {
	darts := 0
	for v := range m.Nodes() {
		for d := range m.Around(v) {
			if darts++; m.Tail(d) != v || m.Prev(m.Next(d)) != d || m.FacePrev(m.FaceNext(d)) != d {
				t.Fatalf("dart %d is badly linked at node %d", d, v)
			}
		}
	}
	if darts != m.Darts() || !m.IsPlanar() {
		t.Fatalf("rotations hold %d of %d darts; planar: %v", darts, m.Darts(), m.IsPlanar())
	}
}

func TestEmbedAcceptsPlanarMultigraphs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := planarGraph(t)
		edges = append(edges, edges[:len(edges)/3]...)
		m, ok := Embed(nodes+1, append(edges, [2]int{0, 0}))
		if !ok {
			t.Fatal("rejected")
		}
		checkEmbedding(t, m)
	})
}

func TestEditsKeepAnEmbeddingPlanar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, _ := Embed(planarGraph(t))
		d := rapid.IntRange(0, m.Darts()-1).Draw(t, "dart")
		head := m.Head(d)
		node, onward := m.SplitEdge(d)
		if m.Head(d) != node || m.FaceNext(d) != onward || m.Head(onward) != head || onward&1 != d&1 {
			t.Fatal("the halves do not continue each other")
		}
		chord := m.InsertEdge(d, onward)
		if m.FaceNext(chord) != onward || m.FaceNext(chord^1) != d {
			t.Fatal("the chord is in the wrong faces")
		}
		m.AddEdge(node, onward, m.AddNode(), None)
		checkEmbedding(t, m)
	})
}
