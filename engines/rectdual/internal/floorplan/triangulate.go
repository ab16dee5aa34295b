package floorplan

import (
	"math"
	"slices"

	"gvlayout/internal/graphs"
	"gvlayout/internal/planarity"
)

// A triangulationStyle chooses among triangulations, which decide how paths and branches curl up.
type triangulationStyle struct {
	// spacing says how far apart the nodes that touch a bare frame are: at 1/4 a
	// side touches as many as the root of their number, and at 0 all that it can.
	spacing float64
	zigzag  bool // close a face from one ear in a zigzag, rather than from all sides
	// sides, if set, returns where in the clockwise walk round the graph the east, the south and the west end.
	sides func(walk []int) [3]int
}

// triangulate makes every face inside the frame a triangle without closing a
// separating triangle, in a connected graph that has none. Such a triangulation
// always exists (Biedl, Kant and Kaufmann, 1997) and has an ear in every face,
// so cutting whichever ear is harmless never gets stuck. An ear between two
// blocks is always harmless, so this biconnects the graph as well.
func triangulate(m *planarity.Embedding, frameTie int, style triangulationStyle) {
	t := triangulator{Embedding: m, degree: m.Degrees(), joined: m.Joined()}
	if frameTie != none {
		t.spreadAlongFrame(frameTie, style)
	}
	t.cutEars(style.zigzag)
}

type triangulator struct {
	*planarity.Embedding
	degree []int
	joined graphs.PairSet
}

// chord joins the tails of two darts of one face and returns the new dart, or
// none if that would repeat an edge or close a triangle that is not a face.
func (t *triangulator) chord(from, to int) int {
	v, w := t.Tail(from), t.Tail(to)
	if v == w || t.joined.Has(v, w) {
		return none
	}
	isTip := func(u, before, after int) bool { return t.Head(before) == u && t.FaceNext(t.FaceNext(before)) == after }
	if t.degree[v] > t.degree[w] {
		v, w = w, v
	}
	for d := range t.Around(v) {
		if u := t.Head(d); !isTip(u, from, to) && !isTip(u, to, from) && t.joined.Has(u, w) {
			return none
		}
	}
	t.joined.Add(v, w)
	t.degree[v]++
	t.degree[w]++
	return t.InsertEdge(from, to)
}

// spreadAlongFrame gives each side of a bare frame a part of the graph's outer face, by default a quarter.
func (t *triangulator) spreadAlongFrame(frameTie int, style triangulationStyle) {
	walk := slices.Collect(t.Boundary(frameTie))
	walk = walk[1 : len(walk)-FrameSize]
	corners := [FrameSize]int{frameTie, 2 * int(South), 2 * int(West), 2 * int(North)} // clockwise, like the walk
	stride := max(1, int(style.spacing*float64(len(walk))/math.Sqrt(float64(t.Nodes()))))
	ends := [3]int{(len(walk) + 3) / 4, (len(walk) + 1) / 2, (3*len(walk) + 3) / 4}
	if style.sides != nil {
		ends = style.sides(walk)
	}
	for i := 0; i < len(walk); i += stride {
		side, _ := slices.BinarySearch(ends[:], i+1)
		corner := &corners[side]
		if added := t.chord(*corner, walk[i]); added != none {
			*corner = added
		}
	}
}

// cutEars works through the corners, each named by the dart that enters it. A
// corner whose sides change goes to the back of the queue, so a face is cut
// round after round, and unlike with a fan no room gets many contacts.
func (t *triangulator) cutEars(zigzag bool) {
	var queue []int
	place := make([]int, 6*t.Nodes()) // of each dart's latest entry
	enqueue := func(d int) { place[d], queue = len(queue), append(queue, d) }
	// Corners of nodes with four edges go first: a crossing that gains no more is drawn without a turn.
	for _, urgent := range [...]bool{true, false} {
		for d := range t.Darts() {
			outside := d < 2*FrameSize && d%2 == 1
			if !outside && !t.isTriangle(d) && (t.degree[t.Head(d)] == 4) == urgent {
				enqueue(d)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		if place[queue[i]] != i {
			continue
		}
		if added := t.cutEar(queue[i]); added != none {
			if zigzag {
				added = t.zigzagFrom(added)
			}
			enqueue(t.FacePrev(added))
			enqueue(added)
		}
	}
}

// cutEar cuts off the corner that a dart enters if that is harmless, and returns the new dart or none.
func (t *triangulator) cutEar(d int) int {
	if t.isTriangle(d) {
		return none
	}
	return t.chord(d, t.FaceNext(t.FaceNext(d)))
}

func (t *triangulator) isTriangle(d int) bool { return t.FaceNext(t.FaceNext(d)) == t.FacePrev(d) }

// zigzagFrom cuts ears at the two ends of a chord in turn, and returns the last chord.
func (t *triangulator) zigzagFrom(chord int) int {
	for atTail := true; ; atTail = !atTail {
		corner := chord
		if atTail {
			corner = t.FacePrev(chord)
		}
		next := t.cutEar(corner)
		if next == none {
			return chord
		}
		chord = next
	}
}
