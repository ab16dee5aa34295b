package embedding

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/generate"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func unitCosts(edges [][2]int) Options {
	return Options{Costs: graphs.Filled(len(edges), 1), Effort: 1}
}

// checkSound wants a plane graph in which each chain runs along its edge, straight through its crossings.
func checkSound(t *rapid.T, p *planarity.Planarization, edges [][2]int) {
	if !p.IsPlanar() {
		t.Fatal("the rotations are not planar")
	}
	for e, chain := range p.Chains {
		if p.Tail(chain[0]) != edges[e][0] || p.Head(chain[len(chain)-1]) != edges[e][1] {
			t.Fatalf("the chain of edge %d has the wrong ends", e)
		}
		for i, d := range chain[1:] {
			if p.Next(p.Next(chain[i]^1)) != d || p.Origin[d/2] != e {
				t.Fatalf("edge %d does not cross at node %d", e, p.Tail(d))
			}
		}
	}
}

func TestEmbeddingsAreSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(4, 16).Draw(t, "nodes")
		edges := append(generate.Tree(nodes, random), generate.ErdosRenyi(nodes, nodes+2, random)...)
		edges, _ = graphs.Simplify(nodes, edges)
		result, err := Planarize(t.Context(), nodes, edges, unitCosts(edges))
		if err != nil || (result.Crossings() == 0) != planarity.IsPlanar(nodes, edges) {
			t.Fatalf("%d crossings, %v", result.Crossings(), err)
		}
		checkSound(t, result.Planarization, edges)
		options := planarity.Options{Costs: unitCosts(edges).Costs}
		shallow, err := planarizeWithApex(t.Context(), nodes, edges, options, random)
		if err != nil {
			t.Fatal(err)
		}
		checkSound(t, shallow, edges)
	})
}

func outerNodes(result Result) (nodes []int) {
	for d := range result.Boundary(result.Outer) {
		nodes = append(nodes, result.Tail(d))
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func TestOuterplanarGraphsHaveEveryNodeOutside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random, nodes := testenv.Random(t), rapid.IntRange(2, 40).Draw(t, "nodes")
		edges := generate.Shuffle(nodes, generate.Outerplanar(nodes, random.Float64(), random), random)
		if result, _ := Planarize(t.Context(), nodes, edges, unitCosts(edges)); len(outerNodes(result)) != nodes {
			t.Fatalf("only %v are outside", outerNodes(result))
		}
	})
}

func TestTheLongestOfParallelPathsGoOutside(t *testing.T) {
	nodes := 2
	var edges [][2]int
	for _, inner := range []int{1, 6, 2, 1, 7, 3} {
		last := 0
		for range inner {
			edges, last, nodes = append(edges, [2]int{last, nodes}), nodes, nodes+1
		}
		edges = append(edges, [2]int{last, 1})
	}
	// The paths of 3 and 2 nodes lie one deep, and the two of 1 node two deep.
	result, _ := Planarize(t.Context(), nodes, edges, unitCosts(edges))
	if len(outerNodes(result)) != 2+6+7 || result.depth != 3+2+2*2 {
		t.Errorf("%v are outside, and the depth is %d", outerNodes(result), result.depth)
	}
}
