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
	// visibleCost is what crossing a link counts for, against 1 for a hidden one.
	visibleCost = 3
	// Each edge of a bundle counts in a crossing, up to so many.
	mostInBundle = 20
	// testBudget bounds the edges passed to planarity tests in one selection.
	testBudget = 2_000_000
)

// A planeNetwork is a network embedded in the plane, with its crossings as nodes.
type planeNetwork struct {
	embedding.Result
	network  *ringcover.Network // less the links that are hidden or not embedded
	overlaid int                // the links of a mesh that are not embedded
	declared []bool             // of each link
	hidden   []bool             // of each link
	pieces   [][]int            // of each link: its one or two edges in the augmented graph
	linkOf   []int              // of each edge of the augmented graph; None for a dummy edge
	lines    [][]model.Point    // of each link, if the embedding was traced from them
}

// A planarizer fills in the embedding of a plane network, its pieces and linkOf.
type planarizer func(ctx context.Context, plane *planeNetwork) error

// embed chooses the links to embed, and has them planarized.
func embed(
	ctx context.Context, network *ringcover.Network, declared []ringcover.Ring, planarize planarizer,
) (*planeNetwork, error) {
	onRing := make([]bool, len(network.Edges))
	for _, ring := range declared {
		for _, link := range ring.Links {
			onRing[link] = true
		}
	}
	hidden := hiddenLinks(network, onRing)
	try := func(part *ringcover.Network) (*planeNetwork, error) {
		plane := &planeNetwork{network: part, declared: onRing, hidden: hidden, pieces: make([][]int, len(hidden))}
		err := planarize(ctx, plane)
		if slices.Contains(hidden, true) {
			plane.network = part.Without(hidden)
		}
		return plane, err
	}
	network = withHarmlessHidden(ctx, network.Without(chords(network, declared, onRing)), hidden)
	nodes := float64(network.Len())
	if float64(len(network.Edges)) <= meshLinks*nodes {
		plane, err := try(network)
		isMesh := errors.Is(err, planarity.ErrTooManyCrossings) ||
			err == nil && float64(len(plane.crossings())) > meshCrossings*nodes
		if !isMesh {
			return plane, err
		}
	}
	part := planarPart(ctx, network, onRing)
	plane, err := try(part)
	for link := range network.Edges {
		if network.Has(link) && !part.Has(link) {
			plane.overlaid++
		}
	}
	if errors.Is(err, planarity.ErrTooManyCrossings) && len(declared) > 0 {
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
	return network.Without(marked(len(network.Edges), rest))
}

// searchWith returns the planarizer that looks for few crossings, with the declared rings
// as faces and as much as possible outside.
func searchWith(declared []ringcover.Ring) planarizer {
	return func(ctx context.Context, plane *planeNetwork) (err error) {
		network, usual := plane.network, 1
		if slices.Contains(plane.hidden, true) {
			usual = visibleCost
		}
		graph := augmentedGraph{nodes: network.Len(), middle: make([]int, len(network.Edges))}
		for link, ends := range network.Edges {
			cost := usual * min(network.Bundle[link], mostInBundle)
			switch {
			case plane.declared[link]:
				graph.middle[link] = graph.addNode()
				plane.pieces[link] = []int{
					graph.add([2]int{ends[0], graph.middle[link]}, link, declaredCost*cost),
					graph.add([2]int{graph.middle[link], ends[1]}, link, declaredCost*cost),
				}
			case !network.Has(link):
			case plane.hidden[link]:
				plane.pieces[link] = []int{graph.add(ends, link, 1)}
			default:
				plane.pieces[link] = []int{graph.add(ends, link, cost)}
			}
		}
		graph.augment(ctx, declared, plane.declared)
		plane.linkOf = graph.links
		g := network.Graph
		options := embedding.Options{
			Seed: option.Seed(g), Costs: graph.costs, UsualCost: usual,
			Effort: effort.Float(g.Attrs), Varied: hasOwnStart(g),
		}
		plane.Result, err = embedding.Planarize(ctx, graph.nodes, graph.edges, options)
		return err
	}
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
