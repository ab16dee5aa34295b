package floorplan

import "slices"

// neighbors lists for each variable those that constraints put above it, or those below.
type neighbors struct {
	above bool
	start []int32
	all   []neighbor
}

type neighbor struct{ variable, least int32 }

func (n *neighbors) list(s *Spacing, above bool) {
	if n.all == nil {
		n.all = make([]neighbor, 0, cap(s.constraints)) // with room for the constraints that a later packing has
	}
	n.above, n.start = above, make([]int32, s.Len()+1)
	n.all = slices.Grow(n.all[:0], len(s.constraints))[:len(s.constraints)]
	ends := func(d constraint) (near, far int32) {
		if above {
			return d.from, d.to
		}
		return d.to, d.from
	}
	for _, d := range s.constraints {
		near, _ := ends(d)
		n.start[near]++
	}
	for v := range s.Len() {
		n.start[v+1] += n.start[v]
	}
	for _, d := range s.constraints {
		near, far := ends(d)
		n.start[near]--
		n.all[n.start[near]] = neighbor{far, d.least}
	}
}

func (n *neighbors) of(v int32) []neighbor { return n.all[n.start[v]:n.start[v+1]] }

// bound returns how far a variable can move toward its neighbours, or the fallback if it has none.
func (n *neighbors) bound(v int32, value []int, fallback int) int {
	bound := fallback
	for i, other := range n.of(v) {
		if limit := value[other.variable] - int(other.least); n.above && (i == 0 || limit < bound) {
			bound = limit
		}
		if limit := value[other.variable] + int(other.least); !n.above && (i == 0 || limit > bound) {
			bound = limit
		}
	}
	return bound
}

// sortLines goes depth first, which keeps lines that are near each other together in memory.
func (s *Spacing) sortLines() {
	order, waiting := make([]int32, 0, s.Len()), make([]int32, s.Len())
	var ready []int32
	for v := range int32(s.Len()) {
		if waiting[v] = int32(len(s.below.of(v))); waiting[v] == 0 {
			ready = append(ready, v)
		}
	}
	s.rank = make([]int32, s.Len())
	for len(ready) > 0 {
		v := ready[len(ready)-1]
		s.rank[v], order, ready = int32(len(order)), append(order, v), ready[:len(ready)-1]
		for _, next := range s.above.of(v) {
			if waiting[next.variable]--; waiting[next.variable] == 0 {
				ready = append(ready, next.variable)
			}
		}
	}
	if len(order) < s.Len() {
		panic("floorplan: the constraints on lines form a cycle")
	}
	s.order = order
}
