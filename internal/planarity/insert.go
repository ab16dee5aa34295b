package planarity

import (
	"context"
	"math"
	"math/rand/v2"
)

// An inserter draws edges into a planRep along cheapest paths through its faces.
type inserter struct {
	*planRep
	ctx    context.Context
	random *rand.Rand
	steps  int // darts looked at so far: the measure of work

	labels     []faceLabel
	search     int   // the number of the latest search
	reached    []int // its faces, in order; one that was improved appears again
	randomBits uint64

	// What moveNode works with.
	star       []int
	candidates []candidate
}

// A faceLabel says how a search reached a face.
type faceLabel struct {
	search   int
	distance int
	entry    int // the face's dart that was crossed, or its corner at the source
	goal     int // the latest search whose target is on this face
	corner   int // of that target
}

// explore finds the faces within a distance of a source. If there is a target, it
// stops at the nearest face of that node and returns the corner there.
func (r *inserter) explore(source, target, limit int) (corner int) {
	r.search++
	for len(r.labels) < r.facePool.count {
		r.labels = append(r.labels, faceLabel{})
	}
	if target != None {
		for d := range r.Around(target) {
			label := &r.labels[r.face[d]]
			label.goal, label.corner = r.search, d
		}
	}
	r.reached = r.reached[:0]
	for d := range r.Around(source) {
		r.reach(d, 0)
	}
	corner, ties := None, 0
	for i := 0; i < len(r.reached); i++ {
		switch label := &r.labels[r.reached[i]]; {
		case label.distance > limit:
		case label.goal == r.search:
			if label.distance < limit {
				limit, ties = label.distance, 0
			}
			if ties++; ties == 1 || r.random.IntN(ties) == 0 {
				corner = label.corner
			}
		case label.distance < limit:
			r.reachNeighbors(label.entry, label.distance, limit)
		}
	}
	return corner
}

// reachNeighbors offers a way to each face beside that of the given dart. The
// queue is first in, first out: with equal costs, the usual case, that is a
// breadth-first search, and otherwise labels are corrected.
func (r *inserter) reachNeighbors(entry, distance, limit int) {
	// This is where the time goes, so most faces are dismissed here, without a call.
	face, prev, labels, search := r.face, r.prev, r.labels, r.search
	for d := entry; ; {
		r.steps++
		if label := &labels[face[d^1]]; label.search != search || label.distance > distance {
			if beyond := distance + r.core.costs[r.origin[d>>1]]; beyond <= limit {
				r.reach(d^1, beyond)
			}
		}
		if d = prev[d^1]; d == entry {
			return
		}
	}
}

// reach offers a way into a face. Ties fall at random, which lets repeated
// rerouting wander among equally good drawings and embeddings.
func (r *inserter) reach(entry, distance int) {
	switch label := &r.labels[r.face[entry]]; {
	case label.search != r.search || distance < label.distance:
		label.search, label.distance, label.entry = r.search, distance, entry
		r.reached = append(r.reached, r.face[entry])
	case distance == label.distance && r.randomBit():
		label.entry = entry
	}
}

// randomBit spends one random bit; the highest set bit of randomBits marks the end of the supply.
func (r *inserter) randomBit() bool {
	if r.randomBits >>= 1; r.randomBits <= 1 {
		r.randomBits = r.random.Uint64() | 1<<63
	}
	return r.randomBits&1 == 1
}

// insert draws edge e as cheaply as the present embedding allows.
func (r *inserter) insert(e int) {
	source, target := r.core.edges[e][0], r.core.edges[e][1]
	corner := r.explore(source, target, math.MaxInt)
	r.trace(e, target, corner, r.face[corner])
}

// trace draws edge e from a corner of v in a face back to the source of the latest search.
func (r *inserter) trace(e, v, corner, face int) {
	for r.labels[face].distance > 0 {
		crossed := r.labels[face].entry
		r.steps += r.join(e, v, corner, r.cross(e, crossed))
		corner = crossed ^ 1
		v, face = r.Tail(corner), r.face[corner]
	}
	r.steps += r.join(e, v, corner, r.labels[face].entry)
}

// reroute erases edge e and draws it again.
func (r *inserter) reroute(e int) {
	for d := range r.Around(r.core.edges[e][0]) {
		if r.origin[d/2] == e {
			r.steps += r.erase(d)
			break
		}
	}
	r.insert(e)
}
