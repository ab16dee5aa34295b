package geom

import (
	"cmp"
	"slices"

	"gvlayout/internal/segment"
)

// Side is positive when p lies left of the line from a to b, negative when right.
func Side(a, b, p Point) float64 { return b.Sub(a).Cross(p.Sub(a)) }

// SegmentsCross reports whether ab and cd cross at a point inside both.
func SegmentsCross(a, b, c, d Point) bool { return segment.Cross(a, b, c, d) }

// CountCrossings returns how often two polylines cross.
func CountCrossings(first, second []Point) (count int) {
	whole := Bounds(second...)
	for i := 1; i < len(first); i++ {
		if Beyond(whole, first[i-1], first[i]) {
			continue
		}
		reach := Bounds(first[i-1], first[i])
		for j := 1; j < len(second); j++ {
			from, to := second[j-1], second[j]
			if !Beyond(reach, from, to) && SegmentsCross(first[i-1], first[i], from, to) {
				count++
			}
		}
	}
	return count
}

// Beyond reports whether segment ab lies wholly past one side of a box.
func Beyond(box Box, a, b Point) bool {
	return a.X < box.Min.X && b.X < box.Min.X || a.X > box.Max.X && b.X > box.Max.X ||
		a.Y < box.Min.Y && b.Y < box.Min.Y || a.Y > box.Max.Y && b.Y > box.Max.Y
}

// LinesMeet returns where the lines through ab and cd meet, unless they are parallel.
func LinesMeet(a, b, c, d Point) (Point, bool) {
	turn := b.Sub(a).Cross(d.Sub(c))
	if turn == 0 {
		return Point{}, false
	}
	return a.Lerp(b, c.Sub(a).Cross(d.Sub(c))/turn), true
}

// Nearest returns the point of segment ab that is closest to p.
func Nearest(a, b, p Point) Point { return segment.Nearest(a, b, p) }

// SegmentGap returns the distance between segments ab and cd.
func SegmentGap(a, b, c, d Point) float64 { return segment.Gap(a, b, c, d) }

// InPolygon reports whether p is inside the polygon, by the even-odd rule.
func InPolygon(corners []Point, p Point) bool { return segment.InPolygon(corners, p) }

// Hull returns the convex hull, counter-clockwise (Andrew's monotone chain).
func Hull(points []Point) []Point {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(p, q Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	sorted = slices.Compact(sorted)
	if len(sorted) < 3 {
		return sorted
	}
	var hull []Point
	for range 2 {
		start := len(hull)
		for _, p := range sorted {
			for len(hull) >= start+2 && Side(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	return hull
}
