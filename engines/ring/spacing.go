package ring

import (
	"math"

	"gvlayout/internal/portable"
)

const (
	fullTurn = 2 * math.Pi
	// leastMargin keeps nodes of no size, and the links at them, apart.
	leastMargin = 2 * maxInset
)

// leastGaps returns the angle that each slot needs before the next, on a circle
// of the given radius, so that all nodes and children keep two margins apart.
//
// Discs of radii a and b that touch the circle are far enough apart at an angle
// θ when sin(θ/2) is at least sizeFactor(a)·sizeFactor(b), where
// sizeFactor(a)² = (a + margin) / (radius ± a).
func (c *circle) leastGaps(radius float64) []float64 {
	sizeFactor, largest := make([]float64, len(c.slots)), 0
	for i := range c.slots {
		enclosing, distance := c.slots[i].childRadius(), radius+c.slots[i].childRadius()
		if c.slots[i].inside {
			distance = radius - enclosing
		}
		if sizeFactor[i] = math.Sqrt((enclosing + c.margin) / distance); sizeFactor[i] > sizeFactor[largest] {
			largest = i
		}
	}
	// One pass crowds small slots behind a large one; the mean of both ways centres them.
	gaps := make([]float64, len(sizeFactor))
	addHalfGaps(gaps, sizeFactor, largest, 1)
	addHalfGaps(gaps, sizeFactor, largest, -1)
	return gaps
}

// addHalfGaps goes once round from the largest slot and puts each as early as
// it can be. A slot hides all smaller ones before it, so few need be looked at.
func addHalfGaps(gaps, sizeFactor []float64, largest, direction int) {
	type placed struct {
		slot  int
		angle float64
	}
	visible := append(make([]placed, 0, 8), placed{slot: largest})
	for range sizeFactor {
		last := visible[len(visible)-1]
		next := placed{slot: (last.slot + direction + len(sizeFactor)) % len(sizeFactor)}
		for _, earlier := range visible {
			if earlier.slot != next.slot {
				next.angle = max(next.angle, earlier.angle+angleOfChord(sizeFactor[earlier.slot]*sizeFactor[next.slot]))
			}
		}
		if direction > 0 {
			gaps[last.slot] += (next.angle - last.angle) / 2
		} else {
			gaps[next.slot] += (next.angle - last.angle) / 2
		}
		for len(visible) > 0 && sizeFactor[visible[len(visible)-1].slot] <= sizeFactor[next.slot] {
			visible = visible[:len(visible)-1]
		}
		visible = append(visible, next)
	}
}

// angleOfChord returns the angle under a chord that is a share of the diameter,
// and more than any circle has if the chord is too long. For speed it takes an
// upper bound on the arcsine, which is at most 0.7% too large.
func angleOfChord(share float64) float64 {
	if share > 1 {
		return 2 * fullTurn
	}
	return fullTurn * share / (2 + float64((math.Pi-2)*math.Sqrt(1-float64(share*share))))
}

// keepBack widens the gaps on both sides of a slot, until its neighbours stand
// some depth behind the tangent there.
func keepBack(gaps []float64, slot int, depth, radius float64) {
	angle, before := angleOfChord(math.Sqrt(depth/(2*radius))), (slot+len(gaps)-1)%len(gaps)
	gaps[before], gaps[slot] = max(gaps[before], angle), max(gaps[slot], angle)
}

// evenOut widens the narrowest gaps until all add up to an angle, and reports whether they fit.
func evenOut(gaps []float64, angle float64) bool {
	if portable.Sum(gaps) > angle {
		return false
	}
	level := angle / float64(len(gaps))
	for {
		left, narrow := angle, 0
		for _, gap := range gaps {
			if gap > level {
				left -= gap
			} else {
				narrow++
			}
		}
		if narrow == 0 || left/float64(narrow) >= level {
			break
		}
		level = left / float64(narrow)
	}
	for i := range gaps {
		gaps[i] = max(gaps[i], level)
	}
	return true
}

// crowdedRadius is the radius that just holds the slots side by side.
func (c *circle) crowdedRadius() float64 {
	const spare = 1.01 // for angleOfChord
	return spare * c.margin / portable.Sin(math.Pi/float64(len(c.slots)))
}

// fit gives the circle nearly the least radius from low up at which arrange
// returns gaps. The error is a share of the excess over low, not of the radius,
// so that it does not compound along a chain of rings.
func (c *circle) fit(low float64, arrange func(radius float64) []float64) {
	const halvings = 6
	step := c.margin / (1 << halvings)
	gaps := arrange(low + float64(step))
	for gaps == nil {
		low, step = low+step, max(2*step, c.margin)
		gaps = arrange(low + step)
	}
	for i := 0; i < halvings && step > 1; i++ {
		step /= 2
		if tighter := arrange(low + float64(step)); tighter != nil {
			gaps = tighter
		} else {
			low += float64(step)
		}
	}
	c.setGeometry(low+step, low+step, gaps)
}

func (c *circle) setGeometry(radius, enclosing float64, gaps []float64) {
	c.radius, c.enclosing = radius, enclosing
	for i := 1; i < len(c.slots); i++ {
		c.slots[i].angle = c.slots[i-1].angle + gaps[i-1]
	}
}

// evenGaps spreads the slots all round a circle, or returns nil if they do not fit.
func (c *circle) evenGaps(radius float64) []float64 {
	if gaps := c.leastGaps(radius); evenOut(gaps, fullTurn) {
		return gaps
	}
	return nil
}
