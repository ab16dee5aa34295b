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

// A cycleFinder puts the members of declared rings in order. Its marks are shared
// between rings, so that a ring costs only its own size.
type cycleFinder struct {
	*Network
	local []int  // each member's number within the ring at hand, else None
	taken []bool // the links among them
}

// A subgraph is the members of one ring, numbered from zero, and some links among them.
type subgraph struct {
	*graphs.Adjacency
	members, links []int
}

func newCycleFinder(n *Network) *cycleFinder {
	return &cycleFinder{Network: n, local: graphs.Filled(n.Len(), model.None), taken: make([]bool, len(n.Edges))}
}

// cycle returns the ring in order, or says where it breaks. It tries the
// declaration's own edges, then all links among the members.
func (f *cycleFinder) cycle(d declaration) (ring Ring, fault string) {
	var own subgraph
	defer f.forget(&own)
	for _, v := range d.members {
		if f.local[v] == model.None {
			f.local[v], own.members = len(own.members), append(own.members, v)
		}
	}
	for _, e := range d.edges {
		f.take(&own, f.LinkOf[e])
	}
	f.connect(&own)
	if d.claim != tagged && !own.isCycle() {
		for _, v := range own.members {
			for _, link := range f.Incident(v) {
				f.take(&own, link)
			}
		}
		f.connect(&own)
	}
	if len(own.members) == 2 && len(own.links) == 1 && f.Bundle[own.links[0]] > 1 {
		return Ring{}, ""
	}
	if d.claim == named || own.isCycle() {
		if d.Nodes, d.Links = own.hamiltonCycle(); d.Nodes != nil {
			return d.Ring, ""
		}
	}
	return Ring{}, f.diagnose(own)
}

func (f *cycleFinder) take(own *subgraph, link int) {
	if link != model.None && !f.taken[link] && min(f.local[f.Edges[link][0]], f.local[f.Edges[link][1]]) != model.None {
		f.taken[link], own.links = true, append(own.links, link)
	}
}

func (f *cycleFinder) connect(own *subgraph) {
	pairs := make([][2]int, len(own.links))
	for i, link := range own.links {
		pairs[i] = [2]int{f.local[f.Edges[link][0]], f.local[f.Edges[link][1]]}
	}
	own.Adjacency = graphs.New(len(own.members), pairs)
}

func (f *cycleFinder) forget(own *subgraph) {
	for _, v := range own.members {
		f.local[v] = model.None
	}
	for _, link := range own.links {
		f.taken[link] = false
	}
}

// diagnose says why the links are not one cycle through all members.
func (f *cycleFinder) diagnose(own subgraph) string {
	if ends := own.having(func(v int) bool { return own.Degree(v) < 2 }); ends != nil {
		return "it breaks off at " + f.nodeList(ends)
	}
	if piece, count := own.Components(); count > 1 {
		first, other := own.members[0], own.members[slices.Index(piece, 1)]
		return fmt.Sprintf("nothing in it joins %s to %s", f.nodeName(first), f.nodeName(other))
	}
	if twice := slices.Index(own.Blocks().Cut, true); twice >= 0 {
		return "it would pass twice through " + f.nodeName(own.members[twice])
	}
	return "it branches at " + f.nodeList(own.having(func(v int) bool { return own.Degree(v) > 2 }))
}

func (d subgraph) having(property func(v int) bool) (members []int) {
	for v, member := range d.members {
		if property(v) {
			members = append(members, member)
		}
	}
	return members
}

func (d subgraph) isCycle() bool {
	if len(d.links) != len(d.members) || d.having(func(v int) bool { return d.Degree(v) != 2 }) != nil {
		return false
	}
	_, pieces := d.Components()
	return pieces == 1
}

// hamiltonCycle searches depth first for a cycle through all members, trying the links
// in their order. It returns nil if it finds none.
func (d subgraph) hamiltonCycle() (nodes, links []int) {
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
