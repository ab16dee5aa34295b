// Package clusterplanar embeds a graph in the plane so that each cluster lies inside
// a closed border and the edges at a node keep the order of its ports.
package clusterplanar

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/planarity"
)

// None stands for no cluster.
const None = model.None

// Graph is a multigraph with nested clusters. It need not be connected.
type Graph struct {
	Nodes   int
	Edges   [][2]int
	Homes   []int // the innermost cluster of each node, or None; nil without clusters
	Parents []int // of each cluster, or None; a cluster comes after its parent

	// Costs, if not nil, has a positive number for each edge. A crossing costs
	// the product of its two edges' numbers.
	Costs []int
	// Ports, if not nil, has for the tail (2e) and head (2e+1) of each edge the
	// places on the node's outline where it may attach, or nil for anywhere.
	// Places are numbers that rise counter-clockwise, in order.
	Ports [][]int
	// Effort scales the work spent on saving crossings. Zero stands for 1.
	Effort float64
}

// NodesOf returns the nodes and clusters of a graph, as yet without edges.
func NodesOf(g *model.Graph) Graph {
	nested := Graph{Nodes: len(g.Nodes), Homes: make([]int, len(g.Nodes)), Parents: make([]int, len(g.Clusters))}
	for v := range g.Nodes {
		nested.Homes[v] = g.Nodes[v].Cluster
	}
	for c := range g.Clusters {
		nested.Parents[c] = g.Clusters[c].Parent
	}
	return nested
}

// Planarization is a connected planar embedding of a Graph and its borders.
// An edge crosses only the borders that lie between its ends, each once.
//
// Edges of the embedding that are in no chain and no border are dummy edges. They
// are bridges that say in which face a separate piece lies, and are not to be drawn.
type Planarization struct {
	*planarity.Embedding
	// RealNodes is the number of given nodes. Each later node is a crossing, a
	// point of one chain or border with at most one dummy edge on either side, or a
	// place where only dummy edges meet.
	RealNodes int
	// Chains has the darts of each given edge, from its tail to its head. All are even.
	Chains [][]int
	// Borders has the darts round each cluster, with the inside on their left.
	// All are even. A cluster without nodes has none.
	Borders [][]int
}

// Planarize embeds the graph with few crossings. It fails with
// planarity.ErrTooManyCrossings or the context's error.
//
// Nodes are put one by one into the face that suits them best. Then, for a
// bounded number of steps, a few nodes or a whole cluster are taken out and put
// back. Placing a node takes time linear in the size of the embedding. A
// connected graph that neither clusters nor ports constrain is left to
// planarity.Planarize.
func Planarize(ctx context.Context, g Graph, seed uint64) (*Planarization, error) {
	p := newProblem(g)
	if p.isConstrained() {
		best, err := p.solve(ctx, seed)
		if err != nil {
			return nil, err
		}
		return best.export(), nil
	}
	free, err := planarity.Planarize(ctx, g.Nodes, g.Edges,
		planarity.Options{Seed: seed, Costs: g.Costs, Effort: g.Effort})
	if err != nil {
		return nil, err
	}
	free.Unfold() // takes branches out of small faces, which would have to grow round them
	return &Planarization{
		Embedding: free.Embedding, RealNodes: g.Nodes, Chains: free.Chains, Borders: make([][]int, len(g.Parents)),
	}, nil
}

func (p *problem) isConstrained() bool {
	const alwaysInOrder = 2
	ports := make([]int, p.Nodes)
	for end, places := range p.Ports {
		if places != nil {
			ports[p.Edges[end/2][end&1]]++
		}
	}
	_, components := p.adjacency.Components()
	return components > 1 || slices.ContainsFunc(ports, func(count int) bool { return count > alwaysInOrder }) ||
		slices.ContainsFunc(p.Homes, func(home int) bool { return home != None })
}

// OuterFaces returns the faces that may be the outside, which are those in no
// cluster, the largest first.
func (p *Planarization) OuterFaces(faces planarity.Faces) []int {
	inside := make([]bool, faces.Len())
	isBorder := make([]bool, p.Edges())
	var pending []int
	for _, d := range slices.Concat(p.Borders...) {
		isBorder[d/2] = true
		pending = append(pending, faces.Of[d])
	}
	for len(pending) > 0 {
		face := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; inside[face] {
			continue
		}
		inside[face] = true
		for d := range p.Boundary(faces.First[face]) {
			if !isBorder[d/2] {
				pending = append(pending, faces.Of[d^1])
			}
		}
	}
	var outer []int
	for face := range inside {
		if !inside[face] {
			outer = append(outer, face)
		}
	}
	slices.SortStableFunc(outer, func(a, b int) int { return cmp.Compare(faces.Size[b], faces.Size[a]) })
	return outer
}
