package quality

import (
	"slices"

	"gvlayout/internal/geom"
)

// A partition cuts the plane by lines until comparing all pieces in a cell is
// cheap, or most of them cross anyway. Cuts run along pieces as well as along
// the axes, which separates fans and long parallel edges. So the work is near
// linear in pieces plus crossings, without a sweep's trouble with ties.
type partition struct {
	pieces []piece
	// visit gets every two pieces that share a cell, in their order, and stops
	// the search with false. Exactly one cell owns any point.
	visit func(a, b *piece, owns func(geom.Point) bool) bool
	cell  []halfPlane
}

// A fragment is the part of a piece within a cell, and a little beyond.
type fragment struct {
	from, to geom.Point
	piece    int32
}

// halfPlane is where normal·p is at least offset, or the rest if below is set.
type halfPlane struct {
	normal geom.Point
	offset float64
	below  bool
}

const (
	smallCell = 32
	deepest   = 96
	// overhang lets fragments reach past a cut, so that rounding loses no crossing.
	overhang = 1e-5
)

func (s *partition) run() {
	fragments := make([]fragment, len(s.pieces))
	for i, piece := range s.pieces {
		fragments[i] = fragment{piece.from, piece.to, int32(i)}
	}
	s.search(fragments)
}

func (s *partition) search(fragments []fragment) bool {
	cut, worthwhile := halfPlane{}, false
	if len(fragments) > smallCell && len(s.cell) < deepest {
		cut, worthwhile = bestCut(fragments)
	}
	if !worthwhile {
		return s.compareAll(fragments)
	}
	for _, cut.below = range [...]bool{true, false} {
		s.cell = append(s.cell, cut)
		if !s.search(cut.clip(fragments)) {
			return false
		}
		s.cell = s.cell[:len(s.cell)-1]
	}
	return true
}

func (s *partition) compareAll(fragments []fragment) bool {
	owns := s.owns
	for i, a := range fragments {
		box := geom.Bounds(a.from, a.to).Grow(overhang)
		for _, b := range fragments[i+1:] {
			if box.MeetsSegment(b.from, b.to) && !s.visit(&s.pieces[a.piece], &s.pieces[b.piece], owns) {
				return false
			}
		}
	}
	return true
}

func (s *partition) owns(p geom.Point) bool {
	return !slices.ContainsFunc(s.cell, func(side halfPlane) bool {
		return side.normal.Dot(p) < side.offset != side.below
	})
}

// bestCut tries a few lines on a sample, and reports whether the best saves comparisons.
func bestCut(fragments []fragment) (best halfPlane, worthwhile bool) {
	const sampleSize, alongPieces, saving = 96, 5, 0.92
	sample := make([]fragment, min(len(fragments), sampleSize))
	for i := range sample {
		sample[i] = fragments[i*len(fragments)/len(sample)]
	}
	least, middles := saving*float64(len(sample)*len(sample)), make([]float64, len(sample))
	// A cut runs just beside what it was chosen by, so that this stays on one side.
	try := func(normal geom.Point, offset float64) {
		cut := halfPlane{normal: normal, offset: offset - 4*overhang}
		if pairs := cut.pairsLeft(sample); pairs < least {
			best, least, worthwhile = cut, pairs, true
		}
	}
	tryMedian := func(normal geom.Point) {
		for i, f := range sample {
			middles[i] = normal.Dot(f.from.Add(f.to)) / 2
		}
		slices.Sort(middles)
		try(normal, middles[len(middles)/2])
	}
	tryMedian(geom.Pt(1, 0))
	tryMedian(geom.Pt(0, 1))
	for i := range alongPieces {
		along := sample[(2*i+1)*len(sample)/(2*alongPieces)]
		normal := along.to.Sub(along.from).Unit().Perp()
		tryMedian(normal)
		try(normal, normal.Dot(along.from))
	}
	return best, worthwhile
}

func (h halfPlane) pairsLeft(fragments []fragment) float64 {
	below, above := 0, 0
	for _, f := range fragments {
		from, to := h.normal.Dot(f.from), h.normal.Dot(f.to)
		if min(from, to) <= h.offset+overhang {
			below++
		}
		if max(from, to) >= h.offset-overhang {
			above++
		}
	}
	return float64(below*below + above*above)
}

func (h halfPlane) clip(fragments []fragment) []fragment {
	depth := func(p geom.Point) float64 {
		if h.below {
			return h.offset - h.normal.Dot(p) + overhang
		}
		return h.normal.Dot(p) - h.offset + overhang
	}
	kept := make([]fragment, 0, len(fragments)*2/3)
	for _, f := range fragments {
		switch from, to := depth(f.from), depth(f.to); {
		case from < 0 && to < 0:
			continue
		case from < 0:
			f.from = f.from.Lerp(f.to, from/(from-to))
		case to < 0:
			f.to = f.from.Lerp(f.to, from/(from-to))
		}
		kept = append(kept, f)
	}
	return kept
}
