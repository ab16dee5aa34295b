package rectdual

import (
	"context"
	"errors"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
	"gvlayout/internal/planarity"
)

// A subplan is the plane graph of one level of the cluster tree. Its edges are
// pieces of the given ones, cut at crossings and at the borders of clusters.
// Nodes and edges are numbered after those of the frame.
type subplan struct {
	rooms           []room
	pieces          [][2]int
	bundleOf        []int            // for each piece
	rotations       [][]int          // of each room
	borderCrossings []borderCrossing // counter-clockwise
	outerRoom       int              // the cluster's room in its parent's subplan
	outerDart       int              // that hints put on the outer face, or None

	plan      *floorplan.Plan
	linkEnds  []int // by room and side
	sideStart []int // where each side of each room begins in linkEnds
}

// A borderCrossing is where a bundle crosses a cluster's border: the darts that leave
// there in the cluster's subplan and in its parent's.
type borderCrossing struct{ inner, outer int }

type roomKind uint8

const (
	emptyRoom roomKind = iota // a side of the frame, or a filler
	nodeRoom
	clusterRoom
	crossoverRoom // edges run through it, or loops turn round
	crossingRoom
)

type room struct {
	kind  roomKind
	index int // of the node or cluster
}

// subplanOf returns the subplan inside a cluster, or the top level for None.
func (b *builder) subplanOf(cluster int) *subplan { return &b.subplans[cluster+1] }

func (sub *subplan) addRoom(kind roomKind, index int) int {
	sub.rooms, sub.rotations = append(sub.rooms, room{kind, index}), append(sub.rotations, nil)
	return len(sub.rooms) - 1
}

func (sub *subplan) reserve(rooms, pieces int) {
	sub.rooms, sub.rotations = slices.Grow(sub.rooms, rooms), slices.Grow(sub.rotations, rooms)
	sub.pieces, sub.bundleOf = slices.Grow(sub.pieces, pieces), slices.Grow(sub.bundleOf, pieces)
}

// planarize embeds the graph with few crossings and cuts it along the borders of clusters.
func (b *builder) planarize(ctx context.Context) error {
	input := b.bundleEdges()
	flat, outer, err := b.embed(ctx, input)
	if err != nil {
		return err
	}
	b.subplans = make([]subplan, len(b.graph.Clusters)+1)
	for i := range b.subplans {
		b.subplans[i] = subplan{rooms: make([]room, floorplan.FrameSize), rotations: make([][]int, floorplan.FrameSize),
			pieces: make([][2]int, floorplan.FrameSize), bundleOf: make([]int, floorplan.FrameSize),
			outerDart: model.None}
	}
	if len(b.subplans) == 1 {
		b.subplans[0].reserve(flat.Nodes(), flat.Edges())
	}
	cutter := newCutter(b, input, flat)
	for bundle := range flat.Chains {
		cutter.cut(bundle)
	}
	cutter.copyRotations()
	if outer != model.None {
		b.subplans[0].outerDart = cutter.dartOf[outer]
	}
	return nil
}

// embed also returns a dart of the outer face, if hints give one.
func (b *builder) embed(ctx context.Context, input clusterplanar.Graph) (*clusterplanar.Planarization, int, error) {
	if b.hinted {
		flat, outer, err := b.embedByHints(ctx, input)
		if !errors.Is(err, planarity.ErrTooManyCrossings) {
			return flat, outer, err
		}
	}
	flat, err := clusterplanar.Planarize(ctx, input, option.Seed(b.graph))
	return flat, model.None, err
}

// bundleEdges returns a simple graph with one edge for each bundle. The loops
// of a node lead to a node of their own, in whose room they turn round.
func (b *builder) bundleEdges() clusterplanar.Graph {
	g := b.graph
	input, pairs := clusterplanar.NodesOf(g), g.Pairs()
	turnaround := map[int]int{}
	for e, ends := range pairs {
		if v := ends[0]; v == ends[1] {
			if _, found := turnaround[v]; !found {
				turnaround[v], input.Homes = input.Nodes, append(input.Homes, input.Homes[v])
				input.Nodes++
			}
			pairs[e][1] = turnaround[v]
		}
	}
	var merged []int
	input.Edges, merged = graphs.Simplify(input.Nodes, pairs)
	b.bundles = graphs.Group(merged, len(input.Edges))
	input.Costs = make([]int, len(b.bundles))
	for i, bundle := range b.bundles {
		input.Costs[i], input.Edges[i] = len(bundle), pairs[bundle[0]]
	}
	return input
}

