package region

import (
	"math"
	"slices"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// mostSwelling is how far beyond its margin, in points, a cluster looks for foreign
// features. A bay fills up to somewhat less than that.
const mostSwelling = 56

// smoothed lets a contour flow by its curvature: first outward only, which fills bays, and
// then briefly both ways, which rounds corners. It never leaves the cluster's share of the room.
func (s *shader) smoothed(cluster int, corners []geom.Point) model.Path {
	const rounds, steps, roundingSteps = 6, 20, 4
	for range rounds {
		corners = resampled(corners, 2*s.cell)
		s.flow(cluster, corners, steps, false)
	}
	corners = resampled(corners, s.cell)
	s.flow(cluster, corners, roundingSteps, true)
	return fitted(corners)
}

func (s *shader) flow(cluster int, corners []geom.Point, steps int, inward bool) {
	const still, slight = 0.02, 0.1 // points
	// Each corner may move this far before the field has to be looked at again.
	room, n := make([]float64, len(corners)), len(corners)
	for step := 0; step < steps && !s.spent(); step++ {
		first, before := corners[0], corners[n-1]
		for i, p := range corners {
			after := first
			if i+1 < n {
				after = corners[i+1]
			}
			outward := before.Sub(after).Unit().Perp()
			move := before.Lerp(after, 0.5).Sub(p).Dot(outward) / 2
			before = p
			if move > still && room[i] >= 0 {
				if move > room[i] {
					_, beyond := s.field(cluster, p)
					room[i] = -beyond
				}
				move = min(move, max(room[i], 0))
				if room[i] -= move; move <= still {
					room[i] = -1
				}
			} else if move > 0 || !inward {
				continue
			} else if move < -slight && s.touchesSkeleton(cluster, p.Add(outward.Scale(move))) {
				continue
			}
			corners[i] = p.Add(outward.Scale(move))
		}
		s.budget -= n / 4
	}
}

// touchesSkeleton reports whether an outline at a point would all but cut into what a cluster holds.
func (s *shader) touchesSkeleton(cluster int, p geom.Point) bool {
	const least = 3 // points
	return slices.ContainsFunc(s.near(p), func(i int32) bool {
		f := &s.features.all[i]
		return s.tree.Holds(cluster, f.owner) && f.distance(p) < least
	})
}

// resampled returns a closed polygon's corners at even distances.
func resampled(corners []geom.Point, spacing float64) []geom.Point {
	const fewest = 16
	n := len(corners)
	length := geom.Length(corners) + corners[n-1].Dist(corners[0])
	even := make([]geom.Point, int(max(math.Round(length/spacing), fewest)))
	i, passed := 0, 0.0
	for k := range even {
		wanted := length * float64(k) / float64(len(even))
		side := corners[i].Dist(corners[(i+1)%n])
		for passed+side < wanted && i < n-1 {
			i, passed = i+1, passed+side
			side = corners[i].Dist(corners[(i+1)%n])
		}
		even[k] = corners[i].Lerp(corners[(i+1)%n], min((wanted-passed)/max(side, 1e-9), 1))
	}
	return even
}

// fitted returns a smooth closed curve of few pieces that follows evenly spaced corners.
func fitted(corners []geom.Point) model.Path {
	const tolerance, longestSpan = 0.45, 48
	n := len(corners)
	at := func(i int) geom.Point { return corners[(i+n)%n] }
	piece := func(from, to int) model.Path {
		handle := 0.0
		for i := from; i < to; i++ {
			handle += at(i).Dist(at(i+1)) / 3
		}
		return model.Path{at(from), at(from).Add(at(from + 1).Sub(at(from - 1)).Unit().Scale(handle)),
			at(to).Sub(at(to + 1).Sub(at(to - 1)).Unit().Scale(handle)), at(to)}
	}
	fits := func(from, to int) bool {
		curve := piece(from, to)
		for i := from + 1; i < to; i++ {
			off := curve.At(float64(i-from) / float64(to-from)).Sub(at(i))
			if math.Abs(off.Cross(at(i+1).Sub(at(i-1)).Unit())) > tolerance {
				return false
			}
		}
		return true
	}
	path := model.Path{corners[0]}
	for from := 0; from < n; {
		span := min(longestSpan, n-from, (n+2)/3)
		for span > 1 && !fits(from, from+span) {
			span = span * 3 / 4
		}
		path, from = append(path, piece(from, from+span)[1:]...), from+span
	}
	return path
}
