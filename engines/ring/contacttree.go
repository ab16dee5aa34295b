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

// A hoop is a circle with things seated round it: mostly a ring and its nodes.
type hoop struct {
	ring  int // None for a fork or a label
	kind  hoopKind
	seats []seat // the first is the contact with the parent

	weight int     // the nodes of the subtree
	nested int     // the rings that touch one inside the other at the first seat, from this one inward
	margin float64 // the room that any node of the subtree needs round its centre
	radius float64
	reach  float64 // of the paper's enclosing cycle, which touches the hoop at the first seat
}

type hoopKind int

const (
	circleHoop hoopKind = iota
	forkHoop            // unseen; gives each of several rings at one node a contact of its own
	petalHoop           // a ring on a fork: the paper's almost-cycle
	labelHoop           // keeps room for the parent's label
)

// A seat is a place on a hoop.
type seat struct {
	node, link int     // None for a seat that only holds a guest; link leads to the next node
	children   []*hoop // the rings that hang from the node, until they are made one guest
	guest      *hoop   // touches the hoop here
	inside     bool    // the guest does so from within
	next       *hoop   // the next ring of MixDraw's row
	angle      float64 // counter-clockwise from the first seat
}

func newContactTree(plan *picture) *contactTree {
	pairs := make([][2]int, 0, len(plan.network.Edges))
	for r, ring := range plan.cover {
		for _, v := range ring.Nodes {
			pairs = append(pairs, [2]int{r, len(plan.cover) + v})
		}
	}
	return &contactTree{
		picture: plan, Adjacency: graphs.New(len(plan.cover)+plan.network.Len(), pairs),
		gap: option.Points(option.MinDist, plan.network.Graph.Attrs),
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

// hoops makes a hoop of each ring and returns them children first, the root last.
func (t *contactTree) hoops(root int) []*hoop {
	search := t.BreadthFirst(root)
	hanging := make([][]*hoop, t.network.Len())
	order := make([]*hoop, 0, len(t.cover))
	for _, r := range slices.Backward(search.Order) {
		if r >= len(t.cover) {
			continue
		}
		ring, contact := t.cover[r], search.Parent[r]-len(t.cover)
		first := max(0, slices.Index(ring.Nodes, contact))
		h := &hoop{ring: r, seats: make([]seat, len(ring.Nodes)), weight: len(ring.Nodes)}
		for i := range h.seats {
			at := (first + i) % len(ring.Nodes)
			v := ring.Nodes[at]
			h.seats[i] = seat{node: v, link: ring.Links[at]}
			h.margin = max(h.margin, t.network.Graph.Nodes[v].Shape.Radius()+t.gap/2, leastMargin)
			if v != contact {
				h.seats[i].children = hanging[v]
			}
			for _, child := range h.seats[i].children {
				h.carry(child)
			}
		}
		if r != root {
			hanging[contact] = append(hanging[contact], h)
		}
		order = append(order, h)
	}
	return order
}

// carry counts a child's subtree as part of the hoop's.
func (h *hoop) carry(child *hoop) {
	h.weight, h.margin = h.weight+child.weight, max(h.margin, child.margin)
}

// guestReach is the radius of the disc at a seat; zero for a bare node.
func (s *seat) guestReach() float64 {
	if s.guest == nil {
		return 0
	}
	return s.guest.reach
}

// labelRadius returns the radius of a circle round a ring's label; zero without one.
func (t *contactTree) labelRadius(h *hoop) float64 {
	if h.ring == model.None {
		return 0
	}
	return t.labels[h.ring].size.Len() / 2
}

func heavierFirst(a, b *hoop) int { return b.weight - a.weight }
