package orthogonal

import "gvlayout/engines/model"

// findTrunks marks the runs of darts on one side that merge into a hyper-edge.
func (s *shape) findTrunks(side []int, slots []slot) {
	for i, d := range side {
		slots[d].trunk = none
		if i == 0 || !s.options.Concentrate || !s.mayMerge(side[i-1], d) {
			continue
		}
		before := &slots[side[i-1]]
		if before.trunk == none {
			before.trunk = side[i-1]
		}
		slots[d].trunk = before.trunk
	}
}

// mayMerge reports whether nothing is lost if two darts leave their node as one line.
func (s *shape) mayMerge(a, b int) bool {
	if s.graph.Directed && a&1 != b&1 || s.berthOf(a) != s.berthOf(b) {
		return false
	}
	var edges [2]*model.Edge
	for i, d := range [2]int{a, b} {
		link := s.linkOf(d)
		if len(link.lanes) > 1 || link.ends[0].node == link.ends[1].node || link.ends[d&1].label != (vector{}) {
			return false
		}
		edges[i] = &s.graph.Edges[link.lanes[0].edge]
	}
	for _, name := range []string{"color", "style", "penwidth", "dir", "arrowhead", "arrowtail", "arrowsize", "lhead", "ltail"} {
		if edges[0].Attrs.Get(name) != edges[1].Attrs.Get(name) {
			return false
		}
	}
	return s.linkOf(a).ends[a&1].arrow == s.linkOf(b).ends[b&1].arrow
}
