package circleorder

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// nesting is the tree of groups, with the moves that keep each group consecutive. A unit of a group is one of its
// children: a node, or a group directly inside it.
type nesting struct{ *clustertree.Tree }

func newNesting(g Graph) nesting {
	homes, parents := g.Group, g.GroupParent
	if len(homes) == 0 {
		homes = graphs.Filled(g.Nodes, -1)
	} else if parents == nil {
		parents = graphs.Filled(slices.Max(homes)+1, -1)
	}
	return nesting{clustertree.New(homes, parents)}
}

// commonDepth returns the depth of the smallest group that holds both the node at a
// place and the one before it.
func (n nesting) commonDepth(order []int, place int) int {
	if n.Root == n.Nodes {
		return 0
	}
	v, w := order[place%len(order)], order[(place+len(order)-1)%len(order)]
	return n.Depth[n.CommonAncestor(n.Parent[v], w)]
}

// pickRun returns the length of a run from start that is at most that many whole
// units of one group, and the depth of that group.
func (n nesting) pickRun(order []int, start, units int, random *rand.Rand) (length, level int) {
	level = n.commonDepth(order, start)
	if deeper := n.Depth[n.Parent[order[start]]] - level; deeper > 0 {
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
func (n nesting) openGaps(gaps, order []int, rest, level int) []int {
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
func (n nesting) makeConsecutive(order []int) []int {
	heading, bearing := make([]geom.Point, n.Root+1), make([]float64, n.Root+1)
	for i, v := range order {
		heading[v] = geom.Polar(1, 2*math.Pi*float64(i)/float64(n.Nodes))
	}
	for _, group := range slices.Backward(n.Preorder) {
		for _, unit := range n.Children(group) {
			heading[group] = heading[group].Add(heading[unit])
		}
		mean := heading[group].Unit()
		for _, unit := range n.Children(group) {
			bearing[unit] = geom.Pt(mean.Dot(heading[unit]), mean.Cross(heading[unit])).Angle()
		}
	}
	consecutive := make([]int, 0, n.Nodes)
	for pending := []int{n.Root}; len(pending) > 0; {
		unit := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; n.IsNode(unit) {
			consecutive = append(consecutive, unit)
			continue
		}
		first := len(pending)
		pending = append(pending, n.Children(unit)...)
		slices.SortStableFunc(pending[first:], func(a, b int) int { return cmp.Compare(bearing[a], bearing[b]) })
	}
	return consecutive
}
