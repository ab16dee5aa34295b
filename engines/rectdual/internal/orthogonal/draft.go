package orthogonal

import (
	"context"

	"gvlayout/internal/graphs"
	"gvlayout/internal/netsimplex"
)

// draft is a sketch whose coordinates are still measured from the lines of a
// skeleton. Each line is as thick as the widest thing on it.
type draft struct {
	sketch
	skeleton *skeleton
	tagged   [][]int // the joint of each tag of each wire
	pinned   []pin
	reach    [headings][]int // how far each line claims in each direction
}

// pin is a coordinate that moves with a line.
type pin struct {
	coordinate *int
	axis, line int
}

// firstSketch turns a shape into a loose drawing with everything at its true size.
func firstSketch(ctx context.Context, s *shape, attached attachment) (*sketch, error) {
	d := &draft{skeleton: newSkeleton(s), tagged: make([][]int, s.wires())}
	d.addBlocks(attached)
	d.wires = make([]wire, s.wires())
	for w := range d.wires {
		d.addWire(w, attached)
	}
	d.skeleton.numberLines()
	for toward := range heading(headings) {
		d.reach[toward] = make([]int, d.skeleton.lines[toward.axis()])
	}
	d.alignBlocks()
	d.pinAll()
	if err := d.placeLines(ctx); err != nil {
		return nil, err
	}
	return &d.sketch, nil
}

func (d *draft) addBlocks(attached attachment) {
	margin := max(units(d.skeleton.options.NodeGap/2), leastMargin)
	d.blocks = make([]block, len(attached.shapes))
	for v, shape := range attached.shapes {
		d.blocks[v] = block{half: halfOf(shape.Size), margin: vector{margin, margin}}
		if outside := halfOf(d.skeleton.graph.Nodes[v].XLabel); outside != (vector{}) {
			d.blocks[v].margin = vector{max(margin, 2*outside[0]-d.blocks[v].half[0]), max(margin, 2*outside[1])}
		}
	}
}

func (d *draft) addWire(w int, attached attachment) {
	k, added := d.skeleton, &d.wires[w]
	added.clearance = pitch / 2
	if w < len(k.links) {
		darts := k.darts(w)
		added.link = &k.links[w]
		added.clearance += added.link.spread
		d.tagLink(w)
		for end, dart := range [2]int{darts[0], darts[len(darts)-1] ^ 1} {
			added.slots[end] = attached.slots[dart]
			d.tagTrunk(w, end, dart, attached.slots)
		}
	} else {
		cluster := &k.graph.Clusters[w-len(k.links)]
		added.clearance = max(added.clearance, units(cluster.Margin-k.options.NodeGap/2))
		d.tagBorder(w, cluster)
	}
	for _, part := range k.courses[w] {
		if len(added.runs) == 0 || added.runs[len(added.runs)-1].toward != part.toward {
			added.runs = append(added.runs, run{toward: part.toward})
		}
		for i, joint := range d.tagged[w] {
			if joint == part.from {
				added.tags[i].run = len(added.runs) - 1
			}
		}
	}
	if added.link == nil && len(added.runs) > headings { // it began in the middle of a side
		added.runs = added.runs[:headings]
		for i := range added.tags {
			added.tags[i].run %= headings
		}
	}
}

// slotLevel returns how far across a link's slot lies from its node's centre.
func (w *wire) slotLevel(end, place int) int {
	_, side := w.endRun(end)
	return side.turned(left).sign() * place
}

// alignBlocks shifts nodes off their lines until the slots of each straight link
// face each other. A side has only one such link, so they form paths.
func (d *draft) alignBlocks() {
	for axis := range 2 {
		var straight []*wire
		var pairs [][2]int
		for i := range d.wires {
			if w := &d.wires[i]; w.link != nil && len(w.runs) == 1 && w.runs[0].toward.across() == axis {
				straight, pairs = append(straight, w), append(pairs, [2]int{w.link.ends[0].node, w.link.ends[1].node})
			}
		}
		paths := graphs.New(len(d.blocks), pairs)
		done := make([]bool, len(pairs))
		for start := range d.blocks {
			for v := start; paths.Degree(start) == 1; {
				e := paths.Incident(v)[0]
				if done[e] {
					e = paths.Incident(v)[paths.Degree(v)-1]
				}
				if done[e] {
					break
				}
				done[e] = true
				v = d.alignAcross(straight[e], v, axis)
			}
		}
	}
}

