package orthogonal

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
	"gvlayout/internal/hint"
)

// firstGap is what settling leaves between bodies, so that a wire can be led between them.
const firstGap = 2 * point

// member is a node or a cluster, as one of the things in a cluster or at the top level.
type member struct {
	node, cluster int
	box           rect
	core          rect // what cannot be trimmed away
	hold          hold
}

// hold says how loath something is to move.
type hold int

const (
	heldByPin hold = iota
	heldByRoutes
	heldByHint
	notHeld
)

// settle moves apart what overlaps, from the innermost clusters outward, and draws each border
// tightly or where it was. What is held by pins or routes stays, and gets a body that is smaller than its box.
func (k *sketch) settle(ctx context.Context) error {
	members := make([][]member, len(k.graph.Clusters)+1)
	holds, cores := k.holds(), k.cores()
	for v, node := range k.graph.Nodes {
		if k.nodes[v].placed {
			members[node.Cluster+1] = append(members[node.Cluster+1],
				member{v, none, k.boxOf(v), rectAt(k.boxes[v].center, cores[v]), holds[v]})
		}
	}
	for c, cluster := range slices.Backward(k.graph.Clusters) {
		if err := k.separate(ctx, members[c+1]); err != nil {
			return err
		}
		frame := k.drawBorder(c, members[c+1])
		members[cluster.Parent+1] = append(members[cluster.Parent+1],
			member{none, c, frame, frame, members[c+1][0].hold})
	}
	if err := k.separate(ctx, members[0]); err != nil {
		return err
	}
	return k.trimBodies(ctx)
}

// isSettled reports whether all that is placed is just as this engine drew it, and so is apart.
func (k *sketch) isSettled() bool {
	g := k.graph
	if k.wary || len(g.Clusters) > 0 || k.options.Concentrate || g.Attrs.Get(hint.Unedited) == "" ||
		g.Attrs.Get(hint.DrawnBy) != "ortho" {
		return false
	}
	for v, own := range k.nodes {
		if own.placed && (own.firm != model.Previous || k.hasGrown(v)) {
			return false
		}
	}
	changed := func(own lane) bool { return needsOtherRoom(g.Edges[own.edge]) }
	return !slices.ContainsFunc(k.wires, func(w wire) bool { return slices.ContainsFunc(w.bundle.lanes, changed) })
}

// hasGrown reports whether a node is larger than it was drawn.
func (k *sketch) hasGrown(v int) bool {
	const rounding = 1 // point
	growth := k.nodes[v].shape.Size.Sub(hint.DrawnSize(&k.graph.Nodes[v]))
	return max(growth.X, growth.Y) > rounding
}

// fillBoxes gives each node its whole box as its body.
func (k *sketch) fillBoxes() {
	for v := range k.nodes {
		k.nodes[v].body = k.boxes[v].half
	}
}

func (k *sketch) holds() []hold {
	holds := make([]hold, len(k.nodes))
	for v, node := range k.nodes {
		switch node.firm {
		case model.Pinned:
			holds[v] = heldByPin
		case model.Previous:
			holds[v] = heldByHint
		default:
			holds[v] = notHeld
		}
	}
	for _, w := range k.wires[len(k.graph.Clusters):] {
		for _, at := range w.bundle.ends {
			holds[at.node] = min(holds[at.node], heldByRoutes)
		}
	}
	return holds
}

// cores returns half the least body of each node, which holds the slots of its wires.
func (k *sketch) cores() []vector {
	cores := graphs.Filled(len(k.nodes), vector{1, 1})
	for _, w := range k.wires[len(k.graph.Clusters):] {
		for end, at := range w.bundle.ends {
			_, side := w.endSegment(end)
			core := &cores[at.node][side.across()]
			*core = max(*core, min(abs(w.slots[end].home)+leastGap, k.boxes[at.node].half[side.across()]))
		}
	}
	return cores
}

