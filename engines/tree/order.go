package tree

import (
	"context"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// orderingBudget bounds the nodes and links looked at while siblings are ordered.
const orderingBudget = 20_000_000

// An orderer moves subtrees among their siblings so that few leaves lie between the ends of each link.
type orderer struct {
	*hierarchy
	links  [][2]int
	round  bool // the last leaf is next to the first, and no order is the author's
	kids   [][]int
	leaves []int
	start  []int // the leaves before each subtree
	budget int
}

// gathered returns the tree with the members of each cluster near each other. If it is to be drawn round its root,
// so are the ends of the edges outside the tree, which then cross little.
func gathered(
	ctx context.Context, g *model.Graph, adjacency *graphs.Adjacency, tree *hierarchy, round bool,
) *hierarchy {
	const mostRounds = 6
	links := clusterLinks(g)
	if round {
		links = append(links, links...) // clusters come before crossings
		for _, e := range tree.extraEdges(g) {
			links = append(links, adjacency.Edges[e])
		}
	}
	if len(links) == 0 {
		return tree
	}
	o := &orderer{hierarchy: tree, round: round, kids: make([][]int, tree.size()), leaves: tree.leafCounts(),
		start: make([]int, tree.size()), budget: withEffort(g, orderingBudget)}
	place, all := make([]int, len(g.Nodes)), graphs.Sequence(tree.size())
	for v, node := range tree.node {
		place[node], o.kids[v] = v, all[tree.firstChild[v]:tree.firstChild[v+1]]
		groupByCluster(o.kids[v], func(child int) int { return g.Nodes[tree.node[child]].Cluster })
	}
	for _, link := range links {
		o.links = append(o.links, [2]int{place[link[0]], place[link[1]]})
	}
	for range withEffort(g, mostRounds) {
		if !o.improve(ctx) {
			break
		}
	}
	key := make([]float64, tree.size())
	for _, kids := range o.kids {
		for i, child := range kids {
			key[child] = float64(i)
		}
	}
	return tree.sortedBy(adjacency, key)
}

// groupByCluster moves each member of a cluster up to the first of its fellows.
func groupByCluster(kids []int, clusterOf func(child int) int) {
	if len(kids) < 3 {
		return
	}
	first := map[int]int{}
	for _, child := range slices.Backward(kids) {
		first[clusterOf(child)] = child
	}
	key := func(child int) int {
		if c := clusterOf(child); c != model.None {
			return first[c]
		}
		return child
	}
	slices.SortStableFunc(kids, func(a, b int) int { return key(a) - key(b) })
}

// cost grows ever more slowly with the span of a link, since what counts most is that its ends are neighbours.
func (o *orderer) cost() (cost float64) {
	o.budget -= o.size() + len(o.links)
	for v, kids := range o.kids {
		next := o.start[v]
		for _, child := range kids {
			o.start[child], next = next, next+o.leaves[child]
		}
	}
	for _, link := range o.links {
		v, w := link[0], link[1]
		span := math.Abs(float64(2*(o.start[v]-o.start[w]) + o.leaves[v] - o.leaves[w]))
		if o.round {
			span = min(span, float64(2*o.leaves[0])-span)
		}
		cost += math.Sqrt(span + 2)
	}
	return cost
}

// improve tries each subtree that has a link in every place among its siblings, and mirrored.
func (o *orderer) improve(ctx context.Context) (improved bool) {
	const leastGain = 1e-6
	linked := make([]bool, o.size())
	for _, link := range o.links {
		linked[link[0]], linked[link[1]] = true, true
	}
	for v := o.size() - 1; v > 0; v-- {
		linked[o.parent[v]] = linked[o.parent[v]] || linked[v]
	}
	least := o.cost()
	gains := func() bool {
		cost := o.cost()
		if cost > least-leastGain {
			return false
		}
		least, improved = cost, true
		return true
	}
	for v := 1; v < o.size() && o.budget > 0 && ctx.Err() == nil; v++ {
		if !linked[v] {
			continue
		}
		kids := o.kids[o.parent[v]]
		for to, at := 0, slices.Index(kids, v); to < len(kids) && o.budget > 0 && ctx.Err() == nil; to++ {
			if move(kids, at, to); to != at && gains() {
				at = to
			} else {
				move(kids, to, at)
			}
		}
		if o.round && o.leaves[v] > 1 {
			if o.mirror(v); !gains() {
				o.mirror(v)
			}
		}
	}
	return improved
}

func (o *orderer) mirror(v int) {
	for _, w := range o.appendSubtree(nil, v) {
		slices.Reverse(o.kids[w])
	}
}

// move takes an item out of a list and puts it in at another place.
func move(list []int, from, to int) {
	item := list[from]
	if from < to {
		copy(list[from:], list[from+1:to+1])
	} else {
		copy(list[to+1:], list[to:from])
	}
	list[to] = item
}
