package orthogonal

import (
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// sketch is a layout in which claims may still overlap. Only the bodies of objects are sure to be
// apart: the middle line of a wire, and as much of a node's box as is free. That gives any two
// objects an order, which makeRoom keeps while it moves them apart.
//
// Its wires are the borders of the clusters, and then the bundles that have a route.
type sketch struct {
	layout
	graph      *model.Graph
	options    Options
	bundles    []bundle
	nodes      []sketchNode
	loose      bool   // no node has been drawn before, so lengths count for more than places
	mostlyKept bool   // whether few bundles need a route
	wary       bool   // whether new nodes keep clear of everything
	frames     []rect // of the clusters in the previous drawing; nil unless all of them still fit
	router     *router
	listed     []obstacle // the memory of the last list of obstacles
}

type sketchNode struct {
	shape  model.Shape
	body   vector // half its size
	anchor vector // where the node should stay
	firm   model.HintKind
	placed bool
	moved  bool // by hand, since the previous drawing
}

// leastGap is what bodies keep between them.
const leastGap = 2

// rect is a box, by axis.
type rect [2]interval

func rectAt(center, half vector) rect {
	return rect{around(center[0], half[0]), around(center[1], half[1])}
}

func (a interval) grown(by int) interval { return interval{a.low - by, a.high + by} }

func (a interval) holds(at int) bool { return a.low < at && at < a.high }

// shared returns the length that two intervals have in common, or minus the gap between them.
func (a interval) shared(b interval) int { return min(a.high, b.high) - max(a.low, b.low) }

func (r rect) grown(by int) rect { return r.widened(vector{by, by}) }

func (r rect) widened(by vector) rect { return rect{r[0].grown(by[0]), r[1].grown(by[1])} }

func (r rect) meets(other rect) bool { return r[0].meets(other[0]) && r[1].meets(other[1]) }

func (r rect) holds(at vector) bool { return r[0].holds(at[0]) && r[1].holds(at[1]) }

func (r rect) union(other rect) rect {
	for axis, o := range other {
		r[axis] = interval{min(r[axis].low, o.low), max(r[axis].high, o.high)}
	}
	return r
}

func (r rect) box() geom.Box { return boxOf(r[0], r[1]) }

func rectOf(box geom.Box) rect {
	return rect{{units(box.Min.X), units(box.Max.X)}, {units(box.Min.Y), units(box.Max.Y)}}
}

func vectorOf(p geom.Point) vector { return vector{units(p.X), units(p.Y)} }

func (v vector) distance(to vector) int { return abs(v[0]-to[0]) + abs(v[1]-to[1]) }

func (k *sketch) clone() *sketch {
	copied := *k
	copied.boxes, copied.nodes, copied.wires = slices.Clone(k.boxes), slices.Clone(k.nodes), slices.Clone(k.wires)
	for i := range copied.wires {
		copied.wires[i].segments = slices.Clone(k.wires[i].segments)
	}
	return &copied
}

func (k *sketch) bodyOf(v int) rect { return rectAt(k.boxes[v].center, k.nodes[v].body) }

func (k *sketch) boxOf(v int) rect { return rectAt(k.boxes[v].center, k.boxes[v].half) }

// grow gives a node at least the usable size needed. Its body stays until there is room.
func (k *sketch) grow(v int, needed vector) {
	k.nodes[v].shape = grown(k.nodes[v].shape, needed)
	k.boxes[v].half = halfOf(k.nodes[v].shape.Size)
}

// span returns the range of a segment along its direction. At a node it stops a gap short of the body.
func (k *sketch) span(w *wire, i, gap int) interval {
	var limits [2]int
	for end := range limits {
		if limits[end] = k.limit(w, i, end); w.beyond(i, end) == none {
			_, side := w.endSegment(end)
			v := w.bundle.ends[end].node
			limits[end] = k.boxes[v].center.step(side, k.nodes[v].body[side.axis()]+gap)[side.axis()]
		}
	}
	return interval{min(limits[0], limits[1]), max(limits[0], limits[1])}
}

// obstacle is a node or a segment, as what is added to a sketch sees it.
type obstacle struct {
	body, drawn, claim rect
	node               int // or none for a segment
	wire, segment      int
	axis               int // that a segment runs along
}

// obstacles lists the placed nodes and then the segments. The list holds until the next is asked for.
func (k *sketch) obstacles() []obstacle {
	count := len(k.boxes)
	for index := range k.wires {
		count += len(k.wires[index].segments) + 2*len(k.wires[index].labels) // isSound adds the labels
	}
	all := slices.Grow(k.listed[:0], count)
	k.listed = all
	for v := range k.boxes {
		if k.nodes[v].placed {
			all = append(all, obstacle{body: k.bodyOf(v), drawn: k.boxOf(v),
				claim: k.boxOf(v).widened(k.boxes[v].margin), node: v, wire: none, axis: none})
		}
	}
	for index := range k.wires {
		for i := range k.wires[index].segments {
			all = append(all, k.segmentObstacle(index, i))
		}
	}
	return all
}

func (k *sketch) segmentObstacle(index, i int) obstacle {
	w := &k.wires[index]
	o := obstacle{node: none, wire: index, segment: i, axis: w.segments[i].toward.axis()}
	o.body[o.axis], o.body[1-o.axis] = k.span(w, i, 0), around(w.segments[i].level, 0)
	o.drawn, o.claim = o.body, o.body.grown(w.clearance)
	o.drawn[1-o.axis] = o.body[1-o.axis].grown(w.spread())
	for end := range 2 {
		if next := w.beyond(i, end); next != none { // the outer lanes reach past a bend
			var corner vector
			corner[o.axis], corner[1-o.axis] = w.segments[next].level, w.segments[i].level
			o.drawn = o.drawn.union(rectAt(corner, vector{w.spread(), w.spread()}))
		}
	}
	return o
}

func indexOf(obstacles []obstacle) *geom.Index {
	boxes := make([]geom.Box, len(obstacles))
	for i := range obstacles {
		boxes[i] = obstacles[i].claim.box()
	}
	return geom.NewIndex(boxes)
}

// endsAt reports whether an obstacle is a segment that starts or stops at a node.
func (k *sketch) endsAt(o *obstacle, v int) bool {
	if o.node != none || k.wires[o.wire].bundle == nil {
		return false
	}
	w := &k.wires[o.wire]
	return o.segment == 0 && w.bundle.ends[0].node == v || o.segment == len(w.segments)-1 && w.bundle.ends[1].node == v
}

// crosses reports whether two obstacles are segments that cross.
func (o *obstacle) crosses(other *obstacle) bool {
	return o.node == none && other.axis == 1-o.axis &&
		o.body[o.axis].holds(other.body[o.axis].low) && other.body[other.axis].holds(o.body[other.axis].low)
}

// crossings counts how often other bundles cross those of which some test holds.
func (k *sketch) crossings(counts func(*bundle) bool) (total int) {
	all := k.obstacles()
	isBundle := func(o *obstacle) bool { return o.node == none && k.wires[o.wire].bundle != nil }
	for i := range all {
		if !isBundle(&all[i]) || !counts(k.wires[all[i].wire].bundle) {
			continue
		}
		for j := range all {
			if isBundle(&all[j]) && all[i].crosses(&all[j]) {
				total += len(k.wires[all[i].wire].bundle.lanes) * len(k.wires[all[j].wire].bundle.lanes)
			}
		}
	}
	return total
}

// dropWires takes away the routes of which a test holds.
func (k *sketch) dropWires(dropped func(*wire) bool) {
	k.wires = slices.DeleteFunc(k.wires, func(w wire) bool { return w.bundle != nil && dropped(&w) })
}

// unrouted returns the bundles that have no route.
func (k *sketch) unrouted() (pending []*bundle) {
	routed := make([]bool, len(k.graph.Edges))
	for _, w := range k.wires {
		if w.bundle != nil {
			routed[w.bundle.lanes[0].edge] = true
		}
	}
	for i := range k.bundles {
		if !routed[k.bundles[i].lanes[0].edge] {
			pending = append(pending, &k.bundles[i])
		}
	}
	return pending
}

func (l *bundle) meetsNode(v int) bool { return l.ends[0].node == v || l.ends[1].node == v }

// frameOf returns the box inside a cluster's border.
func (k *sketch) frameOf(c int) (frame rect) {
	sides := k.wires[c].segments
	return rect{{sides[south].level, sides[north].level}, {sides[east].level, sides[west].level}}
}

// isSound reports whether nothing that will be drawn covers anything else, except where wires cross.
func (k *sketch) isSound() bool {
	for range k.covered {
		return false
	}
	return true
}

// covered yields both obstacles of each pair that makes the sketch unsound.
func (k *sketch) covered(yield func(*obstacle) bool) {
	all := append(k.obstacles(), k.labelObstacles()...)
	index := indexOf(all)
	for i := range all {
		for j := range index.Near(all[i].drawn.box()) {
			if j > i && all[i].drawn.grown(1).meets(all[j].drawn) && !k.mayMeet(&all[i], &all[j]) &&
				(!yield(&all[i]) || !yield(&all[j])) {
				return
			}
		}
	}
}

// mayMeet reports whether an obstacle may touch one that is listed after it.
func (k *sketch) mayMeet(o, later *obstacle) bool {
	switch {
	case later.segment == none:
		return false
	case o.node != none:
		return k.endsAt(later, o.node) && k.length(&k.wires[later.wire], later.segment) > 0
	case o.wire == later.wire:
		return later.segment == o.segment+1 || k.wires[o.wire].isJog(o.segment+1) && later.segment == o.segment+2 ||
			k.wires[o.wire].bundle == nil
	default:
		return o.crosses(later) || k.wires[o.wire].sharesTrunk(&k.wires[later.wire])
	}
}
