package orthogonal

import (
	"context"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/hint"
	"gvlayout/internal/option"
)

const rememberedLabels = 500 // so that the time stays linear

// labelPlacer puts each label where it covers least. makeRoom then clears what it does cover.
type labelPlacer struct {
	*sketch
	all    []obstacle
	index  *geom.Index // of all, from the first label on
	placed []obstacle  // the labels so far
}

func (k *sketch) addLabels(ctx context.Context, origin geom.Point) error {
	p := &labelPlacer{sketch: k}
	for index := range k.wires {
		if err := ctx.Err(); err != nil {
			return err
		}
		if k.wires[index].labels = nil; k.wires[index].bundle == nil {
			p.addClusterLabel(index, origin)
		} else {
			p.addEdgeLabels(index, origin)
		}
	}
	if !k.options.Concentrate {
		return nil
	}
	for _, side := range k.sides() {
		for _, e := range side {
			p.addTrunkLabel(e, side)
		}
	}
	return nil
}

func (p *labelPlacer) addClusterLabel(c int, origin geom.Point) {
	cluster := &p.graph.Clusters[c]
	if cluster.Label == (geom.Point{}) {
		return
	}
	corner, toward := option.LabelCorner(cluster.Attrs), west
	if corner.Y < 0 {
		toward = east
	}
	width := p.frameOf(c)[horizontal]
	wish := vector{(width.low + width.high + int(corner.X)*(width.high-width.low)) / 2,
		p.wires[c].segments[toward].level}
	was, drawn := hint.DrawnFrame(cluster)
	if drawn = drawn && p.frames != nil && was.Label != (geom.Point{}); drawn {
		wish = vectorOf(was.Label.Sub(origin))
	}
	p.addBest(c, wish, drawn, labelBox{segment: int(toward), half: [2]vector{{}, halfOf(cluster.Label)},
		pull: int(corner.X) * toward.sign()})
}

// addEdgeLabels prefers the place where a label was, or else the middle of the wire.
func (p *labelPlacer) addEdgeLabels(index int, origin geom.Point) {
	w := &p.wires[index]
	lanes := w.bundle.lanes
	half := [2]vector{halfOf(p.graph.Edges[lanes[0].edge].Label)}
	if len(lanes) > 1 {
		half[1] = halfOf(p.graph.Edges[lanes[len(lanes)-1].edge].Label)
	}
	if half == [2]vector{} {
		return
	}
	corners := p.corners(w, lane{})
	wish, _ := geom.Along(corners, geom.Length(corners)/2)
	drawn := false
	for _, own := range [2]lane{lanes[len(lanes)-1], lanes[0]} { // the label on the right has the last word
		if edge := &p.graph.Edges[own.edge]; edge.Hint != nil && edge.Label != (geom.Point{}) {
			if was, placed := hint.DrawnLabel(edge); placed && was.Dist(origin) < geom.LargestExtent {
				wish, drawn = was.Sub(origin), true
			}
		}
	}
	var choices []labelBox
	for i, r := range w.segments {
		if len(lanes) == 1 {
			half = aboveOrRight(r.toward, halfOf(p.graph.Edges[lanes[0].edge].Label))
		}
		if choices = append(choices, labelBox{segment: i, half: half}); len(lanes) == 1 {
			choices = append(choices, labelBox{segment: i, half: [2]vector{half[1], half[0]}})
		}
	}
	p.addBest(index, vectorOf(wish), drawn, choices...)
}

// addTrunkLabel names the node of a hyper-edge on the branch that runs furthest, where the last other joins it.
func (p *labelPlacer) addTrunkLabel(e wireEnd, side []wireEnd) {
	reach := func(e wireEnd) int {
		i, _ := e.endSegment(e.end)
		return p.length(e.wire, i)*len(p.wires) + e.index
	}
	if e.slot().trunk == none || slices.ContainsFunc(side, func(other wireEnd) bool {
		return other.slot().trunk == e.slot().trunk && reach(other) > reach(e)
	}) {
		return
	}
	i, _ := e.endSegment(e.end)
	name := trunkLabel(&p.graph.Nodes[e.node()], e.segments[i].toward, e.end)
	name.segment = i
	flipped := name
	flipped.half = [2]vector{name.half[1], name.half[0]}
	p.addBest(e.index, p.boxes[e.node()].center, false, name, flipped)
}

