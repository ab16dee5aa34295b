package planardraw

import (
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

// drawClustered returns a graph with nested clusters whose members need not be linked.
func drawClustered(t *rapid.T) *model.Graph {
	g, random := drawGraph(t, 14, 2), testenv.Random(t)
	for c := range rapid.IntRange(1, 4).Draw(t, "clusters") {
		g.Clusters = append(g.Clusters, model.Cluster{Parent: random.IntN(c+1) - 1, Label: geom.Pt(60, 16)})
	}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = random.IntN(len(g.Clusters)+1) - 1
	}
	g.Nodes[0].Cluster = 0
	return g
}

// The oracle is geometric: a point lies inside a cycle of some edges if and only
// if it lies inside one of the cycles that a spanning tree of them closes.
func TestClustersAreConnectedAndEncloseNoOtherNode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawClustered(t)
		job := NewJob(t.Context(), g)
		job.Planarize()
		job.Embed()
		job.Place()
		job.Relax()
		s, scened := job.best.layout, job.scened
		for c := range g.Clusters {
			inside := func(v int) bool { return scened.Within(scened.Nodes[v].Cluster, c) }
			var pairs [][2]int
			for _, chain := range s.chains {
				for k := 1; k < len(chain) && inside(chain[0]) && inside(chain[len(chain)-1]); k++ {
					pairs = append(pairs, [2]int{chain[k-1], chain[k]})
				}
			}
			if pairs == nil {
				continue
			}
			tree := graphs.New(len(s.Pos), pairs).BreadthFirst(pairs[0][0])
			toRoot := func(v int) (line []geom.Point) {
				for ; v >= 0; v = tree.Parent[v] {
					line = append(line, s.Pos[v])
				}
				return line
			}
			for v := range g.Nodes {
				if inside(v) != (tree.Depth[v] >= 0) {
					t.Fatalf("cluster %d is not connected to node %d", c, v)
				}
				for _, ends := range pairs {
					cycle := append(geom.Path(toRoot(ends[0])).Reversed(), toRoot(ends[1])...)
					if !inside(v) && geom.InPolygon(cycle, s.Pos[v]) {
						t.Fatalf("cluster %d encloses node %d", c, v)
					}
				}
			}
		}
		job.Finish()
		drawing, err := job.Drawing()
		if err != nil {
			t.Fatal(err)
		}
		checkClear(t, g, drawing)
	})
}

func TestTwoNodesInAClusterNeedNoEdge(t *testing.T) {
	g := model.NewGraph(2, nil)
	g.Clusters, g.Nodes[0].Cluster, g.Nodes[1].Cluster = []model.Cluster{{Parent: model.None}}, 0, 0
	checkClear(t, g, mustDraw(t, g))
}
