package ring

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

// An augmentedGraph is the graph to be embedded: the network, and dummy edges that put
// the declared rings where they can be round. Each of their links is subdivided, and a
// wheel, a hub with spokes all round, keeps the inside of a ring empty.
type augmentedGraph struct {
	nodes        int
	edges        [][2]int
	links, costs []int // of each edge
	middle       []int // the node in the middle of each declared link
}

func (a *augmentedGraph) addNode() int {
	a.nodes++
	return a.nodes - 1
}

func (a *augmentedGraph) add(ends [2]int, link, cost int) int {
	a.edges, a.links, a.costs = append(a.edges, ends), append(a.links, link), append(a.costs, cost)
	return len(a.edges) - 1
}

// augment adds a 4-cycle for each pair of rings that should overlap, and a wheel for each
// other ring that can have one. In a planar network none may cost a crossing.
func (a *augmentedGraph) augment(ctx context.Context, declared []ringcover.Ring, onRing []bool) {
	if len(declared) == 0 {
		return
	}
	var base [][2]int
	planar := planarity.IsPlanar(a.nodes, a.edges)
	for e, ends := range a.edges {
		if planar || onRing[a.links[e]] {
			base = append(base, ends)
		}
	}
	cycles := a.overlapCycles(declared)
	groups := slices.Concat(cycles, a.wheels(declared))
	taken, _ := planarity.NewSubgraph(a.nodes+len(declared), base, testBudget).TakeGroups(ctx, groups)
	for _, i := range taken {
		if i >= len(cycles) {
			hub := a.addNode() // only those that are taken get a number
			for spoke := range groups[i] {
				groups[i][spoke][0] = hub
			}
		}
		for _, ends := range groups[i] {
			a.add(ends, model.None, 1)
		}
	}
}

// wheels returns the spokes of each ring, from a hub that is not a node yet.
func (a *augmentedGraph) wheels(declared []ringcover.Ring) [][][2]int {
	wheels := make([][][2]int, len(declared))
	for r, ring := range declared {
		for i, v := range ring.Nodes {
			wheels[r] = append(wheels[r], [2]int{a.nodes + r, v}, [2]int{a.nodes + r, a.middle[ring.Links[i]]})
		}
	}
	return wheels
}

// overlapCycles finds the rings that share two nodes and no link. They can both be circles
// if they cross there, so a 4-cycle makes their links alternate round one of the nodes.
func (a *augmentedGraph) overlapCycles(declared []ringcover.Ring) (cycles [][][2]int) {
	type visit struct{ ring, before, after int }
	visits := make([][]visit, a.nodes)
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
				p, q := a.middle[own.before], a.middle[other.before]
				u, v := a.middle[own.after], a.middle[other.after]
				cycles = append(cycles, [][2]int{{p, q}, {q, u}, {u, v}, {v, p}})
				break
			}
		}
	}
	return cycles
}
