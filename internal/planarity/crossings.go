package planarity

import (
	"slices"

	"gvlayout/internal/graphs"
)

// crossingOrders says which edges cross, and in what order along each.
type crossingOrders struct {
	nodes     int
	edges     [][2]int
	crossings int
	along     [][]int // the crossings of each edge, from its tail
}

// adopt takes over the crossings of a planRep. Those of a contracted path are
// spread evenly over its cheapest edges.
func (orders *crossingOrders) adopt(s *planRep, costs []int) {
	number := graphs.Filled(s.Nodes(), None)
	for e, d := range s.starts() {
		var met []int
		for ; s.isCrossing(s.Head(d)); d = s.straightOn(d) {
			if number[s.Head(d)] == None {
				number[s.Head(d)] = orders.crossings
				orders.crossings++
			}
			met = append(met, number[s.Head(d)])
		}
		cheapest := slices.DeleteFunc(s.core.paths[e], func(given int) bool { return costs[given/2] > s.core.costs[e] })
		for i, given := range cheapest {
			from, to := (i*len(met)+len(cheapest)/2)/len(cheapest), ((i+1)*len(met)+len(cheapest)/2)/len(cheapest)
			orders.along[given/2] = met[from:to]
			if given&1 == 1 {
				slices.Reverse(met[from:to])
			}
		}
	}
}

// embed cuts the edges at their crossings and embeds the pieces, if they are planar.
func (orders *crossingOrders) embed() (*Planarization, bool) {
	count := len(orders.edges)
	p := &Planarization{RealNodes: orders.nodes, Chains: make([][]int, count), Origin: graphs.Sequence(count)}
	pieces := slices.Clone(orders.edges)
	darts := make([]int, 0, count+2*orders.crossings)
	for e, ends := range orders.edges {
		start, last := len(darts), e
		darts = append(darts, 2*e)
		for _, crossing := range orders.along[e] {
			pieces[last][1], last = orders.nodes+crossing, len(pieces)
			pieces = append(pieces, [2]int{orders.nodes + crossing, ends[1]})
			darts, p.Origin = append(darts, 2*last), append(p.Origin, e)
		}
		p.Chains[e] = slices.Clip(darts[start:])
	}
	var ok bool
	p.Embedding, ok = Embed(orders.nodes+orders.crossings, pieces)
	return p, ok
}

// dropNeedless forgets the crossings at which the edges only touch, or would if
// one side were mirrored, and reports whether there were any.
func (orders *crossingOrders) dropNeedless(p *Planarization) bool {
	cut := p.Blocks().Cut
	number := graphs.Filled(orders.crossings, None)
	orders.crossings = 0
	for crossing := range number {
		v := orders.nodes + crossing
		if d := p.First(v); !cut[v] && p.Origin[d/2] == p.Origin[p.Next(p.Next(d))/2] {
			number[crossing] = orders.crossings
			orders.crossings++
		}
	}
	for e, crossings := range orders.along {
		orders.along[e] = crossings[:0]
		for _, crossing := range crossings {
			if number[crossing] != None {
				orders.along[e] = append(orders.along[e], number[crossing])
			}
		}
	}
	return orders.crossings < len(number)
}
