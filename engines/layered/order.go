package layered

import (
	"math"
	"slices"

	"gvlayout/engines/layered/internal/ordering"
	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

// mostEntries bounds the nodes, passing edges and cluster borders of all ranks together.
const mostEntries = 3_000_000

// orderRows returns the ranks as rows, with few crossings. Where the author has left it open, it may change ranks.
func (d *diagram) orderRows(rank []int) (*ordering.Layers, error) {
	layers, err := d.newLayers(rank)
	if err != nil {
		return nil, err
	}
	if d.isSketched() {
		d.followSketch(layers)
		return layers, d.ctx.Err()
	}
	freeRows := !slices.Contains(d.ranked, true) && len(d.Clusters) == 0 &&
		!slices.ContainsFunc(d.links, func(l link) bool { return l.minLen != 1 })
	return layers.Minimize(d.ctx, ordering.Search{Random: option.Random(d.Graph, 0), Effort: effort.Float(d.Attrs),
		FreeRows: freeRows, DearRows: d.rowsAreDear(rank)}), d.ctx.Err()
}

// newLayers orients the links and states the problem of ordering them.
func (d *diagram) newLayers(rank []int) (*ordering.Layers, error) {
	d.orient(rank)
	// A node that the author places, or that is placed against those, keeps its rank.
	fixed, anyRanked := make([]bool, len(d.Nodes)), slices.Contains(d.ranked, true)
	for v, node := range d.Nodes {
		fixed[v] = anyRanked || node.Cluster != model.None
	}
	edges := make([]ordering.Edge, len(d.links))
	for e := range d.links {
		edges[e] = d.orderingEdge(&d.links[e])
		if l := &d.links[e]; l.invisible || l.minLen != 1 || !l.constrains || l.hasLabelBetweenClusters() {
			fixed[l.ends[upper].node], fixed[l.ends[lower].node] = true, true
		}
	}
	d.keepOrders(edges)
	d.pointFlatsRight(edges, rank)
	layers := ordering.New(edges, d.tree, rank, fixed)
	if entries := layers.Entries(); entries > mostEntries {
		return nil, d.Nodes[0].Origin.Errorf("the nodes and edges of the component of node %q take %d places "+
			"in ranks, more than the limit of %d; use engine force", d.Nodes[0].Name, entries, mostEntries)
	}
	return layers, nil
}

func (d *diagram) orderingEdge(l *link) ordering.Edge {
	const pullPerWeight = ordering.Crossing / 8
	edge := ordering.Edge{Weight: ordering.Visible, MinLen: max(l.minLen, 1), Pull: pullPerWeight * l.weight}
	if l.grouped {
		edge.Weight *= 4
	} else if l.invisible {
		edge.Weight /= 2
	}
	for i, end := range l.ends {
		edge.Ends[i] = end.node
		if end.port != nil {
			// Which side a port takes that leaves the choice open is not known yet.
			if x := d.exitBy(end, 1-i, left); x == d.exitBy(end, 1-i, right) {
				edge.Port[i] = int32(math.Round(min(max(x.sortKey(1-i, d.size[end.node]), -1e8), 1e8)))
			}
		}
	}
	return edge
}

// keepOrders numbers the ends that ordering=out or in speaks of, in the order of their statements.
func (d *diagram) keepOrders(edges []ordering.Edge) {
	asked := make([]string, len(d.Nodes))
	for _, subgraph := range d.Subgraphs {
		if value := subgraph.Attrs.Get("ordering"); value != "" {
			for _, v := range subgraph.Nodes {
				asked[v] = value
			}
		}
	}
	for v, node := range d.Nodes {
		for _, value := range []string{node.Attrs.Get("ordering"), d.Attrs.Get("ordering")} {
			if asked[v] == "" {
				asked[v] = value
			}
		}
	}
	for e := range d.links {
		l := &d.links[e]
		for i, end := range l.ends {
			isTail := (i == upper) != l.reversed
			if end.port == nil && (isTail && asked[end.node] == "out" || !isTail && asked[end.node] == "in") {
				edges[e].Port[i], edges[e].Ordered[i] = int32(e+1), true
			}
		}
	}
}

// pointFlatsRight asks that of each edge within a rank, unless it closes a cycle.
// One whose ports face each other only if it points left is turned round, if no other edge says otherwise.
func (d *diagram) pointFlatsRight(edges []ordering.Edge, rank []int) {
	var arcs []arc
	var flats []int
	for e := range d.links {
		l := &d.links[e]
		if tail, head := l.ends[0].node, l.ends[1].node; rank[tail] == rank[head] && tail != head && l.constrains {
			arcs, flats = append(arcs, arc{from: tail, to: head}), append(flats, e)
		}
	}
	turned := slices.Clone(arcs)
	for a, e := range flats {
		if d.links[e].facesLeft() {
			turned[a] = arc{from: arcs[a].to, to: arcs[a].from}
		}
	}
	back := backArcs(len(d.Nodes), turned)
	if slices.Contains(back, true) {
		turned, back = arcs, backArcs(len(d.Nodes), arcs)
	}
	for a, e := range flats {
		edge := &edges[e]
		if edge.Forward = !back[a]; turned[a] != arcs[a] {
			slices.Reverse(edge.Ends[:])
			slices.Reverse(edge.Port[:])
			slices.Reverse(edge.Ordered[:])
		}
	}
}

// facesLeft reports whether a flat link leaves by the left of its tail and enters by the right of its head.
func (l *link) facesLeft() bool {
	tail, head := l.ends[0].port, l.ends[1].port
	return tail != nil && head != nil && tail.Side.X < -0.9 && head.Side.X > 0.9
}

// isSketched reports whether most nodes have a hint, which then gives the order of each row.
func (d *diagram) isSketched() bool {
	hinted := 0
	for v := range d.Nodes {
		if d.Nodes[v].Hint.Kind != model.NoHint {
			hinted++
		}
	}
	return hinted > 1 && 2*hinted > len(d.Nodes)
}

// followSketch orders the nodes of each row as their hints are, and then finds ways for the edges.
func (d *diagram) followSketch(layers *ordering.Layers) {
	at := hint.Positions(d.Graph)
	for v := range at {
		at[v] = d.turn(at[v])
	}
	layers.Arrange(d.ctx, func(item ordering.Item, row int) float64 {
		if e, isEdge := layers.Edge(item); isEdge {
			return d.straightX(layers, at, e, row)
		}
		return at[item].X
	}, nil)
	layers.Mend(d.ctx, graphs.Sequence(len(d.Nodes)), func(v int) int {
		if d.Nodes[v].Hint.Kind == model.NoHint {
			return 0
		}
		return ordering.Stay
	}, option.Random(d.Graph, 0))
}

// straightX returns where a link passes a row on a straight line between its nodes.
func (d *diagram) straightX(layers *ordering.Layers, at []point, e, row int) float64 {
	from, to := d.links[e].ends[upper].node, d.links[e].ends[lower].node
	return lerp(at[from].X, at[to].X, float64(row-layers.Rank[from])/float64(layers.Rank[to]-layers.Rank[from]))
}

func lerp(from, to, share float64) float64 { return from + float64(float64(share)*(to-from)) }
