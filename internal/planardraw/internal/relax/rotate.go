package relax

import (
	"math"
	"slices"

	"gvlayout/internal/geom"
	"gvlayout/internal/graphs"
)

const (
	rotationAngles = 16
	// mostRotated is the most points that rotate together.
	mostRotated = 12
	// rotationGain, in squared units, is the least fall in energy that is worth a rotation.
	rotationGain = 0.01
)

// RotateBranches turns each small hanging tree about the point that it hangs from, to
// the direction in which it has least energy and crosses nothing. Steps cannot do
// that, since it may lie in another face. RotateBranches does nothing in
// a scene of more than MaxDense points.
func (r *Relaxer) RotateBranches(weights Weights) {
	if _, dense := r.springs.(*denseSprings); !dense {
		return
	}
	rotated := make([]bool, len(r.Pos))
	for _, branch := range r.branches() {
		if r.ctx.Err() != nil {
			return
		}
		for _, v := range branch.points {
			rotated[v] = true
		}
		r.rotateBranch(branch, rotated, weights)
		clear(rotated)
	}
}

// branch is a tree with the segment by which it hangs from a pivot.
type branch struct {
	pivot            int
	points, segments []int
}

// branches returns the small hanging trees, each before those within it.
func (r *Relaxer) branches() []branch {
	var found []branch
	below := make([]branch, len(r.Pos))
	order, stems := graphs.PeelTrees(r.adjacency)
	for _, v := range order {
		own := branch{r.adjacency.Across(stems[v], v), append(below[v].points, v), append(below[v].segments, stems[v])}
		if len(own.points) <= mostRotated && slices.Max(own.points) < r.withoutBends() && r.staysInGroup(own) {
			found = append(found, own)
		}
		above := &below[own.pivot]
		above.points, above.segments = append(above.points, own.points...), append(above.segments, own.segments...)
	}
	slices.Reverse(found)
	return found
}

// staysInGroup reports whether a branch is all of its pivot's group. Any other could end up inside that group.
func (r *Relaxer) staysInGroup(b branch) bool {
	foreign := func(v int) bool { return max(v, b.pivot) >= r.Nodes || r.Groups[v] != r.Groups[b.pivot] }
	return r.Groups == nil || !slices.ContainsFunc(b.points, foreign)
}

func (r *Relaxer) rotateBranch(b branch, rotated []bool, weights Weights) {
	pivot, arms, reach := r.Pos[b.pivot], make([]geom.Point, len(b.points)), 0.0
	for k, v := range b.points {
		arms[k] = r.Pos[v].Sub(pivot)
		reach = max(reach, arms[k].Len()+r.Shapes[v].Radius())
	}
	place := func(turn geom.Point) {
		for k, v := range b.points {
			r.Pos[v] = pivot.Add(arms[k].Turn(turn))
		}
	}
	around := r.surroundings(geom.Bounds(pivot).Grow(reach+r.NodeGap+r.extraGap(weights)), rotated)
	if r.crosses(b, around) {
		return
	}
	best := geom.Pt(1, 0)
	least := r.branchStress(b, rotated) + r.branchContacts(b, around, weights, math.Inf(1))
	least -= float64(rotationGain * r.Unit * r.Unit)
	step := geom.Polar(1, 2*math.Pi/rotationAngles)
	for k, turn := 1, step; k < rotationAngles; k, turn = k+1, turn.Turn(step) {
		place(turn)
		energy := r.branchStress(b, rotated)
		if energy >= least || r.crosses(b, around) {
			continue
		}
		if energy += r.branchContacts(b, around, weights, least-energy); energy < least {
			best, least = turn, energy
		}
	}
	place(best)
}

// surroundings are the points and segments that stay still near a rotating branch.
type surroundings struct{ points, segments []int }

func (r *Relaxer) surroundings(box geom.Box, rotated []bool) surroundings {
	const usual = 16
	around := surroundings{make([]int, 0, usual), make([]int, 0, usual)}
	for v, at := range r.Pos {
		if !rotated[v] && box.Meets(geom.BoxAt(at, r.Shapes[v].Size)) {
			around.points = append(around.points, v)
		}
	}
	for i, s := range r.Segments {
		if !rotated[s.From] && !rotated[s.To] && box.Grow(s.Width/2).Meets(geom.Bounds(r.Pos[s.From], r.Pos[s.To])) {
			around.segments = append(around.segments, i)
		}
	}
	return around
}

func (r *Relaxer) branchStress(b branch, rotated []bool) (stress float64) {
	for _, v := range b.points {
		stress += r.springs.(*denseSprings).stressAt(v, r.Pos, rotated)
	}
	return stress
}

func (r *Relaxer) crosses(b branch, around surroundings) bool {
	for _, i := range b.segments {
		from, to := r.Pos[r.Segments[i].From], r.Pos[r.Segments[i].To]
		for _, j := range around.segments {
			if geom.SegmentsCross(from, to, r.Pos[r.Segments[j].From], r.Pos[r.Segments[j].To]) {
				return true
			}
		}
	}
	return false
}

// branchContacts returns the energy of a branch's contacts, or any sum that exceeds a limit.
func (r *Relaxer) branchContacts(b branch, around surroundings, weights Weights, limit float64) (total float64) {
	add := func(c contact, gap float64) {
		_, _, energy := c.repulsion(weights.Size*(c.need+gap), r.extraGap(weights), weights)
		total += energy
	}
	addSegment := func(v int, segment *Segment) {
		if segment.From != v && segment.To != v {
			add(r.segmentContact(v, segment), r.EdgeGap)
		}
	}
	for k, v := range b.points {
		for _, w := range around.points {
			add(r.pointContact(v, w), r.gapBetween(v, w))
			addSegment(w, &r.Segments[b.segments[k]])
			if total > limit {
				return total
			}
		}
		for _, i := range around.segments {
			addSegment(v, &r.Segments[i])
		}
	}
	return total
}
