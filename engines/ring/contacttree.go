package ring

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// contactTree is the paper's ring-contact node tree. Its vertices are the rings
// of the cover, followed by all nodes of the network.
type contactTree struct {
	*picture
	*graphs.Adjacency
	gap float64 // between nodes
}

// A circle has slots round it for nodes and for child circles. Most circles are rings.
type circle struct {
	ring  int // None for a fork or a label
	kind  circleKind
	slots []slot // the first is the contact with the parent

	weight    int     // the nodes of the subtree
	nested    int     // the rings that touch one inside the other at the first slot, from this one inward
	margin    float64 // the room that any node of the subtree needs round its centre
	radius    float64
	enclosing float64 // the radius of the paper's enclosing cycle, which touches the circle at the first slot
}

type circleKind int

const (
	plainCircle circleKind = iota
	forkCircle             // not drawn; gives each of several rings at one node a contact of its own
	almostCycle            // a ring on a fork: the paper's almost-cycle
	labelCircle            // keeps room for the parent's label
)

// A slot is a place on a circle.
type slot struct {
	node, link int       // None for a slot that only holds a child; link leads to the next node
	subtrees   []*circle // the rings that hang from the node, until they are made one child
	child      *circle   // touches the circle here
	inside     bool      // the child does so from within
	next       *circle   // the next ring of MixDraw's row
	angle      float64   // counter-clockwise from the first slot
}

func newContactTree(pic *picture) *contactTree {
	pairs := make([][2]int, 0, len(pic.network.Edges))
	for r, ring := range pic.cover {
		for _, v := range ring.Nodes {
			pairs = append(pairs, [2]int{r, len(pic.cover) + v})
		}
	}
	return &contactTree{
		picture: pic, Adjacency: graphs.New(len(pic.cover)+pic.network.Len(), pairs),
		gap: option.Points(option.MinDist, pic.network.Graph.Attrs),
	}
}

// center returns a ring through the root node, if there is one, and otherwise
// the last ring from the top that carries most of the nodes. The paper leaves the root open.
func (t *contactTree) center() int {
	if v := option.RootNode(t.network.Graph); v != model.None {
		return t.Neighbors(len(t.cover) + v)[0]
	}
	search, weight := t.BreadthFirst(0), make([]int, t.Len())
	for _, vertex := range slices.Backward(search.Order[1:]) {
		if weight[vertex]++; vertex < len(t.cover) && 2*weight[vertex] > t.Len() {
			return vertex
		}
		weight[search.Parent[vertex]] += weight[vertex]
	}
	return 0
}

// circles makes a circle of each ring and returns them children first, the root last.
func (t *contactTree) circles(root int) []*circle {
	search := t.BreadthFirst(root)
	hanging := make([][]*circle, t.network.Len())
	order := make([]*circle, 0, len(t.cover))
	for _, r := range slices.Backward(search.Order) {
		if r >= len(t.cover) {
			continue
		}
		ring, contact := t.cover[r], search.Parent[r]-len(t.cover)
		first := max(0, slices.Index(ring.Nodes, contact))
		c := &circle{ring: r, slots: make([]slot, len(ring.Nodes)), weight: len(ring.Nodes)}
		for i := range c.slots {
			at := (first + i) % len(ring.Nodes)
			v := ring.Nodes[at]
			c.slots[i] = slot{node: v, link: ring.Links[at]}
			c.margin = max(c.margin, t.network.Graph.Nodes[v].Shape.Radius()+t.gap/2, leastMargin)
			if v != contact {
				c.slots[i].subtrees = hanging[v]
			}
			for _, child := range c.slots[i].subtrees {
				c.addSubtree(child)
			}
		}
		if r != root {
			hanging[contact] = append(hanging[contact], c)
		}
		order = append(order, c)
	}
	return order
}

// addSubtree counts a child's subtree as part of the circle's.
func (c *circle) addSubtree(child *circle) {
	c.weight, c.margin = c.weight+child.weight, max(c.margin, child.margin)
}

// childRadius is the radius of the enclosing cycle of a slot's child; zero for a bare node.
func (s *slot) childRadius() float64 {
	if s.child == nil {
		return 0
	}
	return s.child.enclosing
}

// labelRadius returns the radius of a circle round a ring's label; zero without one.
func (t *contactTree) labelRadius(c *circle) float64 {
	if c.ring == model.None {
		return 0
	}
	return t.labels[c.ring].size.Len() / 2
}

func heavierFirst(a, b *circle) int { return b.weight - a.weight }
