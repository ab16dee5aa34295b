package engines

import (
	"context"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

// traits are what auto goes by.
type traits struct {
	nodes, edges         int
	bushy                bool // a tree of it in levels would be a thin strip
	directed             bool
	sideways             bool // rankdir asks for levels from left to right, or the reverse
	pinned, rings, ports bool
	lengths              bool
	sparse               bool // small enough for ortho, even with many crossings
	clustered            bool
	diagram              bool // most nodes are large, as records and tables are
	variedWeights        bool
	forest               bool
	hierarchy            bool // directed, without a directed cycle, and nearly a forest
	planar, nearlyPlanar bool // both false beyond the size budget
}

// traitsOf takes linear time.
func traitsOf(ctx context.Context, g *model.Graph) (traits, error) {
	const largeNode = 120 * 50 // square points; a default node has a third of that
	const manyLeaves, manyChildren, nodesPerExtraEdge = 150, 30, 8
	simple, _ := graphs.Simplify(len(g.Nodes), g.Pairs())
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
	adjacency := graphs.New(len(g.Nodes), simple)
	_, components := adjacency.Components()
	cycles := len(simple) - len(g.Nodes) + components
	t := traits{nodes: len(g.Nodes), edges: len(g.Edges), directed: g.Directed, rings: ringcover.Declares(g),
		forest: cycles == 0, sideways: slices.Contains([]string{"LR", "RL"}, strings.ToUpper(g.Attrs.Get("rankdir")))}
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
	large, inClusters, leaves, pins := 0, 0, 0, 0
	for v, node := range g.Nodes {
		pos := node.Attrs.Get("pos")
		if strings.HasSuffix(pos, "!") || pos != "" && option.IsTrue(node.Attrs, "pin") {
			pins++
		}
		if node.Cluster != model.None {
			inClusters++
		}
		if adjacency.Degree(v) == 1 {
			leaves++
		}
		t.bushy = t.bushy || leaves > manyLeaves || adjacency.Degree(v) > manyChildren
		if node.Shape.Size.X*node.Shape.Size.Y > largeNode {
			large++
		}
	}
	// One node in a cluster is a legend, which any engine can box. One pin says nothing about the shape.
	t.pinned = pins > 1
	t.clustered, t.diagram = inClusters > 1, 2*large > len(g.Nodes)
	for _, edge := range g.Edges {
		t.lengths = t.lengths || edge.Attrs.Get("len") != g.Edges[0].Attrs.Get("len")
		t.variedWeights = t.variedWeights || edge.Weight != g.Edges[0].Weight
		t.ports = t.ports || edge.TailEnd != nil && edge.TailEnd.Port != nil ||
			edge.HeadEnd != nil && edge.HeadEnd.Port != nil
	}
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
	t.hierarchy = g.Directed && cycles <= max(1, t.nodes/nodesPerExtraEdge) && isAcyclic(g)
	if t.nodes <= maxNodesToPlanarize {
		t.planar = planarity.IsPlanar(t.nodes, simple)
		t.nearlyPlanar = t.planar || hasFewCycles(t.nodes, cycles)
		t.sparse = t.nearlyPlanar || cycles <= min(2*t.nodes, mostCycles)
	}
	return t, ctx.Err()
}

// mostCycles bounds the independent cycles of a graph that auto will planarize.
const mostCycles = 150

// hasFewCycles guesses that a graph needs few crossings. Those grow with the
// square of the independent cycles, so the allowance grows slower than the graph.
func hasFewCycles(nodes, cycles int) bool {
	const always = 15
	return cycles <= min(always+nodes/2, mostCycles)
}

// isAcyclic peels off nodes that no edge enters (Kahn). Loops do not count.
func isAcyclic(g *model.Graph) bool {
	adjacency, entering := graphs.New(len(g.Nodes), g.Pairs()), make([]int, len(g.Nodes))
	for _, edge := range g.Edges {
		if edge.Tail != edge.Head {
			entering[edge.Head]++
		}
	}
	peeled := slices.DeleteFunc(graphs.Sequence(len(g.Nodes)), func(v int) bool { return entering[v] > 0 })
	for i := 0; i < len(peeled); i++ {
		for _, e := range adjacency.Incident(peeled[i]) {
			if head := g.Edges[e].Head; head != peeled[i] {
				if entering[head]--; entering[head] == 0 {
					peeled = append(peeled, head)
				}
			}
		}
	}
	return len(peeled) == len(g.Nodes)
}
