package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// read recovers the previous plan, and reports whether it holds at least half of the nodes.
// Those that have been moved by hand are left out of it.
func (p *plan) read() (moved []int, found bool) {
	if !hint.Has(p.graph, model.Previous) || !p.readRooms() {
		return nil, false
	}
	framed := p.readFrames()
	moved = p.liftOverlapping()
	for v := 0; framed && v < len(p.rooms); v++ {
		if own := &p.rooms[v]; own.placed && !p.liesIn(own.box, p.graph.Nodes[v].Cluster) {
			own.placed = false
			if p.graph.Nodes[v].Attrs.Get(hint.Regrouped) == "" && p.hasLostLinks(v) {
				moved = append(moved, v)
			}
		}
	}
	p.readLinks()
	kept, strays := p.keepLargestPlan()
	if 2*kept < len(p.rooms) {
		return nil, false
	}
	moved = append(moved, strays...)
	slices.Sort(moved)
	bounds := p.bounds()
	for _, v := range moved {
		p.rooms[v].anchor, p.rooms[v].price = p.rooms[v].anchor.within(bounds), movedSidePrice
	}
	return append(moved, p.protruding(bounds)...), framed
}

// protruding returns the rooms of an edited plan that alone reach one of its bounds, and do not span it.
func (p *plan) protruding(bounds rect) (rooms []int) {
	if p.graph.Attrs.Get(hint.DrawnBy) == "" || p.graph.Attrs.Get(hint.Unedited) != "" {
		return nil
	}
	for side := range heading(headings) {
		var outermost []int
		for v := range p.rooms {
			if own := &p.rooms[v]; own.placed && *own.box.side(side) == *bounds.side(side) {
				outermost = append(outermost, v)
			}
		}
		if len(outermost) == 1 && !slices.Contains(rooms, outermost[0]) &&
			p.rooms[outermost[0]].box[side.across()] != bounds[side.across()] {
			rooms = append(rooms, outermost[0])
		}
	}
	return rooms
}

