package orthogonal

import (
	"slices"

	"gvlayout/internal/geom"
)

// normalForm is a normalized orthogonal representation: a shape with a vertex at
// every bend, points for nodes and one line from each side.
// Darts that share a side branch off that line one after another.
type normalForm struct {
	*shape
	neighbors  [][headings]int // of each vertex; the embedding's nodes come first
	start      []int           // the vertex from which each dart is on its own
	wirePieces [][]piece       // of each wire
	// line numbers, for each axis, the straight lines across it that the vertices
	// lie on. Vertices with the same number have the same coordinate.
	line  [2][]int
	lines [2]int
}

// piece is a straight stretch between vertices.
type piece struct {
	from, to int
	toward   heading
	shared   bool // it is the part of a dart before its fork
}

// reset makes it the normal form of a shape.
func (nf *normalForm) reset(s *shape) {
	nf.shape, nf.start, nf.wirePieces = s, resized(nf.start, s.Darts()), emptied(nf.wirePieces, s.wires())
	nf.neighbors = slices.Grow(nf.neighbors[:0], s.Nodes()+s.Darts()/2)
	for range s.Nodes() {
		nf.addVertex()
	}
	buffer := make([]int, usualDegree)
	for v := range s.Nodes() {
		for _, side := range s.sides(v, buffer) {
			nf.branch(v, side)
		}
	}
	for wire := range nf.wirePieces {
		for _, d := range s.darts(wire) {
			nf.wirePieces[wire] = nf.trace(nf.wirePieces[wire], d)
		}
	}
	for edge, wire := range s.wireOf {
		if wire == none {
			nf.trace(nil, 2*edge)
		}
	}
}

func (nf *normalForm) addVertex() int {
	nf.neighbors = append(nf.neighbors, [headings]int{none, none, none, none})
	return len(nf.neighbors) - 1
}

func (nf *normalForm) connect(from, to int, toward heading) {
	nf.neighbors[from][toward], nf.neighbors[to][toward.turned(about)] = to, from
}

func (nf *normalForm) extend(from int, toward heading) int {
	to := nf.addVertex()
	nf.connect(from, to, toward)
	return to
}

// branch lays the line from one side, from which the outermost darts fork first.
func (nf *normalForm) branch(v int, side []int) {
	vertex := v
	for len(side) > 1 {
		vertex = nf.extend(vertex, nf.heading(side[0]))
		if first := side[0]; nf.fork[first] != 0 {
			nf.start[first], side = vertex, side[1:]
		}
		if last := side[len(side)-1]; nf.fork[last] != 0 {
			nf.start[last], side = vertex, side[:len(side)-1]
		}
	}
	if len(side) == 1 {
		nf.start[side[0]] = vertex
	}
}

// trace lays a dart with its bends, and appends its pieces.
func (nf *normalForm) trace(pieces []piece, d int) []piece {
	vertex, toward := nf.start[d], nf.heading(d)
	if nf.fork[d] != 0 {
		pieces = append(pieces, piece{nf.Tail(d), vertex, toward, true})
	}
	toward = toward.turned(nf.fork[d])
	bends := nf.bends(d)
	for range abs(bends) {
		next := nf.extend(vertex, toward)
		pieces = append(pieces, piece{vertex, next, toward, false})
		vertex, toward = next, toward.turned(geom.Clamp(bends, right, left))
	}
	nf.connect(vertex, nf.start[d^1], toward)
	pieces = append(pieces, piece{vertex, nf.start[d^1], toward, false})
	if nf.fork[d^1] != 0 {
		pieces = append(pieces, piece{nf.start[d^1], nf.Head(d), nf.heading(d ^ 1).turned(about), true})
	}
	return pieces
}

// split puts a vertex on a wire's i-th piece. It begins the piece that follows.
func (nf *normalForm) split(wire, i int) {
	whole := nf.wirePieces[wire][i]
	vertex := nf.extend(whole.from, whole.toward)
	nf.connect(vertex, whole.to, whole.toward)
	nf.wirePieces[wire] = slices.Replace(nf.wirePieces[wire], i, i+1,
		piece{whole.from, vertex, whole.toward, false}, piece{vertex, whole.to, whole.toward, false})
}

func (nf *normalForm) numberLines() {
	for axis, along := range [2]heading{north, east} {
		sets := singletons(nf.line[axis], len(nf.neighbors))
		for vertex, neighbors := range nf.neighbors {
			if neighbors[along] != none {
				sets.Join(vertex, neighbors[along])
			}
		}
		nf.line[axis], nf.lines[axis] = sets, numberSets(sets)
	}
}
