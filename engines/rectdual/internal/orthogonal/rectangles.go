package orthogonal

import "math/rand/v2"

// precedence says that one vertex lies before another in a direction.
type precedence struct {
	from, to int
	toward   heading
}

// faceSide is a straight side of a face, in a ring with the others.
type faceSide struct {
	vertex         int // any that lies on it
	toward         heading
	before, behind int
}

// cutIntoRectangles returns precedences under which no face meets itself,
// whatever the lengths of the pieces. Each comes from prolonging a side at a
// reflex corner until it cuts off a rectangle; which side is left to chance.
func (nf *normalForm) cutIntoRectangles(seed uint64) []precedence {
	source := new(rand.PCG)
	random := rand.New(source)
	var found []precedence
	var sides []faceSide
	seen := make([][headings]bool, len(nf.neighbors))
	for vertex, neighbors := range nf.neighbors {
		for toward := range heading(headings) {
			if neighbors[toward] != none && !seen[vertex][toward] {
				sides = nf.appendFaceSides(sides[:0], vertex, toward, seen)
				source.Seed(seed, uint64(vertex))
				found = cutFace(found, sides, random)
			}
		}
	}
	return found
}

// appendFaceSides walks round the face on the left. A dead end gets a side of no length.
func (nf *normalForm) appendFaceSides(sides []faceSide, vertex int, toward heading, seen [][headings]bool) []faceSide {
	for !seen[vertex][toward] {
		seen[vertex][toward] = true
		vertex = nf.neighbors[vertex][toward]
		turn := left
		for nf.neighbors[vertex][toward.turned(turn)] == none {
			turn--
		}
		if turn == -about {
			sides = append(sides, faceSide{vertex: vertex, toward: toward.turned(right)})
		}
		if toward = toward.turned(turn); turn != 0 {
			sides = append(sides, faceSide{vertex: vertex, toward: toward})
		}
	}
	for i := range sides {
		sides[i].before, sides[i].behind = (i+len(sides)-1)%len(sides), (i+1)%len(sides)
	}
	return sides
}

// cutFace takes rectangles off a face until one is left or, on the outside, no
// pocket. A pocket is two convex corners in a row next to a reflex one.
func cutFace(found []precedence, sides []faceSide, random *rand.Rand) []precedence {
	convexAfter := func(i int) bool { return sides[i].toward.turned(left) == sides[sides[i].behind].toward }
	gone := make([]bool, len(sides))
	pending := random.Perm(len(sides))
	for next := 0; next < len(pending); next++ {
		bottom := pending[next]
		first, last := sides[bottom].before, sides[bottom].behind
		if gone[bottom] || !convexAfter(first) || !convexAfter(bottom) {
			continue
		}
		entry, exit := sides[first].before, sides[last].behind
		fromEntry, fromExit := !convexAfter(entry), !convexAfter(last)
		switch {
		case fromEntry && (!fromExit || random.IntN(2) == 0):
			found = append(found, precedence{sides[entry].vertex, sides[exit].vertex, sides[last].toward})
			gone[first], first = true, entry
		case fromExit:
			found = append(found, precedence{sides[entry].vertex, sides[exit].vertex, sides[first].toward})
			gone[last], last = true, exit
		default:
			continue
		}
		gone[bottom] = true
		sides[first].behind, sides[last].before = last, first
		pending = append(pending, first, last)
	}
	return found
}
