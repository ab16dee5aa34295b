package planarity

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
)

// A DepthCost says what counts in the nesting depth of an embedding. The depth of
// a face is the number of edges between it and the outer face.
type DepthCost int

const (
	// NodeDepth sums, over the nodes, the depth of the shallowest face at each.
	NodeDepth DepthCost = iota
	// SideDepth sums the depths of the faces on both sides of each edge. A node that
	// hangs from a block counts its face's depth, and more if that face is small.
	SideDepth
)

// Preferences steer Arrange. With the zero value it only widens the outer faces.
type Preferences struct {
	Cost DepthCost
	// Flips is how many flips a descent tries for each dart at a node of three or more.
	Flips int
	// OuterFaces is how many of the largest faces of a block the flips may start from as the outer one.
	OuterFaces int
	// Alternatives is how many arrangements are wanted besides the best.
	Alternatives int
	// Balance puts small blocks between the large ones that hang from the same node.
	Balance bool
	// Spread lets the branches of a crowded node go into its other faces too.
	Spread bool
	// Random is needed for Flips and Alternatives.
	Random *rand.Rand
}

// An Arrangement is an embedding with its outer face.
type Arrangement struct {
	*Embedding
	Outer int     // a dart of the outer face, or None if there is no edge
	Depth float64 // the nesting depth, summed over the blocks; zero without Flips
}

// Arrange returns embeddings in which little lies inside anything else, the best
// first. A cycle has to stretch round what it encloses, so these draw well.
// Crossings stay crossings, and p stays as it is. The only error is the context's.
//
// The largest block of a component is its root, and every other block has the cut
// node toward the root on its outer face. The work is bounded for any size.
func (p *Planarization) Arrange(ctx context.Context, wanted Preferences) ([]Arrangement, error) {
	return arrange(ctx, p.Embedding, p.RealNodes, wanted)
}

// Unfold changes the embedding to what Arrange finds with the zero Preferences, in
// near-linear time. It returns a dart of the outer face, or None if there is no edge.
func (m *Embedding) Unfold() (outer int) { return m.unfold(m.Nodes()) }

// Unfold is the embedding's Unfold, except that crossings stay crossings.
func (p *Planarization) Unfold() (outer int) { return p.unfold(p.RealNodes) }

func (m *Embedding) unfold(realNodes int) (outer int) {
	found, _ := arrange(context.Background(), m, realNodes, Preferences{}) // that context never ends
	*m = *found[0].Embedding
	return found[0].Outer
}

// An arranger takes an embedding apart into blocks, improves each and joins them again.
type arranger struct {
	Preferences
	whole     *Embedding
	tree      graphs.BlockTree
	hanging   [][]int // by node: the blocks that hang from it
	testsLeft int
}

func arrange(ctx context.Context, m *Embedding, realNodes int, wanted Preferences) ([]Arrangement, error) {
	a := &arranger{Preferences: wanted, whole: m, tree: m.Blocks().Hang(), testsLeft: exposureBudget}
	a.listHanging()
	blocks := a.split(realNodes)
	if len(blocks) == 0 {
		return []Arrangement{a.join(nil)}, nil
	}
	for _, b := range a.tree.Order {
		a.expose(ctx, blocks[b])
	}

	// Rounds differ in how they break ties, and in which blocks they mirror.
	rounds, root := 1+a.Alternatives/2, a.tree.Order[0]
	var found []Arrangement
	for round := range rounds {
		chosen := make([]*block, len(blocks))
		var ofRoot []*block
		for _, b := range a.tree.Order {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			variants := a.variants(ctx, blocks[b], flipBudget/rounds*blocks[b].Edges()/m.Edges())
			if chosen[b] = variants[0]; b == root {
				ofRoot = variants[:min(len(variants), 1+a.Alternatives)]
			} else if round > 0 && a.Random.IntN(2) == 0 {
				chosen[b] = chosen[b].mirrored()
			}
		}
		for _, variant := range ofRoot {
			chosen[root] = variant
			found = append(found, a.join(chosen))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return bestDistinct(found, 1+a.Alternatives), nil
}

// bestDistinct returns up to count different arrangements of least depth.
func bestDistinct(found []Arrangement, count int) (best []Arrangement) {
	if len(found) == 1 {
		return found
	}
	slices.SortStableFunc(found, func(a, b Arrangement) int { return cmp.Compare(a.Depth, b.Depth) })
	var seen []uint64
	for _, candidate := range found {
		if hash := candidate.hash(); len(best) < count && !slices.Contains(seen, hash) {
			best, seen = append(best, candidate), append(seen, hash)
		}
	}
	return best
}

// hash is the same for an arrangement and its mirror image, and almost surely
// differs between two whose faces have other edges.
func (a Arrangement) hash() (hash uint64) {
	const scramble = 0x9e3779b97f4a7c15
	faces := a.Faces()
	ofFace := make([]uint64, faces.Len())
	for d, face := range faces.Of {
		mixed := uint64(d/2+1) * scramble
		ofFace[face] += mixed ^ mixed>>29
	}
	for _, sum := range ofFace {
		hash += sum * (sum >> 7)
	}
	return hash + ofFace[faces.Of[a.Outer]]
}
