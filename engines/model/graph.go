// Package model is the plain data that engines read and return.
//
// Nodes, edges and clusters are indices into slices. Lengths are in points,
// 72 to the inch, and y points up.
package model

import "strconv"

// None stands where an index has nothing to refer to.
const None = -1

// Graph is a graph whose nodes have been sized. Engines go by the fields, and
// read only their options from the attributes.
//
// NewGraph is the easiest start for one built in code. In a graph without
// clusters, a Cluster field left at zero counts as None. Sizes, weights and
// widths left at zero are zero. engines.Layout returns an *InputError for an
// index that is out of range, or a length that is negative or not finite.
type Graph struct {
	Name      string
	Directed  bool
	Nodes     []Node
	Edges     []Edge
	Clusters  []Cluster  // each after its parent
	Subgraphs []Subgraph // the named ones, clusters included, and any with rank or ordering
	Attrs     Attrs      // where options are read from
}

// Node is a node with the outline that Graphviz will draw for it.
type Node struct {
	Name    string
	Shape   Shape
	Cluster int   // the innermost that holds it, or None
	XLabel  Point // size of the outside label, zero without one
	// Slack is how much less high than Shape an old Graphviz draws a node that cannot be
	// told its size, such as a bare table. The shared steps lead edges in that far.
	Slack  float64
	Attrs  Attrs
	Origin Origin
	Hint   Hint // where this is zero, engines.Layout looks at pos, pin, lat and lon
}

// Edge joins two nodes. In an undirected graph Tail is the one written first.
type Edge struct {
	Tail, Head int
	Weight     float64 // finite and not negative; 1 by default
	Width      float64 // of the pen; of the whole bundle where parallel edges were merged
	Label      Point   // size of the label, zero without one
	XLabel     Point   // size of the xlabel of an edge that has a label too
	TailArrow  float64 // length of the arrowhead, zero without one
	HeadArrow  float64
	TailEnd    *End // nil for a plain end
	HeadEnd    *End
	Attrs      Attrs
	Origin     Origin
	Hint       *EdgeHint // nil unless the previous drawing had this edge, and its nodes where their hints are
}

// End is what is special about one end of an edge.
type End struct {
	Port    *Port // nil to aim at the node's centre
	Cluster int   // the cluster at whose outline the edge stops, or None
	Label   Point // size of the head or tail label, zero without one
}

// Port is the part of a node that an edge attaches to, measured from the node's centre.
type Port struct {
	Field Box   // the record field or table cell; the whole node for a bare compass point
	At    Point // the compass point; the middle of Field without one
	Side  Point // the unit direction in which the edge leaves; zero if it is free
}

// Cluster is a group of nodes to be drawn together.
type Cluster struct {
	Name   string
	Parent int     // or None
	Label  Point   // size of the label, zero without one
	Margin float64 // between the outline and the members
	Attrs  Attrs
	Origin Origin
}

// Subgraph is a subgraph with all that it holds, at any depth.
type Subgraph struct {
	Name   string
	Within []string // the named subgraphs around it, outermost first
	Nodes  []int
	Edges  []int // those declared inside it
	Label  Point // size of the label, zero without one
	Attrs  Attrs
	Origin Origin
}

// NewGraph returns an undirected graph of nodes named "0", "1" and so on, with
// Graphviz's default ellipse, joined by plain edges.
func NewGraph(nodes int, edges [][2]int) *Graph {
	g := &Graph{Nodes: make([]Node, nodes), Edges: make([]Edge, len(edges))}
	for v := range g.Nodes {
		g.Nodes[v] = Node{Name: strconv.Itoa(v), Shape: Shape{Size: Point{X: 54, Y: 36}, Round: true}, Cluster: None}
	}
	for e, ends := range edges {
		g.Edges[e] = Edge{Tail: ends[0], Head: ends[1], Weight: 1, Width: 1}
	}
	return g
}

// Pairs returns the tail and head of each edge.
func (g *Graph) Pairs() [][2]int {
	pairs := make([][2]int, len(g.Edges))
	for e := range g.Edges {
		pairs[e] = [2]int{g.Edges[e].Tail, g.Edges[e].Head}
	}
	return pairs
}

// Shapes returns a copy of the shape of each node.
func (g *Graph) Shapes() []Shape {
	shapes := make([]Shape, len(g.Nodes))
	for v := range g.Nodes {
		shapes[v] = g.Nodes[v].Shape
	}
	return shapes
}

// EdgeName returns an edge as messages name it, such as "a" -> "b".
func (g *Graph) EdgeName(e int) string {
	operator := " -- "
	if g.Directed {
		operator = " -> "
	}
	return strconv.Quote(g.Nodes[g.Edges[e].Tail].Name) + operator + strconv.Quote(g.Nodes[g.Edges[e].Head].Name)
}

// Within reports whether cluster inner is outer or lies inside it. Everything is within None.
func (g *Graph) Within(inner, outer int) bool {
	for inner > outer {
		inner = g.Clusters[inner].Parent
	}
	return inner == outer
}
