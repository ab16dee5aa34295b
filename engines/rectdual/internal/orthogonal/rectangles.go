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
	gone           bool // with a rectangle that was cut off
}

// faceCutter holds the memory for cutting faces into rectangles.
type faceCutter struct {
	found   []precedence
	sides   []faceSide // of the face in hand
	pending []int      // sides that may be the bottom of a pocket
	seen    [][headings]bool
}

// cutIntoRectangles returns precedences under which no face meets itself,
// whatever the lengths of the pieces. Each comes from prolonging a side at a
// reflex corner until it cuts off a rectangle; which side is left to chance.
func (c *faceCutter) cutIntoRectangles(nf *normalForm) []precedence {
	source := new(rand.PCG)
	random := rand.New(source)
	c.found, c.seen = c.found[:0], zeroed(c.seen, len(nf.neighbors))
	for vertex, neighbors := range nf.neighbors {
		for toward := range heading(headings) {
			if neighbors[toward] != none && !c.seen[vertex][toward] {
				c.sides = nf.appendFaceSides(c.sides[:0], vertex, toward, c.seen)
				source.Seed(nf.options.Seed, uint64(vertex))
				c.cutFace(random)
			}
		}
	}
	return c.found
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
func (c *faceCutter) cutFace(random *rand.Rand) {
	sides := c.sides
	convexAfter := func(i int) bool { return sides[i].toward.turned(left) == sides[sides[i].behind].toward }
	pending := c.pending[:0]
	for i := range sides {
		pending = append(pending, i)
	}
	random.Shuffle(len(pending), func(i, j int) { pending[i], pending[j] = pending[j], pending[i] })
	for next := 0; next < len(pending); next++ {
		bottom := pending[next]
		first, last := sides[bottom].before, sides[bottom].behind
		if sides[bottom].gone || !convexAfter(first) || !convexAfter(bottom) {
			continue
		}
		entry, exit := sides[first].before, sides[last].behind
		fromEntry, fromExit := !convexAfter(entry), !convexAfter(last)
		switch {
		case fromEntry && (!fromExit || random.IntN(2) == 0):
			c.found = append(c.found, precedence{sides[entry].vertex, sides[exit].vertex, sides[last].toward})
			sides[first].gone, first = true, entry
		case fromExit:
			c.found = append(c.found, precedence{sides[entry].vertex, sides[exit].vertex, sides[first].toward})
			sides[last].gone, last = true, exit
		default:
			continue
		}
		sides[bottom].gone = true
		sides[first].behind, sides[last].before = last, first
		pending = append(pending, first, last)
	}
	c.pending = pending
}
