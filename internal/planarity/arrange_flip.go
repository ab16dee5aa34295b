package planarity

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// flipBudget bounds the darts visited in finding and judging flips, over all blocks and rounds.
	flipBudget = 3_000_000
	// At most facesTried faces get a descent as the outer one.
	facesTried = 4
	// confinementPerLevel is the confinement that is as bad as lying one face deeper.
	confinementPerLevel = 8
)

// variants returns arrangements of a block, the one of least depth first.
func (a *arranger) variants(ctx context.Context, b *block, budget int) []*block {
	if b.Edges() <= b.Nodes() || a.Flips == 0 {
		faces := b.Faces()
		return []*block{b.with(Arrangement{Embedding: b.Embedding, Outer: faces.First[b.heaviestFace(faces)]})}
	}
	s := newFlipSearch(b, a.Cost, a.Random)
	var found []Arrangement
	outers := s.outerCandidates(max(1, a.OuterFaces))
	for _, outer := range outers {
		s.block = b.with(Arrangement{Embedding: b.Clone(), Outer: outer})
		s.descend(ctx, a.Flips*len(s.branching), budget/len(outers))
		if found = append(found, s.Arrangement); s.Depth == 0 && a.Alternatives == 0 {
			break
		}
	}
	var variants []*block
	for _, best := range bestDistinct(found, facesTried) {
		variants = append(variants, b.with(best))
	}
	return variants
}

// A flipSearch walks through the embeddings of a block. Mirroring what lies between
// the two nodes of a split pair leads from any of them to any other (Whitney).
type flipSearch struct {
	*block
	cost      DepthCost
	random    *rand.Rand
	faces     Faces
	degree    []int
	branching []int // the darts at nodes of three or more
	work      int   // darts visited in this descent

	// Memory that is used again by every try.
	level, queue []int
	shallowest   []float64
	inPart       []bool
}

func newFlipSearch(b *block, cost DepthCost, random *rand.Rand) *flipSearch {
	s := &flipSearch{block: b, cost: cost, random: random, faces: b.Faces(), degree: b.Degrees()}
	s.level, s.shallowest, s.inPart = make([]int, s.faces.Len()), make([]float64, b.Nodes()), make([]bool, b.Nodes())
	for d, v := range b.tail {
		if s.degree[v] > 2 {
			s.branching = append(s.branching, d)
		}
	}
	return s
}

// outerCandidates returns darts of those among the largest faces that are worth trying
// outside, the best first. A descent keeps that dart's edge outside, and with it the anchor.
func (s *flipSearch) outerCandidates(largest int) []int {
	darts := slices.Clone(s.faces.First)
	if s.anchor != None {
		darts = slices.Collect(s.Around(s.anchor))
	}
	size, face := s.faces.Size, s.faces.Of
	slices.SortStableFunc(darts, func(c, d int) int { return size[face[d]] - size[face[c]] })
	darts = darts[:min(len(darts), largest)]
	depth := make([]float64, s.faces.Len())
	for _, d := range darts {
		depth[face[d]] = s.nestingDepth(s.faces, d)
	}
	slices.SortStableFunc(darts, func(c, d int) int { return cmp.Compare(depth[face[c]], depth[face[d]]) })
	return darts[:min(len(darts), facesTried)]
}

// nestingDepth returns the cost with a dart's face outside.
func (s *flipSearch) nestingDepth(faces Faces, outer int) (total float64) {
	for face := range s.level {
		s.level[face] = None
	}
	for v := range s.shallowest {
		s.shallowest[v] = math.Inf(1)
	}
	s.level[faces.Of[outer]], s.queue = 0, append(s.queue[:0], faces.Of[outer])
	for i := 0; i < len(s.queue); i++ {
		face := s.queue[i]
		depth := float64(s.level[face])
		if s.cost == SideDepth && i > 0 {
			total += float64(depth * float64(faces.Size[face]))
			depth += float64(confinement(faces.Size[face]) / confinementPerLevel)
		}
		for d := range s.Boundary(faces.First[face]) {
			if v := s.tail[d]; depth < s.shallowest[v] {
				s.shallowest[v] = depth
			}
			if beyond := faces.Of[d^1]; s.level[beyond] == None {
				s.level[beyond], s.queue = s.level[face]+1, append(s.queue, beyond)
			}
		}
	}
	for v, load := range s.load {
		if s.cost == SideDepth {
			load-- // the node itself has been counted with its edges
		}
		total += float64(float64(load) * s.shallowest[v])
	}
	return total
}

