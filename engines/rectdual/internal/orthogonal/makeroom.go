package orthogonal

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
	"gvlayout/internal/netsimplex"
)

// What making room pays for each unit of length.
const (
	previousPrice  = 400                // a node away from where it was drawn before
	movedPrice     = 64 * previousPrice // or from where the user has just put it
	suggestedPrice = 40                 // or from another kind of hint
	stayPrice      = 1                  // anything else that moves
	alignPrice     = 60                 // a node out of line with a neighbour
	touchPrice     = 16 * tooShortPrice
)

// makeRoom moves things until their claims no longer overlap, and nodes as little as it can. The
// first pass parts what stands side by side. All that still overlaps then lies one above
// the other, and is parted by the second.
func (k *sketch) makeRoom(ctx context.Context, aim goal) error {
	for _, axis := range [2]int{horizontal, vertical} {
		if err := k.makeRoomAlong(ctx, axis, aim); err != nil {
			return err
		}
	}
	k.regrowBodies()
	return nil
}

// freeBodies makes room before routing. In a previous drawing that is needed only if a node has less than its box.
func (k *sketch) freeBodies(ctx context.Context) error {
	for v, node := range k.nodes {
		if k.loose || !k.mostlyKept || node.placed && node.body != k.boxes[v].half {
			return k.makeRoom(ctx, makeRoom)
		}
	}
	return nil
}

// makeRoomForRoutes leaves the last routes of a previous drawing to finish, unless labels must find places first.
func (k *sketch) makeRoomForRoutes(ctx context.Context) error {
	isLabelled := func(edge model.Edge) bool { return edge.Label != geom.Point{} }
	if k.loose || !k.mostlyKept || k.options.Concentrate || len(k.graph.Clusters) > 0 ||
		len(k.wires) < len(k.bundles) || slices.ContainsFunc(k.graph.Edges, isLabelled) {
		return k.makeRoom(ctx, makeRoom)
	}
	return nil
}

// align brings nodes whose hints leave the details open into rows and columns with their neighbours.
func (k *sketch) align(ctx context.Context) error {
	if !slices.ContainsFunc(k.nodes, func(node sketchNode) bool { return node.firm < model.Previous }) || !k.loose {
		return nil
	}
	if err := k.makeRoom(ctx, alignNodes); err != nil {
		return err
	}
	for v := range k.nodes {
		k.nodes[v].anchor = k.boxes[v].center
	}
	return nil
}

