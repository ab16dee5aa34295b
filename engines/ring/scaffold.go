package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

// A scaffold is the graph to be embedded: the network, and supports that put the
// declared rings where they can be round. Each of their links has a node in the
// middle, and a hub with spokes all round keeps the inside of a ring empty.
type scaffold struct {
	nodes        int
	edges        [][2]int
	links, costs []int // of each edge
	middle       []int // the node in the middle of each declared link
}

func (s *scaffold) addNode() int {
	s.nodes++
	return s.nodes - 1
}

func (s *scaffold) add(ends [2]int, link, cost int) int {
	s.edges, s.links, s.costs = append(s.edges, ends), append(s.links, link), append(s.costs, cost)
	return len(s.edges) - 1
}

// addSupports ties each pair of rings that should overlap, and gives a hub to each
// other ring that can have one. In a planar network none may cost a crossing.
func (s *scaffold) addSupports(ctx context.Context, declared []ringcover.Ring) {
	if len(declared) == 0 {
		return
	}
	var base [][2]int
	planar := planarity.IsPlanar(s.nodes, s.edges)
	for e, ends := range s.edges {
		if planar || s.costs[e] == declaredCost {
			base = append(base, ends)
		}
	}
	ties := s.ties(declared)
	offers := slices.Concat(ties, s.wheels(declared))
	taken, _ := planarity.NewSubgraph(s.nodes+len(declared), base, testBudget).TakeGroups(ctx, offers)
	for _, i := range taken {
		if i >= len(ties) {
			hub := s.addNode() // only those that are taken get a number
			for spoke := range offers[i] {
				offers[i][spoke][0] = hub
			}
		}
		for _, ends := range offers[i] {
			s.add(ends, model.None, 1)
		}
	}
}

// wheels returns the spokes of each ring, from a hub that is not a node yet.
func (s *scaffold) wheels(declared []ringcover.Ring) [][][2]int {
	wheels := make([][][2]int, len(declared))
	for r, ring := range declared {
		for i, v := range ring.Nodes {
			wheels[r] = append(wheels[r], [2]int{s.nodes + r, v}, [2]int{s.nodes + r, s.middle[ring.Links[i]]})
		}
	}
	return wheels
}

// ties finds the rings that share two nodes and no link. They can both be circles
// if they cross there, so their links are tied in turn round one of the nodes.
func (s *scaffold) ties(declared []ringcover.Ring) (ties [][][2]int) {
	type visit struct{ ring, before, after int }
	visits := make([][]visit, s.nodes)
	for r, ring := range declared {
		met, sharesLink := make([]int, r), make([]bool, r)
		var candidates [][2]visit
		for i, v := range ring.Nodes {
			own := visit{r, ring.Links[(i+len(ring.Links)-1)%len(ring.Links)], ring.Links[i]}
			for _, other := range visits[v] {
				sharesLink[other.ring] = sharesLink[other.ring] || other.before == own.after || other.after == own.after
				if met[other.ring]++; met[other.ring] == 2 {
					candidates = append(candidates, [2]visit{own, other})
				}
			}
			visits[v] = append(visits[v], own)
		}
		for _, pair := range candidates {
			if own, other := pair[0], pair[1]; met[other.ring] == 2 && !sharesLink[other.ring] {
				a, b, c, d := s.middle[own.before], s.middle[other.before], s.middle[own.after], s.middle[other.after]
				ties = append(ties, [][2]int{{a, b}, {b, c}, {c, d}, {d, a}})
				break
			}
		}
	}
	return ties
}
