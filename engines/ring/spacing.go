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

// leastGaps returns the angle that each seat needs before the next, on a circle
// of the given radius, so that all nodes and guests keep two margins apart.
//
// Discs of radii a and b that touch the circle are far enough apart at an angle
// θ when sin(θ/2) is at least bulk(a)·bulk(b), where
// bulk(a)² = (a + margin) / (radius ± a).
func (h *hoop) leastGaps(radius float64) []float64 {
	bulk, largest := make([]float64, len(h.seats)), 0
	for i := range h.seats {
		reach, distance := h.seats[i].guestReach(), radius+h.seats[i].guestReach()
		if h.seats[i].inside {
			distance = radius - reach
		}
		if bulk[i] = math.Sqrt((reach + h.margin) / distance); bulk[i] > bulk[largest] {
			largest = i
		}
	}
	// One pass crowds small seats behind a large one; the mean of both ways centres them.
	gaps := make([]float64, len(bulk))
	addHalfGaps(gaps, bulk, largest, 1)
	addHalfGaps(gaps, bulk, largest, -1)
	return gaps
}

// addHalfGaps goes once round from the largest seat and puts each as early as
// it can be. A seat hides all smaller ones before it, so few need be looked at.
func addHalfGaps(gaps, bulk []float64, largest, direction int) {
	type placed struct {
		seat  int
		angle float64
	}
	visible := append(make([]placed, 0, 8), placed{seat: largest})
	for range bulk {
		last := visible[len(visible)-1]
		next := placed{seat: (last.seat + direction + len(bulk)) % len(bulk)}
		for _, earlier := range visible {
			if earlier.seat != next.seat {
				next.angle = max(next.angle, earlier.angle+angleOfChord(bulk[earlier.seat]*bulk[next.seat]))
			}
		}
		if direction > 0 {
			gaps[last.seat] += (next.angle - last.angle) / 2
		} else {
			gaps[next.seat] += (next.angle - last.angle) / 2
		}
		for len(visible) > 0 && bulk[visible[len(visible)-1].seat] <= bulk[next.seat] {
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

// keepBack widens the gaps on both sides of a seat, until its neighbours stand
// some depth behind the tangent there.
func keepBack(gaps []float64, seat int, depth, radius float64) {
	angle, before := angleOfChord(math.Sqrt(depth/(2*radius))), (seat+len(gaps)-1)%len(gaps)
	gaps[before], gaps[seat] = max(gaps[before], angle), max(gaps[seat], angle)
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

// crowdedRadius is the radius that just holds the seats side by side.
func (h *hoop) crowdedRadius() float64 {
	const spare = 1.01 // for angleOfChord
	return spare * h.margin / portable.Sin(math.Pi/float64(len(h.seats)))
}

// fit gives the hoop nearly the least radius from low up at which arrange
// returns gaps. The error is a share of the excess over low, not of the radius,
// so that it does not compound along a chain of rings.
func (h *hoop) fit(low float64, arrange func(radius float64) []float64) {
	const halvings = 6
	step := h.margin / (1 << halvings)
	gaps := arrange(low + float64(step))
	for gaps == nil {
		low, step = low+step, max(2*step, h.margin)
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
	h.settle(low+step, low+step, gaps)
}

func (h *hoop) settle(radius, reach float64, gaps []float64) {
	h.radius, h.reach = radius, reach
	for i := 1; i < len(h.seats); i++ {
		h.seats[i].angle = h.seats[i-1].angle + gaps[i-1]
	}
}

// evenGaps spreads the seats all round a circle, or returns nil if they do not fit.
func (h *hoop) evenGaps(radius float64) []float64 {
	if gaps := h.leastGaps(radius); evenOut(gaps, fullTurn) {
		return gaps
	}
	return nil
}