// separate sorts members by their hold, and moves each to the nearest place that those before it leave free.
func (k *sketch) separate(ctx context.Context, members []member) error {
	slices.SortStableFunc(members, func(a, b member) int { return int(a.hold - b.hold) })
	for i := range members {
		if err := ctx.Err(); err != nil {
			return err
		}
		m := &members[i]
		blocker := slices.IndexFunc(members[:i], func(other member) bool {
			if m.hold <= heldByRoutes {
				return m.core.grown(firstGap).meets(other.core) &&
					(m.hold != heldByPin || max(m.cluster, other.cluster) != none)
			}
			return m.box.grown(firstGap).meets(other.box)
		})
		if blocker == none {
			continue
		}
		if m.hold == heldByPin {
			return errNoFrames
		}
		k.moveMember(m, nearestFree(m.box.grown(firstGap), members[:i]))
	}
	return nil
}

func (r rect) shifted(by vector) rect {
	return rect{{r[0].low + by[0], r[0].high + by[0]}, {r[1].low + by[1], r[1].high + by[1]}}
}

// nearestFree returns a short move that frees a box. It pushes the box out of whatever it meets,
// in each direction, and after too many tries only further right.
func nearestFree(box rect, others []member) vector {
	const mostTries = 200
	var queue graphs.Heap[int, vector]
	queue.Push(0, vector{})
	seen := map[vector]bool{}
	for {
		_, move := queue.Pop()
		at := box.shifted(move)
		blocker := slices.IndexFunc(others, func(other member) bool { return at.meets(other.box) })
		if blocker == none {
			return move
		}
		if len(seen) > mostTries {
			queue.Clear()
		}
		for toward := range heading(headings) {
			own, other := at[toward.axis()], others[blocker].box[toward.axis()]
			next := move.step(toward, other.high-own.low)
			if toward.sign() < 0 {
				next = move.step(toward, own.high-other.low)
			}
			if full := len(seen) > mostTries; !full && !seen[next] || full && toward == east {
				seen[next] = true
				queue.Push(next.distance(vector{}), next)
			}
		}
	}
}

// moveMember moves a node, or a cluster with all that it holds. Their edges lose their routes.
func (k *sketch) moveMember(m *member, by vector) {
	m.box, m.core = m.box.shifted(by), m.core.shifted(by)
	moves := func(v int) bool {
		return v == m.node || m.cluster != none && k.graph.Within(k.graph.Nodes[v].Cluster, m.cluster)
	}
	for v := range k.boxes {
		if center := &k.boxes[v].center; moves(v) {
			*center = vector{center[0] + by[0], center[1] + by[1]}
			k.nodes[v].anchor = *center
		}
	}
	for c := m.cluster; m.cluster != none && c < len(k.graph.Clusters); c++ {
		if k.graph.Within(c, m.cluster) {
			k.setFrame(c, k.frameOf(c).shifted(by))
		}
	}
	k.dropWires(func(w *wire) bool { return moves(w.bundle.ends[0].node) || moves(w.bundle.ends[1].node) })
}

func (k *sketch) setFrame(c int, frame rect) {
	sides := k.wires[c].segments
	sides[south].level, sides[north].level = frame[horizontal].low, frame[horizontal].high
	sides[east].level, sides[west].level = frame[vertical].low, frame[vertical].high
}

// endsInside says of each end of a bundle whether it lies in a cluster.
func (k *sketch) endsInside(l *bundle, c int) [2]bool {
	g := k.graph
	return [2]bool{g.Within(g.Nodes[l.ends[0].node].Cluster, c), g.Within(g.Nodes[l.ends[1].node].Cluster, c)}
}

// previousFrames returns nil unless each cluster had a frame that holds just its present members and clusters.
func (k *sketch) previousFrames(origin geom.Point) (frames []rect) {
	const mostWork = 1_000_000
	g := k.graph
	if k.loose || len(g.Clusters)*(len(g.Nodes)+len(g.Clusters)) > mostWork {
		return nil
	}
	for c := range g.Clusters {
		was, drawn := hint.DrawnFrame(&g.Clusters[c])
		if !drawn {
			return nil
		}
		frames = append(frames, rectOf(was.Box.Shift(origin.Scale(-1))))
	}
	for c, frame := range frames {
		fits := func(box rect, inside bool) bool {
			return inside && frame.union(box) == frame || !inside && !frame.meets(box)
		}
		for v := range g.Nodes {
			if k.nodes[v].placed && !fits(k.boxOf(v), g.Within(g.Nodes[v].Cluster, c)) {
				return nil
			}
		}
		for later := c + 1; later < len(frames); later++ {
			if !fits(frames[later], g.Within(later, c)) {
				return nil
			}
		}
	}
	return frames
}

