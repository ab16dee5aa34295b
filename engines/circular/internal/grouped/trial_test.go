package grouped

import (
	"math"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/geom"
)

func TestSearchKeepsCountOfEachEdgesCrossings(t *testing.T) {
	random := generate.Seeded(1)
	g := model.NewGraph(30, generate.Planar(30, 0.6, random))
	g.Clusters = []model.Cluster{{Parent: model.None}, {Parent: model.None}, {Parent: model.None}}
	for v := range g.Nodes {
		g.Nodes[v].Cluster = v%4 - 1
	}
	for e := range g.Edges {
		g.Edges[e].Weight = 1 + random.Float64()
	}
	n := newDiscTree(g)
	for id := range n.pos {
		n.pos[id] = geom.Pt(random.Float64(), random.Float64()).Scale(1000)
	}
	u := n.newCrossingSearch()
	u.schedule = schedule{hot: 2, cold: 1, mostMoves: 2000, mostWork: math.Inf(1), random: random}
	u.run(t.Context())
	for e, ends := range n.ends {
		want := 0.0
		for f, others := range n.ends {
			if geom.SegmentsCross(n.pos[ends[0]], n.pos[ends[1]], n.pos[others[0]], n.pos[others[1]]) {
				want += n.weight[f]
			}
		}
		if math.Abs(u.crossing[e]-want) > 1e-6 {
			t.Errorf("edge %d is crossed by a weight of %g, not %g", e, want, u.crossing[e])
		}
	}
}