// readRooms measures from an origin from which most walls are whole points away.
func (p *plan) readRooms() bool {
	g := p.graph
	boxes := make([]geom.Box, len(g.Nodes))
	var xs, ys []float64
	for v := range g.Nodes {
		if size := hint.DrawnSize(&g.Nodes[v]); g.Nodes[v].Hint.Kind == model.Previous {
			boxes[v] = geom.BoxAt(g.Nodes[v].Hint.At, geom.Pt(math.Round(size.X), math.Round(size.Y)))
			xs = append(xs, boxes[v].Min.X-math.Round(boxes[v].Min.X))
			ys = append(ys, boxes[v].Min.Y-math.Round(boxes[v].Min.Y))
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	p.origin, p.rooms = geom.Pt(xs[len(xs)/2], ys[len(ys)/2]), make([]room, len(g.Nodes))
	for v, box := range boxes {
		if !(box.Size().Len() < geom.LargestExtent) {
			return false
		} else if own := p.wholeRect(box); own[horizontal].length() > point && own[vertical].length() > point {
			p.rooms[v] = room{box: own, anchor: own, price: sidePrice, placed: true}
		}
	}
	return true
}

// wholePoints rounds a length to whole points, and returns those.
func wholePoints(length int) int { return (length + point/2 - (length+point/2)&(point-1)) / point }

func (p *plan) wholeRect(box geom.Box) rect {
	whole := rectOf(box.Shift(p.origin.Scale(-1)))
	for side := range heading(headings) {
		*whole.side(side) = point * wholePoints(*whole.side(side))
	}
	return whole
}

// within returns the box shifted as little as will take it inside another.
func (r rect) within(bounds rect) rect {
	var by vector
	for axis, own := range r {
		by[axis] = max(0, bounds[axis].low-own.low) - max(0, own.high-bounds[axis].high)
	}
	return r.shifted(by)
}

// readFrames reports whether every cluster had a frame, and they are nested as the clusters are.
func (p *plan) readFrames() bool {
	const mostWork = 4_000_000
	g := p.graph
	if len(g.Clusters)*(len(g.Nodes)+len(g.Clusters)) > mostWork {
		return false
	}
	for c := range g.Clusters {
		was, drawn := hint.DrawnFrame(&g.Clusters[c])
		frame := p.wholeRect(was.Box)
		if !drawn || !p.liesIn(frame, g.Clusters[c].Parent) {
			return false
		}
		p.frames = append(p.frames, frame)
	}
	return true
}

// liesIn reports whether a box is inside the frames of a cluster and its ancestors, and clear of all others.
func (p *plan) liesIn(box rect, cluster int) bool {
	box = box.grown(1)
	for c, frame := range p.frames {
		if inside := p.graph.Within(cluster, c); inside && frame.union(box) != frame || !inside && frame.meets(box) {
			return false
		}
	}
	return true
}

// roomIndex finds the rooms near a box, placed or not.
func (p *plan) roomIndex() *geom.Index {
	boxes := make([]geom.Box, len(p.rooms))
	for v := range boxes {
		boxes[v] = p.rooms[v].box.grown(1).box()
	}
	return geom.NewIndex(boxes)
}

// liftOverlapping takes out rooms until none overlap, and returns them. One that
// has been moved by hand is known by its walls, which are out of line with those round it.
func (p *plan) liftOverlapping() (lifted []int) {
	const mostMet = 64 // more is no floorplan, and would take quadratic time
	index, inLine, overlaps := p.roomIndex(), make([]int, len(p.rooms)), make([][]int, len(p.rooms))
	for v := range p.rooms {
		var lined [headings]int
		own := &p.rooms[v]
		for w := range index.Near(own.box.box()) {
			if !own.placed || len(overlaps[v]) == mostMet {
				break
			} else if other := &p.rooms[w]; w != v && other.placed {
				if own.box.meets(other.box) {
					overlaps[v] = append(overlaps[v], w)
				}
				for side := range heading(headings) {
					at := *own.box.side(side)
					if at == *other.box.side(side) || at == *other.box.side(side.turned(about)) {
						lined[side] = 1
					}
				}
			}
		}
		inLine[v] = lined[east] + lined[north] + lined[west] + lined[south]
	}
	order := graphs.Sequence(len(p.rooms))
	slices.SortFunc(order, func(v, w int) int {
		return cmp.Or(min(len(overlaps[w]), 2)-min(len(overlaps[v]), 2), inLine[v]-inLine[w], v-w)
	})
	for _, v := range order {
		if len(overlaps[v]) == mostMet ||
			slices.ContainsFunc(overlaps[v], func(w int) bool { return p.rooms[w].placed }) {
			p.rooms[v].placed, lifted = false, append(lifted, v)
		}
	}
	return lifted
}

// hasLostLinks reports whether an edge that a node had before no longer reaches it.
func (p *plan) hasLostLinks(v int) bool {
	return p.graph.Nodes[v].Attrs.Get(hint.Relinked) == "" &&
		slices.ContainsFunc(p.graph.Edges, func(edge model.Edge) bool {
			return edge.Hint == nil && (edge.Tail == v || edge.Head == v)
		})
}

// readLinks keeps the routes that lead from inside one room into the other, and through no third.
func (p *plan) readLinks() {
	index := p.roomIndex()
	p.links = make([]link, len(p.graph.Edges))
	for e := range p.links {
		edge := &p.graph.Edges[e]
		if edge.Hint == nil || edge.Hint.Route == nil || !p.rooms[edge.Tail].placed || !p.rooms[edge.Head].placed {
			continue
		}
		route := hint.WholeRoute(edge)
		segments := segmentsOf(route, p.origin)
		for i := range segments {
			segments[i].level = point * wholePoints(segments[i].level)
		}
		inside := func(v int, at geom.Point) bool { return p.rooms[v].box.holds(vectorOf(at.Sub(p.origin))) }
		if p.links[e].segments = segments; !inside(edge.Tail, route[0]) || !inside(edge.Head, route[len(route)-1]) ||
			!p.runsClear(e, index) {
			p.links[e].segments = nil
		}
	}
}

// runsClear reports whether a link bends only outside the rooms, and passes through none.
func (p *plan) runsClear(e int, index *geom.Index) bool {
	for i := range p.links[e].segments {
		line := p.stretch(e, i, 1)
		for v := range index.Near(line.box()) {
			if p.rooms[v].placed && p.rooms[v].box.meets(line) {
				return false
			}
		}
	}
	return true
}

// keepLargestPlan takes out the rooms that are joined to most others by no wall, link or frame. It returns
// how many stay, and those of the others that have been moved away by hand.
func (p *plan) keepLargestPlan() (kept int, strays []int) {
	sets, sizes, largest := p.joinedRooms(), make([]int, len(p.rooms)+len(p.frames)), 0
	for v, own := range p.rooms {
		if plan := sets.Find(v); own.placed {
			if sizes[plan]++; sizes[plan] > sizes[largest] {
				largest = plan
			}
		}
	}
	if 2*sizes[largest] < len(p.rooms) {
		return sizes[largest], nil
	}
	for v := range p.rooms {
		if p.rooms[v].placed && sets.Find(v) != largest {
			if p.lift(v); sizes[sets.Find(v)] == 1 && p.hasLostLinks(v) {
				strays = append(strays, v)
			}
		} else if !p.rooms[v].placed {
			p.rooms[v].price = 0
		}
	}
	return sizes[largest], strays
}

// joinedRooms returns sets of the rooms, followed by the frames.
func (p *plan) joinedRooms() graphs.Sets {
	sets, boxes := graphs.NewSets(len(p.rooms)+len(p.frames)), make([]geom.Box, len(p.rooms))
	for v, own := range p.rooms {
		boxes[v] = own.box.grown(1).box()
	}
	for c, frame := range p.frames {
		boxes = append(boxes, frame.grown(point*p.needs.Clusters[c].Outside+1).box())
	}
	index := geom.NewIndex(boxes)
	counts := func(i int) bool { return i >= len(p.rooms) || p.rooms[i].placed }
	for i := range boxes {
		if counts(i) {
			for j := range index.Near(boxes[i]) {
				if counts(j) && boxes[i].Meets(boxes[j]) {
					sets.Join(i, j)
				}
			}
		}
	}
	for e, l := range p.links {
		if l.segments != nil {
			sets.Join(p.graph.Edges[e].Tail, p.graph.Edges[e].Head)
		}
	}
	return sets
}

// lift takes a room out of the plan, with its links.
func (p *plan) lift(v int) {
	p.rooms[v].placed, p.rooms[v].price = false, 0
	for e, edge := range p.graph.Edges {
		if edge.Tail == v || edge.Head == v {
			p.links[e].segments = nil
		}
	}
}
