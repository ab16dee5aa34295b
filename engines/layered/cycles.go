package layered

import (
	"slices"

	"gvlayout/internal/graphs"
)

func leaving(nodes int, arcs []arc) [][]int {
	from := make([]int, len(arcs))
	for a := range arcs {
		from[a] = arcs[a].from
	}
	return graphs.Group(from, nodes)
}

// A search is what a depth-first search finds.
type search struct {
	back     []bool // the arcs that close a cycle
	finished []int  // the nodes in postorder
	root     []int  // from which each node was reached
}

func depthFirst(roots []int, arcs []arc) search {
	const unseen, open, done = 0, 1, 2
	out, state := leaving(len(roots), arcs), make([]int8, len(roots))
	s := search{back: make([]bool, len(arcs)), root: make([]int, len(roots))}
	var stack []int
	for _, root := range roots {
		if state[root] == unseen {
			stack, state[root] = append(stack, root), open
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if len(out[v]) == 0 {
				stack, state[v], s.finished, s.root[v] = stack[:len(stack)-1], done, append(s.finished, v), root
				continue
			}
			a := out[v][0]
			next := arcs[a].to
			if out[v], s.back[a] = out[v][1:], state[next] == open; state[next] == unseen {
				stack, state[next] = append(stack, next), open
			}
		}
	}
	return s
}

// backArcs marks the arcs that close a cycle in a search in the order of the input.
// So the node that is written first comes first.
func backArcs(nodes int, arcs []arc) []bool { return depthFirst(graphs.Sequence(nodes), arcs).back }

// strongComponents gives two nodes one number if each can reach the other (Kosaraju).
func strongComponents(nodes int, arcs []arc) []int {
	order, reversed := depthFirst(graphs.Sequence(nodes), arcs).finished, make([]arc, len(arcs))
	slices.Reverse(order)
	for i, a := range arcs {
		reversed[i] = arc{from: a.to, to: a.from}
	}
	return depthFirst(order, reversed).root
}
