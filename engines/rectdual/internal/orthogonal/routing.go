package orthogonal

import (
	"cmp"
	"context"
	"slices"

	"gvlayout/engines/model"
)

// What a route pays, in length of wire.
const (
	crossingToll      = 3000 * point // among kept routes, where a new crossing stands out
	looseCrossingToll = 300 * point
	squeezeDepth      = 4 * point // into a claim, at which a length counts once more
	touchToll         = 20        // times the length along which it would cover something, unless that moves
	offCenterToll     = 2         // times the distance from the middle of a side or a port
	nearWindow        = 120 * point
)

// routeAll routes the bundles whose nodes are placed, the shortest first.
func (k *sketch) routeAll(ctx context.Context) error {
	const mostPauses = 16
	pending := k.routable()
	for i, l := range pending {
		if err := k.route(ctx, l); err != nil {
			return err
		}
		if (len(pending)-1-i)%(1+len(pending)/mostPauses) == 0 {
			if err := k.makeRoomForRoutes(ctx); err != nil {
				return err
			}
		}
	}
	if k.mostlyKept {
		return k.avoidCrossings(ctx, pending)
	}
	return k.routeAgain(ctx, pending)
}

// routeAgain gives each bundle a second route, now that it can see all the others.
func (k *sketch) routeAgain(ctx context.Context, bundles []*bundle) error {
	const mostWork = routingWork / 20
	for _, l := range bundles {
		if k.router.work > mostWork {
			break
		}
		before := slices.Clone(k.wires)
		k.dropWires(func(w *wire) bool { return w.bundle == l })
		if err := k.route(ctx, l); err != nil {
			return err
		} else if len(k.wires) < len(before) {
			k.wires = before
		}
	}
	return k.makeRoom(ctx, makeRoom)
}

func (k *sketch) routable() []*bundle {
	pending := slices.DeleteFunc(k.unrouted(), func(l *bundle) bool {
		return !k.nodes[l.ends[0].node].placed || !k.nodes[l.ends[1].node].placed
	})
	length := func(l *bundle) int {
		if l.ends[0].node == l.ends[1].node {
			return unreachable // a loop takes a corner that is left over
		}
		return k.boxes[l.ends[0].node].center.distance(k.boxes[l.ends[1].node].center)
	}
	slices.SortStableFunc(pending, func(a, b *bundle) int { return cmp.Compare(length(a), length(b)) })
	return pending
}

// route gives a bundle a wire, unless it is walled in or the budget is spent. It
// looks near the two nodes first, and further while it might avoid a crossing there.
func (k *sketch) route(ctx context.Context, l *bundle) error {
	const widening, fewObstacles = 4, 1000
	all := k.obstacles()
	whole := boundsOf(all).grown(2 * (pitch + l.spread + max(l.ends[0].stub(0), l.ends[0].stub(1), l.ends[1].stub(0),
		l.ends[1].stub(1))))
	var best []segment
	for reach, least := nearWindow+2*l.spread, unreachable; ; reach *= widening {
		window := k.boxOf(l.ends[0].node).union(k.boxOf(l.ends[1].node)).grown(reach)
		if k.router.spacing = 0; k.mostlyKept && best != nil {
			k.router.spacing = coarse // a way round has room to spare, or is not worth it
		}
		segments, cost, err := k.routeIn(ctx, l, window, all, least)
		if err != nil {
			return err
		}
		if cost < least {
			best, least = segments, cost
		}
		direct := k.boxes[l.ends[0].node].center.distance(k.boxes[l.ends[1].node].center)
		if window.union(whole) == window || least < direct+2*reach+widening*bendToll ||
			k.router.work > routingWork/widening && best != nil || k.router.work > routingWork {
			break
		}
		if best != nil && k.isWalledIn(l, least) {
			break
		}
		if len(all) <= fewObstacles && least > crossingToll {
			if best != nil && k.isTangled() {
				break
			}
			if !k.mostlyKept || best == nil {
				reach *= widening // the window in between would seldom be the last
			}
		}
	}
	if w := newWire(l, best); best != nil {
		k.takeSlot(&w, 0)
		k.takeSlot(&w, 1)
		k.wires = append(k.wires, w)
	}
	return nil
}

