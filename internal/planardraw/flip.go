package planardraw

import (
	"math/rand/v2"
	"slices"

	"gvlayout/internal/planarity"
)

// flipper walks through the embeddings of a core. Turning over what lies between
// two nodes, and moving what hangs from one, lead from any embedding to any other.
type flipper struct {
	forest        *forest
	core          *planarity.Embedding
	faces         planarity.Faces
	crossingsFrom int
	degree        []int
	branchings    []int // the nodes of three or more edges
	random        *rand.Rand
}

func newFlipper(f *forest, crossingsFrom int, random *rand.Rand) *flipper {
	s := &flipper{forest: f, core: f.core, faces: f.core.Faces(), crossingsFrom: crossingsFrom, random: random}
	s.degree = f.core.Degrees()
	for v, degree := range s.degree {
		if degree > 2 {
			s.branchings = append(s.branchings, v)
		}
	}
	return s
}

// descend tries random changes and keeps those that nest no deeper.
func (s *flipper) descend(tries int) {
	least := s.forest.outsides(s.core, 1)[0].nestingDepth
	for range tries {
		if changed := s.change(); changed != nil {
			if nestingDepth := s.forest.outsides(changed, 1)[0].nestingDepth; nestingDepth <= least {
				s.core, s.faces, least = changed, changed.Faces(), nestingDepth
			}
		}
	}
}

// shake tries random changes and keeps them all.
func (s *flipper) shake(tries int) {
	for range tries {
		if changed := s.change(); changed != nil {
			s.core, s.faces = changed, changed.Faces()
		}
	}
}

// change picks two corners of a node, and returns the embedding in which the
// part between them lies another way, or nil if it cannot.
func (s *flipper) change() *planarity.Embedding {
	v := s.branchings[s.random.IntN(len(s.branchings))]
	darts := slices.Collect(s.core.Around(v))
	start, count := s.random.IntN(len(darts)), 1+s.random.IntN(len(darts)-1)
	darts = slices.Concat(darts[start:], darts[:start])
	part, rest := darts[:count], darts[count:]
	before, after := rest[len(rest)-1], part[count-1]
	if !s.canTurn(part) {
		return nil
	}
	if s.faces.Of[before] == s.faces.Of[after] {
		if v >= s.crossingsFrom || len(rest) == 1 {
			return nil
		}
		return s.rehung(part, rest[s.random.IntN(len(rest)-1)])
	}
	farPart := s.farEnd(before, after)
	if farPart == nil || !s.canTurn(farPart) || s.joinedByPath(part, farPart) {
		return nil
	}
	return s.turnedOver(part, farPart)
}

// canTurn reports whether reversing some consecutive darts leaves a crossing a crossing.
func (s *flipper) canTurn(part []int) bool {
	return s.core.Tail(part[0]) < s.crossingsFrom || len(part) != 2
}

// farEnd picks another node at which the faces of two darts meet, and returns
// its darts that lie between them, or nil if there is no such node.
func (s *flipper) farEnd(before, after int) []int {
	var meetings [][2]int
	for last := range s.core.Boundary(before) {
		if w := s.core.Tail(last); s.degree[w] > 2 && w != s.core.Tail(before) {
			for d := range s.core.Around(w) {
				if s.faces.Of[d] == s.faces.Of[after] {
					meetings = append(meetings, [2]int{d, last})
				}
			}
		}
	}
	if meetings == nil {
		return nil
	}
	meeting := meetings[s.random.IntN(len(meetings))]
	var part []int
	for d := meeting[0]; d != meeting[1]; {
		d = s.core.Next(d)
		part = append(part, d)
	}
	return part
}

// joinedByPath reports whether a part is a plain path, which is the same turned over.
func (s *flipper) joinedByPath(part, farPart []int) bool {
	d := part[0]
	for s.degree[s.core.Head(d)] == 2 {
		d = s.core.Next(d ^ 1)
	}
	return len(part) == 1 && len(farPart) == 1 && d^1 == farPart[0]
}

func (s *flipper) rehung(part []int, corner int) *planarity.Embedding {
	changed := s.core.Clone()
	for _, d := range slices.Backward(part) {
		changed.MoveAfter(d, corner)
	}
	return changed
}

// turnedOver mirrors all that lies between two nodes, behind the given darts of each.
func (s *flipper) turnedOver(part, farPart []int) *planarity.Embedding {
	changed := s.core.Clone()
	reverse := func(darts []int) {
		for _, d := range darts[:len(darts)-1] {
			changed.MoveAfter(d, darts[len(darts)-1])
		}
	}
	reverse(part)
	reverse(farPart)
	seen := make([]bool, s.core.Nodes())
	seen[s.core.Tail(part[0])], seen[s.core.Tail(farPart[0])] = true, true
	pending := slices.Concat(part, farPart)
	for i := 0; i < len(pending); i++ {
		if v := s.core.Head(pending[i]); !seen[v] {
			seen[v] = true
			known := len(pending)
			pending = slices.AppendSeq(pending, s.core.Around(v))
			reverse(pending[known:])
		}
	}
	return changed
}
