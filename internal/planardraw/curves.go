package planardraw

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// samplingError is how far, in points, the polyline that is checked may stray from its curve.
const samplingError = 0.5

// withFurthest adds to some corners of a line the one that they stray furthest from.
func withFurthest(line []geom.Point, kept []int) []int {
	furthest, place, corner := -1.0, 0, 0
	for k := 1; k < len(kept); k++ {
		for c := kept[k-1] + 1; c < kept[k]; c++ {
			distance := geom.Nearest(line[kept[k-1]], line[kept[k]], line[c]).Dist(line[c])
			if distance > furthest {
				furthest, place, corner = distance, k, c
			}
		}
	}
	return slices.Insert(kept, place, corner)
}

// spline returns a smooth path through three or more points. At each it runs as
// the circle through it and its neighbours does.
func spline(through []geom.Point) model.Path {
	last, headings := len(through)-1, geom.Headings(through)
	// The ends curl half as much as a circle would, to leave their nodes nearly as the chain did.
	endHeading := func(chord, inner geom.Point) geom.Point { return chord.Unit().Scale(3).Sub(inner).Unit() }
	headings[0] = endHeading(through[1].Sub(through[0]), headings[1])
	headings[last] = endHeading(through[last].Sub(through[last-1]), headings[last-1])
	path := model.Path{through[0]}
	for k := range last {
		handle := through[k].Dist(through[k+1]) / 3
		leave, arrive := through[k].Add(headings[k].Scale(handle)), through[k+1].Sub(headings[k+1].Scale(handle))
		path = append(path, leave, arrive, through[k+1])
	}
	return path
}

// sampled returns a polyline along a path. It avoids the joins of the pieces,
// where another edge may have a corner and a crossing would be ambiguous.
func sampled(path model.Path) []geom.Point {
	line := []geom.Point{path[0]}
	for first := 0; first < len(path)-1; first += 3 {
		piece := path[first : first+4]
		// This bounds how far the piece strays from its chord, and the error falls as the square of the samples.
		early, late := piece[0].Add(piece[2]).Dist(piece[1].Scale(2)), piece[1].Add(piece[3]).Dist(piece[2].Scale(2))
		bow := float64(0.75 * max(early, late))
		samples := 2 + int(math.Sqrt(bow/samplingError))
		for k := range samples {
			line = append(line, piece.At((float64(k)+0.5)/float64(samples)))
		}
	}
	return append(line, path[len(path)-1])
}

// lineGap returns the distance between two polylines, or a limit if that is less.
func lineGap(first, second []geom.Point, limit float64) float64 {
	gap := limit
	for i := 1; i < len(first); i++ {
		reach := geom.Bounds(first[i-1], first[i]).Grow(gap)
		for j := 1; j < len(second); j++ {
			if !geom.Beyond(reach, second[j-1], second[j]) {
				gap = min(gap, geom.SegmentGap(first[i-1], first[i], second[j-1], second[j]))
			}
		}
	}
	return gap
}
