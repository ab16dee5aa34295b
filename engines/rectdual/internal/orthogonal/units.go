package orthogonal

import (
	"math"

	"gvlayout/internal/geom"
)

const none = -1

// point is one typographic point. Lengths are whole eighths of it, so that
// compaction is exact and the same on every processor.
const point = 8

const (
	pitch         = 10 * point // between parallel wires
	snugPitch     = 8 * point  // between wires on a side before the node grows
	roomyPitch    = 18 * point // between wires on a side that has the room
	tightPitch    = 2 * point  // between wires on a side before a node with ports grows
	leastMargin   = 1 * point  // round a node
	leastStub     = 14 * point // from a node to the first bend
	pastArrow     = 8 * point  // from an arrowhead to the first bend
	leastStraight = 20 * point // between the nodes of a straight bundle, without arrowheads
)

// vector is a position or a size, indexed by axis.
type vector [2]int

const (
	horizontal = iota
	vertical
)

func units(length float64) int { return int(math.Round(length * point)) }

// halfOf returns half a size, rounded up.
func halfOf(size geom.Point) vector {
	return vector{int(math.Ceil(size.X * point / 2)), int(math.Ceil(size.Y * point / 2))}
}

func (v vector) inPoints() geom.Point { return geom.Pt(float64(v[0])/point, float64(v[1])/point) }

// step returns the position a distance further on.
func (v vector) step(toward heading, distance int) vector {
	v[toward.axis()] += toward.sign() * distance
	return v
}

// heading is a compass direction, in quarter turns counter-clockwise from east.
type heading int

const (
	east heading = iota
	north
	west
	south
	headings = 4
)

// Turns, in quarters.
const (
	right = -1
	left  = 1
	about = 2
)

func (h heading) turned(quarters int) heading { return (h + heading(quarters)) & (headings - 1) }

func (h heading) axis() int { return int(h) & 1 }

// across returns the other axis.
func (h heading) across() int { return 1 - h.axis() }

// sign is 1 if the coordinate grows in this direction, and -1 if it falls.
func (h heading) sign() int { return 1 - int(h)&about }

// of returns how far a position lies in this direction.
func (h heading) of(p geom.Point) float64 {
	return float64(h.sign()) * [2]float64{p.X, p.Y}[h.axis()]
}

func abs(n int) int { return max(n, -n) }
