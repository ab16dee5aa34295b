package orthogonal

import (
	"context"
	"math/rand/v2"
	"slices"

	"gvlayout/internal/geom"
)

const (
	keepPrice      = 1  // for changing an angle that was not meant to change
	nudgePrice     = 12 // for not closing an angle that was; less than a bend
	dartsPerChange = 25
	mostChanges    = 24
	shiftsOneIn    = 4 // one variation in so many moves a pendant tree or a port
)

// varied returns a shape that differs in a few places and has about as few
// bends. Such shapes are many, and their areas differ widely.
func (s *shape) varied(ctx context.Context, random *rand.Rand) (*shape, error) {
	next := s.clone()
	changes := 1 + random.IntN(geom.Clamp(s.Darts()/dartsPerChange, 2, mostChanges))
	if random.IntN(shiftsOneIn) == 0 && next.shift(random) {
		changes = 0
	}
	p := next.newBendProblem(next.forkSides(random), next.constraints())
	priced := len(p.terms)
	p.keepsAngles = true
	var wide []int
	for d := range s.Darts() {
		if s.Tail(d) < s.RealNodes && next.Next(d) != d {
			p.holdAngle(d, next.angle(d), keepPrice, keepPrice)
			if next.angle(d) >= about {
				wide = append(wide, d)
			}
		}
	}
	for range min(changes, len(wide)) {
		d := wide[random.IntN(len(wide))]
		p.holdAngle(d, next.angle(d)-1, 0, nudgePrice)
	}
	return next, p.solve(ctx, priced)
}

// shift moves a random dart to another port range of its port or, if a pendant tree hangs
// from it, to another corner of its node. It reports whether it found one.
func (s *shape) shift(random *rand.Rand) bool {
	start := random.IntN(s.Darts())
	for i := range s.Darts() {
		d := (start + i) % s.Darts()
		switch v := s.Tail(d); {
		case s.portRangesOf(d) != nil:
			s.reassignPorts(d, []int{-about, right, left, about}[random.IntN(headings)])
		case s.pendant[d] && v < s.RealNodes && s.Degree(v) > 2 && d != s.First(v) && !s.ported[v]:
			s.movePendantTree(d, random)
		default:
			continue
		}
		s.chooseForks()
		return true
	}
	return false
}

// reassignPorts chooses the port ranges at both ends of a dart as if it had turned by some quarters.
func (s *shape) reassignPorts(d, quarters int) {
	winding := s.winding // shared with other shapes
	s.winding = slices.Clone(winding)
	s.winding[d] += quarters
	s.assignPorts(s.Tail(d))
	if s.winding = winding; s.Head(d) != s.Tail(d) {
		s.assignPorts(s.Head(d))
	}
}

// movePendantTree keeps the windings, since the way round a tree adds no turn to its face.
func (s *shape) movePendantTree(d int, random *rand.Rand) {
	moved := *s.topology
	embedded := *s.Planarization
	embedded.Embedding = embedded.Clone()
	moved.Planarization, s.topology = &embedded, &moved
	after := s.Next(d)
	for range random.IntN(s.Degree(s.Tail(d)) - 2) {
		after = s.Next(after)
	}
	s.direction[d] = s.direction[after] + s.angle(after)/2
	s.MoveAfter(d, after)
}

// findPendantTrees marks the darts beyond which there is only a tree.
func (t *topology) findPendantTrees() []bool {
	pendant, degree := make([]bool, t.Darts()), t.Degrees()
	for leaf := range degree {
		for v := leaf; degree[v] == 1; {
			stem := t.First(v)
			for pendant[stem] {
				stem = t.Next(stem)
			}
			pendant[stem^1], degree[v], v = true, 0, t.Head(stem)
			degree[v]--
		}
	}
	return pendant
}
