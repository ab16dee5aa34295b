package orthogonal

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/graphs"
)

// bundle is what gets routed: one edge, or parallel edges in lanes side by side.
type bundle struct {
	ends   [2]end
	lanes  []lane // from right to left
	spread int    // from the middle to the outside of the outer lanes
	flows  bool   // all its edges are arrows from its first end to its second
}

type lane struct {
	edge     int
	reversed bool // the edge runs against the bundle
	offset   int  // to the left of the middle
}

// end is where a bundle meets a node.
type end struct {
	node       int
	portRanges []portRange // the ways into its port, counter-clockwise; nil without a port
	arrow      int         // length of the longest arrowhead
	label      vector      // half the size of the largest head or tail label
}

// portRange is a stretch of a node's side from which a port can be reached. Places
// on a side are measured from its middle, counter-clockwise.
type portRange struct {
	side          heading
	at, low, high int
	depth         int // how far the port's middle lies toward that side
}

// rank orders port ranges counter-clockwise round a node, for sides counted on through any number of turns.
func (b portRange) rank(side int) int {
	const sideSpan = 1 << 40
	return side*sideSpan + b.at
}

// bundleEdges gathers the edges into bundles. Parallel edges share a bundle, which has
// room for one label on either side, unless it might not fit between the ports of a node.
func bundleEdges(g *model.Graph) []bundle {
	bundles, open := make([]bundle, 0, len(g.Edges)), make(map[graphs.Pair]int, len(g.Edges))
	ported := portedNodes(g)
	for e, edge := range g.Edges {
		ends := endsOf(g, e)
		pair := graphs.PairOf(edge.Tail, edge.Head)
		plain := !ported[edge.Tail] && !ported[edge.Head]
		if l, found := open[pair]; found && plain && bundles[l].addLane(g, e, ends) {
			continue
		}
		if plain {
			open[pair] = len(bundles)
		}
		bundles = append(bundles,
			bundle{ends: ends, lanes: []lane{{edge: e}}, flows: g.Directed && edge.Tail != edge.Head})
	}
	for l := range bundles {
		bundles[l].spaceLanes(g)
	}
	return bundles
}

// addLane reports whether there was room. Labelled lanes are kept outermost.
func (l *bundle) addLane(g *model.Graph, e int, ends [2]end) bool {
	added := lane{edge: e, reversed: ends[0].node != l.ends[0].node}
	last := len(l.lanes)
	rightTaken := isLabelled(g, l.lanes[0].edge)
	leftTaken := last > 1 && isLabelled(g, l.lanes[last-1].edge)
	if isLabelled(g, e) && rightTaken && leftTaken {
		return false
	}
	l.lanes = append(l.lanes, added)
	if isLabelled(g, e) && !rightTaken {
		l.lanes[0], l.lanes[last] = l.lanes[last], l.lanes[0]
	}
	if leftTaken {
		l.lanes[last-1], l.lanes[last] = l.lanes[last], l.lanes[last-1]
	}
	if added.reversed {
		ends[0], ends[1], l.flows = ends[1], ends[0], false
	}
	for i, other := range ends {
		own := &l.ends[i]
		own.arrow = max(own.arrow, other.arrow)
		own.label = vector{max(own.label[0], other.label[0]), max(own.label[1], other.label[1])}
	}
	return true
}

func isLabelled(g *model.Graph, e int) bool { return g.Edges[e].Label != model.Point{} }

func (l *bundle) spaceLanes(g *model.Graph) {
	width := -pitch
	for i := range l.lanes {
		extra := max(0, units(g.Edges[l.lanes[i].edge].Width/2)-point/2)
		l.lanes[i].offset = width + pitch + extra
		width += pitch + 2*extra
	}
	l.spread = width / 2
	for i := range l.lanes {
		l.lanes[i].offset -= l.spread
	}
}

func endsOf(g *model.Graph, e int) [2]end {
	edge := &g.Edges[e]
	return [2]end{newEnd(g, edge.Tail, edge.TailArrow, edge.TailEnd),
		newEnd(g, edge.Head, edge.HeadArrow, edge.HeadEnd)}
}

func newEnd(g *model.Graph, node int, arrow float64, special *model.End) end {
	result := end{node: node, arrow: units(arrow)}
	if special != nil {
		result.label = halfOf(special.Label)
		result.portRanges = portRangesOf(g.Nodes[node].Shape, special.Port)
	}
	return result
}

// portRangesOf returns the sides that a compass point faces or, without one, those
// that the field lies against. A port open to all sides needs no port ranges.
func portRangesOf(shape model.Shape, port *model.Port) []portRange {
	if port == nil {
		return nil
	}
	// Tables keep a margin and a border between a cell and the node's outline.
	const padding = 12
	var inset [headings]float64
	least := math.Inf(1)
	for side := range heading(headings) {
		inset[side] = math.Abs(side.of(shape.Size))/2 - max(side.of(port.Field.Min), side.of(port.Field.Max))
		least = min(least, inset[side])
	}
	free := port.Side == model.Point{}
	var portRanges []portRange
	for side := range heading(headings) {
		if side.of(port.Side) > 0.3 || free && inset[side] <= least+padding {
			along := side.turned(left)
			from, to := units(along.of(port.Field.Min)), units(along.of(port.Field.Max))
			portRanges = append(portRanges, portRange{side: side, at: units(along.of(port.At)),
				low: min(from, to), high: max(from, to), depth: units(side.of(port.Field.Center()))})
		}
	}
	if len(portRanges) == headings {
		return nil
	}
	return portRanges
}

// stub returns the length that the bundle needs before it may bend.
func (e end) stub(axis int) int {
	return max(leastStub, e.arrow+pastArrow, 2*e.label[axis]+pastArrow)
}
