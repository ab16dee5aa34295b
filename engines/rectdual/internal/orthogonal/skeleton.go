package orthogonal

import (
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

// skeleton is a shape drawn with points for nodes and one line from each side.
// Darts that share a side branch off that line one after another.
type skeleton struct {
	*shape
	neighbors [][headings]int // of each joint; the embedding's nodes come first
	start     []int           // the joint from which each dart is on its own
	courses   [][]piece       // of each wire
	// line numbers, for each axis, the straight lines across it that the joints
	// lie on. Joints with the same number have the same coordinate.
	line  [2][]int
	lines [2]int
}

// piece is a straight stretch between joints.
type piece struct {
	from, to int
	toward   heading
	shared   bool // it is the part of a dart before its fork
}

func newSkeleton(s *shape) *skeleton {
	k := &skeleton{shape: s, start: make([]int, s.Darts()), courses: make([][]piece, s.wires()),
		neighbors: make([][headings]int, 0, s.Nodes()+s.Darts())}
	for range s.Nodes() {
		k.addJoint()
	}
	buffer := make([]int, s.Darts())
	for v := range s.Nodes() {
		for _, side := range s.sides(v, buffer) {
			k.branch(v, side)
		}
	}
	for wire := range k.courses {
		for _, d := range s.darts(wire) {
			k.courses[wire] = k.trace(k.courses[wire], d)
		}
	}
	for edge, wire := range s.wireOf {
		if wire == none {
			k.trace(nil, 2*edge)
		}
	}
	return k
}

func (k *skeleton) addJoint() int {
	k.neighbors = append(k.neighbors, [headings]int{none, none, none, none})
	return len(k.neighbors) - 1
}

func (k *skeleton) connect(from, to int, toward heading) {
	k.neighbors[from][toward], k.neighbors[to][toward.turned(about)] = to, from
}

func (k *skeleton) extend(from int, toward heading) int {
	to := k.addJoint()
	k.connect(from, to, toward)
	return to
}

// branch lays the line from one side, from which the outermost darts fork first.
func (k *skeleton) branch(v int, side []int) {
	joint := v
	for len(side) > 1 {
		joint = k.extend(joint, k.heading(side[0]))
		if first := side[0]; k.fork[first] != 0 {
			k.start[first], side = joint, side[1:]
		}
		if last := side[len(side)-1]; k.fork[last] != 0 {
			k.start[last], side = joint, side[:len(side)-1]
		}
	}
	if len(side) == 1 {
		k.start[side[0]] = joint
	}
}

// trace lays a dart with its bends, and appends its pieces.
func (k *skeleton) trace(pieces []piece, d int) []piece {
	joint, toward := k.start[d], k.heading(d)
	if k.fork[d] != 0 {
		pieces = append(pieces, piece{k.Tail(d), joint, toward, true})
	}
	toward = toward.turned(k.fork[d])
	bends := k.bends(d)
	for range abs(bends) {
		next := k.extend(joint, toward)
		pieces = append(pieces, piece{joint, next, toward, false})
		joint, toward = next, toward.turned(geom.Clamp(bends, right, left))
	}
	k.connect(joint, k.start[d^1], toward)
	pieces = append(pieces, piece{joint, k.start[d^1], toward, false})
	if k.fork[d^1] != 0 {
		pieces = append(pieces, piece{k.start[d^1], k.Head(d), k.heading(d ^ 1).turned(about), true})
	}
	return pieces
}

// split puts a joint on a wire's i-th piece. It begins the piece that follows.
func (k *skeleton) split(wire, i int) {
	whole := k.courses[wire][i]
	joint := k.extend(whole.from, whole.toward)
	k.connect(joint, whole.to, whole.toward)
	k.courses[wire] = slices.Replace(k.courses[wire], i, i+1,
		piece{whole.from, joint, whole.toward, false}, piece{joint, whole.to, whole.toward, false})
}

func (k *skeleton) numberLines() {
	for axis, along := range [2]heading{north, east} {
		sets := graphs.NewSets(len(k.neighbors))
		for joint, neighbors := range k.neighbors {
			if neighbors[along] != none {
				sets.Join(joint, neighbors[along])
			}
		}
		k.line[axis], k.lines[axis] = sets.Numbered()
	}
}
