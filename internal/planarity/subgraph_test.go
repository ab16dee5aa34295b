package planarity

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/graphs"
)

func TestSubgraphTakesTheGroupsThatSingleTestsWould(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 25)
		groups := slices.Collect(slices.Chunk(edges, rapid.IntRange(1, 4).Draw(t, "group size")))
		var wantEdges [][2]int
		var wantKept, wantRest []int
		for i, group := range groups {
			if more := slices.Concat(wantEdges, group); IsPlanar(nodes, more) {
				wantEdges, wantKept = more, append(wantKept, i)
			} else {
				wantRest = append(wantRest, i)
			}
		}
		s := NewSubgraph(nodes, nil, math.MaxInt)
		kept, rest := s.TakeGroups(context.Background(), groups)
		if !slices.Equal(kept, wantKept) || !slices.Equal(rest, wantRest) || !slices.Equal(s.Edges, wantEdges) {
			t.Fatalf("kept %v and left %v, want %v and %v", kept, rest, wantKept, wantRest)
		}
	})
}

func TestSubgraphIsSpanningOnAnyBudgetAndMaximalOnEnough(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes, edges := multigraph(t, 25)
		required := min(len(edges), rapid.IntRange(0, leastNonPlanarEdges-1).Draw(t, "required"))
		budget := rapid.SampledFrom([]int{0, 100, math.MaxInt}).Draw(t, "budget")
		s := NewSubgraph(nodes, edges[:required], budget)
		kept, rest := s.TakeEdges(context.Background(), edges, graphs.Sequence(len(edges))[required:])
		_, want := graphs.New(nodes, edges).Components()
		if _, got := graphs.New(nodes, s.Edges).Components(); got != want || !IsPlanar(nodes, s.Edges) {
			t.Fatalf("%v is not planar, or has %d components for %d", s.Edges, got, want)
		}
		if !slices.Equal(s.Edges[:required], edges[:required]) || required+len(kept)+len(rest) != len(edges) {
			t.Fatalf("edges are lost: kept %v, left %v", kept, rest)
		}
		for _, e := range rest {
			if budget == math.MaxInt && IsPlanar(nodes, append(s.Edges, edges[e])) {
				t.Fatalf("edge %d fits but was left out", e)
			}
		}
	})
}
