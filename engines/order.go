package engines

import (
	"cmp"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// A sorting is a graph in the order of its names, so that a drawing does not
// depend on the order of statements, or of an undirected edge's ends.
type sorting struct {
	graph                  *model.Graph
	nodes, edges, clusters []int  // for each of the original's, its index in graph
	reversed               []bool // for each of the original's edges
}

func sortByName(g *model.Graph) sorting {
	nodeOrder := sortedNames(len(g.Nodes), func(v int) string { return g.Nodes[v].Name })
	s := sorting{graph: new(*g), nodes: inverse(nodeOrder), reversed: make([]bool, len(g.Edges))}
	clusterOrder := s.clusterOrder(g)
	s.clusters = inverse(clusterOrder)
	edgeOrder := s.edgeOrder(g)
	s.edges = inverse(edgeOrder)

	sorted := renumbering{s.nodes, s.edges, s.clusters}.extract(g,
		&part{nodes: nodeOrder, edges: edgeOrder, clusters: clusterOrder})
	s.graph.Nodes, s.graph.Edges, s.graph.Clusters = sorted.Nodes, sorted.Edges, sorted.Clusters
	_, turns := parseAngle(g.Attrs) // normalize goes by an edge as it is written
	for e, original := range edgeOrder {
		if edge := &sorted.Edges[e]; !g.Directed && !turns && edge.Tail > edge.Head {
			*edge, s.reversed[original] = reversedEdge(*edge), true
		}
	}
	s.graph.Subgraphs = slices.Clone(g.Subgraphs)
	for i := range s.graph.Subgraphs {
		subgraph := &s.graph.Subgraphs[i]
		subgraph.Nodes, subgraph.Edges = pick(s.nodes, subgraph.Nodes), pick(s.edges, subgraph.Edges)
		slices.Sort(subgraph.Nodes)
		slices.Sort(subgraph.Edges)
	}
	slices.SortStableFunc(s.graph.Subgraphs, func(a, b model.Subgraph) int {
		path := func(s model.Subgraph) []string { return append(slices.Clip(s.Within), s.Name) }
		return cmp.Or(slices.CompareFunc(path(a), path(b), compareNames), slices.Compare(a.Nodes, b.Nodes))
	})
	return s
}

// A nameKey sorts r2 before r10, which keeps numbered nodes in their order.
type nameKey struct {
	stem, digits string
}

func keyOf(name string) nameKey {
	stem := len(name)
	for stem > 0 && '0' <= name[stem-1] && name[stem-1] <= '9' {
		stem--
	}
	return nameKey{name[:stem], name[stem:]}
}

func (a nameKey) compare(b nameKey) int {
	if order := strings.Compare(a.stem, b.stem); order != 0 {
		return order
	} else if len(a.digits) != len(b.digits) {
		return len(a.digits) - len(b.digits)
	}
	return strings.Compare(a.digits, b.digits)
}

func compareNames(a, b string) int { return keyOf(a).compare(keyOf(b)) }

func sortedNames(count int, name func(int) string) []int {
	keys, order := make([]nameKey, count), graphs.Sequence(count)
	for i := range keys {
		keys[i] = keyOf(name(i))
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(keys[a].compare(keys[b]), a-b) })
	return order
}

func inverse(order []int) []int { return places([][]int{order}, len(order)) }

// clusterOrder lists each cluster before its children, and siblings by name and then by their first node.
func (s *sorting) clusterOrder(g *model.Graph) (order []int) {
	first := graphs.Filled(len(g.Clusters), len(g.Nodes))
	for v := range g.Nodes {
		for c := g.Nodes[v].Cluster; c != model.None && s.nodes[v] < first[c]; c = g.Clusters[c].Parent {
			first[c] = s.nodes[v]
		}
	}
	backward := graphs.Sequence(len(g.Clusters))
	slices.SortStableFunc(backward, func(a, b int) int {
		return cmp.Or(compareNames(g.Clusters[b].Name, g.Clusters[a].Name), first[b]-first[a])
	})
	children := make([][]int, len(g.Clusters)+1) // the root's come first
	for _, c := range backward {
		children[g.Clusters[c].Parent+1] = append(children[g.Clusters[c].Parent+1], c)
	}
	for stack := children[0]; len(stack) > 0; {
		c := stack[len(stack)-1]
		order, stack = append(order, c), append(stack[:len(stack)-1], children[c+1]...)
	}
	return order
}

