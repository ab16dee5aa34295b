package layered

import (
	"math"

	"gvlayout/engines/model"
	"gvlayout/internal/geom"
)

// A curve passes smoothly through the corners of a line that descends, and never climbs.
// It has one cubic piece between each two corners.
type curve struct {
	corners  []point
	headings []point   // the unit direction at each corner; zero at an end that may take any
	drops    []float64 // how far down each corner moves while nothing is tight
	tension  []int     // for each piece; every step brings it closer to the line
}

// straight is the tension at which a piece is the line itself.
const straight = 7

// slackAt is the share of its full bend that a piece keeps at each tension.
var slackAt = [straight + 1]float64{1, 0.62, 0.38, 0.24, 0.15, 0.09, 0.05, 0}

// newCurve returns the curve through some corners. An end may have to be vertical.
func newCurve(corners []point, drops []float64, vertical [2]bool) curve {
	last := len(corners) - 1
	c := curve{corners, make([]point, last+1), drops, make([]int, last)}
	// A long or steep piece has more say in the heading, so that it stays nearly straight.
	say := func(step point) point {
		const longest = 400
		return step.Unit().Scale((0.6 + step.Unit().Y) * math.Sqrt(min(step.Len(), longest)))
	}
	for i := 1; i < last; i++ {
		c.headings[i] = say(corners[i].Sub(corners[i-1])).Add(say(corners[i+1].Sub(corners[i]))).Unit()
		// Only a turn between a steep piece in the row and a flat one outside it needs its drop.
		flatter := corners[i].Sub(corners[i-1]).Unit().Y - corners[i+1].Sub(corners[i]).Unit().Y
		drops[i] = float64(drops[i] * geom.Clamp(math.Copysign(1.5, drops[i])*flatter, 0, 1))
	}
	for end, i := range [...]int{0, last} {
		if vertical[end] {
			c.headings[i] = geom.Pt(0, 1)
		}
	}
	return c
}

// isBent reports whether a piece leaves the line.
func (c *curve) isBent(piece int) bool {
	along := c.corners[piece+1].Sub(c.corners[piece]).Unit()
	return c.tension[piece] < straight &&
		math.Abs(along.Cross(c.headings[piece]))+math.Abs(along.Cross(c.headings[piece+1])) > 1e-9
}

func (c *curve) corner(i int) point {
	if c.drops[i] == 0 {
		return c.corners[i]
	}
	slack := slackAt[min(max(c.tension[i-1], c.tension[i]), straight)]
	return c.corners[i].Add(geom.Pt(0, c.drops[i]).Scale(slack))
}

// controls returns the four points of a piece.
func (c *curve) controls(piece int) [4]point {
	const deepest = 0.72  // share of the piece's descent that a handle may take
	const furthest = 24.0 // that a handle may lie off the line
	a, b := c.corner(piece), c.corner(piece+1)
	if !c.isBent(piece) {
		return [4]point{a, a.Lerp(b, 1.0/3), a.Lerp(b, 2.0/3), b}
	}
	step, slack := b.Sub(a), slackAt[min(c.tension[piece], straight)]
	handle := func(heading point) point {
		return heading.Scale(slack * min(0.38*step.Len(), deepest*step.Y/max(heading.Y, 1e-9),
			furthest/max(math.Abs(step.Unit().Cross(heading)), 1e-9)))
	}
	from, to := a.Add(handle(c.headings[piece])), b.Sub(handle(c.headings[piece+1]))
	if c.headings[piece] == (point{}) {
		from = a.Lerp(to, 0.45)
	} else if c.headings[piece+1] == (point{}) {
		to = b.Lerp(from, 0.45)
	}
	return [4]point{a, from, to, b}
}

func (c *curve) path() model.Path {
	path := append(make(model.Path, 0, 3*len(c.corners)), c.corners[0])
	for piece := range c.tension {
		controls := c.controls(piece)
		path = append(path, controls[1:]...)
	}
	return path
}

// sample appends the curve's x at each of some rising heights.
func (c *curve) sample(xs, ys []float64) []float64 {
	next, from := 0, c.corners[0]
	for piece := range c.tension {
		chords, controls := 1, c.controls(piece)
		if c.isBent(piece) {
			chords = 16
		}
		for i := 1; i <= chords; i++ {
			to := model.Path(controls[:]).At(float64(i) / float64(chords))
			for ; next < len(ys) && ys[next] <= to.Y; next++ {
				xs = append(xs, lerp(from.X, to.X, (ys[next]-from.Y)/max(to.Y-from.Y, 1e-9)))
			}
			from = to
		}
	}
	for ; next < len(ys); next++ {
		xs = append(xs, from.X)
	}
	return xs
}

// pieceAt returns the piece at a height.
func (c *curve) pieceAt(y float64) (piece int) {
	for piece < len(c.tension)-1 && c.corner(piece+1).Y < y {
		piece++
	}
	return piece
}

// laneRoute follows the placement: down through each row, and in a line or an S between rows. All such
// routes have one shape between two rows, so they cross only where the order changes.
func laneRoute(gates []gate, smooth bool) model.Path {
	path := model.Path{geom.Pt(gates[0].home, gates[0].y)}
	for i := 1; i < len(gates); i++ {
		from, to := path[len(path)-1], geom.Pt(gates[i].home, gates[i].y)
		switch middle := (from.Y + to.Y) / 2; {
		case from.X == to.X && i+1 < len(gates) && gates[i+1].home == to.X:
		case smooth:
			path = append(path, geom.Pt(from.X, middle), geom.Pt(to.X, middle), to)
		default:
			path = path.LineTo(to)
		}
	}
	return path
}
