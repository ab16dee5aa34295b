package force

import "gvlayout/engines/model"

// nesting is the tree of clusters. Its items are the nodes, then the clusters,
// then the root, so a cluster's item comes after those of the clusters around it.
type nesting struct {
	nodes, root int
	parent      []int
	children    [][]int // of the clusters and the root, counted from the first cluster
}

func newNesting(g *model.Graph) *nesting {
	n := &nesting{nodes: len(g.Nodes), root: len(g.Nodes) + len(g.Clusters), children: make([][]int, len(g.Clusters)+1)}
	n.parent = make([]int, 0, n.root)
	for v := range g.Nodes {
		n.adopt(g.Nodes[v].Cluster)
	}
	for c := range g.Clusters {
		n.adopt(g.Clusters[c].Parent)
	}
	return n
}

func (n *nesting) adopt(cluster int) {
	parent := n.root
	if cluster != model.None {
		parent = n.nodes + cluster
	}
	n.children[parent-n.nodes] = append(n.children[parent-n.nodes], len(n.parent))
	n.parent = append(n.parent, parent)
}

func (n *nesting) isNode(item int) bool { return item < n.nodes }

// inside returns the items directly in a cluster or the root.
func (n *nesting) inside(item int) []int { return n.children[item-n.nodes] }

// appendSubtree appends an item and all that it holds, outer ones first.
func (n *nesting) appendSubtree(items []int, item int) []int {
	next := len(items)
	for items = append(items, item); next < len(items); next++ {
		if !n.isNode(items[next]) {
			items = append(items, n.inside(items[next])...)
		}
	}
	return items
}

// holds reports whether an item is somewhere inside a cluster.
func (n *nesting) holds(cluster, item int) bool {
	around := n.parent[item]
	for around > cluster && around != n.root {
		around = n.parent[around]
	}
	return around == cluster
}

// bordersBetween counts the outlines that an edge between two nodes must cross, up to a limit.
func (n *nesting) bordersBetween(v, w, limit int) int {
	count := 0
	for a, b := n.parent[v], n.parent[w]; a != b && count < limit; count++ {
		if b == n.root || a != n.root && a > b {
			a = n.parent[a]
		} else {
			b = n.parent[b]
		}
	}
	return count
}
