package embedding

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/planarity"
)

const (
	// searchBudget bounds the darts visited in judging flips, over all blocks.
	searchBudget = 4_000_000
	// Of the largest facesRated faces, the best facesTried get a search as the outer one.
	facesRated, facesTried = 24, 4
	// triesPerDart is the length of such a search, by the darts at branching nodes.
	triesPerDart = 16
)

// improve chooses the outer face and the flips that leave the least depth.
func (b *block) improve(random *rand.Rand, budget int) {
	b.traceFaces()
	var branching []int
	for d, v := range b.tail {
		if len(b.rotation[v]) > 2 && !b.crossing[v] {
			branching = append(branching, d)
		}
	}
	start, best, least := b.rotation, b.rotation, math.MaxInt
	for _, outer := range b.outerCandidates() {
		b.rotation = make([][]int, len(start))
		for v := range start {
			b.rotation[v] = slices.Clone(start[v])
		}
		if depth := b.descend(outer, branching, random, budget/facesTried); depth < least {
			best, least, b.outer = b.rotation, depth, outer
		}
		if least == 0 {
			break
		}
	}
	b.rotation = best
	b.traceFaces()
}

// outerCandidates returns a dart of each face that is worth trying outside, the best first.
func (b *block) outerCandidates() []int {
	var darts []int
	if b.anchor != planarity.None {
		darts = slices.Clone(b.rotation[b.anchor])
	} else {
		for _, face := range b.faces {
			darts = append(darts, face[0])
		}
	}
	slices.SortStableFunc(darts, func(c, d int) int { return len(b.faces[b.faceOf[d]]) - len(b.faces[b.faceOf[c]]) })
	darts = darts[:min(len(darts), facesRated)]
	depth := make([]int, len(b.faces))
	for _, d := range darts {
		depth[b.faceOf[d]] = b.depth(d)
	}
	slices.SortStableFunc(darts, func(c, d int) int { return cmp.Compare(depth[b.faceOf[c]], depth[b.faceOf[d]]) })
	return darts[:min(len(darts), facesTried)]
}

// descend tries random flips and keeps those that are no worse. It returns the depth reached.
func (b *block) descend(outer int, branching []int, random *rand.Rand, budget int) int {
	b.traceFaces()
	least := b.depth(outer)
	for try := 0; try < triesPerDart*len(branching) && budget > 0 && least > 0; try++ {
		part, found := b.partAt(branching[random.IntN(len(branching))], outer, random)
		if budget -= len(part.inner); !found {
			continue
		}
		budget -= len(b.tail)
		b.flip(part)
		if depth := b.depth(outer); depth <= least {
			least = depth
		} else {
			b.flip(part)
		}
	}
	return least
}

// A part hangs on the rest of its block by two nodes, so it can be turned over.
type part struct {
	poles [2]sector
	inner []int
}

// A sector is a run of the darts round a node, which may wrap around.
type sector struct{ node, first, count int }

// partAt looks for a part that has a dart's face on one side and does not hold the outer dart.
func (b *block) partAt(dart, outer int, random *rand.Rand) (p part, found bool) {
	u, face := b.tail[dart], b.faceOf[dart]
	other := b.faceOf[b.rotation[u][random.IntN(len(b.rotation[u]))]]
	if other == face {
		return p, false
	}
	var partners []int
	for _, d := range b.faces[face] {
		if v := b.tail[d]; v != u && len(b.rotation[v]) > 2 && !b.crossing[v] && b.corner(v, other) >= 0 {
			partners = append(partners, v)
		}
	}
	if partners == nil {
		return p, false
	}
	v := partners[random.IntN(len(partners))]
	p.poles = [2]sector{b.between(u, face, other), b.between(v, other, face)}
	if !b.fill(&p, outer) {
		p = part{poles: [2]sector{b.between(u, other, face), b.between(v, face, other)}}
		b.fill(&p, outer)
	}
	isPath := p.poles[0].count == 1 && !slices.ContainsFunc(p.inner, func(w int) bool { return len(b.rotation[w]) > 2 })
	return p, !isPath
}

// corner returns the place in a node's rotation after which a face lies; negative if none.
func (b *block) corner(v, face int) int {
	return slices.IndexFunc(b.rotation[v], func(d int) bool { return b.faceOf[d] == face })
}

// between returns a node's darts counter-clockwise from one face to another.
func (b *block) between(v, from, to int) sector {
	first, degree := b.corner(v, from), len(b.rotation[v])
	return sector{v, first + 1, (b.corner(v, to) - first + degree) % degree}
}

// fill finds the inner nodes of a part. It gives up if it meets the outer dart's edge.
func (b *block) fill(p *part, outer int) bool {
	seen := make([]bool, len(b.nodes))
	seen[p.poles[0].node], seen[p.poles[1].node] = true, true
	darts := make([]int, p.poles[0].count)
	for i := range darts {
		darts[i] = *b.dartIn(p.poles[0], i)
	}
	for i := 0; i < len(darts); i++ {
		if darts[i]/2 == outer/2 {
			return false
		}
		if w := b.tail[darts[i]^1]; !seen[w] {
			seen[w], p.inner, darts = true, append(p.inner, w), append(darts, b.rotation[w]...)
		}
	}
	return true
}

func (b *block) dartIn(s sector, i int) *int {
	return &b.rotation[s.node][(s.first+i)%len(b.rotation[s.node])]
}

// flip mirrors a part. Doing so again undoes it.
func (b *block) flip(p part) {
	for _, v := range p.inner {
		slices.Reverse(b.rotation[v])
	}
	for _, pole := range p.poles {
		for i := range pole.count / 2 {
			early, late := b.dartIn(pole, i), b.dartIn(pole, pole.count-1-i)
			*early, *late = *late, *early
		}
	}
	b.traceFaces()
}
