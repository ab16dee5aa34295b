package grouped

import (
	"gvlayout/engines/model"
	"gvlayout/internal/circleorder"
	"gvlayout/internal/clustertree"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// kind says how an item arranges its children.
type kind int

const (
	leaf      kind = iota // a node, which has none
	ring                  // nodes on a circular track
	container             // discs side by side: the whole graph, or a cluster with clusters inside
)

// item is a node or a group, and takes up a disc.
type item struct {
	kind          kind
	node, cluster int // what it stands for; either or both are None
	parent        int
	end           int   // the items from this one up to end are it and all inside it
	children      []int // of a ring, in the order of its track, either way round
	links         []int // the edges whose ends lie in two different children
	outward       []int // the edges that end inside it and lead out of it
	radius        float64
	widest        float64     // the pen of its links and outward edges, less what fits in any gap
	track         float64     // the radius on which a ring's nodes stand
	label         geom.Point  // from its centre
	reserved      geom.Circle // from its centre: the room that it keeps for its loose nodes
}

// discTree is a graph as a tree of discs within discs. Items are numbered in
// preorder, with the whole graph first.
type discTree struct {
	graph  *model.Graph
	gap    float64 // between nodes
	items  []item
	pos    []geom.Point // of each item's centre, on the page
	itemOf []int        // of each node; of its cluster if the node only stands for that
	ends   [][2]int     // of each edge, as items
	lifted [][2]int     // of each link, the two siblings that hold its ends
	weight []float64    // of each edge, 1 for the median
	// keepsTracks says that the places come from a previous drawing, so rings and discs stay as they are if they can.
	keepsTracks bool
	loose       []looseNode
}

// leastOwnRing is how many nodes a cluster must have beside its inner clusters to put them on a ring.
const leastOwnRing = 4

func newDiscTree(g *model.Graph) *discTree { return newDiscTreeWithout(g, nil) }

// newDiscTreeWithout leaves the loose nodes out of their groups.
func newDiscTreeWithout(g *model.Graph, isLoose []bool) *discTree {
	n := &discTree{
		graph: g, gap: option.Points(option.MinDist, g.Attrs), itemOf: make([]int, len(g.Nodes)),
		weight: relativeWeights(g),
	}
	n.items = make([]item, 0, len(g.Nodes)+len(g.Clusters)+1)
	n.addItems(isLoose)
	n.pos = make([]geom.Point, len(n.items))
	for id := len(n.items) - 1; id > 0; id-- {
		parent := &n.items[n.items[id].parent]
		parent.end = max(parent.end, n.items[id].end)
	}
	n.addEdges()
	return n
}

// addItems copies the tree of clusters, without the proxies. A cluster with both inner clusters and several
// nodes of its own gets a further item, the ring of those nodes.
func (n *discTree) addItems(isLoose []bool) {
	g, tree, isProxy := n.graph, clustertree.Of(n.graph), proxies(n.graph)
	var loose []int
	groupOf := make([]int, tree.Root+1)
	for _, at := range tree.Preorder {
		if tree.IsNode(at) {
			continue
		}
		parent := model.None
		if at != tree.Root {
			parent = groupOf[tree.Parent[at]]
		}
		group := n.add(item{kind: container, node: model.None, cluster: tree.Cluster(at), parent: parent})
		groupOf[at] = group
		var visible []int
		isInnermost := true
		for _, child := range tree.Children(at) {
			switch {
			case !tree.IsNode(child):
				isInnermost = false
			case isProxy[child]:
				n.itemOf[child] = group
			default:
				visible = append(visible, child)
			}
		}
		home := group
		if at != tree.Root && isInnermost {
			n.items[group].kind = ring
		} else if at != tree.Root && len(visible) >= leastOwnRing {
			home = n.add(item{kind: ring, node: model.None, cluster: model.None, parent: group})
		}
		for _, v := range visible {
			if isLoose != nil && isLoose[v] {
				loose, n.loose = append(loose, v), append(n.loose, looseNode{home: group})
				continue
			}
			n.itemOf[v] = n.add(item{node: v, cluster: model.None, parent: home, radius: g.Nodes[v].Shape.Radius()})
		}
	}
	children := n.items[0].children
	for i, v := range loose {
		n.itemOf[v] = n.add(item{node: v, cluster: model.None, radius: g.Nodes[v].Shape.Radius()})
		n.loose[i].id = n.itemOf[v]
	}
	n.items[0].children = children
}

func (n *discTree) add(it item) int {
	id := len(n.items)
	it.end = id + 1
	if it.parent != model.None {
		n.items[it.parent].children = append(n.items[it.parent].children, id)
	}
	n.items = append(n.items, it)
	return id
}

// proxies marks the nodes that are there only so that an edge can end at their cluster.
func proxies(g *model.Graph) []bool {
	isProxy := make([]bool, len(g.Nodes))
	mark := func(v int, end *model.End) {
		node := &g.Nodes[v]
		if end != nil && end.Cluster != model.None && end.Cluster == node.Cluster && node.Shape.Size == (geom.Point{}) {
			isProxy[v] = true
		}
	}
	for e := range g.Edges {
		mark(g.Edges[e].Tail, g.Edges[e].TailEnd)
		mark(g.Edges[e].Head, g.Edges[e].HeadEnd)
	}
	return isProxy
}

func (n *discTree) addEdges() {
	const fitsAnyGap = 5 // two plain edges side by side
	n.ends, n.lifted = make([][2]int, len(n.graph.Edges)), make([][2]int, len(n.graph.Edges))
	for e := range n.ends {
		ends := [2]int{n.itemOf[n.graph.Edges[e].Tail], n.itemOf[n.graph.Edges[e].Head]}
		n.ends[e] = ends
		if n.holds(ends[0], ends[1]) || n.holds(ends[1], ends[0]) {
			continue // from a cluster to one of its own members
		}
		excess := min(n.graph.Edges[e].Width, circleorder.WidestPen) - fitsAnyGap
		for side, id := range ends {
			for ; !n.holds(id, ends[1-side]); id = n.items[id].parent {
				n.items[id].outward = append(n.items[id].outward, e)
				n.lifted[e][side], n.items[id].widest = id, max(n.items[id].widest, excess)
			}
		}
		common := &n.items[n.items[n.lifted[e][0]].parent]
		common.links, common.widest = append(common.links, e), max(common.widest, excess)
	}
}

// relativeWeights scales the weights to a median of one, and keeps them within a factor of that.
// By the mean, a few heavy edges would leave all the others weighing next to nothing.
func relativeWeights(g *model.Graph) []float64 {
	const factor = 4.0
	var positive []float64
	for e := range g.Edges {
		if g.Edges[e].Weight > 0 {
			positive = append(positive, g.Edges[e].Weight)
		}
	}
	median, weights := graphs.Median(positive), graphs.Filled(len(g.Edges), 1.0)
	for e := 0; median > 0 && e < len(weights); e++ {
		weights[e] = geom.Clamp(g.Edges[e].Weight/median, 1/factor, factor)
	}
	return weights
}

// holds reports whether inner is outer or lies inside it.
func (n *discTree) holds(outer, inner int) bool { return outer <= inner && inner < n.items[outer].end }

// sides returns the end of an outward edge that lies in an item, and the other.
func (n *discTree) sides(id, e int) (near, far int) {
	if n.holds(id, n.ends[e][0]) {
		return n.ends[e][0], n.ends[e][1]
	}
	return n.ends[e][1], n.ends[e][0]
}

func (n *discTree) disc(id int) geom.Circle {
	return geom.Circle{Center: n.pos[id], Radius: n.items[id].radius}
}

// shape returns the outline of a node, or the disc of a group.
func (n *discTree) shape(id int) geom.Shape {
	if n.items[id].kind == leaf {
		return n.graph.Nodes[n.items[id].node].Shape
	}
	return geom.Shape{Size: n.disc(id).Box().Size(), Round: true}
}

func (n *discTree) all(of kind) (ids []int) {
	for id := range n.items {
		if n.items[id].kind == of {
			ids = append(ids, id)
		}
	}
	return ids
}

// moveTo moves an item with all that is inside it.
func (n *discTree) moveTo(id int, center geom.Point) {
	offset := center.Sub(n.pos[id])
	for inner := id; inner < n.items[id].end; inner++ {
		n.pos[inner] = n.pos[inner].Add(offset)
	}
}

// turn rotates all that is inside a group by the angle of a unit vector, after turning it upside down if asked.
func (n *discTree) turn(id int, by geom.Point, flip bool) {
	for inner := id + 1; inner < n.items[id].end; inner++ {
		offset := n.pos[inner].Sub(n.pos[id])
		if flip {
			offset.Y = -offset.Y
		}
		n.pos[inner] = n.pos[id].Add(offset.Turn(by))
	}
}

// subgraph returns a group's children, by their places among them, with the links between them.
func (n *discTree) subgraph(id int) (edges [][2]int, weights []float64) {
	it := &n.items[id]
	place := make(map[int]int, len(it.children))
	for i, child := range it.children {
		place[child] = i
	}
	for _, e := range it.links {
		edges = append(edges, [2]int{place[n.lifted[e][0]], place[n.lifted[e][1]]})
		weights = append(weights, n.weight[e])
	}
	return edges, weights
}
