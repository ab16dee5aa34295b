// Package clustertree is the inclusion tree of a clustered graph: which nodes and clusters lie in which.
package clustertree

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// Tree is an inclusion tree. Its items are the nodes, then the clusters, then the root, which is the whole graph.
// Each cluster comes after those around it, so a loop from Root-1 down to Nodes goes from the inside out.
type Tree struct {
	Nodes, Root int
	Parent      []int // of each item but the root
	Depth       []int // of each item; 0 for the root
	Preorder    []int // every item, each followed by all that it holds

	children   [][]int // of the clusters and the root, counted from the first cluster
	first, end []int   // the range of Preorder that an item and its contents take
}

// Of returns the tree of a graph's clusters.
func Of(g *model.Graph) *Tree {
	homes, parents := make([]int, len(g.Nodes)), make([]int, len(g.Clusters))
	for v := range g.Nodes {
		homes[v] = g.Nodes[v].Cluster
	}
	for c := range g.Clusters {
		parents[c] = g.Clusters[c].Parent
	}
	return New(homes, parents)
}

// New builds the tree in linear time, from the innermost cluster of each node and the parent of each cluster.
// Either may be model.None. A cluster must come after its parent.
func New(homes, parents []int) *Tree {
	t := &Tree{Nodes: len(homes), Root: len(homes) + len(parents), Parent: slices.Concat(homes, parents)}
	owner := make([]int, t.Root)
	for item, cluster := range t.Parent {
		t.Parent[item] = t.Item(cluster)
		owner[item] = t.Parent[item] - t.Nodes
	}
	t.children = graphs.Group(owner, len(parents)+1)
	t.number()
	return t
}

func (t *Tree) number() {
	count := t.Root + 1
	t.Depth, t.first, t.end = make([]int, count), make([]int, count), make([]int, count)
	t.Preorder = make([]int, 0, count)
	for stack := []int{t.Root}; len(stack) > 0; {
		item := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		t.first[item], t.end[item] = len(t.Preorder), len(t.Preorder)+1
		t.Preorder = append(t.Preorder, item)
		for _, child := range slices.Backward(t.Children(item)) {
			t.Depth[child], stack = t.Depth[item]+1, append(stack, child)
		}
	}
	for _, item := range slices.Backward(t.Preorder[1:]) {
		t.end[t.Parent[item]] = max(t.end[t.Parent[item]], t.end[item])
	}
}

// Item returns the item of a cluster, or the root for model.None.
func (t *Tree) Item(cluster int) int {
	if cluster == model.None {
		return t.Root
	}
	return t.Nodes + cluster
}

// Cluster is the inverse of Item.
func (t *Tree) Cluster(item int) int {
	if item == t.Root {
		return model.None
	}
	return item - t.Nodes
}

// IsNode reports whether an item is a node, which then has the same number in the graph.
func (t *Tree) IsNode(item int) bool { return item < t.Nodes }

// Children returns the items directly in one, in rising order, so nodes come first. It must not be changed.
func (t *Tree) Children(item int) []int {
	if t.IsNode(item) {
		return nil
	}
	return t.children[item-t.Nodes]
}

// AppendSubtree appends an item and all that it holds, level by level.
func (t *Tree) AppendSubtree(items []int, item int) []int {
	next := len(items)
	for items = append(items, item); next < len(items); next++ {
		items = append(items, t.Children(items[next])...)
	}
	return items
}

// Holds reports whether inner is outer or lies inside it, in constant time.
func (t *Tree) Holds(outer, inner int) bool {
	return t.first[outer] <= t.first[inner] && t.first[inner] < t.end[outer]
}

// CommonAncestor returns the innermost item that holds both, in time linear in its distance from the first.
func (t *Tree) CommonAncestor(a, b int) int {
	for !t.Holds(a, b) {
		a = t.Parent[a]
	}
	return a
}

// BordersBetween counts the outlines that an edge between two nodes must cross, up to a limit.
func (t *Tree) BordersBetween(v, w, limit int) (count int) {
	for _, ends := range [...][2]int{{v, w}, {w, v}} {
		for around := t.Parent[ends[0]]; count < limit && !t.Holds(around, ends[1]); around = t.Parent[around] {
			count++
		}
	}
	return count
}
