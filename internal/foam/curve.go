package foam

import "gvlayout/internal/geom"

// Curve returns a smooth path through the corners of a line, or nil if it has
// only its ends. Where the corners lie on a circle, so does the path.
func Curve(line []geom.Point) geom.Path {
	last := len(line) - 1
	if last < 2 {
		return nil
	}
	headings := make([]geom.Point, len(line))
	for i := 1; i < last; i++ {
		before, after := line[i].Sub(line[i-1]), line[i+1].Sub(line[i])
		headings[i] = before.Unit().Scale(after.Len()).Add(after.Unit().Scale(before.Len())).Unit()
	}
	headings[0], headings[last] = mirror(headings[1], line[1].Sub(line[0])), mirror(headings[last-1], line[last].Sub(line[last-1]))
	path := append(make(geom.Path, 0, 3*last+1), line[0])
	for i := range last {
		chord := line[i+1].Sub(line[i])
		path = append(path, line[i].Add(handle(headings[i], chord)), line[i+1].Sub(handle(headings[i+1], chord)), line[i+1])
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
