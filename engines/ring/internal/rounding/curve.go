package rounding

import (
	"cmp"
	"math"
	"slices"

	"gvlayout/internal/geom"
)

// Curves returns a smooth path through the beads of each strand, or nil for one
// that has only its ends. Where the beads lie on a circle, so does the path.
func (f *Foam) Curves() []geom.Path {
	curves := make([]geom.Path, len(f.Strands))
	leaving := make([][]departure, len(f.Pos))
	for s, strand := range f.Strands {
		curves[s] = curve(f.Line(strand.Beads))
		for end, handle := range [2]int{1, len(curves[s]) - 2} {
			from, to := f.Leaving(2*s + end)
			chord := f.Pos[to].Sub(f.Pos[from])
			d := departure{chord: chord.Angle()}
			if curves[s] != nil {
				d.handle = &curves[s][handle]
				heading := d.handle.Sub(f.Pos[from])
				d.swing = geom.Pt(chord.Dot(heading), chord.Cross(heading)).Angle()
			}
			leaving[from] = append(leaving[from], d)
		}
	}
	for bead, departures := range leaving {
		part(departures, f.Pos[bead])
	}
	return curves
}

// A departure is how a curve leaves a bead: at an angle, its swing, to its first wall.
type departure struct {
	chord, swing float64
	handle       *geom.Point // nil for a straight strand
}

// part turns the curves at a bead toward their walls until they leave it in the
// walls' order, with an angle between them. Two bulging arcs would cross otherwise.
func part(departures []departure, at geom.Point) {
	const passes, easing, leastAngle, leastShare = 16, 0.8, 0.15, 0.3
	slices.SortStableFunc(departures, func(a, b departure) int { return cmp.Compare(a.chord, b.chord) })
	ease := func(d *departure) {
		d.swing *= easing
		*d.handle = at.Add(geom.Polar(d.handle.Dist(at), d.chord+float64(d.swing)))
	}
	for range passes {
		for i := range departures {
			right, left := &departures[i], &departures[(i+1)%len(departures)]
			between := math.Mod(left.chord-right.chord+2*math.Pi, 2*math.Pi)
			if between+left.swing-right.swing >= min(leastAngle, leastShare*between) {
				continue
			}
			if right.swing > 0 {
				ease(right)
			}
			if left.swing < 0 {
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
