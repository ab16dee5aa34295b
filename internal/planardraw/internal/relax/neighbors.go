package relax

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gvlayout/internal/geom"
)

const (
	// A point may move by usualDisplacement units from where its neighbours were found, and
	// by roomyDisplacement in a Roomy scene, whose lists are short.
	usualDisplacement, roomyDisplacement = 0.45, 0.7
	// They are found again once a point has moved by this share of that.
	staleShare = 0.75
	// The lists hold at most so many pairs, and so many more for each point.
	sparePairs, pairsPerPoint = 200_000, 200
	// skipsPerPair is how many boxes a sweep passes over in the time that a pair takes.
	skipsPerPair = 4
	// A sweep looks at the context once in so many boxes. In a cramped scene each meets most others.
	boxesPerCheck = 128
)

// neighbors lists the pairs that can touch while every point stays within maxDisplacement.
type neighbors struct {
	listedAt         []geom.Point
	points, segments []pair
	risky            []*pair // the segments' pairs that the present moves could bring too close

	pointBoxes, segmentBoxes []swept
}

// spareLists keeps the memory of lists for the next phase: fresh memory costs a small scene as much as filling it.
var spareLists = sync.Pool{New: func() any { return new(neighbors) }}

// borrowLists gives the relaxer empty lists, until the function that it returns is called.
func (r *Relaxer) borrowLists() (giveBack func()) {
	r.near = spareLists.Get().(*neighbors)
	r.near.pointBoxes, r.near.segmentBoxes = r.near.pointBoxes[:0], r.near.segmentBoxes[:0]
	return func() {
		spareLists.Put(r.near)
		r.near = nil
	}
}

// pair is a point and another point or a segment.
type pair struct {
	point, other int32
	// The axis along which the two were last measured, and the distance that they
	// need along it. It mostly shows them still apart, at a fraction of the cost.
	axis geom.Point
	need float64
	room float64 // along the axis at this step; for a segment, to the nearer end
}

// reach is the greatest share of their sizes that things claim in a phase, and the gap beyond that.
// Points may move by displacement from where their neighbours were found.
type reach struct{ size, extraGap, displacement float64 }

// swept is a box in a list sorted by left sides.
type swept struct {
	geom.Box
	id    int
	faces uint64
}

func (s *Scene) maxDisplacement() float64 {
	if s.Roomy {
		return float64(roomyDisplacement * s.Unit)
	}
	return float64(usualDisplacement * s.Unit)
}

// findNeighbors makes the lists. It enlarges a scene that is so cramped that
// they would take quadratic memory. If the context ends, the lists are incomplete.
func (r *Relaxer) findNeighbors() {
	for !r.listNeighbors() && r.ctx.Err() == nil {
		r.Scale(2)
	}
}

// listNeighbors reports whether the lists stayed within their bound.
func (r *Relaxer) listNeighbors() bool {
	near := r.near
	near.listedAt = append(near.listedAt[:0], r.Pos...)
	near.points, near.segments = near.points[:0], near.segments[:0]
	if r.reach == (reach{}) {
		r.reach = reach{1, r.ExtraGap, r.maxDisplacement()}
	}
	size, slack := r.reach.size, r.reach.displacement+r.reach.extraGap/2
	near.pointBoxes = sortBoxes(near.pointBoxes, len(r.Pos), r.faces.ofPoint, func(v int) geom.Box {
		gap := float64(size * max(r.NodeGap+r.GroupGap, r.EdgeGap))
		return geom.BoxAt(r.Pos[v], r.Shapes[v].Size.Scale(size)).Grow(slack + gap/2)
	})
	near.segmentBoxes = sortBoxes(near.segmentBoxes, len(r.Segments), r.faces.ofSegment, func(i int) geom.Box {
		from, to, width := r.Pos[r.Segments[i].From], r.Pos[r.Segments[i].To], r.Segments[i].Width
		box := geom.BoxAt(from.Add(to).Scale(0.5), geom.Pt(math.Abs(from.X-to.X), math.Abs(from.Y-to.Y)))
		return box.Grow(slack + float64(size*(width+r.EdgeGap))/2)
	})
	for i := range near.pointBoxes {
		if r.cancelledAt(i) {
			break
		}
		r.work += meetAhead(&near.pointBoxes[i], near.pointBoxes[i+1:], r.listPoints)
	}
	r.work += r.meetAcross(near.pointBoxes, near.segmentBoxes, r.listSegment)
	return !near.full()
}

