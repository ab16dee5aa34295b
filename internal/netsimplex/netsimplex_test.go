package netsimplex

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/internal/testenv"
)

func init() { testenv.SeedProperties("100") }

func total(values []int, terms []Term) int {
	sum := 0
	for _, term := range terms {
		sum += term.Cost(values)
	}
	return sum
}

// The cost is L-convex, so values are optimal if raising no subset by one helps.
func TestNoSubsetCanImprove(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.IntRange(-9, 9), 1, 9).Draw(t, "start")
		index, price := rapid.IntRange(0, len(values)-1), rapid.SampledFrom([]int{0, 0, 1, 2, 7, Forbidden})
		terms := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Term {
			return Term{index.Draw(t, "from"), index.Draw(t, "to"), rapid.IntRange(-5, 5).Draw(t, "ideal"),
				price.Draw(t, "under"), price.Draw(t, "over")}
		}), 0, 30).Draw(t, "terms")
		solve := Minimize
		if rapid.Bool().Draw(t, "eagerly") {
			solve = MinimizeEagerly
		}
		if err := solve(context.Background(), values, terms); err != nil {
			t.Fatal(err)
		}
		for subset := range 1 << len(values) {
			raised := slices.Clone(values)
			for v := range raised {
				raised[v] += subset >> v & 1
			}
			if total(raised, terms) < total(values, terms) {
				t.Fatalf("%v costs less than %v", raised, values)
			}
		}
	})
}

// cancelAfter is a context that is cancelled once it has been asked so many times.
type cancelAfter struct {
	context.Context
	checks int
}

func (c *cancelAfter) Err() error {
	if c.checks--; c.checks < 0 {
		return context.Canceled
	}
	return nil
}

// Each term of a chain needs a pivot, so a chain of 100 must not be solved between two checks.
func TestStopsWithinFewPivots(t *testing.T) {
	var chain []Term
	for v := range 100 {
		chain = append(chain, AtLeast(v, v+1, 1))
	}
	if err := Minimize(&cancelAfter{t.Context(), 2}, make([]int, 101), chain); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if err := Minimize(ctx, []int{0, 0}, []Term{AtLeast(0, 1, 3)}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}
