package stress

import (
	"context"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/parallel"
)

// links is an adjacency with lengths. Searches spend their time waiting for
// memory, so it uses half the width of graphs.Adjacency.
type links struct {
	start   []int32
	far     []int32
	length  []float32
	unit    float64 // the mean length given; length is in this unit
	uniform bool    // every length is 1
}

// shortestLength keeps weights, which are inverse squares of lengths, finite.
const shortestLength = 1e-3

func newLinks(network Network) *links {
	l := &links{start: make([]int32, network.Nodes+2), unit: 1, uniform: true}
	total := 0.0
	for _, length := range network.Lengths {
		total += length
		l.uniform = l.uniform && length == network.Lengths[0]
	}
	if total > 0 {
		l.unit = total / float64(len(network.Lengths))
	}
	for _, ends := range network.Edges {
		if ends[0] != ends[1] {
			l.start[ends[0]+2]++
			l.start[ends[1]+2]++
		}
	}
	for v := range network.Nodes {
		l.start[v+2] += l.start[v+1]
	}
	l.far, l.length = make([]int32, l.start[network.Nodes+1]), make([]float32, l.start[network.Nodes+1])
	for e, ends := range network.Edges {
		length := 1.0
		if !l.uniform {
			length = max(shortestLength, network.Lengths[e]/l.unit)
		}
		for side, v := range ends {
			if ends[0] != ends[1] {
				l.far[l.start[v+1]], l.length[l.start[v+1]] = int32(ends[1-side]), float32(length)
				l.start[v+1]++
			}
		}
	}
	l.start = l.start[:network.Nodes+1]
	return l
}

// Distances returns the length of a shortest path between every two nodes.
// Nodes without a path count as a little further apart than any with one.
func Distances(ctx context.Context, network Network) ([][]float32, error) {
	l := newLinks(network)
	rows, err := l.distancesFrom(ctx, graphs.Sequence(network.Nodes))
	for _, row := range rows {
		for v := range row {
			row[v] *= float32(l.unit)
		}
	}
	return rows, err
}

const unreached = float32(1e30)

func (l *links) distancesFrom(ctx context.Context, sources []int) ([][]float32, error) {
	nodes := len(l.start) - 1
	rows := make([][]float32, len(sources))
	// Small searches are not worth a thread each.
	perTask := max(4, 50_000/(nodes+len(l.far)+1))
	parallel.Chunks(len(sources), perTask, func(from, to int) {
		queue, frontier := make([]int32, nodes), graphs.Heap[float32, int32]{}
		for i := from; i < to && ctx.Err() == nil; i++ {
			rows[i] = slices.Repeat([]float32{unreached}, nodes)
			if l.uniform {
				l.breadthFirst(int32(sources[i]), rows[i], queue)
			} else {
				l.dijkstra(int32(sources[i]), rows[i], &frontier)
			}
			bridgeComponents(rows[i])
		}
	})
	return rows, ctx.Err()
}

func (l *links) breadthFirst(source int32, distance []float32, queue []int32) {
	distance[source], queue[0] = 0, source
	for head, tail := 0, 1; head < tail; head++ {
		v := queue[head]
		next := distance[v] + 1
		for _, w := range l.far[l.start[v]:l.start[v+1]] {
			if distance[w] > next {
				distance[w], queue[tail] = next, w
				tail++
			}
		}
	}
}

// breadthFirstNumbers numbers the nodes in the order that a search reaches them.
func (l *links) breadthFirstNumbers() []int {
	number := graphs.Filled(len(l.start)-1, -1)
	queue := make([]int32, 0, len(number))
	reach := func(v int32) {
		if number[v] < 0 {
			number[v], queue = len(queue), append(queue, v)
		}
	}
	for root := range number {
		head := len(queue)
		for reach(int32(root)); head < len(queue); head++ {
			for _, w := range l.far[l.start[queue[head]]:l.start[queue[head]+1]] {
				reach(w)
			}
		}
	}
	return number
}

func (l *links) dijkstra(source int32, distance []float32, frontier *graphs.Heap[float32, int32]) {
	distance[source] = 0
	frontier.Push(0, source)
	for frontier.Len() > 0 {
		reached, v := frontier.Pop()
		if reached > distance[v] {
			continue
		}
		for i := l.start[v]; i < l.start[v+1]; i++ {
			if w, next := l.far[i], reached+l.length[i]; next < distance[w] {
				distance[w] = next
				frontier.Push(next, w)
			}
		}
	}
}

func bridgeComponents(distance []float32) {
	if !slices.Contains(distance, unreached) {
		return
	}
	var farthest float32
	for _, d := range distance {
		if d != unreached {
			farthest = max(farthest, d)
		}
	}
	for v, d := range distance {
		distance[v] = min(d, farthest+1)
	}
}