func (r *Relaxer) cancelledAt(box int) bool { return box%boxesPerCheck == 0 && r.ctx.Err() != nil }

func (n *neighbors) pairs() int { return len(n.points) + len(n.segments) }

func (n *neighbors) full() bool {
	return n.pairs() > sparePairs+pairsPerPoint*len(n.listedAt)
}

// listPoints starts a pair on the axis along which their boxes are further apart.
func (r *Relaxer) listPoints(v, w int) {
	if r.near.full() {
		return
	}
	offset, need, gap := r.Pos[v].Sub(r.Pos[w]), r.Shapes[v].Size.Add(r.Shapes[w].Size).Scale(0.5), r.gapBetween(v, w)
	listed := pair{point: int32(v), other: int32(w), axis: geom.Pt(math.Copysign(1, offset.X), 0), need: need.X + gap}
	if math.Abs(offset.Y)-need.Y > math.Abs(offset.X)-need.X {
		listed.axis, listed.need = geom.Pt(0, math.Copysign(1, offset.Y)), need.Y+gap
	}
	r.near.points = append(r.near.points, listed)
}

func (r *Relaxer) listSegment(v, i int) {
	segment := &r.Segments[i]
	if segment.From == v || segment.To == v || r.near.full() {
		return
	}
	// The line to the segment's nearest point parts the two best.
	away, size := r.Pos[v].Sub(geom.Nearest(r.Pos[segment.From], r.Pos[segment.To], r.Pos[v])), r.Shapes[v].Size
	distance := away.Len()
	axis := geom.Pt(1, 0)
	if distance > 0 {
		axis = away.Scale(1 / distance)
	}
	need := (float64(math.Abs(axis.X)*size.X)+float64(math.Abs(axis.Y)*size.Y)+segment.Width)/2 + r.EdgeGap
	if distance <= float64(r.reach.size*need)+r.reach.extraGap+float64(2*r.reach.displacement) {
		r.near.segments = append(r.near.segments, pair{point: int32(v), other: int32(i), axis: axis, need: need})
	}
}

// sortBoxes brings a list up to date. It keeps the old order, which is nearly right.
func sortBoxes(list []swept, count int, faces []uint64, boxOf func(int) geom.Box) []swept {
	for id := len(list); id < count; id++ {
		list = append(list, swept{id: id})
	}
	for i := range list {
		list[i].Box, list[i].faces = boxOf(list[i].id), facesAt(faces, list[i].id)
	}
	slices.SortFunc(list, func(a, b swept) int {
		if a.Min.X < b.Min.X {
			return -1
		}
		if a.Min.X > b.Min.X {
			return 1
		}
		return cmp.Compare(a.id, b.id)
	})
	return list
}

// meetAhead visits the boxes that meet one, among those that start no further
// left, and returns the work done.
func meetAhead(box *swept, ahead []swept, visit func(own, other int)) (work int) {
	for i := range ahead {
		other := &ahead[i]
		if other.Min.X > box.Max.X {
			return work + i/skipsPerPair
		}
		// One test of a product is foreseen far better than two comparisons.
		if box.faces&other.faces != 0 && (box.Max.Y-other.Min.Y)*(other.Max.Y-box.Min.Y) >= 0 {
			visit(box.id, other.id)
			work++
		}
	}
	return work + len(ahead)/skipsPerPair
}

// meetAcross visits each box of the first list with each of the second that it
// meets. For lists that change at every step this sweep is cheaper than a geom.Index.
func (r *Relaxer) meetAcross(first, second []swept, visit func(ofFirst, ofSecond int)) (work int) {
	swapped := func(own, other int) { visit(other, own) }
	for i := 0; len(first) > 0 && len(second) > 0 && !r.cancelledAt(i); i++ {
		if first[0].Min.X <= second[0].Min.X {
			work += meetAhead(&first[0], second, visit)
			first = first[1:]
		} else {
			work += meetAhead(&second[0], first, swapped)
			second = second[1:]
		}
	}
	return work
}
