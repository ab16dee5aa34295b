package ringcover

import (
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// searchSteps bounds the search for a cycle through the members of a ring that
// has chords, which is NP-hard in general and immediate for real rings.
const searchSteps = 1 << 20

// A tracer puts the members of declared rings in order. Its marks are shared
// between rings, so that a ring costs only its own size.
type tracer struct {
	*Network
	local []int  // each member's number within the ring at hand, else None
	taken []bool // the links among them
}

// A draft is the members of one ring, numbered from zero, and some links among them.
type draft struct {
	*graphs.Adjacency
	members, links []int
}

func newTracer(n *Network) *tracer {
	return &tracer{Network: n, local: graphs.Filled(n.Len(), model.None), taken: make([]bool, len(n.Edges))}
}

// trace returns the ring in order, or says where it breaks. It tries the
// declaration's own edges, then all links among the members.
func (t *tracer) trace(d declaration) (ring Ring, fault string) {
	var own draft
	defer t.forget(&own)
	for _, v := range d.members {
		if t.local[v] == model.None {
			t.local[v], own.members = len(own.members), append(own.members, v)
		}
	}
	for _, e := range d.edges {
		t.take(&own, t.LinkOf[e])
	}
	t.connect(&own)
	if d.claim != tagged && !own.isCycle() {
		for _, v := range own.members {
			for _, link := range t.Incident(v) {
				t.take(&own, link)
			}
		}
		t.connect(&own)
	}
	if len(own.members) == 2 && len(own.links) == 1 && t.Bundle[own.links[0]] > 1 {
		return Ring{}, ""
	}
	if d.claim == named || own.isCycle() {
		if d.Nodes, d.Links = own.tour(); d.Nodes != nil {
			return d.Ring, ""
		}
	}
	return Ring{}, t.diagnose(own)
}

func (t *tracer) take(own *draft, link int) {
	if link != model.None && !t.taken[link] && min(t.local[t.Edges[link][0]], t.local[t.Edges[link][1]]) != model.None {
		t.taken[link], own.links = true, append(own.links, link)
	}
}

func (t *tracer) connect(own *draft) {
	pairs := make([][2]int, len(own.links))
	for i, link := range own.links {
		pairs[i] = [2]int{t.local[t.Edges[link][0]], t.local[t.Edges[link][1]]}
	}
	own.Adjacency = graphs.New(len(own.members), pairs)
}

func (t *tracer) forget(own *draft) {
	for _, v := range own.members {
		t.local[v] = model.None
	}
	for _, link := range own.links {
		t.taken[link] = false
	}
}

// diagnose says why the links are not one cycle through all members.
func (t *tracer) diagnose(own draft) string {
	if ends := own.having(func(v int) bool { return own.Degree(v) < 2 }); ends != nil {
		return "it breaks off at " + t.nodeList(ends)
	}
	if piece, count := own.Components(); count > 1 {
		return fmt.Sprintf("nothing in it joins %s to %s", t.nodeName(own.members[0]), t.nodeName(own.members[slices.Index(piece, 1)]))
	}
	if twice := slices.Index(own.Blocks().Cut, true); twice >= 0 {
		return "it would pass twice through " + t.nodeName(own.members[twice])
	}
	return "it branches at " + t.nodeList(own.having(func(v int) bool { return own.Degree(v) > 2 }))
}

func (d draft) having(property func(v int) bool) (members []int) {
	for v, member := range d.members {
		if property(v) {
			members = append(members, member)
		}
	}
	return members
}

func (d draft) isCycle() bool {
	if len(d.links) != len(d.members) || d.having(func(v int) bool { return d.Degree(v) != 2 }) != nil {
		return false
	}
	_, pieces := d.Components()
	return pieces == 1
}

// tour searches depth first for a cycle through all members, trying the links
// in their order. It returns nil if it finds none.
func (d draft) tour() (nodes, links []int) {
	if d.having(func(v int) bool { return d.Degree(v) < 2 }) != nil {
		return nil, nil
	}
	path, tried := []int{0}, make([]int, d.Len()) // tried counts a node's links, and is zero off the path
	for step := 0; len(path) > 0 && step < searchSteps+2*d.Len(); step++ {
		v := path[len(path)-1]
		if tried[v] == d.Degree(v) {
			tried[v], path = 0, path[:len(path)-1]
			continue
		}
		next := d.Neighbors(v)[tried[v]]
		tried[v]++
		if tried[next] == 0 {
			path = append(path, next)
		} else if next == 0 && len(path) == d.Len() {
			for _, v := range path {
				nodes, links = append(nodes, d.members[v]), append(links, d.links[d.Incident(v)[tried[v]-1]])
			}
			return nodes, links
		}
	}
	return nil, nil
}