// edgeOrder lists the edges by their nodes, and parallel ones by their attributes.
func (s *sorting) edgeOrder(g *model.Graph) []int {
	lower, upper := make([]int, len(g.Edges)), make([]int, len(g.Edges))
	for e := range g.Edges {
		tail, head := s.nodes[g.Edges[e].Tail], s.nodes[g.Edges[e].Head]
		lower[e], upper[e] = min(tail, head), max(tail, head)
	}
	compareParallel := func(a, b model.Edge) int {
		if g.Directed && a.Tail != b.Tail {
			return s.nodes[a.Tail] - s.nodes[b.Tail]
		}
		return slices.CompareFunc(s.forward(g, a), s.forward(g, b), func(a, b model.Attr) int {
			return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Value, b.Value))
		})
	}
	order := make([]int, 0, len(g.Edges))
	for _, edges := range graphs.Group(lower, len(g.Nodes)) {
		slices.SortStableFunc(edges, func(a, b int) int {
			if upper[a] != upper[b] {
				return upper[a] - upper[b]
			}
			return compareParallel(g.Edges[a], g.Edges[b])
		})
		order = append(order, edges...)
	}
	return order
}

// forward returns an edge's attributes as they will be once it runs from its earlier node.
func (s *sorting) forward(g *model.Graph, edge model.Edge) model.Attrs {
	if !g.Directed && s.nodes[edge.Tail] > s.nodes[edge.Head] {
		return hint.ReversedAttrs(edge.Attrs)
	}
	return edge.Attrs
}

func reversedEdge(edge model.Edge) model.Edge {
	edge.Tail, edge.Head = edge.Head, edge.Tail
	edge.TailArrow, edge.HeadArrow = edge.HeadArrow, edge.TailArrow
	edge.TailEnd, edge.HeadEnd = edge.HeadEnd, edge.TailEnd
	edge.Attrs, edge.Hint = hint.ReversedAttrs(edge.Attrs), hint.Reversed(edge.Hint)
	return edge
}

// restore turns a drawing of the sorted graph into one of the original.
func (s sorting) restore(d *model.Drawing) {
	d.Pos, d.Shapes, d.NodeAttrs = pick(d.Pos, s.nodes), pick(d.Shapes, s.nodes), pick(d.NodeAttrs, s.nodes)
	d.XLabels, d.Coordinates = pick(d.XLabels, s.nodes), pick(d.Coordinates, s.nodes)
	d.Routes, d.Labels = pick(d.Routes, s.edges), pick(d.Labels, s.edges)
	d.EdgeAttrs, d.Tips = pick(d.EdgeAttrs, s.edges), pick(d.Tips, s.edges)
	for e, reversed := range s.reversed {
		if reversed {
			reverseDrawn(d, e)
		}
	}
	// Those that the engine found come last, and stay there.
	clusters := append(slices.Clip(s.clusters), graphs.Sequence(len(d.Clusters))[len(s.clusters):]...)
	d.Clusters, d.Tints = pick(d.Clusters, clusters), pick(d.Tints, clusters)
	d.Frames, d.Regions = pick(d.Frames, clusters), pick(d.Regions, clusters)
	original := renumbering{clusters: inverse(clusters)}
	for c := range d.Clusters {
		d.Clusters[c].Parent = original.cluster(d.Clusters[c].Parent)
	}
}

func reverseDrawn(d *model.Drawing, e int) {
	if d.Routes != nil && d.Routes[e] != nil {
		d.Routes[e] = d.Routes[e].Reversed()
	}
	if d.EdgeAttrs != nil {
		d.EdgeAttrs[e] = hint.ReversedAttrs(d.EdgeAttrs[e])
	}
	if d.Tips != nil {
		tips := &d.Tips[e]
		tips.TailArrow, tips.HeadArrow = tips.HeadArrow, tips.TailArrow
		tips.TailLabel, tips.HeadLabel = tips.HeadLabel, tips.TailLabel
		tips.TailPainted, tips.HeadPainted = tips.HeadPainted, tips.TailPainted
	}
}
