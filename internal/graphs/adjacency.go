// Package graphs has the searches that every family needs, on flat arrays.
// gonum's versions keep nodes in maps, which costs both speed and a stable order.
package graphs

// Adjacency lists the neighbours of each node of an undirected multigraph, in
// the order of the edges. Loops are left out.
type Adjacency struct {
	Edges     [][2]int // as given
	start     []int
	neighbors []int
	incident  []int
}

// New builds the adjacency of nodes 0 to nodes-1.
func New(nodes int, edges [][2]int) *Adjacency {
	start := make([]int, nodes+2)
	for _, ends := range edges {
		if ends[0] != ends[1] {
			start[ends[0]+2]++
			start[ends[1]+2]++
		}
	}
	for v := range nodes {
		start[v+2] += start[v+1]
	}
	a := &Adjacency{Edges: edges, neighbors: make([]int, start[nodes+1]), incident: make([]int, start[nodes+1])}
	for e, ends := range edges {
		for side, v := range ends {
			if ends[0] != ends[1] {
				a.neighbors[start[v+1]], a.incident[start[v+1]] = ends[1-side], e
				start[v+1]++
			}
		}
	}
	a.start = start[:nodes+1]
	return a
}

// Len returns the number of nodes.
func (a *Adjacency) Len() int { return len(a.start) - 1 }

// Degree returns the number of edges at v.
func (a *Adjacency) Degree(v int) int { return a.start[v+1] - a.start[v] }

// Neighbors returns the far end of each edge at v.
func (a *Adjacency) Neighbors(v int) []int { return a.neighbors[a.start[v]:a.start[v+1]:a.start[v+1]] }

// Incident returns the edges at v, in the order of Neighbors.
func (a *Adjacency) Incident(v int) []int { return a.incident[a.start[v]:a.start[v+1]:a.start[v+1]] }

// Across returns the end of edge e that is not v.
func (a *Adjacency) Across(e, v int) int { return a.Edges[e][0] + a.Edges[e][1] - v }

// Tree is a breadth-first tree. Parent and Depth are -1 for nodes it does not reach.
type Tree struct {
	Order  []int // the nodes reached, root first; siblings are consecutive
	Parent []int // -1 for the root
	Depth  []int
}

// BreadthFirst searches from root.
func (a *Adjacency) BreadthFirst(root int) Tree {
	tree := Tree{Order: append(make([]int, 0, a.Len()), root), Parent: Filled(a.Len(), -1), Depth: Filled(a.Len(), -1)}
	tree.Depth[root] = 0
	for next := 0; next < len(tree.Order); next++ {
		v := tree.Order[next]
		for _, w := range a.Neighbors(v) {
			if tree.Depth[w] < 0 {
				tree.Depth[w], tree.Parent[w] = tree.Depth[v]+1, v
				tree.Order = append(tree.Order, w)
			}
		}
	}
	return tree
}

// Components numbers the connected components in the order of their first nodes.
func (a *Adjacency) Components() (component []int, count int) {
	sets := NewSets(a.Len())
	for _, ends := range a.Edges {
		sets.Join(ends[0], ends[1])
	}
	return sets.Numbered()
}

// Simplify returns the edges without loops and repeats, in order of first
// appearance, and for each given edge the one that stands for it (-1 for a loop).
func Simplify(nodes int, edges [][2]int) (simple [][2]int, merged []int) {
	a := New(nodes, edges)
	first, seenFrom, seenBy := Filled(len(edges), -1), Filled(nodes, -1), make([]int, nodes)
	for v := range nodes {
		for i, w := range a.Neighbors(v) {
			e := a.Incident(v)[i]
			if seenFrom[w] != v {
				seenFrom[w], seenBy[w] = v, e
			}
			first[e] = seenBy[w]
		}
	}
	simple, merged = make([][2]int, 0, len(edges)), first
	for e, earliest := range first {
		if earliest == e {
			merged[e], simple = len(simple), append(simple, edges[e])
		} else if earliest >= 0 {
			merged[e] = merged[earliest]
		}
	}
	return simple, merged
}
