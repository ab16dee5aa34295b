package orthogonal

import "math/rand/v2"

// precedence says that one joint lies before another in a direction.
type precedence struct {
	from, to int
	toward   heading
}

// wall is a straight side of a face, in a ring with the others.
type wall struct {
	joint          int // any that lies on it
	toward         heading
	before, behind int
}

// cutIntoRectangles returns precedences under which no face meets itself,
// whatever the lengths of the pieces. Each comes from prolonging a wall at a
// reflex corner until it cuts off a rectangle; which wall is left to chance.
func (k *skeleton) cutIntoRectangles(seed uint64) []precedence {
	source := new(rand.PCG)
	random := rand.New(source)
	var found []precedence
	var walls []wall
	seen := make([][headings]bool, len(k.neighbors))
	for joint, neighbors := range k.neighbors {
		for toward := range heading(headings) {
			if neighbors[toward] != none && !seen[joint][toward] {
				walls = k.appendWalls(walls[:0], joint, toward, seen)
				source.Seed(seed, uint64(joint))
				found = cutFace(found, walls, random)
			}
		}
	}
	return found
}

// appendWalls walks round the face on the left. A dead end gets a wall of no length.
func (k *skeleton) appendWalls(walls []wall, joint int, toward heading, seen [][headings]bool) []wall {
	for !seen[joint][toward] {
		seen[joint][toward] = true
		joint = k.neighbors[joint][toward]
		turn := left
		for k.neighbors[joint][toward.turned(turn)] == none {
			turn--
		}
		if turn == -about {
			walls = append(walls, wall{joint: joint, toward: toward.turned(right)})
		}
		if toward = toward.turned(turn); turn != 0 {
			walls = append(walls, wall{joint: joint, toward: toward})
		}
	}
	for i := range walls {
		walls[i].before, walls[i].behind = (i+len(walls)-1)%len(walls), (i+1)%len(walls)
	}
	return walls
}

// cutFace takes rectangles off a face until one is left or, on the outside, no
// pocket. A pocket is two convex corners in a row next to a reflex one.
func cutFace(found []precedence, walls []wall, random *rand.Rand) []precedence {
	convexAfter := func(i int) bool { return walls[i].toward.turned(left) == walls[walls[i].behind].toward }
	gone := make([]bool, len(walls))
	pending := random.Perm(len(walls))
	for next := 0; next < len(pending); next++ {
		bottom := pending[next]
		first, last := walls[bottom].before, walls[bottom].behind
		if gone[bottom] || !convexAfter(first) || !convexAfter(bottom) {
			continue
		}
		entry, exit := walls[first].before, walls[last].behind
		fromEntry, fromExit := !convexAfter(entry), !convexAfter(last)
		switch {
		case fromEntry && (!fromExit || random.IntN(2) == 0):
			found = append(found, precedence{walls[entry].joint, walls[exit].joint, walls[last].toward})
			gone[first], first = true, entry
		case fromExit:
			found = append(found, precedence{walls[entry].joint, walls[exit].joint, walls[first].toward})
			gone[last], last = true, exit
		default:
			continue
		}
		gone[bottom] = true
		walls[first].behind, walls[last].before = last, first
		pending = append(pending, first, last)
	}
	return found
}
