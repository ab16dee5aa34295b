package orthogonal

import (
	"context"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/netsimplex"
)

// layoutBuilder is a layout whose coordinates are still measured from the lines of a
// normal form. Each line is as thick as the widest node, wire or label on it.
type layoutBuilder struct {
	layout
	attached      attachment
	normalForm    normalForm
	labelVertices [][]int // the vertex of each label box of each wire
	bindings      []binding
	reach         [headings][]int // how far each line claims in each direction
	straight      [][2]*wire      // that leave each node forward and backward along one axis
	cutter        faceCutter
	terms         [2][]netsimplex.Term
	places        [2][]int // of the lines across each axis
}

// binding is a coordinate that moves with a line.
type binding struct {
	coordinate *int
	axis, line int
}

var spentBuilders pool[layoutBuilder]

// build turns a shape into a loose drawing with everything at its true size.
func (d *layoutBuilder) build(ctx context.Context, s *shape) error {
	s.attach(&d.attached)
	d.normalForm.reset(s)
	d.page, d.outlinePrice = s.options.Page, s.outlinePrice
	d.boxes = nodeBoxesOf(s.graph, d.attached.shapes, s.options, d.boxes)
	d.wires, d.labelVertices = resized(d.wires, s.wires()), emptied(d.labelVertices, s.wires())
	for w := range d.wires {
		d.addWire(w)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	d.normalForm.numberLines()
	for toward := range heading(headings) {
		d.reach[toward] = zeroed(d.reach[toward], d.normalForm.lines[toward.axis()])
	}
	d.alignBoxes()
	d.bindAll()
	return d.placeLines(ctx)
}

// nodeBoxesOf returns a box for each shape, in the buffer if it has room.
func nodeBoxesOf(g *model.Graph, shapes []model.Shape, options Options, buffer []nodeBox) []nodeBox {
	margin := max(units(options.NodeGap/2), leastMargin)
	boxes := resized(buffer, len(shapes))
	for v, shape := range shapes {
		boxes[v] = nodeBox{half: halfOf(shape.Size), margin: vector{margin, margin}}
		if outside := halfOf(g.Nodes[v].XLabel); outside != (vector{}) {
			boxes[v].margin = vector{max(margin, 2*outside[0]-boxes[v].half[0]), max(margin, 2*outside[1])}
		}
	}
	return boxes
}

func borderClearance(cluster *model.Cluster, options Options) int {
	return max(pitch/2, units(cluster.Margin-options.NodeGap/2))
}

func (d *layoutBuilder) addWire(w int) {
	nf, added, attached := &d.normalForm, &d.wires[w], d.attached
	*added = wire{segments: added.segments[:0], labels: added.labels[:0], clearance: pitch / 2}
	if w < len(nf.bundles) {
		darts := nf.darts(w)
		added.bundle = &nf.bundles[w]
		added.clearance += added.bundle.spread
		d.addEdgeLabels(w)
		for end, dart := range [2]int{darts[0], darts[len(darts)-1] ^ 1} {
			added.slots[end] = attached.slots[dart]
			d.addTrunkLabel(w, end, dart, attached.slots)
		}
	} else {
		cluster := &nf.graph.Clusters[w-len(nf.bundles)]
		added.clearance = borderClearance(cluster, nf.options)
		d.addClusterLabel(w, cluster)
	}
	for _, part := range nf.wirePieces[w] {
		if len(added.segments) == 0 || added.segments[len(added.segments)-1].toward != part.toward {
			added.segments = append(added.segments, segment{toward: part.toward})
		}
		for i, vertex := range d.labelVertices[w] {
			if vertex == part.from {
				added.labels[i].segment = len(added.segments) - 1
			}
		}
	}
	if added.bundle == nil && len(added.segments) > headings { // it began in the middle of a side
		added.segments = added.segments[:headings]
		for i := range added.labels {
			added.labels[i].segment %= headings
		}
	}
}

// slotLevel returns how far across a bundle's slot lies from its node's centre.
func (w *wire) slotLevel(end, place int) int {
	_, side := w.endSegment(end)
	return side.turned(left).sign() * place
}

// alignBoxes shifts nodes off their lines until the slots of each straight bundle
// face each other. A side has only one such bundle, so they form paths.
func (d *layoutBuilder) alignBoxes() {
	for axis := range 2 {
		d.straight = zeroed(d.straight, len(d.boxes))
		for i := range d.wires {
			if w := &d.wires[i]; w.bundle != nil && len(w.segments) == 1 && w.segments[0].toward.across() == axis {
				d.straight[w.bundle.ends[0].node][w.segments[0].toward/about] = w
				d.straight[w.bundle.ends[1].node][1-w.segments[0].toward/about] = w
			}
		}
		for start := range d.boxes {
			for way := range 2 {
				for v := start; d.straight[v][1-way] == nil && d.straight[v][way] != nil; {
					w := d.straight[v][way]
					d.straight[v][way], v = nil, d.alignAcross(w, v, axis)
					d.straight[v][1-way] = nil
				}
			}
		}
	}
}

// alignAcross shifts the node at the far end of a straight bundle, and returns it.
func (d *layoutBuilder) alignAcross(w *wire, from, axis int) int {
	near := 0
	if w.bundle.ends[1].node == from {
		near = 1
	}
	to := w.bundle.ends[1-near].node
	d.boxes[to].center[axis] = d.boxes[from].center[axis] +
		w.slotLevel(near, w.slots[near].home) - w.slotLevel(1-near, w.slots[1-near].home)
	return to
}

func (d *layoutBuilder) bindAll() {
	d.bindings = slices.Grow(d.bindings[:0], 2*len(d.boxes)+2*len(d.wires))
	for v := range d.boxes {
		for axis := range 2 {
			d.bind(&d.boxes[v].center[axis], axis, v)
			d.thicken(axis, v, d.boxes[v].claim(axis))
		}
	}
	for w := range d.wires {
		d.bindWire(&d.wires[w], d.normalForm.wirePieces[w], d.labelVertices[w])
	}
}

func (d *layoutBuilder) bindWire(w *wire, pieces []piece, labelVertices []int) {
	for end := 0; w.bundle != nil && end < 2; end++ {
		i, side := w.endSegment(end)
		w.segments[i].level = d.boxes[w.bundle.ends[end].node].center[side.across()] +
			w.slotLevel(end, w.slots[end].home)
	}
	next := 0
	for i, part := range pieces {
		if next < len(w.segments) && (i == 0 || pieces[i-1].toward != part.toward) {
			d.bind(&w.segments[next].level, part.toward.across(), part.from)
			d.thicken(part.toward.across(), part.from, around(w.segments[next].level, w.clearance))
			next++
		}
	}
	for i, vertex := range labelVertices {
		t := &w.labels[i]
		d.bind(&t.at, w.segments[t.segment].toward.axis(), vertex)
		for axis := range 2 {
			d.thicken(axis, vertex, w.labelClaim(t, axis))
		}
	}
}

func (w *wire) labelClaim(t *labelBox, axis int) interval {
	at, reach, forward := w.place(t)[axis], w.reach(t), heading(axis)
	return interval{at - reach[forward.turned(about)], at + reach[forward]}
}

func (d *layoutBuilder) bind(coordinate *int, axis, vertex int) {
	d.bindings = append(d.bindings, binding{coordinate, axis, d.normalForm.line[axis][vertex]})
}

func (d *layoutBuilder) thicken(axis, vertex int, claim interval) {
	line, forward, backward := d.normalForm.line[axis][vertex], heading(axis), heading(axis).turned(about)
	d.reach[forward][line] = max(d.reach[forward][line], claim.high)
	d.reach[backward][line] = max(d.reach[backward][line], -claim.low)
}

// placeLines makes the wires as short as the thickness of the lines allows.
func (d *layoutBuilder) placeLines(ctx context.Context) error {
	nf, terms, places := &d.normalForm, &d.terms, &d.places
	if err := ctx.Err(); err != nil {
		return err
	}
	for axis := range terms {
		terms[axis] = slices.Grow(terms[axis][:0], len(nf.neighbors))
	}
	separate := func(from, to int, toward heading, price int) {
		axis := toward.axis()
		from, to = nf.line[axis][from], nf.line[axis][to]
		gap := d.reach[toward][from] + d.reach[toward.turned(about)][to] + pitch
		if toward.sign() < 0 {
			from, to = to, from
		}
		terms[axis] = append(terms[axis],
			netsimplex.Term{From: from, To: to, Ideal: gap, Under: netsimplex.Forbidden, Over: price})
	}
	for vertex, neighbors := range nf.neighbors {
		for _, toward := range [2]heading{east, north} {
			if neighbors[toward] != none {
				separate(vertex, neighbors[toward], toward, 1)
			}
		}
	}
	for _, order := range d.cutter.cutIntoRectangles(nf) {
		separate(order.from, order.to, order.toward, 0)
	}
	for axis := range places {
		places[axis] = zeroed(places[axis], nf.lines[axis])
		if err := netsimplex.MinimizeEagerly(ctx, places[axis], terms[axis]); err != nil {
			return err
		}
	}
	for _, bound := range d.bindings {
		*bound.coordinate += places[bound.axis][bound.line]
	}
	return nil
}
