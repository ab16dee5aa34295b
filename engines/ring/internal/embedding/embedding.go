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
const flipsPerDart, outerFaces = 12, 24

// reembed changes the embedding of a planarization to lower its depth. Crossings stay crossings.
func reembed(ctx context.Context, p *planarity.Planarization, random *rand.Rand) (Result, error) {
	wanted := planarity.Preferences{
		Cost: planarity.NodeDepth, Flips: flipsPerDart, OuterFaces: outerFaces, Balance: true, Random: random,
	}
	found, err := p.Arrange(ctx, wanted)
	if err != nil {
		return Result{}, err
	}
	p.Embedding = found[0].Embedding
	return Result{Planarization: p, Outer: found[0].Outer, depth: int(found[0].Depth)}, nil
}
