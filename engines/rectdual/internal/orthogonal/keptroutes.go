package orthogonal

import (
	"iter"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// keepRoutes makes wires of the previous routes that are orthogonal and still lead to their nodes
// and ports. A node grows again to hold them, but no more than its degree accounts for.
func (k *sketch) keepRoutes(origin geom.Point) {
	widths := make([]int, len(k.nodes)) // of all bundles at each node, side by side
	for _, l := range k.bundles {
		for _, at := range l.ends {
			widths[at.node] += 2*l.spread + snugPitch
		}
	}
	sized := portedNodes(k.graph) // growing would move the ports
	k.wires = slices.Grow(k.wires, len(k.bundles))
	for i := range k.bundles {
		w := newWire(&k.bundles[i], k.previousSegments(&k.bundles[i], origin))
		if w.segments != nil && k.attachEnd(&w, 0, widths) && k.attachEnd(&w, 1, widths) {
			k.wires = append(k.wires, w)
			sized[w.bundle.ends[0].node], sized[w.bundle.ends[1].node] = true, true
		}
	}
	if k.options.Concentrate {
		k.findTrunks()
	}
	for v, width := range widths {
		// A hub without routes gets sides that are long enough for its bundles.
		if room := usable(k.nodes[v].shape); !sized[v] && width > headings*(room[0]+room[1]+snugPitch) {
			k.grow(v, vector{width / (2 * headings), width / (2 * headings)})
		}
	}
}

func newWire(l *bundle, segments []segment) wire {
	return wire{bundle: l, segments: segments, clearance: pitch/2 + l.spread,
		slots: [2]slot{{trunk: none}, {trunk: none}}}
}

// previousSegments returns the middle line of the lanes that ran side by side, or nil.
func (k *sketch) previousSegments(l *bundle, origin geom.Point) []segment {
	var low, high []segment
	for _, own := range l.lanes {
		drawn := k.graph.Edges[own.edge].Hint
		if drawn == nil {
			continue
		}
		route := drawn.Route
		if own.reversed {
			route = route.Reversed()
		}
		segments := segmentsOf(route, origin)
		if len(l.lanes) == 1 {
			return segments
		} else if low == nil {
			low, high = segments, slices.Clone(segments)
		}
		if slices.EqualFunc(low, segments, func(a, b segment) bool {
			return a.toward == b.toward && abs(a.level-b.level) <= 2*(l.spread+pitch)
		}) {
			for i, r := range segments {
				low[i].level, high[i].level = min(low[i].level, r.level), max(high[i].level, r.level)
			}
		}
	}
	for i := range low {
		low[i].level = (low[i].level + high[i].level) >> 1
	}
	return low
}

// segmentsOf returns nil unless a route is orthogonal.
func segmentsOf(route model.Path, origin geom.Point) (segments []segment) {
	const tolerance = 0.1 // points
	for i := 0; i+3 < len(route); i += 3 {
		size, along := geom.Bounds(route[i:i+4]...).Size(), route[i+3].Sub(route[i])
		if min(size.X, size.Y) > tolerance {
			return nil
		}
		toward := nearestHeading(along)
		switch last := len(segments) - 1; {
		case toward.of(along) <= tolerance || last >= 0 && segments[last].toward == toward:
		case last >= 0 && segments[last].toward.axis() == toward.axis():
			return nil
		default:
			segments = append(segments, segment{toward: toward, level: vectorOf(route[i].Sub(origin))[toward.across()]})
		}
	}
	return segments
}

// nearestHeading returns the compass direction that is closest to a vector's.
func nearestHeading(along geom.Point) (nearest heading) {
	for toward := range heading(headings) {
		if toward.of(along) > nearest.of(along) {
			nearest = toward
		}
	}
	return nearest
}

// attachEnd gives one end of a kept route its slot, and reports whether the route fits the node.
func (k *sketch) attachEnd(w *wire, end int, widths []int) bool {
	at := w.bundle.ends[end]
	i, side := w.endSegment(end)
	box, place := &k.boxes[at.node], k.placeOnSide(w, end)
	beyond := k.limit(w, i, 1-end)
	if len(w.segments) == 1 {
		beyond = k.boxes[w.bundle.ends[1-end].node].center[side.axis()]
	}
	room := max(usable(k.nodes[at.node].shape)[side.across()], widths[at.node]/2)
	return k.nodes[at.node].placed && (beyond-box.center[side.axis()])*side.sign() > 0 &&
		abs(place)+w.bundle.spread-1 <= room && k.takeSlot(w, end)
}

// placeOnSide returns how far counter-clockwise from the middle of its side a wire ends.
func (k *sketch) placeOnSide(w *wire, end int) int {
	i, side := w.endSegment(end)
	return w.slotLevel(end, w.segments[i].level-k.boxes[w.bundle.ends[end].node].center[side.across()])
}

// takeSlot notes where a wire meets its node, and grows the node to hold it.
// It reports whether that leads to its port.
func (k *sketch) takeSlot(w *wire, end int) bool {
	_, side := w.endSegment(end)
	place, own := k.placeOnSide(w, end), &w.slots[end]
	var needed vector
	needed[side.across()] = abs(place) + w.bundle.spread - 1
	k.grow(w.bundle.ends[end].node, needed)
	way, open := k.wayIn(w.bundle, end, side)
	own.home, own.low, own.high, own.depth = place, min(way.low, place), max(way.high, place), way.depth
	return open && (w.bundle.ends[end].portRanges == nil || way.low-cornerRoom <= place && place <= way.high+cornerRoom)
}

// wayIn returns the stretch of a side where the middle of a bundle may attach, if there is one.
func (k *sketch) wayIn(l *bundle, end int, side heading) (portRange, bool) {
	at := l.ends[end]
	room := max(0, usable(k.nodes[at.node].shape)[side.across()]-l.spread)
	if at.portRanges == nil {
		return portRange{side: side, low: -room, high: room}, true
	}
	for _, way := range at.portRanges {
		if way.side == side {
			inset := min(cornerRoom, (way.high-way.low)/4)
			way.low, way.high = geom.Clamp(way.low+inset, -room, room), geom.Clamp(way.high-inset, -room, room)
			way.at = geom.Clamp(way.at, way.low, way.high)
			return way, true
		}
	}
	return portRange{}, false
}

// dropClashes empties the kept wires that meet the core of a node or run along an earlier
// wire, and those that cross other borders than the ones between their ends.
func (k *sketch) dropClashes(all []obstacle, near func(geom.Box) iter.Seq[int]) {
	clashes, borders := make([]bool, len(k.wires)), make([][]int, len(k.wires))
	for i := range all {
		o := &all[i]
		if o.node != none || k.wires[o.wire].bundle == nil {
			continue
		}
		for j := range near(o.body.grown(leastGap).box()) {
			other := &all[j]
			if j >= i || !o.body.grown(leastGap).meets(other.body) || other.node == none && clashes[other.wire] {
				continue
			}
			if other.node != none {
				clashes[o.wire] = clashes[o.wire] || !k.endsAt(o, other.node)
			} else if !k.mayMeet(other, o) {
				clashes[o.wire] = true
			} else if k.wires[other.wire].bundle == nil {
				borders[o.wire] = append(borders[o.wire], other.wire)
			}
		}
	}
	for index := len(k.graph.Clusters); index < len(k.wires); index++ {
		w := &k.wires[index]
		if slices.Sort(borders[index]); clashes[index] || !slices.Equal(borders[index], k.bordersBetween(w.bundle)) {
			w.segments = nil
		}
	}
}

// bordersBetween returns the clusters that hold just one end of a bundle, in order.
func (k *sketch) bordersBetween(l *bundle) (clusters []int) {
	g := k.graph
	for a, b := g.Nodes[l.ends[0].node].Cluster, g.Nodes[l.ends[1].node].Cluster; a != b; a = g.Clusters[a].Parent {
		a, b = max(a, b), min(a, b)
		clusters = append(clusters, a)
	}
	slices.Reverse(clusters)
	return clusters
}
