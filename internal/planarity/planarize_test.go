package planarity

import (
	"context"
	"testing"

	"pgregory.net/rapid"
)

func checkPlanarization(t rapid.TB, p *Planarization, edges [][2]int) {
	checkEmbedding(t, p.Embedding)
	pieces := 0
	for e, chain := range p.Chains {
		pieces += len(chain)
		if chain[0] != 2*e || p.Tail(chain[0]) != edges[e][0] || p.Head(chain[len(chain)-1]) != edges[e][1] {
			t.Fatalf("chain %v does not join the ends of edge %d", chain, e)
		}
		for i, d := range chain {
			if d&1 != 0 || p.Origin[d/2] != e {
				t.Fatalf("dart %d is odd or not of edge %d", d, e)
			}
			if i > 0 && (p.Tail(d) < p.RealNodes || p.Degree(p.Tail(d)) != 4 || p.Next(p.Next(d)) != chain[i-1]^1) {
				t.Fatalf("edge %d does not go straight through node %d", e, p.Tail(d))
			}
		}
	}
	if pieces != p.Edges() || pieces != len(edges)+2*p.Crossings() {
		t.Fatalf("%d pieces, %d edges, %d crossings", pieces, p.Edges(), p.Crossings())
	}
}

func TestPlanarizeAnyMultigraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 25)
		p, err := Planarize(context.Background(), nodes, edges, Options{Effort: 0.1})
		if err != nil {
			t.Fatal(err)
		}
		checkPlanarization(t, p, edges)
		if (p.Crossings() == 0) != IsPlanar(nodes, edges) {
			t.Fatalf("%d crossings", p.Crossings())
		}
	})
}