// descend tries random flips and keeps those that are no worse.
func (s *flipSearch) descend(ctx context.Context, tries, budget int) {
	s.faces, s.work = s.Faces(), 0
	s.Depth = s.nestingDepth(s.faces, s.Outer)
	var part splitPart
	for ; tries > 0 && s.work < budget && s.Depth > 0 && ctx.Err() == nil; tries-- {
		if !s.choosePoles(&part) || !s.collect(&part) {
			continue
		}
		s.work += s.Darts()
		s.flip(&part)
		faces := s.Faces()
		if depth := s.nestingDepth(faces, s.Outer); depth <= s.Depth {
			s.faces, s.Depth = faces, depth
		} else {
			s.flip(&part)
		}
	}
}

// A splitPart hangs on the rest of its block by two nodes, its poles.
type splitPart struct {
	poles [2]dartRun
	darts []int // of all its edges
}

// A dartRun is the darts counter-clockwise round a node from first to last.
type dartRun struct{ first, last int }

// choosePoles picks two faces at a node, and looks for another node at which they meet.
func (s *flipSearch) choosePoles(part *splitPart) bool {
	before := s.branching[s.random.IntN(len(s.branching))]
	pole, last := s.tail[before], before
	for range 1 + s.random.IntN(s.degree[pole]-1) {
		last = s.next[last]
		s.work++
	}
	meetings := 0
	for end := range s.Boundary(before) {
		if v := s.tail[end]; v != pole && s.degree[v] > 2 {
			for d := range s.Around(v) {
				if s.faces.Of[d] != s.faces.Of[last] {
					continue
				}
				if meetings++; s.random.IntN(meetings) == 0 {
					part.poles[1] = dartRun{s.next[d], end}
				}
			}
		}
	}
	s.work += s.faces.Size[s.faces.Of[before]]
	part.poles[0] = dartRun{s.next[before], last}
	return meetings > 0 && s.mayReverse(part.poles[0]) && s.mayReverse(part.poles[1])
}

// mayReverse reports whether reversing a run leaves a crossing a crossing.
func (s *flipSearch) mayReverse(run dartRun) bool {
	return !s.crossing[s.tail[run.first]] || s.next[run.first] != run.last
}

// collect lists the darts of a part. It reports false if the part or the rest of the
// block is a plain path, since the flip would then change nothing.
func (s *flipSearch) collect(part *splitPart) bool {
	first, second := part.poles[0], part.poles[1]
	if s.isPath(first, second) || s.isPath(s.rest(first), s.rest(second)) {
		return false
	}
	clear(s.inPart)
	part.darts = part.darts[:0]
	for _, run := range part.poles {
		s.inPart[s.tail[run.first]] = true
		for d := run.first; d != s.next[run.last]; d = s.next[d] {
			part.darts = append(part.darts, d)
		}
	}
	for i := 0; i < len(part.darts); i++ {
		if v := s.Head(part.darts[i]); !s.inPart[v] {
			s.inPart[v], part.darts = true, slices.AppendSeq(part.darts, s.Around(v))
		}
	}
	return true
}

// rest returns the other darts of a run's node.
func (s *flipSearch) rest(run dartRun) dartRun { return dartRun{s.next[run.last], s.prev[run.first]} }

// isPath reports whether two runs are the ends of a path without branches.
func (s *flipSearch) isPath(from, to dartRun) bool {
	if from.first != from.last || to.first != to.last {
		return false
	}
	d := from.first
	for s.degree[s.Head(d)] == 2 {
		d = s.next[d^1]
	}
	return d^1 == to.first
}

// flip mirrors a part. Doing so again undoes it.
func (s *flipSearch) flip(part *splitPart) {
	rests := [2]dartRun{s.rest(part.poles[0]), s.rest(part.poles[1])}
	for _, d := range part.darts {
		s.next[d], s.prev[d] = s.prev[d], s.next[d]
	}
	for i, run := range part.poles {
		before, after := rests[i].last, rests[i].first
		s.next[before], s.prev[run.last], s.next[run.first], s.prev[after] = run.last, before, after, run.first
		part.poles[i] = dartRun{run.last, run.first}
	}
	if slices.Contains(part.darts, s.Outer) {
		s.Outer ^= 1
	}
}
