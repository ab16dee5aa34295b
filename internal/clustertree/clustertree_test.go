package clustertree

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func anyClustered(t *rapid.T) *model.Graph {
	g := model.NewGraph(rapid.IntRange(0, 8).Draw(t, "nodes"), nil)
	for c := range rapid.IntRange(0, 8).Draw(t, "clusters") {
		g.Clusters = append(g.Clusters, model.Cluster{Parent: rapid.IntRange(model.None, c-1).Draw(t, "parent")})
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = rapid.IntRange(model.None, len(g.Clusters)-1).Draw(t, "home")
	}
	return g
}

func TestPairsOfNodesAgreeWithTheGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyClustered(t)
		tree := Of(g)
		for v := range g.Nodes {
			for w := range v {
				borders, common := 0, model.None
				for c := range g.Clusters {
					hasV, hasW := g.Within(g.Nodes[v].Cluster, c), g.Within(g.Nodes[w].Cluster, c)
					if tree.Holds(tree.Item(c), v) != hasV {
						t.Fatalf("cluster %d holds node %d: want %v", c, v, hasV)
					}
					if hasV != hasW {
						borders++
					} else if hasV {
						common = c
					}
				}
				if got := tree.Cluster(tree.CommonAncestor(v, w)); got != common {
					t.Fatalf("nodes %d and %d meet in cluster %d, want %d", v, w, got, common)
				}
				if got := tree.BordersBetween(v, w, 3); got != min(borders, 3) {
					t.Fatalf("%d borders between nodes %d and %d, want %d up to 3", got, v, w, borders)
				}
			}
		}
	})
}

func TestSubtreesAreRunsOfThePreorder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := Of(anyClustered(t))
		if len(tree.Preorder) != tree.Root+1 {
			t.Fatalf("the preorder %v lacks items", tree.Preorder)
		}
		for place, item := range tree.Preorder {
			subtree := slices.Sorted(slices.Values(tree.AppendSubtree(nil, item)))
			if run := tree.Preorder[place:][:len(subtree)]; !slices.Equal(subtree, slices.Sorted(slices.Values(run))) {
				t.Fatalf("item %d holds %v but leads %v", item, subtree, run)
			}
			if item != tree.Root && tree.Depth[item] != tree.Depth[tree.Parent[item]]+1 {
				t.Fatalf("item %d has depth %d", item, tree.Depth[item])
			}
		}
	})
}