// A cutter hands the parts of a planarization to the subplans.
type cutter struct {
	*builder
	input clusterplanar.Graph
	flat  *clusterplanar.Planarization

	// For each node of the planarization:
	border     []int // the cluster on whose border it lies, or None
	visits     []int // of chains
	home       []int // the cluster in whose subplan it is a room
	room       []int // or None
	crossingAt []borderCrossing

	dartOf []int // in its subplan, for each dart that starts a piece, else None
}

func newCutter(b *builder, input clusterplanar.Graph, flat *clusterplanar.Planarization) *cutter {
	n := flat.Nodes()
	c := &cutter{builder: b, input: input, flat: flat, border: graphs.Filled(n, model.None),
		visits: make([]int, n), home: make([]int, n), room: graphs.Filled(n, model.None),
		crossingAt: make([]borderCrossing, n), dartOf: graphs.Filled(flat.Darts(), model.None)}
	for v, home := range input.Homes {
		kind := nodeRoom
		if v >= len(b.graph.Nodes) {
			kind = crossoverRoom
		}
		c.home[v], c.room[v] = home, b.subplanOf(home).addRoom(kind, v)
	}
	for cluster, parent := range input.Parents {
		b.subplanOf(cluster).outerRoom = b.subplanOf(parent).addRoom(clusterRoom, cluster)
		for _, d := range flat.Borders[cluster] {
			c.border[flat.Tail(d)] = cluster
		}
	}
	for _, chain := range flat.Chains {
		for _, d := range chain {
			c.visits[flat.Head(d)]++
		}
	}
	return c
}

// cut follows a bundle and ends a piece at each crossing and border.
func (c *cutter) cut(bundle int) {
	chain := c.flat.Chains[bundle]
	cluster, start := c.home[c.flat.Tail(chain[0])], chain[0]
	for i, d := range chain {
		v := c.flat.Head(d)
		if v >= c.flat.RealNodes && c.border[v] == model.None && c.visits[v] == 1 {
			continue
		}
		sub := c.subplanOf(cluster)
		dart := 2 * len(sub.pieces)
		sub.pieces = append(sub.pieces, [2]int{c.attach(start, dart, cluster), c.attach(d^1, dart+1, cluster)})
		sub.bundleOf = append(sub.bundleOf, bundle)
		if crossed := c.border[v]; crossed != model.None && crossed == cluster {
			cluster = c.input.Parents[crossed]
		} else if crossed != model.None {
			cluster = crossed
		}
		start = chain[min(i+1, len(chain)-1)]
	}
}

// attach notes that a dart of the planarization becomes one on a cluster's
// subplan, and returns its room there; None for a side of the frame yet to be chosen.
func (c *cutter) attach(flatDart, dart, cluster int) int {
	v := c.flat.Tail(flatDart)
	c.dartOf[flatDart] = dart
	switch crossed := c.border[v]; crossed {
	case model.None:
		if c.room[v] == model.None {
			c.home[v], c.room[v] = cluster, c.subplanOf(cluster).addRoom(crossingRoom, model.None)
		}
		return c.room[v]
	case cluster:
		c.crossingAt[v].inner = dart
		return model.None
	default:
		c.crossingAt[v].outer = dart
		return c.subplanOf(crossed).outerRoom
	}
}

func (c *cutter) copyRotations() {
	darts := make([]int, 0, c.flat.Darts())
	for v, room := range c.room {
		if room == model.None {
			continue
		}
		start := len(darts)
		for d := range c.flat.Around(v) {
			if c.dartOf[d] != model.None {
				darts = append(darts, c.dartOf[d])
			}
		}
		c.subplanOf(c.home[v]).rotations[room] = slices.Clip(darts[start:])
	}
	for cluster, border := range c.flat.Borders {
		inner := c.subplanOf(cluster)
		rotation := &c.subplanOf(c.input.Parents[cluster]).rotations[inner.outerRoom]
		for _, d := range border {
			if v := c.flat.Tail(d); c.visits[v] > 0 {
				inner.borderCrossings = append(inner.borderCrossings, c.crossingAt[v])
				*rotation = append(*rotation, c.crossingAt[v].outer)
			}
		}
	}
}
