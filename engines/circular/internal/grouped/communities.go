package grouped

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/parallel"
)

// mostForLouvain bounds what gonum's Louvain method is given. Each of its moves
// walks whole communities, so it takes quadratic time.
const mostForLouvain = 500

// Communities returns groups of nodes that are densely joined, in the order of
// their first nodes. Every node with an edge to another is in one.
//
// The result is the same on every run and processor. gonum sorts whatever it
// takes from a map, and the weights it gets are whole numbers, whose sums and
// products are exact in any order, fused or not.
func Communities(ctx context.Context, g *model.Graph) ([][]int, error) {
	const weightSteps = 20 // in the median weight
	whole := weighted{nodes: len(g.Nodes), edges: g.Pairs(), weights: relativeWeights(g)}
	for e, weight := range whole.weights {
		whole.weights[e] = math.Ceil(weight * weightSteps)
	}
	members, parts := whole.merged(graphs.Sequence(whole.nodes), whole.nodes).components()
	sets := graphs.NewSets(len(g.Nodes))
	parallel.Each(len(parts), func(i int) {
		if ctx.Err() != nil || parts[i].nodes == 1 {
			return
		}
		for _, found := range graphs.Group(parts[i].communities(ctx, option.Seed(g))) {
			for _, v := range found {
				sets.Join(members[i][found[0]], members[i][v])
			}
		}
	})
	var communities [][]int
	for _, nodes := range graphs.Group(sets.Numbered()) {
		if len(nodes) > 1 {
			communities = append(communities, nodes)
		}
	}
	return communities, ctx.Err()
}

type weighted struct {
	nodes   int
	edges   [][2]int
	weights []float64
}

// merged returns the simple graph in which each node has become the one it is numbered as.
func (w weighted) merged(number []int, count int) weighted {
	renamed := make([][2]int, len(w.edges))
	for e, ends := range w.edges {
		renamed[e] = [2]int{number[ends[0]], number[ends[1]]}
	}
	edges, into := graphs.Simplify(count, renamed)
	weights := make([]float64, len(edges))
	for e, kept := range into {
		if kept != model.None {
			weights[kept] += w.weights[e]
		}
	}
	return weighted{count, edges, weights}
}

// components returns the nodes of each connected component, and the component as a graph of its own.
func (w weighted) components() (members [][]int, parts []weighted) {
	component, count := graphs.New(w.nodes, w.edges).Components()
	parts, place := make([]weighted, count), make([]int, w.nodes)
	for v, c := range component {
		place[v] = parts[c].nodes
		parts[c].nodes++
	}
	for e, ends := range w.edges {
		part := &parts[component[ends[0]]]
		part.edges = append(part.edges, [2]int{place[ends[0]], place[ends[1]]})
		part.weights = append(part.weights, w.weights[e])
	}
	return graphs.Group(component, count), parts
}

// communities numbers the community of each node of a connected graph.
func (w weighted) communities(ctx context.Context, seed uint64) (number []int, count int) {
	number, volume := graphs.Sequence(w.nodes), make([]float64, w.nodes)
	for e, ends := range w.edges {
		volume[ends[0]] += w.weights[e]
		volume[ends[1]] += w.weights[e]
	}
	for coarse := true; coarse; {
		var step []int
		if coarse = w.nodes > mostForLouvain; coarse {
			step, count = w.joinClosest(volume)
		} else {
			step, count = w.louvain(ctx, seed)
		}
		for v := range number {
			number[v] = step[number[v]]
		}
		summed := make([]float64, count)
		for v, into := range step {
			summed[into] += volume[v]
		}
		w, volume = w.merged(step, count), summed
	}
	return number, count
}

// joinClosest shrinks a graph: each node that is still alone joins the neighbour
// to which it has most weight for that neighbour's volume, the sum of its degrees.
func (w weighted) joinClosest(volume []float64) (number []int, count int) {
	adjacency, sets, joined := graphs.New(w.nodes, w.edges), graphs.NewSets(w.nodes), make([]bool, w.nodes)
	grown := append([]float64(nil), volume...)
	for v := range w.nodes {
		if joined[v] {
			continue
		}
		closest, most := v, 0.0
		for i, neighbor := range adjacency.Neighbors(v) {
			if closeness := w.weights[adjacency.Incident(v)[i]] / grown[sets.Find(neighbor)]; closeness > most {
				closest, most = neighbor, closeness
			}
		}
		total := grown[v] + grown[sets.Find(closest)]
		sets.Join(v, closest)
		joined[v], joined[closest], grown[sets.Find(v)] = true, true, total
	}
	return sets.Numbered()
}

func (w weighted) louvain(ctx context.Context, seed uint64) (number []int, count int) {
	network := simple.NewWeightedUndirectedGraph(0, 0)
	for e, ends := range w.edges {
		network.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(ends[0]), T: simple.Node(ends[1]), W: w.weights[e]})
	}
	found := [][]graph.Node{nil} // all in one, if contraction has left no edge
	if len(w.edges) > 0 {
		found = modularize(ctx, network, seed)
	}
	number = make([]int, w.nodes)
	for c, nodes := range found {
		for _, node := range nodes {
			number[node.ID()] = c
		}
	}
	return number, len(found)
}

// modularize runs gonum's Louvain method, which takes no context. So it runs aside, and if the context ends
// first it is left to finish unobserved, and all nodes count as one community.
func modularize(ctx context.Context, network graph.Undirected, seed uint64) [][]graph.Node {
	var found [][]graph.Node
	var failure any
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { failure = recover() }()
		found = community.Modularize(network, 1, rand.NewPCG(seed, 0)).Communities()
	}()
	select {
	case <-ctx.Done():
		return [][]graph.Node{nil}
	case <-done:
		if failure != nil {
			panic(failure) // in the caller's goroutine, where it can be reported
		}
		return found
	}
}
