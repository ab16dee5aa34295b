package circleorder

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// nesting is the tree of groups. Group 0 is the whole graph, at depth 0, and the
// caller's groups are numbered from 1. A unit of a group is one of its own nodes
// or a group directly inside it.
type nesting struct {
	group         []int // of each node
	parent, depth []int // of each group
}

func newNesting(g Graph) *nesting {
	n := &nesting{group: make([]int, g.Nodes)}
	count := 1 + len(g.GroupParent)
	for v, group := range g.Group {
		n.group[v], count = group+1, max(count, group+2)
	}
	n.parent, n.depth = make([]int, count), make([]int, count)
	for group := 1; group < count; group++ {
		if g.GroupParent != nil {
			n.parent[group] = g.GroupParent[group-1] + 1
		}
		n.depth[group] = n.depth[n.parent[group]] + 1
	}
	return n
}

// commonDepth returns the depth of the smallest group that holds both the node at a
// place and the one before it.
func (n *nesting) commonDepth(order []int, place int) int {
	if len(n.parent) == 1 {
		return 0
	}
	a, b := n.group[order[place%len(order)]], n.group[order[(place+len(order)-1)%len(order)]]
	for a != b {
		a, b = min(a, b), n.parent[max(a, b)]
	}
	return n.depth[a]
}

// pickRun returns the length of a run from start that is at most that many whole
// units of one group, and the depth of that group.
func (n *nesting) pickRun(order []int, start, units int, random *rand.Rand) (length, level int) {
	level = n.commonDepth(order, start)
	if deeper := n.depth[n.group[order[start]]] - level; deeper > 0 {
		level += random.IntN(deeper + 1)
	}
	for length = 1; length < len(order); length++ {
		commonDepth := n.commonDepth(order, start+length)
		if commonDepth == level {
			units--
		}
		if commonDepth < level || units == 0 {
			break
		}
	}
	return length, level
}

// openGaps appends the gaps that a run at the end of order may move to: those
// between the units of its group, which lies at depth level.
func (n *nesting) openGaps(gaps, order []int, rest, level int) []int {
	gap := 0
	for inside := true; inside && gap < rest; gap++ {
		commonDepth := n.commonDepth(order, gap)
		if inside = commonDepth >= level; commonDepth <= level {
			gaps = append(gaps, gap)
		}
	}
	for back := rest; back > gap && n.commonDepth(order, back) >= level; back-- {
		if n.commonDepth(order, back-1) <= level {
			gaps = append(gaps, back-1)
		}
	}
	return gaps
}

// makeConsecutive returns an order that keeps the groups together and otherwise follows
// the given one: each group goes where its members are on average.
func (n *nesting) makeConsecutive(order []int) []int {
	// Units are the nodes, then the groups.
	nodes := len(order)
	heading := make([]geom.Point, nodes+len(n.parent))
	for i, v := range order {
		heading[v] = geom.Polar(1, 2*math.Pi*float64(i)/float64(nodes))
	}
	owner := slices.Concat(n.group, []int{-1}, n.parent[1:])
	units := graphs.Group(owner, len(n.parent))
	bearing := make([]float64, len(owner))
	for group, members := range slices.Backward(units) {
		var mean geom.Point
		for _, unit := range members {
			mean = mean.Add(heading[unit])
		}
		heading[nodes+group] = mean
		for _, unit := range members {
			bearing[unit] = geom.Pt(mean.Unit().Dot(heading[unit]), mean.Unit().Cross(heading[unit])).Angle()
		}
		slices.SortStableFunc(members, func(a, b int) int { return cmp.Compare(bearing[a], bearing[b]) })
	}
	consecutive := make([]int, 0, nodes)
	for pending := []int{nodes}; len(pending) > 0; {
		unit := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; unit < nodes {
			consecutive = append(consecutive, unit)
		} else {
			pending = append(pending, units[unit-nodes]...)
		}
	}
	return consecutive
}
