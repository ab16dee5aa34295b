package relax

import (
	"math"

	"gvlayout/internal/geom"
)

const (
	// mostClosing is the share of the room between a point and a segment that one step may use up.
	mostClosing = 0.7
	// ownShare is what each side may use of it once the two have been found to use more.
	ownShare = 0.33
	// leastRoom, in units, is never used up. It is far above the rounding error of a position.
	leastRoom = 1e-7
)

// limitMoves shortens the moves until no point passes a segment.
//
// Moves are straight, so a point that is beyond both ends of a segment along one
// axis, before and after, is so all the way. A pair that fails this test is cut
// back to where it passes however the moves are shortened later, so each pair
// fails at most once.
func (r *Relaxer) limitMoves() {
	for v, move := range r.move {
		free := r.maxDisplacement() - r.Pos[v].Dist(r.near.listedAt[v])
		if r.stride[v] = move.Len(); r.stride[v] > free {
			r.shorten(v, free/r.stride[v])
			r.stride[v] = free
		}
	}
	r.near.risky = r.near.risky[:0]
	least := float64(leastRoom * r.Unit)
	for i := range r.near.segments {
		pair := &r.near.segments[i]
		segment := &r.Segments[pair.other]
		if r.stride[pair.point]+r.stride[segment.From]+r.stride[segment.To]+least < mostClosing*pair.room {
			continue
		}
		if !r.staysApart(pair, segment.From) || !r.staysApart(pair, segment.To) {
			r.near.risky = append(r.near.risky, pair)
		}
	}
	for cut := true; cut; {
		cut = false
		for _, pair := range r.near.risky {
			cut = r.limitPair(int(pair.point), &r.Segments[pair.other]) || cut
		}
		r.work += len(r.near.risky)
	}
}

// staysApart reports whether a pair's point stays well beyond one end of its
// segment, however their moves are shortened.
func (r *Relaxer) staysApart(pair *pair, end int) bool {
	room := pair.axis.Dot(r.Pos[pair.point].Sub(r.Pos[end])) - float64(leastRoom*r.Unit)
	own, other := -pair.axis.Dot(r.move[pair.point]), pair.axis.Dot(r.move[end])
	// A number plus its magnitude is twice its positive part.
	return own+math.Abs(own)+other+math.Abs(other) < 2*mostClosing*room
}

// limitPair shortens the moves of a point and a segment that would come too close,
// and reports whether it had to.
func (r *Relaxer) limitPair(v int, segment *Segment) (cut bool) {
	axis := r.Pos[v].Sub(geom.Nearest(r.Pos[segment.From], r.Pos[segment.To], r.Pos[v])).Unit()
	for _, end := range [...]int{segment.From, segment.To} {
		room := max(0, axis.Dot(r.Pos[v].Sub(r.Pos[end]))-float64(leastRoom*r.Unit))
		own, other := -axis.Dot(r.move[v]), axis.Dot(r.move[end])
		if own+other <= mostClosing*room {
			continue
		}
		cut = true
		if own > ownShare*room {
			r.shorten(v, ownShare*room/own)
		}
		if other > ownShare*room {
			r.shorten(end, ownShare*room/other)
		}
	}
	return cut
}

func (r *Relaxer) shorten(v int, factor float64) {
	r.move[v], r.speed[v] = r.move[v].Scale(factor), r.speed[v].Scale(factor)
}

func (r *Relaxer) applyMoves() {
	displaced := 0.0
	for v, move := range r.move {
		r.Pos[v] = r.Pos[v].Add(move)
		offset := r.Pos[v].Sub(r.near.listedAt[v])
		displaced = max(displaced, offset.Dot(offset))
	}
	if math.Sqrt(displaced) > staleShare*r.maxDisplacement() {
		r.findNeighbors()
	}
}
