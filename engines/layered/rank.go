package layered

import (
	"fmt"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// An arc asks that the rank of to exceed that of from by minLen, and by as little more as its weight is worth.
type arc struct {
	from, to, minLen, weight int
	inner                    bool // its edge lies within a cluster
	// beyond has the clusters, or None, that its edge stops at and must leave room for a label outside; nil if neither.
	beyond *[2]int
}

// A ranking is the problem that rankNodes solves. Nodes that must share a rank go by the first of them.
type ranking struct {
	*diagram
	sets graphs.Sets
	arcs []arc
}

// An extreme is the set of nodes that must be first, or last, in a cluster or the whole graph.
type extreme struct {
	node, scope int // scope is an item of the cluster tree
	side        int
	alone       bool // source or sink
}

// rankNodes returns ranks from 0 up that make edges as short as they can be (Gansner, Koutsofios, North and Vo).
func (d *diagram) rankNodes() ([]int, error) {
	const mostArcs = 30_000 // for the simplex method
	r := d.newRanking()
	rank := r.longestPaths()
	if len(r.arcs) <= mostArcs {
		values := append(rank, make([]int, 1+2*len(d.Clusters))...)
		if err := netsimplex.Minimize(d.ctx, values, r.terms()); err != nil {
			return nil, err
		}
		rank = values[:len(rank)]
	}
	return r.spread(rank), d.ctx.Err()
}

// newRanking returns arcs without a cycle.
func (d *diagram) newRanking() *ranking {
	r := &ranking{diagram: d, sets: graphs.NewSets(len(d.Nodes))}
	extremes := r.joinSets()
	extremeOf := make([]*extreme, len(d.Nodes))
	for i := range extremes {
		extremes[i].node = r.sets.Find(extremes[i].node)
		extremeOf[extremes[i].node] = &extremes[i]
	}
	holds := func(v, side, other int) bool {
		x := extremeOf[r.sets.Find(v)]
		return x != nil && x.side == side && d.tree.Holds(x.scope, other)
	}
	for e, upward := range d.upwardLinks() {
		l := &d.links[e]
		tail, head := l.ends[0].node, l.ends[1].node
		if upward {
			tail, head = head, tail
		}
		if holds(head, upper, tail) || holds(tail, lower, head) {
			tail, head = head, tail
		}
		var beyond *[2]int
		if l.hasLabelBetweenClusters() {
			beyond = &[2]int{l.ends[0].cluster, l.ends[1].cluster}
		}
		if l.constrains {
			r.add(tail, head, l.minLen, l.weight, beyond)
		}
	}
	for _, x := range extremes {
		gap := 0
		if x.alone {
			gap = 1
		}
		for _, v := range d.tree.AppendSubtree(nil, x.scope) {
			if d.tree.IsNode(v) && x.side == upper {
				r.add(x.node, v, gap, 0, nil)
			} else if d.tree.IsNode(v) {
				r.add(v, x.node, gap, 0, nil)
			}
		}
	}
	if d.memory != nil {
		d.memory.turnCycles(r.arcs)
	}
	if !newRank.Bool(d.Attrs) && len(d.Clusters) > 0 {
		r.breakCycles(func(a arc) bool { return a.inner })
	}
	r.breakCycles(func(arc) bool { return true })
	return r
}

// breakCycles turns round the arcs that close a cycle among some.
func (r *ranking) breakCycles(among func(arc) bool) {
	indices := slices.DeleteFunc(graphs.Sequence(len(r.arcs)), func(a int) bool { return !among(r.arcs[a]) })
	arcs := make([]arc, len(indices))
	for i, a := range indices {
		arcs[i] = r.arcs[a]
	}
	for i, back := range backArcs(len(r.Nodes), arcs) {
		if a := &r.arcs[indices[i]]; back {
			a.from, a.to = a.to, a.from
		}
	}
}

func (r *ranking) add(from, to, minLen, weight int, beyond *[2]int) {
	inner := r.tree.CommonAncestor(from, to) != r.tree.Root
	if from, to = r.sets.Find(from), r.sets.Find(to); from != to {
		r.arcs = append(r.arcs, arc{from, to, minLen, weight, inner, beyond})
	}
}

// joinSets joins the nodes of each subgraph with a rank, and those of one scope with the same extreme rank.
func (r *ranking) joinSets() (extremes []extreme) {
	named := map[string]int{}
	for c, cluster := range r.Clusters {
		named[cluster.Name] = c
	}
	delete(named, "")
	for _, subgraph := range r.Subgraphs {
		kind := strings.ToLower(subgraph.Attrs.Get("rank"))
		if kind == "" || len(subgraph.Nodes) == 0 {
			continue
		}
		if !slices.Contains([]string{"same", "min", "source", "max", "sink"}, kind) {
			r.warnings = append(r.warnings,
				fmt.Sprintf("rank=%q is not same, min, max, source or sink; it is ignored", kind))
			continue
		}
		if _, isCluster := named[subgraph.Name]; isCluster && !newRank.Bool(r.Attrs) {
			r.warnings = append(r.warnings, "as in dot, rank on a cluster itself holds only with newrank=true")
			continue
		}
		x := extreme{node: subgraph.Nodes[0], scope: r.tree.Root, alone: kind == "source" || kind == "sink"}
		for _, v := range subgraph.Nodes {
			r.sets.Join(x.node, v)
			r.ranked[v] = true
		}
		if kind == "same" {
			continue
		} else if kind == "max" || kind == "sink" {
			x.side = lower
		}
		for _, name := range subgraph.Within {
			if c, isCluster := named[name]; isCluster {
				x.scope = r.tree.Item(c)
			}
		}
		isSame := func(y extreme) bool { return y.scope == x.scope && y.side == x.side }
		if i := slices.IndexFunc(extremes, isSame); i >= 0 {
			r.sets.Join(extremes[i].node, x.node)
			extremes[i].alone = extremes[i].alone || x.alone
		} else {
			extremes = append(extremes, x)
		}
	}
	r.warnings = slices.Compact(r.warnings)
	return extremes
}

// longestPaths ranks each node as early as it can be, and then moves down those that are pulled more from below.
func (r *ranking) longestPaths() []int {
	n := len(r.Nodes)
	out, rank, waiting, pull := leaving(n, r.arcs), make([]int, n), make([]int, n), make([]int, n)
	for _, a := range r.arcs {
		waiting[a.to]++
		pull[a.from] += a.weight
		pull[a.to] -= a.weight
	}
	order := slices.DeleteFunc(graphs.Sequence(n), func(v int) bool { return waiting[v] > 0 })
	for i := 0; i < len(order); i++ {
		for _, index := range out[order[i]] {
			a := r.arcs[index]
			rank[a.to] = max(rank[a.to], rank[a.from]+a.minLen)
			if waiting[a.to]--; waiting[a.to] == 0 {
				order = append(order, a.to)
			}
		}
	}
	for _, v := range slices.Backward(order) {
		for i := 0; pull[v] > 0 && i < len(out[v]); i++ {
			if a := r.arcs[out[v][i]]; i == 0 || rank[a.to]-a.minLen < rank[v] {
				rank[v] = rank[a.to] - a.minLen
			}
		}
	}
	return rank
}

// terms prices the ranks of the nodes, then of the top of the drawing, then of each cluster's first and last row.
func (r *ranking) terms() []netsimplex.Term {
	const unit = 512 // of weight; the pull to the top, which settles ties, is 1
	n, span := len(r.Nodes), 4*unit
	if newRank.Bool(r.Attrs) {
		span = unit / 4
	}
	var terms []netsimplex.Term
	add := func(from, to, least, price int) {
		terms = append(terms,
			netsimplex.Term{From: from, To: to, Ideal: least, Under: netsimplex.Forbidden, Over: price})
	}
	hasParent := make([]bool, n)
	for _, a := range r.arcs {
		add(a.from, a.to, a.minLen, unit*a.weight+1)
		hasParent[a.to] = true
		if a.beyond != nil {
			from, to := r.outermost(a)
			terms = append(terms, netsimplex.Term{From: from, To: to, Ideal: 1, Under: 16 * unit})
		}
	}
	within := func(first, last, cluster int) {
		if cluster != model.None {
			add(n+1+2*cluster, first, 0, 0)
			add(last, n+2+2*cluster, 0, 0)
		}
	}
	for v, node := range r.Nodes {
		if !hasParent[v] && r.sets.Find(v) == v {
			add(n, v, 0, 1)
		}
		within(r.sets.Find(v), r.sets.Find(v), node.Cluster)
	}
	for c, cluster := range r.Clusters {
		add(n+1+2*c, n+2+2*c, 0, span)
		within(n+1+2*c, n+2+2*c, cluster.Parent)
	}
	return terms
}

// outermost returns the variables between which an edge shows: the last and first row of the clusters that it stops at.
func (r *ranking) outermost(a arc) (from, to int) {
	from, to = a.from, a.to
	for _, c := range a.beyond {
		if c != model.None && r.tree.Holds(r.tree.Item(c), a.from) {
			from = len(r.Nodes) + 2 + 2*c
		} else if c != model.None {
			to = len(r.Nodes) + 1 + 2*c
		}
	}
	return from, to
}

// spread gives each node the rank of its set, counted from 0.
func (r *ranking) spread(ofSet []int) []int {
	rank := make([]int, len(r.Nodes))
	for v := range rank {
		rank[v] = ofSet[r.sets.Find(v)]
	}
	least := slices.Min(rank)
	for v := range rank {
		rank[v] -= least
	}
	return rank
}
