package clusterplanar

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/parallel"
	"gvlayout/internal/planarity"
)

const (
	starts            = 2
	stepsPerStart     = 12_000_000
	movesPerNode      = 30 // while there are crossings
	finalMovesPerNode = 4  // moves that enlarge the largest faces afterwards
	mostSpread        = 24 // tries at adding a neighbour to the nodes of one move
	largestMoved      = 60 // cluster
	mostDarts         = 200_000
	mostSteps         = 1_000_000_000 // for the first embedding
)

// objective says how good an embedding is.
type objective struct {
	crossings   int // by their cost
	faceSquares int // the sum of the squared face sizes: large where little is nested
}

func (r objective) worseThan(other objective) bool {
	return r.crossings > other.crossings || r.crossings == other.crossings && r.faceSquares < other.faceSquares
}

// solve returns the best of several independent searches.
func (p *problem) solve(ctx context.Context, seed uint64) (*builder, error) {
	if 2*max(len(p.Edges), p.Nodes) >= mostDarts { // it would find that out much later
		return nil, planarity.ErrTooManyCrossings
	}
	builders, objectives, failures := make([]*builder, starts), make([]objective, starts), make([]error, starts)
	parallel.Each(starts, func(i int) {
		builders[i] = &builder{problem: p, partial: newPartial(p), random: rand.New(rand.NewPCG(seed, uint64(i)))}
		if failures[i] = builders[i].placeAll(ctx, graphs.Sequence(p.Nodes)); failures[i] == nil {
			objectives[i], failures[i] = builders[i].improve(ctx)
		}
	})
	best := 0
	for i := range builders {
		if failures[i] != nil {
			return nil, failures[i]
		}
		if objectives[best].worseThan(objectives[i]) {
			best = i
		}
	}
	return builders[best], nil
}

// placeAll places the nodes, always the one with most edges to those already there.
func (b *builder) placeAll(ctx context.Context, nodes []int) error {
	const nodesBetweenPrunings = 32
	b.random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	attachment := make([]int, b.Nodes)
	for _, node := range nodes {
		for _, neighbor := range b.adjacency.Neighbors(node) {
			if b.vertexOf[neighbor] != None {
				attachment[node] += b.edgeWeight(node, neighbor)
			}
		}
	}
	for len(nodes) > 0 {
		if len(b.darts) > mostDarts || b.steps > mostSteps {
			return planarity.ErrTooManyCrossings
		}
		next := slices.MaxFunc(nodes, func(v, w int) int { return attachment[v] - attachment[w] })
		nodes[slices.Index(nodes, next)], nodes = nodes[len(nodes)-1], nodes[:len(nodes)-1]
		if err := b.place(ctx, next); err != nil {
			return err
		}
		for _, neighbor := range b.adjacency.Neighbors(next) {
			attachment[neighbor] += b.edgeWeight(next, neighbor)
		}
		if len(nodes)%nodesBetweenPrunings == 0 {
			b.pruneDummies()
		}
	}
	return nil
}

// edgeWeight counts an edge within a cluster double, so that clusters are finished before they are surrounded.
func (p *problem) edgeWeight(v, w int) int {
	if p.Homes[v] == p.Homes[w] {
		return 2
	}
	return 1
}

// improve takes nodes out and puts them back, keeping each result that is no worse.
func (b *builder) improve(ctx context.Context) (objective, error) {
	var saved partial
	saved.copyFrom(&b.partial)
	current, crossed := b.evaluate()
	scaled := func(usual int) int { return int(float64(usual) * cmp.Or(b.Effort, 1)) }
	moves, finalMoves := scaled(movesPerNode*b.Nodes), scaled(finalMovesPerNode*b.Nodes)
	limit := b.steps + scaled(stepsPerStart)
	for finalMoves > 0 && b.steps < limit {
		// Face sizes only count at the end: they would block the sideways moves that lead to fewer crossings.
		final := current.crossings == 0 || moves <= 0 || limit-b.steps < scaled(stepsPerStart)/5
		if moves--; final {
			finalMoves, crossed = finalMoves-1, nil
		}
		nodes := b.pickNodes(crossed)
		b.remove(nodes)
		err := b.placeAll(ctx, nodes)
		if err != nil && !errors.Is(err, planarity.ErrTooManyCrossings) {
			return objective{}, err
		}
		tried, triedCrossed := b.evaluate()
		if err == nil && (!tried.worseThan(current) || !final && tried.crossings == current.crossings) {
			current, crossed = tried, triedCrossed
			saved.copyFrom(&b.partial)
		} else {
			b.copyFrom(&saved)
		}
	}
	return current, nil
}

// evaluate also returns the edges that are crossed, once for each crossing.
func (b *builder) evaluate() (result objective, crossed []int32) {
	for _, v := range b.vertices {
		if v.node != None || v.first == None {
			continue
		}
		one, other := b.owner[v.first/2], b.owner[b.darts[v.first].next/2]
		if one != other && b.isEdge(one) && b.isEdge(other) {
			result.crossings += b.Costs[one] * b.Costs[other]
			crossed = append(crossed, one, other)
		}
	}
	var faces int
	b.face, faces = b.numberFaces(b.face)
	sizes := make([]int, faces)
	for d, face := range b.face {
		if b.isEdge(b.owner[d/2]) {
			result.faceSquares += 2*sizes[face] + 1
			sizes[face]++
		}
	}
	b.steps += len(b.darts)
	return result, crossed
}

// pickNodes returns a cluster or a few neighbouring nodes, most often at a crossed edge.
func (b *builder) pickNodes(crossed []int32) []int {
	const oneIn = 4
	seed := b.random.IntN(b.Nodes)
	if len(crossed) > 0 && b.random.IntN(oneIn) > 0 {
		seed = b.Edges[crossed[b.random.IntN(len(crossed))]][b.random.IntN(2)]
	}
	nodes := []int{seed}
	if cluster := b.Homes[seed]; cluster != None && b.random.IntN(oneIn) == 0 {
		for b.Parents[cluster] != None && b.random.IntN(2) == 0 {
			cluster = b.Parents[cluster]
		}
		if b.placedCount[cluster] <= largestMoved {
			nodes = slices.DeleteFunc(graphs.Sequence(b.Nodes), func(node int) bool { return !b.holds(cluster, node) })
		}
	}
	for range b.random.IntN(1 + b.random.IntN(mostSpread)) {
		neighbors := b.adjacency.Neighbors(nodes[b.random.IntN(len(nodes))])
		if len(neighbors) == 0 {
			continue
		}
		if added := neighbors[b.random.IntN(len(neighbors))]; !slices.Contains(nodes, added) {
			nodes = append(nodes, added)
		}
	}
	return nodes
}
