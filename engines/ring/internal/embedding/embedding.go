// Package embedding planarizes a graph so that little lies inside anything else.
//
// A node's depth is the number of edges between it and the outer face. In a
// drawing, all those edges have to bend around it. Planarize weighs the sum of the
// depths against the crossings.
package embedding

import (
	"context"
	"math/rand/v2"

	"gvlayout/internal/planarity"
)

// The length of the search for an embedding, and the faces that it considers for the outside.
const flipsPerDart, outerFaces, alternatives = 12, 24, 3

// reembed changes the embedding of a planarization to lower its depth. Crossings stay crossings.
func reembed(ctx context.Context, p *planarity.Planarization, random *rand.Rand, varied bool) (Result, error) {
	wanted := planarity.Preferences{
		Cost: planarity.NodeDepth, Flips: flipsPerDart, OuterFaces: outerFaces, Balance: true, Random: random,
	}
	if p.Crossings() > 0 { // crossings leave little to flip, and the time is better spent on more samples
		wanted.Flips, wanted.OuterFaces = flipsPerDart/4, outerFaces/4
	}
	if varied {
		wanted.Alternatives = alternatives
	}
	found, err := p.Arrange(ctx, wanted)
	if err != nil {
		return Result{}, err
	}
	chosen := found[0]
	if other := found[random.IntN(len(found))]; other.Depth <= float64(1.25*chosen.Depth)+2 {
		chosen = other
	}
	p.Embedding = chosen.Embedding
	return Result{Planarization: p, Outer: chosen.Outer, depth: int(chosen.Depth)}, nil
}
