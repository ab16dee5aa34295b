package greedyroute

// search finds shortest paths from both ends at once, which in a small world
// touches a small share of the nodes.
type search struct {
	network *Network
	mark    []int // which side of which search reached each node
	round   int
	fronts  [2][]int
	next    []int
}

func newSearch(n *Network) *search { return &search{network: n, mark: make([]int, len(n.neighbors))} }

// hops returns the length of a shortest path between two different nodes of a component.
func (s *search) hops(source, target int) (hops int) {
	s.round += 2
	for side, v := range [...]int{source, target} {
		s.fronts[side], s.mark[v] = append(s.fronts[side][:0], v), s.round+side
	}
	for len(s.fronts[0]) > 0 && len(s.fronts[1]) > 0 {
		side := 0
		if len(s.fronts[1]) < len(s.fronts[0]) {
			side = 1
		}
		hops, s.next = hops+1, s.next[:0]
		for _, v := range s.fronts[side] {
			for _, w := range s.network.neighbors[v] {
				if s.mark[w] < s.round {
					s.mark[w], s.next = s.round+side, append(s.next, w)
				} else if s.mark[w] != s.round+side {
					return hops
				}
			}
		}
		s.fronts[side], s.next = s.next, s.fronts[side]
	}
	return hops
}
