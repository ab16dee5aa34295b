package stress

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/parallel"
)

const (
	usualPivots    = 128
	mostPivots     = 256
	nodesPerPivot  = 80
	fewestPivots   = 48
	distanceBudget = 10_000_000 // entries of the table of distances
	batchPivots    = 16         // used in one round
	closingRounds  = 3          // in which all pivots are used
	twoEdgeWalks   = 8          // walks of two edges from each node
	chunkNodes     = 512
	// Majorization is cautious, and converges faster when overdone.
	overshoot, momentum = 1.35, 0.4
	// Near terms count for more than in the stress, which keeps edges even and lets branches fan out.
	nearEmphasis = 5
)

func pivotCount(nodes int) int {
	if nodes <= FullLimit {
		return nodes
	}
	wanted := min(mostPivots, max(usualPivots, nodes/nodesPerPivot))
	return max(fewestPivots, min(wanted, distanceBudget/nodes))
}

// term draws a node toward a distance from another.
type term struct {
	other            int32
	distance, weight float32
}

// sparseModel stands in for the n² terms of the stress, after Ortmann, Klimenta
// and Brandes, "A sparse stress model", 2016. A node has terms for its neighbours, a
// sample of the nodes two edges away, and pivots that stand for all the rest.
type sparseModel struct {
	*system
	near    [][]term     // of each node
	weights [][]float32  // of each pivot, by whole distance
	next    []geom.Point // holds the positions of the round before until it is written
}

// relaxSparsely moves every node at once to where its terms want it, using
// another batch of pivots in each round. Nodes read only the last round's
// positions, so the result does not depend on the number of threads.
func (s *system) relaxSparsely(ctx context.Context) error {
	model := sparseModel{system: s, near: make([][]term, s.Nodes),
		weights: make([][]float32, len(s.pivots)), next: slices.Clone(s.pos)}
	parallel.Chunks(s.Nodes, chunkNodes, model.findNearTerms)
	parallel.Each(len(s.pivots), model.weighPivot)
	var waiting []int
	for round := range s.Rounds + closingRounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(waiting) < batchPivots || round >= s.Rounds {
			waiting = s.random.Perm(len(s.pivots))
		}
		size, step, carried := batchPivots, overshoot, momentum
		if round >= s.Rounds {
			size, step, carried = len(waiting), 1, 0
		}
		batch := waiting[:size]
		parallel.Chunks(s.Nodes, chunkNodes, func(from, to int) { model.move(from, to, batch, step, carried) })
		s.pos, model.next, waiting = model.next, s.pos, waiting[size:]
	}
	return nil
}

// findNearTerms lists the near terms of a range of nodes. Without those two
// edges away, the leaves of a hub would all fall on one spot.
func (m *sparseModel) findNearTerms(from, to int) {
	l, random := m.links, rand.New(rand.NewPCG(m.Seed, uint64(from)+1))
	terms := make([]term, 0, int(l.start[to]-l.start[from])+twoEdgeWalks*(to-from))
	for v := from; v < to; v++ {
		first, degree := len(terms), l.start[v+1]-l.start[v]
		for i := l.start[v]; i < l.start[v+1]; i++ {
			terms = append(terms, term{l.far[i], l.length[i], nearEmphasis / (l.length[i] * l.length[i])})
		}
		for try := int32(0); try < twoEdgeWalks && degree > 0; try++ {
			out := l.start[v] + try%degree
			via := l.far[out]
			choices := l.start[via+1] - l.start[via]
			onward := l.start[via] + random.Int32N(choices)
			second, distance := l.far[onward], l.length[out]+l.length[onward]
			if int(second) != v && !slices.ContainsFunc(terms[first:], func(t term) bool { return t.other == second }) {
				standsFor := float32(min(degree, twoEdgeWalks)*choices) / twoEdgeWalks / 2
				terms = append(terms, term{second, distance, max(nearEmphasis, standsFor) / (distance * distance)})
			}
		}
		m.near[v] = terms[first:]
	}
}

// weighPivot works out for how many nodes a pivot stands at each distance: its
// share of the graph, but nearby only a part of the nodes that are as near.
func (m *sparseModel) weighPivot(i int) {
	const nearbyPart = 0.25
	var counts []float32
	for _, distance := range m.distances[i] {
		for int(distance) >= len(counts) {
			counts = append(counts, 0)
		}
		counts[int(distance)]++
	}
	share, within := float32(m.Nodes)/float32(len(m.pivots)), float32(0)
	for whole, count := range counts {
		within += count
		if counts[whole] = 0; whole >= 2 {
			counts[whole] = min(share, within*nearbyPart) / float32(whole*whole)
		}
	}
	m.weights[i] = counts
}

// termSum sums what a node's terms ask of it.
type termSum struct {
	move   geom.Point
	weight float64
}

func (p *termSum) add(apart geom.Point, distance, weight float64) {
	p.move = p.move.Add(apart.Scale(weight * (distance/(apart.Len()+tiny) - 1)))
	p.weight += float64(weight)
}

func (m *sparseModel) move(from, to int, batch []int, step, carried float64) {
	var buffer [chunkNodes]termSum
	pos := m.pos[from:to]
	sums, boost := buffer[:len(pos)], float64(len(m.pivots))/float64(len(batch))
	for _, i := range batch {
		pivot, weights := m.pos[m.pivots[i]], m.weights[i]
		for v, distance := range m.distances[i][from:to] {
			sums[v].add(pos[v].Sub(pivot), float64(distance), boost*float64(weights[int(distance)]))
		}
	}
	for v, at := range pos {
		sum := sums[v]
		for _, t := range m.near[from+v] {
			sum.add(at.Sub(m.pos[t.other]), float64(t.distance), float64(t.weight))
		}
		if sum.weight > 0 && !m.isPinned(from+v) {
			at = at.Add(at.Sub(m.next[from+v]).Scale(carried)).Add(sum.move.Scale(step / sum.weight))
		}
		m.next[from+v] = at
	}
}
