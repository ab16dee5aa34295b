package rounding

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/geom"
)

// Curves returns a smooth path through the points of each polyline, or nil for one
// that has only its ends. Where the points lie on a circle, so does the path.
func (m *Model) Curves() []geom.Path {
	curves := make([]geom.Path, len(m.Polylines))
	leaving := make([][]departure, len(m.Pos))
	for s, polyline := range m.Polylines {
		curves[s] = curve(m.Line(polyline.Points))
		for end, handle := range [2]int{1, len(curves[s]) - 2} {
			from, to := m.FirstSegment(2*s + end)
			chord := m.Pos[to].Sub(m.Pos[from])
			d := departure{chord: chord.Angle()}
			if curves[s] != nil {
				d.handle = &curves[s][handle]
				heading := d.handle.Sub(m.Pos[from])
				d.deviation = geom.Pt(chord.Dot(heading), chord.Cross(heading)).Angle()
			}
			leaving[from] = append(leaving[from], d)
		}
	}
	for point, departures := range leaving {
		separate(departures, m.Pos[point])
	}
	return curves
}

// A departure is how a curve leaves a point: at an angle, its deviation, to its first segment.
type departure struct {
	chord, deviation float64
	handle           *geom.Point // nil for a straight polyline
}

// separate turns the curves at a point toward their segments until they leave it in the
// segments' order, with an angle between them. Two bulging arcs would cross otherwise.
func separate(departures []departure, at geom.Point) {
	const passes, easing, leastAngle, leastShare = 16, 0.8, 0.15, 0.3
	slices.SortStableFunc(departures, func(a, b departure) int { return cmp.Compare(a.chord, b.chord) })
	ease := func(d *departure) {
		d.deviation *= easing
		*d.handle = at.Add(geom.Polar(d.handle.Dist(at), d.chord+float64(d.deviation)))
	}
	for range passes {
		for i := range departures {
			right, left := &departures[i], &departures[(i+1)%len(departures)]
			between := math.Mod(left.chord-right.chord+2*math.Pi, 2*math.Pi)
			if between+left.deviation-right.deviation >= min(leastAngle, leastShare*between) {
				continue
			}
			if right.deviation > 0 {
				ease(right)
			}
			if left.deviation < 0 {
				ease(left)
			}
		}
	}
}

// curve heads through each corner of a line as the circle through it and its neighbours does.
func curve(line []geom.Point) geom.Path {
	last := len(line) - 1
	if last < 2 {
		return nil
	}
	headings := geom.Headings(line)
	headings[0] = mirror(headings[1], line[1].Sub(line[0]))
	headings[last] = mirror(headings[last-1], line[last].Sub(line[last-1]))
	path := append(make(geom.Path, 0, 3*last+1), line[0])
	for i := range last {
		chord := line[i+1].Sub(line[i])
		leave, arrive := line[i].Add(handle(headings[i], chord)), line[i+1].Sub(handle(headings[i+1], chord))
		path = append(path, leave, arrive, line[i+1])
	}
	return path
}

// mirror returns the heading of a circular arc at one end of its chord, given that at the other.
func mirror(heading, chord geom.Point) geom.Point {
	axis := chord.Unit()
	return axis.Scale(2 * heading.Dot(axis)).Sub(heading)
}

// handle returns the Bézier handle of a circular arc over a chord.
func handle(heading, chord geom.Point) geom.Point {
	return heading.Scale(2 * chord.Len() / (3 * (1 + max(0, heading.Dot(chord.Unit())))))
}
