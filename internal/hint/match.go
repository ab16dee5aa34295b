package hint

import (
	"fmt"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// Match returns for each node of an earlier graph the node that it is now, or None. Nodes match by name.
func Match(before, g *model.Graph) []int {
	named := make(map[string]int, len(g.Nodes))
	for v := range g.Nodes {
		named[g.Nodes[v].Name] = v
	}
	now := graphs.Filled(len(before.Nodes), model.None)
	for v := range before.Nodes {
		if w, found := named[before.Nodes[v].Name]; found {
			now[v] = w
		}
	}
	return now
}

// Likeness says how well an earlier graph suits as the previous drawing; 0 if they share no node.
// The same name counts most, and then the shared nodes and links, less the links that have gone.
func Likeness(before, g *model.Graph) (likeness int) {
	const sharesNodes, sameName = 1 << 28, 1 << 29
	now, links := Match(before, g), make(map[[2]int]bool, len(g.Edges))
	for _, w := range now {
		if w != model.None {
			likeness++
		}
	}
	if likeness == 0 {
		return 0
	}
	for _, ends := range g.Pairs() {
		links[[2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}] = true
	}
	for _, ends := range before.Pairs() {
		if v, w := now[ends[0]], now[ends[1]]; links[[2]int{min(v, w), max(v, w)}] {
			likeness++
		} else if v != model.None && w != model.None {
			likeness--
		}
	}
	if g.Name != "" && g.Name == before.Name {
		likeness += sameName
	}
	return sharesNodes + likeness
}

// MatchRenamed adds to a match the nodes that have only changed their names: a
// node has gone, and a new one has the very same neighbours.
func MatchRenamed(before, g *model.Graph, now []int) {
	if !slices.Contains(now, model.None) {
		return
	}
	kept := graphs.Filled(len(g.Nodes), model.None)
	for _, w := range now {
		if w != model.None {
			kept[w] = w
		}
	}
	arrived := strangers(g, kept)
	for neighbors, gone := range strangers(before, now) { // the groups are disjoint, so their order is of no account
		if len(gone) == 1 && len(arrived[neighbors]) == 1 {
			now[gone[0]] = arrived[neighbors][0]
		}
	}
}

// strangers groups the nodes without a match by the matches of their neighbours, if they have any.
func strangers(g *model.Graph, match []int) map[string][]int {
	adjacency, groups := graphs.New(len(g.Nodes), g.Pairs()), map[string][]int{}
	for v := range g.Nodes {
		if match[v] != model.None {
			continue
		}
		var neighbors []int
		for _, w := range adjacency.Neighbors(v) {
			neighbors = append(neighbors, match[w])
		}
		if slices.Sort(neighbors); len(neighbors) > 0 && neighbors[len(neighbors)-1] != model.None {
			key := fmt.Sprint(neighbors)
			groups[key] = append(groups[key], v)
		}
	}
	return groups
}

// Outdated says of each node whether an edit has made its previous place wrong: its coordinates are new,
// or it is in a small component that a new link would tie to a large one across other links.
func Outdated(before, g *model.Graph, now []int) []bool {
	const mostNodes, leastRatio, mostLinks = 12, 3, 64
	component, count := graphs.New(len(before.Nodes), before.Pairs()).Components()
	piece, sizes, clustered := graphs.Filled(len(g.Nodes), model.None), make([]int, count), make([]bool, count)
	outdated, mapped := make([]bool, len(g.Nodes)), Geography.Bool(g.Attrs)
	relocated := 0
	for v, w := range now {
		if w == model.None {
			continue
		}
		piece[w] = component[v]
		sizes[piece[w]]++
		clustered[piece[w]] = clustered[piece[w]] || g.Nodes[w].Cluster != model.None
		if at, located := Location(&g.Nodes[w]); located && mapped {
			was, wasLocated := Location(&before.Nodes[v])
			if outdated[w] = !wasLocated || at != was; outdated[w] {
				relocated++
			}
		}
	}
	// A few nodes in their old places would only distort a new map.
	if 2*relocated > len(now) {
		return graphs.Filled(len(g.Nodes), true)
	}
	follows, tried := make([]bool, count), 0
	for _, ends := range g.Pairs() {
		small, large := piece[ends[0]], piece[ends[1]]
		if small == model.None || large == model.None || small == large || tried == mostLinks {
			continue
		}
		if sizes[small] > sizes[large] {
			small, large = large, small
		}
		if sizes[small] <= mostNodes && leastRatio*sizes[small] <= sizes[large] && !clustered[small] {
			follows[small], tried = follows[small] || crossesALink(g, ends), tried+1
		}
	}
	for v, p := range piece {
		if p != model.None && follows[p] && (!mapped || !IsLocated(&g.Nodes[v])) {
			outdated[v] = true
		}
	}
	return outdated
}

// crossesALink reports whether the straight line between two hints crosses that of an edge of the previous drawing.
func crossesALink(g *model.Graph, ends [2]int) bool {
	at := func(v int) geom.Point { return g.Nodes[v].Hint.At }
	return slices.ContainsFunc(g.Edges, func(e model.Edge) bool {
		return e.Hint != nil && !slices.Contains(ends[:], e.Tail) && !slices.Contains(ends[:], e.Head) &&
			geom.SegmentsCross(at(ends[0]), at(ends[1]), at(e.Tail), at(e.Head))
	})
}