// isWalledIn reports whether a route that leaves the window of the last search must cost at least some amount.
func (k *sketch) isWalledIn(l *bundle, cost int) bool {
	r := k.router
	if !k.mostlyKept || l.ends[0].node == l.ends[1].node || len(r.cost) != headings*r.cells() {
		return false
	} else if len(r.ahead) == 0 {
		return r.cheapestExit() >= cost
	}
	r.behind = r.flood(r.behind, k.terminals(l, 0))
	return r.leastExit(r.behind, k.bodyOf(l.ends[0].node))+r.leastExit(r.ahead, k.bodyOf(l.ends[1].node)) >= cost
}

// isTangled reports whether a previous drawing has so many crossings that one more is better than a long way round.
func (k *sketch) isTangled() bool {
	const many = 10
	return k.mostlyKept && k.crossings(func(*bundle) bool { return true }) >= 2*many // each is counted twice
}

func boundsOf(obstacles []obstacle) rect {
	bounds := obstacles[0].claim
	for i := range obstacles {
		bounds = bounds.union(obstacles[i].claim)
	}
	return bounds
}

func inWindow(all []obstacle, window rect) []obstacle {
	const usual = 64
	near := make([]obstacle, 0, min(len(all), usual))
	for i := range all {
		if all[i].claim.meets(window) {
			near = append(near, all[i])
		}
	}
	return near
}

// routeIn returns the best route within a window and its cost, or nil and the least that is known already.
func (k *sketch) routeIn(ctx context.Context, l *bundle, window rect, all []obstacle,
	least int) ([]segment, int, error) {
	r, near, clearance := k.router, inWindow(all, window.grown(pitch+l.spread)), pitch/2+l.spread
	r.layLines(window, near, k.linesAt(k.linesAt([2][]int{}, l, 0), l, 1), vector{clearance, clearance})
	if !r.affords() {
		return nil, least, nil
	}
	k.setTolls(l, near)
	sources, targets := k.terminals(l, 0), k.terminals(l, 1)
	goal := k.bodyOf(l.ends[1].node).grown(leastGap)
	if l.ends[0].node != l.ends[1].node {
		if k.floods() {
			r.ahead = r.flood(r.ahead, targets)
		}
		last, cost, err := r.search(ctx, sources, targets, goal, least)
		return r.segmentsTo(last), cost, err
	}
	var best []segment
	for _, source := range k.bestOfEachSide(sources) {
		others := slices.DeleteFunc(slices.Clone(targets), func(target terminal) bool {
			return target.side == source.side && (l.ends[0].portRanges == nil && l.ends[1].portRanges == nil ||
				r.place(target.cell).distance(r.place(source.cell)) < 2*l.spread+point)
		})
		last, cost, err := r.search(ctx, []terminal{source}, others, goal, least)
		if err != nil {
			return nil, cost, err
		} else if cost < least {
			best, least = r.segmentsTo(last), cost
		}
	}
	return best, least, nil
}

// bestOfEachSide returns the terminals that are cheapest to leave.
func (k *sketch) bestOfEachSide(terminals []terminal) []terminal {
	r := k.router
	terminals = slices.DeleteFunc(terminals, func(t terminal) bool { return r.closed[t.cell]&(1<<t.side) != 0 })
	cost := func(t terminal) int {
		next := t.cell + t.side.sign()*r.stride(t.side.axis())
		length := r.place(next).distance(r.place(t.cell))
		return t.cost + r.tolls[t.side.axis()][min(t.cell, next)]*leastStub/length
	}
	slices.SortStableFunc(terminals, func(a, b terminal) int { return cmp.Or(int(a.side-b.side), cost(a)-cost(b)) })
	return slices.CompactFunc(terminals, func(a, b terminal) bool { return a.side == b.side })
}

