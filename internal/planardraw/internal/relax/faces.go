package relax

import (
	"math"

	"gvlayout/internal/graphs"
)

// faceSets has the faces at each point and segment, each as one of 64 bits. In a scene without
// crossings, things that share no face cannot meet, which rules out most pairs that are close.
type faceSets struct{ ofPoint, ofSegment []uint64 }

// findFaces traces the faces that the spokes of each point give. If rounding has
// put two in the wrong order, everything counts as sharing a face.
func (r *Relaxer) findFaces(spokes [][]Spoke) {
	r.faces = faceSets{}
	if !r.Roomy {
		return
	}
	dart := func(v int, spoke Spoke) int {
		if r.Segments[spoke.segment].From == v {
			return 2 * spoke.segment
		}
		return 2*spoke.segment + 1
	}
	faces := graphs.NewSets(2 * len(r.Segments))
	for v, around := range spokes {
		for k, spoke := range around {
			faces.Join(dart(v, spoke), dart(v, around[(k+1)%len(around)])^1)
		}
	}
	face, count := faces.Numbered()
	if len(r.Pos)-len(r.Segments)+count != 2 {
		return
	}
	r.faces = faceSets{make([]uint64, len(r.Pos)), make([]uint64, len(r.Segments))}
	for i, segment := range r.Segments {
		sides := uint64(1)<<(face[2*i]%64) | uint64(1)<<(face[2*i+1]%64)
		r.faces.ofSegment[i] = sides
		r.faces.ofPoint[segment.From] |= sides
		r.faces.ofPoint[segment.To] |= sides
	}
}

// facesAt returns an entry of one of the lists, or every face if there is no list.
func facesAt(sets []uint64, i int) uint64 {
	if sets == nil {
		return math.MaxUint64
	}
	return sets[i]
}
