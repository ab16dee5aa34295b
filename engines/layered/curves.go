package layered

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A curve passes smoothly through the corners of a line that descends. Its x is a cubic in y between knots.
type curve struct {
	corners []point
	slopes  []float64 // dx/dy at each corner
	// tension says for each piece how close it stays to the line: at 0 it bends all along, and
	// each step halves the stretch at either end in which it does.
	tension []int
}

// straight is the tension at which a piece is the line itself.
const straight = 5

func secant(a, b point) float64 { return (b.X - a.X) / max(b.Y-a.Y, 1e-6) }

// newCurve chooses slopes that never overshoot (Fritsch and Butland). An end may have to be vertical.
func newCurve(corners []point, vertical [2]bool) curve {
	last := len(corners) - 1
	c := curve{corners, make([]float64, last+1), make([]int, last)}
	for i := 1; i < last; i++ {
		before, after := secant(corners[i-1], corners[i]), secant(corners[i], corners[i+1])
		if before*after > 0 {
			// The longer piece has more say, so that it stays nearly straight.
			share := corners[i].Dist(corners[i-1])
			share = geom.Clamp(share/(share+corners[i].Dist(corners[i+1])), 1.0/3, 2.0/3)
			c.slopes[i] = 1 / (share/before + (1-share)/after)
		}
	}
	for end, i := range [...]int{0, last} {
		if piece := end * (last - 1); !vertical[end] {
			own := secant(corners[piece], corners[piece+1])
			if c.slopes[i] = own; last > 1 || vertical[1-end] {
				c.slopes[i] += (own - c.slopes[i+1-2*end]) / 4
			}
		}
	}
	return c
}

// knots returns the points that a piece passes, with the slopes there.
func (c *curve) knots(piece int) (at [4]point, slopes [4]float64, count int) {
	a, b, tension := c.corners[piece], c.corners[piece+1], c.tension[piece]
	own := secant(a, b)
	switch {
	case tension >= straight:
		return [4]point{a, b}, [4]float64{own, own}, 2
	case tension == 0:
		return [4]point{a, b}, [4]float64{c.slopes[piece], c.slopes[piece+1]}, 2
	}
	share := 0.8 / float64(int(1)<<tension)
	return [4]point{a, a.Lerp(b, share), a.Lerp(b, 1-share), b},
		[4]float64{c.slopes[piece], own, own, c.slopes[piece+1]}, 4
}

// hermite returns the cubic from a to b with a slope at each.
func hermite(a, b point, from, to float64) [4]point {
	third := (b.Y - a.Y) / 3
	return [4]point{a, a.Add(geom.Pt(from, 1).Scale(third)), b.Sub(geom.Pt(to, 1).Scale(third)), b}
}

func (c *curve) path() model.Path {
	path := model.Path{c.corners[0]}
	for piece := range c.tension {
		at, slopes, count := c.knots(piece)
		for i := 1; i < count; i++ {
			cubic := hermite(at[i-1], at[i], slopes[i-1], slopes[i])
			path = append(path, cubic[1:]...)
		}
	}
	return path
}

// sample appends the curve's x at each of some rising heights.
func (c *curve) sample(xs, ys []float64) []float64 {
	next := 0
	for piece := range c.tension {
		at, slopes, count := c.knots(piece)
		for i := 1; i < count; i++ {
			p := hermite(at[i-1], at[i], slopes[i-1], slopes[i])
			for ; next < len(ys) && ys[next] <= p[3].Y; next++ {
				t := (ys[next] - p[0].Y) / max(p[3].Y-p[0].Y, 1e-6)
				middle := lerp(p[1].X, p[2].X, t)
				xs = append(xs, lerp(lerp(lerp(p[0].X, p[1].X, t), middle, t), lerp(middle, lerp(p[2].X, p[3].X, t), t), t))
			}
		}
	}
	for ; next < len(ys); next++ {
		xs = append(xs, c.corners[len(c.corners)-1].X)
	}
	return xs
}

// pieceAt returns the piece at a height, and whether it is curved.
func (c *curve) pieceAt(y float64) (piece int, curved bool) {
	for piece < len(c.tension)-1 && c.corners[piece+1].Y < y {
		piece++
	}
	own := secant(c.corners[piece], c.corners[piece+1])
	return piece, c.tension[piece] < straight && math.Abs(c.slopes[piece]-own)+math.Abs(c.slopes[piece+1]-own) > 1e-9
}

// laneCurve follows the placement: down through each row, and in an S between rows. All
// such curves have one shape between two rows, so they cross only where the order changes.
func laneCurve(gates []gate) curve {
	var corners []point
	for i, at := range gates {
		if i == 0 || i == len(gates)-1 || gates[i-1].home != at.home || gates[i+1].home != at.home {
			corners = append(corners, geom.Pt(at.home, at.y))
		}
	}
	return curve{corners, make([]float64, len(corners)), make([]int, len(corners)-1)}
}
