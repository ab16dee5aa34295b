// Package netsimplex chooses whole numbers whose differences cost least.
//
// Bend minimisation and compaction both have this form: the numbers are
// directions or coordinates. The problem is the dual of a minimum-cost
// circulation and is solved as one, by the network simplex method. gonum has
// no minimum-cost flow.
package netsimplex

import (
	"context"
	"math"
)

// Forbidden is the price of what must not happen. It outweighs any sum of
// ordinary prices, yet leaves every problem with a solution.
const Forbidden = 1 << 44

// Term prices the difference value[To] - value[From]. It is free at Ideal,
// and each unit under or over that has a price, which must not be negative.
type Term struct {
	From, To    int
	Ideal       int
	Under, Over int
}

// AtLeast returns the term that keeps value[to] - value[from] from falling below least.
func AtLeast(from, to, least int) Term {
	return Term{From: from, To: to, Ideal: least, Under: Forbidden}
}

// Near returns the term that charges a price for each unit by which
// value[to] - value[from] misses ideal.
func Near(from, to, ideal, price int) Term {
	return Term{From: from, To: to, Ideal: ideal, Under: price, Over: price}
}

// Cost returns what the term charges for the values.
func (t Term) Cost(values []int) int {
	excess := values[t.To] - values[t.From] - t.Ideal
	return max(excess*t.Over, -excess*t.Under)
}

// Minimize changes the values so that the terms together cost least. Values
// that are nearly right save time. It fails only if the context ends, and
// the values are then of no use.
//
// No polynomial bound is known for the pivot rule; in practice there are a few
// pivots for each term, each linear in the size of a subtree.
func Minimize(ctx context.Context, values []int, terms []Term) error {
	const leastBlock = 8
	return minimize(ctx, values, terms, max(leastBlock, int(math.Sqrt(float64(len(terms))))/2))
}

// MinimizeEagerly is Minimize with another pivot rule for a small problem: it takes the first violated
// term that it finds. That is faster where pivots are cheap, and may end in another of the best solutions.
func MinimizeEagerly(ctx context.Context, values []int, terms []Term) error {
	const smallTerms = 2000
	if len(terms) > smallTerms {
		return Minimize(ctx, values, terms)
	}
	return minimize(ctx, values, terms, 1)
}

// minimize compares a block of terms for each pivot.
func minimize(ctx context.Context, values []int, terms []Term, block int) error {
	const pivotsBetweenChecks = 16 // a pivot may visit every value
	network := newSimplex(values, terms, block)
	defer spent.Put(network)
	for pivots := 0; ; pivots++ {
		if pivots%pivotsBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		entering := network.enteringArc()
		if entering == none {
			return nil
		}
		network.pivot(entering)
	}
}
