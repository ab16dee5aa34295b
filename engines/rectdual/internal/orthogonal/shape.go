package orthogonal

import (
	"slices"

	"gvlayout/internal/geom"
)

// shape is an orthogonal representation in the Kandinsky model: a side of a
// node may hold many darts, of which all but one fork off: they turn left or
// right just outside the node. The literature calls such a turn a vertex bend.
//
// Directions are quarter turns that are counted on instead of wrapping round.
// Every angle and every number of bends is then a difference of two directions,
// and the faces close whatever the directions are.
type shape struct {
	*topology
	direction []int // in which each dart leaves its tail
	winding   []int // each dart's net left turns if both its ends had direction zero
	fork      []int // the turn that each dart makes beside its tail, or zero
	portRange []int // which of its port ranges each dart at a port takes
	cost      int
}

// newShape returns the windings that make outer the outside face. Walking round
// a face makes four left turns, and round the outside four right turns.
func newShape(t *topology, outer int) *shape {
	darts := t.Darts()
	s := &shape{topology: t, direction: make([]int, darts), winding: make([]int, darts),
		fork: make([]int, darts), portRange: make([]int, darts)}
	if darts == 0 {
		return s
	}
	faces := t.Faces()
	excess := make([]int, faces.Len())
	for d := range darts {
		s.winding[d] = about - headings*(d&1)
		excess[faces.Of[d]] += s.winding[d] + about - s.wrap(d)
	}
	for _, d := range slices.Backward(t.DualTree(faces, faces.First[outer])) {
		surplus := excess[faces.Of[d]] - headings
		s.winding[d] -= surplus
		s.winding[d^1] += surplus
		excess[faces.Of[d^1]] += surplus
	}
	return s
}

func (s *shape) clone() *shape {
	copied := *s
	copied.direction, copied.fork = slices.Clone(s.direction), slices.Clone(s.fork)
	copied.portRange = slices.Clone(s.portRange)
	return &copied
}

// turned returns the same shape rotated counter-clockwise.
func (s *shape) turned(quarters int) *shape {
	rotated := s.clone()
	for d := range rotated.direction {
		rotated.direction[d] += quarters
	}
	return rotated
}

// wrap is the full turn that the corner after a node's last dart makes up for.
func (t *topology) wrap(d int) int {
	if t.Next(d) == t.First(t.Tail(d)) {
		return headings
	}
	return 0
}

func (s *shape) heading(d int) heading { return east.turned(s.direction[d]) }

// angle returns the quarter turns from a dart to the next round its tail.
func (s *shape) angle(d int) int { return s.direction[s.Next(d)] - s.direction[d] + s.wrap(d) }

// turns returns the net left turns along a dart, forks included.
func (s *shape) turns(d int) int { return s.winding[d] + s.direction[d^1] - s.direction[d] }

// bends returns the net left turns along a dart between its forks.
func (s *shape) bends(d int) int { return s.turns(d) - s.fork[d] + s.fork[d^1] }

// usualDegree is the room in a buffer for the darts round a node.
const usualDegree = 32

// sides returns the darts on each side of a node, counter-clockwise, in the buffer if it has room.
func (s *shape) sides(v int, buffer []int) (sides [headings][]int) {
	buffer = slices.Grow(buffer[:0], s.Degree(v))
	for d := range s.Around(v) {
		if s.angle(s.Prev(d)) == 0 {
			continue
		}
		start := len(buffer)
		buffer = append(buffer, d)
		for last := d; s.angle(last) == 0; last = s.Next(last) {
			buffer = append(buffer, s.Next(last))
		}
		sides[s.heading(d)] = buffer[start:]
	}
	return sides
}

// chooseForks decides which dart of each side runs straight on. Any choice
// fits the directions; the best uses bends that the darts have anyway.
func (s *shape) chooseForks() {
	const sweeps = 2 // the second sees the forks at the far ends
	clear(s.fork)
	buffer := make([]int, usualDegree)
	for range sweeps {
		for v := range s.Nodes() {
			if !s.sharesSide(v) {
				continue
			}
			for _, side := range s.sides(v, buffer) {
				straight := s.bestStraight(side)
				for i, d := range side {
					s.fork[d] = geom.Clamp(i-straight, right, left)
				}
			}
		}
	}
}

// sharesSide reports whether two darts leave a node by the same side.
func (s *shape) sharesSide(v int) bool {
	for d := range s.Around(v) {
		if s.angle(d) == 0 {
			return true
		}
	}
	return false
}

// bestStraight returns the cheapest place on a side, and of equals the most central.
func (s *shape) bestStraight(side []int) int {
	price := func(d, fork int) int { return s.bendPrice(d) * (abs(fork) + abs(s.turns(d)-fork+s.fork[d^1])) }
	best, least, before := none, 0, 0
	for i, d := range side {
		cost := (before+price(d, 0)-price(d, left))*len(side) + abs(2*i+1-len(side))
		if best == none || cost < least {
			best, least = i, cost
		}
		before += price(d, right) - price(d, left)
	}
	return best
}
