package rectdual

import "gvlayout/engines/rectdual/internal/floorplan"

// constrainRooms adds the constraints of each room in a subplan.
func (s *sizing) constrainRooms(cluster int) {
	sub := s.subplanOf(cluster)
	for v := floorplan.FrameSize; v < len(sub.rooms); v++ {
		at := roomSides{walls: s.rooms[cluster+1][v]}
		for side := range at.ends {
			at.ends[side] = sub.ends(v, floorplan.Side(side))
		}
		switch r := sub.rooms[v]; r.kind {
		case nodeRoom:
			if s.mode == tiled {
				s.constrainTile(&at, r.index)
			} else {
				s.constrainBox(&at, r.index)
			}
		case clusterRoom:
			s.constrainCluster(&at, r.index)
		default:
			s.constrainCrossover(&at, r.kind)
		}
	}
}

// roomSides has the walls of one room and the links that pass through them.
type roomSides struct {
	walls outline
	ends  [4][]int // of links on each side, by rising coordinate
}

// newOutline returns a rectangle that keeps at least a margin from each of the walls round it.
func (s *sizing) newOutline(walls outline, margins [4]int) (inner outline) {
	for axis := range 2 {
		low, high := floorplan.Sides(axis)
		inner[low], inner[high] = s.NewLine(), s.NewLine()
		s.Keep(walls[low], inner[low], margins[low])
		s.Keep(inner[high], walls[high], margins[high])
	}
	return inner
}

func (s *sizing) keepSize(o outline, size floorplan.Size) {
	for axis, length := range size {
		low, high := floorplan.Sides(axis)
		s.Keep(o[low], o[high], length)
	}
}

// A row is a run of parallel lines being laid side by side.
type row struct {
	spacing *floorplan.Spacing
	last    floorplan.Line
	margin  int // that the last needs beyond it
}

func (s *sizing) startRow(first floorplan.Line, margin int) row {
	return row{&s.Spacing, first, margin}
}

func (r *row) add(next floorplan.Line, before, after int) {
	r.spacing.Keep(r.last, next, r.margin+before)
	r.last, r.margin = next, after
}

// addLinks lays the lines of links in a row.
func (s *sizing) addLinks(r *row, ends []int) {
	for _, end := range ends {
		clearance := s.clearance(s.edgeAt(end))
		r.add(s.linkLine(end/2), clearance, clearance+s.labelAt(end)[1-s.side(end).Axis()])
	}
}

// labelAt returns the room for the label at an end of a link; zero if there is none.
func (s *sizing) labelAt(end int) floorplan.Size {
	if e := s.edgeAt(end); 2*s.first[e] == end {
		return s.labelRoom(e)
	}
	return floorplan.Size{}
}

// depth returns how far the edges at some ends, with their labels, reach into a node's room.
func (s *sizing) depth(ends []int) (depth int) {
	for _, end := range ends {
		depth = max(depth, s.reach(s.edgeAt(end)), s.labelAt(end)[s.side(end).Axis()])
	}
	return depth
}

// constrainSides lays the links of each side between the walls across it, at a margin from each.
func (s *sizing) constrainSides(at *roomSides, margins [4]int) {
	for side, ends := range at.ends {
		if len(ends) > 0 {
			low, high := floorplan.Sides(1 - floorplan.Side(side).Axis())
			r := s.startRow(at.walls[low], margins[low])
			s.addLinks(&r, ends)
			r.add(at.walls[high], margins[high], 0)
		}
	}
}

// textMargin is the least that Graphviz leaves free round a label, and so what links may take without harm.
const textMargin = 4

// constrainTile makes a room hold its node's label in the middle, clear of the links all round.
func (s *sizing) constrainTile(at *roomSides, node int) {
	var depths [4]int
	for side, ends := range at.ends {
		depths[side] = s.depth(ends)
	}
	size := s.boxes[node].size
	for axis := range size {
		low, high := floorplan.Sides(axis)
		size[axis] = max(size[axis], dotSide) + 2*max(0, depths[low]-textMargin, depths[high]-textMargin)
	}
	s.outlines[node] = at.walls
	s.keepSize(at.walls, size)
	s.constrainSides(at, depths)
}

// constrainCluster lets links run straight on to the cluster's subplan. Like a node, a cluster
// fills its room only in a tiling.
func (s *sizing) constrainCluster(at *roomSides, cluster int) {
	if s.clusterOutlines[cluster] = at.walls; s.mode != tiled {
		s.clusterOutlines[cluster] = s.newOutline(at.walls, [4]int{})
	}
	s.keepSize(s.clusterOutlines[cluster], s.clusterRoom(cluster, floorplan.Size{}))
	for side, ends := range at.ends {
		for i, end := range ends {
			inner := s.subplanOf(cluster).ends(side, floorplan.Side(side).Opposite())[i]
			s.Merge(s.linkLine(end/2), s.linkLine(inner/2))
		}
	}
}
