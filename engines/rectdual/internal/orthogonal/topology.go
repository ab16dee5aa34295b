package orthogonal

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// mostEdges bounds the embedding that the flows are solved on.
const mostEdges = 120_000

// topology is the graph with its links and cluster borders embedded in the plane.
type topology struct {
	*clusterplanar.Planarization
	graph   *model.Graph
	options Options
	links   []link
	// wireOf has for each edge of the embedding its link, or its cluster
	// numbered on from the links, or none for a tether.
	wireOf   []int
	twig     []bool // whether only a tree lies beyond each dart
	ported   []bool // whether a link meets each node at a port
	oriented bool   // whether it matters which way up the drawing is
}

func planarize(ctx context.Context, g *model.Graph, links []link, options Options) (*topology, error) {
	input := clusterplanar.NodesOf(g)
	input.Ports = make([][]int, 2*len(links))
	for l, link := range links {
		input.Edges = append(input.Edges, [2]int{link.ends[0].node, link.ends[1].node})
		input.Costs = append(input.Costs, len(link.lanes))
		for i, end := range link.ends {
			for _, way := range end.berths {
				input.Ports[2*l+i] = append(input.Ports[2*l+i], way.rank(int(way.side)))
			}
		}
	}
	embedded, err := clusterplanar.Planarize(ctx, input, options.Seed)
	if err != nil {
		return nil, err
	}
	if embedded.Edges() > mostEdges {
		return nil, planarity.ErrTooManyCrossings
	}
	t := &topology{Planarization: embedded, graph: g, options: options, links: links,
		ported: make([]bool, embedded.Nodes()), wireOf: graphs.Filled(embedded.Edges(), none)}
	for wire := range t.wires() {
		for _, d := range t.darts(wire) {
			t.wireOf[d/2] = wire
		}
	}
	t.twig = t.findTwigs()
	for _, link := range links {
		for _, end := range link.ends {
			t.ported[end.node] = t.ported[end.node] || end.berths != nil
			t.oriented = t.oriented || link.flows || end.berths != nil
		}
	}
	return t, nil
}

// wires returns the number of links and borders.
func (t *topology) wires() int { return len(t.Chains) + len(t.Borders) }

func (t *topology) darts(wire int) []int {
	if wire < len(t.Chains) {
		return t.Chains[wire]
	}
	return t.Borders[wire-len(t.Chains)]
}

// linkOf returns the link that a dart is part of, or nil.
func (t *topology) linkOf(d int) *link {
	if wire := t.wireOf[d/2]; wire != none && wire < len(t.links) {
		return &t.links[wire]
	}
	return nil
}

// berthsOf returns the berths of a dart that leaves a node through a port.
func (t *topology) berthsOf(d int) []berth {
	if link := t.linkOf(d); link != nil && t.Tail(d) < t.RealNodes {
		return link.ends[d&1].berths
	}
	return nil
}
