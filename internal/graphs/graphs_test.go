package graphs

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("200") }

func drawMultigraph(t *rapid.T) (int, [][2]int) {
	nodes := rapid.IntRange(1, 9).Draw(t, "nodes")
	node := rapid.IntRange(0, nodes-1)
	return nodes, rapid.SliceOfN(rapid.Custom(func(t *rapid.T) [2]int {
		return [2]int{node.Draw(t, ""), node.Draw(t, "")}
	}), 0, 14).Draw(t, "edges")
}

// Two edges share a block if no single node's loss parts what is left of them.
func TestBlocksAgreeWithRemovingEachNode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := drawMultigraph(t)
		blocks, parted := New(nodes, edges).Blocks(), map[[2]int]bool{}
		_, before := New(nodes, edges).Components()
		for v := range nodes {
			component, after := New(nodes, slices.DeleteFunc(slices.Clone(edges),
				func(ends [2]int) bool { return ends[0] == v || ends[1] == v })).Components()
			if blocks.Cut[v] != (after > before+1) {
				t.Fatalf("node %d: cut is %v", v, blocks.Cut[v])
			}
			side := func(ends [2]int) int {
				if ends[0] == v {
					return component[ends[1]]
				}
				return component[ends[0]]
			}
			for e := range edges {
				for f := range edges {
					parted[[2]int{e, f}] = parted[[2]int{e, f}] || side(edges[e]) != side(edges[f])
				}
			}
		}
		for pair, apart := range parted {
			if e, f := blocks.OfEdge[pair[0]], blocks.OfEdge[pair[1]]; e >= 0 && f >= 0 && apart != (e != f) {
				t.Fatalf("edges %v are in blocks %d and %d", pair, e, f)
			}
		}
	})
}

func TestSimplifyKeepsTheFirstOfEachBundle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := drawMultigraph(t)
		simple, merged := Simplify(nodes, edges)
		var want [][2]int
		for e, ends := range edges {
			at := slices.IndexFunc(want, func(kept [2]int) bool {
				return kept == ends || kept == [2]int{ends[1], ends[0]}
			})
			if at < 0 && ends[0] != ends[1] {
				at, want = len(want), append(want, ends)
			}
			if merged[e] != at {
				t.Fatalf("edge %d became %d, want %d", e, merged[e], at)
			}
		}
		if !slices.Equal(simple, want) {
			t.Fatalf("got %v, want %v", simple, want)
		}
	})
}

func TestBlocksHangFromTheLargest(t *testing.T) {
	// A bridge from a triangle to a square, and apart from those a lone edge.
	edges := [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 3}, {7, 8}}
	tree := New(9, edges).Blocks().Hang()
	var anchors, sizes []int
	for _, block := range tree.Order {
		anchors, sizes = append(anchors, tree.Anchor[block]), append(sizes, tree.Size[block])
	}
	if !slices.Equal(anchors, []int{-1, 3, 2, -1}) || !slices.Equal(sizes, []int{7, 3, 2, 2}) ||
		!slices.Equal(tree.Load, []int{1, 1, 3, 4, 1, 1, 1, 1, 1}) {
		t.Errorf("anchors %v, sizes %v, loads %v", anchors, sizes, tree.Load)
	}
}

func TestBlocksHangFromAChosenRoot(t *testing.T) {
	// A triangle with a bridge at node 2, and a further bridge beyond that.
	blocks := New(5, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}}).Blocks()
	triangle, bridge, tip := blocks.OfEdge[0], blocks.OfEdge[3], blocks.OfEdge[4]
	for name, c := range map[string]struct {
		tree           BlockTree
		anchors, loads []int
	}{
		"a cut node":   {blocks.HangFromNodes(3), []int{2, 3, 3}, []int{1, 1, 3, 5, 1}},
		"another node": {blocks.HangFromNodes(0), []int{0, 2, 3}, []int{5, 1, 3, 2, 1}},
		"a block":      {blocks.HangFromBlock(tip), []int{2, 3, -1}, []int{1, 1, 3, 4, 1}},
	} {
		anchors := []int{c.tree.Anchor[triangle], c.tree.Anchor[bridge], c.tree.Anchor[tip]}
		if !slices.Equal(anchors, c.anchors) || !slices.Equal(c.tree.Load, c.loads) {
			t.Errorf("from %s: anchors %v, loads %v", name, anchors, c.tree.Load)
		}
	}
}
