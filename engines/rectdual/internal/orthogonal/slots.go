package orthogonal

import (
	"math"
	"slices"
	"strings"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// cornerRoom is the part of a rectangle's side, at either end, where no wire attaches.
const cornerRoom = 4 * point

// slot is where a bundle attaches to a side of its node.
type slot struct {
	home      int // where it belongs, from the middle of the side, counter-clockwise
	low, high int // how far it may slide to save bends
	depth     int // how far from the node's centre the route ends
	trunk     int // the first dart of the hyper-edge that it is part of, or none
}

// attachment is the size of every node and the slot of every dart that leaves one.
type attachment struct {
	shapes []model.Shape
	slots  []slot
}

// attach grows each node until its sides hold their bundles, and shares the sides out.
func (s *shape) attach(result *attachment) {
	result.shapes, result.slots = resized(result.shapes, len(s.graph.Nodes)), zeroed(result.slots, s.Darts())
	for v := range result.shapes {
		result.shapes[v] = s.graph.Nodes[v].Shape
	}
	buffer := make([]int, usualDegree)
	for v := range s.RealNodes {
		sides := s.sides(v, buffer)
		least := snugPitch
		if s.ported[v] {
			least = tightPitch // growing would move the ports
		}
		var needed vector
		for side := range heading(headings) {
			sides[side] = slices.DeleteFunc(sides[side], func(d int) bool { return s.bundleOf(d) == nil })
			s.findTrunks(sides[side], result.slots)
			needed[side.across()] = max(needed[side.across()], (s.span(sides[side], result.slots, least)+1)/2)
		}
		result.shapes[v] = grown(result.shapes[v], needed)
		room := usable(result.shapes[v])
		if !s.ported[v] && hasRoundCorners(&s.graph.Nodes[v]) {
			room = vector{room[0] - cornerRoom, room[1] - cornerRoom}
		}
		for side := range heading(headings) {
			s.shareSide(sides[side], result.slots, max(room[side.across()], needed[side.across()]))
		}
	}
}

func hasRoundCorners(node *model.Node) bool {
	return strings.Contains(node.Attrs.Get("style"), "rounded") || node.Attrs.Get("shape") == "Mrecord"
}

// usable returns half the size of a box inside the shape. Wires that attach
// within it reach the outline before they can meet.
func usable(shape model.Shape) vector {
	if !shape.Round && shape.Corners == nil {
		half := halfOf(shape.Size)
		return vector{max(0, half[0]-cornerRoom), max(0, half[1]-cornerRoom)}
	}
	return halfOf(shape.Size.Scale(innerShare(shape)))
}

// innerShare returns the largest scale at which a shape's box fits inside it.
func innerShare(shape model.Shape) float64 {
	const leastShare = 0.2
	if shape.Round {
		return math.Sqrt2 / 2
	}
	shape.Size = geom.Pt(2, 2)
	share := 1.0
	for _, corner := range geom.BoxAt(geom.Point{}, shape.Size).Corners() {
		share = min(share, shape.Border(corner).X/corner.X)
	}
	return max(share, leastShare)
}

// grown returns the shape with at least the usable size needed. Circles and squares stay so.
func grown(shape model.Shape, needed vector) model.Shape {
	room := usable(shape)
	if needed[0] <= room[0] && needed[1] <= room[1] {
		return shape
	}
	size := vector{needed[0] + cornerRoom, needed[1] + cornerRoom}.inPoints().Scale(2)
	if shape.Round || shape.Corners != nil {
		size = needed.inPoints().Scale(2 / innerShare(shape))
	}
	if shape.Size.X == shape.Size.Y {
		size = geom.Pt(max(size.X, size.Y), max(size.X, size.Y))
	}
	shape.Size = geom.Pt(max(size.X, shape.Size.X), max(size.Y, shape.Size.Y))
	return shape
}

// distance returns how far apart the i-th dart of a side and the one before it attach.
func (s *shape) distance(side []int, i int, slots []slot, gap int) int {
	if trunk := slots[side[i]].trunk; i == 0 || trunk != none && trunk != side[i] {
		return 0
	}
	return s.bundleOf(side[i-1]).spread + gap + s.bundleOf(side[i]).spread
}

// span returns the width of a side's bundles with a gap between them.
func (s *shape) span(side []int, slots []slot, gap int) int {
	if len(side) == 0 {
		return 0
	}
	span := s.bundleOf(side[0]).spread + s.bundleOf(side[len(side)-1]).spread
	for i := range side {
		span += s.distance(side, i, slots, gap)
	}
	return span
}

// widestGap returns the gap, up to a limit, at which bundles fill a width.
func (s *shape) widestGap(side []int, slots []slot, width, limit int) int {
	packed := s.span(side, slots, 0)
	if gaps := s.span(side, slots, 1) - packed; gaps > 0 {
		return geom.Clamp((width-packed)/gaps, 0, limit)
	}
	return limit
}

// shareSide places the slots of one side, which reaches room either way from its middle.
func (s *shape) shareSide(side []int, slots []slot, room int) {
	for _, ported := range [2]bool{true, false} {
		for from, to := 0, 0; from < len(side); from = to {
			stretch := s.portRangeOf(side[from])
			for to < len(side) && s.portRangeOf(side[to]) == stretch {
				to++
			}
			if ported != (s.portRangesOf(side[from]) != nil) {
				continue
			}
			if !ported {
				stretch = freeStretch(side[:from], side[to:], slots, room)
			}
			s.shareStretch(side[from:to], slots, stretch, room)
		}
	}
	s.pushApart(side, slots, room)
}

// pushApart separates slots whose stretches collide and brings them back into
// the side, by as little as keeps them in order.
func (s *shape) pushApart(side []int, slots []slot, room int) {
	edge := -room
	for i, d := range side {
		edge = max(slots[d].home, edge+s.distance(side, i, slots, 1), s.bundleOf(d).spread-room)
		slots[d].home = edge
	}
	edge = room
	for i, d := range slices.Backward(side) {
		own := &slots[d]
		own.home = min(own.home, edge, room-s.bundleOf(d).spread)
		if own.home < own.low || own.home > own.high {
			own.low, own.high = own.home, own.home
		}
		edge = own.home - s.distance(side, i, slots, 1)
	}
}

// portRangeOf returns the port range that a dart takes, or the zero port range without a port.
func (s *shape) portRangeOf(d int) portRange {
	if portRanges := s.portRangesOf(d); portRanges != nil {
		return portRanges[s.portRange[d]]
	}
	return portRange{}
}

// freeStretch returns the part of a side that is left between the darts at its ports.
func freeStretch(before, behind []int, slots []slot, room int) portRange {
	stretch := portRange{low: -room - cornerRoom, high: room + cornerRoom}
	if len(before) > 0 {
		stretch.low = slots[before[len(before)-1]].home
	}
	if len(behind) > 0 {
		stretch.high = slots[behind[0]].home
	}
	stretch.at = (stretch.low + stretch.high) / 2
	return stretch
}

// shareStretch centres the dart that runs straight on, or else all of them, as far as the stretch allows.
func (s *shape) shareStretch(darts []int, slots []slot, stretch portRange, room int) {
	inset := min(cornerRoom, (stretch.high-stretch.low)/4)
	low, high := max(stretch.low+inset, -room), min(stretch.high-inset, room)
	if low > high {
		low = geom.Clamp(stretch.at, -room, room)
		high = low
	}
	const roomyShare = 3 // wires stand further apart while they take at most this fraction of the stretch
	gap := max(s.widestGap(darts, slots, high-low, pitch), s.widestGap(darts, slots, (high-low)/roomyShare, roomyPitch))
	span := s.span(darts, slots, gap)
	place, middle := s.bundleOf(darts[0]).spread, span/2
	for i, d := range darts {
		place += s.distance(darts, i, slots, gap)
		slots[d].home = place
		if s.fork[d] == 0 {
			middle = place
		}
	}
	start := geom.Clamp(stretch.at-middle, low, high-span)
	for _, d := range darts {
		spread := s.bundleOf(d).spread
		slots[d].home += start
		slots[d].low, slots[d].high, slots[d].depth = low+spread, high-spread, stretch.depth
	}
}
