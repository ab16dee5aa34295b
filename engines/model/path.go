package model

import (
	"math"
	"slices"

	"gvlayout/internal/segment"
)

// Path is a chain of k cubic Bézier pieces given by 3k+1 points, as in DOT.
// Its parameter runs from 0 to k.
type Path []Point

// LineTo appends a straight piece.
func (p Path) LineTo(end Point) Path {
	start := p[len(p)-1]
	return append(p, start.Lerp(end, 1.0/3), start.Lerp(end, 2.0/3), end)
}

// QuadTo appends the parabola that heads for control and arrives at end.
func (p Path) QuadTo(control, end Point) Path {
	return append(p, p[len(p)-1].Lerp(control, 2.0/3), end.Lerp(control, 2.0/3), end)
}

// Pieces returns the number of cubic pieces.
func (p Path) Pieces() int { return (len(p) - 1) / 3 }

// Reversed returns a copy that runs the other way.
func (p Path) Reversed() Path {
	reversed := slices.Clone(p)
	slices.Reverse(reversed)
	return reversed
}

// halves splits the piece that holds parameter t there (de Casteljau).
func (p Path) halves(t float64) (piece int, points [7]Point) {
	piece = min(max(int(t), 0), p.Pieces()-1)
	t = float64(t) - float64(piece)
	c := p[3*piece : 3*piece+4]
	first, middle, last := c[0].Lerp(c[1], t), c[1].Lerp(c[2], t), c[2].Lerp(c[3], t)
	before, after := first.Lerp(middle, t), middle.Lerp(last, t)
	return piece, [7]Point{c[0], first, before, before.Lerp(after, t), after, last, c[3]}
}

// At returns the point at parameter t.
func (p Path) At(t float64) Point {
	_, points := p.halves(t)
	return points[3]
}

// From returns a copy of the part after parameter t.
func (p Path) From(t float64) Path {
	piece, points := p.halves(t)
	return slices.Concat(points[3:], p[3*piece+4:])
}

// Flatten returns a polyline that stays within tolerance of the path.
func (p Path) Flatten(tolerance float64) []Point {
	line := append(make([]Point, 0, len(p)), p[0])
	for piece := range p.Pieces() {
		c := p[3*piece : 3*piece+4]
		if max(segment.Nearest(c[0], c[3], c[1]).Dist(c[1]), segment.Nearest(c[0], c[3], c[2]).Dist(c[2])) > tolerance {
			bend := max(c[0].Add(c[2]).Dist(c[1].Scale(2)), c[1].Add(c[3]).Dist(c[2].Scale(2)))
			steps := int(min(math.Ceil(math.Sqrt(0.75*bend/tolerance)), 64))
			for step := 1; step < steps; step++ {
				line = append(line, c.At(float64(step)/float64(steps)))
			}
		}
		line = append(line, c[3])
	}
	return line
}