// alignAcross shifts the node at the far end of a straight link, and returns it.
func (d *draft) alignAcross(w *wire, from, axis int) int {
	near := 0
	if w.link.ends[1].node == from {
		near = 1
	}
	to := w.link.ends[1-near].node
	d.blocks[to].center[axis] = d.blocks[from].center[axis] +
		w.slotLevel(near, w.slots[near].home) - w.slotLevel(1-near, w.slots[1-near].home)
	return to
}

func (d *draft) pinAll() {
	for v := range d.blocks {
		for axis := range 2 {
			d.pin(&d.blocks[v].center[axis], axis, v)
			d.thicken(axis, v, d.blocks[v].claim(axis))
		}
	}
	for w := range d.wires {
		d.pinWire(&d.wires[w], d.skeleton.courses[w], d.tagged[w])
	}
}

func (d *draft) pinWire(w *wire, course []piece, tagged []int) {
	for end := 0; w.link != nil && end < 2; end++ {
		i, side := w.endRun(end)
		w.runs[i].level = d.blocks[w.link.ends[end].node].center[side.across()] + w.slotLevel(end, w.slots[end].home)
	}
	next := 0
	for i, part := range course {
		if next < len(w.runs) && (i == 0 || course[i-1].toward != part.toward) {
			d.pin(&w.runs[next].level, part.toward.across(), part.from)
			d.thicken(part.toward.across(), part.from, around(w.runs[next].level, w.clearance))
			next++
		}
	}
	for i, joint := range tagged {
		t := &w.tags[i]
		d.pin(&t.at, w.runs[t.run].toward.axis(), joint)
		for axis := range 2 {
			d.thicken(axis, joint, w.tagClaim(t, axis))
		}
	}
}

func (w *wire) tagClaim(t *tag, axis int) interval {
	at, reach, forward := w.place(t)[axis], w.reach(t), heading(axis)
	return interval{at - reach[forward.turned(about)], at + reach[forward]}
}

func (d *draft) pin(coordinate *int, axis, joint int) {
	d.pinned = append(d.pinned, pin{coordinate, axis, d.skeleton.line[axis][joint]})
}

func (d *draft) thicken(axis, joint int, claim interval) {
	line, forward, backward := d.skeleton.line[axis][joint], heading(axis), heading(axis).turned(about)
	d.reach[forward][line] = max(d.reach[forward][line], claim.high)
	d.reach[backward][line] = max(d.reach[backward][line], -claim.low)
}

// placeLines makes the wires as short as the thickness of the lines allows.
func (d *draft) placeLines(ctx context.Context) error {
	k := d.skeleton
	var terms [2][]netsimplex.Term
	separate := func(from, to int, toward heading, price int) {
		axis := toward.axis()
		from, to = k.line[axis][from], k.line[axis][to]
		gap := d.reach[toward][from] + d.reach[toward.turned(about)][to] + pitch
		if toward.sign() < 0 {
			from, to = to, from
		}
		terms[axis] = append(terms[axis], netsimplex.Term{From: from, To: to, Ideal: gap, Under: netsimplex.Forbidden, Over: price})
	}
	for joint, neighbors := range k.neighbors {
		for _, toward := range [2]heading{east, north} {
			if neighbors[toward] != none {
				separate(joint, neighbors[toward], toward, 1)
			}
		}
	}
	for _, order := range k.cutIntoRectangles(k.options.Seed) {
		separate(order.from, order.to, order.toward, 0)
	}
	var places [2][]int
	for axis := range places {
		places[axis] = make([]int, k.lines[axis])
		if err := netsimplex.Minimize(ctx, places[axis], terms[axis]); err != nil {
			return err
		}
	}
	for _, pinned := range d.pinned {
		*pinned.coordinate += places[pinned.axis][pinned.line]
	}
	return nil
}
