package clusterplanar

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func anyGraph(t *rapid.T) Graph {
	g := Graph{Nodes: rapid.IntRange(1, 9).Draw(t, "nodes")}
	for c := range rapid.IntRange(0, 4).Draw(t, "clusters") {
		g.Parents = append(g.Parents, rapid.IntRange(None, c-1).Draw(t, "parent"))
	}
	g.Homes = rapid.SliceOfN(rapid.IntRange(None, len(g.Parents)-1), g.Nodes, g.Nodes).Draw(t, "homes")
	node := rapid.IntRange(0, g.Nodes-1)
	for range rapid.IntRange(0, 16).Draw(t, "edges") {
		g.Edges = append(g.Edges, [2]int{node.Draw(t, "tail"), node.Draw(t, "head")})
		for range 2 {
			var places []int
			if place := rapid.IntRange(-4, 5).Draw(t, "port"); place >= 0 {
				places = []int{place}
			}
			g.Ports = append(g.Ports, places)
		}
	}
	return g
}

func mustPlanarize(t rapid.TB, g Graph) *Planarization {
	p, err := Planarize(context.Background(), g, 1)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// crossings returns how often each pair of wires meets; borders are numbered on from the edges.
func crossings(p *Planarization) map[[2]int]int {
	through, counts := map[int]int{}, map[[2]int]int{}
	for wire, darts := range slices.Concat(p.Chains, p.Borders) {
		for _, d := range darts {
			if other, met := through[p.Tail(d)]; met && p.Tail(d) >= p.RealNodes {
				counts[[2]int{other, wire}]++
			}
			through[p.Tail(d)] = wire
		}
	}
	return counts
}

func TestEmbeddingIsPlanarAndConnected(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		p := mustPlanarize(t, g)
		if _, components := graphs.New(p.Nodes(), p.EdgeList()).Components(); components != 1 || !p.IsPlanar() {
			t.Fatalf("%d components, planar: %v", components, p.IsPlanar())
		}
		for e, chain := range p.Chains {
			at := g.Edges[e][0]
			for _, d := range chain {
				if p.Tail(d) != at || d&1 != 0 {
					t.Fatalf("edge %d breaks at dart %d", e, d)
				}
				at = p.Head(d)
			}
			if at != g.Edges[e][1] {
				t.Fatalf("edge %d ends at %d", e, at)
			}
		}
	})
}

func TestBordersHoldTheirMembersOnly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		p, prepared := mustPlanarize(t, g), newProblem(g)
		faces, met := p.Faces(), crossings(p)
		for c, border := range p.Borders {
			sides := graphs.NewSets(faces.Len())
			for d := 0; d < p.Darts(); d += 2 {
				if !slices.Contains(border, d) {
					sides.Join(faces.Of[d], faces.Of[d^1])
				}
			}
			for v := range g.Nodes {
				inside := border != nil && sides.Find(faces.Of[p.First(v)]) == sides.Find(faces.Of[border[0]])
				if inside != prepared.holds(c, v) {
					t.Fatalf("node %d inside cluster %d: %v", v, c, inside)
				}
			}
			for e, ends := range g.Edges {
				leaves := prepared.holds(c, ends[0]) != prepared.holds(c, ends[1])
				if count := met[[2]int{e, len(g.Edges) + c}]; count > 1 || (count == 1) != leaves {
					t.Fatalf("edge %d crosses border %d %d times", e, c, count)
				}
			}
		}
	})
}

func TestPortsKeepTheirOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		p, ports := mustPlanarize(t, g), map[int][]int{}
		for e, chain := range p.Chains {
			ports[chain[0]], ports[chain[len(chain)-1]^1] = g.Ports[2*e], g.Ports[2*e+1]
		}
		for v := range g.Nodes {
			var places []int
			for d := range p.Around(v) {
				places = append(places, ports[d]...)
			}
			descents := 0
			for i, place := range places {
				if places[(i+1)%len(places)] < place {
					descents++
				}
			}
			if descents > 1 {
				t.Fatalf("node %d has its ports in the order %v", v, places)
			}
		}
	})
}

func TestQuartersOfAGridNeedNoCrossing(t *testing.T) {
	const side = 6
	g := Graph{Nodes: side * side, Edges: generate.Grid(side, side), Parents: graphs.Filled(4, None)}
	for v := range g.Nodes {
		g.Homes = append(g.Homes, v/side/(side/2)*2+v%side/(side/2))
	}
	for pair := range crossings(mustPlanarize(t, g)) {
		if pair[1] < len(g.Edges) {
			t.Errorf("edges %d and %d cross", pair[0], pair[1])
		}
	}
}
