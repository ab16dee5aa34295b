// Package spanning picks the root and the spanning tree that the tree engines draw, and that messages are routed on.
package spanning

import (
	"cmp"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// RootChoice declares how a root is picked.
var RootChoice = model.Option{Name: "rootchoice", Type: model.Choice, Default: "auto",
	Choices: []string{"auto", "center", "random", "degree"},
	Help:    "how to pick a root if none is named; degree draws it from the tenth of the nodes with most edges"}

// IsRootFree reports whether no option says where the root is.
func IsRootFree(g *model.Graph) bool {
	return option.RootNode(g) == model.None && RootChoice.Text(g.Attrs) == RootChoice.Default
}

// Root returns the root, and whether the edges flow toward it. Unless
// directed is set, it takes no notice of which end of an edge is the tail.
func Root(g *model.Graph, adjacency *graphs.Adjacency, directed bool) (root int, inward bool) {
	if named := option.RootNode(g); named != model.None {
		return named, false
	}
	switch RootChoice.Text(g.Attrs) {
	case "random":
		return option.Random(g, 0).IntN(len(g.Nodes)), false
	case "degree":
		return highDegreeNode(g, adjacency), false
	case "auto":
		if directed {
			return flowRoot(g, adjacency)
		}
	}
	return Center(adjacency), false
}

// highDegreeNode draws from the tenth of the nodes with most edges (thesis, 6.3).
func highDegreeNode(g *model.Graph, adjacency *graphs.Adjacency) int {
	nodes := graphs.Sequence(adjacency.Len())
	slices.SortStableFunc(nodes, func(v, w int) int { return cmp.Compare(adjacency.Degree(w), adjacency.Degree(v)) })
	return nodes[option.Random(g, 0).IntN(max(1, len(nodes)/10))]
}

// Center returns the middle of a longest path, found by two searches. That is
// exact on trees and close on other graphs. Of two middles it takes the busier.
func Center(adjacency *graphs.Adjacency) int {
	last := adjacency.Len() - 1
	search := adjacency.BreadthFirst(adjacency.BreadthFirst(0).Order[last])
	middle := search.Order[last]
	length := search.Depth[middle]
	for range length / 2 {
		middle = search.Parent[middle]
	}
	if other := search.Parent[middle]; length%2 == 1 && adjacency.Degree(other) > adjacency.Degree(middle) {
		return other
	}
	return middle
}

// flowRoot returns the only source, else the only sink, else the source that
// leads to most nodes if that is most of the graph, else the centre.
func flowRoot(g *model.Graph, adjacency *graphs.Adjacency) (root int, inward bool) {
	sources, sinks := Terminals(g)
	switch {
	case len(sources) == 1:
		return sources[0], false
	case len(sinks) == 1 && len(sources) > 1:
		return sinks[0], true
	case len(sources) == 0:
		return 0, false // where a state machine or the like was begun
	}
	if source, reach := widestSource(adjacency, sources); 2*reach > len(g.Nodes) {
		return source, false
	}
	return Center(adjacency), false
}

// Terminals lists the nodes that no edge enters, and those that none leaves.
func Terminals(g *model.Graph) (sources, sinks []int) {
	entered, left := make([]bool, len(g.Nodes)), make([]bool, len(g.Nodes))
	for e := range g.Edges {
		left[g.Edges[e].Tail], entered[g.Edges[e].Head] = true, true
	}
	for v := range g.Nodes {
		if !entered[v] {
			sources = append(sources, v)
		}
		if !left[v] {
			sinks = append(sinks, v)
		}
	}
	return sources, sinks
}

// widestSource returns the source from which most nodes can be reached, and how many.
// It tries only the first few, to stay linear.
func widestSource(adjacency *graphs.Adjacency, sources []int) (widest, reach int) {
	const tried = 16
	for _, source := range sources[:min(len(sources), tried)] {
		if _, count := Reachable(adjacency, source, false); count > reach {
			widest, reach = source, count
		}
	}
	return widest, reach
}

// Reachable marks and counts the nodes that arrows lead to from a node, or that lead to it if inward.
func Reachable(adjacency *graphs.Adjacency, from int, inward bool) (reached []bool, count int) {
	farEnd := 1
	if inward {
		farEnd = 0
	}
	reached = make([]bool, adjacency.Len())
	reached[from] = true
	for queue := []int{from}; len(queue) > 0; queue, count = queue[1:], count+1 {
		for _, e := range adjacency.Incident(queue[0]) {
			if next := adjacency.Edges[e][farEnd]; !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return reached, count
}
