package rectdual

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/clusterplanar"
	"gvlayout/internal/graphs"
	"gvlayout/internal/option"
)

// A floor is the plane graph of one level of the cluster tree. Its edges are
// pieces of the given ones, cut at crossings and at the borders of clusters.
// Nodes and edges are numbered after those of the frame.
type floor struct {
	rooms     []room
	pieces    [][2]int
	bundleOf  []int   // for each piece
	rotations [][]int // of each room
	gates     []gate  // counter-clockwise
	outerRoom int     // the cluster's room on its parent's floor

	plan      *floorplan.Plan
	linkEnds  []int // by room and side
	sideStart []int // where each side of each room begins in linkEnds
}

// A gate is where a bundle crosses a cluster's border: the darts that leave
// there on the cluster's floor and on its parent's.
type gate struct{ inner, outer int }

type roomKind uint8

const (
	emptyRoom roomKind = iota // a side of the frame, or a filler
	nodeRoom
	clusterRoom
	passageRoom // edges run through it, or loops turn round
	crossingRoom
)

type room struct {
	kind  roomKind
	index int // of the node or cluster
}

// floorOf returns the floor inside a cluster, or the top level for None.
func (b *building) floorOf(cluster int) *floor { return &b.floors[cluster+1] }

func (f *floor) addRoom(kind roomKind, index int) int {
	f.rooms, f.rotations = append(f.rooms, room{kind, index}), append(f.rotations, nil)
	return len(f.rooms) - 1
}

func (f *floor) reserve(rooms, pieces int) {
	f.rooms, f.rotations = slices.Grow(f.rooms, rooms), slices.Grow(f.rotations, rooms)
	f.pieces, f.bundleOf = slices.Grow(f.pieces, pieces), slices.Grow(f.bundleOf, pieces)
}

// divideIntoFloors planarizes the graph and cuts it along the borders of clusters.
func (b *building) divideIntoFloors(ctx context.Context) error {
	input := b.bundleEdges()
	flat, err := clusterplanar.Planarize(ctx, input, option.Seed(b.graph))
	if err != nil {
		return err
	}
	b.floors = make([]floor, len(b.graph.Clusters)+1)
	for i := range b.floors {
		b.floors[i] = floor{rooms: make([]room, floorplan.FrameSize), rotations: make([][]int, floorplan.FrameSize),
			pieces: make([][2]int, floorplan.FrameSize), bundleOf: make([]int, floorplan.FrameSize)}
	}
	if len(b.floors) == 1 {
		b.floors[0].reserve(flat.Nodes(), flat.Edges())
	}
	cutter := newCutter(b, input, flat)
	for bundle := range flat.Chains {
		cutter.cut(bundle)
	}
	cutter.copyRotations()
	return nil
}

// bundleEdges returns a simple graph with one edge for each bundle. The loops
// of a node lead to a node of their own, in whose room they turn round.
func (b *building) bundleEdges() clusterplanar.Graph {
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

// A cutter hands the parts of a planarization to the floors.
type cutter struct {
	*building
	input clusterplanar.Graph
	flat  *clusterplanar.Planarization

	// For each node of the planarization:
	border []int // the cluster on whose border it lies, or None
	visits []int // of chains
	home   []int // the cluster on whose floor it is a room
	room   []int // or None
	gateAt []gate

	dartOf []int // on its floor, for each dart that starts a piece, else None
}

func newCutter(b *building, input clusterplanar.Graph, flat *clusterplanar.Planarization) *cutter {
	n := flat.Nodes()
	c := &cutter{building: b, input: input, flat: flat, border: graphs.Filled(n, model.None), visits: make([]int, n), home: make([]int, n),
		room: graphs.Filled(n, model.None), gateAt: make([]gate, n), dartOf: graphs.Filled(flat.Darts(), model.None)}
	for v, home := range input.Homes {
		kind := nodeRoom
		if v >= len(b.graph.Nodes) {
			kind = passageRoom
		}
		c.home[v], c.room[v] = home, b.floorOf(home).addRoom(kind, v)
	}
	for cluster, parent := range input.Parents {
		b.floorOf(cluster).outerRoom = b.floorOf(parent).addRoom(clusterRoom, cluster)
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
		f := c.floorOf(cluster)
		dart := 2 * len(f.pieces)
		f.pieces = append(f.pieces, [2]int{c.attach(start, dart, cluster), c.attach(d^1, dart+1, cluster)})
		f.bundleOf = append(f.bundleOf, bundle)
		if crossed := c.border[v]; crossed != model.None && crossed == cluster {
			cluster = c.input.Parents[crossed]
		} else if crossed != model.None {
			cluster = crossed
		}
		start = chain[min(i+1, len(chain)-1)]
	}
}

// attach notes that a dart of the planarization becomes one on a cluster's
// floor, and returns its room there; None for a side of the frame yet to be chosen.
func (c *cutter) attach(flatDart, dart, cluster int) int {
	v := c.flat.Tail(flatDart)
	c.dartOf[flatDart] = dart
	switch crossed := c.border[v]; crossed {
	case model.None:
		if c.room[v] == model.None {
			c.home[v], c.room[v] = cluster, c.floorOf(cluster).addRoom(crossingRoom, model.None)
		}
		return c.room[v]
	case cluster:
		c.gateAt[v].inner = dart
		return model.None
	default:
		c.gateAt[v].outer = dart
		return c.floorOf(crossed).outerRoom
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
		c.floorOf(c.home[v]).rotations[room] = slices.Clip(darts[start:])
	}
	for cluster, border := range c.flat.Borders {
		inner := c.floorOf(cluster)
		rotation := &c.floorOf(c.input.Parents[cluster]).rotations[inner.outerRoom]
		for _, d := range border {
			if v := c.flat.Tail(d); c.visits[v] > 0 {
				inner.gates, *rotation = append(inner.gates, c.gateAt[v]), append(*rotation, c.gateAt[v].outer)
			}
		}
	}
}
