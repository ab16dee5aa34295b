package orthogonal

import (
	"context"
	"slices"
)

// What a link pays, in length.
const (
	planCrossingToll = 1500 * point
	rimToll          = 300 * point // so that it crosses a frame only once
	planWindow       = 800 * point // round its rooms, that it may use
)

// addLink leads an edge along the walls, opens a passage for it there, and makes room.
func (p *plan) addLink(ctx context.Context, e int) error {
	edge := &p.graph.Edges[e]
	if edge.Tail == edge.Head {
		p.links[e] = link{p.loopAt(edge.Tail), true}
	} else if err := p.routeLink(ctx, e); err != nil {
		return err
	}
	p.openPassage(e, 1)
	p.openPassage(e, 0) // rooms that touch it only with a corner, unless those have made way already
	return p.makeRoom(ctx, nearEdit)
}

// loopAt returns a route that leaves a room and returns at once, where the side with the fewest links has most space.
func (p *plan) loopAt(v int) []segment {
	const half = 1
	doors, best, widest := p.doors().of(v), east, interval{}
	for side := range heading(headings) {
		if len(doors[side]) < len(doors[best]) {
			best = side
		}
	}
	marks := p.marksOn(v, best, doors[best])
	for i := 1; i < len(marks); i++ {
		if marks[i]-marks[i-1] > widest.length() {
			widest = interval{marks[i-1], marks[i]}
		}
	}
	middle := (widest.low+widest.high)>>1 | point/4 // off every wall
	return []segment{{toward: best, level: middle - half},
		{toward: heading(best.across()), level: *p.rooms[v].box.side(best)},
		{toward: best.turned(about), level: middle + half}}
}

// marksOn returns the coordinates of the corners and the links on one side of a room, in order.
func (p *plan) marksOn(v int, side heading, doors []int) []int {
	along := p.rooms[v].box[side.across()]
	marks := []int{along.low}
	for _, end := range doors {
		marks = append(marks, p.doorLevel(end))
	}
	return append(marks, along.high)
}

// routeLink fails with errCramped if the rooms are walled off from each other.
func (p *plan) routeLink(ctx context.Context, e int) error {
	r, edge, doors := p.router, &p.graph.Edges[e], p.doors()
	if p.layWallLines([2]int{edge.Tail, edge.Head}, doors); !r.affords() {
		return errCramped
	}
	r.clear()
	for _, own := range p.rooms {
		if own.placed {
			r.bar(horizontal, own.box)
			r.bar(vertical, own.box)
		}
	}
	sources, targets := p.openDoors(edge.Tail, doors.of(edge.Tail), 0), p.openDoors(edge.Head, doors.of(edge.Head), 1)
	p.tollLinks()
	p.tollRims(p.graph.Nodes[edge.Tail].Cluster, p.graph.Nodes[edge.Head].Cluster)
	last, cost, err := r.search(ctx, sources, targets, p.rooms[edge.Head].box, unreachable)
	if err != nil {
		return err
	} else if last == none {
		return errCramped
	}
	p.links[e], p.toll = link{r.segmentsTo(last), true}, p.toll+cost
	return nil
}

// layWallLines lays a line on every wall near two rooms, and more where a link may leave those.
func (p *plan) layWallLines(ends [2]int, doors doorList) {
	window := p.rooms[ends[0]].box.union(p.rooms[ends[1]].box).grown(planWindow)
	for axis := range p.router.lines {
		lines := p.router.lines[axis][:0]
		for _, own := range p.rooms {
			if own.placed && own.box.meets(window) {
				lines = append(lines, own.box[axis].low, own.box[axis].high)
			}
		}
		for c := range p.frames {
			for _, side := range [2]heading{heading(axis), heading(axis + about)} {
				lines = append(lines, p.rim(c, side)[axis].low, p.rim(c, side)[axis].high)
			}
		}
		for _, side := range [2]heading{heading(1 - axis), heading(1 - axis + about)} {
			here := p.marksOn(ends[0], side, doors.of(ends[0])[side])
			there := p.marksOn(ends[1], side.turned(about), doors.of(ends[1])[side.turned(about)])
			lines = appendMiddles(appendMiddles(appendMiddles(lines, here), there), slices.Concat(here, there))
		}
		for _, v := range ends {
			lines = append(lines, p.rooms[v].box[axis].low+1, p.rooms[v].box[axis].high-1)
		}
		slices.Sort(lines)
		p.router.lines[axis] = slices.DeleteFunc(slices.Compact(lines),
			func(at int) bool { return !window[axis].holds(at) })
	}
}

// appendMiddles sorts some coordinates, and appends the one halfway between each two.
func appendMiddles(lines, marks []int) []int {
	slices.Sort(marks)
	for i := 1; i < len(marks); i++ {
		if marks[i] > marks[i-1] {
			lines = append(lines, (marks[i-1]+marks[i])>>1)
		}
	}
	return lines
}

// openDoors returns terminals just inside the walls of a room, and opens the steps out of it (end 0) or in (end 1).
// Those that are furthest from corners and links cost least.
func (p *plan) openDoors(v int, doors *[headings][]int, end int) (terminals []terminal) {
	const roomy, snug, crowdToll = 40 * point, 12 * point, 3
	r := p.router
	for side := range heading(headings) {
		marks, sill := p.marksOn(v, side, doors[side]), p.rooms[v].box
		sill[side.axis()] = around(*sill.side(side)-side.sign(), 1)
		r.eachCell(sill, func(cell int, at vector) {
			next, _ := slices.BinarySearch(marks, at[side.across()])
			free := min(roomy, marks[next]-at[side.across()], at[side.across()]-marks[next-1])
			if free <= leastGap {
				return
			}
			terminals = append(terminals, terminal{cell, side, (roomy-free)/2 + crowdToll*max(0, snug-free)})
			r.closed[cell+end*side.sign()*r.stride(side.axis())] &^= 1 << side.turned(about*end)
		})
	}
	return terminals
}

// tollLinks bars the way along every link, and prices the way across.
func (p *plan) tollLinks() {
	r := p.router
	for e, l := range p.links {
		for i, own := range l.segments {
			line, along, across := p.stretch(e, i, 0), own.toward.axis(), own.toward.across()
			r.bar(along, line.grown(1))
			line[along] = line[along].grown(1)
			line[across].high++ // the one step that leaves the segment behind
			r.eachStep(across, line, func(cell, _, _ int) { r.tolls[across][cell] += planCrossingToll })
		}
	}
}

// tollRims lets a link cross straight over the rims between two clusters, and enter no other.
func (p *plan) tollRims(from, to int) {
	r := p.router
	for c := range p.frames {
		for side := range heading(headings) {
			axis, rim := side.axis(), p.rim(c, side)
			if r.bar(1-axis, rim); p.graph.Within(from, c) == p.graph.Within(to, c) {
				r.bar(axis, rim)
			}
			rim[axis].high = rim[axis].low + 1
			r.eachStep(axis, rim, func(cell, _, _ int) { r.tolls[axis][cell] += rimToll })
		}
	}
}

// openPassage takes back by a unit each wall that a link runs along for at least some length.
func (p *plan) openPassage(e, least int) {
	for i, own := range p.links[e].segments {
		along, across := own.toward.axis(), own.toward.across()
		line := p.stretch(e, i, 0)
		for v := range p.rooms {
			box := &p.rooms[v].box
			if !p.rooms[v].placed || box[along].shared(line[along]) < least {
				continue
			} else if box[across].low == own.level {
				box[across].low++
			} else if box[across].high == own.level {
				box[across].high--
			}
		}
	}
}
