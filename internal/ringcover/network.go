// Package ringcover finds the ring cover of a network: the rings that a graph
// declares, and short cycles for the links that those leave out.
//
// The terms are those of Tollis and Xia, "Drawing Telecommunication Networks"
// (1994): a ring is a cycle, and a contact node lies on two rings or more.
package ringcover

import (
	"slices"
	"strconv"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// Network is a graph without its loops, and with each bundle of parallel edges as one link.
type Network struct {
	*graphs.Adjacency // whose Edges are the links

	Graph  *model.Graph
	LinkOf []int     // for each edge of Graph; None for a loop
	Bundle []int     // the number of edges in each link
	Weight []float64 // of each link, summed over its edges
	Blocks graphs.Blocks
}

// NewNetwork takes linear time.
func NewNetwork(g *model.Graph) *Network {
	links, linkOf := graphs.Simplify(len(g.Nodes), g.Pairs())
	n := &Network{
		Adjacency: graphs.New(len(g.Nodes), links), Graph: g, LinkOf: linkOf,
		Bundle: make([]int, len(links)), Weight: make([]float64, len(links)),
	}
	for e, link := range linkOf {
		if link != model.None {
			n.Bundle[link]++
			n.Weight[link] += g.Edges[e].Weight
		}
	}
	n.Blocks = n.Adjacency.Blocks()
	return n
}

// Without returns the network less some links. The others keep their numbers.
func (n *Network) Without(dropped []bool) *Network {
	rest, links := *n, slices.Clone(n.Edges)
	for link := range links {
		if dropped[link] {
			links[link][1] = links[link][0] // an Adjacency leaves loops out
		}
	}
	rest.Adjacency = graphs.New(n.Len(), links)
	rest.Blocks = rest.Adjacency.Blocks()
	return &rest
}

// Has reports whether a link has not been dropped.
func (n *Network) Has(link int) bool { return n.Blocks.OfEdge[link] != model.None }

// OnCycle reports whether a link could be on a ring.
func (n *Network) OnCycle(link int) bool {
	return n.Has(link) && len(n.Blocks.Edges[n.Blocks.OfEdge[link]]) > 1
}

// Ring is a cycle of three nodes or more.
type Ring struct {
	Nodes    []int
	Links    []int // Links[i] joins Nodes[i] to the next node
	Backbone bool  // found as the one heaviest ring
	Shortcut bool  // found as the shortest way round for a link that no candidate had

	Name   string      // as declared; empty for a ring that was found
	Title  string      // Name without a prefix such as "ring_"
	Attrs  model.Attrs // of the subgraph that declared it
	Origin model.Origin
}

// Declared reports whether the graph named the ring.
func (r Ring) Declared() bool { return r.Name != "" }

// namesShown bounds the lists in a message.
const namesShown = 6

// describe names a ring in a message: by its name, or else by its nodes.
func (n *Network) describe(ring Ring) string {
	if ring.Declared() {
		return strconv.Quote(ring.Name)
	}
	return "(" + n.nodeList(ring.Nodes) + ")"
}

func (n *Network) nodeName(v int) string { return strconv.Quote(n.Graph.Nodes[v].Name) }

func (n *Network) nodeList(nodes []int) string { return list(nodes, n.nodeName) }

// list names the first few items and counts the rest.
func list[T any](items []T, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), namesShown)] {
		names = append(names, name(item))
	}
	if len(items) > namesShown {
		return strings.Join(names, ", ") + " and " + strconv.Itoa(len(items)-namesShown) + " more"
	}
	return strings.Join(names, ", ")
}
