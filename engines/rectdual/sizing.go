package rectdual

import (
	"context"

	"gvlayout/engines/model"
	"gvlayout/engines/rectdual/internal/floorplan"
	"gvlayout/internal/graphs"
)

// outline is a rectangle, as the line of each side.
type outline [4]floorplan.Line

// A sizing gives a floorplan its lengths. Walls, links and the sides of boxes
// are lines, and each room says what distances they must keep.
type sizing struct {
	*builder
	floorplan.Spacing

	linkLine        func(link int) floorplan.Line
	turns           map[int]floorplan.Line // by end of a link: the line that the edge turns on to in that room
	rooms           [][]outline            // by subplan and room
	outlines        []outline              // of each node
	clusterOutlines []outline              // of each cluster, clusterGap outside its frame
	// apart has sets of parallel lines that may come in any order, but must not coincide.
	apart []lineSet
}

type lineSet struct {
	lines    []floorplan.Line
	distance int
}

// stagger is the least distance between walls that meet another from its two sides.
const stagger = 6

const (
	maxLinesToOptimize = 5000
	maxSweeps          = 30
	sweepWork          = 400_000 // lines times sweeps
)

// findLengths gathers the constraints of all rooms and solves them.
func (b *builder) findLengths(ctx context.Context) (*sizing, error) {
	s := &sizing{builder: b, turns: map[int]floorplan.Line{}, rooms: make([][]outline, len(b.subplans)),
		outlines: make([]outline, len(b.boxes))}
	s.linkLine, s.clusterOutlines = s.NewLines(len(b.links)), make([]outline, len(b.graph.Clusters))
	for cluster := model.None; cluster < len(b.graph.Clusters); cluster++ {
		if b.subplanOf(cluster).plan != nil {
			s.addWalls(cluster)
			s.constrainRooms(cluster)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	sweeps := min(maxSweeps, sweepWork/s.Len())
	if s.Pack(); len(s.apart) > 0 {
		if sweeps > 0 { // the order of lines that are spread out costs less to keep
			s.Spread(sweeps)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, set := range s.apart {
			s.Separate(set.lines, set.distance)
		}
		s.Pack()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.Spread(sweeps)
	if b.mode == tiled {
		return s, ctx.Err()
	}
	return s, s.shrinkBoxes(ctx)
}

// addWalls gives each room of a subplan its outline. A cluster's outer walls
// follow those of clusterOutlines at a fixed distance.
func (s *sizing) addWalls(cluster int) {
	sub := s.subplanOf(cluster)
	wallOf, count := sub.plan.Walls()
	walls, made := make([]floorplan.Line, count), make([]bool, count)
	for side := range floorplan.Side(4) {
		if wall := wallOf[4*int(side)+int(side.Opposite())]; cluster != model.None {
			inset := -outward(side) * s.clusterInset(cluster, side)
			walls[wall], made[wall] = s.clusterOutlines[cluster][side].Shifted(inset), true
		}
	}
	rooms := make([]outline, len(sub.rooms))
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
	if s.mode == tiled {
		s.staggerJunctions(sub.plan, wallOf, walls)
	}
}

func outward(side floorplan.Side) int {
	if side.High() {
		return 1
	}
	return -1
}

// staggerJunctions keeps walls that meet another from its two sides apart, so that no four rooms meet in a point.
func (s *sizing) staggerJunctions(plan *floorplan.Plan, wallOf []int, walls []floorplan.Line) {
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
