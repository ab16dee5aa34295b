package embedding

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

const (
	// The efforts of planarization for a sparse graph, and with an apex. Several short searches
	// do as well here as long ones. A dense graph has one long search.
	sparseEffort, apexEffort, leastEffort = 0.17, 0.08, 0.01
	// A crossing is worth as much as this many nodes that lie one edge deeper.
	depthPerCrossing = 15
	// One node in so many is joined to the apex.
	nodesPerApexEdge = 4
	// So many samples are tried, but only one for a large graph.
	apexTrials, mostNodesRetried = 4, 400
)

// Options steer Planarize.
type Options struct {
	Seed      uint64
	Costs     []int   // of each edge, as in planarity.Options
	UsualCost int     // that of an ordinary edge; zero stands for 1
	Effort    float64 // a multiple of the usual work
	Varied    bool    // any of the best few embeddings will do, so that seeds differ more
}

// Result is a planarization with a dart of its outer face.
type Result struct {
	*planarity.Planarization
	Outer int
	depth int
}

// cost weighs the depth against the crossings.
func (r Result) cost(wanted Options) int {
	crossed, usual := 0, max(1, wanted.UsualCost)
	for v := r.RealNodes; v < r.Nodes(); v++ {
		crossed += wanted.Costs[r.Origin[r.First(v)/2]] * wanted.Costs[r.Origin[r.Next(r.First(v))/2]]
	}
	return r.depth*usual*usual + depthPerCrossing*crossed
}

// Planarize embeds a connected simple graph that has an edge. A planar graph gets no
// crossing. Any other may get more than it needs, where they save much depth:
// the fewest crossings often come from wrapping one edge round half the graph.
func Planarize(ctx context.Context, nodes int, edges [][2]int, wanted Options) (Result, error) {
	random := rand.New(rand.NewPCG(wanted.Seed, 0))
	effort := max(wanted.Effort, leastEffort)
	options := planarity.Options{Seed: wanted.Seed, Costs: wanted.Costs, Effort: effort * sparseEffort}
	dense := len(edges) > 2*nodes
	if dense {
		options.Effort = effort
	}
	fewest, err := planarity.Planarize(ctx, nodes, edges, options)
	if err != nil {
		return Result{}, err
	}
	best, err := reembed(ctx, fewest, random, wanted.Varied)
	if err != nil {
		return Result{}, err
	}
	if best.Crossings() == 0 || dense {
		return best, nil
	}
	for try := 0; try < int(effort*apexTrials) && best.depth > 2*depthPerCrossing; try++ {
		options.Effort = effort * apexEffort
		shallow, err := planarizeWithApex(ctx, nodes, edges, options, random)
		if errors.Is(err, planarity.ErrTooManyCrossings) {
			break
		} else if err != nil {
			return Result{}, err
		}
		other, err := reembed(ctx, shallow, random, wanted.Varied)
		if err != nil {
			return Result{}, err
		}
		if other.cost(wanted) < best.cost(wanted) {
			best = other
		}
		if nodes > mostNodesRetried {
			break
		}
	}
	return best, nil
}

// planarizeWithApex joins a sample of the nodes to one new node, the apex, which stands for
// the outside. An edge to the apex crosses as many edges as its node is deep, so saving
// crossings now saves depth too.
func planarizeWithApex(
	ctx context.Context, nodes int, edges [][2]int, options planarity.Options, random *rand.Rand,
) (*planarity.Planarization, error) {
	all, costs := slices.Clone(edges), make([]int, len(edges))
	for e, cost := range options.Costs {
		costs[e] = cost * depthPerCrossing / nodesPerApexEdge
	}
	for _, v := range random.Perm(nodes)[:nodes/nodesPerApexEdge] {
		all, costs = append(all, [2]int{v, nodes}), append(costs, 1)
	}
	options.Costs = costs
	p, err := planarity.Planarize(ctx, nodes+1, all, options)
	if err != nil {
		return nil, err
	}
	return withoutApex(p, nodes, len(edges)), nil
}

// withoutApex returns the planarization of the first nodes and edges alone.
func withoutApex(p *planarity.Planarization, nodes, edges int) *planarity.Planarization {
	kept, number := graphs.Sequence(nodes), graphs.Filled(p.Nodes(), planarity.None)
	for v := p.RealNodes; v < p.Nodes(); v++ {
		if max(p.Origin[p.First(v)/2], p.Origin[p.Next(p.First(v))/2]) < edges {
			kept = append(kept, v)
		}
	}
	for i, v := range kept {
		number[v] = i
	}
	result := &planarity.Planarization{RealNodes: nodes, Chains: make([][]int, edges), Origin: graphs.Sequence(edges)}
	pieces, newDart := make([][2]int, edges), graphs.Filled(p.Darts(), planarity.None)
	for e, chain := range p.Chains[:edges] {
		first := 0
		for i, d := range chain {
			if number[p.Head(d)] == planarity.None {
				continue
			}
			piece := e
			if first > 0 {
				piece, pieces, result.Origin = len(pieces), append(pieces, [2]int{}), append(result.Origin, e)
			}
			pieces[piece] = [2]int{number[p.Tail(chain[first])], number[p.Head(d)]}
			result.Chains[e] = append(result.Chains[e], 2*piece)
			newDart[chain[first]], newDart[d^1], first = 2*piece, 2*piece+1, i+1
		}
	}
	rotations := p.Rotations(newDart)
	for i, v := range kept {
		rotations[i] = rotations[v] // kept ascends, so nothing is overwritten before it is read
	}
	result.Embedding = planarity.FromRotations(pieces, rotations[:len(kept)])
	return result
}