// linesAt adds the lines by which one end of a bundle may leave its node.
func (k *sketch) linesAt(lines [2][]int, l *bundle, end int) [2][]int {
	v := l.ends[end].node
	center := k.boxes[v].center
	for side := range heading(headings) {
		axis := side.axis()
		lines[axis] = append(lines[axis], center.step(side, k.nodes[v].body[axis]+leastGap)[axis],
			center.step(side, k.boxes[v].half[axis]+l.ends[end].stub(axis)+l.spread)[axis])
		if way, open := k.wayIn(l, end, side); open {
			for _, place := range [...]int{way.low, way.at, way.high} {
				lines[1-axis] = append(lines[1-axis], center.step(side.turned(left), place)[1-axis])
			}
		}
	}
	return lines
}

func (k *sketch) terminals(l *bundle, end int) (found []terminal) {
	v := l.ends[end].node
	center, body := k.boxes[v].center, k.nodes[v].body
	for side := range heading(headings) {
		way, open := k.wayIn(l, end, side)
		if !open {
			continue
		}
		middle, along, reach := center.step(side, body[side.axis()]+leastGap), side.turned(left), body[side.across()]
		at := func(place int) rect { return rectAt(middle.step(along, min(max(place, -reach), reach)), vector{}) }
		k.router.eachCell(at(way.low).union(at(way.high)).grown(1), func(cell int, place vector) {
			found = append(found, terminal{cell, side, offCenterToll * place.distance(middle.step(along, way.at))})
		})
	}
	return found
}

// setTolls closes the grid at bodies, and prices claims and crossings for a bundle.
func (k *sketch) setTolls(l *bundle, obstacles []obstacle) {
	r := k.router
	r.clear()
	for i := range obstacles {
		o := &obstacles[i]
		for axis := range 2 {
			if o.axis == 1-axis {
				k.tollCrossing(l, o)
				continue
			}
			r.bar(axis, o.body.grown(leastGap))
			k.tollClaim(l, o, axis)
		}
	}
}

func (k *sketch) tollClaim(l *bundle, o *obstacle, axis int) {
	claim, own := o.claim.grown(pitch/2+l.spread), false
	for _, at := range l.ends {
		if at.node == o.node {
			claim, own = claim.union(o.drawn.widened(vector{at.stub(0), at.stub(1)}).grown(l.spread)), true
		}
	}
	touching, across, weight := o.drawn[1-axis].grown(l.spread+firstGap), claim[1-axis], 1
	if o.node != none && (k.nodes[o.node].firm == model.Pinned || k.nodes[o.node].moved) {
		weight = 3
	}
	k.router.eachStep(axis, claim, func(cell, level, length int) {
		if own && o.body[1-axis].grown(1).holds(level) {
			return // on its way in or out
		}
		toll := length * min(level-across.low, across.high-level) / squeezeDepth
		if touching.holds(level) {
			toll += length * touchToll
		}
		k.router.tolls[axis][cell] += weight * toll
	})
}

// tollCrossing lets a bundle cross another at a price, and a border only on the way from its first end to its second.
func (k *sketch) tollCrossing(l *bundle, o *obstacle) {
	r, crossed, axis := k.router, &k.wires[o.wire], 1-o.axis
	area := o.body
	area[axis].high++ // the one step that leaves the segment behind
	if crossed.bundle != nil {
		toll := crossingToll
		if !k.mostlyKept {
			toll = looseCrossingToll
		}
		toll *= min(len(crossed.bundle.lanes), mostPricedLane)
		r.eachStep(axis, area, func(cell, _, _ int) { r.tolls[axis][cell] += toll })
		return
	}
	inside, inward := k.endsInside(l, o.wire), crossed.segments[o.segment].toward.turned(left)
	r.eachStep(axis, area, func(cell, _, _ int) {
		if inside != [2]bool{false, true} {
			r.close(cell, inward)
		}
		if inside != [2]bool{true, false} {
			r.close(cell, inward.turned(about))
		}
	})
}
