package tree

import (
	"math"
	"testing"

	"gvlayout/engines/model"
	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
)

// giantComponent returns an Erdős-Rényi graph without its stray nodes.
func giantComponent(nodes, count int, seed uint64) *model.Graph {
	edges := generate.ErdosRenyi(nodes, count, generate.Seeded(seed))
	search := graphs.New(nodes, edges).BreadthFirst(edges[0][0])
	number := make([]int, nodes)
	for i, v := range generate.Seeded(seed).Perm(len(search.Order)) {
		number[search.Order[i]] = v
	}
	var kept [][2]int
	for _, ends := range edges {
		if search.Depth[ends[0]] >= 0 {
			kept = append(kept, [2]int{number[ends[0]], number[ends[1]]})
		}
	}
	return model.NewGraph(len(search.Order), kept)
}

// greedySuccess returns the percentage of messages that arrive by always moving nearer to their target.
func greedySuccess(g *model.Graph, pos []model.Point) float64 {
	const attempts = 40_000
	adjacency, random, arrived := graphs.New(len(g.Nodes), g.Pairs()), generate.Seeded(1), 0
	for range attempts {
		at, target := random.IntN(len(pos)), random.IntN(len(pos))
		for from := model.None; from != at; {
			from = at
			for _, next := range adjacency.Neighbors(from) {
				if pos[next].Dist(pos[target]) < pos[at].Dist(pos[target]) {
					at = next
				}
			}
		}
		if at == target {
			arrived++
		}
	}
	return 100 * float64(arrived) / attempts
}

func TestRawGeometryRoutesAsInTheThesis(t *testing.T) {
	const graphCount = 4
	for name, want := range map[string]float64{"balloon": 12.57, "bubble": 7.94, "knuth": 0.38, "tidy": 0.40} {
		got := 0.0
		for seed := range uint64(graphCount) {
			g := withAttrs(giantComponent(10_000, 25_000, seed), "overlap", "true", "rootchoice", "degree")
			got += greedySuccess(g, layout(t, name, g).Pos) / graphCount
		}
		if math.Abs(got-want) > want/5 {
			t.Errorf("%s delivers %.2f%% of the messages, the thesis's table 6.4 has %.2f%%", name, got, want)
		}
	}
}