// drawBorder encloses the members of a cluster, and each route from them until it has left for good.
func (k *sketch) drawBorder(c int, members []member) rect {
	held := members[0].box
	for _, m := range members {
		held = held.union(m.box)
	}
	for before := (rect{}); before != held; {
		before = held
		for index := len(k.graph.Clusters); index < len(k.wires); index++ {
			w := &k.wires[index]
			inside := k.endsInside(w.bundle, c)
			if inside == [2]bool{} {
				continue
			}
			corners := k.corners(w, lane{reversed: !inside[0]})
			last := len(corners) - 2
			for inside[0] != inside[1] && last > 0 &&
				!held.grown(2*firstGap).box().MeetsSegment(corners[last], corners[last+1]) {
				last--
			}
			for _, corner := range corners[:last+1] {
				held = held.union(rectAt(vectorOf(corner), vector{}))
			}
		}
	}
	if held = held.grown(firstGap); k.frames != nil {
		held = held.union(k.frames[c])
	}
	k.setFrame(c, held)
	return k.frameOf(c)
}

// trimBodies drops the routes that cannot stay, and gives each node as much of its box as is free.
func (k *sketch) trimBodies(ctx context.Context) error {
	cores := k.cores()
	for v := range k.nodes {
		k.nodes[v].body = cores[v]
	}
	all := k.obstacles()
	index := indexOf(all)
	k.dropClashes(all, index.Near)
	k.dropNearMoved(all, index)
	k.fillBoxes()
	for i, o := range all {
		if err := ctx.Err(); err != nil || o.node == none {
			k.dropWires(func(w *wire) bool { return w.segments == nil })
			return err
		}
		for j := range index.Near(o.drawn.grown(firstGap).box()) {
			switch other := &all[j]; {
			case other.node == none && k.wires[other.wire].segments != nil && !k.endsAt(other, o.node):
				k.trim(o.node, other.body, cores[o.node])
			case other.node != none && j < i && !k.trim(o.node, k.bodyOf(other.node), cores[o.node]):
				k.trim(o.node, other.body, cores[o.node])
				k.trim(other.node, k.bodyOf(o.node), cores[other.node])
			}
		}
	}
	return nil
}

// dropNearMoved empties the kept wires that pass through the claim of a node that was moved by hand.
func (k *sketch) dropNearMoved(all []obstacle, index *geom.Index) {
	for _, o := range all {
		if o.node == none || !k.nodes[o.node].moved {
			continue
		}
		for j := range index.Near(o.claim.box()) {
			other := &all[j]
			if other.node == none && other.claim.meets(o.claim) && k.wires[other.wire].bundle != nil &&
				!k.wires[other.wire].bundle.meetsNode(o.node) {
				k.wires[other.wire].segments = nil
			}
		}
	}
}

// trim cuts a node's body back from an obstacle, along the axis that loses least.
// It reports whether the core allows that.
func (k *sketch) trim(v int, obstacle rect, core vector) bool {
	if !k.bodyOf(v).grown(firstGap).meets(obstacle) {
		return true
	}
	body, best, kept := &k.nodes[v].body, none, 0
	for axis := range 2 {
		room := -around(k.boxes[v].center[axis], 0).shared(obstacle[axis])
		if room < core[axis]+leastGap {
			continue
		}
		if room = min(max(core[axis], room-firstGap), body[axis]); best == none || body[axis]-room < body[best]-kept {
			best, kept = axis, room
		}
	}
	if best != none {
		body[best] = kept
	}
	return best != none
}
