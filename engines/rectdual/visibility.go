package rectdual

import (
	"context"
	"slices"

	"gvlayout/engines/rectdual/internal/floorplan"
)

// wrapped splits the ends on a side into those that turn round the box's low
// corner, those that meet it head on, and those that turn round its high corner.
func (s *sizing) wrapped(ends []int) (low, direct, high []int) {
	from, to := 0, len(ends)
	for from < to && s.wrap(ends[from]) < 0 {
		from++
	}
	for from < to && s.wrap(ends[to-1]) > 0 {
		to--
	}
	return ends[:from], ends[from:to], ends[to:]
}

func (b *builder) wrap(end int) int { return int(b.links[end/2].wraps[end%2]) }

// constrainBox puts a node's box into its room, large enough to meet its edges.
func (s *sizing) constrainBox(at *roomSides, node int) {
	var margins [4]int
	for side, ends := range at.ends {
		margins[side] = max(s.gap, s.depth(ends))
	}
	box := s.newOutline(at.walls, margins)
	s.outlines[node] = box
	s.keepSize(box, s.boxes[node].size)
	for side := range floorplan.Side(4) {
		s.passBeside(at, box, side)
		s.attachTo(at, box, side)
	}
}

// passBeside lays the links of a side that miss the box between it and the walls.
func (s *sizing) passBeside(at *roomSides, box outline, side floorplan.Side) {
	lowSide, highSide := floorplan.Sides(1 - side.Axis())
	low, _, high := s.wrapped(at.ends[side])
	if len(low) > 0 {
		r := s.startRow(at.walls[lowSide], 0)
		s.addLinks(&r, low)
		r.add(box[lowSide], s.depth(low), 0)
	}
	if len(high) > 0 {
		r := s.startRow(box[highSide], s.depth(high))
		s.addLinks(&r, high)
		r.add(at.walls[highSide], 0, 0)
	}
}

// attachTo lays out the edges that end on one side of the box: its own links,
// between those that come round the two corners.
func (s *sizing) attachTo(at *roomSides, box outline, side floorplan.Side) {
	lowSide, highSide := floorplan.Sides(1 - side.Axis())
	// arriving returns the ends that come round from another side, the nearest to the box first.
	arriving := func(from floorplan.Side) []int {
		low, _, high := s.wrapped(at.ends[from])
		if side.High() {
			return high
		}
		return reversedCopy(low)
	}
	_, direct, _ := s.wrapped(at.ends[side])
	fromLow, fromHigh := arriving(lowSide), reversedCopy(arriving(highSide))
	if len(fromLow)+len(direct)+len(fromHigh) == 0 {
		return
	}
	r := s.startRow(box[lowSide], 0)
	addTurns := func(ends []int) {
		for _, end := range ends {
			s.turns[end] = s.NewLine()
			r.add(s.turns[end], s.clearance(s.edgeAt(end)), s.clearance(s.edgeAt(end)))
		}
	}
	addTurns(fromLow)
	s.addLinks(&r, direct)
	addTurns(fromHigh)
	r.add(box[highSide], 0, 0)
	if s.Len() <= maxLinesToOptimize {
		s.preferEvenlySpread(slices.Concat(fromLow, direct, fromHigh), box[lowSide], box[highSide])
	}
}

func reversedCopy(ends []int) []int {
	ends = slices.Clone(ends)
	slices.Reverse(ends)
	return ends
}

// What a point costs, by what it lengthens.
const (
	offCenterPrice = 1
	edgePrice      = 2
	boxPrice       = 12
	pagePrice      = 16
)

// preferEvenlySpread draws the outermost edges on a side of a box away from its corners.
func (s *sizing) preferEvenlySpread(ends []int, low, high floorplan.Line) {
	first, last := ends[0], ends[len(ends)-1]
	edge := &s.graph.Edges[s.edgeAt(first)]
	node, axis := [2]int{edge.Tail, edge.Head}[first%2], 1-s.side(first).Axis()
	if s.wrap(first) != 0 {
		axis = 1 - axis
	}
	margin := s.boxes[node].size[axis] / (len(ends) + 1)
	s.Prefer(low, s.lastLine(first), margin, offCenterPrice)
	s.Prefer(s.lastLine(last), high, margin, offCenterPrice)
}

// lastLine returns the line on which the edge at an end meets its node.
func (s *sizing) lastLine(end int) floorplan.Line {
	if s.wrap(end) != 0 {
		return s.turns[end]
	}
	return s.linkLine(end / 2)
}

// shrinkBoxes takes the slack out of boxes. In a small drawing all lines move
// to make boxes, edges and the whole least; in a large one only the boxes' sides do.
func (s *sizing) shrinkBoxes(ctx context.Context) error {
	var pairs [][2]floorplan.Line
	for _, box := range slices.Concat(s.outlines, s.clusterOutlines) {
		pairs = append(pairs, [2]floorplan.Line{box[floorplan.West], box[floorplan.East]},
			[2]floorplan.Line{box[floorplan.South], box[floorplan.North]})
	}
	if s.Contract(pairs); s.Len() > maxLinesToOptimize {
		return ctx.Err()
	}
	for _, pair := range pairs {
		s.Prefer(pair[0], pair[1], 0, boxPrice)
	}
	for e := range s.graph.Edges {
		lines := s.appendRouteLines(nil, e)
		for i := 2; i < len(lines); i++ {
			s.Prefer(lines[i-2], lines[i], 0, edgePrice)
		}
	}
	for axis := range 2 {
		low, high := floorplan.Sides(axis)
		s.Prefer(s.rooms[0][low][high], s.rooms[0][high][low], 0, pagePrice)
	}
	return s.Optimize(ctx)
}
