package rectdual

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/internal/floorplan"
	"gvlayout/internal/graphs"
)

// outline is a rectangle, as the line of each side.
type outline [4]floorplan.Line

// A survey gives a building its lengths. Walls, links and the sides of boxes
// are lines, and each room says what distances they must keep.
type survey struct {
	*building
	floorplan.Spacing

	linkLine func(link int) floorplan.Line
	turns    map[int]floorplan.Line // by end of a link: the line that the edge turns on to in that room
	rooms    [][]outline            // by floor and room
	outlines []outline              // of each node
	// apart has sets of parallel lines that may come in any order, but must not coincide.
	apart []lineSet
}

type lineSet struct {
	lines    []floorplan.Line
	distance int
}

const (
	maxLinesToOptimize = 5000
	maxSweeps          = 30
	sweepWork          = 400_000 // lines times sweeps
)

func (b *building) survey(ctx context.Context) (*survey, error) {
	s := &survey{building: b, turns: map[int]floorplan.Line{}, rooms: make([][]outline, len(b.floors)), outlines: make([]outline, len(b.boxes))}
	s.linkLine = s.NewLines(len(b.links))
	for cluster := model.None; cluster < len(b.graph.Clusters); cluster++ {
		if b.floorOf(cluster).plan != nil {
			s.raiseWalls(cluster)
			s.furnish(cluster)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	sweeps := min(maxSweeps, sweepWork/s.Len())
	s.Solve(sweeps)
	if len(s.apart) > 0 {
		for _, set := range s.apart {
			s.Separate(set.lines, set.distance)
		}
		s.Solve(sweeps)
	}
	if b.manner == tiled {
		return s, nil
	}
	return s, s.shrinkBoxes(ctx)
}

// raiseWalls gives each room of a floor its outline. A cluster's outer walls
// follow those of its room at a fixed distance.
func (s *survey) raiseWalls(cluster int) {
	f := s.floorOf(cluster)
	wallOf, count := f.plan.Walls()
	walls, made := make([]floorplan.Line, count), make([]bool, count)
	for side := range floorplan.Side(4) {
		if wall := wallOf[4*int(side)+int(side.Opposite())]; cluster != model.None {
			walls[wall], made[wall] = s.clusterOutline(cluster)[side].Shifted(-outward(side)*s.clusterInset(cluster, side)), true
		}
	}
	rooms := make([]outline, len(f.rooms))
	for i := 4 * floorplan.FrameSize; i < len(wallOf); i++ {
		if wall := wallOf[i]; !made[wall] {
			walls[wall], made[wall] = s.NewLine(), true
		}
		rooms[i/4][i%4] = walls[wallOf[i]]
	}
	for side := range floorplan.Side(4) {
		rooms[side][side.Opposite()] = walls[wallOf[4*int(side)+int(side.Opposite())]]
	}
	s.rooms[cluster+1] = rooms
	if s.manner == tiled {
		s.staggerJunctions(f.plan, wallOf, walls)
	}
}

// clusterOutline returns the walls of a cluster's room.
func (s *survey) clusterOutline(cluster int) outline {
	return s.rooms[s.graph.Clusters[cluster].Parent+1][s.floorOf(cluster).outerRoom]
}

func outward(side floorplan.Side) int {
	if side.High() {
		return 1
	}
	return -1
}

// staggerJunctions keeps walls that meet another from its two sides apart, so that no four rooms meet in a point.
func (s *survey) staggerJunctions(plan *floorplan.Plan, wallOf []int, walls []floorplan.Line) {
	const stagger = 6
	// Each room but the last along a wall ends at a junction, and the contact there tells which.
	meets := make([]int, plan.Darts())
	for d := range meets {
		meets[d] = model.None
		if v, side := plan.Tail(d), plan.Side[d]; v >= floorplan.FrameSize && plan.Head(d) >= floorplan.FrameSize {
			next := plan.Next(d)
			if plan.Side[next] != side && plan.Side[plan.FaceNext(d)] == side.Opposite() {
				meets[d] = wallOf[4*v+int(side)]
			}
		}
	}
	lines := make([]floorplan.Line, 0, 2*plan.Nodes())
	for _, darts := range graphs.Group(meets, len(walls)) {
		if len(darts) < 2 {
			continue
		}
		start := len(lines)
		for _, d := range darts {
			lines = append(lines, walls[wallOf[4*plan.Tail(d)+int(plan.Side[plan.Next(d)])]])
		}
		s.apart = append(s.apart, lineSet{lines[start:], stagger})
	}
}

// furnish makes the demands of each room on a floor.
func (s *survey) furnish(cluster int) {
	f := s.floorOf(cluster)
	for v := floorplan.FrameSize; v < len(f.rooms); v++ {
		at := place{walls: s.rooms[cluster+1][v]}
		for side := range at.ends {
			at.ends[side] = f.ends(v, floorplan.Side(side))
		}
		switch r := f.rooms[v]; r.kind {
		case nodeRoom:
			if s.manner == tiled {
				s.furnishTile(&at, r.index)
			} else {
				s.furnishBox(&at, r.index)
			}
		case clusterRoom:
			s.furnishCluster(&at, r.index)
		default:
			s.furnishHall(&at, r.kind)
		}
	}
}

// A place is a room being furnished.
type place struct {
	walls outline
	ends  [4][]int // of links on each side, by rising coordinate
}

func (s *survey) keepSize(o outline, size floorplan.Size) {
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

func (s *survey) startRow(first floorplan.Line, margin int) row {
	return row{&s.Spacing, first, margin}
}

func (r *row) add(next floorplan.Line, before, after int) {
	r.spacing.Keep(r.last, next, r.margin+before)
	r.last, r.margin = next, after
}

// addLinks lays the lines of links in a row.
func (s *survey) addLinks(r *row, ends []int) {
	for _, end := range ends {
		clearance := s.clearance(s.edgeAt(end))
		r.add(s.linkLine(end/2), clearance, clearance+s.labelAt(end)[1-s.side(end).Axis()])
	}
}

// labelAt returns the room for the label at an end of a link; zero if there is none.
func (s *survey) labelAt(end int) floorplan.Size {
	if e := s.edgeAt(end); 2*s.first[e] == end {
		return s.labelRoom(e)
	}
	return floorplan.Size{}
}

// depth returns how far the edges at some ends, with their labels, reach into a node's room.
func (s *survey) depth(ends []int) (depth int) {
	for _, end := range ends {
		depth = max(depth, s.reach(s.edgeAt(end)), s.labelAt(end)[s.side(end).Axis()])
	}
	return depth
}

// lineSides lays the links of each side between the walls across it, at a margin from each.
func (s *survey) lineSides(at *place, margins [4]int) {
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

// furnishTile makes a room hold its node's label in the middle, clear of the links all round.
func (s *survey) furnishTile(at *place, node int) {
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
	s.lineSides(at, depths)
}

// furnishCluster lets links run straight on to the cluster's floor.
func (s *survey) furnishCluster(at *place, cluster int) {
	s.keepSize(at.walls, s.clusterRoom(cluster, floorplan.Size{}))
	for side, ends := range at.ends {
		for i, end := range ends {
			inner := s.floorOf(cluster).ends(side, floorplan.Side(side).Opposite())[i]
			s.Merge(s.linkLine(end/2), s.linkLine(inner/2))
		}
	}
}
