package engines

import (
	"context"
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/planarity"
	"gvlayout/internal/ringcover"
)

// traits are what auto goes by.
type traits struct {
	asked       []wish
	foreign     string   // the engine of Graphviz that the graph names
	askedBefore []string // the attributes that the previous drawing had too
	drawnBy     string   // the engine of ours that made the previous drawing

	nodes, edges         int
	directed             bool
	flows                bool // the direction of the edges is the point
	pinned, rings        bool
	mapped               bool // most nodes have a latitude and a longitude
	lengths              bool
	clustered            bool
	diagram              bool // most nodes are large, as records and tables are
	variedWeights        bool
	forest               bool
	rooted               bool // a forest in which every edge leads away from a root
	bushy                bool // a tree of it in levels would be a thin strip
	sparse               bool // small enough for ortho, even with many crossings
	planar, nearlyPlanar bool // both false beyond the size budget
}

func (t traits) asks(name string) bool {
	return slices.ContainsFunc(t.asked, func(w wish) bool { return w.name == name })
}

// grants reports whether an engine grants one of the graph's wishes.
func (t traits) grants(engine, name string) bool {
	return !slices.ContainsFunc(ignoredBy(engineNamed(engine), t.asked), func(w wish) bool { return w.name == name })
}

// grantedBy reports whether an engine honours all that the file says.
func (t traits) grantedBy(engine string) bool {
	return len(ignoredBy(engineNamed(engine), t.asked)) == 0
}

func (t traits) fits(name string) bool {
	engine := engineNamed(name)
	return t.nodes <= engine.MaxNodes && t.edges <= engine.MaxEdges
}

// showsWeights reports whether weights are data to be shown. In a file for dot or neato they steer the layout.
func (t traits) showsWeights() bool {
	isNetwork := t.rings || t.clustered || t.mapped || t.asks(wishOrtho) || t.drawnBy != "" && t.nearlyPlanar
	return t.variedWeights && isNetwork && !t.directed && !t.flows && !t.asks("rank") && !t.lengths && t.foreign == ""
}

// traitsOf takes linear time.
func traitsOf(ctx context.Context, g *model.Graph) (traits, error) {
	const largeNode = 120 * 50 // square points; a default node has a third of that
	const manyLeaves, manyChildren = 150, 30
	simple, merged := graphs.Simplify(len(g.Nodes), g.Pairs())
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
	adjacency := graphs.New(len(g.Nodes), simple)
	_, components := adjacency.Components()
	cycles := len(simple) - len(g.Nodes) + components
	t := traits{asked: askedOf(g), nodes: len(g.Nodes), edges: len(g.Edges), directed: g.Directed,
		rings: ringcover.Declares(g), forest: cycles == 0, variedWeights: hasVariedWeights(g)}
	if _, isGraphviz := counterpart(g.Attrs.Get("layout")); isGraphviz {
		t.foreign = g.Attrs.Get("layout")
	}
	if hint.Enabled.Bool(g.Attrs) {
		t.drawnBy, t.askedBefore = g.Attrs.Get(hint.DrawnBy), strings.Fields(g.Attrs.Get(hint.AskedBefore))
	}
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
	leaves := 0
	for v := range g.Nodes {
		if adjacency.Degree(v) == 1 {
			leaves++
		}
		t.bushy = t.bushy || leaves > manyLeaves || adjacency.Degree(v) > manyChildren
	}
	// One node in a cluster is a legend, which any engine can box. One pin says nothing about the shape.
	t.pinned = countNodes(g, hint.IsPinned) > 1
	t.clustered = countNodes(g, func(node *model.Node) bool { return node.Cluster != model.None }) > 1
	t.diagram = 2*countNodes(g, func(n *model.Node) bool { return n.Shape.Size.X*n.Shape.Size.Y > largeNode }) > t.nodes
	t.mapped = t.asks(hint.Latitude.Name) && 2*countNodes(g, hint.IsLocated) >= t.nodes
	t.lengths = countEdges(g, func(e *model.Edge) bool { return e.Attrs.Get("len") != g.Edges[0].Attrs.Get("len") }) > 0
	t.flows = t.asks("rankdir") || !t.mapped && (runsOneWay(g, merged, len(simple)) || portsImplyFlow(g))
	t.rooted = t.forest && entersOnce(g)
	if err := ctx.Err(); err != nil {
		return traits{}, err
	}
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

// runsOneWay reports whether at least half of a digraph's links have one direction. merged gives each edge's link.
func runsOneWay(g *model.Graph, merged []int, links int) bool {
	const forward, backward = 1, 2
	if !g.Directed {
		return false
	}
	ways := make([]uint8, links)
	for e, link := range merged {
		edge := &g.Edges[e]
		switch dir := strings.ToLower(edge.Attrs.Get("dir")); {
		case link == model.None:
		case dir == "both" && edge.Attrs.Get("arrowhead") == edge.Attrs.Get("arrowtail") || dir == "none":
			ways[link] = forward | backward
		case edge.Tail < edge.Head:
			ways[link] |= forward
		default:
			ways[link] |= backward
		}
	}
	oneWay := len(slices.DeleteFunc(ways, func(way uint8) bool { return way == forward|backward }))
	return 2*oneWay >= links
}

// portsImplyFlow reports whether most edges leave by one side and arrive at the opposite one, the same for all.
func portsImplyFlow(g *model.Graph) bool {
	counts := map[model.Point]int{}
	for e := range g.Edges {
		tail, head := portOf(g.Edges[e].TailEnd), portOf(g.Edges[e].HeadEnd)
		if tail == nil || head == nil || tail.Side.Dot(head.Side) > -0.9 {
			continue
		}
		side := model.Point{X: math.Round(tail.Side.X), Y: math.Round(tail.Side.Y)}
		if counts[side]++; 2*counts[side] > len(g.Edges) {
			return true
		}
	}
	return false
}

// entersOnce reports whether no node is the head of edges from two others.
func entersOnce(g *model.Graph) bool {
	parent := graphs.Filled(len(g.Nodes), model.None)
	for _, edge := range g.Edges {
		if edge.Tail != edge.Head {
			if parent[edge.Head] != model.None && parent[edge.Head] != edge.Tail || parent[edge.Tail] == edge.Head {
				return false
			}
			parent[edge.Head] = edge.Tail
		}
	}
	return true
}
