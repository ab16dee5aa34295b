package circular

import (
	"context"
	"testing"

	"gvlayout/engines/model"
)

func twoTriangles() *model.Graph {
	return model.NewGraph(7, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}})
}

func TestCommunitiesBecomeColouredClusters(t *testing.T) {
	g := twoTriangles()
	if err := prepareGroups(context.Background(), g); err != nil {
		t.Fatal(err)
	}
	for v, want := range []int{0, 0, 0, 1, 1, 1, model.None} {
		if got := g.Nodes[v].Cluster; got != want {
			t.Fatalf("node %d is in cluster %d, want %d", v, got, want)
		}
	}
	if fill := g.Clusters[0].Attrs.Get("fillcolor"); fill == g.Clusters[1].Attrs.Get("fillcolor") {
		t.Errorf("both clusters are filled with %q", fill)
	}
}

func TestTheUsersClustersAreTheOnlyGroups(t *testing.T) {
	g := twoTriangles()
	g.Clusters, g.Nodes[0].Cluster = []model.Cluster{{Parent: model.None}}, 0
	if err := prepareGroups(context.Background(), g); err != nil {
		t.Fatal(err)
	}
	if len(g.Clusters) != 1 || g.Nodes[1].Cluster != model.None {
		t.Errorf("got clusters %v", g.Clusters)
	}
}