func (k *sketch) makeRoomAlong(ctx context.Context, axis int, aim goal) error {
	p := newPass(&k.layout, axis, aim)
	defer spentPasses.put(p)
	p.collectObjects()
	p.formRigidGroups()
	for w := range k.wires {
		p.priceWire(w)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	bodies := k.bodies(p)
	k.keepBodiesApart(p, bodies)
	k.partClaims(p, bodies)
	k.keepLabelsBeside(p)
	ground := len(p.group)
	p.group = append(p.group, p.groups)
	k.anchor(p, ground)
	if aim == alignNodes {
		k.priceAlignment(p)
	}
	p.moves = zeroed(p.moves, p.groups+1)
	moves := p.moves
	if err := netsimplex.MinimizeEagerly(ctx, moves, p.terms); err != nil {
		return err
	}
	for i, moved := range p.objects {
		if moved.coordinate != nil {
			*moved.coordinate += moves[p.group[i]] - moves[p.groups]
		}
	}
	return nil
}

// body is the part of an object that is known to be clear of the others.
type body struct {
	along, across interval
	drawn         interval // along the axis
	label         bool
}

// bodies returns the body of each object of a pass. Two that come within leastGap across the axis face each other.
func (k *sketch) bodies(p *pass) []body {
	p.bodies = zeroed(p.bodies, len(p.objects))
	bodies := p.bodies
	for v := range k.boxes {
		if own := k.bodyOf(v); k.nodes[v].placed {
			bodies[v] = body{along: own[p.axis], across: own[1-p.axis].grown(leastGap / 2), drawn: k.boxOf(v)[p.axis]}
		}
	}
	for index := range k.wires {
		w := &k.wires[index]
		for i, r := range w.segments {
			if r.toward.across() == p.axis {
				bodies[p.first[index]+i] = body{along: around(r.level, 0), drawn: around(r.level, w.spread()),
					across: k.span(w, i, leastGap).grown(leastGap / 2)}
			}
		}
		for i := range w.labels {
			first, at := p.labelObject(index, i), w.place(&w.labels[i])
			for half, claim := range p.objects[first : first+2] {
				own := body{along: around(at[p.axis], 0), across: claim.across, drawn: claim.along, label: true}
				if claim.coordinate == nil && claim.across != (interval{}) {
					own.along, own.across = around(at[p.axis]+2*half-1, 0), around(at[1-p.axis], leastGap/2)
				}
				bodies[first+half] = own
			}
		}
	}
	return bodies
}

// eachFacing sweeps along the axis, and visits the pairs of objects that see each other.
func (s *sweep) eachFacing(bodies []body, across func(i int) interval, visit func(back, front int)) {
	s.reset(len(bodies), none)
	for i := range bodies {
		if width := across(i); width.low < width.high && bodies[i].across != (interval{}) {
			s.add(i, bodies[i].along)
		}
	}
	for _, front := range s.sorted() {
		s.pass(front.object, across(front.object), visit)
	}
}

// keepBodiesApart keeps the order of bodies, whatever else has to give.
func (k *sketch) keepBodiesApart(p *pass, bodies []body) {
	p.sweep.eachFacing(bodies, func(i int) interval {
		if bodies[i].label {
			return interval{}
		}
		return bodies[i].across
	}, func(back, front int) {
		p.add(back, front, min(0, leastGap+bodies[back].along.high-bodies[front].along.low), netsimplex.Forbidden, 0)
	})
}

// partClaims asks for room between claims, and more urgently between what is drawn.
func (k *sketch) partClaims(p *pass, bodies []body) {
	const overlooked = point // claims that overlap no more across the axis are as good as apart
	p.sweep.eachFacing(bodies, func(i int) interval {
		if p.axis == horizontal {
			return bodies[i].across
		}
		return p.objects[i].across.grown(-overlooked / 2)
	}, func(back, front int) {
		a, b := &bodies[back], &bodies[front]
		if gap := b.along.low - a.along.high; gap < 0 || gap == 0 && !a.label && !b.label {
			return // nothing says which comes first
		}
		approach := p.objects[back].along.high - p.objects[front].along.low
		p.add(back, front, approach, tooShortPrice, 0)
		p.add(back, front, min(approach, a.drawn.high-b.drawn.low+firstGap), touchPrice, 0)
	})
}

// keepLabelsBeside stops labels from sliding past the ends of their segments.
func (k *sketch) keepLabelsBeside(p *pass) {
	for index := range k.wires {
		w := &k.wires[index]
		for i, t := range w.labels {
			if toward := w.segments[t.segment].toward; toward.axis() == p.axis {
				ends, span := p.segmentEnds(index, t.segment), k.span(w, t.segment, 0)
				if toward.sign() < 0 {
					ends[0], ends[1] = ends[1], ends[0]
				}
				p.add(ends[0], p.labelObject(index, i), min(0, span.low-t.at), netsimplex.Forbidden, 0)
				p.add(p.labelObject(index, i), ends[1], min(0, t.at-span.high), netsimplex.Forbidden, 0)
			}
		}
	}
}

// anchor ties every object to the ground.
func (k *sketch) anchor(p *pass, ground int) {
	for i, moved := range p.objects {
		way, price := 0, stayPrice
		if i < len(k.nodes) {
			way = k.nodes[i].anchor[p.axis] - *moved.coordinate
			switch firm := k.nodes[i].firm; {
			case firm == model.Pinned:
				price = netsimplex.Forbidden
			case k.nodes[i].moved:
				price = movedPrice
			case firm == model.Previous:
				price = previousPrice
			case !k.loose || p.goal < tighten:
				price = suggestedPrice
			}
		}
		if moved.coordinate != nil {
			p.add(ground, i, way, price, price)
		}
	}
}

// priceAlignment draws into line the neighbours that nearly are, and keeps the others in their order.
func (k *sketch) priceAlignment(p *pass) {
	for _, l := range k.bundles {
		v, w := l.ends[0].node, l.ends[1].node
		if k.nodes[v].anchor[p.axis] > k.nodes[w].anchor[p.axis] {
			v, w = w, v
		}
		from, to := k.nodes[v].anchor, k.nodes[w].anchor
		apart := k.boxes[w].center[p.axis] - k.boxes[v].center[p.axis]
		price := 0
		if 3*(to[p.axis]-from[p.axis]) < 2*abs(to[1-p.axis]-from[1-p.axis]) {
			price = alignPrice
		}
		p.add(v, w, -apart, 2*alignPrice, price)
	}
}

// regrowBodies makes bodies of the boxes that have become free.
func (k *sketch) regrowBodies() {
	var all []obstacle
	var index *geom.Index
	for v := range k.nodes {
		if !k.nodes[v].placed || k.nodes[v].body == k.boxes[v].half {
			continue
		}
		if index == nil {
			all = k.obstacles()
			index = indexOf(all)
		}
		free, box := true, k.boxOf(v).grown(leastGap)
		for i := range index.Near(box.box()) {
			if o := &all[i]; o.node != none {
				free = free && (o.node == v || !box.meets(k.bodyOf(o.node)))
			} else {
				free = free && (!box.meets(o.body) || k.endsAt(o, v) && k.length(&k.wires[o.wire], o.segment) > 0)
			}
		}
		if free {
			k.nodes[v].body = k.boxes[v].half
		}
	}
}
