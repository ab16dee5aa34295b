package geom

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/portable"
)

// Path is model.Path, which has the methods.
type Path = model.Path

// Polyline returns the path of straight pieces through the corners.
func Polyline(corners ...Point) Path {
	path := append(make(Path, 0, 3*len(corners)), corners[0])
	for _, corner := range corners[1:] {
		path = path.LineTo(corner)
	}
	return path
}

// Arc returns a circular arc from an angle, counter-clockwise for a positive sweep.
func Arc(center Point, radius, from, sweep float64) Path {
	return ArcInPieces(center, radius, from, sweep, max(1, int(math.Ceil(math.Abs(sweep)/(math.Pi/3)))))
}

// ArcInPieces is Arc with a given number of equal pieces.
func ArcInPieces(center Point, radius, from, sweep float64, pieces int) Path {
	step := sweep / float64(pieces)
	handle := 4.0 / 3 * portable.Tan(step/4)
	spoke := Polar(radius, from)
	path := append(make(Path, 0, 3*pieces+1), center.Add(spoke))
	for i := 1; i <= pieces; i++ {
		next := Polar(radius, from+float64(step*float64(i)))
		path = append(path, center.Add(spoke).Add(spoke.Perp().Scale(handle)),
			center.Add(next).Sub(next.Perp().Scale(handle)), center.Add(next))
		spoke = next
	}
	return path
}

// Rounded returns the polyline with each corner rounded off, starting at most
// reach before it. The curve stays inside the triangle that it cuts off.
func Rounded(corners []Point, reach float64) Path {
	path := Path{corners[0]}
	for i := 1; i < len(corners)-1; i++ {
		corner := corners[i]
		toward := func(other Point) Point {
			return corner.Add(other.Sub(corner).Unit().Scale(min(reach, corner.Dist(other)/2)))
		}
		if entry := toward(corners[i-1]); entry.Dist(path[len(path)-1]) > 1e-6 {
			path = path.LineTo(entry)
		}
		path = path.QuadTo(corner, toward(corners[i+1]))
	}
	return path.LineTo(corners[len(corners)-1])
}

// Length returns the length of a polyline.
func Length(line []Point) float64 {
	total := 0.0
	for i := 1; i < len(line); i++ {
		total += line[i].Dist(line[i-1])
	}
	return total
}

// Headings returns for each inner corner of a polyline the unit direction of the
// circle through it and its neighbours. The two ends are left zero.
func Headings(line []Point) []Point {
	headings := make([]Point, len(line))
	for i := 1; i < len(line)-1; i++ {
		before, after := line[i].Sub(line[i-1]), line[i+1].Sub(line[i])
		headings[i] = before.Unit().Scale(after.Len()).Add(after.Unit().Scale(before.Len())).Unit()
	}
	return headings
}

// Along returns the point at a distance along a polyline, and the unit direction there.
func Along(line []Point, distance float64) (at, heading Point) {
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		if distance <= step.Len() || i == len(line)-1 {
			return line[i-1].Add(step.Unit().Scale(min(distance, step.Len()))), step.Unit()
		}
		distance -= step.Len()
	}
	return line[0], Pt(1, 0)
}
