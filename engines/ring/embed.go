package ring

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/ring/internal/embedding"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

const (
	// A network with more links or crossings to a node than this is a mesh. Its
	// rings come from a planar part, and the other links are laid over that.
	meshLinks, meshCrossings = 3.5, 1.0
	// declaredCost is what crossing a declared ring counts for, against 1 for other links.
	declaredCost = 4
	// testBudget bounds the edges passed to planarity tests in one selection.
	testBudget = 2_000_000
)

// A planeNetwork is a network embedded in the plane, with its crossings as nodes.
type planeNetwork struct {
	embedding.Result
	network  *ringcover.Network // less the links that are not embedded
	declared []bool             // of each link
	pieces   [][]int            // of each link: its one or two edges in the augmented graph
	linkOf   []int              // of each edge of the augmented graph; None for a dummy edge
}

// embed chooses the embedding: few crossings, declared rings as faces, and as much as possible outside.
func embed(ctx context.Context, network *ringcover.Network, declared []ringcover.Ring) (*planeNetwork, error) {
	onRing := make([]bool, len(network.Edges))
	for _, ring := range declared {
		for _, link := range ring.Links {
			onRing[link] = true
		}
	}
	network = network.Without(chords(network, declared, onRing))
	nodes := float64(network.Len())
	if float64(len(network.Edges)) <= meshLinks*nodes {
		plane, err := planarize(ctx, network, declared, onRing)
		isMesh := errors.Is(err, planarity.ErrTooManyCrossings) ||
			err == nil && float64(plane.Crossings()) > meshCrossings*nodes
		if !isMesh {
			return plane, err
		}
	}
	plane, err := planarize(ctx, planarPart(ctx, network, onRing), declared, onRing)
	if errors.Is(err, planarity.ErrTooManyCrossings) {
		return nil, declared[0].Origin.Errorf(
			"the declared rings cross each other too often to be drawn as rings; try -K circular")
	}
	return plane, err
}

// chords marks the links that join two nodes of a declared ring and are on none.
func chords(network *ringcover.Network, declared []ringcover.Ring, onRing []bool) []bool {
	isChord, member := make([]bool, len(network.Edges)), graphs.Filled(network.Len(), model.None)
	for r, ring := range declared {
		for _, v := range ring.Nodes {
			member[v] = r
		}
		for _, v := range ring.Nodes {
			for _, link := range network.Incident(v) {
				isChord[link] = isChord[link] || !onRing[link] && member[network.Across(link, v)] == r
			}
		}
	}
	return isChord
}

// planarPart keeps the declared rings, what connects them, and then the heaviest links that cross nothing.
func planarPart(ctx context.Context, network *ringcover.Network, onRing []bool) *ringcover.Network {
	var required [][2]int
	for link, ends := range network.Edges {
		if onRing[link] {
			required = append(required, ends)
		}
	}
	order := slices.DeleteFunc(network.HeaviestFirst(), func(link int) bool { return onRing[link] })
	_, rest := planarity.NewSubgraph(network.Len(), required, testBudget).TakeEdges(ctx, network.Edges, order)
	unembedded := make([]bool, len(network.Edges))
	for _, link := range rest {
		unembedded[link] = true
	}
	return network.Without(unembedded)
}

func planarize(
	ctx context.Context, network *ringcover.Network, declared []ringcover.Ring, onRing []bool,
) (*planeNetwork, error) {
	plane := &planeNetwork{network: network, declared: onRing, pieces: make([][]int, len(network.Edges))}
	graph := augmentedGraph{nodes: network.Len(), middle: make([]int, len(network.Edges))}
	for link, ends := range network.Edges {
		if onRing[link] {
			graph.middle[link] = graph.addNode()
			plane.pieces[link] = []int{
				graph.add([2]int{ends[0], graph.middle[link]}, link, declaredCost),
				graph.add([2]int{graph.middle[link], ends[1]}, link, declaredCost),
			}
		} else if network.Has(link) {
			plane.pieces[link] = []int{graph.add(ends, link, 1)}
		}
	}
	graph.augment(ctx, declared)
	var err error
	plane.linkOf = graph.links
	options := planarity.Options{Seed: option.Seed(network.Graph), Costs: graph.costs}
	plane.Result, err = embedding.Planarize(ctx, graph.nodes, graph.edges, options)
	if err != nil {
		return nil, err
	}
	return plane, nil
}

// nodesAlong returns the nodes of the embedding along a link, from its first end; nil if it is not embedded.
func (p *planeNetwork) nodesAlong(link int) (nodes []int) {
	for _, piece := range p.pieces[link] {
		for _, dart := range p.Chains[piece] {
			if nodes == nil {
				nodes = append(nodes, p.Tail(dart))
			}
			nodes = append(nodes, p.Head(dart))
		}
	}
	return nodes
}

// linkAt returns the link that a dart of the embedding is part of; None for a dummy edge.
func (p *planeNetwork) linkAt(dart int) int { return p.linkOf[p.Origin[dart/2]] }