// addBest tries each choice of segment and side at several places, and adds the best.
// A label that was drawn at its wish before stays there if it covers nothing, even where there is more room elsewhere.
func (p *labelPlacer) addBest(index int, wish vector, drawn bool, choices ...labelBox) {
	const steps = 12
	if p.index == nil {
		p.all = p.obstacles()
		p.index = indexOf(p.all)
	}
	w := &p.wires[index]
	best, least := labelBox{}, unreachable
	for _, t := range choices {
		axis := w.segments[t.segment].toward.axis()
		span := p.span(w, t.segment, 0)
		for step := range steps {
			if t.at = span.low + (span.high-span.low)*step/steps; step == 0 {
				t.at = geom.Clamp(wish[axis], span.low+1, max(span.low+1, span.high-1))
			}
			cost := wish.distance(vectorOf(w.labelCenter(&t, slices.IndexFunc(t.half[:], isSized))))
			if !drawn || cost > point || !p.isClear(index, &t) {
				cost += point + p.covered(index, &t)
			}
			if cost < least {
				best, least = t, cost
			}
		}
	}
	w.labels = append(w.labels, best)
	p.placed = append(p.placed, w.textObstacles(&best)...)
}

func isSized(half vector) bool { return half != vector{} }

// isClear reports whether a label would cover nothing that is drawn.
func (p *labelPlacer) isClear(index int, t *labelBox) bool {
	for _, text := range p.wires[index].textObstacles(t) {
		covers := func(o obstacle) bool { return text.drawn.meets(o.drawn.grown(1)) }
		for i := range p.index.Near(text.claim.box()) {
			if covers(p.all[i]) {
				return false
			}
		}
		if slices.ContainsFunc(p.placed[max(0, len(p.placed)-rememberedLabels):], covers) {
			return false
		}
	}
	return true
}

// covered prices what a label would cover. A wire that leaves the same node beside its own cannot give way.
func (p *labelPlacer) covered(index int, t *labelBox) (cost int) {
	const pushToll, stuckToll = 16, 5000 * point
	own := p.segmentObstacle(index, t.segment)
	if l := p.wires[index].bundle; l != nil && slices.ContainsFunc(l.cutAt(p.graph), func(c int) bool {
		return p.frameOf(c).grown(leastGap).holds(p.wires[index].place(t))
	}) {
		cost = stuckToll / 2 // that part of the edge does not show
	}
	for _, text := range p.wires[index].textObstacles(t) {
		add := func(o *obstacle) {
			if !text.claim.meets(o.claim) || o.wire == index && o.segment == t.segment {
				return
			}
			switch {
			case o.wire == index && p.wires[index].bundle == nil: // the frame grows round its label
			case o.axis == 1-own.axis: // only moving along its own wire takes the label off this one
				along := text.claim[own.axis]
				cost += pushToll * min(along.high-o.claim[own.axis].low, o.claim[own.axis].high-along.low)
			default:
				cost += pushToll * min(text.claim[0].shared(o.claim[0]), text.claim[1].shared(o.claim[1]))
			}
			if l := p.wires[index].bundle; l != nil && o.segment != none && o.axis == own.axis &&
				text.claim.meets(o.drawn.grown(1)) && slices.ContainsFunc(l.ends[:], func(at end) bool {
				return p.endsAt(&own, at.node) && p.endsAt(o, at.node)
			}) {
				cost += stuckToll
			}
		}
		for i := range p.index.Near(text.claim.box()) {
			add(&p.all[i])
		}
		for i := max(0, len(p.placed)-rememberedLabels); i < len(p.placed); i++ {
			add(&p.placed[i])
		}
	}
	return cost
}

// textObstacles returns the labels of a label box. They have no segment.
func (w *wire) textObstacles(t *labelBox) (texts []obstacle) {
	for hand, half := range t.half {
		if isSized(half) {
			box := rectAt(vectorOf(w.labelCenter(t, hand)), half)
			texts = append(texts, obstacle{drawn: box.grown(-1), claim: box,
				node: none, wire: none, segment: none, axis: none})
		}
	}
	return texts
}

func (k *sketch) labelObstacles() (texts []obstacle) {
	for index := range k.wires {
		for i := range k.wires[index].labels {
			texts = append(texts, k.wires[index].textObstacles(&k.wires[index].labels[i])...)
		}
	}
	return texts
}
