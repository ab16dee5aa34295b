package ordering

// A relaxer extends shortest paths from the gaps of one row to those of the next.
// A step from gap i to gap j costs the weights of the segments that it crosses.
//
// Those costs form a Monge array: moving j to the right only ever favours gaps i
// further right. So a gap that is no better than one to its right is dropped for
// good, and a whole row takes nearly linear time.
type relaxer struct{ candidates []candidate }

type candidate struct {
	excess         int   // over the previous candidate
	previous, next int32 // next is itself for a candidate, and else leads to one on the right
}

// relax sets for each gap of the next row its least cost and the rightmost gap that gives it.
func (x *relaxer) relax(segments []segment, from, to []int, via []int32) {
	x.candidates = resized(x.candidates, len(from))
	c := x.candidates
	for i := range c {
		c[i].excess = 0
	}
	passed := 0
	for _, s := range segments {
		c[s.from+1].excess += int(s.weight)
		passed += int(s.weight)
	}
	head := int32(len(from) - 1)
	best := from[head] + passed
	passed -= c[head].excess
	c[head].next = head
	for i := head - 1; i >= 0; i-- {
		cost := from[i] + passed
		if passed -= c[i].excess; cost < best {
			c[head].excess, c[head].previous = best-cost, i
			c[i].next, head, best = i, i, cost
		} else {
			c[i].next = head
		}
	}
	j := int32(0)
	for _, s := range segments {
		for ; j <= s.to; j++ {
			to[j], via[j] = best, head
		}
		if s.from < head {
			best -= int(s.weight)
			continue
		}
		i := s.from + 1
		for c[i].next != i {
			c[i].next = c[c[i].next].next
			i = c[i].next
		}
		best += int(s.weight)
		for c[i].excess -= 2 * int(s.weight); c[i].excess <= 0; {
			dropped := c[i].previous
			if c[dropped].next = i; dropped == head {
				head, best = i, best+c[i].excess
				break
			}
			c[i].excess, c[i].previous = c[i].excess+c[dropped].excess, c[dropped].previous
		}
	}
	for ; int(j) < len(to); j++ {
		to[j], via[j] = best, head
	}
}

// leave sets the cost of reaching each gap of the next row from the node at a place, by one end of an edge.
func (g *Graph) leave(segments []segment, place int32, strand Item, end int, to []int) {
	clear(to)
	cost, port := 0, g.port[end][strand]
	for _, s := range segments {
		side, weight := s.from-place, int(s.weight)
		if side == 0 {
			if side = g.port[end][s.strand] - port; g.isOrdered(strand, end) && g.isOrdered(s.strand, end) {
				weight *= violation
			}
		}
		if side < 0 {
			cost += weight
			to[s.to+1] -= weight
		} else if side > 0 {
			to[s.to+1] += weight
		}
	}
	for j := range to {
		cost += to[j]
		to[j] = cost
	}
}
